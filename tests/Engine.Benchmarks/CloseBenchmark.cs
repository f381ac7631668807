namespace Engine.Benchmarks;

/// <summary>The yardstick's job, published evening by evening as its price file grows, turn about with a cold run on the same file.</summary>
internal static class CloseBenchmark
{
    private const int Evenings = 10;

    public static bool Run(string program, Yardstick yardstick)
    {
        var scratch = Directory.CreateTempSubdirectory("methodology-").FullName;
        var (data, record) = (Directory.CreateDirectory(Path.Combine(scratch, "data")).FullName, Path.Combine(scratch, "record"));
        var lastDays = CopyAllButLastDays(yardstick.Market(900, 20), data);
        string[] close = ["close", Yardstick.Capped50, "--data", data, "--record", record];

        var first = Measurement.Of(program, [.. close, "--from", Yardstick.FirstReview]);
        var firstSize = new FileInfo(record).Length;
        var (evenings, runs) = (new List<Measurement>(), new List<Measurement>());
        foreach (var day in lastDays)
        {
            File.AppendAllText(Path.Combine(data, "prices.csv"), day);
            evenings.Add(Measurement.Of(program, [.. close, "--out", Path.Combine(scratch, "evening")]));
            runs.Add(Measurement.Of(program, yardstick.RunOn(data)));
        }

        var (evening, run) = (evenings.MinBy(one => one.Seconds)!, runs.MinBy(one => one.Seconds)!);
        var (growth, dayOfData) = ((new FileInfo(record).Length - firstSize) / (double)Evenings, lastDays.Average(day => day.Length));
        Directory.Delete(scratch, recursive: true);
        foreach (var (name, one) in new[] { ("first close", first), ("evening", evening), ("run", run) })
        {
            Console.WriteLine($"{name, -14}{one.Seconds, 8:F3} s{one.PeakMegabytes, 7:F0} MB");
        }

        Console.WriteLine($"the record starts at {firstSize / 1e6:F0} MB, and grows by {growth / 1e3:F0} kB an evening");
        Console.WriteLine($"a day's prices are {dayOfData / 1e3:F0} kB of CSV");
        return Yardstick.Report(
            ("evening, in cold runs", evening.Seconds / run.Seconds, 3),
            ("growth, in days of data", growth / dayOfData, 1.5)
        );
    }

    /// <returns>The rows of each day that was left out, oldest first.</returns>
    private static List<string> CopyAllButLastDays(string market, string copy)
    {
        File.Copy(Path.Combine(market, "securities.csv"), Path.Combine(copy, "securities.csv"));
        var rows = File.ReadLines(Path.Combine(market, "prices.csv"));
        var lastDates = rows.Skip(1).Select(DateOf).Distinct().Order(StringComparer.Ordinal).TakeLast(Evenings).ToHashSet();
        File.WriteAllLines(Path.Combine(copy, "prices.csv"), rows.Where(row => !lastDates.Contains(DateOf(row))));
        return [.. rows.Where(row => lastDates.Contains(DateOf(row))).GroupBy(DateOf, (_, day) => string.Join('\n', day) + '\n')];

        static string DateOf(string row) => row[..row.IndexOf(',', StringComparison.Ordinal)];
    }
}
