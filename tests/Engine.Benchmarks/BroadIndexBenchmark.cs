namespace Engine.Benchmarks;

/// <summary>Indices of thousands of members: what their daily weights add to the memory, and their caps to the time.</summary>
internal static class BroadIndexBenchmark
{
    private const string WholeMarket = """
        name: Whole market
        currency: USD
        universes: { listed: {} }
        indices:
          ALL: { members: listed, base: 1000 }
        """;

    private const string Caps = "{ limit: 0.1% }, { per: sector, limit: 20% }, { per: country, limit: 15% }";

    public static bool RunDailyWeights(string program, Yardstick yardstick)
    {
        var market = yardstick.FolderOf(new FactorMarket(Securities: 10_000, Years: 3, Currencies: 30));
        string[] run = ["run", yardstick.Methodology("whole-market", WholeMarket), "--data", market, "--no-report", "--out"];
        var without = new Job("whole market", program, [.. run, yardstick.Scratch("whole")]);
        var with = new Job("whole market with daily weights", program, [.. run, yardstick.Scratch("weights"), "--daily-weights"]);
        var best = Job.BestOf(rounds: 3, without, with);
        return Yardstick.Report(("daily weights, memory over a run's", best[with].PeakMegabytes / best[without].PeakMegabytes, 1.25));
    }

    public static bool RunCaps(string program, Yardstick yardstick)
    {
        var market = yardstick.GlobalMarket(5000, 10);
        var (uncapped, capped) = (RunOf("3000 members", caps: ""), RunOf("3000 members with caps", Caps));
        var best = Job.BestOf(rounds: 5, uncapped, capped);
        return Yardstick.Report(("with caps, time over without", best[capped].Seconds / best[uncapped].Seconds, 2));

        Job RunOf(string name, string caps) =>
            GlobalBenchmark.RunOf(name, yardstick.Methodology(name, MostTraded(caps)), market, program, yardstick);
    }

    private static string MostTraded(string caps) =>
        $$"""
            name: Most traded
            currency: USD
            schedules: { review: { day: first trading day, cutoff: 3 trading days before } }
            indices:
              TRADED:
                review: { ranking: value * fx, select: 3000 }
                weighting: { weight: value * fx, rebalance: review, caps: [{{caps}}] }
                base: 1000
            """;
}
