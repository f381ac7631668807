using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication;

/// <summary>Something that now differs from what a published day used.</summary>
/// <param name="Date">The first day that it bears on.</param>
/// <param name="Table">A table of the data, "rules" or "calculation".</param>
/// <param name="Subject">The symbol, currency pair, index or rule. Empty when it is about the whole day.</param>
/// <param name="Used">Null when there was nothing.</param>
/// <param name="Now">Null when there is nothing.</param>
internal sealed record Correction(DateOnly Date, string Table, string Subject, string Column, string? Used, string? Now)
{
    /// <summary>The first day that is calculated with the new figure. Null when none is, until a restatement.</summary>
    public DateOnly? CountsFrom { get; init; }

    /// <summary>It shows in no level: a small difference in the calculation, or an edit of the rules that was taken back.</summary>
    public bool IsNegligible { get; init; }

    public Location? At { get; init; }
}
