using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Runs;

namespace MethodologyEngine;

/// <summary>How two sides, A and B, are compared.</summary>
public sealed record DiffOptions
{
    /// <summary>What to calculate on both sides. A saved run's own options fill in what is left out.</summary>
    public RunOptions Run { get; init; } = new();

    /// <summary>Parameters for both sides, and whether their scripts may run.</summary>
    public LoadOptions Load { get; init; } = new();

    /// <summary>Parameters for A alone.</summary>
    public IReadOnlyDictionary<string, string> ParametersA { get; init; } = new Dictionary<string, string>();

    /// <summary>Parameters for B alone.</summary>
    public IReadOnlyDictionary<string, string> ParametersB { get; init; } = new Dictionary<string, string>();

    /// <summary>The gap that counts as none: index points of a level, and percentage points of a weight.</summary>
    public double Tolerance { get; init; }

    /// <summary>Takes <see cref="Tolerance"/> as a percentage of a level, in place of index points.</summary>
    public bool ToleranceIsPercent { get; init; }

    /// <summary>Applies each differing rule to A alone, to see what it causes. That takes a run for each. On by default.</summary>
    public bool FindCauses { get; init; } = true;

    /// <summary>A word or two after A's name, such as "saved", to tell two versions of one loaded methodology apart.</summary>
    public string? VersionA { get; init; }

    /// <summary>The same for B.</summary>
    public string? VersionB { get; init; }

    /// <summary>Keeps the reading of a revision to some folders.</summary>
    internal Func<string, bool>? MayRead { get; init; }

    internal DiffRequest ToRequest(DiffInput a, DiffInput b, MarketData? market, CancellationToken cancellation) =>
        new(a, b, (market ?? MarketData.MadeUp()).Source)
        {
            IsDataGiven = market is not null,
            Settings = Run.ToSettings(cancellation),
            Load = Load.ToSettings(),
            Tolerance = new GapTolerance(Tolerances.Checked(Tolerance), ToleranceIsPercent),
            FindsCauses = FindCauses,
        };
}
