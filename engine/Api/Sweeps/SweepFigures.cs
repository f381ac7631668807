using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine;

/// <summary>Reduces a variant's run to its rows, with the figures that a report has. Any thread may use it.</summary>
internal sealed class SweepFigures
{
    private const int Largest = 10;
    private readonly Methodology methodology;
    private readonly Market market;
    private readonly double? fundSize;
    private readonly Benchmark? benchmark;

    public SweepFigures(Methodology methodology, Market market, RunOptions options, RunSettings settings)
    {
        (this.methodology, this.market, fundSize) = (methodology, market, options.FundSize);
        if (fundSize is not null && !market.Prices.Columns.ContainsKey(Capacity.Column))
        {
            throw new ProblemException(
                null,
                $"--fund-size needs the column '{Capacity.Column}' in prices",
                "add the money traded each day, or leave --fund-size out"
            );
        }

        if (options.Benchmark is { } id)
        {
            // One yardstick for all: the methodology with nothing varied.
            var unvaried = new Results(
                methodology,
                market,
                options with
                {
                    Progress = null,
                },
                null,
                Calculator.Run(methodology.Plan, market, settings)
            );
            benchmark = Benchmarks.Named(
                id,
                unvaried,
                ReportedIndex.AllOf(unvaried.Result, methodology.Source.Editions),
                settings.Cancellation
            );
        }
    }

    public IEnumerable<SweepRow> RowsOf(RunResult result) => ReportedIndex.AllOf(result, methodology.Source.Editions).Select(RowOf);

    private SweepRow RowOf(ReportedIndex index)
    {
        return new SweepRow(index.Id)
        {
            From = index.From,
            To = index.To,
            Places = index.Price.Places,
            LastLevel = index.Price.Exact[^1],
            Return = index.Return,
            YearlyReturn = index.YearlyReturn,
            Volatility = index.Volatility,
            Drawdown = index.Drawdown.Depth,
            Turnover = index.Turnover,
            Members = index.Members.Count,
            Concentration = Holdings.WeightOfLargest(index.Members.Select(member => member.Weight), Largest),
            DaysToTrade = fundSize is { } size && index.Members.Count > 0 ? DaysToTrade(index, size) : double.NaN,
            Overlap = benchmark?.Overlap(index) ?? double.NaN,
            TrackingError = benchmark?.TrackingError(index) ?? double.NaN,
        };
    }

    private double DaysToTrade(ReportedIndex index, double size)
    {
        var facts = new SecurityFacts(market, index.Members[0].Date);
        var days = index.Members.Select(member => facts.DaysToTrade(member, size, index.Price.Currency)).ToList();
        return days.TrueForAll(double.IsFinite) ? days.Max() : double.NaN;
    }
}
