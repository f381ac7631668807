using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import;

/// <summary>What a caller wants from the data.</summary>
internal sealed record DataRequest
{
    /// <summary>
    /// The columns of prices to load, or null for all. One that the data lacks is absent. `close` and `currency` are always loaded.
    /// </summary>
    public IReadOnlyDictionary<string, FieldType>? PriceColumns { get; init; }

    /// <summary>Whether to load `volume` though no rule reads it: it shows which days had a trade.</summary>
    public bool NeedsVolume { get; init; }

    public CancellationToken Cancellation { get; init; }
}
