using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>
/// Keeps one run's daily weights on disk, in place of memory. Give it as <see cref="RunOptions.DailyWeightsFile"/>, and
/// dispose of it when the results have been read or written. It leaves nothing behind.
/// </summary>
public sealed class DailyWeightsFile : IDisposable
{
    private readonly WeightsOnDisk store;
    private bool isTaken;

    /// <summary>Makes no file until a run has rows for it.</summary>
    /// <param name="outputFolder">The file lies beside this folder. Without it, in the system's temporary folder.</param>
    public DailyWeightsFile(string? outputFolder = null) => store = new(outputFolder);

    /// <summary>Gives the room on the disk back.</summary>
    public void Dispose() => store.Dispose();

    internal IWeightStore Take() =>
        Interlocked.Exchange(ref isTaken, true)
            ? throw new InvalidOperationException("A DailyWeightsFile serves one run. Make a new one for the next.")
            : store;
}
