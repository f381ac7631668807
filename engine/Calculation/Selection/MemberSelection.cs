using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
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
    Candidates candidates,
    VerdictColumns verdicts,
    Standings standings,
    SecurityAsOf cutoff,
    TradingDay today,
    EvaluationContext context,
    RunLog log
)
{
    private readonly GroupLimits limits = new([.. plan.Limits], cutoff, today, context, log);
    private readonly CandidateConditions conditions = new(candidates, cutoff, today, log);

    /// <param name="tiers">Those of the plan that count at this review.</param>
    public void Decide(IReadOnlyList<TierPlan> tiers)
    {
        log.NoteRuleApplied(plan.Rule);
        var order =
            plan.Buffer is { } buffer ? InBuffer(buffer)
            : tiers.Count > 0 ? InTiers(tiers)
            : candidates.BestFirst;
        foreach (var candidate in order)
        {
            Consider(candidate);
        }

        if (plan.Buffer is not null || tiers.Count > 0)
        {
            candidates.Groups.ForEach(CreditOrder);
        }

        if (reserves is not null)
        {
            NameReserves(reserves, reserves.Order == ReserveOrder.Rank ? candidates.BestFirst : order);
        }
    }

    /// <summary>First those that always enter, then the sitting members that may stay, then the rest.</summary>
    private int[] InBuffer(BufferPlan buffer)
    {
        var (entering, staying, rest) = (new List<int>(), new List<int>(), new List<int>(candidates.BestFirst.Length));
        foreach (var candidate in candidates.BestFirst)
        {
            var rank = candidates.RankOf(candidate);
            var turn =
                rank <= buffer.Enter ? entering
                : rank <= buffer.Stay && candidates.IsSitting(candidate) ? staying
                : rest;
            turn.Add(candidate);
        }

        return [.. entering, .. staying, .. rest];
    }

    private int[] InTiers(IReadOnlyList<TierPlan> tiers)
    {
        var tierOf = candidates.Tiers = new TierPlan?[candidates.SecurityCount];
        var (order, rest) = (new List<int>(), candidates.BestFirst);
        foreach (var tier in tiers)
        {
            order.AddRange(PutIn(tier, rest, tierOf));
            rest = rest.Where(candidate => tierOf[candidate] is null).ToArray();
        }

        // A tier that is always taken keeps its promise to one that an earlier tier has too.
        foreach (var tier in tiers.Where(tier => tier.IsAlwaysTaken))
        {
            PutIn(tier, [.. order.Where(candidate => !tierOf[candidate]!.IsAlwaysTaken)], tierOf);
        }

        return [.. order, .. rest];
    }

    /// <returns>Those that meet its condition.</returns>
    private List<int> PutIn(TierPlan tier, int[] asked, TierPlan?[] tierOf)
    {
        var meeting = conditions.Meeting(tier.Rule, tier.Take, asked, context);
        meeting.ForEach(candidate => tierOf[candidate] = tier);
        return meeting;
    }

    private void Consider(int candidate)
    {
        var (group, tier) = (candidates.GroupOf(candidate), candidates.TierOf(candidate));
        if (candidates.Coverages is { } coverages)
        {
            (coverages[candidate].Without, coverages[candidate].With) = (group.Coverage, group.CoverageWith(coverages[candidate].Size));
        }

        if (tier is { IsAlwaysTaken: true })
        {
            Seat(candidate, group, hasRoom: true, Ground.Tier);
        }
        else if (group.Members >= group.MostMembers)
        {
            verdicts.Give(candidate, Role.Out, Ground.Rank, plan.Rule);
        }
        else
        {
            var (hasRoom, ground) = RoomFor(candidate, group);
            Seat(candidate, group, hasRoom, ground);
        }
    }

    /// <summary>Whether a group that is not full would take it now, and on what ground.</summary>
    private (bool HasRoom, Ground Ground) RoomFor(int candidate, SelectionGroup group)
    {
        var isInTier = candidates.TierOf(candidate) is not null;
        (bool HasRoom, Ground Ground) byTarget = group switch
        {
            { Seats: not null } => (true, isInTier ? Ground.Tier : Ground.Rank),
            { Target: null } => (isInTier, Ground.Tier),
            { IsCovered: true } => (false, Ground.Coverage),
            { Target: { } target } when Decimals.Compare(candidates.Coverages![candidate].With, target) > 0 => (true, Ground.Marginal),
            _ => (true, isInTier ? Ground.Tier : Ground.Coverage),
        };
        return !byTarget.HasRoom && group.Members < group.FewestMembers ? (true, Ground.MinCount) : byTarget;
    }

    /// <summary>Seats one that its group has room for, unless a limit or the marginal rule refuses it.</summary>
    private void Seat(int candidate, SelectionGroup group, bool hasRoom, Ground ground)
    {
        if (hasRoom && limits.FirstFull(candidate) is { } limit)
        {
            // It is passed over, and so is not the marginal one either.
            verdicts.Give(candidate, Role.Out, Ground.GroupLimit, limit);
            return;
        }

        if (ground == Ground.Marginal)
        {
            group.IsPastMargin = true;
            var isTaken =
                plan.Coverage!.Marginal is not { } marginal
                || conditions.Meeting(plan.Coverage.Rule, marginal, [candidate], standings.In(context)).Count > 0;
            (hasRoom, ground) = !isTaken && group.Members < group.FewestMembers ? (true, Ground.MinCount) : (isTaken, ground);
        }

        var tier = candidates.TierOf(candidate);
        var rule = ground switch
        {
            Ground.Tier when hasRoom => tier!.Rule,
            Ground.Coverage or Ground.Marginal => plan.Coverage!.Rule,
            _ => plan.Rule,
        };
        verdicts.Give(candidate, hasRoom ? Role.Member : Role.Out, ground, rule);
        if (hasRoom)
        {
            group.AddMember(candidates.Coverages?[candidate].Size ?? 0);
            limits.Count(candidate);
            if (tier is not null)
            {
                log.NoteRuleApplied(tier.Rule);
            }
        }
    }

    // The buffer or a tier decided wherever the outcome is not what rank alone would give.
    private void CreditOrder(SelectionGroup group)
    {
        var lastFavoured = Array.FindLastIndex(group.Ranked, candidate =>
            candidates.TierOf(candidate) is not null && verdicts.RoleOf(candidate) == Role.Member
        );
        var hasTarget = group.Seats is not null || group.Target is not null;
        var place = 0;
        for (var i = 0; i < group.Ranked.Length; i++)
        {
            var candidate = group.Ranked[i];
            var (role, ground) = (verdicts.RoleOf(candidate), verdicts.GroundOf(candidate));
            if (ground == Ground.GroupLimit)
            {
                continue;
            }

            var isInByRank = group.Target is null ? place++ < group.Members : IsCoveredByRank(candidates.Coverages![candidate], group);
            var isIn = role == Role.Member;
            if (plan.Buffer is { } buffer && isIn != isInByRank)
            {
                verdicts.Give(candidate, role, Ground.Buffer, buffer.Rule);
                log.NoteRuleApplied(buffer.Rule);
            }
            else if (hasTarget && isInByRank && !isIn && ground != Ground.Marginal && lastFavoured > i)
            {
                verdicts.Give(candidate, role, Ground.GaveWay, candidates.TierOf(group.Ranked[lastFavoured])!.Rule);
            }
        }
    }

    /// <summary>The marginal one by rank counts only where no rule could refuse it.</summary>
    private bool IsCoveredByRank(CoverageFigures own, SelectionGroup group) =>
        plan.Coverage!.Marginal is null
            ? Decimals.Compare(own.ByRank - group.ShareOf(own.Size), group.Target!.Value) < 0
            : Decimals.Compare(own.ByRank, group.Target!.Value) <= 0;

    private void NameReserves(ReservesPlan wanted, int[] order)
    {
        foreach (var candidate in order)
        {
            var group = candidates.GroupOf(candidate);
            if (
                group.Reserves < wanted.Count
                && verdicts.RoleOf(candidate) == Role.Out
                && verdicts.GroundOf(candidate) != Ground.GroupLimit
            )
            {
                verdicts.MakeReserve(candidate);
                group.Reserves++;
                log.NoteRuleApplied(wanted.Rule);
            }
        }
    }
}
