using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Studio.Server;

/// <summary>Which of an index's series is shown, and which others it is calculated in.</summary>
/// <param name="Currencies">Those of the variant that is shown.</param>
internal sealed record SeriesChoice(
    ReturnVariant Variant,
    string Currency,
    IReadOnlyList<Choice> Variants,
    IReadOnlyList<string> Currencies
)
{
    public static SeriesChoice Of(IndexPerformance index, LevelSeries shown) =>
        new(
            VariantOf(shown),
            shown.Currency,
            [
                .. index
                    .Series.Select(VariantOf)
                    .Distinct()
                    .Select(variant => new Choice(variant.ToString().ToLowerInvariant(), InWords(variant))),
            ],
            [.. index.Series.Where(series => series.Variant == shown.Variant).Select(series => series.Currency)]
        );

    /// <summary>The index with one series alone, so that its statistics are of that.</summary>
    public static IndexPerformance Nearest(IndexPerformance index, ReturnVariant? variant, string? currency)
    {
        var ofVariant = index.Series.ToLookup(VariantOf);
        var alike = ofVariant[variant is { } asked && ofVariant.Contains(asked) ? asked : VariantOf(index.Price)];
        return index.Only(alike.MaxBy(series => (series.Currency == currency, series.Currency == index.Price.Currency))!);
    }

    /// <summary>The same, or null unless it has that very variant and currency.</summary>
    public static IndexPerformance? Like(IndexPerformance? index, LevelSeries other) =>
        index?.Series.FirstOrDefault(series => series.Variant == other.Variant && series.Currency == other.Currency) is { } same
            ? index.Only(same)
            : null;

    public static ReturnVariant VariantOf(LevelSeries series) => Enum.Parse<ReturnVariant>(series.Variant.ToString());

    public static string InWords(ReturnVariant variant) =>
        variant switch
        {
            ReturnVariant.Price => "Price return",
            ReturnVariant.Total => "Total return",
            ReturnVariant.Net => "Net total return",
            _ => "Level",
        };
}
