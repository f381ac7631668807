namespace Engine.Benchmarks;

/// <summary>Whole processes from the CSV files, turn about with the polars and DuckDB scripts that do the same job.</summary>
internal static class PeersBenchmark
{
    private const int Rounds = 10;

    /// <summary>One hitch of the machine is a large part of a tenth of a second, so the two short jobs get more turns in a round.</summary>
    private const int ShortTurns = 5;

    /// <summary>Only the run and polars.</summary>
    public static bool RunFirstYardstick(string program, Yardstick yardstick)
    {
        var market = yardstick.Market(900, 20);
        var (polars, run) = (yardstick.Peer("polars", "polars_peer.py", market), new Job("run", program, yardstick.RunOn(market)));
        var best = Job.BestOf(Rounds, polars, run);
        return run.EndsOnLevelOf(polars) & ReportRun(best[run], best[polars]);
    }

    public static bool Run(string program, Yardstick yardstick)
    {
        var (market, madeUp) = (yardstick.Market(900, 20), yardstick.MadeUpMarket(900, 20));
        string[] sweeping =
        [
            "sweep",
            Yardstick.Capped50,
            "--data",
            market,
            "--from",
            Yardstick.FirstReview,
            "--no-report",
            "--out",
            yardstick.Scratch("sweep"),
            "--vary",
            "cap=5%..14%:1%",
            "--vary",
            "min_turnover=0.2%..2%:0.2%",
        ];
        var (polars, duckDb) = (yardstick.Peer("polars", "polars_peer.py", market), yardstick.Peer("DuckDB", "duckdb_peer.py", market));
        var (run, sweep) = (new Job("run", program, yardstick.RunOn(market)), new Job("sweep of 100", program, sweeping));
        var series = new Job(
            "SET series",
            program,
            ["run", "set/2025-01", "--data", madeUp, "--no-report", "--out", yardstick.Scratch("series")]
        );
        var (empty, check) = (new Job("empty .NET", yardstick.EmptyProgram(), []), new Job("check", program, ["check", "set/2025-01"]));

        var shortJobs = Enumerable.Range(0, ShortTurns).SelectMany(_ => new[] { empty, check });
        var best = Job.BestOf(Rounds, [polars, duckDb, run, sweep, series, .. shortJobs]);
        return run.EndsOnLevelOf(polars, duckDb)
            & ReportRun(best[run], best[polars])
            & Yardstick.Report(
                ("sweep, in polars runs", best[sweep].Seconds / best[polars].Seconds, 4),
                ("SET series, in polars runs", best[series].Seconds / best[polars].Seconds, 3),
                ("check, in empty programs", best[check].Seconds / best[empty].Seconds, 12)
            );
    }

    private static bool ReportRun(Measurement run, Measurement polars) =>
        Yardstick.Report(
            ("run, time over polars'", run.Seconds / polars.Seconds, 0.75),
            ("run, memory over polars'", run.PeakMegabytes / polars.PeakMegabytes, 0.75)
        );
}
