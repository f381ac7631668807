using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Applies the decisions table.</summary>
/// <param name="givenMembers">Whether the members table gives every list, which no decision then changes.</param>
internal sealed class Committee(Plan plan, Market market, bool givenMembers, IndexRegistry indices, IndexChoice choice, RunLog log)
{
    private readonly ILookup<int, Decision> byDay = market.Decisions.ToLookup(decision => DayOf(decision, plan, market));

    private readonly DecisionRecorder recorder = new(plan, market.Calendar, givenMembers, indices, choice, log);

    private List<Decision> todays = [];

    /// <summary>Takes up the day's decisions, and passes those on membership to the indices that are tested day by day.</summary>
    public void Open(TradingDay today)
    {
        if (byDay.Count == 0)
        {
            return;
        }

        todays = [.. byDay[today.Number]];
        if (today.IsFirstCalculated)
        {
            // A word on an index that has no reviews may still stand from before the run.
            var earlier = DecidedBefore(today);
            earlier.ForEach(decision => ForceMembership(decision, today));
        }

        todays.ForEach(decision => ForceMembership(decision, today));
    }

    /// <summary>Adds to and removes from the indices that have lists of their own.</summary>
    /// <returns>Whether the day had any decision.</returns>
    public bool ChangeLists(EventRound round, EvaluationContext context)
    {
        if (givenMembers || !byDay.Contains(round.DueDay))
        {
            return false;
        }

        // Removals go first, so that an addition on the same day takes the seat before a reserve can.
        foreach (var decision in byDay[round.DueDay].Where(IsOnMembership).OrderBy(decision => decision.Kind == DecisionKind.Add))
        {
            var withLists = indices.InForce.Where(index => index.Membership is null && index.HasStarted);
            foreach (var index in withLists.Where(index => Names(decision, new IndexId(index.Plan.Id)) && round.Concerns(index)))
            {
                var hasChanged =
                    decision.Kind == DecisionKind.Add
                        ? round.Add(index, decision.Security, CauseOf(decision, index))
                        : round.Remove(index, decision.Security, CauseOf(decision, index), context.For(index));
                if (hasChanged)
                {
                    recorder.NoteApplied(decision, new IndexId(index.Plan.Id));
                }
            }

            if (decision.Kind == DecisionKind.Remove && round.ReachesLeavers)
            {
                RemoveLeaverFromFollowers(decision);
            }
        }

        return true;
    }

    /// <summary>Today's decisions on one index's weights and prices. They count as applied from now on.</summary>
    public IReadOnlyList<Decision> DecisionsOn(IndexRun index, CalculatedIndex calculated, bool isRebalanceDay, TradingDay today)
    {
        var isFirstDay = index.HasStarted && calculated.LatestRebalance is null;
        var due = isFirstDay && byDay.Count > 0 ? [.. StandingLocks(today), .. Reaching(today)] : Reaching(today);
        if (due.Count == 0)
        {
            return [];
        }

        var own = Take(due, index, calculated, isRebalanceDay);
        foreach (var decision in today.IsAfterStart && !isFirstDay ? own.Where(IsLate) : [])
        {
            recorder.RecordLate(decision, calculated.Id, today);
        }

        return own;
    }

    /// <summary>A decision waits for the next day of the index that it names; with none named, of any.</summary>
    private static int DayOf(Decision decision, Plan plan, Market market) =>
        decision.Index is { } named
            ? plan.CalendarOf(named.Declaration).In(market).OnOrAfter(decision.Date)
            : plan.Editions.SelectMany(edition => edition.Indices).Min(index => index.Calendar.In(market).OnOrAfter(decision.Date));

    /// <summary>Today's decisions, after those that came on an index's holidays since its previous close.</summary>
    private List<Decision> Reaching(TradingDay today) =>
        today.FirstCovered == today.Number
            ? todays
            : [.. Enumerable.Range(today.FirstCovered, today.Number - today.FirstCovered + 1).SelectMany(day => byDay[day])];

    private bool IsLate(Decision decision) => !todays.Contains(decision);

    private List<Decision> Take(List<Decision> due, IndexRun index, CalculatedIndex calculated, bool isRebalanceDay)
    {
        var own = due.Where(decision => !IsOnMembership(decision) && IsOn(decision, index, calculated, isRebalanceDay)).ToList();
        foreach (var decision in own)
        {
            if (decision.Kind != DecisionKind.Unlock || calculated.Portfolio.Find(decision.Security)?.IsLocked == true)
            {
                recorder.NoteApplied(decision, calculated.Id);
            }
        }

        return own;
    }

    /// <summary>The exit price that one of today's removals gives a leaver, in this index or in one that it follows.</summary>
    public double? RemovalValueOf(int security, IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        var removal = Reaching(today)
            .FindLast(decision =>
                decision is { Kind: DecisionKind.Remove, Value: not null }
                && decision.Security == security
                && (Names(decision, calculated.Id) || NamesItOrItsSource(decision, index))
            );
        if (removal is not null)
        {
            recorder.NoteApplied(removal, calculated.Id);
            recorder.NoteValueUsed(removal);
        }

        return removal?.Value;
    }

    public void Record(EditionPlan edition, TradingDay today)
    {
        if (today.IsWritten && byDay.Count > 0)
        {
            recorder.RecordDay(byDay[today.Number], edition, today);
        }
    }

    private List<Decision> DecidedBefore(TradingDay today) => [.. byDay.Where(day => day.Key < today.FirstCovered).SelectMany(day => day)];

    private List<Decision> StandingLocks(TradingDay today)
    {
        var earlier = DecidedBefore(today);
        return earlier.FindAll(decision => decision.Kind == DecisionKind.Lock && !earlier.Exists(other => Unlocks(other, decision)));
    }

    private static bool IsOnMembership(Decision decision) => decision.Kind is DecisionKind.Add or DecisionKind.Remove;

    private static bool Unlocks(Decision decision, Decision locking) =>
        decision.Kind == DecisionKind.Unlock && decision.Security == locking.Security && decision.Date >= locking.Date;

    /// <summary>A decision that names no index is about every one.</summary>
    private static bool Names(Decision decision, IndexId id) => decision.Index is null || decision.Index == id;

    private bool NamesItOrItsSource(Decision decision, IndexRun index) =>
        Names(decision, new IndexId(index.Plan.Id))
        || index.Plan.Follows.Any(id => indices.Find(id) is { } source && NamesItOrItsSource(decision, source));

    private bool IsOn(Decision decision, IndexRun index, CalculatedIndex calculated, bool isRebalanceDay)
    {
        // A lock on an index holds for those that follow it.
        var locksSource = decision.Kind is DecisionKind.Lock or DecisionKind.Unlock && NamesItOrItsSource(decision, index);
        var namesIndex = Names(decision, new IndexId(index.Plan.Id)) || Names(decision, calculated.Id) || locksSource;
        var isOnWholeIndex = decision.Security < 0;
        return namesIndex && (isOnWholeIndex || IsOnHolding(decision, index, calculated, isRebalanceDay));
    }

    private static bool IsOnHolding(Decision decision, IndexRun index, CalculatedIndex calculated, bool isRebalanceDay)
    {
        var security = decision.Security;

        // A leaver is not weighed, so no limit bears on it.
        var isOnNewLeaver = isRebalanceDay && decision.Kind != DecisionKind.Cap && index.HoldsLeaver(calculated, security);
        return index.IsMemberOf(calculated, security) || calculated.OffList.Has(security) || isOnNewLeaver;
    }

    private Cause CauseOf(Decision decision, IndexRun index) =>
        new(
            new RuleLabel("decision", "Committee's decision", decision.At ?? new Location("decisions")) { IsDecision = true },
            decision.Reason
        )
        {
            Announcement = new(decision.Announced, index.Edition.Notice?.TermFor(decision.Date, index.Plan.Calendar.In(market))),
        };

    /// <summary>An index that is tested day by day has lost the security already, and might sell it in steps.</summary>
    private void RemoveLeaverFromFollowers(Decision removal)
    {
        foreach (var index in indices.InForce.Where(index => index.Membership is not null))
        {
            var id = new IndexId(index.Plan.Id);
            if (
                Names(removal, id)
                && !index.Constituents.IsMember(removal.Security)
                && index.SellAtOnce(removal.Security, CauseOf(removal, index))
            )
            {
                recorder.NoteApplied(removal, id);
            }
        }
    }

    private void ForceMembership(Decision decision, TradingDay today)
    {
        if (!IsOnMembership(decision))
        {
            return;
        }

        var isAddition = decision.Kind == DecisionKind.Add;
        foreach (var index in indices.InForce)
        {
            // With no index named, one that follows another gets the change from there.
            var isNamed = decision.Index is null ? index.Plan.Follows.Length == 0 : decision.Index == new IndexId(index.Plan.Id);
            var isRemovalFromIt = !isAddition && index.Membership is not null && Names(decision, new IndexId(index.Plan.Id));
            if (isRemovalFromIt && index.Release(decision.Security, CauseOf(decision, index)))
            {
                recorder.NoteApplied(decision, new IndexId(index.Plan.Id));
            }

            if (index.Membership is null || !isNamed)
            {
                continue;
            }

            index.Membership.Force(decision.Security, new ForcedMembership(isAddition, CauseOf(decision, index)));

            // On the first day there is no list yet to compare it with.
            var changesList = index.Constituents.IsMember(decision.Security) != isAddition;
            if (changesList || today.IsFirstCalculated)
            {
                recorder.NoteApplied(decision, new IndexId(index.Plan.Id));
            }
        }
    }
}
