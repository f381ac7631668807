using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>When things happen in one market: each edition, each schedule, and each index's reviews and published lists.</summary>
/// <param name="givenMembers">Whether the members table takes the place of every review.</param>
internal sealed class RunDates(Plan plan, MarketView view, bool givenMembers)
{
    private readonly Dictionary<Schedule, Timetable> timetables = [];
    private readonly HashSet<Schedule> cutoffsRead = [];

    /// <summary>The schedules whose dates have been asked for.</summary>
    public IEnumerable<Schedule> Used => timetables.Keys;

    public PublishedLists Lists { get; } = new(view.Market, plan);

    /// <inheritdoc cref="Plan.OpenDaysIn"/>
    public SessionCalendar OpenDays => field ??= plan.OpenDaysIn(view.Market);

    /// <summary>For each of the <see cref="EarlyIndices"/>, the first day on which it has a level.</summary>
    public IReadOnlyDictionary<string, int> FirstLevels { get; init; } = new Dictionary<string, int>();

    /// <summary>The oldest edition also applies before its date.</summary>
    public int FirstDayOf(EditionPlan edition) =>
        edition == plan.Editions[0] ? int.MinValue : view.Calendar.OnOrAfter(edition.Definition.InForce!.Value);

    public EditionPlan EditionOn(int day) => plan.Editions.Last(edition => FirstDayOf(edition) <= day);

    public int NextEditionAfter(int day) => plan.Editions.Select(FirstDayOf).Where(first => first > day).Append(int.MaxValue).Min();

    public Timetable TimetableOf(Schedule schedule)
    {
        if (!timetables.TryGetValue(schedule, out var timetable))
        {
            var ownLists = view.Market.Lists.Where(list =>
                !list.Index.IsOfFamily && plan.Editions.Any(edition => edition.Index(list.Index.Declaration) is not null)
            );
            timetables[schedule] = timetable = schedule.On(view.Market, ownLists.Select(list => list.Date));
        }

        return timetable;
    }

    /// <summary>The latest that is no later than a moment, in force yet or not. Null when that is before the data.</summary>
    public SecurityAsOf? LatestCutoff(Schedule schedule, SecurityAsOf moment)
    {
        cutoffsRead.Add(schedule);
        var (timetable, cutoff) = (TimetableOf(schedule), schedule.Cutoff);
        var date = timetable.Latest(moment.Day);
        while (timetable.After(date?.Day ?? moment.Day) is { } next && cutoff.DayFor(next) <= moment.Day)
        {
            date = next;
        }

        // At the opening of a cut-off's own day, its close is not yet known.
        while (date is not null && cutoff.DayFor(date) >= 0 && cutoff.MomentFor(view, date).Last > moment.Last)
        {
            date = timetable.Latest(date.Day - 1);
        }

        return date is null || cutoff.DayFor(date) < 0 ? null : cutoff.MomentFor(view, date);
    }

    public bool HasReadCutoffOf(Schedule schedule) => cutoffsRead.Contains(schedule);

    /// <summary>Whether each of its published lists takes effect.</summary>
    public bool TakesLists(IndexPlan index) => index.Source is null && (index.IsGiven || givenMembers);

    /// <summary>Whether its rules choose its members where no published list does.</summary>
    public bool IsReviewed(IndexPlan index) => index.Review is not null && !givenMembers;

    public bool HasHistoryFor(IndexPlan index, ScheduledDate review) =>
        index.Lookback.IsCovered(view, index.Schedule!.Cutoff.DayFor(review));

    /// <summary>For a run that starts between two reviews, the published list that stands in for the earlier one.</summary>
    public PublishedList? StandingList(IndexPlan index, int start)
    {
        var lastReview = TimetableOf(index.Schedule!).Latest(start);
        if (lastReview?.Day == start || Lists.Latest(index.Id, start) is not { } list)
        {
            return null;
        }

        var isOutdated = lastReview is not null && Lists.DayOf(list) < lastReview.Day;
        return isOutdated ? null : list;
    }

    /// <summary>Each day on which a chosen index gets a whole new list, those after the prices too.</summary>
    public IEnumerable<(string Index, int Day)> Reviews(IndexChoice choice) =>
        from edition in plan.Editions
        from index in choice.Under(edition)
        where index.Source is null
        from day in ListDays(index)
        where day >= FirstLevels.GetValueOrDefault(index.Id) && EditionOn(day) == edition
        select (index.Id, day);

    private IEnumerable<int> ListDays(IndexPlan index)
    {
        var scheduled = index.Schedule is null ? [] : TimetableOf(index.Schedule).All.Select(review => review.Day);
        return TakesLists(index) ? scheduled.Concat(Lists.Of(index.Id).Select(Lists.DayOf)) : scheduled;
    }
}
