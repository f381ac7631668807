using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import;

/// <summary>What a caller wants from the data.</summary>
internal sealed record DataRequest
{
    /// <summary>The columns of prices to load, or null for all. One that the data lacks is absent; `close` is always loaded.</summary>
    public IReadOnlyDictionary<string, FieldType>? PriceColumns { get; init; }

    public CancellationToken Cancellation { get; init; }
}
