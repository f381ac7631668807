using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;

namespace MethodologyEngine;

/// <summary>The figures of one index's price return, in its own currency. Shares of a whole are fractions.</summary>
public sealed class IndexStatistics
{
    private readonly StatisticsRow row;

    internal IndexStatistics(StatisticsRow row) => this.row = row;

    /// <summary>The index's id.</summary>
    public string Index => row.Index!.ToString();

    /// <summary>Its first day with a level.</summary>
    public DateOnly From => row.From!.Value;

    /// <summary>Its last day with a level.</summary>
    public DateOnly To => row.To!.Value;

    /// <summary>The last close, rounded as the rulebook says.</summary>
    public double LastLevel => Decimals.Round(row.LastLevel, row.Places);

    /// <summary>The return over the whole period.</summary>
    public double Return => row.Return;

    /// <summary>The compound return a year. Null for less than a year.</summary>
    public double? YearlyReturn => row.YearlyReturn.OrNull();

    /// <summary>The deviation of daily returns, scaled to a year. Null for fewer than three closes.</summary>
    public double? Volatility => row.Volatility.OrNull();

    /// <summary>The deepest fall from an earlier close: 0 or less.</summary>
    public double Drawdown => row.Drawdown;

    /// <summary>The share that is replaced in a year, one way. A shorter period counts as a year. NaN for a series.</summary>
    public double Turnover => row.Turnover;

    /// <summary>How many members it has at its last close. A series has none.</summary>
    public int Members => row.Members ?? 0;

    /// <summary>The weight of the ten largest members. NaN for a series.</summary>
    public double Concentration => row.Concentration;

    /// <summary>For the slowest holding. Null without a fund size, or when a member does not trade.</summary>
    public double? DaysToTrade => row.DaysToTrade.OrNull();

    /// <summary>The weight shared with the benchmark. Null without a benchmark that has weights.</summary>
    public double? Overlap => row.Overlap.OrNull();

    /// <summary>Against the benchmark, a year. Null without a benchmark that has daily levels.</summary>
    public double? TrackingError => row.TrackingError.OrNull();
}
