using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Tests each day's occurrences against the events, and has those that hold carried out when they are due.</summary>
internal sealed class EventScheduler(
    Dictionary<int, List<Occurrence>> occurrencesByDay,
    RunDates dates,
    IndexRegistry indices,
    DailyMembership membership,
    Committee committee,
    EventSteps steps,
    EventMemory memory,
    RunLog log
)
{
    /// <summary>Events whose condition has held, by the day on which they act.</summary>
    private readonly Dictionary<int, List<TriggeredEvent>> dueOn = [];

    /// <summary>Events whose condition is still to be tested, by the day at whose close that is.</summary>
    private readonly Dictionary<int, List<TriggeredEvent>> awaitingClose = [];

    /// <summary>Securities that were members of a reviewed index when they were absorbed or delisted.</summary>
    private readonly HashSet<int> wentAsMembers = [];

    /// <summary>For each index that has started, the first day on which the events that watch it have been tested.</summary>
    private readonly Dictionary<IndexRun, int> watchedFrom = [];

    private List<EventPlan> events = [];
    private Agenda agenda = new([]);

    public void ChangeEdition(List<EventPlan> ofEdition) => (events, agenda) = (ofEdition, new Agenda(ofEdition));

    /// <summary>Tests what waited for yesterday's close, before any list changes.</summary>
    public void TestPreviousClose(TradingDay today, EvaluationContext context)
    {
        var yesterday = today.Number - 1;
        if (awaitingClose.Remove(yesterday, out var waiting))
        {
            // The indices that it was for may have stopped since, for lack of the very figure that it reads.
            waiting.RemoveAll(triggered => !IsWatching(triggered.Event) && Array.Exists(triggered.Event.Watches, indices.HasStopped));
            foreach (var triggered in waiting)
            {
                TestAtClose(triggered, yesterday, today, context);
            }
        }
    }

    /// <summary>Runs after the day's reviews. A new list first catches up with what has happened since its cut-off.</summary>
    public void Open(TradingDay today, EvaluationContext context)
    {
        var reviewed = indices.InForce.FindAll(index => index.Constituents is { RenewedToday: true, Cutoff: not null });
        var catchUpFrom = reviewed.Count == 0 ? today.Number : reviewed.Min(CutoffDayOf) + 1;

        // No event has yet been tested for an index on the days between its first review's cut-off and today.
        for (var day = catchUpFrom; day < today.Number; day++)
        {
            FindOccurrences(NotYetTestedOn(day), day, today, context);
        }

        foreach (var index in indices.InForce)
        {
            if (index.HasStarted && catchUpFrom < watchedFrom.GetValueOrDefault(index, int.MaxValue))
            {
                watchedFrom[index] = catchUpFrom;
            }
        }

        FindOccurrences(events, today.Number, today, context);
        for (var day = catchUpFrom; day < today.Number; day++)
        {
            CarryOut(CatchUpRound(day, reviewed, today), context);
        }

        var round = new EventRound(today, today.Number, _ => true, agenda);
        var reports = CarryOut(round, context);
        membership.RefreshAll(today, context);
        Removals.PassOn(indices, today);
        foreach (var report in reports)
        {
            steps.Apply(report, round, context);
        }
    }

    private static int CutoffDayOf(IndexRun index) => index.Constituents.Cutoff!.Value.Day;

    private static void Queue(Dictionary<int, List<TriggeredEvent>> byDay, int day, TriggeredEvent triggered)
    {
        if (!byDay.TryAdd(day, [triggered]))
        {
            byDay[day].Add(triggered);
        }
    }

    private EventRound CatchUpRound(int day, List<IndexRun> reviewed, TradingDay today) =>
        new(today, day, index => reviewed.Contains(index) && CutoffDayOf(index) < day, agenda);

    private List<EventPlan> NotYetTestedOn(int day) =>
        events.FindAll(plan =>
            !plan.Watches.Any(id => indices.Find(id) is { } index && watchedFrom.GetValueOrDefault(index, int.MaxValue) <= day)
        );

    private void FindOccurrences(List<EventPlan> plans, int day, TradingDay today, EvaluationContext context)
    {
        if (plans.Count == 0)
        {
            return;
        }

        var occurrences = occurrencesByDay.GetValueOrDefault(day);
        occurrences?.ForEach(NoteIfMemberGoes);
        foreach (var plan in plans)
        {
            if (plan.Schedule is { } schedule && dates.TimetableOf(schedule).On(day) is { } scheduled && IsWatching(plan))
            {
                TestEverySecurity(plan, schedule.Cutoff.MomentFor(today.View, scheduled), day, today, context);
            }

            for (var i = 0; i < occurrences?.Count; i++)
            {
                if (occurrences[i].SetOff(plan) is { } triggered && IsWatching(plan) && !SucceedsMember(occurrences[i]))
                {
                    TestOrWait(triggered, today, context);
                }
            }
        }
    }

    /// <summary>An event on a schedule. Its condition seldom holds, so only the securities for which it does get an occurrence.</summary>
    private void TestEverySecurity(EventPlan plan, SecurityAsOf cutoff, int day, TradingDay today, EvaluationContext runContext)
    {
        var ofNone = new Occurrence(Trigger.Schedule, day, Security: -1);
        var context = ofNone.ContextFor(plan, runContext);
        foreach (var security in Group.Everything.At(runContext, cutoff))
        {
            var asOf = cutoff.For(security);
            if (steps.Holds(plan, plan.If, asOf, today, context))
            {
                Schedule(new TriggeredEvent(plan, ofNone with { Security = security }), asOf, day, earliest: day, today, context);
            }
        }
    }

    private bool SucceedsMember(Occurrence occurrence) => occurrence.Predecessors is [_, ..] gone && wentAsMembers.Overlaps(gone);

    private void NoteIfMemberGoes(Occurrence occurrence)
    {
        var security = occurrence.Security;
        if (occurrence.Trigger is Trigger.Merger or Trigger.Takeover or Trigger.Delisting && IsOnReviewedList(security))
        {
            wentAsMembers.Add(security);
        }
    }

    private bool IsOnReviewedList(int security) =>
        indices.InForce.Exists(index =>
            index.Membership is null && (index.Constituents.IsMember(security) || index.Constituents.WasMember(security))
        );

    private bool IsWatching(EventPlan plan)
    {
        foreach (var id in plan.Watches)
        {
            if (indices.Find(id) is { HasStarted: true })
            {
                return true;
            }
        }

        return false;
    }

    private void TestOrWait(TriggeredEvent triggered, TradingDay today, EvaluationContext context)
    {
        var (day, sessions) = (triggered.Occurrence.Day, triggered.Event.Calendar.In(today.View.Market));
        if (triggered.CloseTestedOn(today.View) is not { } tested)
        {
            Test(triggered, today.View.AtOpening(day, sessions.Before(day)), day, earliest: day, today, context);
            return;
        }

        var closeDay = sessions.OnOrAfter(tested);
        if (closeDay < today.Number)
        {
            TestAtClose(triggered, closeDay, today, context);
        }
        else
        {
            Queue(awaitingClose, closeDay, triggered);
        }
    }

    private void TestAtClose(TriggeredEvent triggered, int day, TradingDay today, EvaluationContext context) =>
        Test(triggered, today.View.AtClose(day), day, earliest: day + 1, today, context);

    /// <param name="day">The day from which a delay counts.</param>
    /// <param name="earliest">The first day on which it can act.</param>
    private void Test(TriggeredEvent triggered, SecurityAsOf moment, int day, int earliest, TradingDay today, EvaluationContext runContext)
    {
        var (plan, occurrence) = triggered;
        var (asOf, context) = (moment.For(occurrence.Security), occurrence.ContextFor(plan, runContext));
        if (steps.Holds(plan, plan.If, asOf, today, context))
        {
            Schedule(triggered, asOf, day, earliest, today, context);
        }
    }

    /// <summary>Queues an event whose condition holds for the day on which it acts.</summary>
    private void Schedule(TriggeredEvent triggered, SecurityAsOf asOf, int day, int earliest, TradingDay today, EvaluationContext context)
    {
        var ((plan, occurrence), calendar) = (triggered, today.View.Calendar);
        if (occurrence.Trigger == Trigger.OutsidersMerged)
        {
            steps.WarnOfUnseenMembers(triggered, today);
        }

        var due = plan.After?.After(plan.Calendar.In(today.View.Market), day) ?? earliest;
        if (plan.HoldsFrom is not null)
        {
            var date = context.Evaluate(plan.Rule, plan.HoldsFrom, asOf);
            RuleChecks.NoteParts(plan.Rule, plan.HoldsFrom, asOf, today.Date, context);
            if (context.HasGap)
            {
                return;
            }

            if (date.IsUnknown)
            {
                var reason =
                    $"there is no data for {date.Missing ?? plan.HoldsFrom.Text} of {today.Symbol(asOf.Security)} on {calendar[day].Iso()}";
                context.Report(
                    new DataGap(date.Missing, reason, "add the figure, or give `holds_from` a fallback with ??") { Rule = plan.Rule }
                );
                return;
            }

            due = calendar.OnOrAfter(DateOnly.FromDayNumber((int)date.Number));
        }

        memory.Remember(plan, occurrence.Security, day);
        var effective = dates.OpenDays.OnOrAfter(Math.Max(due, earliest));
        var announcement = EventAnnouncements.Of(
            triggered,
            testedOn: day,
            isTestedAtClose: earliest > day,
            effective,
            dates,
            today.View.Market
        );
        Queue(dueOn, effective, triggered with { Occurrence = occurrence with { Announcement = announcement } });
    }

    /// <returns>The events that only report or warn. They change no list, and wait until the lists are settled.</returns>
    private List<TriggeredEvent> CarryOut(EventRound round, EvaluationContext context)
    {
        if (committee.ChangeLists(round, context))
        {
            membership.RefreshAll(round.Today, context);
        }

        var reports = new List<TriggeredEvent>();
        foreach (var queued in dueOn.GetValueOrDefault(round.DueDay) ?? [])
        {
            if (InThisEdition(queued.Event, round.Today) is not { } plan)
            {
                continue;
            }

            var due = queued with { Event = plan };
            if (!plan.ChangesLists)
            {
                reports.Add(due);
            }
            else if (MayChangeAList(due))
            {
                agenda.Add(due);
            }
        }

        WorkThroughAgenda(round, context);
        FillHeldSeats(round);
        WorkThroughAgenda(round, context);
        return reports;
    }

    // Most removals are of securities that no index has, and need no turn.
    private bool MayChangeAList(TriggeredEvent due) =>
        due.Occurrence.Other >= 0
        || due.Event.Steps.Any(step => step.Definition.Do != StepKind.Remove)
        || due.Event.Targets.Any(id => indices.Find(id) is { } index && Has(index, due.Occurrence.Security))
        || indices.InForce.Exists(index => index.HoldsLeaver(due.Occurrence.Security));

    private static bool Has(IndexRun index, int security) => index.Constituents.HasPlace(security) || index.HoldsOffList(security);

    private void WorkThroughAgenda(EventRound round, EvaluationContext context)
    {
        CascadeGuard? guard = null;
        while (!context.HasGap && agenda.Next() is { } next)
        {
            if (steps.Apply(next, round, context))
            {
                (guard ??= new CascadeGuard(round.Today)).Count(next);
            }
        }
    }

    private void FillHeldSeats(EventRound round)
    {
        foreach (var index in indices.InForce)
        {
            if (index.Constituents.HeldSeats.Count > 0)
            {
                FillHeldSeats(index, round);
            }
        }
    }

    private static void FillHeldSeats(IndexRun index, EventRound round)
    {
        var heldSeats = index.Constituents.HeldSeats;
        foreach (var (heir, cause) in heldSeats.Where(seat => round.Today.View.FirstPriced[seat.Key] < round.DueDay).ToList())
        {
            heldSeats.Remove(heir);
            round.Add(index, heir, cause);
        }
    }

    /// <summary>
    /// An event that falls due after its edition has ended acts as the new edition's of the same name. With none, it lapses.
    /// </summary>
    private EventPlan? InThisEdition(EventPlan plan, TradingDay today)
    {
        var current = events.Find(own => ReferenceEquals(own, plan))
            ?? events.Find(own => ReferenceEquals(own.Definition, plan.Definition))
            ?? events.Find(own => !own.IsCascade && own.Rule.Name == plan.Rule.Name);
        if (current is null)
        {
            var message =
                $"rule '{plan.Rule}' was still to act when its edition ended, "
                + "and the new edition has no event of that name, so it lapses";
            log.Warnings.AboutRules.AddForDay(today.Date, plan.Rule.At, message, "give the event the same name in both editions");
        }

        return current;
    }
}
