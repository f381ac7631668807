using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>Words the failures of the libraries that read binary formats. On a damaged file they may throw any exception.</summary>
internal static class BinaryFormat
{
    /// <param name="format">What messages call the file, such as "workbook".</param>
    public static T Read<T>(string path, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DllNotFoundException)
        {
            throw new ProblemException(
                new Location(path),
                $"a {format} cannot be read on this system: the native library for it does not load",
                "save the table as CSV"
            );
        }
        catch (Exception fault) when (fault is not (ProblemException or OperationCanceledException) && !MemoryShortage.Caused(fault))
        {
            throw new ProblemException(
                new Location(path),
                $"this {format} cannot be read: it is damaged, locked with a password, or of an unusual kind",
                "save it again without a password, or as CSV"
            );
        }
    }
}
