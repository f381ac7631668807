using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>
/// Works back from a run's start to the day from which each index must be calculated. An index needs its last review,
/// that review needs the lists that it reads, and those need their own last reviews.
/// </summary>
internal sealed class IndexStarts(RunDates dates, IndexReads reads, FirstPossibleDays possible, int end)
{
    /// <summary>The schedules on which an index that follows others sets its figures and caps.</summary>
    public static IEnumerable<Schedule> WeightingSchedules(IndexPlan index)
    {
        Schedule?[] schedules =
        [
            .. index.Weighting.Figures.Select(figure => figure.Schedule ?? index.Schedule),
            index.Weighting.Rebalance,
            WeightingSteps.ReweightUnder(index) ? index.Schedule : null,
        ];
        return schedules.OfType<Schedule>();
    }

    public bool CanHaveMembers(EditionPlan edition, IndexPlan index, int day) =>
        FirstDayFor(UnderEditionOfLastChange(new Need(edition, index, day))) is not null;

    /// <summary>By declaration, for some indices and all that they read.</summary>
    public Dictionary<string, IndexStart> For(EditionPlan edition, IEnumerable<IndexPlan> indices, int start)
    {
        var (starts, seen) = (new Dictionary<string, IndexStart>(), new HashSet<(string Index, int Day)>());
        var pending = new Queue<Need>(indices.Select(index => new Need(edition, index, start)));
        while (pending.TryDequeue(out var asked))
        {
            if (!seen.Add((asked.Index.Id, asked.Day)))
            {
                continue;
            }

            var need = UnderEditionOfLastChange(asked);
            var known = starts.GetValueOrDefault(need.Index.Id);
            var hasListAlready = need.Index.Source is null && known?.FirstDay <= need.Day;
            if (!hasListAlready && FirstDayFor(need) is { } firstDay)
            {
                starts[need.Index.Id] = new(Math.Min(need.Day, known?.NeededOn ?? start), Math.Min(firstDay, known?.FirstDay ?? start));
                ListsReadBy(need, firstDay).ForEach(pending.Enqueue);
                LevelsReadBy(need, firstDay).ForEach(pending.Enqueue);
            }
        }

        return starts;
    }

    /// <summary>Null when it cannot have members on that day.</summary>
    private int? FirstDayFor(Need need) => need.Index.Source is null ? DayOfList(need) : DayOfWeights(need);

    private int? DayOfList(Need need)
    {
        var (index, day, lists) = (need.Index, need.Day, dates.Lists);
        var takesLists = dates.TakesLists(index);
        var lastReview = dates.IsReviewed(index) ? dates.TimetableOf(index.Schedule!).Latest(day) : null;
        if (takesLists && lists.Latest(index.Id, day) is { } given)
        {
            return index.Weighting.Rebalancing.ListsOnlyChangeMembers ? DayOfLastWeights(index, day)
                : index is { IsGiven: true, Schedule: not null, Weighting.FirstDrop: not null } ? DayOfLastAddition(index, day)
                : lists.DayOf(given);
        }

        if (!takesLists && dates.StandingList(index, day) is { } standing)
        {
            return lastReview?.Day ?? lists.DayOf(standing);
        }

        if (lastReview is not null && possible.CanReview(need.Edition, index, lastReview))
        {
            return lastReview.Day;
        }

        var getsListLater = takesLists && lists.Of(index.Id).Any(list => lists.DayOf(list) <= end);
        return getsListLater ? day : null;
    }

    /// <summary>A list that only removes members is no rebalance, but a run that began with it would make it one, and drop more.</summary>
    private int DayOfLastAddition(IndexPlan index, int day)
    {
        var lists = dates.Lists.Of(index.Id).Where(list => dates.Lists.DayOf(list) <= day).ToList();
        var last = lists.Count - 1;
        while (last > 0 && !MembersOf(lists[last]).Except(MembersOf(lists[last - 1])).Any())
        {
            last--;
        }

        return dates.Lists.DayOf(lists[last]);

        static IEnumerable<int> MembersOf(PublishedList list) => list.Seats.Where(seat => !seat.IsReserve).Select(seat => seat.Security);
    }

    /// <summary>For a given index whose lists do not set its weights: its last review and rebalance, or else its first list.</summary>
    private int DayOfLastWeights(IndexPlan index, int day)
    {
        var firstList = dates.Lists.DayOf(dates.Lists.Of(index.Id).First());
        var lastReview = index.Schedule is null ? null : dates.TimetableOf(index.Schedule).Latest(day);
        var lastRebalance = index.Weighting.Rebalance is { } schedule ? dates.TimetableOf(schedule).Latest(day) : null;
        return Math.Max((lastReview ?? lastRebalance)?.Day ?? firstList, firstList);
    }

    // An index that follows others has its members on any day, but its figures and caps were set on a schedule.
    private int? DayOfWeights(Need need)
    {
        var earliest = possible.Of(need.Edition, need.Index) ?? int.MaxValue;
        if (earliest > need.Day)
        {
            return null;
        }

        var lastSet = need.IsForListAlone ? need.Day : LastOf(WeightingSchedules(need.Index), need.Day);
        return lastSet >= earliest ? lastSet : need.Day;
    }

    /// <summary>The latest day since which each of some schedules has had a date.</summary>
    private int LastOf(IEnumerable<Schedule> schedules, int day) =>
        schedules.Select(schedule => dates.TimetableOf(schedule).Latest(day)?.Day ?? day).Append(day).Min();

    /// <summary>A new edition's rules wait for their next date. Until then, the members and weights are the old edition's.</summary>
    private Need UnderEditionOfLastChange(Need need)
    {
        var (edition, index) = (need.Edition, need.Index);
        var isFromReview = dates.IsReviewed(index) && !dates.TakesLists(index) && dates.StandingList(index, need.Day) is null;
        var lastChange =
            isFromReview ? dates.TimetableOf(index.Schedule!).Latest(need.Day)?.Day
            : index.Source is not null && !need.IsForListAlone ? LastOf(WeightingSchedules(index), need.Day)
            : null;
        var firstDay = dates.FirstDayOf(edition);
        if (lastChange is null || lastChange >= firstDay || firstDay <= 0)
        {
            return need;
        }

        var before = dates.EditionOn(firstDay - 1);
        if ((before.Index(index.Id) ?? before.Index(index.Definition.Continues?.Text ?? index.Id)) is not { } predecessor)
        {
            return need;
        }

        var earlier = UnderEditionOfLastChange(need with { Edition = before, Index = predecessor, Day = firstDay - 1 });
        return FirstDayFor(earlier) is null ? need : earlier;
    }

    private List<Need> ListsReadBy(Need need, int firstDay)
    {
        var (edition, index) = (need.Edition, need.Index);

        // An index that follows reviewed ones is weighted again at their reviews, so their latest lists are all that it needs.
        var followed = index.Follows.Select(edition.Index).OfType<IndexPlan>().Select(source => need with { Index = source }).ToList();
        var isWeighted = !need.IsForListAlone && (index.Weighting.Figures.Any() || WeightingSteps.ReweightUnder(index));
        var readOn = followed.Select(source => (isWeighted ? FirstDayFor(source) : null) ?? firstDay).Append(firstDay).Min();
        var onlyFollowed = index.Follows.Except(Needs.Of(index.Weighting.Terms).Named(NeedKind.Index)).ToList();
        List<(string Id, int Day)> asked = [.. reads.By(edition, index).Select(id => (id, onlyFollowed.Contains(id) ? need.Day : readOn))];

        // WasIn reads the day before. A published list answers for that, and in a circle there would be no end to it.
        asked.AddRange(
            from id in reads.OfRules(index).Named(NeedKind.FormerIndex)
            where id != index.Id && edition.Index(id) is { } other && !reads.Reaches(edition, other, index.Id)
            where dates.Lists.Latest(id, readOn - 1) is null || dates.TakesLists(edition.Index(id)!)
            select (id, readOn - 1)
        );
        return
        [
            .. from list in asked
            let inForce = dates.EditionOn(list.Day)
            let other = inForce.Index(list.Id)
            where list.Day >= 0 && other is not null
            select new Need(inForce, other, list.Day) { IsForListAlone = !index.ReadsWeightsOf.Contains(list.Id) },
        ];
    }

    private List<Need> LevelsReadBy(Need need, int firstDay) =>
        [
            .. from source in LevelReads.SourcesOf(need.Edition, need.Index, reads)
            let day = Math.Max(possible.FirstCloseReadBy(need.Index, firstDay), possible.Of(need.Edition, source) ?? 0)
            let inForce = dates.EditionOn(day)
            where day <= firstDay && inForce.Index(source.Id) is not null
            select new Need(inForce, inForce.Index(source.Id)!, day),
        ];

    /// <summary>An index must be right on a day.</summary>
    private sealed record Need(EditionPlan Edition, IndexPlan Index, int Day)
    {
        /// <summary>Another index reads its members, and its weights do not matter yet.</summary>
        public bool IsForListAlone { get; init; }
    }
}
