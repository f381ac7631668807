using System.Collections.Concurrent;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>
/// A statistic over a window of days, in the form that is worked out for every security and many moments at once.
/// It gives the plain statistic's number to the bit, or NaN where only the plain one can tell, or has something to report.
/// </summary>
internal sealed class RollingStatistic : Term
{
    private readonly Sequence window;
    private readonly int ownSlot;

    private RollingStatistic(Node plain, Sequence window, int itemSlot, Node[] figures, PairFold fold, LaneFold? laneFold)
        : base("rolling", plain)
    {
        (this.window, ItemSlot, Figures, Fold, LaneFold) = (window, itemSlot, figures, fold, laneFold);
        ownSlot = int.TrailingZeroCount(window.Slots);
    }

    public int ItemSlot { get; }

    /// <summary>What it takes from each day: one figure, two, or one and a condition.</summary>
    public Node[] Figures { get; }

    /// <summary>A statistic of one figure is given it twice.</summary>
    public PairFold Fold { get; }

    /// <summary>Null when each security is folded by itself.</summary>
    public LaneFold? LaneFold { get; }

    public double WindowSize => window.Size;

    /// <summary>Null unless each day's figures depend on the market and that day alone.</summary>
    public static RollingStatistic? Of(Node plain, Sequence window, int itemSlot, Node[] figures, PairFold fold, LaneFold? laneFold)
    {
        var isOverDays = window is { Item: ItemKind.Day, HasReach: true };
        var readsOnlyItsDay = Array.TrueForAll(figures, figure => figure.Type != FieldType.Text && figure.SlotsOtherThan(itemSlot) == 0);
        return isOverDays && readsOnlyItsDay && plain.Needs is { ReadsState: false, DependsOnMethodology: false }
            ? new(plain, window, itemSlot, figures, fold, laneFold)
            : null;
    }

    /// <summary>The same for a statistic of one figure, which may be over those days of a window that meet a condition.</summary>
    public static RollingStatistic? Of(Node plain, Sequence days, int itemSlot, Node figure, Fold fold, LaneFold? laneFold) =>
        (days as FilteredSequence)?.PartsIn(itemSlot) is var (window, condition)
            ? Of(plain, window, itemSlot, [figure, condition], (values, kept) => fold(Columns.Where(values, kept)), laneFold: null)
            : Of(plain, days, itemSlot, [figure], (values, _) => fold(values), laneFold);

    /// <inheritdoc cref="RollingTables.Find"/>
    public double[]? TableAt(EvaluationContext context, SecurityAsOf moment, int securitiesAsking) =>
        context.Evaluator.Rolling?.Find(this, context, moment, securitiesAsking);

    /// <summary>Its value for the security that it stands at, if that has been worked out in bulk. Otherwise NaN.</summary>
    public double ValueIn(EvaluationContext context)
    {
        var asOf = context[ownSlot];
        return TableAt(context, asOf, securitiesAsking: 1) is { } table ? table[asOf.Security] : double.NaN;
    }

    /// <returns>For each moment, its values by security.</returns>
    /// <param name="idle">Workers of earlier calls, with what they have cached.</param>
    public double[][] Calculate(
        SecurityAsOf[] moments,
        EvaluationContext context,
        ConcurrentQueue<TileWorker> idle,
        ParallelOptions options
    )
    {
        var view = context.View;
        var tables = new double[moments.Length][];
        Parallel.For(0, moments.Length, options, i => tables[i] = Columns.Unknowns(view.Count));

        List<Tile> tiles = [];
        foreach (var sameSessions in Enumerable.Range(0, view.Count).GroupBy(security => window.SessionsOf(view, security)))
        {
            var stretches = Stretch.Covering(sameSessions.Key, Reaches(moments, sameSessions.First(), context), tables);
            tiles.AddRange(sameSessions.Chunk(Tile.Width).Select(securities => new Tile(securities, stretches)));
        }

        Parallel.For(0, tiles.Count, options, i =>
        {
            var worker = idle.TryDequeue(out var known) ? known : new TileWorker(new QuietReader(context.Evaluator));
            worker.Calculate(this, tiles[i]);
            idle.Enqueue(worker);
        });
        return tables;
    }

    private Reach?[] Reaches(SecurityAsOf[] moments, int security, EvaluationContext context)
    {
        using var call = context.Workspace.EnterCall();
        var reaches = new Reach?[moments.Length];
        for (var i = 0; i < reaches.Length; i++)
        {
            context[ownSlot] = moments[i].For(security);
            reaches[i] = window.ReachAt(context);
        }

        return reaches;
    }
}
