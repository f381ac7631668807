using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Tells where each candidate stood in a finished selection. The trace keeps it, so it holds nothing of the run.</summary>
/// <param name="tiersDue">Those of the plan that count at this review.</param>
internal sealed class Placings(SelectPlan plan, IReadOnlyList<TierPlan> tiersDue, Candidates candidates, Standings standings)
{
    private readonly Dictionary<int, List<RuleCheck>> checks = [];

    public Placing Of(int line)
    {
        var (candidate, group) = (candidates.Of(line), candidates.GroupOf(line));
        return new Placing(group.Name, group.Ranked.Length, group.MostMembers, group.Members)
        {
            HasTiers = tiersDue.Count > 0,
            Tier = candidates.TierOf(candidate)?.Rule,
            PreviousRank = standings.PreviousRankOf(line),
            Coverage = candidates.Coverages?[candidate] is { } own
                ? new(plan.Coverage!.Of.Text, group.Target, own.ByRank, own.Without, own.With, group.Coverage)
                : null,
            Checks = checks.TryGetValue(line, out var recorded) ? recorded : Array.Empty<RuleCheck>(),
        };
    }

    /// <summary>Records a line's tiers, and the marginal rule if it met that.</summary>
    public void Explain(int line, Ground ground, SecurityAsOf cutoff, EvaluationContext context)
    {
        checks[line] =
        [
            .. plan.Tiers.Select(tier =>
                tiersDue.Contains(tier)
                    ? Check(tier.Rule, tier.Take)
                    : RuleChecks.Of(tier.Rule, tier.Take, CheckOutcome.NotApplicable, new Recorder().Workings)
            ),
        ];
        if (ground == Ground.Marginal && plan.Coverage is { Marginal: { } marginal, Rule: var ofCoverage })
        {
            checks[line].Add(Check(ofCoverage with { Name = "The marginal security" }, marginal));
        }

        // With the line's own figures, unless only another of the candidate's lines meets the condition.
        RuleCheck Check(RuleLabel rule, Node condition)
        {
            var ofLines = candidates
                .LinesOf(candidates.Of(line))
                .OrderBy(other => other != line)
                .Select(each => RuleChecks.ForInformation(new Filter(rule, null, condition), cutoff.For(each), context))
                .ToList();
            return ofLines.Find(check => check.Outcome == CheckOutcome.Passed) ?? ofLines[0];
        }
    }
}
