using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>What cash earns, for a Sharpe ratio: a series of the rates table, or else nothing.</summary>
internal sealed class RiskFreeRate
{
    public const int DaysInYear = 360;

    /// <summary>In calendar days. A monthly rate serves, and one that has ended does not.</summary>
    public const int OldestRate = 45;

    private readonly DatedValues? rates;

    private RiskFreeRate(string? name, DatedValues? rates) => (Name, this.rates) = (name, rates);

    /// <summary>Null when the rate is taken as zero.</summary>
    public string? Name { get; }

    /// <exception cref="ProblemException">The rates table has no such series.</exception>
    public static RiskFreeRate Of(Market market, string? name) =>
        name is null ? new(null, null)
        : market.NamedRates.TryGetValue(name, out var rates) ? new(name, rates)
        : throw new ProblemException(
            null,
            $"the risk-free rate '{name}' is not in the rates table",
            Spelling.Hint(name, market.NamedRates.Keys) ?? "add it to the rates table, or leave --risk-free out"
        );

    /// <summary>From one close to the next, at the rate that was known at the first. NaN when that is missing or stale.</summary>
    public double Earned(DateOnly from, DateOnly to) =>
        rates is null ? 0
        : rates.Latest(from) is { } rate && from.DayNumber - rate.Date.DayNumber <= OldestRate
            ? rate.Value * (to.DayNumber - from.DayNumber) / DaysInYear
        : double.NaN;
}
