using System.Globalization;

namespace Engine.Benchmarks;

/// <summary>A process to be timed.</summary>
internal sealed record Job(string Name, string Program, string[] Arguments)
{
    /// <summary>Runs the jobs turn about, so that a slow spell of the machine falls on all alike. Prints each one's best.</summary>
    /// <param name="round">A job that is listed twice has two turns in each round.</param>
    public static Dictionary<Job, Measurement> BestOf(int rounds, params Job[] round)
    {
        var best = Enumerable
            .Range(0, rounds)
            .SelectMany(_ => round)
            .GroupBy(job => job, job => Measurement.Of(job.Program, job.Arguments))
            .ToDictionary(turns => turns.Key, turns => turns.MinBy(run => run.Seconds)!);
        foreach (var (job, run) in best)
        {
            Console.WriteLine($"{job.Name, -36}{run.Seconds, 8:F3} s{run.PeakMegabytes, 7:F0} MB");
        }

        return best;
    }

    /// <summary>Whether the levels that this run last wrote end on what each peer prints.</summary>
    public bool EndsOnLevelOf(params Job[] peers)
    {
        var lines = File.ReadLines(Path.Combine(Arguments[Array.IndexOf(Arguments, "--out") + 1], "levels.csv"));
        var ours = Number(lines.Last().Split(',')[Array.IndexOf(lines.First().Split(','), "exact")]);
        var allAgree = true;
        foreach (var peer in peers)
        {
            // A peer prints six places.
            var theirs = Number(Yardstick.Output(peer.Program, peer.Arguments));
            var agrees = Math.Abs(theirs - ours) < 1e-6;
            Console.WriteLine($"last level {ours:F6}, and by {peer.Name} {theirs:F6}{(agrees ? "" : "   DIFFERENT")}");
            allAgree &= agrees;
        }

        return allAgree;

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }
}
