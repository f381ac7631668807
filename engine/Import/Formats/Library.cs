using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>Calls a library that reads a binary format. On a damaged file they throw whatever they happen to.</summary>
internal static class Library
{
    /// <summary>On a pool thread, so that waiting cannot block a caller's synchronisation context.</summary>
    public static T Await<T>(string path, string format, Func<Task<T>> read) =>
        Call(path, format, () => Task.Run(read).GetAwaiter().GetResult());

    public static T Call<T>(string path, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (ProblemException or OperationCanceledException))
        {
            throw new ProblemException(
                new Location(path),
                $"this {format} cannot be read: it is damaged, locked with a password, or of an unusual kind",
                "save it again without a password, or as CSV"
            );
        }
    }
}
