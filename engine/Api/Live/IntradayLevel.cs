using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>The price return of one index in one currency, at a moment of the day.</summary>
public sealed class IntradayLevel
{
    private readonly DateOnly date;
    private readonly LiveLevel level;

    internal IntradayLevel(DateOnly date, LiveLevel level) => (this.date, this.level) = (date, level);

    /// <summary>The local time. The level covers the ticks up to it.</summary>
    public DateTime Time => date.ToDateTime(TimeOnly.MinValue).AddTicks(level.Time / TimeSpan.NanosecondsPerTick);

    /// <summary>The index's id.</summary>
    public string Index => level.Series.Index.ToString();

    /// <summary>The currency's code.</summary>
    public string Currency => level.Series.Currency;

    /// <summary>The trading session.</summary>
    public string Session => level.Session;

    /// <summary>The level, rounded as the rulebook says.</summary>
    public double Level => Decimals.Round(level.Exact, level.Series.Places);

    /// <summary>The level, unrounded.</summary>
    public double Exact => level.Exact;

    /// <summary>Where it lies in its session.</summary>
    public IntradayStatus Status => level.Status.ToPublic();
}

/// <summary>Where a level lies in its session.</summary>
public enum IntradayStatus
{
    /// <summary>The first value.</summary>
    Open,

    /// <summary>A value between the first and the last.</summary>
    Firm,

    /// <summary>The last value.</summary>
    Close,
}
