namespace Engine.Benchmarks;

/// <summary>The first yardstick's job on ten times the securities, and apart from that on ten times the years.</summary>
internal static class ScaleBenchmark
{
    public static bool Run(string program, Yardstick yardstick)
    {
        var runs = new List<Measurement>();
        foreach (var (securities, years) in new[] { (900, 20), (9000, 20), (900, 200) })
        {
            runs.Add(Measurement.Best(3, program, yardstick.RunOn(yardstick.Market(securities, years))));
            Console.WriteLine($"{securities, 5} securities, {years, 3} years{runs[^1].Seconds, 8:F2} s{runs[^1].PeakMegabytes, 7:F0} MB");
        }

        return ReportTenfold("securities", runs[0], runs[1]) & ReportTenfold("years", runs[0], runs[2]);
    }

    public static bool ReportTenfold(string what, Measurement small, Measurement large) =>
        Yardstick.Report(
            ($"{what} x 10, time", large.Seconds / small.Seconds, 12),
            ($"{what} x 10, memory", large.PeakMegabytes / small.PeakMegabytes, 11)
        );
}
