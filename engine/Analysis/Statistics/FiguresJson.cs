using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>The factsheets' figures as `run --json` prints them: unrounded, as fractions, and null where unknown.</summary>
internal static class FiguresJson
{
    public static List<JsonMap> Of(RunFigures run) => run.Indices.ConvertAll(index => Of(run.Of(index)));

    private static JsonMap Of(IndexFigures figures)
    {
        var index = figures.Index;
        var weights = index.Members.Select(member => member.Weight).ToList();
        var isHeld = weights.Count > 0;
        return new()
        {
            ["index"] = index.Id,
            ["name"] = index.Summary.Name,
            ["currency"] = index.Price.Currency,
            ["from"] = index.From,
            ["to"] = index.To,
            ["level"] = index.Price.Level(index.Price.Dates.Length - 1),
            ["return"] = index.Return,
            ["yearly_return"] = index.YearlyReturn,
            ["volatility"] = index.Volatility,
            ["drawdown"] = index.Drawdown.Depth,
            ["turnover"] = isHeld ? index.Turnover : null,
            ["latest_review"] = figures.LatestReview,
            ["next_review"] = figures.NextReview,
            ["risk_free"] = figures.RiskFree.Name,
            ["variants"] = index.Series.Select(series => Variant(series, figures)).ToList(),
            ["members"] = isHeld ? weights.Count : null,
            ["effective_number"] = isHeld ? Holdings.EffectiveCount(weights) : null,
            ["largest_weight"] = isHeld ? weights[0] : null,
            ["ten_largest"] = isHeld ? Holdings.WeightOfLargest(weights, 10) : null,
            ["market_value"] = MarketValue(figures.Characteristics),
            ["dividend_yield"] = figures.Characteristics?.Yield,
            ["grouped_by"] = figures.Groups?.Column,
            ["groups"] = (figures.Groups?.Groups ?? []).Select(group => new JsonMap
            {
                ["group"] = group.Name,
                ["members"] = group.Members,
                ["weight"] = group.Weight,
                ["benchmark_weight"] = group.Benchmark,
            }),
            ["contributions"] = isHeld && figures.Run.HasReport ? Contributions(figures) : null,
            ["return_without_caps"] = index.Summary.UncappedGrowth - 1,
            ["days_to_trade"] = isHeld ? DaysToTrade(figures) : null,
            ["measures"] = index.IsSeries ? JsonMap.Of(figures.LatestMeasures) : null,
            ["benchmark"] = Benchmark(figures),
        };
    }

    private static JsonMap Variant(LevelSeries series, IndexFigures figures) =>
        new()
        {
            ["variant"] = RunTables.Word(series.Variant),
            ["currency"] = series.Currency,
            ["periods"] = Periods(figures.Over(series)),
            ["years"] = Years(series.Dates, series.Exact),
        };

    private static JsonMap? Benchmark(IndexFigures figures)
    {
        if (figures.Benchmark is not { } benchmark)
        {
            return null;
        }

        var (dates, ours, theirs) = figures.Shared;
        return new()
        {
            ["index"] = benchmark.Id,
            ["variant"] = RunTables.Word(benchmark.Variant),
            ["currency"] = benchmark.Currency,
            ["from"] = figures.IsCompared ? dates[0] : null,
            ["to"] = figures.IsCompared ? dates[^1] : null,
            ["return"] = figures.IsCompared ? Performance.Return(theirs) : null,
            ["return_above"] = figures.IsCompared ? Performance.Return(ours) - Performance.Return(theirs) : null,
            ["tracking_error"] = benchmark.TrackingError(figures.Index),
            ["overlap"] = benchmark.Overlap(figures.Index),
            ["periods"] = Periods(figures.OfBenchmark()),
            ["years"] = Years(dates, theirs),
            ["market_value"] = MarketValue(figures.BenchmarkCharacteristics),
            ["dividend_yield"] = figures.BenchmarkCharacteristics?.Yield,
        };
    }

    private static JsonMap Periods(List<PeriodFigures> periods) =>
        JsonMap.Of(
            periods.Select(figures =>
                KeyValuePair.Create(
                    figures.Period.Key,
                    new JsonMap
                    {
                        ["from"] = figures.From,
                        ["annualised"] = figures.Period.IsAnnualised,
                        ["return"] = figures.Return,
                        ["volatility"] = figures.Volatility,
                        ["sharpe"] = figures.Sharpe,
                    }
                )
            )
        );

    private static List<JsonMap> Years(DateOnly[] dates, double[] levels) =>
        Performance
            .ByYear(dates, levels)
            .ConvertAll(year => new JsonMap
            {
                ["year"] = year.Year,
                ["from"] = year.From,
                ["to"] = year.To,
                ["return"] = year.Return,
            });

    private static ResultTable<(int Security, double Return)> Contributions(IndexFigures figures) =>
        ResultTable
            .Of("contributions", figures.Index.Summary.Contributions.OrderByDescending(part => part.Return).ToList())
            .Text("symbol", part => figures.Facts.Symbol(part.Security))
            .Number("return", part => part.Return);

    private static JsonMap? MarketValue(Characteristics? values) =>
        values is null
            ? null
            : new()
            {
                ["total"] = values.Total,
                ["mean"] = values.Mean,
                ["median"] = values.Median,
                ["largest"] = values.Largest,
                ["smallest"] = values.Smallest,
            };

    // Without a report or a fund size, the traded values are not read.
    private static double? DaysToTrade(IndexFigures figures) =>
        figures.Run.HasReport || figures.Run.Statistics.FundSize is not null
            ? figures.Facts.MostDaysToTrade(figures.Index.Members, figures.FundSize, figures.Index.Price.Currency)
            : null;
}
