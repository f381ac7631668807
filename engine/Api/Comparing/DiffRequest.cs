using MethodologyEngine.Analysis.Diff;

namespace MethodologyEngine;

/// <summary>What to compare.</summary>
/// <param name="A">A methodology's file, folder or built-in name, or a saved output folder.</param>
/// <param name="Data">Null for the made-up market.</param>
internal sealed record DiffRequest(string A, string B, MarketData? Data)
{
    public RunOptions Options { get; init; } = new();

    /// <summary>Its parameters apply to both sides.</summary>
    public LoadOptions Load { get; init; } = new();

    public IReadOnlyDictionary<string, string> SetA { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, string> SetB { get; init; } = new Dictionary<string, string>();

    public GapTolerance Tolerance { get; init; }

    public bool FindsCauses { get; init; } = true;
}
