using System.Runtime.InteropServices;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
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

    public override void FillSecurities(
        EvaluationContext context,
        SecurityAsOf moment,
        ReadOnlySpan<int> securities,
        Span<double> numbers
    ) => Columns.Gather((double[]?)context.CacheFor(this).Find(this, moment), securities, numbers);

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

    private double[] PlaceAll(EvaluationContext context, SecurityAsOf moment)
    {
        var view = context.View;
        using var figures = new Scratch<double>(view.Count);
        var byKey = ReadFigures(context, moment, figures.Array);
        var order = new RankOrder([new RankKey(figures.Array, Sign: 1)], security => view.Symbol(security, moment.Day));
        var places = Columns.Unknowns(view.Count);
        if (!sumsByKey)
        {
            byKey.ForEach(peers => Place(peers, figures.Array, order, places));
            return places;
        }

        // The line whose symbol sorts first stands for them all.
        var standing = byKey.ConvertAll(lines => lines.MinBy(line => view.Symbol(line, moment.Day), StringComparer.Ordinal));
        for (var i = 0; i < byKey.Count; i++)
        {
            figures.Array[standing[i]] = byKey[i].Sum(line => figures.Array[line]);
        }

        Place([.. standing], figures.Array, order, places);
        for (var i = 0; i < byKey.Count; i++)
        {
            byKey[i].ForEach(line => places[line] = places[standing[i]]);
        }

        return places;
    }

    /// <param name="figures">Gets each security's figure.</param>
    /// <returns>For each key, the securities that have it and a figure.</returns>
    private List<List<int>> ReadFigures(EvaluationContext context, SecurityAsOf moment, double[] figures)
    {
        var (securities, heldBy) = (group.At(context, moment.For(moment.Security)), group.HeldBy(context));
        using var inBulk = new Scratch<double>(securities.Length);
        inBulk.Span.Fill(double.NaN);
        if (moment.Period < 0 && heldBy == 0)
        {
            (context with { Stability = null }).FillSecurities(figure, moment, securities, inBulk.Span);
        }

        var byKey = new OrderedDictionary<RuleValue, List<int>>();
        for (var i = 0; i < securities.Length; i++)
        {
            var security = securities[i];
            figures[security] =
                double.IsNaN(inBulk.Array[i]) && context.View.Peer(moment, security) is { } peer
                    ? context.Evaluate(figure, peer with { HeldBy = heldBy }).Number
                    : inBulk.Array[i];
            var ownKey = key is null ? 0 : context.Evaluate(key, moment.For(security));
            if (!double.IsNaN(figures[security]) && !ownKey.IsUnknown)
            {
                (byKey.TryGetValue(ownKey, out var peers) ? peers : byKey[ownKey] = []).Add(security);
            }
        }

        return [.. byKey.Values];
    }

    private void Place(List<int> peers, double[] figures, RankOrder order, double[] places)
    {
        order.SortBestFirst(CollectionsMarshal.AsSpan(peers));
        var total = peers.Sum(security => figures[security]);
        var mean = total / peers.Count;
        var deviation = Math.Sqrt(peers.Sum(security => (figures[security] - mean) * (figures[security] - mean)) / peers.Count);
        var areAllEqual = peers.Count == 0 || order.FirstDifference(peers[0], peers[^1]) > 0;
        var (runningTotal, largerCount) = (0.0, 0);
        for (var i = 0; i < peers.Count; i++)
        {
            runningTotal += figures[peers[i]];
            if (i > 0 && order.FirstDifference(peers[i - 1], peers[i]) == 0)
            {
                largerCount = i;
            }

            places[peers[i]] = kind switch
            {
                CrossSectionKind.Rank => i + 1,
                CrossSectionKind.Percentile => (double)(peers.Count - largerCount) / peers.Count,
                CrossSectionKind.Coverage => total > 0 ? runningTotal / total : double.NaN,
                _ => areAllEqual ? 0 : (figures[peers[i]] - mean) / deviation,
            };
        }
    }
}
