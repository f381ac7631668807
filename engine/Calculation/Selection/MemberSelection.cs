using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Gives each ranked candidate its role: tiers or a buffer set the order, and each group's target and the limits cut it.</summary>
internal sealed class MemberSelection(
    SelectPlan plan,
    ReservesPlan? reserves,
    Standings standings,
    SecurityAsOf cutoff,
    TradingDay today,
    EvaluationContext context,
    RunLog log
)
{
    private readonly GroupLimits limits = new(plan.Limits, cutoff, today, context, log);

    /// <param name="ranked">Of all the groups, best first.</param>
    /// <param name="tiers">Those of the plan that count at this review.</param>
    public void Decide(List<Candidate> ranked, IReadOnlyList<TierPlan> tiers)
    {
        log.NoteRuleApplied(plan.Rule);
        var order = plan.Buffer is { } buffer ? [.. ranked.OrderBy(candidate => TierOf(candidate, buffer))] : InTiers(ranked, tiers);
        order.ForEach(Consider);
        if (plan.Buffer is not null || tiers.Count > 0)
        {
            standings.Groups.ForEach(CreditOrder);
        }

        if (reserves is not null)
        {
            NameReserves(reserves, reserves.Order == ReserveOrder.Rank ? ranked : order);
        }
    }

    /// <summary>First those that always enter, then the sitting members that may stay, then the rest.</summary>
    private static int TierOf(Candidate candidate, BufferPlan buffer) =>
        candidate.Rank <= buffer.Enter ? 0
        : candidate.IsSitting && candidate.Rank <= buffer.Stay ? 1
        : 2;

    private List<Candidate> InTiers(List<Candidate> ranked, IReadOnlyList<TierPlan> tiers)
    {
        var order = new List<Candidate>(ranked.Count);
        foreach (var tier in tiers)
        {
            foreach (var candidate in ranked.Where(candidate => candidate.Tier is null && Meets(candidate, tier.Rule, tier.Take, context)))
            {
                candidate.Tier = tier;
                order.Add(candidate);
            }
        }

        // A tier that is always taken keeps its promise to one that an earlier tier has too.
        foreach (var tier in tiers.Where(tier => tier.IsAlwaysTaken))
        {
            foreach (
                var candidate in order.Where(candidate => !candidate.Tier!.IsAlwaysTaken && Meets(candidate, tier.Rule, tier.Take, context))
            )
            {
                candidate.Tier = tier;
            }
        }

        order.AddRange(ranked.Where(candidate => candidate.Tier is null));
        return order;
    }

    private void Consider(Candidate candidate)
    {
        var group = standings.GroupOf(candidate);
        (candidate.CoverageWithout, candidate.CoverageWith) = (group.Coverage, group.CoverageWith(candidate));
        var (hasRoom, ground) = RoomFor(candidate, group);
        if (hasRoom && limits.FirstFull(candidate) is { } limit)
        {
            // It is passed over, and so is not the marginal one either.
            (candidate.Ground, candidate.Rule) = (Ground.GroupLimit, limit);
            return;
        }

        if (ground == Ground.Marginal)
        {
            group.IsPastMargin = true;
            var isTaken =
                plan.Coverage!.Marginal is not { } marginal || Meets(candidate, plan.Coverage.Rule, marginal, standings.In(context));
            (hasRoom, ground) = !isTaken && group.Members < group.FewestMembers ? (true, Ground.MinCount) : (isTaken, ground);
        }

        candidate.Ground = ground;
        candidate.Rule = ground switch
        {
            Ground.Tier when hasRoom => candidate.Tier!.Rule,
            Ground.Coverage or Ground.Marginal => plan.Coverage!.Rule,
            _ => plan.Rule,
        };
        if (hasRoom)
        {
            candidate.Role = Role.Member;
            group.Add(candidate);
            limits.Count(candidate);
            log.NoteRuleApplied(candidate.Tier?.Rule ?? plan.Rule);
        }
    }

    /// <summary>Whether its group would take it now, and on what ground.</summary>
    private static (bool HasRoom, Ground Ground) RoomFor(Candidate candidate, SelectionGroup group)
    {
        if (candidate.Tier is { IsAlwaysTaken: true })
        {
            return (true, Ground.Tier);
        }

        if (group.Members >= group.MostMembers)
        {
            return (false, Ground.Rank);
        }

        var isInTier = candidate.Tier is not null;
        (bool HasRoom, Ground Ground) byTarget = group switch
        {
            { Seats: not null } => (true, isInTier ? Ground.Tier : Ground.Rank),
            { Target: null } => (isInTier, Ground.Tier),
            { IsCovered: true } => (false, Ground.Coverage),
            { Target: { } target } when Decimals.Compare(candidate.CoverageWith, target) > 0 => (true, Ground.Marginal),
            _ => (true, isInTier ? Ground.Tier : Ground.Coverage),
        };
        return !byTarget.HasRoom && group.Members < group.FewestMembers ? (true, Ground.MinCount) : byTarget;
    }

    /// <summary>Whether any of its lines meets a condition.</summary>
    private bool Meets(Candidate candidate, RuleLabel rule, Node condition, EvaluationContext reading)
    {
        var answers = Array.ConvertAll(candidate.Lines, line => reading.Evaluate(rule, condition, cutoff.For(line)));
        if (Array.Exists(answers, answer => answer.IsTrue))
        {
            return true;
        }

        // Not to have been ranked is no gap in the data.
        foreach (
            var (line, answer) in candidate
                .Lines.Zip(answers)
                .Where(line => line.Second is { IsUnknown: true, Missing: not SelectionWords.PreviousRank })
        )
        {
            var message = $"rule '{rule}' has no data for {answer.Missing ?? "a figure"}, and so counts as not met";
            log.Warnings.AddForSecurity(today.Symbol(line), rule.At, message);
        }

        return false;
    }

    // The buffer or a tier decided wherever the outcome is not what rank alone would give.
    private void CreditOrder(SelectionGroup group)
    {
        var lastFavoured = group.Ranked.FindLast(candidate => candidate is { Role: Role.Member, Tier: not null });
        var hasTarget = group.Seats is not null || group.Target is not null;
        foreach (var (place, candidate) in group.Ranked.Where(candidate => candidate.Ground != Ground.GroupLimit).Index())
        {
            var isInByRank = group.Target is null ? place < group.Members : IsCoveredByRank(candidate, group);
            var isIn = candidate.Role == Role.Member;
            if (plan.Buffer is { } buffer && isIn != isInByRank)
            {
                (candidate.Ground, candidate.Rule) = (Ground.Buffer, buffer.Rule);
                log.NoteRuleApplied(buffer.Rule);
            }
            else if (hasTarget && isInByRank && !isIn && candidate.Ground != Ground.Marginal && lastFavoured?.Rank > candidate.Rank)
            {
                (candidate.Ground, candidate.Rule) = (Ground.GaveWay, lastFavoured.Tier!.Rule);
            }
        }
    }

    /// <summary>The marginal one by rank counts only where no rule could refuse it.</summary>
    private bool IsCoveredByRank(Candidate candidate, SelectionGroup group) =>
        plan.Coverage!.Marginal is null
            ? Decimals.Compare(candidate.Coverage - group.ShareOf(candidate.Size), group.Target!.Value) < 0
            : Decimals.Compare(candidate.Coverage, group.Target!.Value) <= 0;

    private void NameReserves(ReservesPlan wanted, List<Candidate> order)
    {
        var waiting = order.Where(candidate => candidate.Role == Role.Out && candidate.Ground != Ground.GroupLimit);
        foreach (var candidate in waiting.GroupBy(candidate => candidate.Group).SelectMany(group => group.Take(wanted.Count)))
        {
            candidate.Role = Role.Reserve;
            log.NoteRuleApplied(wanted.Rule);
        }
    }
}
