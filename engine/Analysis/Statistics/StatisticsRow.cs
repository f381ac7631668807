using MethodologyEngine.Model;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>One index's price variant, in its own currency. A figure that is not known is NaN.</summary>
/// <param name="Index">Null when a whole variant of a sweep failed.</param>
/// <param name="Error">Why there are no figures.</param>
internal sealed record StatisticsRow(IndexId? Index, string? Error = null)
{
    public DateOnly? From { get; init; }

    public DateOnly? To { get; init; }

    /// <summary>The days between those on which it has no level, in words.</summary>
    public string EmptyPeriods { get; init; } = "";

    /// <summary>Its days, in words. Two rows can be compared only when these are the same.</summary>
    public string Period => $"{From?.Iso()} to {To?.Iso()}" + (EmptyPeriods.Length == 0 ? "" : $" (empty from {EmptyPeriods})");

    public int Places { get; init; }

    public double LastLevel { get; init; } = double.NaN;

    public double Return { get; init; } = double.NaN;

    public double YearlyReturn { get; init; } = double.NaN;

    public double Volatility { get; init; } = double.NaN;

    public double Drawdown { get; init; } = double.NaN;

    public double Turnover { get; init; } = double.NaN;

    public int? Members { get; init; }

    /// <summary>The weight of the ten largest members.</summary>
    public double Concentration { get; init; } = double.NaN;

    /// <summary>Of the slowest holding.</summary>
    public double DaysToTrade { get; init; } = double.NaN;

    public double Overlap { get; init; } = double.NaN;

    public double TrackingError { get; init; } = double.NaN;
}
