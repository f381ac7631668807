using System.Diagnostics;

namespace Engine.Benchmarks;

/// <summary>One whole process, from its start to its exit, with all that it prints read.</summary>
internal sealed record Measurement(double Seconds, double PeakMegabytes, long OutputLines)
{
    /// <summary>The fastest of several, since others' work on the machine only ever adds time.</summary>
    public static Measurement Best(int runs, string program, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Of(program, arguments)).MinBy(run => run.Seconds)!;

    public static Measurement Of(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var (errors, lines) = (process.StandardError.ReadToEndAsync(), Task.Run(() => CountLines(process.StandardOutput.BaseStream)));
        var peak = 0L;
        do
        {
            peak = Math.Max(peak, PeakOf(process));
        } while (!process.WaitForExit(10));

        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new(seconds, peak / 1e6, lines.Result)
            : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}:\n{errors.Result}");
    }

    // The system forgets a process's peak when it exits, so it is asked while the process lives.
    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private static long CountLines(Stream output)
    {
        var (buffer, lines) = (new byte[1 << 16], 0L);
        for (int count; (count = output.Read(buffer)) > 0; )
        {
            lines += buffer.AsSpan(0, count).Count((byte)'\n');
        }

        return lines;
    }
}
