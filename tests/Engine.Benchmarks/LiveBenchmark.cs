using MethodologyEngine.Demo;
using MethodologyEngine.Markets;

namespace Engine.Benchmarks;

/// <summary>The whole FTSE series on a file of made-up ticks, at two lengths. The rate counts start-up and output too.</summary>
internal static class LiveBenchmark
{
    private const double TargetRate = 1e6,
        MostMemoryGrowth = 1.1;
    private static readonly int[] Lengths = [2_500_000, 10_000_000];

    public static bool Run(string program)
    {
        var (market, path) = (DemoMarket.Create(), Path.GetTempFileName());
        var runs = new List<Measurement>();
        Console.WriteLine($"{"ticks", 12}{"levels", 12}{"seconds", 9}{"ticks a second", 16}{"peak MB", 9}");
        try
        {
            foreach (var length in Lengths)
            {
                WriteTicks(market, length, path);
                var run = Measurement.Best(3, program, "live", "ftse-set", "--ticks", path);
                Console.WriteLine(
                    $"{length, 12:N0}{run.OutputLines - 1, 12:N0}{run.Seconds, 9:F2}{length / run.Seconds, 16:N0}{run.PeakMegabytes, 9:F0}"
                );
                runs.Add(run);
            }
        }
        finally
        {
            File.Delete(path);
        }

        var isMet = Lengths[^1] / runs[^1].Seconds >= TargetRate && runs[^1].PeakMegabytes <= MostMemoryGrowth * runs[0].PeakMegabytes;
        Console.WriteLine($"{TargetRate:N0} ticks a second, in constant memory: {(isMet ? "met" : "NOT met")}");
        return isMet;
    }

    // Securities tick in proportion to the money traded in them, so the large ones, which print on each tick, have most.
    private static void WriteTicks(Market market, int length, string path)
    {
        var (day, prices, dice) = (market.Calendar.LastDay, market.Prices, new Random(1));
        var currencies = market.Attributes["currency"].Texts();
        var traded = Enumerable
            .Range(0, market.Securities.Count)
            .Where(security => currencies[security] == "THB" && Last("value", security) > 0)
            .ToList();
        var total = traded.Sum(security => Last("value", security));
        var urn = traded
            .SelectMany(security =>
                Enumerable.Repeat(
                    (Symbol: market.Securities[security].SymbolOn(market.Calendar[day]), Close: Last("close", security)),
                    1 + (int)(10_000 * Last("value", security) / total)
                )
            )
            .ToArray();

        var (open, hours) = (market.Calendar[day].ToDateTime(new TimeOnly(10, 0)), TimeSpan.FromHours(6.5));
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        writer.WriteLine("time,symbol,trade,bid,offer,session");
        for (var i = 0; i < length; i++)
        {
            var (symbol, close) = urn[dice.Next(urn.Length)];
            var price = Math.Max(close * (0.98 + (0.04 * dice.NextDouble())), 0.02);
            writer.WriteLine(
                $"{open + (hours * i / length):yyyy-MM-ddTHH:mm:ss.fff},{symbol},{price:F2},{price - 0.01:F2},{price + 0.01:F2},main"
            );
        }

        double Last(string column, int security) => prices.Columns[column][security].ElementAtOrDefault(day - prices.FirstDay[security]);
    }
}
