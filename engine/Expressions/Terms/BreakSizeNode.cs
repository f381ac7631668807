using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>
/// The size at which a group, largest first, reaches a rank or a share of its total. It is the same for every security,
/// in the group or not. Those with no figure are left out.
/// </summary>
internal sealed class BreakSizeNode : Node
{
    private readonly int slot;
    private readonly double target;
    private readonly Node size;
    private readonly Node? covered;
    private readonly Group group;
    private readonly Node? per;

    /// <param name="target">A share of the total of <paramref name="covered"/>; without that, a rank.</param>
    /// <param name="per">Securities that share it stand as one, by their sums.</param>
    public BreakSizeNode(int slot, double target, Node size, Node? covered, Group group, Node? per)
        : base(size.Type, $"{slot}.break size {Decimals.Text(target)} {covered is null}", size, covered, group, per)
    {
        (this.slot, this.target, this.size) = (slot, target, size);
        (this.covered, this.group, this.per) = (covered, group, per);
        Slots = Only(slot);
    }

    protected override bool IsFigure => true;

    protected override RuleValue Compute(EvaluationContext context)
    {
        context.MayChangeDaily();
        var asOf = context[slot];

        // The cache knows a moment by its days alone.
        var found =
            asOf.IsYearBeforePrices ? new Found(RuleValue.Unknown(YearWindow.BeforePrices))
            : asOf.Period >= 0 ? Find(context.Unrecorded, asOf)
            : (Found?)context.CacheFor(this).Find(this, asOf) ?? context.Keep(this, asOf, Find(context.Unrecorded, asOf));
        return found.Size.NamedIfUnknown(Text);
    }

    private Found Find(EvaluationContext context, SecurityAsOf moment)
    {
        var lines = LinesOf(context, moment);
        if (lines.Exists(line => line.Covered < 0))
        {
            return new(RuleValue.Unknown($"{Text}, as {covered!.Text} is negative for some of the group"));
        }

        var entries = lines
            .GroupBy(line => line.Key)
            .Select(same => new Entry(same.Key, same.Sum(line => line.Size), same.Sum(line => line.Covered)))
            .OrderByDescending(entry => entry.Size)
            .ToList();
        if (covered is null)
        {
            return new(entries.Count == 0 ? double.NaN : entries[Math.Min((int)target, entries.Count) - 1].Size);
        }

        var (total, runningTotal) = (entries.Sum(entry => entry.Covered), 0.0);
        foreach (var entry in entries)
        {
            runningTotal += entry.Covered;
            if (total > 0 && Decimals.Compare(runningTotal / total, target) >= 0)
            {
                return new(entry.Size);
            }
        }

        return new(double.NaN);
    }

    private List<Entry> LinesOf(EvaluationContext context, SecurityAsOf moment)
    {
        var lines = new List<Entry>();
        var heldBy = group.HeldBy(context);
        foreach (var security in group.At(context, moment.For(moment.Security)))
        {
            if (context.View.Peer(moment, security) is not { } peer)
            {
                continue;
            }

            var line = peer with { HeldBy = heldBy };
            var ownSize = context.Evaluate(size, line);
            var ownCovered = covered is null ? 0 : context.Evaluate(covered, line);
            var key = per is null ? security : context.Evaluate(per, moment.For(security));
            if (!ownSize.IsUnknown && !ownCovered.IsUnknown && !key.IsUnknown)
            {
                lines.Add(new Entry(key, ownSize.Number, ownCovered.Number));
            }
        }

        return lines;
    }

    private sealed record Entry(RuleValue Key, double Size, double Covered);

    private sealed record Found(RuleValue Size);
}
