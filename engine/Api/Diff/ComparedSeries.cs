using MethodologyEngine.Analysis.Diff;

namespace MethodologyEngine;

/// <summary>One series, on the days that both sides have it.</summary>
public sealed class ComparedSeries
{
    private readonly SeriesGap gap;

    internal ComparedSeries(SeriesGap gap) => this.gap = gap;

    /// <summary>The index's id.</summary>
    public string Index => gap.Index.ToString();

    /// <summary>Which return it measures.</summary>
    public ReturnVariant Variant => gap.Variant.ToPublic();

    /// <summary>The currency's code.</summary>
    public string Currency => gap.Currency;

    /// <summary>Whether some gap exceeds the tolerance, or only one side has a level on some day.</summary>
    public bool Differs => gap.Differs;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<DateOnly> Dates => gap.Dates.AsReadOnly();

    /// <summary>A's level on each of those days.</summary>
    public IReadOnlyList<double> A => gap.A.AsReadOnly();

    /// <summary>B's level, scaled to start from A's when the two runs start on different days.</summary>
    public IReadOnlyList<double> B => gap.B.AsReadOnly();

    /// <summary>Of B against A, a year. Null for fewer than three days.</summary>
    public double? TrackingError => gap.TrackingError.OrNull();
}
