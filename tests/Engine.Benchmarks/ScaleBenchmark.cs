namespace Engine.Benchmarks;

/// <summary>The yardstick's job on ten times the securities, and apart from that on ten times the years.</summary>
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

        return Yardstick.Report(
            ("securities x 10, time", runs[1].Seconds / runs[0].Seconds, 12),
            ("securities x 10, memory", runs[1].PeakMegabytes / runs[0].PeakMegabytes, 11),
            ("years x 10, time", runs[2].Seconds / runs[0].Seconds, 12),
            ("years x 10, memory", runs[2].PeakMegabytes / runs[0].PeakMegabytes, 11)
        );
    }
}
