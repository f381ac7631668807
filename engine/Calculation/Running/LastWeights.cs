using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The weights at the last close of an index that ends before the run does. That it was the last shows only later.</summary>
internal sealed class LastWeights
{
    private readonly Dictionary<(CalculatedIndex Index, DateOnly Date), List<WeightRow>> kept = [];

    /// <summary>Call it while the portfolio is as it closed yesterday.</summary>
    public void KeepIfEnding(IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        var mayBeRenamed = today.Covers(index.Eras[^1].FirstDay);
        if (today.IsAfterStart && (mayBeRenamed || (index.ChangedToday && LosesEveryHolding(index, calculated))))
        {
            var yesterday = today.View.Calendar[today.PreviousClose.Last];
            kept[(calculated, yesterday)] = RowsOf(calculated, yesterday, today.View.Market);
        }
    }

    /// <summary>An index that the run left behind, as when an edition drops it, still has the holdings of its last close.</summary>
    public IEnumerable<WeightRow> Of(CalculatedIndex calculated, LevelSeries levels, Market market)
    {
        var date = levels.Dates[^1];
        var rows = kept.GetValueOrDefault((calculated, date)) ?? RowsOf(calculated, date, market);
        return rows.Select(row => row with { Index = levels.Index });
    }

    private static bool LosesEveryHolding(IndexRun index, CalculatedIndex calculated) =>
        calculated.Portfolio.Holdings is [_, ..] holdings && !holdings.Exists(holding => index.IsMemberOf(calculated, holding.Security));

    private static List<WeightRow> RowsOf(CalculatedIndex calculated, DateOnly date, Market market) =>
        calculated.Portfolio.Holdings.ConvertAll(holding => DayRecorder.WeightOf(holding, calculated, date, market));
}
