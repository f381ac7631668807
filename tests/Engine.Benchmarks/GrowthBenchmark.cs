namespace Engine.Benchmarks;

/// <summary>The second yardstick's job on ten times the securities, the years, the currencies and the files, one at a time.</summary>
internal static class GrowthBenchmark
{
    public static bool Run(string program, Yardstick yardstick)
    {
        // Large enough that start-up is the smaller part of a run.
        var usual = new FactorMarket(Securities: 2500, Years: 10, Currencies: 30);
        var inFiles = usual with { Securities = 1000, HasFilePerSymbol = true };
        (string What, Job Small, Job Large)[] pairs =
        [
            ("securities", RunOn(usual), RunOn(usual with { Securities = 10 * usual.Securities })),
            ("years", RunOn(usual), RunOn(usual with { Years = 10 * usual.Years })),
            ("currencies", RunOn(usual), RunOn(usual with { Currencies = 10 * usual.Currencies })),
            ("files", RunOn(inFiles), RunOn(inFiles with { Securities = 10 * inFiles.Securities })),
        ];
        var best = Job.BestOf(rounds: 3, [.. pairs.SelectMany(pair => new[] { pair.Small, pair.Large }).DistinctBy(job => job.Name)])
            .ToDictionary(one => one.Key.Name, one => one.Value);

        var allMet = true;
        foreach (var (what, small, large) in pairs)
        {
            allMet &= ScaleBenchmark.ReportTenfold(what, best[small.Name], best[large.Name]);
        }

        return allMet;

        Job RunOn(FactorMarket market) =>
            GlobalBenchmark.RunOf(market.Name, GlobalBenchmark.Monthly, yardstick.FolderOf(market), program, yardstick);
    }
}
