using System.Globalization;

namespace Engine.Benchmarks;

/// <summary>Whole processes from the CSV files, turn about with the polars and DuckDB scripts that do the same job.</summary>
internal static class PeersBenchmark
{
    private const int Rounds = 10;

    /// <summary>One hitch of the machine is a large part of a tenth of a second, so the two short jobs get more turns in a round.</summary>
    private const int ShortTurns = 5;

    public static bool Run(string program, Yardstick yardstick)
    {
        var (market, series, empty) = (yardstick.Market(900, 20), yardstick.MadeUpMarket(900, 20), yardstick.EmptyProgram());
        string[] sweep =
        [
            "sweep",
            Yardstick.Job,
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
        (string Name, string Program, string[] Arguments)[] jobs =
        [
            ("polars", yardstick.Python, [Yardstick.Script("polars_peer.py"), market]),
            ("DuckDB", yardstick.Python, [Yardstick.Script("duckdb_peer.py"), market]),
            ("run", program, yardstick.RunOn(market)),
            ("sweep of 100", program, sweep),
            ("SET series", program, ["run", "set/2025-01", "--data", series, "--no-report", "--out", yardstick.Scratch("series")]),
        ];
        (string Name, string Program, string[] Arguments)[] shortJobs =
        [
            ("empty .NET", empty, []),
            ("check", program, ["check", "set/2025-01"]),
        ];
        var round = jobs.Concat(Enumerable.Range(0, ShortTurns).SelectMany(_ => shortJobs));
        var best = Enumerable
            .Range(0, Rounds)
            .SelectMany(_ => round.Select(job => (job.Name, Run: Measurement.Of(job.Program, job.Arguments))))
            .GroupBy(turn => turn.Name, turn => turn.Run)
            .ToDictionary(turns => turns.Key, turns => turns.MinBy(run => run.Seconds)!);
        foreach (var (name, run) in best)
        {
            Console.WriteLine($"{name, -14}{run.Seconds, 8:F3} s{run.PeakMegabytes, 7:F0} MB");
        }

        var ours = double.Parse(
            File.ReadLines(Path.Combine(yardstick.Scratch("run"), "levels.csv")).Last().Split(',')[5],
            CultureInfo.InvariantCulture
        );
        var theirs = jobs[..2]
            .Select(peer => double.Parse(Yardstick.Output(peer.Program, peer.Arguments), CultureInfo.InvariantCulture))
            .ToList();
        Console.WriteLine($"last level {ours:F6}; the peers' {theirs[0]:F6} and {theirs[1]:F6}");
        var polars = best["polars"];
        return Yardstick.Report(
                ("run, time over polars'", best["run"].Seconds / polars.Seconds, 0.75),
                ("run, memory over polars'", best["run"].PeakMegabytes / polars.PeakMegabytes, 0.75),
                ("sweep, in polars runs", best["sweep of 100"].Seconds / polars.Seconds, 4),
                ("SET series, in polars runs", best["SET series"].Seconds / polars.Seconds, 3),
                ("check, in empty programs", best["check"].Seconds / best["empty .NET"].Seconds, 12)
            ) && theirs.TrueForAll(level => Math.Abs(level - ours) < 1e-5);
    }
}
