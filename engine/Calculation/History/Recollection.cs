using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.History;

/// <summary>
/// Recovers what rules remember from before the run: it tests the states, and the events that rules ask about, on the
/// earlier days of the data, with the published lists as the members. It changes no list.
/// </summary>
internal sealed class Recollection(
    Dictionary<int, List<Occurrence>> occurrencesByDay,
    RunDates dates,
    IndexRegistry indices,
    States states,
    EventMemory memory,
    RunSettings settings,
    RunLog log
)
{
    /// <summary>For each index that starts from a list published since its last review, that list's day.</summary>
    private Dictionary<string, int> standingListDays = [];

    private int lastDayRecalled;

    /// <summary>
    /// Runs before the day's reviews. On the run's first day it goes through all the days before. It then goes on while
    /// an index holds a list that is not yet in force, since only the members table has that index's list of the day.
    /// </summary>
    public void CatchUp(EditionPlan edition, IReadOnlyList<StatePlan> statesRead, TradingDay today, IRunState run)
    {
        if (today.IsFirstCalculated)
        {
            standingListDays = StandingListDays(today.Period);
            lastDayRecalled = standingListDays.Values.Append(today.Number - 1).Max();
        }
        else if (today.Number > lastDayRecalled)
        {
            return;
        }

        var eventsRead = EventsRead(edition);
        if (statesRead.Count + eventsRead.Count == 0)
        {
            return;
        }

        var published = new PublishedState(edition, dates.Lists, run, (id, day) => HasOwnList(id, day, today));
        var context = RuleEvaluation.Begin(edition, today.View, published, settings, log);
        for (
            var day = today.IsFirstCalculated ? FirstDayShown(today.View) : today.Number;
            day <= Math.Min(today.Number, lastDayRecalled);
            day++
        )
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            RecallStates(statesRead, edition, day, published, context);
            foreach (var plan in day >= 0 ? eventsRead : [])
            {
                RecallEvent(plan, day, today, published, context);
            }
        }
    }

    /// <summary>Published lists and statuses often go back further than the prices.</summary>
    private static bool NeedsNoPrices(StatePlan plan, EditionPlan edition) =>
        plan.Lookback == default
        && plan.Needs.Named(NeedKind.FormerIndex).Any()
        && plan.Needs.Named(NeedKind.Field).All(name => edition.Fields[name].Definition.Table != FieldTable.Prices);

    private static bool HasMember(PublishedList? list, int security) =>
        list?.Seats.Any(seat => seat.Security == security && !seat.IsReserve) == true;

    private int FirstDayShown(MarketView view) => view.Market.Lists.Select(dates.Lists.DayOf).Append(0).Min();

    private Dictionary<string, int> StandingListDays(RunPeriod period) =>
        (
            from index in indices.InForce
            where index.Plan.Source is null && !dates.TakesLists(index.Plan)
            let list = dates.StandingList(index.Plan, period.Start) ?? dates.StandingList(index.Plan, period.NeededOn(index.Plan.Id))
            where list is not null
            select (index.Plan.Id, dates.Lists.DayOf(list))
        ).ToDictionary();

    private bool HasOwnList(string id, int day, TradingDay today) =>
        day >= today.Period.FirstCalculated
        && day > standingListDays.GetValueOrDefault(id, int.MinValue)
        && indices.Find(id) is { Membership: null, HasStarted: true };

    /// <summary>A vacancy or a joining is no part of the data, and so cannot be recalled.</summary>
    private List<EventPlan> EventsRead(EditionPlan edition)
    {
        var names = indices
            .InForce.SelectMany(index => edition.NeedsOf(index.Plan, settings.GivenMembers).Named(NeedKind.Event))
            .ToHashSet();
        return [.. edition.Events.Where(plan => !settings.GivenMembers && !plan.IsCascade && names.Contains(plan.Definition.Name ?? ""))];
    }

    private void RecallStates(
        IReadOnlyList<StatePlan> plans,
        EditionPlan edition,
        int day,
        PublishedState published,
        EvaluationContext context
    )
    {
        foreach (var plan in plans)
        {
            if (dates.TimetableOf(plan.Schedule).On(day) is not { } test)
            {
                continue;
            }

            var (view, offset) = (context.View, plan.Schedule.Cutoff);
            var cutoffDay = offset.DayFor(test);
            var hasData = cutoffDay < 0 ? NeedsNoPrices(plan, edition) : plan.Lookback.IsCovered(view, cutoffDay);
            published.MoveTo(day, isAtClose: false, context with { Gaps = new GapLog() });
            if (hasData && published.Shows(plan.Needs))
            {
                states.Recall(plan, test, cutoffDay < 0 ? view.AtClose(cutoffDay) : offset.MomentFor(view, test), context);
            }
        }
    }

    private void RecallEvent(EventPlan plan, int day, TradingDay today, PublishedState published, EvaluationContext context)
    {
        if (plan.Schedule is { } schedule && dates.TimetableOf(schedule).On(day) is { } scheduled)
        {
            var cutoff = schedule.Cutoff.MomentFor(today.View, scheduled);
            published.MoveTo(day, isAtClose: false, context with { Gaps = new GapLog() });
            foreach (var security in Group.Everything.At(context, cutoff))
            {
                Test(new TriggeredEvent(plan, new Occurrence(Trigger.Schedule, day, security)), cutoff, day, today, published, context);
            }
        }

        foreach (var occurrence in occurrencesByDay.GetValueOrDefault(day) ?? [])
        {
            if (
                occurrence.SetOff(plan) is not { } triggered
                || occurrence.Predecessors.Any(security => WentAsMember(security, day, today.View))
            )
            {
                continue;
            }

            // The close of a day that the run has yet to reach would be a look ahead.
            var sessions = plan.Calendar.In(today.View.Market);
            int? closeDay = triggered.CloseTestedOn(today.View) is { } tested ? sessions.OnOrAfter(tested) : null;
            if (closeDay is null || closeDay < today.Number)
            {
                var moment = closeDay is { } close ? today.View.AtClose(close) : today.View.AtOpening(day, sessions.Before(day));
                published.MoveTo(moment.Day, isAtClose: closeDay is not null, context with { Gaps = new GapLog() });
                Test(triggered, moment, moment.Day, today, published, context);
            }
        }
    }

    private void Test(
        TriggeredEvent triggered,
        SecurityAsOf moment,
        int day,
        TradingDay today,
        PublishedState published,
        EvaluationContext context
    )
    {
        var (plan, occurrence) = triggered;

        // A gap in the earlier data loses that memory, and not the index.
        var own = occurrence.ContextFor(plan, context) with { Gaps = new GapLog() };
        var holds =
            plan.If is null || (published.Shows(plan.If.Needs) && own.Evaluate(plan.Rule, plan.If, moment.For(occurrence.Security)).IsTrue);
        if (!holds || own.HasGap)
        {
            return;
        }

        memory.Remember(plan, occurrence.Security, day);
        var seatsPassed = plan
            .Steps.Where(step => step.Definition.Do == StepKind.PassSeat)
            .SelectMany(step => step.In.Length > 0 ? step.In : plan.Watches);
        if (occurrence.Other >= 0 && seatsPassed.Any(id => ShowsSeatPassing(id, occurrence, today)))
        {
            memory.Remember(plan, occurrence.Other, day);
        }
    }

    private bool WentAsMember(int security, int day, MarketView view)
    {
        var lastDay = Math.Min(day, view.DelistedDay[security]) - 1;
        return indices.InForce.Exists(index => index.Membership is null && HasMember(dates.Lists.Latest(index.Plan.Id, lastDay), security));
    }

    /// <summary>The leaver is on the list before. Where there is none, the heir is on the first.</summary>
    private bool ShowsSeatPassing(string index, Occurrence occurrence, TradingDay today)
    {
        var (list, holder) = dates.Lists.Latest(index, occurrence.Day - 1) is { } before
            ? (before, occurrence.Security)
            : (dates.Lists.Of(index).FirstOrDefault(first => dates.Lists.DayOf(first) < today.Period.Start), occurrence.Other);
        return HasMember(list, holder);
    }
}
