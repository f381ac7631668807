using System.Text;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli;

/// <summary>
/// Ends the program with a message when memory runs out, on any thread. Clearing up and printing need memory too, so some
/// is held back for them, and the message is made beforehand.
/// </summary>
internal sealed class MemoryGuard(Stream output, Stream error, bool asJson)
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

    private readonly Lock reporting = new();
    private byte[]? reserve;
    private volatile bool hasRunOut;
    private bool isReported;

    /// <returns>The exit status.</returns>
    public int Run(Func<int> work)
    {
        try
        {
            // A first write sets the console up, which takes memory that may not be there later.
            error.Write([]);
            output.Write([]);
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
        return hasRunOut |= MemoryShortage.Caused(thrown);
    }

    /// <summary>Prints the message, once.</summary>
    /// <returns>The exit status.</returns>
    public int Report()
    {
        lock (reporting)
        {
            try
            {
                if (!isReported)
                {
                    isReported = true;
                    error.Write(text);
                    output.Write(asJson ? json : []);
                }
            }
            catch (Exception failure) when (failure is IOException || MemoryShortage.Caused(failure))
            {
                // Nothing can be printed, so the exit status must tell it all.
            }
        }

        return ExitStatus.BadInput;
    }
}
