using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine;

/// <summary>How far a published level can be relied on.</summary>
public enum ClosingStatus
{
    /// <summary>As it was first published.</summary>
    Firm,

    /// <summary>Too much of the weight had no price that day.</summary>
    Indicative,

    /// <summary>It has taken the place of an earlier figure.</summary>
    Restated,
}

/// <summary>A closing level in a record.</summary>
public sealed class RecordedLevel
{
    private readonly SeriesKey series;
    private readonly KeptLevel level;

    internal RecordedLevel(SeriesKey series, KeptLevel level) => (this.series, this.level) = (series, level);

    /// <summary>The day.</summary>
    public DateOnly Date => level.Date;

    /// <summary>The index's id.</summary>
    public string Index => series.Index;

    /// <summary>Which return it measures.</summary>
    public ReturnVariant Variant => series.Variant.ToPublic();

    /// <summary>The currency's code.</summary>
    public string Currency => series.Currency;

    /// <summary>The level, rounded as the rulebook says.</summary>
    public double Level => level.Level;

    /// <summary>The level, unrounded.</summary>
    public double Exact => level.Exact;

    /// <summary>How far it can be relied on.</summary>
    public ClosingStatus Status =>
        level.Status switch
        {
            LevelStatus.Indicative => ClosingStatus.Indicative,
            LevelStatus.Restated => ClosingStatus.Restated,
            _ => ClosingStatus.Firm,
        };
}
