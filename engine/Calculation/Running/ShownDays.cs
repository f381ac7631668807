using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Cuts from a result the days that were only calculated: a warm-up, and an index's days before its base date.</summary>
/// <param name="firstLevels">See <see cref="RunDates.FirstLevels"/>.</param>
internal sealed class ShownDays(Market market, RunPeriod period, IReadOnlyDictionary<string, int> firstLevels, string currency)
{
    public RunResult Cut(RunResult result)
    {
        if (period.FirstShown == period.Start && firstLevels.Count == 0)
        {
            return result;
        }

        var series = result.Levels.Select(Cut).OfType<CutSeries>().ToList();
        var scales = series
            .Where(cut => cut.Series.Variant == Variant.Price && cut.Series.Currency == currency)
            .ToDictionary(cut => cut.Series.Index, cut => cut.Scale);
        return result with
        {
            From = market.Calendar[period.FirstShown],
            WarmedUpFrom = period.FirstShown > period.Start ? result.From : null,
            Levels = [.. series.Select(cut => cut.Series)],
            Reviews = [.. result.Reviews.Where(row => IsShown(row.Index, row.Date))],
            Changes = [.. result.Changes.Where(row => IsShown(row.Index, row.Date))],
            Reserves = Cut(result.Reserves),
            Adjustments =
            [
                .. result
                    .Adjustments.Where(row => IsShown(row.Index, row.Date))
                    .Select(row => Scaled(row, scales.GetValueOrDefault(row.Index, 1))),
            ],
            Weights = [.. result.Weights.Where(row => IsShown(row.Index, row.Date))],
            Decisions = [.. result.Decisions.Where(row => IsShown(row.Index, row.Date))],
            Figures = [.. result.Figures.Where(row => IsShown(row.Index, row.Date))],
            Alerts = [.. result.Alerts.Where(row => IsShown(row.Index, row.Date))],
            Traces = Cut(result.Traces),
            LastDay = [.. result.LastDay.Where(trace => IsShown(trace.Index, trace.Date))],
            Indices =
            [
                .. result
                    .Indices.Where(index => period.FirstShown > period.LastClosed || series.Exists(cut => cut.Series.Index == index.Id))
                    .Select(index => index with { Turnover = [.. index.Turnover.Where(day => day.Date > FirstDateOf(index.Id))] }),
            ],
        };
    }

    private static AdjustmentRow Scaled(AdjustmentRow row, double scale) =>
        row with
        {
            DivisorBefore = row.DivisorBefore / scale,
            DivisorAfter = row.DivisorAfter / scale,
        };

    private DateOnly FirstDateOf(IndexId index) =>
        market.Calendar[Math.Max(period.FirstShown, firstLevels.GetValueOrDefault(index.Declaration))];

    private bool IsShown(IndexId index, DateOnly date) => date >= FirstDateOf(index);

    /// <summary>Null when no day is left.</summary>
    private CutSeries? Cut(LevelSeries series)
    {
        var first = Array.FindIndex(series.Dates, date => IsShown(series.Index, date));
        if (first < 0)
        {
            return null;
        }

        // As in any run, a published close of the first day sets the scale.
        var published = first == 0 ? null : PublishedLevel(series, series.Dates[first]);
        var scale = published / series.Exact[first] ?? 1;
        var cut = series with
        {
            Dates = series.Dates[first..],
            Exact = Array.ConvertAll(series.Exact[first..], level => published * (level / series.Exact[first]) ?? level),
            Divisors = Array.ConvertAll(series.Divisors[first..], divisor => divisor / scale),
            Start = published is null ? series.Start : SeriesStart.Published,
        };
        return new CutSeries(cut, scale);
    }

    private double? PublishedLevel(LevelSeries series, DateOnly date) =>
        market
            .Levels.FirstOrDefault(level =>
                level.Date == date
                && level.Index == series.Index
                && level.Variant == series.Variant
                && (level.Currency ?? currency) == series.Currency
            )
            ?.Level;

    /// <summary>The list in force on the first day is dated that day, as in any run.</summary>
    private List<ReserveList> Cut(IReadOnlyList<ReserveList> lists)
    {
        var standing = lists
            .Where(list => list.Date <= FirstDateOf(list.Index))
            .GroupBy(list => list.Index, (_, own) => own.Last())
            .Where(list => !IsShown(list.Index, list.Date) && list.Symbols.Count > 0)
            .Select(list => new ReserveList(FirstDateOf(list.Index), list.Index, list.Symbols));
        return
        [
            .. standing.Concat(lists.Where(list => IsShown(list.Index, list.Date))).OrderBy(list => list.Date).ThenBy(list => list.Index),
        ];
    }

    /// <summary>The review that stands on the first day keeps its trace, as in any run.</summary>
    private List<ReviewTrace> Cut(IReadOnlyList<ReviewTrace> traces)
    {
        var standing = traces
            .Where(trace => trace.Date <= FirstDateOf(trace.Index))
            .GroupBy(trace => trace.Index)
            .ToDictionary(own => own.Key, own => own.Last().Date);
        return [.. traces.Where(trace => trace.Date >= standing.GetValueOrDefault(trace.Index))];
    }

    private sealed record CutSeries(LevelSeries Series, double Scale);
}
