using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>An index's seats between reviews. In one that ranks `per` group, such as issuer, a group's lines share a seat.</summary>
/// <remarks>In one that selects `within` groups, each group has seats of its own.</remarks>
internal sealed class Seating(IndexRun index, TradingDay today, EvaluationContext context)
{
    private ConstituentList Constituents => index.Constituents;

    private SelectPlan? Select => index.Plan.Review?.Select;

    /// <summary>Whether it is a member, or shares a seat with one.</summary>
    public bool HasSeat(int security) => LinesOf(security, Role.Member).Count > 0;

    /// <summary>Whether every seat is taken or held. Never, in an index that does not select.</summary>
    public bool IsFull() => Select is not null && !Surpluses().Values.Any(surplus => surplus < 0);

    /// <summary>The lines of the reserve that a step promotes: the best that has a free seat to go to. Empty when there is none.</summary>
    public List<int> BestReserve(RuleLabel rule, StepPlan step, WarningLog warnings)
    {
        var surpluses = Surpluses();
        var waiting = BestFirst(Role.Reserve, rule, step, warnings)
            .FindAll(reserve => Select?.Within is null || surpluses.GetValueOrDefault(GroupOf(reserve)) < 0);
        return waiting is [var best, ..] ? LinesOf(best, Role.Reserve) : [];
    }

    /// <summary>The lines of the member that makes way for an entrant: the worst of its group. Empty when there is none.</summary>
    public List<int> WorstRivalOf(int entrant, RuleLabel rule, StepPlan step, WarningLog warnings) =>
        WorstMember([GroupOf(entrant)], rule, step, warnings);

    /// <summary>The lines of the worst member where there are more members than seats. Empty when there is none.</summary>
    public List<int> WorstInExcess(RuleLabel rule, StepPlan step, WarningLog warnings) =>
        Surpluses().Where(group => group.Value > 0).Select(group => group.Key).ToList() is [_, ..] overfull
            ? WorstMember(overfull, rule, step, warnings)
            : [];

    private List<int> WorstMember(List<RuleValue> groups, RuleLabel rule, StepPlan step, WarningLog warnings) =>
        BestFirst(Role.Member, rule, step, warnings).FindAll(member => groups.Contains(GroupOf(member))) is [.., var worst]
            ? LinesOf(worst, Role.Member)
            : [];

    /// <summary>
    /// For each group, the seats taken or held, less its fixed count, or else less the seats that its last list filled.
    /// Empty in an index that does not select.
    /// </summary>
    private Dictionary<RuleValue, int> Surpluses()
    {
        if (Select is null)
        {
            return [];
        }

        var taken = SeatsByGroup(Constituents.With(Role.Member).Concat(Constituents.HeldSeats.Keys));
        if (Select is { Count: { } count, Within: null })
        {
            return new() { [default] = taken.GetValueOrDefault(default) - count };
        }

        var chosen = SeatsByGroup(Constituents.Chosen);
        return taken
            .Keys.Union(chosen.Keys)
            .ToDictionary(group => group, group => taken.GetValueOrDefault(group) - (Select.Count ?? chosen.GetValueOrDefault(group)));
    }

    private Dictionary<RuleValue, int> SeatsByGroup(IEnumerable<int> lines) => lines.DistinctBy(SeatOf).CountBy(GroupOf).ToDictionary();

    /// <summary>A security stays in the group that the review ranked it in.</summary>
    private RuleValue GroupOf(int security) =>
        Select is not { Within: { } within } ? default
        : Constituents.Candidates?.GroupValueOf(security) is { } group ? group
        : context.Evaluate(Select.Rule, within, today.Opening.For(security));

    /// <summary>The best line of each seat that the step may pick. Ties go by symbol.</summary>
    private List<int> BestFirst(Role role, RuleLabel rule, StepPlan step, WarningLog warnings)
    {
        var moment = step.AsOf?.MomentFor(today.View, today.On(index.Plan.Calendar).AsScheduled) ?? CutoffOfLastReview();
        var scored = new List<(int Security, double Score)>();
        foreach (var security in Constituents.With(role))
        {
            if (
                today.IsDelisted(security)
                || (step.Among is not null && !context.Evaluate(rule, step.Among, today.Opening.For(security)).IsTrue)
            )
            {
                continue;
            }

            var score = step.By is null
                ? ScoreByRank(security, role)
                : Decimals.Clean(context.Evaluate(rule, step.By, today.FirstKnown(moment, security)).Number);
            if (double.IsNaN(score))
            {
                warnings.AddForSecurity(
                    today.Symbol(security),
                    rule.At,
                    $"rule '{rule}' has no data for {step.By!.Text}, and so passes them over"
                );
            }
            else
            {
                scored.Add((security, score));
            }
        }

        var ordered = scored.OrderByDescending(line => line.Score).ThenBy(line => today.Symbol(line.Security), StringComparer.Ordinal);
        return [.. ordered.Select(line => line.Security).DistinctBy(SeatOf)];
    }

    private SecurityAsOf CutoffOfLastReview() =>
        Constituents.Cutoff ?? index.Cutoff.MomentFor(today.View, index.LatestReview ?? today.AsScheduled);

    // One that the review did not rank is picked last: as a member it is the best, and as a reserve the worst.
    private double ScoreByRank(int security, Role role) =>
        Constituents.Verdicts.RankOf(security) is > 0 and var rank ? -rank
        : role == Role.Member || Constituents.Verdicts.RoleOf(security) == Role.Member ? 0
        : -int.MaxValue;

    /// <summary>The lines with that role which share a security's seat.</summary>
    private List<int> LinesOf(int security, Role role)
    {
        var seat = SeatOf(security);
        return Constituents.With(role).FindAll(line => SeatOf(line) == seat);
    }

    private Seat SeatOf(int security)
    {
        if (index.Plan.Review?.Ranking is not { Per: { } per } ranking)
        {
            return new Seat(null, security);
        }

        var group = context.Evaluate(ranking.Rule, per, today.Opening.For(security));
        return group.IsUnknown ? new Seat(null, security) : new Seat((group, GroupOf(security)), null);
    }

    /// <summary>A group's seat, or that of a security with no group.</summary>
    private sealed record Seat((RuleValue Per, RuleValue Within)? Group, int? Security);
}
