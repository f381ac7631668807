using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Finds where a run starts and what must be calculated before that. It skips each index that cannot start by then.</summary>
internal sealed class RunStart
{
    private readonly Plan plan;
    private readonly MarketView view;
    private readonly RunSettings settings;
    private readonly RunDates dates;
    private readonly IndexChoice choice;
    private readonly WantedDays wanted;
    private readonly FirstPossibleDays possible;
    private readonly IndexStarts starts;

    public RunStart(Plan plan, MarketView view, RunSettings settings, RunDates dates, IndexChoice choice, WantedDays wanted)
    {
        (this.plan, this.view, this.settings, this.dates, this.choice, this.wanted) = (plan, view, settings, dates, choice, wanted);
        possible = new FirstPossibleDays(view, dates, choice.Reads, wanted.End);
        starts = new IndexStarts(dates, choice.Reads, possible, wanted.End);
    }

    private TradingCalendar Calendar => view.Calendar;

    public RunPeriod Settle()
    {
        if (settings.WarmUp && wanted.Start is { } asked)
        {
            var firstShown = FirstOpenFrom(asked);
            return PeriodFrom(StartOfWarmUp(firstShown)) with { FirstShown = firstShown };
        }

        var period = PeriodFrom(wanted.Start ?? FirstPossibleStart());
        return wanted.LatestStart is { } latest && period.Start > latest ? PeriodFrom(latest) : period;
    }

    /// <summary>A run that is to start on a holiday of all its indices starts on the next day, as after a weekend.</summary>
    private int FirstOpenFrom(int day)
    {
        var indices = choice.Under(dates.EditionOn(day)).FindAll(index => choice.IsWanted(index.Id));
        var first = indices.Select(index => index.Calendar.In(view.Market).OnOrAfter(day)).DefaultIfEmpty(day).Min();
        return first <= Math.Max(wanted.End, day)
            ? first
            : throw new ProblemException(
                null,
                $"{string.Join(" and ", indices.Select(index => index.Id))} would have no level "
                    + $"from {Calendar[day].Iso()} to {Calendar[wanted.End].Iso()}: the exchange is shut",
                $"the next trading day is {Calendar[first].Iso()}"
            );
    }

    private int StartOfWarmUp(int firstShown)
    {
        // An index that cannot start in time must not shorten the others' warm-up.
        if (FirstPossibleStart() > firstShown)
        {
            SkipThoseNotReadyOn(firstShown);
        }

        var notBefore = settings.WarmUpFrom is { } date ? Calendar.OnOrAfter(date) : 0;
        return Math.Min(Math.Max(FirstPossibleStart(), notBefore), firstShown);
    }

    private RunPeriod PeriodFrom(int day)
    {
        var start = FirstOpenFrom(day);
        SkipThoseNotReadyOn(start);
        var (edition, end) = (dates.EditionOn(start), wanted.End);
        var ofIndices = starts.For(edition, choice.Under(edition), start);
        var firstNeeded = ofIndices.Values.Select(index => index.FirstDay).Append(start).Min();
        var lastClosed = Math.Min(wanted.LeavesLastOpen ? end - 1 : end, Calendar.LastDay);
        return new RunPeriod(Math.Max(firstNeeded, 0), start, lastClosed, end, wanted.LeavesLastOpen) { Starts = ofIndices };
    }

    private void SkipThoseNotReadyOn(int start)
    {
        var edition = dates.EditionOn(start);
        foreach (var index in OwnIndices(edition).Where(index => !starts.CanHaveMembers(edition, index, start)))
        {
            Skip(edition, index, start);
        }
    }

    /// <summary>An index that runs ahead of its edition starts when it can, and holds no other back.</summary>
    private List<IndexPlan> OwnIndices(EditionPlan edition) =>
        choice.Under(edition).FindAll(index => edition.Definition.Indices.Any(declared => declared.Id == index.Id));

    private int FirstPossibleStart()
    {
        var (firstEdition, end) = (dates.EditionOn(0), wanted.End);
        foreach (var edition in plan.Editions.SkipWhile(edition => edition != firstEdition))
        {
            var isLast = edition == dates.EditionOn(end);
            var tooLate = OwnIndices(edition).FindAll(index => (possible.Of(edition, index) ?? int.MaxValue) > end);
            if (isLast)
            {
                tooLate.ForEach(index => Skip(edition, index, end));
            }

            var start = OwnIndices(edition)
                .Select(index => possible.Of(edition, index) ?? int.MaxValue)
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
                return FirstPossibleStart();
            }
        }

        return 0;
    }

    private void Skip(EditionPlan edition, IndexPlan index, int day)
    {
        var hasOnlyLists = index.Source is null && !dates.IsReviewed(index);
        var gap = hasOnlyLists
            ? new DataGap(
                null,
                $"the members table has no list for it by {Calendar[wanted.End].Iso()}",
                "add its list to the members table"
            )
            : MissingSource(edition, index, day) ?? MissingLevels(edition, index, day) ?? MissingHistory(edition, index);
        choice.Skip(index.Id, gap);
    }

    private DataGap? MissingSource(EditionPlan edition, IndexPlan index, int day)
    {
        var review = dates.IsReviewed(index) ? dates.TimetableOf(index.Schedule!).Latest(day) : null;
        if (
            review is null
            || !dates.HasHistoryFor(index, review)
            || possible.SourceWithoutList(edition, index, review.Day) is not { } source
        )
        {
            return null;
        }

        var reason = $"its review of {Calendar[review.Day].Iso()} reads {source.Id}, which cannot have members by then";
        return new DataGap(null, reason, HintFor(edition, index));
    }

    private DataGap? MissingLevels(EditionPlan edition, IndexPlan index, int day)
    {
        var review = dates.IsReviewed(index) ? dates.TimetableOf(index.Schedule!).Latest(day) : null;
        if (review is null || !dates.HasHistoryFor(index, review) || possible.SourceWithoutLevels(edition, index, review) is not { } source)
        {
            return null;
        }

        var from = Calendar[possible.FirstCloseReadBy(index, review.Day)];
        var reason =
            $"its review of {Calendar[review.Day].Iso()} reads the returns of {source.Id} from {from.Iso()}, before that has levels";
        return new DataGap(null, reason, HintFor(edition, index));
    }

    private DataGap MissingHistory(EditionPlan edition, IndexPlan index)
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

        return new DataGap(missing.FirstOrDefault(), reason, HintFor(edition, index));
    }

    private string HintFor(EditionPlan edition, IndexPlan index) =>
        possible.Of(edition, index) is { } earliest && earliest <= Calendar.LastDay
            ? $"it can start from {Calendar[earliest].Iso()}"
            : "add earlier prices, or take its lists from the members table with --given-members";
}
