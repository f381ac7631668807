using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>The days of a series, or of something that it reads.</summary>
/// <param name="Known">Those that the data has, in order.</param>
/// <param name="IsExpected">Whether a date before or after those would be one. A month that is cut short still has its last day.</param>
internal sealed record DaySet(IReadOnlyList<DateOnly> Known, Func<DateOnly, bool> IsExpected);

/// <summary>Finds the days on which each series has a level.</summary>
internal sealed class SeriesDays(Plan plan, Market market, PublishedSeries published)
{
    private readonly Dictionary<string, DaySet> ofSeries = [];

    /// <summary>The published levels whose dates are a series' days. Empty when it has those of an exchange or an index.</summary>
    public static IEnumerable<LevelSource> PublishedCalendar(SeriesEra era) =>
        Followed(era).Where(source => source.Kind == SourceKind.Published);

    /// <summary>
    /// A market with no securities whose trading days are a series' own, so that windows, schedules and exchange rates count them.
    /// Null when the series has no day.
    /// </summary>
    public MarketView? ViewOf(SeriesEditions series)
    {
        var days = Of(series);
        if (days.Known.Count == 0)
        {
            return null;
        }

        var unusual = new Dictionary<DateOnly, bool>();
        for (var date = market.Calendar[market.Calendar.Earliest]; date <= market.Calendar[market.Calendar.Horizon]; date = date.AddDays(1))
        {
            if (days.IsExpected(date) != TradingCalendar.IsWeekday(date))
            {
                unusual[date] = !TradingCalendar.IsWeekday(date);
            }
        }

        var own = new Market
        {
            Source = market.Source,
            Calendar = new TradingCalendar(days.Known, unusual),
            Securities = [],
            Attributes = new Dictionary<string, Column>(),
            Prices = new PriceTable
            {
                FirstDay = [],
                Columns = new Dictionary<string, double[][]> { ["close"] = [] },
                Available = [],
            },
            Rates = market.Rates,
        };
        return MarketView.Of(own, series.First.Currency);
    }

    // A published level beside a calculated one is carried over its own holidays, and adds no day.
    private static List<LevelSource> Followed(SeriesEra era)
    {
        var (reads, daysOf) = (era.Plan.Reads, era.Plan.Definition.DaysOf);
        if (era.Plan.Calendar is not null || daysOf.Count > 0)
        {
            return [.. reads.Where(source => daysOf.Any(name => name.Text == source.Id.ToString()))];
        }

        var calculated = reads.Where(source => source.Kind != SourceKind.Published).ToList();
        return calculated.Count > 0 || era.Edition.Definition.Calendar.Count > 0 ? calculated : [.. reads];
    }

    private DaySet Of(SeriesEditions series)
    {
        if (!ofSeries.TryGetValue(series.First.Id, out var days))
        {
            var each = series.Eras.ToDictionary(era => era.Edition, Of);
            ofSeries[series.First.Id] = days = new(
                [.. each.SelectMany(own => own.Value.Known.Where(date => series.On(date).Edition == own.Key)).Order()],
                date => each[series.On(date).Edition].IsExpected(date)
            );
        }

        return days;
    }

    private DaySet Of(SeriesEra era)
    {
        var (each, needsAll) = (Followed(era).ConvertAll(Of), era.Plan.Definition.DaysOf.Count > 0);
        if (each.Count == 0)
        {
            return Of(era.Plan.Calendar ?? NamedCalendar.Parse(era.Edition.Definition.Calendar, new ProblemList()) ?? NamedCalendar.Any);
        }

        var counts = each.SelectMany(days => days.Known).CountBy(date => date);
        return new([.. counts.Where(date => !needsAll || date.Value == each.Count).Select(date => date.Key).Order()], date =>
            needsAll ? each.TrueForAll(days => days.IsExpected(date)) : each.Exists(days => days.IsExpected(date))
        );
    }

    private DaySet Of(LevelSource source) =>
        source.Kind switch
        {
            SourceKind.Index => Of(plan.CalendarOf(source.Id.Declaration)),
            SourceKind.Series => Of(new SeriesEditions(plan, source.Id.Declaration)),
            _ => Of(NamedCalendar.Any) with { Known = [.. published.Of(source)?.All.Select(row => row.Date) ?? []] },
        };

    private DaySet Of(NamedCalendar calendar)
    {
        var sessions = calendar.In(market);
        return new([.. Enumerable.Range(0, market.Calendar.LastDay + 1).Where(sessions.Has).Select(day => sessions[day])], date =>
            sessions[sessions.OnOrAfter(date)] == date
        );
    }
}
