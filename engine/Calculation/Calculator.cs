using MethodologyEngine.Calculation.Derived;
using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation;

/// <summary>Runs a plan on a market. Bad input ends in a <see cref="ProblemException"/>.</summary>
internal static class Calculator
{
    public static RunResult Run(Plan plan, Market market, RunSettings settings)
    {
        var choice = plan.Editions.Any(edition => edition.Series.Count > 0) ? new IndexChoice(plan, settings) : null;
        var result = choice is { Series.Wanted.Count: > 0 }
            ? RunWithSeries(plan, market, settings, choice)
            : RunIndices(plan, market, settings).Result;
        return result with { Warnings = [.. result.Warnings, .. CutBack.Warnings(market, settings, result.To)] };
    }

    /// <summary>
    /// The review that takes effect from <paramref name="first"/> to <paramref name="last"/>, which may lie after the prices.
    /// Sitting members come from the members table. Without a list there, they come from running up to that day, as `run` would.
    /// </summary>
    public static RunResult Review(Plan plan, Market market, RunSettings settings, DateOnly first, DateOnly last)
    {
        IndexChoice.RefuseSeries(plan, settings, "a series has no reviews");
        var calendar = market.Calendar;
        var (choice, dates) = OfWholeCalendar(plan, market, settings, IsWanted);
        List<int> reviewDays = [.. dates.Reviews(choice).Select(review => review.Day).Distinct().Order()];
        var days = reviewDays.FindAll(day => calendar[day] >= first && calendar[day] <= last);
        if (days.Count == 0)
        {
            throw NoReview(reviewDays.ConvertAll(day => calendar[day]), first, last);
        }

        var reviewDay = days[0];
        var hasSittingMembers = choice
            .Under(dates.EditionOn(reviewDay))
            .Exists(index => index.Source is null && dates.Lists.Latest(index.Id, reviewDay - 1) is not null);
        var start = settings.WarmUp ? null : StartOf(calendar, settings) ?? (hasSittingMembers ? reviewDay : null);
        var wanted = new WantedDays(start > reviewDay ? reviewDay : start, days[^1]) { LatestStart = reviewDay, MustReach = reviewDay };
        var result = Simulate(plan, market, settings, wanted, IsWanted).Result;
        return result with
        {
            From = calendar[reviewDay],
            Reviews = [.. result.Reviews.Where(row => row.Date >= first)],
            Traces = [.. result.Traces.Where(trace => trace.Date >= first)],
            Decisions = [.. result.Decisions.Where(row => row.Date >= first)],
            Levels = [],
            Changes = [],
            Adjustments = [],
            Weights = [],
            Figures = [],
            Alerts = [],
        };

        bool IsWanted(IndexPlan index) => plan.Editions.Any(edition => HasLists(edition, index));
    }

    /// <summary>The days on which each index's reviews or published lists take effect, those after the prices too.</summary>
    public static ILookup<string, DateOnly> ReviewDates(Plan plan, Market market, RunSettings settings)
    {
        var (choice, dates) = OfWholeCalendar(plan, market, settings, isWanted: null);
        return dates.Reviews(choice).ToLookup(review => review.Index, review => market.Calendar[review.Day]);
    }

    /// <summary>Runs to the opening of a day, which may lie after the prices, and leaves that day open.</summary>
    /// <returns>The run as it then stands, and its results up to the close before.</returns>
    public static (Simulation Simulation, RunResult Result) Open(Plan plan, Market market, RunSettings settings, int day) =>
        Simulate(
            plan,
            market,
            settings,
            new WantedDays(StartOf(market.Calendar, settings), day) { LeavesLastOpen = true, MustReach = day }
        );

    /// <summary>Runs the indices to the last close of the prices.</summary>
    /// <returns>The run as it then stands, from which a caller can open later days, and its results.</returns>
    public static (Simulation Simulation, RunResult Result) Close(Plan plan, Market market, RunSettings settings) =>
        Simulate(plan, market, settings, new WantedDays(StartOf(market.Calendar, settings), market.Calendar.LastDay));

    private static RunResult RunWithSeries(Plan plan, Market market, RunSettings settings, IndexChoice choice)
    {
        var indices = choice.HasAny ? RunIndices(plan, market, settings) : null;
        var result = indices is null ? WithoutIndices(plan, market, settings) : SeriesResults.Only(indices.Result, choice.IsAsked);
        var earlierWarnings = new List<Problem>();
        result = SeriesResults.AddTo(result, plan, settings, choice.Series, new(plan, market, settings, indices, RunUpTo));
        result = result with { Warnings = [.. result.Warnings.Union(earlierWarnings)] };
        Strictness.Enforce(settings, [.. result.LostIndexWarnings, .. market.Warnings, .. result.Warnings]);
        return result;

        IndexResults? RunUpTo(IndexId index, DateOnly date)
        {
            var earlier = new RunSettings
            {
                To = date,
                Indices = [index],
                Assumed = settings.Assumed,
                GivenMembers = settings.GivenMembers,
                Cancellation = settings.Cancellation,
            };
            try
            {
                var run = RunIndices(plan, market, earlier);
                earlierWarnings.AddRange(run.Result.Warnings.Where(warning => !warning.IsAboutRules));
                return run;
            }
            catch (ProblemException)
            {
                // The index has no earlier days to give. A series that needs them says so.
                return null;
            }
        }
    }

    private static RunResult WithoutIndices(Plan plan, Market market, RunSettings settings)
    {
        var problems = new ProblemList();
        problems.AddRange(plan.CheckAssumed(settings).Concat(plan.CheckCalendars(market)));
        problems.ThrowIfErrors();
        return RunResult.Empty with { Warnings = problems.All };
    }

    private static IndexResults RunIndices(Plan plan, Market market, RunSettings settings)
    {
        var calendar = market.Calendar;
        var start = StartOf(calendar, settings);
        var end = settings.To is { } to ? Math.Min(calendar.OnOrBefore(to), calendar.LastDay) : calendar.LastDay;
        if (end < 0 || start > end)
        {
            var (first, last) = (calendar[0], calendar[calendar.LastDay]);
            throw new ProblemException(
                null,
                $"there are no prices from {(settings.From ?? first).Iso()} to {(settings.To ?? last).Iso()}",
                $"{market.Source} has prices from {first.Iso()} to {last.Iso()}"
            );
        }

        var (simulation, result) = Simulate(plan, market, settings, new WantedDays(start, end));
        return new(result with { Divisors = StatedDivisors.Of(simulation.Plan, result) }, simulation.GroupWeights);
    }

    private static (IndexChoice Choice, RunDates Dates) OfWholeCalendar(
        Plan plan,
        Market market,
        RunSettings settings,
        Func<IndexPlan, bool>? isWanted
    )
    {
        var view = ViewOf(market, plan, settings);
        var editions = EarlyIndices.In(plan, view, settings.GivenMembers, market.Calendar.Horizon);
        var choice = new IndexChoice(editions.Plan, settings, isWanted);
        RefuseLevelsAlone(plan, market, choice);
        return (choice, new RunDates(editions.Plan, view, settings.GivenMembers) { FirstLevels = editions.FirstLevels });
    }

    private static void RefuseLevelsAlone(Plan plan, Market market, IndexChoice choice)
    {
        if (DataCheck.LacksSecurities(plan, market, choice) is { } error)
        {
            throw new ProblemException([error]);
        }
    }

    private static MarketView ViewOf(Market market, Plan plan, RunSettings settings) =>
        plan.CheckCalendars(market).FindAll(problem => problem.Severity == Severity.Error) is [_, ..] unknownExchanges
            ? throw new ProblemException(unknownExchanges)
            : MarketView.Of(market, plan.UsualCurrency(settings.Assumed));

    private static int? StartOf(TradingCalendar calendar, RunSettings settings) =>
        settings.From is { } from ? Math.Max(calendar.OnOrAfter(from), 0) : null;

    private static bool HasLists(EditionPlan edition, IndexPlan index) =>
        index.Source is null || Array.Exists(index.Follows, id => edition.Index(id) is { } source && HasLists(edition, source));

    private static ProblemException NoReview(List<DateOnly> reviews, DateOnly first, DateOnly last)
    {
        var nearest = reviews.Where(date => date < first).TakeLast(1).Concat(reviews.Where(date => date > last).Take(1));
        var when = first == last ? $"on {first.Iso()}" : $"from {first.Iso()} to {last.Iso()}";
        var hint = reviews.Count == 0 ? "these indices have no reviews" : $"the nearest: {string.Join(" and ", nearest.Select(Dates.Iso))}";
        return new(null, $"no review takes effect {when}", hint);
    }

    /// <param name="isWanted">Narrows the indices, when the settings name none.</param>
    private static (Simulation Simulation, RunResult Result) Simulate(
        Plan plan,
        Market market,
        RunSettings settings,
        WantedDays wanted,
        Func<IndexPlan, bool>? isWanted = null
    )
    {
        if (plan.CheckAssumed(settings).ToList() is [_, ..] problems)
        {
            throw new ProblemException(problems);
        }

        var view = ViewOf(market, plan, settings);
        var editions = EarlyIndices.In(plan, view, settings.GivenMembers, wanted.End);
        var choice = new IndexChoice(editions.Plan, settings, isWanted);
        if (!choice.HasAny && choice.Series.Wanted.Count > 0)
        {
            throw new ProblemException(null, "a series has only closing levels, and these read no index of the file", "use `run`");
        }

        RefuseLevelsAlone(plan, market, choice);
        foreach (var (id, _) in editions.FirstLevels.Where(index => index.Value > wanted.End))
        {
            choice.Withhold(id);
        }

        var dates = new RunDates(editions.Plan, view, settings.GivenMembers) { FirstLevels = editions.FirstLevels };
        var simulation = RunPastGaps(editions.Plan, view, settings, dates, choice, wanted);
        var period = simulation.Today.Period;
        UnseenHistory.Warn(simulation, wanted, isWanted);

        var shown = new ShownDays(market.Calendar, period, dates.FirstLevels);
        var result = simulation.Stops.AddTo(shown.Cut(ResultBuilder.Build(simulation)), simulation, wanted.MustReach);
        Strictness.Enforce(settings, [.. result.LostIndexWarnings, .. market.Warnings, .. result.Warnings]);
        return (simulation, result);
    }

    // A gap shows only when a rule meets it, halfway through a day. So the run starts again, knowing of it.
    private static Simulation RunPastGaps(
        Plan plan,
        MarketView view,
        RunSettings settings,
        RunDates dates,
        IndexChoice choice,
        WantedDays wanted
    )
    {
        var stops = new IndexStops(plan, dates, choice);
        using var workAhead = WorkAhead.Start(plan, view, settings, wanted);
        while (true)
        {
            var period = new RunStart(plan, view, settings, dates, choice, wanted).Settle();
            choice.RefuseSkips();
            var simulation = new Simulation(plan, view, settings, dates, choice, stops, period);
            if (simulation.Run(workAhead) is not { } gap)
            {
                return simulation;
            }

            List<string> needing = [.. gap.Indices.Select(simulation.Indices.Find).OfType<IndexRun>().Select(index => index.Plan.Id)];
            if (needing.Count == 0)
            {
                // Nothing can be left out, so another start would meet the same gap.
                throw new ProblemException(gap.Rule?.At, gap.Description, gap.Hint);
            }

            foreach (var id in needing)
            {
                if (gap.IsOfEveryDay || !simulation.Today.IsAfterStart)
                {
                    choice.Skip(id, gap);
                }
                else
                {
                    stops.Add(id, gap, simulation);
                }
            }

            choice.RefuseSkips();
        }
    }
}
