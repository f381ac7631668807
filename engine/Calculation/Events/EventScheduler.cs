using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Tests each day's occurrences against the events, and has the resulting orders carried out when they are due.</summary>
internal sealed class EventScheduler(RunContext run, Committee committee)
{
    private readonly Dictionary<int, List<Occurrence>> occurrences = Occurrence.ByDay(
        run.View,
        run.Plan.Editions.Any(edition => edition.Events.Any(e => e.Definition.When.Contains(Trigger.Dividend)))
    );

    private readonly Dictionary<int, List<Order>> orders = [];
    private readonly Dictionary<int, List<Order>> awaitingClose = [];
    private List<EventPlan> events = [];
    private Steps? steps;
    private int? firstTested;

    public void ChangeEdition()
    {
        events = [.. run.Edition.Events.Where(e => e.IsBuiltIn || !run.Settings.GivenMembers)];
        steps = new Steps(run, events);
    }

    /// <summary>Tests what waited for yesterday's close, before any list changes.</summary>
    public void TestPreviousClose()
    {
        if (awaitingClose.Remove(run.Today - 1, out var waiting))
        {
            waiting.ForEach(order => Test(order.Event, order.Occurrence, run.View.AtClose(run.Today - 1), run.Today - 1, run.Today));
        }
    }

    /// <summary>Runs after the day's reviews.</summary>
    public void Open()
    {
        var renewed = run.Indices.FindAll(index => index.ConstituentList.ListedOn == run.Today && index.ConstituentList.Cutoff is not null);
        var since = renewed.Count == 0 ? run.Today : renewed.Min(index => index.ConstituentList.Cutoff!.Value.Day) + 1;

        // The days between a first review's cut-off and the start of the run are tested against its new lists.
        for (var day = since; day < (firstTested ?? run.Today); day++)
        {
            Notice(day);
        }

        firstTested = Math.Min(since, firstTested ?? since);
        Notice(run.Today);
        for (var day = since; day < run.Today; day++)
        {
            var due = day;
            CarryOut(day, index => renewed.Contains(index) && index.ConstituentList.Cutoff!.Value.Day < due);
        }

        CarryOut(run.Today, _ => true);
    }

    private void Notice(int day)
    {
        var today = occurrences.GetValueOrDefault(day);
        foreach (var plan in events)
        {
            if (plan.Schedule is { } schedule && run.TimetableOf(schedule).On(day) is { } occasion && IsWatching(plan))
            {
                var moment = schedule.Cutoff.MomentFor(run.View, occasion);
                Array.ForEach(Group.Everything.At(run.EvaluationContext, moment), security =>
                    Test(plan, new Occurrence(Trigger.Schedule, day, security), moment, day, day)
                );
            }

            for (var i = 0; i < today?.Count; i++)
            {
                if (
                    plan.Definition.When.Contains(today[i].Trigger)
                    && (today[i].Status is not { } status || plan.Definition.Status.Any(s => s.Text == status))
                    && IsWatching(plan)
                )
                {
                    Notice(
                        plan,
                        plan.Definition.About == Party.Other
                            ? today[i] with
                            {
                                Security = today[i].Other,
                                Other = today[i].Security,
                            }
                            : today[i]
                    );
                }
            }
        }
    }

    private bool IsWatching(EventPlan plan) => Array.Exists(plan.Watches, id => run.Index(id)?.HasStarted == true);

    private void Notice(EventPlan plan, Occurrence occurrence)
    {
        if (occurrence.Security < 0)
        {
            return;
        }

        // A condition on a company that has no close yet waits for its first.
        var (day, firstClose) = (occurrence.Day, run.View.FirstPriced[occurrence.Security]);
        var atClose =
            plan.Definition.Tested == TestTime.Close
            || occurrence.Trigger == Trigger.Listing
            || (plan.If is not null && firstClose >= day && day > 0 && firstClose != int.MaxValue);
        var close = Math.Max(day, firstClose);
        if (!atClose)
        {
            Test(plan, occurrence, run.View.AtOpening(day), day, day);
        }
        else if (close < run.Today)
        {
            Test(plan, occurrence, run.View.AtClose(close), close, close + 1);
        }
        else
        {
            Queue(awaitingClose, new Order(plan, occurrence, close));
        }
    }

    private void Test(EventPlan plan, Occurrence occurrence, SecurityAsOf moment, int day, int earliest)
    {
        var subject = moment.For(occurrence.Security);
        if (!steps!.Holds(plan, plan.If, occurrence, subject))
        {
            return;
        }

        var due = plan.After?.After(run.Calendar, day) ?? earliest;
        if (plan.HoldsFrom is not null)
        {
            var date = run.EvaluationContext.Run(plan.Rule, plan.HoldsFrom, subject);
            due = double.IsNaN(date)
                ? throw new ProblemException(
                    plan.Rule.At,
                    $"rule '{plan.Rule}' gives no date for {run.Symbol(subject.Security)}: there is no data for {run.EvaluationContext.Unknown}",
                    "give `holds_from` a fallback with ??"
                )
                : run.Calendar.OnOrAfter(DateOnly.FromDayNumber((int)date));
        }

        run.Remember(plan.Definition.Name, occurrence.Security, day);
        Queue(orders, new Order(plan, occurrence, Math.Max(due, earliest)));
    }

    private static void Queue(Dictionary<int, List<Order>> queues, Order order)
    {
        if (!queues.TryAdd(order.Due, [order]))
        {
            queues[order.Due].Add(order);
        }
    }

    private void CarryOut(int day, Func<IndexRun, bool> concerns)
    {
        steps!.Begin(day, concerns);
        committee.ChangeLists(day, concerns, steps);
        if (orders.TryGetValue(day, out var due))
        {
            due.ForEach(order => steps.Take(order with { Event = InThisEdition(order.Event) }));
        }

        steps.Finish();
    }

    // An order outlives its edition. It takes its turn as the event of the same name, if the new edition has one.
    private EventPlan InThisEdition(EventPlan plan) =>
        events.Find(e => ReferenceEquals(e, plan)) ?? events.Find(e => !e.IsCascade && e.Rule.Name == plan.Rule.Name) ?? Lapse(plan);

    private EventPlan Lapse(EventPlan plan)
    {
        run.Log.WarnOn(
            plan.Rule.At,
            $"rule '{plan.Rule}' was still to act when its edition ended, and the new edition has no event of that name, so it lapses",
            "give the event the same name in both editions"
        );
        return plan with { Steps = [] };
    }
}
