using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>An index's seats between reviews. In one that ranks `per` group, such as issuer, a group's lines share a seat.</summary>
internal sealed class Seating(IndexRun index, TradingDay today, EvaluationContext context)
{
    private ConstituentList Constituents => index.Constituents;

    /// <summary>Whether it is a member, or shares a seat with one.</summary>
    public bool HasSeat(int security) => LinesOf(security, Role.Member).Count > 0;

    /// <summary>Seats taken or held, less the number that the index selects. Null when that number is open.</summary>
    public int? Surplus()
    {
        var seats = Constituents.With(Role.Member).Concat(Constituents.HeldSeats.Keys).Select(SeatOf).Distinct().Count();
        return seats - index.Plan.Review?.Select?.Count;
    }

    /// <summary>The lines of the reserve that a step promotes. Empty when there is none.</summary>
    public List<int> BestReserve(RuleLabel rule, StepPlan step, WarningLog warnings) =>
        BestFirst(Role.Reserve, rule, step, warnings) is [var best, ..] ? LinesOf(best, Role.Reserve) : [];

    /// <summary>The lines of the member that a step moves out. Empty when there is none.</summary>
    public List<int> WorstMember(RuleLabel rule, StepPlan step, WarningLog warnings) =>
        BestFirst(Role.Member, rule, step, warnings) is [.., var worst] ? LinesOf(worst, Role.Member) : [];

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
        -Constituents.Ranks.GetValueOrDefault(security, role == Role.Member ? 0 : int.MaxValue);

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
        return group.IsUnknown ? new Seat(null, security) : new Seat(group, null);
    }

    /// <summary>A group's seat, or that of a security with no group.</summary>
    private sealed record Seat(RuleValue? Group, int? Security);
}
