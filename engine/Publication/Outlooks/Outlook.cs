using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>What an evening publishes beside its levels: the last close, the next opening, and what is to come.</summary>
/// <remarks>Rows are sorted by date, index and symbol.</remarks>
internal sealed record Outlook
{
    public IReadOnlyList<ConstituentRow> Constituents { get; private init; } = [];

    public IReadOnlyList<ConstituentRow> Opening { get; private init; } = [];

    public IReadOnlyList<UpcomingRow> Upcoming { get; private init; } = [];

    public IReadOnlyList<ProFormaRow> ProForma { get; private init; } = [];

    /// <summary>The run to the last close, with the reviews, changes and reserves of the coming days, announced or not.</summary>
    public RunResult Ahead { get; private init; } = RunResult.Empty;

    /// <summary>What is wrong with the coming days. That is no reason to hold back the closed ones.</summary>
    public IReadOnlyList<Problem> Warnings { get; private init; } = [];

    public IReadOnlyList<ResultTable> Tables =>
        [
            OutlookTables.Constituents(Constituents),
            OutlookTables.Opening(Opening),
            OutlookTables.Upcoming(Upcoming),
            OutlookTables.ProForma(ProForma),
        ];

    private SecurityLabels? Labels { get; init; }

    /// <summary>It uses no price after <paramref name="lastClose"/>.</summary>
    /// <param name="published">The levels up to the last close that the divisors are to give, if not those of a run.</param>
    public static Outlook Of(
        Plan plan,
        Market market,
        RunSettings settings,
        DateOnly lastClose,
        IReadOnlyList<LevelSeries>? published = null
    )
    {
        if (!new IndexChoice(plan, settings).HasAny)
        {
            return new Outlook();
        }

        var ofEvening = settings with { To = lastClose, Strict = false, Progress = null };
        var (simulation, closed) = Calculator.Close(plan, EveningMarket.Of(market, lastClose), ofEvening);
        var labels = new SecurityLabels(simulation.Today.View, plan.UsualCurrency(settings.Assumed));
        var warnings = new List<Problem>();
        while (true)
        {
            var ahead = new LookAhead(simulation, published ?? closed.Levels, labels);
            try
            {
                if (ahead.Run() is not { } gap)
                {
                    warnings.AddRange([.. OfUnconfirmedDates(ahead, simulation, market), .. OfUnheldSeats(simulation)]);
                    return Of(ahead, ResultBuilder.WithLaterLists(closed, simulation), DateOnly.MaxValue, warnings);
                }

                warnings.AddRange(StopFor(gap, simulation));
                simulation = Repeat(simulation);
            }
            catch (ProblemException failure)
            {
                var day = simulation.Today.Date;
                warnings.AddRange(
                    failure.Problems.Select(problem =>
                        Warning(problem.At, $"the evening's files have nothing from {day.Iso()} on: {problem.Message}", problem.Hint)
                    )
                );
                return Of(ahead, ResultBuilder.WithLaterLists(closed, simulation, before: day), day, warnings);
            }
        }
    }

    /// <summary>With the days on which the notices went out, where there were any, in place of the days that the rules name.</summary>
    public Outlook AsAnnounced(AnnouncementDays days) =>
        this with
        {
            Upcoming = [.. Upcoming.Select(row => row with { Announced = days.Of(row) ?? row.Announced })],
            ProForma =
            [
                .. ProForma.Select(row =>
                    row with
                    {
                        Rebalance = row.Rebalance with { Announced = days.Of(row.Rebalance) ?? row.Rebalance.Announced },
                    }
                ),
            ],
        };

    /// <summary>The changes to reserve lists from a day to the last close.</summary>
    public IReadOnlyList<ReserveChange> ReserveChangesFrom(DateOnly first) => Labels is null ? [] : ReserveChanges.Of(Ahead, first, Labels);

    /// <param name="before">The first day that could not be opened.</param>
    private static Outlook Of(LookAhead ahead, RunResult lists, DateOnly before, List<Problem> warnings)
    {
        return new()
        {
            Constituents = Sorted(ahead.Constituents, row => (row.Date, row.Index, row.Label)),
            Opening = Sorted(ahead.Opening, row => (row.Date, row.Index, row.Label)),
            Upcoming = Sorted(ahead.Upcoming, row => (row.Date, row.Index, row.Label)),
            ProForma = Sorted(ahead.ProForma, row => (row.Rebalance.Date, row.Rebalance.Index, row.Constituent.Label)),
            Ahead = lists,
            Labels = ahead.Labels,
            Warnings = [.. warnings, .. OfUnpriced(ahead)],
        };

        List<T> Sorted<T>(IEnumerable<T> rows, Func<T, (DateOnly Date, IndexId Index, SecurityLabel? Label)> key) =>
            [
                .. rows.Where(row => key(row).Date < before)
                    .OrderBy(row => key(row).Date)
                    .ThenBy(row => key(row).Index)
                    .ThenBy(row => key(row).Label?.Symbol, StringComparer.Ordinal),
            ];
    }

    /// <summary>Of the dates as far as the last pro forma or the opening. The run itself warns of those that change levels.</summary>
    /// <param name="market">With the prices after the evening, whose dates need no confirming.</param>
    private static IEnumerable<Problem> OfUnconfirmedDates(LookAhead ahead, Simulation simulation, Market market)
    {
        var lastPriced = market.Calendar[market.Calendar.LastDay];
        var lastShown = ahead
            .ProForma.Select(row => row.Rebalance.Date)
            .Concat(ahead.Opening.Select(row => row.Date))
            .Append(default)
            .Max();
        if (lastShown <= lastPriced)
        {
            return [];
        }

        var dates = UnconfirmedDates.In(simulation, simulation.Today.View.Calendar.OnOrBefore(lastShown));
        var coming = dates.Where(date => !date.ChangesLevels && date.Date > lastPriced).ToList();
        return UnconfirmedDate.WarningOf(coming) is { } warning ? [warning] : [];
    }

    /// <summary>Until its first price, a company that is yet to list looks just like a buyer from outside the market.</summary>
    private static IEnumerable<Problem> OfUnheldSeats(Simulation simulation) =>
        from seat in simulation.Log.UnheldSeats
        let heir = simulation.Today.View.Market.Securities[seat.Heir]
        where seat.Day >= simulation.Today.Period.LastClosed && heir.Listed is null
        select Warning(
            null,
            $"{seat.Index} holds no seat for {heir.Symbol}, which has neither a price nor a `listed` date",
            "if it is about to list, give it that date in securities"
        );

    private static IEnumerable<Problem> OfUnpriced(LookAhead ahead)
    {
        if (ahead.Unpriced.Count > 0)
        {
            var message = $"opening.csv leaves out members that have had no price yet: {string.Join(", ", ahead.Unpriced)}";
            yield return Warning(null, message, "a spun-off company that joins on its first day is in that evening's constituents.csv");
        }

        if (ahead.Estimated.Count > 0)
        {
            var message =
                $"opening.csv estimates the shares of spun-off companies from their parents': {string.Join(", ", ahead.Estimated)}";
            yield return Warning(null, message, "the index takes their own figures from their first day's data");
        }
    }

    /// <summary>Stops the indices that need a missing figure, on the day that the simulation has reached.</summary>
    private static List<Problem> StopFor(DataGap gap, Simulation simulation)
    {
        List<string> needing = [.. gap.Indices.Select(simulation.Indices.Find).OfType<IndexRun>().Select(index => index.Plan.Id)];
        if (needing.Count == 0)
        {
            throw new ProblemException(gap.Rule?.At, gap.Description, gap.Hint);
        }

        needing.ForEach(id => simulation.Stops.Add(id, gap, simulation));
        var from = simulation.Today.Date.Iso();
        return needing.ConvertAll(id =>
            Warning(
                gap.Rule?.At,
                $"as the data stands, {id} will stop on {from}, and the evening's files end for it there: {gap.Description}",
                gap.Hint
            )
        );
    }

    // A gap shows halfway through a day, so the run must start again. It has come to the last close once, and will again.
    private static Simulation Repeat(Simulation run)
    {
        var again = new Simulation(run.Plan, run.Today.View, run.Settings, run.Dates, run.Choice, run.Stops, run.Today.Period);
        again.Run(workAhead: null);
        return again;
    }

    private static Problem Warning(Location? at, string message, string? hint) =>
        Problem.Warning(at, message, hint) with
        {
            IsAboutRules = true,
        };
}
