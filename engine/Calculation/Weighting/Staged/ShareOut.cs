using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>The members' weights after a share-out; or, when <paramref name="Weights"/> is null, why there are none.</summary>
/// <param name="AtLimit">The members that are held at a limit or a minimum, their own or their group's.</param>
internal sealed record SharedOut(double[]? Weights, string WhyNot, IReadOnlySet<int> AtLimit);

/// <summary>
/// One try at a step's limits, total or targets. The chosen get their new weights, the others share what is left,
/// and then each group's members share its weight.
/// </summary>
/// <param name="actedOn">The chosen, or the one that `pick` took from them.</param>
/// <param name="choosesAll">Whether the step has no key that chooses, so that its targets share the whole.</param>
/// <param name="timesRelaxed">How often its limit has been raised.</param>
internal sealed class ShareOut(
    ShareOutEffect effect,
    StepView view,
    IReadOnlyList<WeightGroup> actedOn,
    double[] weights,
    bool choosesAll,
    int timesRelaxed
)
{
    private const double NoLimit = double.PositiveInfinity;

    private readonly HashSet<WeightGroup> chosen = [.. actedOn];
    private readonly Dictionary<WeightGroup, double> settled = [];
    private readonly HashSet<int> atLimit = [];
    private string whyNot = "";

    private double Whole => view.Weights.Values.Sum();

    public SharedOut Run()
    {
        WeightGroup[] receivers = [.. view.Weights.Keys.Where(IsReceiver)];
        var isMet = SettleChosen([.. actedOn]) && ShareRest(receivers);
        return new SharedOut(isMet ? MembersWeights() : null, whyNot, atLimit);
    }

    // Under a limit, one of the chosen that has room takes its part of the excess too.
    private bool IsReceiver(WeightGroup group) =>
        (!chosen.Contains(group) || effect is { ScaleTo: null, Target: null })
        && (effect.ExcessTo is null || view.Holds(effect.ExcessTo, group));

    private bool SettleChosen(WeightGroup[] groups)
    {
        var claims = Array.ConvertAll(groups, ClaimOfChosen);
        if (Array.FindIndex(claims, claim => claim.Least > claim.Most + Fill.Tolerance) is var clash and >= 0)
        {
            whyNot = $"the minimum of {groups[clash].Name} is above its limit";
            return false;
        }

        double? total =
            effect.ScaleTo is { } scaleTo ? view.ShareOfWhole(scaleTo)
            : effect.Target is not null && choosesAll ? Whole
            : null;
        if (total is not null)
        {
            return Share(groups, claims, total.Value);
        }

        Settle(groups, claims, Array.ConvertAll(claims, claim => claim.At(scale: 1)));
        return true;
    }

    private bool ShareRest(WeightGroup[] receivers)
    {
        // Only `others_limit` reads the chosen's new weights.
        var after = effect.OthersLimit is null
            ? view
            : view.With(view.Weights.ToDictionary(entry => entry.Key, entry => settled.GetValueOrDefault(entry.Key, entry.Value)));
        var claims = Array.ConvertAll(receivers, group => chosen.Contains(group) ? ClaimOfChosen(group) : ClaimOfOther(group, after));
        var bystanders = view.Weights.Keys.Except(receivers).ToList();
        foreach (var group in bystanders)
        {
            settled.TryAdd(group, Math.Min(view.Weights[group], RoomOfMembers(group)));
        }

        return Share(receivers, claims, Whole - bystanders.Sum(group => settled[group]));
    }

    private bool Share(WeightGroup[] groups, Claim[] claims, double total)
    {
        if (Fill.Of(claims, total) is { } shares)
        {
            Settle(groups, claims, shares);
            return true;
        }

        var (least, room) = (claims.Sum(claim => claim.Least), claims.Sum(claim => claim.Room));
        whyNot =
            total < 0 ? $"the chosen would weigh {Decimals.Percent(-total)} more than there is"
            : least > total ? $"the minimums come to {Decimals.Percent(least)}, and there is only {Decimals.Percent(total)} to share"
            : $"{Decimals.Percent(total)} is to be shared, and those who may take it have room for {Decimals.Percent(room)}";
        return false;
    }

    private void Settle(WeightGroup[] groups, Claim[] claims, double[] shares)
    {
        foreach (var (i, group) in groups.Index())
        {
            settled[group] = shares[i];
            foreach (var member in group.Members)
            {
                atLimit.Remove(member);
            }

            if (IsAtBound(claims[i], shares[i]))
            {
                atLimit.UnionWith(group.Members);
            }
        }
    }

    private double[] MembersWeights()
    {
        double[] result = [.. weights];
        foreach (var (group, weight) in settled)
        {
            var claims = Array.ConvertAll(group.Members, member => new Claim(weights[member], Least: 0, LimitOfMember(member)));

            // A group never has more than its members' room, so only a gap in their limits leaves no shares.
            var shares = Fill.Of(claims, weight) ?? new double[claims.Length];
            foreach (var (i, member) in group.Members.Index())
            {
                result[member] = shares[i];
                if (IsAtBound(claims[i], shares[i]))
                {
                    atLimit.Add(member);
                }
            }
        }

        return result;
    }

    private static bool IsAtBound(Claim claim, double share) => share >= claim.Most || (claim.Least > 0 && share <= claim.Least);

    private Claim ClaimOfChosen(WeightGroup group) =>
        new(
            effect.Target is { } target ? view.Share(target, group) : view.Weights[group],
            effect.Minimum is { } minimum ? view.Share(minimum, group) : 0,
            Math.Min(LimitOf(effect.Limit, view, group), RoomOfMembers(group))
        );

    private Claim ClaimOfOther(WeightGroup group, StepView after) =>
        new(view.Weights[group], Least: 0, Math.Min(LimitOf(effect.OthersLimit, after, group), RoomOfMembers(group)));

    private double RoomOfMembers(WeightGroup group) => effect.MemberLimit is null ? NoLimit : group.Members.Sum(LimitOfMember);

    private double LimitOfMember(int member) =>
        effect.MemberLimit is { } limit ? Relaxed(limit, view.ShareOfMember(limit, member)) : NoLimit;

    private double LimitOf(Node? limit, StepView at, WeightGroup group) => limit is null ? NoLimit : Relaxed(limit, at.Share(limit, group));

    private double Relaxed(Node limit, double value) =>
        timesRelaxed > 0 && limit == effect.Relaxed ? effect.Relax!.Raise(value, timesRelaxed) : value;
}
