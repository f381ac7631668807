using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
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
        var calendar = market.Calendar;
        var end = settings.To is { } to ? Math.Min(calendar.OnOrBefore(to), calendar.LastDay) : calendar.LastDay;
        var start = StartOf(calendar, settings);
        if (end < 0 || start > end)
        {
            throw new ProblemException(
                null,
                $"there are no prices from {(settings.From ?? calendar[0]).Iso()} to {(settings.To ?? calendar[calendar.LastDay]).Iso()}",
                $"{market.Source} has prices from {calendar[0].Iso()} to {calendar[calendar.LastDay].Iso()}"
            );
        }

        return ResultBuilder.Build(Simulate(plan, market, settings, new IndexChoice(plan, settings), start, end));
    }

    /// <summary>
    /// The review that takes effect from <paramref name="first"/> to <paramref name="last"/>, which may lie after the prices.
    /// Sitting members come from the members table. Without a list there, they come from running up to that day, as `run` would.
    /// </summary>
    public static RunResult Review(Plan plan, Market market, RunSettings settings, DateOnly first, DateOnly last)
    {
        var calendar = market.Calendar;
        var choice = new IndexChoice(plan, settings, index => plan.Editions.Any(edition => HasLists(edition, index)));
        var outline = new RunOutline(plan, MarketView.Of(market), settings, choice);
        var all = ReviewDays(outline);
        var days = all.FindAll(day => calendar[day] >= first && calendar[day] <= last);
        if (days.Count == 0)
        {
            var nearest = all.Where(day => calendar[day] < first)
                .TakeLast(1)
                .Concat(all.Where(day => calendar[day] > last).Take(1))
                .Select(day => calendar[day].Iso())
                .ToList();
            throw new ProblemException(
                null,
                $"no review takes effect {(first == last ? $"on {first.Iso()}" : $"from {first.Iso()} to {last.Iso()}")}",
                nearest.Count == 0 ? "these indices have no reviews" : $"the nearest: {string.Join(" and ", nearest)}"
            );
        }

        var hasSitting = choice
            .Under(outline.EditionOn(days[0]))
            .Exists(index => index.Source is null && outline.LatestList(index.Id, days[0] - 1) is not null);
        var start =
            StartOf(calendar, settings) is { } from ? Math.Min(from, days[0])
            : hasSitting ? days[0]
            : (int?)null;
        var result = ResultBuilder.Build(Simulate(plan, market, settings, choice, start, days[^1], latestStart: days[0]));
        return result with
        {
            From = calendar[days[0]],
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
    }

    /// <summary>The days on which each index's reviews or published lists take effect, those after the prices too.</summary>
    public static ILookup<string, DateOnly> ReviewDates(Plan plan, Market market, RunSettings settings)
    {
        var outline = new RunOutline(plan, MarketView.Of(market), settings, new IndexChoice(plan, settings));
        return Reviews(outline).ToLookup(review => review.Index, review => market.Calendar[review.Day]);
    }

    /// <summary>Runs to the opening of a day, which may lie after the prices, and leaves that day open.</summary>
    public static Simulation Open(Plan plan, Market market, RunSettings settings, int day) =>
        Simulate(plan, market, settings, new IndexChoice(plan, settings), StartOf(market.Calendar, settings), day, leavesLastOpen: true);

    private static int? StartOf(TradingCalendar calendar, RunSettings settings) =>
        settings.From is { } from ? Math.Max(calendar.OnOrAfter(from), 0) : null;

    private static bool HasLists(EditionPlan edition, IndexPlan index) =>
        index.Source is null || Array.Exists(index.Follows, id => edition.Index(id) is { } source && HasLists(edition, source));

    private static List<int> ReviewDays(RunOutline outline) => [.. Reviews(outline).Select(review => review.Day).Distinct().Order()];

    private static IEnumerable<(string Index, int Day)> Reviews(RunOutline outline) =>
        outline.Plan.Editions.SelectMany(edition =>
            outline
                .Choice.Under(edition)
                .Where(index => index.Source is null)
                .SelectMany(index =>
                    (index.Schedule is null ? [] : outline.TimetableOf(index.Schedule).All.Select(occasion => occasion.Day))
                        .Concat(outline.TakesLists(index) ? outline.ListsOf(index.Id).Select(outline.DayOf) : [])
                        .Select(day => (index.Id, Day: day))
                )
                .Where(review => review.Day >= 0 && outline.EditionOn(review.Day) == edition)
        );

    // Whether a rule needs a column shows only when it runs. So an index that meets a gap is skipped, and the run starts again.
    private static Simulation Simulate(
        Plan plan,
        Market market,
        RunSettings settings,
        IndexChoice choice,
        int? start,
        int end,
        int? latestStart = null,
        bool leavesLastOpen = false
    )
    {
        if (plan.CheckAssumed(settings).ToList() is [_, ..] problems)
        {
            throw new ProblemException(problems);
        }

        var outline = new RunOutline(plan, MarketView.Of(market), settings, choice) { LeavesLastOpen = leavesLastOpen };
        var ahead = new WorkAhead(plan, outline.View, settings, end);
        while (true)
        {
            outline.Settle(start, end);
            if (outline.Start > latestStart)
            {
                outline.Settle(latestStart, end);
            }

            var simulation = new Simulation(outline);
            ahead.Behind = simulation.Run;
            try
            {
                simulation.RunAll();
                return simulation;
            }
            catch (MissingDataException missing)
            {
                foreach (var id in simulation.Run.Serving.Where(id => simulation.Run.Index(id) is not null))
                {
                    choice.Skip(id, missing.Rule, missing.Column, missing.Message, missing.Hint);
                }
            }
        }
    }
}
