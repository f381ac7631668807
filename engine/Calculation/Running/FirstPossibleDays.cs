using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>How early the data lets each index have members, in a run that ends on a given day.</summary>
internal sealed class FirstPossibleDays(MarketView view, RunDates dates, IndexReads reads, int end)
{
    private readonly Dictionary<(EditionPlan Edition, string Index), int?> known = [];

    /// <summary>Null when there is no such day.</summary>
    public int? Of(EditionPlan edition, IndexPlan index)
    {
        if (!known.TryGetValue((edition, index.Id), out var day))
        {
            known[(edition, index.Id)] = day = index.Source is { } source
                ? WithHistory(source.Lookback, index.Calendar.In(view.Market))
                : OfFirstList(edition, index);
        }

        return day;
    }

    /// <summary>A review needs enough history, and the lists of the indices that it reads.</summary>
    public bool CanReview(EditionPlan edition, IndexPlan index, ScheduledDate review) =>
        dates.HasHistoryFor(index, review)
        && SourceWithoutList(edition, index, review.Day) is null
        && SourceWithoutLevels(edition, index, review) is null;

    /// <summary>An index whose returns a review reads, and that cannot have levels from so far back.</summary>
    public IndexPlan? SourceWithoutLevels(EditionPlan edition, IndexPlan index, ScheduledDate review) =>
        LevelReads.SourcesOf(edition, index, reads).FirstOrDefault(source => !(Of(edition, source) <= FirstCloseReadBy(index, review.Day)));

    /// <summary>The earliest close of another index that the rules in force on a day can have read.</summary>
    public int FirstCloseReadBy(IndexPlan index, int day)
    {
        var review = index.Schedule is { } schedule ? dates.TimetableOf(schedule).Latest(day) : null;
        return LevelReads.FirstClose(view, index, review is null ? day - 1 : index.Schedule!.Cutoff.DayFor(review));
    }

    /// <summary>An index that this one reads, and that cannot have members by a day.</summary>
    public IndexPlan? SourceWithoutList(EditionPlan edition, IndexPlan index, int day) =>
        reads
            .SourcesOf(edition, index)
            .Select(source =>
                !HasListOn(edition, source, day) ? source
                : source.Source is null ? null
                : SourceWithoutList(edition, source, day)
            )
            .FirstOrDefault(source => source is not null);

    private bool HasListOn(EditionPlan edition, IndexPlan index, int day) =>
        Of(edition, index) <= day || (dates.IsReviewed(index) && dates.StandingList(index, day) is not null);

    private int? OfFirstList(EditionPlan edition, IndexPlan index)
    {
        int? firstList = dates.Lists.Of(index.Id).FirstOrDefault() is { } list ? Math.Max(dates.Lists.DayOf(list), 0) : null;
        var reviews = dates.IsReviewed(index) ? dates.TimetableOf(index.Schedule!).All : [];
        var firstReview = reviews.FirstOrDefault(review => review.Day >= 0 && CanReview(edition, index, review))?.Day;
        if (dates.TakesLists(index))
        {
            return firstList ?? firstReview;
        }

        // An index with reviews of its own starts from a published list only when no review is possible in the run.
        var canBeReviewed = firstReview <= end;
        return !canBeReviewed && firstList is { } day && dates.StandingList(index, day) is not null ? firstList : firstReview;
    }

    private int? WithHistory(Lookback lookback, SessionCalendar sessions)
    {
        // The data's first day stands in for the close before it.
        if (lookback is { Months: 0, Days: <= 1, Sessions: <= 1 })
        {
            return 0;
        }

        for (var day = 1; day <= view.Calendar.LastDay; day++)
        {
            if (lookback.IsCovered(view, sessions.Before(day)))
            {
                return day;
            }
        }

        return null;
    }
}
