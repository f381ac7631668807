using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Writes down where each candidate stood in a finished selection.</summary>
/// <param name="tiersDue">Those of the plan that count at this review.</param>
internal sealed class Placings(
    SelectPlan plan,
    IReadOnlyList<TierPlan> tiersDue,
    Standings standings,
    SecurityAsOf cutoff,
    EvaluationContext context
)
{
    public Placing Of(Candidate candidate, int line, bool isExplained)
    {
        var group = standings.GroupOf(candidate);
        return new Placing(group.Name, group.Ranked.Count, group.MostMembers, group.Members)
        {
            HasTiers = tiersDue.Count > 0,
            Tier = candidate.Tier?.Rule,
            PreviousRank = standings.PreviousRankOf(line),
            Coverage = plan.Coverage is { Of: var of }
                ? new(of.Text, group.Target, candidate.Coverage, candidate.CoverageWithout, candidate.CoverageWith, group.Coverage)
                : null,
            Checks = isExplained ? [.. Checks(candidate, line)] : [],
        };
    }

    private IEnumerable<RuleCheck> Checks(Candidate candidate, int line)
    {
        foreach (var tier in plan.Tiers)
        {
            yield return tiersDue.Contains(tier)
                ? Check(tier.Rule, tier.Take, candidate, line)
                : RuleChecks.Of(tier.Rule, tier.Take, CheckOutcome.NotApplicable, new Recorder().Workings);
        }

        if (candidate.Ground == Ground.Marginal && plan.Coverage is { Marginal: { } marginal, Rule: var rule })
        {
            yield return Check(rule with { Name = "The marginal security" }, marginal, candidate, line);
        }
    }

    /// <summary>With the line's own figures, unless only another of the candidate's lines meets the condition.</summary>
    private RuleCheck Check(RuleLabel rule, Node condition, Candidate candidate, int line)
    {
        var checks = candidate
            .Lines.OrderBy(other => other != line)
            .Select(each => RuleChecks.ForInformation(new Filter(rule, null, condition), cutoff.For(each), context))
            .ToList();
        return checks.Find(check => check.Outcome == CheckOutcome.Passed) ?? checks[0];
    }
}
