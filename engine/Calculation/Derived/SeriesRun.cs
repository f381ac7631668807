using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>
/// Calculates one series. Whichever day a run starts on, the series is chained from its base date, or else from the first day
/// that the data allows. The run's start only says which days are shown, and from what level.
/// </summary>
/// <param name="from">The run's first date. Null for the series' own.</param>
internal sealed class SeriesRun(SeriesReader inputs, PublishedSeries table, RunSettings settings, DateOnly? from, DateOnly? to)
{
    private const int MostTries = 20;
    private const double Tolerance = 1e-12;

    private readonly SeriesPlan plan = inputs.Series.First;
    private readonly TradingCalendar calendar = inputs.View.Calendar;
    private readonly Evaluator evaluator = EvaluatorFor(inputs);
    private readonly DatedValues? published = table.OfOwn(inputs.Series.First.Id, inputs.Series.First.Currency);
    private readonly List<Problem> warnings = [];

    private DateOnly? BaseDate => plan.Definition.Base.Date;

    public SeriesOutcome Calculate()
    {
        var runStart = from is { } start ? Math.Max(calendar.OnOrAfter(start), 0) : 0;
        var runEnd = Math.Min(to is { } end ? calendar.OnOrBefore(end) : calendar.LastDay, calendar.LastDay);
        var ownStart = inputs.BaseDay ?? (BaseDate is null && inputs.Series.AddedOn is { } added ? calendar.OnOrAfter(added) : 0);
        var last = inputs.Series.DroppedOn is { } dropped ? Math.Min(calendar.OnOrAfter(dropped) - 1, runEnd) : runEnd;
        var first = Math.Max(runStart, ownStart);
        if (first > last)
        {
            return Absent(runStart, runEnd, ownStart);
        }

        var (chain, delay) = FirstChain(Math.Max(ownStart, 0), first, last);
        if (chain is null)
        {
            return new() { Gap = delay };
        }

        if (chain.LastDay < first)
        {
            return SeriesOutcome.OutsideRun($"its level reached zero on {calendar[chain.LastDay].Iso()}", "start the run earlier");
        }

        WarnOfLateStart(chain, first, delay);
        first = Math.Max(first, chain.FirstDay);
        var (anchored, scale, kind) = Anchor(chain, first, last);
        return Outcome(anchored.RunTo(last, settings.Cancellation), first, scale, kind) with
        {
            RunDays = new DateRange(calendar[runStart], calendar[runEnd]),
        };
    }

    private static Evaluator EvaluatorFor(SeriesReader inputs)
    {
        var (view, era) = (inputs.View, inputs.Series.Eras[0]);
        var currencies = new CurrencyConverter(view, era.Plan.Currency, era.Edition.Fields["currency"], _ => { });
        return new Evaluator(view, state: null, new FieldReader(view, new Dictionary<string, string>(), []), currencies);
    }

    private SeriesOutcome Absent(int runStart, int runEnd, int ownStart)
    {
        if (runStart > runEnd)
        {
            var reason = $"what it reads has levels only from {calendar[0].Iso()} to {calendar[calendar.LastDay].Iso()}";
            return new() { Gap = new DataGap("level", reason, "add the levels, or run other days") };
        }

        return ownStart > runEnd
            ? SeriesOutcome.OutsideRun($"it starts on {(BaseDate ?? calendar[ownStart]).Iso()}, after the run ends", "run to a later day")
            : SeriesOutcome.OutsideRun($"the edition of {inputs.Series.DroppedOn?.Iso()} no longer has it", "start the run earlier");
    }

    private double? PublishedOn(int day) => published?.Latest(calendar[day]) is { } row && row.Date == calendar[day] ? row.Value : null;

    private SeriesChain Chain(int firstDay, double level, int lastDay) =>
        new SeriesChain(inputs, evaluator, firstDay, level).RunTo(lastDay, settings.Cancellation);

    /// <summary>The earliest chain that reaches into the run, and what broke the one before it. Null when there is none.</summary>
    private (SeriesChain? Chain, DataGap? Delay) FirstChain(int origin, int first, int last)
    {
        DataGap? delay = null;
        while (true)
        {
            var chain = Chain(origin, PublishedOn(origin) ?? plan.BaseValue, last);
            var isRevived = chain.HasReachedZero && chain.LastDay < first && PublishedOn(first) is not null;
            var hasNothingToShow = chain.Break is { } broken && (chain.LastDay < first || (broken.IsTooEarly && chain.LastDay == origin));
            if (chain.Break?.Gap is { IsOfEveryDay: true } lack)
            {
                return (null, lack);
            }

            if (!hasNothingToShow && !isRevived)
            {
                // A first level from which no second can be made is no result.
                return chain.Break is { } next && chain.LastDay == origin ? (null, next.Gap) : (chain, delay);
            }

            (origin, delay) = (chain.LastDay + 1, chain.Break?.Gap ?? delay);
            if (origin >= last && delay is not null)
            {
                return (null, delay);
            }
        }
    }

    private void WarnOfLateStart(SeriesChain chain, int first, DataGap? delay)
    {
        if (chain.FirstDay > first && (first == inputs.BaseDay || settings.From is not null))
        {
            var due = first == inputs.BaseDay ? $"its base date, {BaseDate?.Iso()}" : calendar[first].Iso();
            Warn($"{plan.Id} starts on {calendar[chain.FirstDay].Iso()}, and not on {due}: {delay!.Reason}", delay.Hint);
        }
    }

    /// <summary>Sets the first level that is shown: the published one, else what the base date gives, else the base value.</summary>
    /// <returns>The chain to use, and what its levels are to be multiplied by.</returns>
    private (SeriesChain Chain, double Scale, SeriesStart Start) Anchor(SeriesChain chain, int first, int last)
    {
        var origin = chain.FirstDay;
        if (PublishedOn(first) is { } close)
        {
            return (origin == first ? chain : Through(chain, first, close), 1, SeriesStart.Published);
        }

        var isFromBase = origin == inputs.BaseDay;
        var isLevelKnown = isFromBase || PublishedOn(origin) is not null;
        if (!isLevelKnown && (BaseDate is not null || (origin < first && !settings.WarmUp)) && GrowthDependsOnLevel(chain, last))
        {
            Warn(
                $"the growth of {plan.Id} depends on its level, and the run has neither its base date nor a published level to start from",
                $"give it a base date that the data reaches, or add its level of {calendar[first].Iso()} to the levels table"
            );
        }

        if (origin == first || settings.WarmUp || (isFromBase && BaseDate >= from))
        {
            var isBased = isFromBase || BaseDate is null;
            return (
                chain,
                1,
                PublishedOn(origin) is not null ? SeriesStart.Published
                : isBased ? SeriesStart.BaseDate
                : SeriesStart.Rebased
            );
        }

        return BaseDate is null ? (Through(chain, first, plan.BaseValue), 1, SeriesStart.BaseDate)
            : chain[first] == 0 ? (chain, 1, SeriesStart.BaseDate)
            : (chain, plan.BaseValue / chain[first], SeriesStart.Rebased);
    }

    /// <summary>The chain that has a level on a day. Its earlier levels, such as the last month end's, must fit that one.</summary>
    private SeriesChain Through(SeriesChain chain, int day, double level)
    {
        var origin = chain.FirstDay;
        var (tried, gave, best) = (0.0, 0.0, Chain(origin, chain[origin], day));

        // By secants, which take one step for a formula that scales with its level and two for one that takes off points.
        for (var i = 0; i < MostTries && Math.Abs((best[day] / level) - 1) > Tolerance; i++)
        {
            var next = best[origin] + ((level - best[day]) * (best[origin] - tried) / (best[day] - gave));
            if (!double.IsFinite(next) || next <= 0 || Chain(origin, next, day) is not { } better || better.LastDay < day)
            {
                break;
            }

            (tried, gave, best) = (best[origin], best[day], better);
        }

        best.Pin(level);
        return best;
    }

    private bool GrowthDependsOnLevel(SeriesChain chain, int last)
    {
        // Well above what a formula that rounds its level can make of it.
        const double Noticeable = 1e-4;
        var doubled = Chain(chain.FirstDay, 2 * chain[chain.FirstDay], last);
        return doubled.LastDay != chain.LastDay
            || Math.Abs(doubled[chain.LastDay] - (2 * chain[chain.LastDay])) > Noticeable * chain[chain.LastDay];
    }

    private SeriesOutcome Outcome(SeriesChain chain, int first, double scale, SeriesStart start)
    {
        var (id, latest) = (new IndexId(plan.Id), inputs.EraOn(chain.LastDay).Plan);
        int[] days = [.. Enumerable.Range(first, chain.LastDay - first + 1)];
        var rules = days.Skip(1).Select(day => inputs.EraOn(day).Plan).Distinct<SeriesPlan>(ReferenceEqualityComparer.Instance);
        if (chain.HasReachedZero)
        {
            var message = $"{plan.Id} reaches zero on {calendar[chain.LastDay].Iso()}, and ends there";
            warnings.Add(
                Problem.Warning(latest.Definition.At, message, "a floor, such as Max(..., 1), keeps it going") with
                {
                    IsAboutRules = true,
                }
            );
        }

        WarnOfMissingDays(first, chain.LastDay);
        WarnOfEmptyMeasures(chain, days);
        return new()
        {
            Levels = new DatedValues(
                Enumerable
                    .Range(chain.FirstDay, chain.LastDay - chain.FirstDay + 1)
                    .Select(day => new DatedValue(calendar[day], LevelOn(day)))
            ),
            EndsBefore =
                chain.LastDay < calendar.LastDay ? calendar[chain.LastDay + 1] : calendar[chain.LastDay].AddDays(latest.MaxAgeDays + 1),
            Shown = new LevelSeries(
                id,
                Variant.Derived,
                plan.Currency,
                Array.ConvertAll(days, day => calendar[day]),
                Array.ConvertAll(days, LevelOn),
                Array.ConvertAll(days, _ => double.NaN),
                latest.Places,
                start
            ),
            Gap = chain.Break?.Gap,
            Figures =
            [
                .. from day in days
                from one in chain.MeasuresOn(day)
                where one.Measure.IsOwn && !one.Value.IsUnknown && one.Measure.Body!.Type is not (FieldType.Text or FieldType.Date)
                select new FigureRow(calendar[day], id, "", one.Measure.Name, one.Value.Number, one.Measure.Rule.Clause),
            ],
            Traces =
            [
                .. days.Where(day => settings.Detail?.Invoke(calendar[day], plan.Id) == true).Select(day => chain.TraceOf(day, scale)),
            ],
            Warnings = warnings,
            Exercised = [.. rules.SelectMany(rule => rule.Measures.Select(measure => measure.Rule.At).Append(rule.Rule.At))],
        };

        double LevelOn(int day) => day == first && scale != 1 ? plan.BaseValue : chain[day] * scale;
    }

    // A series that has the days of a published level would otherwise pass over a hole in it, or end with it, unnoticed.
    private void WarnOfMissingDays(int first, int last)
    {
        for (var day = first; day <= last; day++)
        {
            var (era, date) = (inputs.EraOn(day), calendar[day]);
            var isEnd = day == calendar.LastDay;
            var next = isEnd ? to ?? date : calendar[day + 1];
            var names = SeriesDays.PublishedCalendar(era).Select(source => source.ToString()).Distinct();
            if (
                (day < last || isEnd)
                && next.DayNumber - date.DayNumber > Math.Max(era.Plan.MaxAgeDays, SeriesDefinition.UsualMaxAgeDays)
                && names.Any()
            )
            {
                Warn(
                    $"{plan.Id} has no level after {date.Iso()}{(isEnd ? "" : $" until {next.Iso()}")}, "
                        + $"since the levels table has none of {string.Join(" and ", names)}",
                    "add the missing rows, or raise the series' `max_age_days`"
                );
            }
        }
    }

    // One that the level does not read would otherwise just be missing from the figures.
    private void WarnOfEmptyMeasures(SeriesChain chain, int[] days)
    {
        var byMeasure = days.Skip(1)
            .SelectMany(chain.MeasuresOn)
            .Where(one => one.Measure.IsOwn)
            .GroupBy(one => one.Measure, one => one.Value);
        foreach (var measure in byMeasure.Where(values => values.All(value => value.IsUnknown)).Select(values => values.Key))
        {
            var (reason, hint) = chain.WhyUnknown(measure, days[^1]);
            warnings.Add(Problem.Warning(measure.Formula.At, $"{measure.Name} of {plan.Id} has no value on any day: {reason}", hint));
        }
    }

    private void Warn(string message, string hint) => warnings.Add(Problem.Warning(plan.Definition.At, message, hint));
}
