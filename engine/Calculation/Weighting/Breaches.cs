using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>A breach whose rebalance is waiting.</summary>
/// <param name="Close">The day at whose close it was found.</param>
/// <param name="DueOn">The day from whose opening the new weights hold.</param>
internal sealed record Breach(RuleLabel Rule, int Close, int DueOn, string Reason);

/// <summary>Tests an index's weights at a close against its `also_when`.</summary>
internal static class Breaches
{
    /// <summary>No close is tested while a rebalance is waiting or under way.</summary>
    public static void Test(IndexRun index, CalculatedIndex calculated, RunDates dates, TradingDay today, EvaluationContext context)
    {
        var plans = index.Plan.Weighting.Rebalancing.Breaches;
        if (plans.Length == 0 || calculated is not { WaitingBreach: null, Spread: null, Portfolio.Holdings.Count: > 0 })
        {
            return;
        }

        var figures = new RebalanceFigures(context, today, today.View.AtClose(today.Number));
        Breach? first = null;
        foreach (var plan in plans)
        {
            if (
                IsTested(plan, dates, today)
                && Find(plan, calculated, figures) is { } breach
                && (first is null || breach.DueOn < first.DueOn)
            )
            {
                first = breach;
            }
        }

        calculated.WaitingBreach = first;
    }

    // A date "after the close of" a day is the day after the one that it names.
    private static bool IsTested(BreachPlan plan, RunDates dates, TradingDay today) =>
        plan.Schedule is null
        || new[] { dates.TimetableOf(plan.Schedule).Latest(today.Number), dates.TimetableOf(plan.Schedule).After(today.Number) }.Any(date =>
            date is not null && today.Sessions.OnOrAfter(date.Named) == today.Number
        );

    private static Breach? Find(BreachPlan plan, CalculatedIndex calculated, RebalanceFigures figures)
    {
        var today = figures.Today;
        var groups = GroupsOf(plan, calculated, figures);
        var chosen = plan.Those is null ? groups : Where(plan.Those, groups);
        var inBreach = Where((plan.Any ?? plan.If)!, chosen);
        if (inBreach.Length == 0 || figures.HasGap)
        {
            return null;
        }

        var what = plan.Any is not null
            ? $"{NameOf(inBreach[0], plan, today)} weighed {Percent(inBreach[0].Weight)}"
            : $"the {chosen.Length} tested weighed {Percent(chosen.Sum(group => group.Weight))} together";
        return new Breach(
            plan.Rule,
            today.Number,
            plan.After.After(today.Sessions, today.Number),
            $"{what} at the close of {today.Date.Iso()}"
        );

        Tested[] Where(Node condition, Tested[] among)
        {
            var seeing = figures.Seeing(new ClosingWeights(among)).Under(plan.Rule);
            return Array.FindAll(among, group => ValueOf(condition, group, seeing).IsTrue);
        }

        RuleValue ValueOf(Node condition, Tested group, RebalanceFigures seeing) =>
            group.Securities is [var only]
                ? seeing.AtCutoff(plan.Rule, condition, only)
                : seeing.SameFor(plan.Rule, condition, group.Securities, $"of {NameOf(group, plan, today)}", Fault);

        ProblemException Fault(string difference) =>
            new(
                plan.Rule.At,
                $"on {today.Date.Iso()}, rule '{plan.Rule}' of {calculated.Id} {difference}",
                "use a figure of the whole group, or remove `per` to test each member"
            );
    }

    /// <summary>
    /// The heaviest first, and then by name. A spun-off company that is only kept may have no figures yet, and is not tested.
    /// </summary>
    private static Tested[] GroupsOf(BreachPlan plan, CalculatedIndex calculated, RebalanceFigures figures)
    {
        var (holdings, total, ofRule) = (calculated.HoldingsOnList(), calculated.Portfolio.Value, figures.Under(plan.Rule));
        Tested[] groups = plan.Per is not { } per
            ? [.. holdings.Select(holding => new Tested(holding.Security, [holding.Security], holding.Value / total))]
            :
            [
                .. holdings
                    .GroupBy(holding => ofRule.AtCutoff(plan.Rule, per, holding.Security))
                    .Select(group => new Tested(group.Key, Holding.SecuritiesOf([.. group]), group.Sum(holding => holding.Value) / total)),
            ];

        // Numbers sort much faster than a comparison of groups does, which then only has to settle the ties.
        var lightness = Array.ConvertAll(groups, group => -group.Weight);
        Array.Sort(lightness, groups);
        Comparison<Tested> byName = (one, other) =>
            string.CompareOrdinal(NameOf(one, plan, figures.Today), NameOf(other, plan, figures.Today));
        for (int first = 0, end = 1; end <= groups.Length; end++)
        {
            if (end == groups.Length || lightness[end] != lightness[first])
            {
                groups.AsSpan(first..end).Sort(byName);
                first = end;
            }
        }

        return groups;
    }

    private static string NameOf(Tested group, BreachPlan plan, TradingDay today) =>
        plan.Per is null ? today.Symbol(group.Securities[0]) : Literals.Show(group.Key, plan.Per.Type);

    private static string Percent(double weight) => Decimals.Percent(Decimals.Round(weight, 4));

    /// <summary>A member, or a group of them.</summary>
    private sealed record Tested(RuleValue Key, int[] Securities, double Weight);

    private sealed class ClosingWeights : IStepWeights
    {
        private readonly Tested[] chosen;
        private readonly Dictionary<int, int> positions;
        private readonly double[] runningTotals;

        /// <param name="chosen">The heaviest first.</param>
        public ClosingWeights(Tested[] chosen)
        {
            (this.chosen, positions, runningTotals) = (chosen, new(chosen.Length), new double[chosen.Length]);
            for (var position = 0; position < chosen.Length; position++)
            {
                runningTotals[position] = Together += chosen[position].Weight;
                foreach (var security in chosen[position].Securities)
                {
                    positions[security] = position;
                }
            }
        }

        public double Together { get; }

        public double Smallest => chosen[^1].Weight;

        public double Heaviest => chosen[0].Weight;

        public double WeightOf(int security) => positions.TryGetValue(security, out var position) ? chosen[position].Weight : double.NaN;

        public double RunningTotalOf(int security) => positions.TryGetValue(security, out var position) ? runningTotals[position] : 0;
    }
}
