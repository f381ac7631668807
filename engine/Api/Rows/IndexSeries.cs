using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>Which return a series measures.</summary>
public enum ReturnVariant
{
    /// <summary>Prices alone.</summary>
    Price,

    /// <summary>With dividends reinvested.</summary>
    Total,

    /// <summary>With dividends reinvested after tax.</summary>
    Net,

    /// <summary>A series, whose levels a formula makes from other levels.</summary>
    Derived,
}

/// <summary>The closes of one index, in one variant and currency.</summary>
public sealed class IndexSeries
{
    private readonly LevelSeries series;

    internal IndexSeries(LevelSeries series) => this.series = series;

    /// <summary>The index's id.</summary>
    public string Index => series.Index.ToString();

    /// <summary>Which return it measures.</summary>
    public ReturnVariant Variant => series.Variant.ToPublic();

    /// <summary>The currency's code.</summary>
    public string Currency => series.Currency;

    /// <summary>Whether it starts from the base value on a day other than the base date. Then only its returns are comparable.</summary>
    public bool IsRebased => series.Start == SeriesStart.Rebased;

    /// <summary>Oldest first. There is none for a day on which the index is empty.</summary>
    public IReadOnlyList<IndexClose> Closes => field ??= [.. series.Dates.Select((_, position) => new IndexClose(series, position))];

    internal LevelSeries Levels => series;
}

/// <summary>An index at the close of a day.</summary>
public sealed class IndexClose
{
    private readonly LevelSeries series;
    private readonly int position;

    internal IndexClose(LevelSeries series, int position) => (this.series, this.position) = (series, position);

    /// <summary>The day.</summary>
    public DateOnly Date => series.Dates[position];

    /// <summary>The level, rounded as the rulebook says.</summary>
    public double Level => series.Level(position);

    /// <summary>The level, unrounded.</summary>
    public double Exact => series.Exact[position];

    /// <summary>The market value over the unrounded level.</summary>
    public double Divisor => series.Divisors[position];
}
