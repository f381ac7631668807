using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>Securities that share a vector, a lane each, and the stretches of their calendar.</summary>
internal sealed record Tile(int[] Securities, List<Stretch> Stretches)
{
    public const int Width = 8;
}

/// <summary>One thread's part in a rolling statistic. It keeps its buffers from one tile to the next.</summary>
internal sealed class TileWorker(QuietReader reader)
{
    private readonly Lane[] lanes = [.. Enumerable.Range(0, Tile.Width).Select(_ => new Lane())];

    /// <summary>By figure, its values at each position. Where a lane has none, an earlier one stays, and is never used.</summary>
    private readonly Lanes[][] figures =
    [
        [],
        [],
    ];

    private Lanes[] results = [];

    public void Calculate(RollingStatistic statistic, Tile tile)
    {
        foreach (var stretch in tile.Stretches)
        {
            for (var lane = 0; lane < tile.Securities.Length; lane++)
            {
                lanes[lane].Read(statistic, stretch, tile.Securities[lane], reader);
            }

            Buffers.Widen(ref results, stretch.Windows.Length);
            if (statistic.LaneFold is { } fold)
            {
                for (var figure = 0; figure < statistic.Figures.Length; figure++)
                {
                    Buffers.Widen(ref figures[figure], stretch.Length);
                    for (var lane = 0; lane < tile.Securities.Length; lane++)
                    {
                        lanes[lane].Spread(figure, Flat(figures[figure])[lane..]);
                    }
                }

                fold(figures, stretch.Windows, results);
            }

            Store(statistic, stretch, tile.Securities);
        }
    }

    private static Span<double> Flat(Lanes[] vectors) => MemoryMarshal.Cast<Lanes, double>(vectors.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(RollingStatistic statistic, Stretch stretch, int[] securities)
    {
        var folded = Flat(results);
        var isFolded = statistic.LaneFold is not null;
        for (var i = 0; i < stretch.Windows.Length; i++)
        {
            var (window, table) = (stretch.Windows[i], stretch.Tables[i]);
            for (var lane = 0; lane < securities.Length; lane++)
            {
                var value =
                    isFolded && lanes[lane].Fills(window) ? folded[(i * Tile.Width) + lane] : lanes[lane].FoldAlone(statistic, window);
                table[securities[lane]] = double.IsFinite(value) ? value : double.NaN;
            }
        }
    }
}
