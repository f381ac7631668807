namespace Engine.Benchmarks;

/// <summary>The second yardstick, a global factor index, turn about with the script that does the same job.</summary>
internal static class GlobalBenchmark
{
    /// <summary>The first day of the job, on any market that starts in 2014.</summary>
    public const string From = "2015-02-02";

    public static string Monthly => Yardstick.Script("low-volatility-300.yaml");

    /// <summary>A run of a methodology on a global market, into a folder of its own.</summary>
    public static Job RunOf(string name, string methodology, string market, string program, Yardstick yardstick, params string[] more) =>
        new(name, program, ["run", .. Common(methodology, market), "--no-report", "--out", yardstick.Scratch(name), .. more]);

    public static bool RunMonthly(string program, Yardstick yardstick)
    {
        var market = yardstick.GlobalMarket(5000, 10);
        var peer = yardstick.Peer("the script", "global_peer.py", market);
        var run = RunOf("run", Monthly, market, program, yardstick);
        var withWeights = RunOf("run with daily weights", Monthly, market, program, yardstick, "--daily-weights");
        var withReport = new Job("run with its report", program, ["run", .. Common(Monthly, market), "--out", yardstick.Scratch("report")]);
        var sweep = new Job(
            "sweep of 20 caps",
            program,
            [
                "sweep",
                .. Common(Monthly, market),
                "--vary",
                "name_cap=0.5%..0.69%:0.01%",
                "--no-report",
                "--out",
                yardstick.Scratch("sweep"),
            ]
        );
        var best = Job.BestOf(rounds: 10, peer, run, withWeights, withReport, sweep);

        var capEdit = new StudioEdit("name_cap: 0.5%", [.. Enumerable.Range(51, 9).Select(cap => $"name_cap: 0.{cap}%")]);
        var edit = StudioBenchmark.MedianSeconds(program, Common(Monthly, market), capEdit).Single();
        return run.EndsOnLevelOf(peer)
            & Yardstick.Report(
                ("run, time over the script's", best[run].Seconds / best[peer].Seconds, 1),
                ("run, memory over the script's", best[run].PeakMegabytes / best[peer].PeakMegabytes, 1),
                ("daily weights, memory over a run's", best[withWeights].PeakMegabytes / best[run].PeakMegabytes, 1.25),
                ("sweep of 20 caps, in runs", best[sweep].Seconds / best[run].Seconds, 3),
                ("edit of a cap, in runs", edit / best[run].Seconds, StudioBenchmark.TargetRatio)
            );
    }

    public static bool RunDaily(string program, Yardstick yardstick)
    {
        var market = yardstick.GlobalMarket(5000, 10);
        var peer = yardstick.Peer("the daily script", "global_peer.py", market, "daily");
        var run = RunOf("daily run", Yardstick.Script("low-volatility-300-daily.yaml"), market, program, yardstick);
        var best = Job.BestOf(rounds: 5, peer, run);
        return run.EndsOnLevelOf(peer)
            & Yardstick.Report(("daily run, time over the script's", best[run].Seconds / best[peer].Seconds, 0.5));
    }

    private static string[] Common(string methodology, string market) => [methodology, "--data", market, "--from", From];
}
