using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Measures the coverage of each group of ranked candidates, and sets what it is to reach.</summary>
internal sealed class SelectionGroups(
    SelectPlan plan,
    Candidates candidates,
    SecurityAsOf cutoff,
    TradingDay today,
    EvaluationContext context,
    RunLog log
)
{
    public void SetTargets()
    {
        if (plan.Coverage is { } coverage)
        {
            candidates.Coverages = new CoverageFigures[candidates.SecurityCount];
            Array.Fill(candidates.Coverages, new CoverageFigures(Size: 0, ByRank: double.NaN));
            var unranked = SizesOfUnranked(coverage);
            candidates.Groups.ForEach(group => Measure(coverage, group, candidates.Coverages, unranked.GetValueOrDefault(group.Value)));
        }

        candidates.Groups.ForEach(SetTarget);
    }

    /// <summary>By group, what the other securities of `out_of` add to the total.</summary>
    private Dictionary<RuleValue, double> SizesOfUnranked(CoveragePlan coverage)
    {
        var sizes = new Dictionary<RuleValue, double>();
        foreach (var security in coverage.OutOf?.At(context, cutoff) ?? [])
        {
            if (candidates.IsRanked(security) || !today.View.IsPresent(cutoff.For(security)))
            {
                continue;
            }

            var group = plan.Within is null ? default : context.Evaluate(plan.Rule, plan.Within, cutoff.For(security));
            var size = group.IsUnknown
                ? group
                : Checked(coverage, security, context.Evaluate(coverage.Rule, coverage.Of, cutoff.For(security)));
            if (size.IsUnknown)
            {
                var message = $"rule '{coverage.Rule}' has no data for {size.Missing ?? "a figure"}, and so leaves out of its total";
                log.Warnings.AddForSecurity(today.Symbol(security), coverage.Rule.At, message);
            }
            else
            {
                sizes[group] = sizes.GetValueOrDefault(group) + size.Number;
            }
        }

        return sizes;
    }

    private void Measure(CoveragePlan coverage, SelectionGroup group, CoverageFigures[] figures, double sizeOfUnranked)
    {
        log.NoteRuleApplied(coverage.Rule);
        var lines = candidates.LinesOf(group.Ranked);
        using var sizes = new FigureColumn(coverage.Rule, coverage.Of, cutoff, lines, context);
        for (var i = 0; i < lines.Length; i++)
        {
            figures[candidates.Of(lines[i])].Size += Checked(coverage, lines[i], sizes.Read(i)).Number;
        }

        group.Total = group.Ranked.Sum(candidate => figures[candidate].Size) + sizeOfUnranked;
        var runningTotal = 0.0;
        foreach (var candidate in group.Ranked)
        {
            runningTotal += figures[candidate].Size;
            figures[candidate] = new CoverageFigures(figures[candidate].Size, group.ShareOf(runningTotal));
        }
    }

    private RuleValue Checked(CoveragePlan coverage, int security, RuleValue size)
    {
        if (size.Number < 0)
        {
            Stop(coverage.Rule, $"sums a negative {coverage.Of.Text} for {today.Symbol(security)}", "filter it out, or write Max(0, ...)");
        }

        return size;
    }

    private void SetTarget(SelectionGroup group)
    {
        if (plan.Seats is { } seats)
        {
            var count = plan.Count ?? FigureOf(group, plan.Rule, seats, IsCount, "a whole number, 0 or more");
            group.Seats = (int)count;
        }
        else if (plan.Share is { } share)
        {
            var exact = Decimals.Clean(FigureOf(group, plan.Rule, share, IsShare, "a share from 0 to 100%") * group.Ranked.Length);
            var whole = plan.Round switch
            {
                CountRounding.Up => Math.Ceiling(exact),
                CountRounding.Down => Math.Floor(exact),
                _ => Decimals.Round(exact, 0),
            };
            group.Seats = Math.Clamp((int)whole, plan.MinCount ?? 0, plan.MaxCount ?? int.MaxValue);
        }
        else if (plan.Coverage is { Target: { } target } coverage)
        {
            group.Target = FigureOf(group, coverage.Rule, target, IsShare, "a share from 0 to 100%");
        }

        (group.FewestMembers, group.MostMembers) = (group.Seats ?? plan.MinCount ?? 0, group.Seats ?? plan.MaxCount);

        static bool IsCount(double value) => value is >= 0 and <= int.MaxValue && value == Math.Floor(value);
        static bool IsShare(double value) => value is >= 0 and <= 1;
    }

    /// <summary>A figure that all the securities of a group must share.</summary>
    private double FigureOf(SelectionGroup group, RuleLabel rule, Node figure, Func<double, bool> isSound, string sound)
    {
        var lines = figure.Constant is null ? candidates.LinesOf(group.Ranked) : group.Ranked[..1];
        using var column = new FigureColumn(rule, figure, cutoff, lines, context);
        List<double> values = [.. lines.Select((_, i) => column.Read(i).Number).Distinct().Select(Decimals.Clean).Distinct()];
        if (values is [var value] && isSound(value))
        {
            return value;
        }

        var found = string.Join(" and ", values.Take(2).Select(each => Literals.Show(each, figure.Type)));
        var where = group.Name is null ? "" : $" where {group.Name}";
        Stop(rule, $"finds {figure.Text} to be {found}{where}", $"make it {sound}, the same for all the securities of a group");
        return 0;
    }

    // After a gap the fault may be no real one.
    private void Stop(RuleLabel rule, string what, string hint)
    {
        if (!context.HasGap)
        {
            throw new ProblemException(rule.At, $"rule '{rule}' {what} on {today.View.Calendar[cutoff.Day].Iso()}", hint);
        }
    }
}
