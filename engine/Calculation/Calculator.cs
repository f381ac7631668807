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

        return ResultBuilder.Build(Simulate(plan, market, settings, new IndexChoice(plan, settings), new WantedDays(start, end)));
    }

    /// <summary>
    /// The review that takes effect from <paramref name="first"/> to <paramref name="last"/>, which may lie after the prices.
    /// Sitting members come from the members table. Without a list there, they come from running up to that day, as `run` would.
    /// </summary>
    public static RunResult Review(Plan plan, Market market, RunSettings settings, DateOnly first, DateOnly last)
    {
        var calendar = market.Calendar;
        var choice = new IndexChoice(plan, settings, index => plan.Editions.Any(edition => HasLists(edition, index)));
        var dates = new RunDates(plan, MarketView.Of(market), settings.GivenMembers);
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
        var start = StartOf(calendar, settings) ?? (hasSittingMembers ? reviewDay : null);
        var wanted = new WantedDays(start > reviewDay ? reviewDay : start, days[^1]) { LatestStart = reviewDay };
        var result = ResultBuilder.Build(Simulate(plan, market, settings, choice, wanted));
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
    }

    /// <summary>The days on which each index's reviews or published lists take effect, those after the prices too.</summary>
    public static ILookup<string, DateOnly> ReviewDates(Plan plan, Market market, RunSettings settings) =>
        new RunDates(plan, MarketView.Of(market), settings.GivenMembers)
            .Reviews(new IndexChoice(plan, settings))
            .ToLookup(review => review.Index, review => market.Calendar[review.Day]);

    /// <summary>Runs to the opening of a day, which may lie after the prices, and leaves that day open.</summary>
    public static Simulation Open(Plan plan, Market market, RunSettings settings, int day)
    {
        var wanted = new WantedDays(StartOf(market.Calendar, settings), day) { LeavesLastOpen = true };
        return Simulate(plan, market, settings, new IndexChoice(plan, settings), wanted);
    }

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

    // Whether a rule needs a column shows only when it runs. So an index that meets a gap is skipped, and the run starts again.
    private static Simulation Simulate(Plan plan, Market market, RunSettings settings, IndexChoice choice, WantedDays wanted)
    {
        if (plan.CheckAssumed(settings).ToList() is [_, ..] problems)
        {
            throw new ProblemException(problems);
        }

        var view = MarketView.Of(market, plan.UsualCurrency(settings.Assumed));
        var dates = new RunDates(plan, view, settings.GivenMembers);
        using var workAhead = WorkAhead.Start(plan, view, settings, wanted.End);
        while (true)
        {
            var period = new RunStart(plan, view, settings, dates, choice).Settle(wanted);
            var simulation = new Simulation(plan, view, settings, dates, choice, period);
            if (simulation.Run(workAhead) is not { } gap)
            {
                return simulation;
            }

            List<string> stopped = [.. gap.Indices.Where(id => simulation.Indices.Find(id) is not null)];
            if (stopped.Count == 0)
            {
                // Nothing can be skipped, so another start would meet the same gap.
                throw new ProblemException(gap.Rule?.At, gap.Description, gap.Hint);
            }

            foreach (var id in stopped)
            {
                choice.Skip(id, gap);
            }
        }
    }
}
