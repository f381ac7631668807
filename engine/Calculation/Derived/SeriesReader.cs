using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>Where the levels that series read come from.</summary>
/// <param name="OtherSeries">Calculates a series by its id, once.</param>
internal sealed record LevelSources(
    Plan Plan,
    Market Market,
    IndexHistory Indices,
    PublishedSeries Published,
    Func<string, SeriesOutcome> OtherSeries
);

/// <summary>All that one series reads from outside itself, by its own days. See <see cref="ISeriesState"/> for what is missing.</summary>
/// <param name="rebasedTimes">Multiplies the levels that are on the run's own scale, to try whether that scale matters.</param>
internal sealed class SeriesReader(SeriesEditions series, MarketView view, LevelSources sources, double rebasedTimes = 1)
{
    private readonly Dictionary<Schedule, int[]> schedules = [];

    /// <summary>By name, whether a formula has read the schedule's next date.</summary>
    private readonly SortedDictionary<string, bool> schedulesRead = new(StringComparer.Ordinal);

    public SeriesEditions Series => series;

    public MarketView View => view;

    /// <summary>Told the two currencies and the day, whenever an earlier day's exchange rate stands in.</summary>
    public Action<string, string, DateOnly>? NoteCarriedRate { get; init; }

    /// <summary>Null when it has no base date, or the data starts after it. After the data, it is beyond the last day.</summary>
    public int? BaseDay { get; } =
        series.First.Definition.Base.Date is { } date && date >= view.Calendar[0] ? view.Calendar.OnOrBefore(date) : null;

    private Market Market => sources.Market;

    private ExchangeRates Forwards => field ??= new ExchangeRates(view.Market, quoted: Market.Forwards);

    public SeriesEra EraOn(int day) => series.On(view.Calendar[day]);

    public SeriesReader WithRebasedLevelsTimes(double factor) => new(series, view, sources, factor);

    /// <summary>Whether a level has its base value on the run's first day, for want of a base date or a published level.</summary>
    public bool IsScaledByRun(LevelSource source)
    {
        var (id, editions) = (source.Id.Declaration, sources.Plan.Editions);
        return source.Kind switch
        {
            SourceKind.Index => sources.Indices.StartOf(source) is var start
                && (start == SeriesStart.Rebased || (start == SeriesStart.BaseDate && !editions.Any(HasBaseDate))),
            SourceKind.Series => sources.OtherSeries(id).Shown?.Start == SeriesStart.BaseDate
                && new SeriesEditions(sources.Plan, id).First.Definition.Base.Date is null,
            _ => false,
        };

        bool HasBaseDate(EditionPlan edition) => edition.Index(id)?.Variants.Any(variant => variant.Base.Date is not null) == true;
    }

    public RuleValue Level(EvaluationContext context, LevelSource source, int day) =>
        source.Kind switch
        {
            SourceKind.Index => Scaled(IndexLevel(context, source, view.Calendar[day]), source),
            SourceKind.Series => Scaled(SeriesLevel(context, source, view.Calendar[day]), source),
            _ => sources.Published.Of(source) is { } levels
                ? Fresh(context, levels.Latest(view.Calendar[day]), $"level of {source}", "level", day)
                : context.Report(sources.Published.Lack(source)),
        };

    public RuleValue Rate(EvaluationContext context, string name, int day)
    {
        if (Market.NamedRates.TryGetValue(name, out var values))
        {
            return Fresh(context, values.Latest(view.Calendar[day]), $"rate {name}", "value", day);
        }

        return context.Report(SeriesDataCheck.LacksRate(Market, name));
    }

    public RuleValue ExchangeRate(EvaluationContext context, string from, string to, bool isForward, int day)
    {
        if (from == to)
        {
            return 1;
        }

        var (rates, column) = ((isForward ? Forwards : view.Rates).Between(from, to), isForward ? "forward" : "rate");
        var what = $"{rates.Pair} {(isForward ? "forward" : "spot")} rate";
        if (rates.Ages[^1] == RateSeries.NoRateYet)
        {
            return context.Report(new DataGap(column, $"the fx table has no {what}", $"add it, in the column `{column}`"));
        }

        if (rates.Ages[day] is > 0 and < RateSeries.NoRateYet)
        {
            NoteCarriedRate?.Invoke(from, to, view.Calendar[day]);
        }

        DatedValue? latest = double.IsNaN(rates.Rates[day]) ? null : new(view.Calendar[day].AddDays(-rates.Ages[day]), rates.Rates[day]);
        return Fresh(context, latest, what, column, day);
    }

    public IReadOnlyList<WeightedGroup>? Groups(EvaluationContext context, WeightSource source, int day)
    {
        var date = LastSession(source.Index, view.Calendar[day]);
        var close = sources.Indices.Groups(source, date);
        if (close is { Gap: null })
        {
            return [.. close.Weights.Select(group => new WeightedGroup(group.Key, group.Value, day))];
        }

        if (close is not null || sources.Indices.HasStarted(source.Index, date))
        {
            context.Report(close?.Gap ?? Lost(source.Index, $"no weights on {date.Iso()}", sources.Indices.WhyLost(source.Index)));
        }

        return null;
    }

    /// <summary>The days on which a schedule's dates close, in order.</summary>
    public int[] DaysOf(string schedule, int day, bool isForNext)
    {
        schedulesRead[schedule] = isForNext || schedulesRead.GetValueOrDefault(schedule);

        // An earlier edition's expression may be asked of a day of one that has dropped the schedule, and the other way about.
        var inForce = EraOn(day).Edition.Schedules.GetValueOrDefault(schedule);
        var found = inForce ?? series.Eras.Select(era => era.Edition.Schedules.GetValueOrDefault(schedule)).OfType<Schedule>().First();
        if (!schedules.TryGetValue(found, out var days))
        {
            // A schedule that names exchanges counts their sessions. Its date closes on the series' last day by then.
            var counted = CountedBy(found);
            var dates = found.For(NamedCalendar.Any).On(counted, Market.Lists.Select(list => list.Date).Distinct()).All;
            schedules[found] = days = [.. dates.Select(date => view.Calendar.OnOrBefore(counted.Calendar[date.Named])).Distinct().Order()];
        }

        return days;
    }

    /// <summary>The dates that the levels up to a day have read, and that a holiday after the data would move.</summary>
    public IEnumerable<UnconfirmedDate> UnconfirmedBy(int day) =>
        from read in schedulesRead
        let schedule = EraOn(day).Edition.Schedules.GetValueOrDefault(read.Key)?.For(NamedCalendar.Any)
        where schedule is not null
        let doubt = UnconfirmedDates.OfSeries(read.Key, schedule, CountedBy(schedule), Market, view.Calendar[day], readsNext: read.Value)
        where doubt is not null
        select doubt;

    private Market CountedBy(Schedule schedule) => schedule.OwnCalendar is null ? view.Market : Market;

    private static DataGap Lost(IndexId id, string what, string? why) =>
        new(null, $"it reads {id}, which has {what}{(why is null ? "" : $": {why}")}", $"see to {id} first");

    private RuleValue Scaled(RuleValue level, LevelSource source) =>
        rebasedTimes != 1 && !level.IsUnknown && IsScaledByRun(source) ? level.Number * rebasedTimes : level;

    private DateOnly LastSession(IndexId index, DateOnly date)
    {
        var sessions = sources.Plan.CalendarOf(index.Declaration).In(Market);
        return sessions[sessions.OnOrBefore(date)];
    }

    // A calculated level stands over its own holidays, and over no other day.
    private RuleValue IndexLevel(EvaluationContext context, LevelSource source, DateOnly date)
    {
        if (sources.Indices.Levels(source) is null)
        {
            var gap = Lost(source.Id, $"no levels in {source.Currency} in this run", sources.Indices.WhyLost(source.Id));
            return context.Report(gap with { IsOfEveryDay = true });
        }

        var due = LastSession(source.Id, date);
        return sources.Indices.Latest(source, date) is not { } latest ? RuleValue.Unknown($"the level of {source} on {date.Iso()}")
            : latest.Date < due ? context.Report(Lost(source.Id, $"no level on {due.Iso()}", sources.Indices.WhyLost(source.Id)))
            : latest.Value;
    }

    private RuleValue SeriesLevel(EvaluationContext context, LevelSource source, DateOnly date)
    {
        var other = sources.OtherSeries(source.Id.Declaration);
        if (other.Levels is not { } levels)
        {
            return context.Report(Lost(source.Id, "no levels in this run", other.Gap?.Reason) with { IsOfEveryDay = true });
        }

        return levels.Latest(date) is not { } latest ? RuleValue.Unknown($"the level of {source} on {date.Iso()}")
            : date >= other.EndsBefore ? context.Report(Lost(source.Id, $"no level after {latest.Date.Iso()}", other.Gap?.Reason))
            : latest.Value;
    }

    private RuleValue Fresh(EvaluationContext context, DatedValue? latest, string what, string column, int day)
    {
        var (date, limit) = (view.Calendar[day], EraOn(day).Plan.MaxAgeDays);
        if (latest is not { } found)
        {
            return RuleValue.Unknown($"the {what} on {date.Iso()}");
        }

        var age = date.DayNumber - found.Date.DayNumber;
        return age <= limit
            ? found.Value
            : context.Report(
                new DataGap(
                    column,
                    $"on {date.Iso()} the latest {what} is that of {found.Date.Iso()}, which is {age} {(age == 1 ? "day" : "days")} old",
                    $"add the missing rows, or raise the series' `max_age_days` from {limit}"
                )
            );
    }
}
