using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

internal enum CrossSectionKind
{
    Rank,
    Percentile,
    Coverage,
    ZScore,
}

/// <summary>Where a security stands among a group, largest first, with ties by symbol. Unknown for one outside it.</summary>
internal sealed class CrossSectionNode : Node
{
    private readonly CrossSectionKind kind;
    private readonly int slot;
    private readonly Node figure;
    private readonly Group group;
    private readonly Node? key;
    private readonly bool sumsByKey;

    /// <param name="sumsByKey">Securities with one key stand as one, by their sum. Otherwise each stands among those with its key.</param>
    public CrossSectionNode(CrossSectionKind kind, int slot, Node figure, Group group, Node? key, bool sumsByKey)
        : base(TypeOf(kind), $"{slot}.cross-section {(int)kind} {sumsByKey}", figure, group, key)
    {
        (this.kind, this.slot, this.figure) = (kind, slot, figure);
        (this.group, this.key, this.sumsByKey) = (group, key, sumsByKey);
        Slots = Only(slot);
    }

    public bool IsRank => kind == CrossSectionKind.Rank;

    protected override bool IsFigure => true;

    protected override RuleValue Compute(EvaluationContext context)
    {
        context.MayChangeDaily();
        var asOf = context[slot];

        // The cache knows a moment by its days alone.
        var all =
            asOf.Period >= 0
                ? PlaceAll(context.Unrecorded, asOf)
                : (double[]?)context.CacheFor(this).Find(this, asOf) ?? context.Keep(this, asOf, PlaceAll(context.Unrecorded, asOf));
        var value = all[asOf.Security];
        if (double.IsNaN(value))
        {
            return RuleValue.Unknown(context.Evaluate(figure, asOf).Missing ?? Text);
        }

        if (context.Recorder is not null)
        {
            // Gives the explanation the figure that it was placed by.
            context.Evaluate(figure, asOf);
        }

        return value;
    }

    private static FieldType TypeOf(CrossSectionKind kind) =>
        kind is CrossSectionKind.Percentile or CrossSectionKind.Coverage ? FieldType.Fraction : FieldType.Number;

    private static Entry Joined(IEnumerable<Entry> lines) =>
        new(
            lines.Select(line => line.Symbol).Min(StringComparer.Ordinal)!,
            [.. lines.SelectMany(line => line.Securities)],
            lines.Sum(line => line.Value),
            Key: 0
        );

    private double[] PlaceAll(EvaluationContext context, SecurityAsOf moment)
    {
        var lines = new List<Entry>();
        var heldBy = group.HeldBy(context);
        foreach (var security in group.At(context, moment.For(moment.Security)))
        {
            var value = context.View.Peer(moment, security) is { } peer
                ? context.Evaluate(figure, peer with { HeldBy = heldBy })
                : double.NaN;
            var ownKey = key is null ? 0 : context.Evaluate(key, moment.For(security));
            if (!value.IsUnknown && !ownKey.IsUnknown)
            {
                lines.Add(new Entry(context.View.Symbol(security, moment.Day), [security], value.Number, ownKey));
            }
        }

        var entries = sumsByKey ? lines.GroupBy(line => line.Key).Select(Joined) : lines;
        var places = new double[context.View.Count];
        Array.Fill(places, double.NaN);
        foreach (var peers in entries.GroupBy(entry => entry.Key))
        {
            var sorted = peers.ToList();
            sorted.Sort((a, b) => a.Rounded != b.Rounded ? b.Rounded.CompareTo(a.Rounded) : string.CompareOrdinal(a.Symbol, b.Symbol));
            Place(sorted, places);
        }

        return places;
    }

    private void Place(List<Entry> sorted, double[] places)
    {
        var total = sorted.Sum(entry => entry.Value);
        var mean = total / sorted.Count;
        var deviation = Math.Sqrt(sorted.Sum(entry => (entry.Value - mean) * (entry.Value - mean)) / sorted.Count);
        var areAllEqual = sorted[0].Rounded == sorted[^1].Rounded;
        var (runningTotal, largerCount) = (0.0, 0);
        for (var i = 0; i < sorted.Count; i++)
        {
            runningTotal += sorted[i].Value;
            if (i > 0 && sorted[i].Rounded != sorted[i - 1].Rounded)
            {
                largerCount = i;
            }

            var place = kind switch
            {
                CrossSectionKind.Rank => i + 1,
                CrossSectionKind.Percentile => (double)(sorted.Count - largerCount) / sorted.Count,
                CrossSectionKind.Coverage => total > 0 ? runningTotal / total : double.NaN,
                _ => areAllEqual ? 0 : (sorted[i].Value - mean) / deviation,
            };
            foreach (var security in sorted[i].Securities)
            {
                places[security] = place;
            }
        }
    }

    /// <summary>What takes one place: a security, or all those of one key.</summary>
    private sealed record Entry(string Symbol, int[] Securities, double Value, RuleValue Key)
    {
        /// <summary>Without the noise of doubles, so that figures which are equal in decimal tie.</summary>
        public double Rounded { get; } = Decimals.Clean(Value);
    }
}
