using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Checking;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

internal sealed record PlanSettings
{
    /// <summary>Overrides of parameters, as written on the command line.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = new Dictionary<string, string>();

    public bool AllowScripts { get; init; }
}

/// <summary>A methodology that has been checked and bound. Immutable, so any number of runs can use it at once.</summary>
internal sealed class Plan
{
    private Plan(IReadOnlyList<EditionPlan> editions) => Editions = editions;

    /// <summary>Oldest first. An edition whose parameters have dates is here once for each of its <see cref="Periods"/>.</summary>
    public IReadOnlyList<EditionPlan> Editions { get; }

    /// <summary>The columns that some rule may read.</summary>
    public IReadOnlyList<Field> Fields =>
        field ??= [
            .. Editions.SelectMany(edition => edition.FieldsRead).DistinctBy(read => $"{read.Name} in {(int)read.Definition.Table}"),
        ];

    public IReadOnlyDictionary<string, FieldType> PriceColumns =>
        field ??= Fields
            .Where(read => read.Definition.Table == FieldTable.Prices)
            .ToDictionary(read => read.Name, read => read.Definition.Type);

    /// <summary>The trading sessions that some edition has.</summary>
    public IEnumerable<string> SessionNames =>
        Editions.SelectMany(edition => edition.Intraday.Sessions).Select(session => session.Name).Distinct();

    /// <summary>The edition in force on a date. The first also covers the days before it.</summary>
    public EditionPlan EditionOn(DateOnly date) => Editions.LastOrDefault(edition => edition.Definition.InForce <= date) ?? Editions[0];

    /// <summary>The currency of a security for which the data gives none.</summary>
    public string UsualCurrency(IReadOnlyDictionary<string, string> assumed) =>
        assumed.GetValueOrDefault("currency") ?? Editions[^1].Fields["currency"].Default?.Text ?? Editions[^1].Definition.Currency;

    /// <summary>Adds every mistake to <paramref name="problems"/>, and gives null when they hold an error.</summary>
    public static Plan? Check(IReadOnlyList<MethodologyDefinition> editions, PlanSettings settings, ProblemList problems)
    {
        var parameters = editions.SelectMany(edition => edition.Parameters).Select(parameter => parameter.Id).ToList();
        foreach (var name in settings.Parameters.Keys.Except(parameters))
        {
            problems.Error(
                null,
                $"the methodology has no parameter called '{name}'",
                Spelling.Hint(name, parameters) ?? "only what stands under `parameters` can be set"
            );
        }

        ParameterDates.Check(editions, problems);
        var plans = Periods.Of(editions, settings.Parameters).Select(period => ParameterBlame.Check(period, settings, problems)).ToList();
        for (var i = 1; i < editions.Count; i++)
        {
            var (earlier, later) = (editions[i - 1], editions[i]);
            if (later.Currency != earlier.Currency)
            {
                problems.Error(
                    later.At,
                    $"this edition is in {later.Currency}, but the one before is in {earlier.Currency}",
                    "give all editions one currency"
                );
            }

            foreach (var name in later.Indices.Select(index => index.Value.Continues).OfType<Scalar>())
            {
                if (!earlier.Indices.Any(index => index.Id == name.Text || index.Value.Continues?.Text == name.Text))
                {
                    problems.Error(
                        name.At,
                        $"the edition before has no index called '{name}'",
                        Spelling.Hint(name.Text, earlier.Indices.Select(index => index.Id))
                    );
                }
            }
        }

        RefuseChangesOfCalendar(plans, problems);
        SeriesChecker.CheckTogether(plans, problems);
        return problems.HasErrors || plans.Count == 0 ? null : new Plan(plans);
    }

    /// <summary>The same rules, dealt out otherwise among the editions.</summary>
    public static Plan Of(IReadOnlyList<EditionPlan> editions) => new(editions);

    public bool HasSeries(string id) => Editions.Any(edition => edition.SeriesCalled(id) is not null);

    /// <summary>The same in every edition. Any, for an index that the methodology does not have.</summary>
    public NamedCalendar CalendarOf(string index) =>
        Editions.Select(edition => edition.Index(index)).FirstOrDefault(found => found is not null)?.Calendar ?? NamedCalendar.Any;

    /// <summary>The days on which any of its indices has a level. What the data dates on another day waits, as over a weekend.</summary>
    public SessionCalendar OpenDaysIn(Market market)
    {
        var each = Editions.SelectMany(edition => edition.Indices).Select(index => index.Calendar.In(market)).Distinct().ToList();
        return each is [var shared] ? shared : new SessionCalendar(market.Calendar, day => each.Exists(sessions => sessions.Has(day)));
    }

    /// <summary>Whether the market has the exchanges that the calendars name, and their sessions look right.</summary>
    public List<Problem> CheckCalendars(Market market)
    {
        var found = Calendars()
            .SelectMany(calendar => calendar.ProblemsIn(market).Concat(calendar.DoubtsIn(market)))
            .Concat(NamedCalendar.UnusedRowsIn(market, Calendars()));
        return [.. found.DistinctBy(problem => problem.Severity == Severity.Error ? problem : problem with { At = null })];
    }

    /// <summary>Every `calendar` that is written, in any edition.</summary>
    public IEnumerable<NamedCalendar> Calendars() =>
        Editions
            .Select(edition => edition.Definition)
            .SelectMany(edition =>
                edition
                    .Schedules.Select(schedule => schedule.Value.Calendar)
                    .Concat(edition.Indices.Select(index => index.Value.Calendar))
                    .Concat(edition.Series.Select(series => series.Value.Calendar))
                    .Prepend(edition.Calendar)
            )
            .Select(written => NamedCalendar.Parse(written, new ProblemList()))
            .OfType<NamedCalendar>();

    public IEnumerable<Problem> CheckAssumed(RunSettings settings)
    {
        var declared = Editions.SelectMany(edition => edition.Fields.Values).ToList();
        foreach (var (name, text) in settings.Assumed)
        {
            if (declared.Find(field => field.Name == name) is not { } field)
            {
                yield return Problem.Error(
                    null,
                    $"--assume names '{name}', which is no field of the methodology",
                    Spelling.Hint(name, declared.Select(f => f.Name), "name a standard column, or one under `fields`")
                );
            }
            else if (!Literals.TryRead(text, field.Definition.Type, out _))
            {
                yield return Problem.Error(
                    null,
                    $"--assume gives {name} the value '{text}'",
                    field.Definition.Type == FieldType.Fraction
                        ? "give a fraction from 0 to 1, such as 0.5 or 50%"
                        : $"give {field.Definition.Type.InWords()}"
                );
            }
        }
    }

    // The first day under the new calendar would have no previous close that the index had been priced at.
    private static void RefuseChangesOfCalendar(List<EditionPlan> editions, ProblemList problems)
    {
        foreach (var (earlier, later) in editions.Zip(editions.Skip(1)))
        {
            foreach (var index in later.Indices)
            {
                var before = earlier.Index(index.Id) ?? earlier.Index(index.Definition.Continues?.Text ?? index.Id);
                if (before is not null && !before.Calendar.Equals(index.Calendar))
                {
                    problems.Error(
                        index.Definition.At,
                        $"{index.Id} has the calendar {index.Calendar} in this edition, but {before.Calendar} in the one before",
                        "give an index one calendar in all editions"
                    );
                }
            }
        }
    }
}
