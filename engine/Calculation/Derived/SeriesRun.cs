using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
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
    private readonly SeriesPlan plan = inputs.Series.First;
    private readonly TradingCalendar calendar = inputs.View.Calendar;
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

        var origins = new SeriesOrigins(inputs, table, settings, from, Warn);
        var (chain, delay) = origins.FirstChain(Math.Max(ownStart, 0), first, last);
        if (chain is null)
        {
            return new() { Gap = delay };
        }

        if (chain.LastDay < first)
        {
            WarnOfJumps(chain.LastDay);
            return SeriesOutcome.OutsideRun($"its level reached zero on {calendar[chain.LastDay].Iso()}", "start the run earlier") with
            {
                Warnings = warnings,
            };
        }

        origins.WarnOfLateStart(chain, first, delay);
        first = Math.Max(first, chain.FirstDay);
        var (anchored, scale, kind) = origins.Anchor(chain, first, last);
        origins.WarnOfRebasedSources(anchored, first, last);
        return Outcome(anchored.RunTo(last, settings.Cancellation), first, scale, kind) with
        {
            RunDays = new DateRange(calendar[runStart], calendar[runEnd]),
        };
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

        WarnOfJumps(chain.LastDay);
        WarnOfMissingDays(first, chain.LastDay);
        WarnOfEmptyMeasures(chain, days);
        if (UnconfirmedDate.WarningOf([.. inputs.UnconfirmedBy(chain.LastDay)]) is { } unconfirmed)
        {
            // A series that counts the days to a date is in this doubt all month, so a strict run lets it pass.
            warnings.Add(unconfirmed with { IsAboutRules = true });
        }

        return new()
        {
            Levels = new DatedValues(
                Enumerable
                    .Range(chain.FirstDay, chain.LastDay - chain.FirstDay + 1)
                    .Select(day => new DatedValue(calendar[day], chain[day]))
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
            Exercised = [.. rules.SelectMany(rule => rule.Measures.SelectMany(measure => measure.Places).Append(rule.Rule.At))],
        };

        double LevelOn(int day) => day == first && scale != 1 ? plan.BaseValue : chain[day] * scale;
    }

    // Rows before the run count too, since the chain and its windows reach back to them.
    private void WarnOfJumps(int last)
    {
        var eras = Enumerable.Range(0, last + 1).GroupBy(inputs.EraOn, day => calendar[day]);
        warnings.AddRange(
            from dates in eras
            from source in dates.Key.Plan.Reads
            where source.Kind == SourceKind.Published
            from jump in table.NewJumps(source, dates.Last())
            select jump
        );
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
