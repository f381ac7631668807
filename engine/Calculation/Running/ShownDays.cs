using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Cuts from a result the days that were only calculated: a warm-up, and an index's days before its base date.</summary>
/// <param name="firstLevels">See <see cref="RunDates.FirstLevels"/>.</param>
internal sealed class ShownDays(TradingCalendar calendar, RunPeriod period, IReadOnlyDictionary<string, int> firstLevels)
{
    public RunResult Cut(RunResult result)
    {
        if (period.FirstShown == period.Start && firstLevels.Count == 0)
        {
            return result;
        }

        var series = result.Levels.Select(Cut).OfType<LevelSeries>().ToList();
        return result with
        {
            From = calendar[period.FirstShown],
            WarmedUpFrom = period.FirstShown > period.Start ? result.From : null,
            Levels = series,
            Reviews = [.. result.Reviews.Where(row => IsShown(row.Index, row.Date))],
            Changes = [.. result.Changes.Where(row => IsShown(row.Index, row.Date))],
            Rebalances = [.. result.Rebalances.Where(row => IsShown(row.Index, row.Date))],
            Reserves = Cut(result.Reserves),
            Adjustments = [.. result.Adjustments.Where(row => IsShown(row.Index, row.Date))],
            Weights = [.. result.Weights.Where(row => IsShown(row.Index, row.Date))],
            Decisions = [.. result.Decisions.Where(row => IsShown(row.Index, row.Date))],
            Figures = [.. result.Figures.Where(row => IsShown(row.Index, row.Date))],
            Alerts = [.. result.Alerts.Where(row => IsShown(row.Index, row.Date))],
            Traces = Cut(result.Traces),
            LastDay = [.. result.LastDay.Where(trace => IsShown(trace.Index, trace.Date))],
            Indices =
            [
                .. result
                    .Indices.Where(index => period.FirstShown > period.LastClosed || series.Exists(levels => levels.Index == index.Id))
                    .Select(index => index with { Turnover = [.. index.Turnover.Where(day => day.Date > FirstDateOf(index.Id))] }),
            ],
        };
    }

    public bool IsShown(IndexId index, DateOnly date) => date >= FirstDateOf(index);

    private DateOnly FirstDateOf(IndexId index) => calendar[Math.Max(period.FirstShown, firstLevels.GetValueOrDefault(index.Declaration))];

    /// <summary>Null when no day is left.</summary>
    private LevelSeries? Cut(LevelSeries series) =>
        Array.FindIndex(series.Dates, date => IsShown(series.Index, date)) is >= 0 and var first
            ? series with
            {
                Dates = series.Dates[first..],
                Exact = series.Exact[first..],
                Divisors = series.Divisors[first..],
            }
            : null;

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
}
