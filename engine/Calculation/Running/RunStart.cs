using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Finds where a run starts and what must be calculated before that. It skips each index that cannot start by then.</summary>
internal sealed class RunStart(Plan plan, MarketView view, RunSettings settings, RunDates dates, IndexChoice choice)
{
    private TradingCalendar Calendar => view.Calendar;

    public RunPeriod Settle(WantedDays wanted)
    {
        var period = PeriodFrom(wanted.Start ?? FirstPossibleStart(wanted.End), wanted);
        return wanted.LatestStart is { } latest && period.Start > latest ? PeriodFrom(latest, wanted) : period;
    }

    private RunPeriod PeriodFrom(int start, WantedDays wanted)
    {
        var (edition, end) = (dates.EditionOn(start), wanted.End);
        foreach (var index in choice.Under(edition).Where(index => FirstDayNeeded(index, start, end) is null))
        {
            Skip(edition, index, end);
        }

        var firstNeeded = choice.Under(edition).Select(index => FirstDayNeeded(index, start, end)!.Value).Append(start).Min();
        var lastClosed = Math.Min(wanted.LeavesLastOpen ? end - 1 : end, Calendar.LastDay);
        return new RunPeriod(Math.Max(firstNeeded, 0), start, lastClosed, end, wanted.LeavesLastOpen);
    }

    /// <summary>The day from which an index must be calculated to be right at the start. Null when it cannot be.</summary>
    private int? FirstDayNeeded(IndexPlan index, int start, int end) =>
        index.Source is null ? DayOfStartingList(index, start, end) : DayOfStartingWeights(index, start, end);

    private int? DayOfStartingList(IndexPlan index, int start, int end)
    {
        var (lists, takesLists) = (dates.Lists, dates.TakesLists(index));
        var lastReview = dates.IsReviewed(index) ? dates.TimetableOf(index.Schedule!).Latest(start) : null;
        if (takesLists && lists.Latest(index.Id, start) is { } given)
        {
            return lists.DayOf(given);
        }

        if (!takesLists && dates.StandingList(index, start) is { } standing)
        {
            return lastReview?.Day ?? lists.DayOf(standing);
        }

        if (lastReview is not null && dates.HasHistoryFor(index, lastReview))
        {
            return lastReview.Day;
        }

        var getsListLater = takesLists && lists.Of(index.Id).Any(list => lists.DayOf(list) <= end);
        return getsListLater ? start : null;
    }

    // An index that follows others has its members on any day, but its figures and caps were set on a schedule.
    private int? DayOfStartingWeights(IndexPlan index, int start, int end)
    {
        var earliest = EarliestStart(index, end);
        if (earliest > start)
        {
            return null;
        }

        var weighting = index.Weighting;
        Schedule?[] schedules =
        [
            .. weighting.Figures.Select(figure => figure.Schedule ?? index.Schedule),
            weighting.Rebalance,
            WeightingSteps.ReweightUnder(index) ? index.Schedule : null,
        ];
        var lastSet = schedules
            .OfType<Schedule>()
            .Select(schedule => dates.TimetableOf(schedule).Latest(start)?.Day ?? start)
            .Append(start)
            .Min();
        return lastSet >= earliest ? lastSet : start;
    }

    private int FirstPossibleStart(int end)
    {
        var firstEdition = dates.EditionOn(0);
        foreach (var edition in plan.Editions.SkipWhile(edition => edition != firstEdition))
        {
            var isLast = edition == dates.EditionOn(end);
            var tooLate = choice.Under(edition).FindAll(index => (EarliestStart(index, end) ?? int.MaxValue) > end);
            if (isLast)
            {
                tooLate.ForEach(index => Skip(edition, index, end));
            }

            var start = choice
                .Under(edition)
                .Select(index => EarliestStart(index, end) ?? int.MaxValue)
                .Append(Math.Max(dates.FirstDayOf(edition), 0))
                .Max();
            if (isLast || (start <= end && dates.EditionOn(start) == edition))
            {
                return start;
            }

            // An index that could never start must not hold the others back until the last edition.
            if (tooLate.Count > 0)
            {
                tooLate.ForEach(index => Skip(edition, index, end));
                return FirstPossibleStart(end);
            }
        }

        return 0;
    }

    /// <summary>The first day on which the data lets an index have members. Null when there is none.</summary>
    private int? EarliestStart(IndexPlan index, int end)
    {
        if (index.Source is { } source)
        {
            return FirstDayWithHistory(source.Lookback);
        }

        int? firstList = dates.Lists.Of(index.Id).FirstOrDefault() is { } list ? Math.Max(dates.Lists.DayOf(list), 0) : null;
        var reviews = dates.IsReviewed(index) ? dates.TimetableOf(index.Schedule!).All : [];
        var firstReview = reviews.FirstOrDefault(review => review.Day >= 0 && dates.HasHistoryFor(index, review))?.Day;
        if (dates.TakesLists(index))
        {
            return firstList ?? firstReview;
        }

        // An index with reviews of its own starts from a published list only when no review is possible in the run.
        var canBeReviewed = firstReview <= end;
        return !canBeReviewed && firstList is { } day && dates.StandingList(index, day) is not null ? firstList : firstReview;
    }

    private int? FirstDayWithHistory(Lookback lookback)
    {
        // The data's first day stands in for the close before it.
        if (lookback is { Months: 0, Days: <= 1 })
        {
            return 0;
        }

        for (var day = 1; day <= Calendar.LastDay; day++)
        {
            if (lookback.IsCovered(view, day - 1))
            {
                return day;
            }
        }

        return null;
    }

    private void Skip(EditionPlan edition, IndexPlan index, int end)
    {
        var hasOnlyLists = index.Source is null && !dates.IsReviewed(index);
        var gap = hasOnlyLists
            ? new DataGap(null, $"the members table has no list for it by {Calendar[end].Iso()}", "add its list to the members table")
            : MissingHistory(edition, index, end);
        choice.Skip(index.Id, gap);
    }

    private DataGap MissingHistory(EditionPlan edition, IndexPlan index, int end)
    {
        var need =
            index.Lookback == default
                ? "its review's cut-off lies before the prices"
                : $"its rules look back {index.Lookback} from a cut-off";
        var reason = $"{need}, and the prices start on {Calendar[0].Iso()}";

        // A column that is missing as well is the first thing to mend.
        var fields = edition.NeedsOf(index, settings.GivenMembers).Named(NeedKind.Field);
        var missing = fields.Where(name => edition.Fields[name].GapIn(view, settings.Assumed) is not null).ToList();
        if (missing.Count > 0)
        {
            reason += $"; the data also has no column {string.Join(", ", missing.Select(name => $"'{name}'"))}";
        }

        var hint =
            EarliestStart(index, end) is { } earliest && earliest <= Calendar.LastDay
                ? $"it can start from {Calendar[earliest].Iso()}"
                : "add earlier prices, or take its lists from the members table with --given-members";
        return new DataGap(missing.FirstOrDefault(), reason, hint);
    }
}
