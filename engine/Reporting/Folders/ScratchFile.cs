using Microsoft.Win32.SafeHandles;

namespace MethodologyEngine.Reporting.Folders;

/// <summary>
/// A working file that the system removes when it is closed, even if the process is killed. It is made when first written,
/// near the output: the folder for temporary files is often small, or held in memory.
/// </summary>
/// <param name="output">The output folder. Null when none is written.</param>
internal sealed class ScratchFile(string? output) : IDisposable
{
    private SafeFileHandle? handle;

    public void Write(ReadOnlySpan<byte> bytes, long offset)
    {
        try
        {
            RandomAccess.Write(handle ??= Create(), bytes, offset);
        }
        catch (Exception failure) when (OutputFolder.IsDiskFailure(failure))
        {
            throw OutputFolder.CannotWrite(output ?? Path.GetTempPath(), failure);
        }
    }

    /// <summary>Fills the bytes with some that were written. Several threads may read at once.</summary>
    public void Read(Span<byte> bytes, long offset)
    {
        for (int done = 0, count; done < bytes.Length; done += count)
        {
            count = RandomAccess.Read(handle!, bytes[done..], offset + done);
            if (count == 0)
            {
                throw new EndOfStreamException();
            }
        }
    }

    public void Dispose() => handle?.Dispose();

    private static SafeFileHandle CreateIn(string folder)
    {
        var path = Path.Join(folder, $".methodology-{Path.GetRandomFileName()}");
        var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    private SafeFileHandle Create()
    {
        if (output is null)
        {
            return CreateIn(Path.GetTempPath());
        }

        try
        {
            return CreateIn(OutputFolder.NearestParentOf(output));
        }
        catch (Exception failure) when (OutputFolder.IsDiskFailure(failure) && Directory.Exists(output))
        {
            // A mounted volume may be the one place that can be written.
            return CreateIn(output);
        }
    }
}
