using System.Text;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli;

/// <summary>
/// Ends the program with a message when memory runs out, on any thread. Clearing up needs memory too, so some is held back
/// for it. Another thread may take that first, so the message is made beforehand and printing it takes no memory.
/// </summary>
internal sealed class MemoryGuard(Action<byte[]> writeOutput, Action<byte[]> writeError, bool asJson)
{
    private const int ReserveBytes = 2 << 20;

    private const string Hint =
        "no file is left half written. Allow more memory, or ask for less: fewer days with --from and --to, "
        + "fewer indices with --index, --no-report, or no --daily-weights";

    private readonly byte[] text = Encoding.UTF8.GetBytes($"error: {MemoryShortage.Message}\n  hint: {Hint}\n");

    private readonly byte[] json = Encoding.UTF8.GetBytes(
        $$"""
        {
          "errors": [
            {
              "message": "{{MemoryShortage.Message}}",
              "hint": "{{Hint}}",
              "file": null,
              "line": null,
              "column": null
            }
          ],
          "warnings": []
        }

        """
    );

    private byte[]? reserve;
    private volatile bool hasRunOut;
    private bool isReportBegun;
    private volatile bool isReported;

    public bool HasRunOut => hasRunOut;

    /// <returns>The exit status.</returns>
    public int Run(Func<int> work)
    {
        try
        {
            reserve = GC.AllocateUninitializedArray<byte>(ReserveBytes);
            var status = work();
            GC.KeepAlive(reserve);
            return hasRunOut ? Report() : status;
        }
        // A filter runs before the work's own `finally` blocks, so those that remove half-written files have the reserve.
        catch (Exception thrown) when (Notice(thrown))
        {
            return Report();
        }
    }

    /// <summary>Frees the reserve, as the exception ends the program whatever it is.</summary>
    /// <returns>Whether memory has run out.</returns>
    public bool Notice(Exception? thrown)
    {
        reserve = null;
        try
        {
            if (MemoryShortage.Caused(thrown))
            {
                hasRunOut = true;
            }
        }
        catch (OutOfMemoryException)
        {
            hasRunOut = true;
        }

        return hasRunOut;
    }

    /// <summary>Prints the message, once. No caller returns before it is printed.</summary>
    /// <returns>The exit status.</returns>
    public int Report()
    {
        if (!Interlocked.Exchange(ref isReportBegun, true))
        {
            try
            {
                writeError(text);
                if (asJson)
                {
                    writeOutput(json);
                }
            }
            finally
            {
                isReported = true;
            }
        }

        // Waiting for a lock would take memory.
        while (!isReported)
        {
            Thread.Yield();
        }

        return ExitStatus.BadInput;
    }
}
