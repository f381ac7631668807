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

        // The ids of a renamed index are one series, so they share one scale.
        var summaries = result.Indices.ToLookup(index => index.Id);
        var anchors = result.Levels.GroupBy(KeyOf).ToDictionary(ids => ids.Key, AnchorOf);
        var series = result.Levels.Select(part => Cut(part, anchors[KeyOf(part)])).OfType<LevelSeries>().ToList();
        return result with
        {
            From = market.Calendar[period.FirstShown],
            WarmedUpFrom = period.FirstShown > period.Start ? result.From : null,
            Levels = series,
            Reviews = [.. result.Reviews.Where(row => IsShown(row.Index, row.Date))],
            Changes = [.. result.Changes.Where(row => IsShown(row.Index, row.Date))],
            Reserves = Cut(result.Reserves),
            Adjustments = [.. result.Adjustments.Where(row => IsShown(row.Index, row.Date)).Select(row => Scaled(row, PriceScaleOf(row)))],
            Weights = [.. result.Weights.Where(row => IsShown(row.Index, row.Date))],
            Decisions = [.. result.Decisions.Where(row => IsShown(row.Index, row.Date))],
            Figures = [.. result.Figures.Where(row => IsShown(row.Index, row.Date))],
            Alerts = [.. result.Alerts.Where(row => IsShown(row.Index, row.Date))],
            Traces = Cut(result.Traces),
            LastDay = [.. result.LastDay.Where(trace => IsShown(trace.Index, trace.Date))],
            Indices =
            [
                .. result
                    .Indices.Where(index => period.FirstShown > period.LastClosed || series.Exists(cut => cut.Index == index.Id))
                    .Select(index => index with { Turnover = [.. index.Turnover.Where(day => day.Date > FirstDateOf(index.Id))] }),
            ],
        };

        int? LineageOf(IndexId id, DateOnly date) => summaries[id].FirstOrDefault(index => index.InForce.Contains(date))?.Lineage;

        (int?, Variant, string) KeyOf(LevelSeries part) => (LineageOf(part.Index, part.Dates[0]), part.Variant, part.Currency);

        double PriceScaleOf(AdjustmentRow row) =>
            anchors.GetValueOrDefault((LineageOf(row.Index, row.Date), Variant.Price, currency))?.Scale ?? 1;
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

    /// <summary>As in any run, a published close of the first day sets the scale. Null without one, or when no day is cut.</summary>
    private Anchor? AnchorOf(IEnumerable<LevelSeries> ids)
    {
        foreach (var (earlierIds, series) in ids.OrderBy(series => series.Dates[0]).Index())
        {
            if (FirstShownOf(series) is >= 0 and var first)
            {
                var isCut = earlierIds > 0 || first > 0;
                return isCut && PublishedLevel(series, series.Dates[first]) is { } published
                    ? new Anchor(series.Index, published, series.Exact[first])
                    : null;
            }
        }

        return null;
    }

    private int FirstShownOf(LevelSeries series) => Array.FindIndex(series.Dates, date => IsShown(series.Index, date));

    /// <summary>Null when no day is left.</summary>
    private LevelSeries? Cut(LevelSeries series, Anchor? anchor) =>
        FirstShownOf(series) is >= 0 and var first
            ? series with
            {
                Dates = series.Dates[first..],
                Exact = Array.ConvertAll(series.Exact[first..], level => anchor?.Rescale(level) ?? level),
                Divisors = Array.ConvertAll(series.Divisors[first..], divisor => divisor / (anchor?.Scale ?? 1)),
                Start = anchor?.Index == series.Index ? SeriesStart.Published : series.Start,
            }
            : null;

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

    /// <summary>The published and the calculated level of a series' first day, and the id that it then has.</summary>
    private sealed record Anchor(IndexId Index, double Published, double Calculated)
    {
        public double Scale => Published / Calculated;

        public double Rescale(double level) => Published * (level / Calculated);
    }
}
