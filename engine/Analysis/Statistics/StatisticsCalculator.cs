using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>Reduces a run to a row for each index, with the figures that a report has. Any thread may use it.</summary>
internal sealed class StatisticsCalculator
{
    private const int Largest = 10;
    private readonly LoadedMethodology methodology;
    private readonly Market market;
    private readonly double? fundSize;
    private readonly Benchmark? benchmark;

    /// <param name="baseRun">The run in which the benchmark is looked for. It is asked for only when there is one.</param>
    public StatisticsCalculator(
        LoadedMethodology methodology,
        Market market,
        StatisticsSettings settings,
        Func<CompletedRun> baseRun,
        CancellationToken cancellation
    )
    {
        (this.methodology, this.market, fundSize) = (methodology, market, settings.FundSize);
        if (fundSize is not null && !market.Prices.Columns.ContainsKey(Capacity.Column))
        {
            throw new ProblemException(
                null,
                $"--fund-size needs the column '{Capacity.Column}' in prices",
                "add the money traded each day, or leave --fund-size out"
            );
        }

        if (settings.Benchmark is { } id)
        {
            var run = baseRun();
            benchmark = Benchmarks.Named(id, run, IndexPerformance.ContinuousOf(run.Result, methodology.Source.Editions), cancellation);
        }
    }

    public IEnumerable<StatisticsRow> RowsOf(RunResult result) => IndexPerformance.AllOf(result, methodology.Source.Editions).Select(RowOf);

    private StatisticsRow RowOf(IndexPerformance index)
    {
        return new StatisticsRow(index.Id)
        {
            From = index.From,
            To = index.To,
            EmptyPeriods = string.Join(", ", index.EmptyPeriods.Select(empty => $"{empty.From.Iso()} to {empty.To.Iso()}")),
            Places = index.Price.Places,
            LastLevel = index.Price.Exact[^1],
            Return = index.Return,
            YearlyReturn = index.YearlyReturn,
            Volatility = index.Volatility,
            Drawdown = index.Drawdown.Depth,
            Turnover = index.Turnover,
            Members = index.IsSeries ? null : index.Members.Count,
            Concentration = index.IsSeries ? double.NaN : Holdings.WeightOfLargest(index.Members.Select(member => member.Weight), Largest),
            DaysToTrade = fundSize is { } size && index.Members.Count > 0 ? DaysToTrade(index, size) : double.NaN,
            Overlap = benchmark?.Overlap(index) ?? double.NaN,
            TrackingError = benchmark?.TrackingError(index) ?? double.NaN,
        };
    }

    private double DaysToTrade(IndexPerformance index, double size) =>
        new SecurityFacts(market, index.Members[0].Date).MostDaysToTrade(index.Members, size, index.Price.Currency);
}
