using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>What to compare.</summary>
internal sealed record DiffRequest(DiffInput A, DiffInput B, MarketSource Data)
{
    /// <summary>False when the made-up market stands in, because the user gave no data.</summary>
    public bool IsDataGiven { get; init; } = true;

    public RunSettings Settings { get; init; } = new();

    /// <summary>Its parameters apply to both sides.</summary>
    public PlanSettings Load { get; init; } = new();

    public GapTolerance Tolerance { get; init; }

    public bool FindsCauses { get; init; } = true;
}

/// <summary>One side, as the user named it.</summary>
/// <param name="Reference">A methodology's file, folder or built-in name, or a saved output folder.</param>
/// <param name="Parameters">Overrides for this side alone.</param>
/// <param name="Loaded">The methodology, when it has been read already.</param>
internal sealed record DiffInput(string Reference, IReadOnlyDictionary<string, string> Parameters, LoadedMethodology? Loaded = null)
{
    /// <summary>The commit to read it from. Null for the files on disk.</summary>
    public GitRevision? Revision { get; init; }

    /// <summary>See <see cref="Language.Yaml.ReadOptions.MayRead"/>.</summary>
    public Func<string, bool>? MayRead { get; init; }

    /// <summary>What follows its name, to say which version it is.</summary>
    public string Version { get; init; } = "";
}
