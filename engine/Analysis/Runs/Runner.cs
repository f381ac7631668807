using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>Reads the market that a run or a review needs, and calculates it.</summary>
internal static class Runner
{
    public static CompletedRun Run(
        LoadedMethodology methodology,
        MarketSource data,
        RunSettings settings,
        StatisticsSettings statistics,
        Presentation presentation
    )
    {
        var (plan, cancellation) = (methodology.Plan, settings.Cancellation);
        var needsTradedValue = settings.Attribution || statistics.FundSize is not null;
        var market = needsTradedValue ? data.ForReport(plan, cancellation) : data.For([plan], cancellation);

        // A rate that will be refused is refused before the wait.
        RiskFreeRate.Of(market, statistics.RiskFree);

        // With a store for every day's weights, the result needs only those of the usual days.
        var result = Calculator.Run(plan, market, settings.WeightStore is null ? settings : settings with { DailyWeights = false });
        return new(methodology, market, settings with { WeightStore = null }, result)
        {
            Weights = settings.WeightStore ?? result.Weights,
            Statistics = statistics,
            Presentation = presentation,
        };
    }

    public static CompletedRun Review(
        LoadedMethodology methodology,
        MarketSource data,
        RunSettings settings,
        DateOnly first,
        DateOnly last,
        bool withNotice = false
    )
    {
        var market = data.For([methodology.Plan], settings.Cancellation);
        var result = Calculator.Review(methodology.Plan, market, settings, first, last);
        return new(methodology, market, settings, result) { ReviewDates = (first, last), HasNotice = withNotice };
    }
}
