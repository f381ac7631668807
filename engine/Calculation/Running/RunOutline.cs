using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The days of a run: where it starts and ends, when each edition applies, and what has to be calculated first.</summary>
internal sealed class RunOutline(Plan plan, MarketView view, RunSettings settings, IndexChoice choice)
{
    private readonly Dictionary<Schedule, Timetable> timetables = [];
    private readonly ILookup<string, PublishedList> lists = view.Market.Lists.ToLookup(list => list.Index);
    private readonly HashSet<int> listDays = [.. view.Market.Lists.Select(list => view.Calendar.OnOrAfter(list.Date))];

    public Plan Plan => plan;

    public MarketView View => view;

    public RunSettings Settings => settings;

    public IndexChoice Choice => choice;

    /// <summary>The first day that is calculated: the last review, or published list, before the start.</summary>
    public int Begin { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    /// <summary>Stops after the last day's opening, with its actions applied. That day has no level.</summary>
    public bool LeavesLastOpen { get; init; }

    private TradingCalendar Calendar => view.Calendar;

    /// <summary>The oldest edition also applies before its date.</summary>
    public int FirstDayOf(EditionPlan edition) =>
        edition == plan.Editions[0] ? int.MinValue : Calendar.OnOrAfter(edition.Definition.InForce!.Value);

    public EditionPlan EditionOn(int day) => plan.Editions.Last(edition => FirstDayOf(edition) <= day);

    public Timetable TimetableOf(Schedule schedule)
    {
        if (!timetables.TryGetValue(schedule, out var timetable))
        {
            var own = view.Market.Lists.Where(list => plan.Editions.Any(edition => edition.Index(list.Index) is not null));
            timetables[schedule] = timetable = schedule.On(Calendar, own.Select(list => list.Date));
        }

        return timetable;
    }

    public int DayOf(PublishedList list) => Calendar.OnOrAfter(list.Date);

    /// <summary>Whether some published list takes effect.</summary>
    public bool HasListOn(int day) => listDays.Contains(day);

    public IEnumerable<PublishedList> ListsOf(string index) => lists[index];

    public PublishedList? LatestList(string index, int day) => lists[index].LastOrDefault(list => DayOf(list) <= day);

    public bool TakesLists(IndexPlan index) => index.Source is null && (index.IsGiven || settings.GivenMembers);

    /// <summary>Whether its rules choose its members where no published list does.</summary>
    public bool Reviews(IndexPlan index) => index.Review is not null && !settings.GivenMembers;

    /// <summary>The published list that stands in for the last review before a start that is no review date.</summary>
    public PublishedList? StandingList(IndexPlan index, int start) =>
        TimetableOf(index.Schedule!).Latest(start) is var review
        && review?.Day != start
        && LatestList(index.Id, start) is { } list
        && !(DayOf(list) < review?.Day)
            ? list
            : null;

    public bool HasHistory(IndexPlan index, ScheduledDate review) =>
        index.Reach.IsCovered(view, index.Schedule!.Cutoff.DayFor(Calendar, review));

    /// <summary>Fixes the days, and skips each index that cannot start by then.</summary>
    /// <param name="start">Null for the first day with enough history.</param>
    public void Settle(int? start, int end)
    {
        End = end;
        Start = start ?? FirstPossibleStart();
        var edition = EditionOn(Start);
        foreach (var index in choice.Under(edition).Where(index => BeginOf(index) is null))
        {
            Skip(edition, index);
        }

        Begin = Math.Max(choice.Under(edition).Select(index => BeginOf(index)!.Value).Append(Start).Min(), 0);
    }

    /// <summary>Null when it cannot run from the start.</summary>
    private int? BeginOf(IndexPlan index)
    {
        if (index.Source is not null)
        {
            var schedules = index
                .Weighting.Figures.Select(figure => figure.Schedule ?? index.Schedule)
                .Append(index.Weighting.Rebalance)
                .Append(index.Weighting.Caps.Count > 0 ? index.Schedule : null);
            return EarliestStart(index) > Start ? null
                : schedules.OfType<Schedule>().Select(schedule => TimetableOf(schedule).Latest(Start)?.Day ?? Start).Append(Start).Min()
                    is var day
                && day >= EarliestStart(index)
                    ? day
                : Start;
        }

        var list = TakesLists(index) ? LatestList(index.Id, Start) : StandingList(index, Start);
        var review = Reviews(index) ? TimetableOf(index.Schedule!).Latest(Start) : null;
        return list is not null ? (TakesLists(index) ? DayOf(list) : review?.Day ?? DayOf(list))
            : review is not null && HasHistory(index, review) ? review.Day
            : TakesLists(index) && lists[index.Id].Any(later => DayOf(later) <= End) ? Start
            : null;
    }

    private int FirstPossibleStart()
    {
        foreach (var edition in plan.Editions.SkipWhile(edition => edition != EditionOn(0)))
        {
            var last = edition == EditionOn(End);
            foreach (var index in choice.Under(edition).Where(index => last && !(EarliestStart(index) <= End)))
            {
                Skip(edition, index);
            }

            var start = choice
                .Under(edition)
                .Select(index => EarliestStart(index) ?? int.MaxValue)
                .Append(Math.Max(FirstDayOf(edition), 0))
                .Max();
            if (last || (start <= End && EditionOn(start) == edition))
            {
                return start;
            }

            // An index that could never start must not hold the others back until the last edition.
            if (choice.Under(edition).FindAll(index => !(EarliestStart(index) <= End)) is [_, ..] never)
            {
                never.ForEach(index => Skip(edition, index));
                return FirstPossibleStart();
            }
        }

        return 0;
    }

    private int? EarliestStart(IndexPlan index)
    {
        if (index.Source is { } source)
        {
            // The data's first day stands in for the close before it.
            return source.Reach is { Months: 0, Days: <= 1 }
                ? 0
                : Enumerable.Range(1, Calendar.LastDay).Cast<int?>().FirstOrDefault(day => source.Reach.IsCovered(view, day!.Value - 1));
        }

        var firstList = lists[index.Id].Select(list => (int?)Math.Max(DayOf(list), 0)).FirstOrDefault();
        var firstReview = Reviews(index)
            ? TimetableOf(index.Schedule!).All.FirstOrDefault(review => review.Day >= 0 && HasHistory(index, review))?.Day
            : null;
        return TakesLists(index) ? firstList ?? firstReview
            : firstReview <= End || firstList is null || StandingList(index, firstList.Value) is null ? firstReview
            : firstList;
    }

    private void Skip(EditionPlan edition, IndexPlan index)
    {
        if (!Reviews(index) && index.Source is null)
        {
            choice.Skip(
                index.Id,
                null,
                null,
                $"the members table has no list for it by {Calendar[End].Iso()}",
                "add its list to the members table"
            );
            return;
        }

        // A column that is missing as well is the first thing to mend.
        var lacks = edition
            .NeedsOf(index, settings.GivenMembers)
            .Named(NeedKind.Field)
            .Select(name => FieldSource.Lacks(view, edition.Fields[name], settings.Assumed))
            .OfType<MissingDataException>()
            .ToList();
        var reason =
            (index.Reach == default ? "its review's cut-off lies before the prices" : $"its rules look back {index.Reach} from a cut-off")
            + $", and the prices start on {Calendar[0].Iso()}"
            + (lacks.Count == 0 ? "" : $"; the data also has no column {string.Join(", ", lacks.Select(lack => $"'{lack.Column}'"))}");
        var hint =
            EarliestStart(index) is { } earliest && earliest <= Calendar.LastDay
                ? $"it can start from {Calendar[earliest].Iso()}"
                : "add earlier prices, or take its lists from the members table with --given-members";
        choice.Skip(index.Id, null, lacks.FirstOrDefault()?.Column, reason, hint);
    }
}
