using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Applies the decisions table, and records what came of each row.</summary>
/// <param name="givenMembers">Whether the members table gives every list, which no decision then changes.</param>
internal sealed class Committee(Plan plan, Market market, bool givenMembers, IndexRegistry indices, IndexChoice choice, RunLog log)
{
    private readonly ILookup<int, Decision> byDay = market.Decisions.ToLookup(decision => market.Calendar.OnOrAfter(decision.Date));

    /// <summary>What has had an effect, and on which index, since the last day that was recorded.</summary>
    private readonly HashSet<(Decision Decision, IndexId Index)> applied = [];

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
            // A lock, and a word on an index that has no reviews, may still stand from before the run.
            var earlier = byDay.Where(day => day.Key < today.Number).SelectMany(day => day).ToList();
            todays.InsertRange(
                0,
                earlier.Where(decision => decision.Kind == DecisionKind.Lock && !earlier.Exists(other => Unlocks(other, decision)))
            );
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
                        ? round.Add(index, decision.Security, CauseOf(decision))
                        : round.Remove(index, decision.Security, CauseOf(decision), context.For(index));
                if (hasChanged)
                {
                    applied.Add((decision, new IndexId(index.Plan.Id)));
                }
            }
        }

        return true;
    }

    /// <summary>Today's decisions on one index's weights and prices. They count as applied from now on.</summary>
    public IReadOnlyList<Decision> DecisionsOn(IndexRun index, CalculatedIndex calculated)
    {
        if (todays.Count == 0)
        {
            return [];
        }

        var own = todays.Where(decision => !IsOnMembership(decision) && IsOn(decision, index, calculated)).ToList();
        foreach (var decision in own)
        {
            if (decision.Kind != DecisionKind.Unlock || calculated.Portfolio.Find(decision.Security)?.IsLocked == true)
            {
                applied.Add((decision, calculated.Id));
            }
        }

        return own;
    }

    public void Record(EditionPlan edition, TradingDay today)
    {
        if (!today.IsWritten || byDay.Count == 0)
        {
            return;
        }

        if (today.IsStart)
        {
            RecordEarlier(today);
        }

        foreach (var decision in byDay[today.Number])
        {
            Record(decision, edition, today);
        }

        applied.Clear();
    }

    private static bool IsOnMembership(Decision decision) => decision.Kind is DecisionKind.Add or DecisionKind.Remove;

    private static bool Unlocks(Decision decision, Decision locking) =>
        decision.Kind == DecisionKind.Unlock && decision.Security == locking.Security && decision.Date >= locking.Date;

    /// <summary>A decision that names no index is about every one.</summary>
    private static bool Names(Decision decision, IndexId id) => decision.Index is null || decision.Index == id;

    private static bool IsOn(Decision decision, IndexRun index, CalculatedIndex calculated)
    {
        // A lock on an index holds for those that follow it.
        var locksSource =
            decision.Kind is DecisionKind.Lock or DecisionKind.Unlock
            && index.Plan.Follows.Any(source => decision.Index == new IndexId(source));
        var namesIndex = Names(decision, new IndexId(index.Plan.Id)) || Names(decision, calculated.Id) || locksSource;
        var isOnWholeIndex = decision.Security < 0;
        return namesIndex && (isOnWholeIndex || index.IsMemberOf(calculated, decision.Security));
    }

    private static Cause CauseOf(Decision decision) =>
        new(
            new RuleLabel("decision", "Committee's decision", decision.At ?? new Location("decisions")) { IsDecision = true },
            decision.Reason
        );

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
            if (index.Membership is null || !isNamed)
            {
                continue;
            }

            index.Membership.Force(decision.Security, new ForcedMembership(isAddition, CauseOf(decision)));

            // On the first day there is no list yet to compare it with.
            var changesList = index.Constituents.IsMember(decision.Security) != isAddition;
            if (changesList || today.IsFirstCalculated)
            {
                applied.Add((decision, new IndexId(index.Plan.Id)));
            }
        }
    }

    /// <summary>What was decided before the start, and shaped the first day's lists.</summary>
    private void RecordEarlier(TradingDay today)
    {
        foreach (var (decision, index) in applied)
        {
            if (market.Calendar.OnOrAfter(decision.Date) < today.Number && choice.IsWritten(index))
            {
                Write(decision, decision.Date, index, "applied before the start", today);
            }
        }
    }

    private void Record(Decision decision, EditionPlan edition, TradingDay today)
    {
        var written = indices
            .InForce.SelectMany(index => index.Calculated)
            .Select(calculated => calculated.Id)
            .Where(choice.IsWritten)
            .ToList();
        var changed = written.FindAll(index => applied.Contains((decision, index)));
        changed.ForEach(index => Write(decision, today.Date, index, "applied", today));
        if (decision.Index is not { } named)
        {
            return;
        }

        var isUnknown =
            edition.Index(named.Declaration) is null
            && (named.IsOfFamily || plan.Editions.All(other => other.Index(named.Declaration) is null));
        if (changed.Count == 0 && written.Contains(named))
        {
            var why = WhyNothingChanged(decision);
            Write(decision, today.Date, named, $"no change: {why}", today);
            log.Warnings.Add(
                decision.At,
                $"the decision of {decision.Date.Iso()} on {named} changes nothing: {why}",
                "check its date and symbol"
            );
        }
        else if (isUnknown && Spelling.Closest(named.ToString(), written.Select(index => index.ToString())) is { } meant)
        {
            log.Warnings.Add(
                decision.At,
                $"a decision names the index '{named}', which this methodology does not have",
                $"did you mean '{meant}'?"
            );
        }
    }

    private string WhyNothingChanged(Decision decision) =>
        decision.Kind switch
        {
            DecisionKind.Add or DecisionKind.Remove when givenMembers => "the lists are given",
            DecisionKind.Add => "it is a member already, or is no longer listed",
            DecisionKind.Unlock => "it is not a locked member",
            _ => "it is not a member",
        };

    private void Write(Decision decision, DateOnly date, IndexId index, string outcome, TradingDay today)
    {
        var symbol = decision.Security < 0 ? "" : today.Symbol(decision.Security);
        log.Decisions.Add(new DecisionRow(date, index, symbol, decision.Kind, decision.Value, decision.Reason, outcome));
    }
}
