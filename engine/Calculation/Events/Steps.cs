using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Does what events say to the lists, and announces the vacancies and joinings that result.</summary>
internal sealed class Steps
{
    private const int MostFiringsForASecurity = 50;
    private readonly RunContext run;
    private readonly Agenda agenda;
    private Func<IndexRun, bool> concerns = _ => true;
    private int day;
    private int firings;

    public Steps(RunContext run, IReadOnlyList<EventPlan> events)
    {
        (this.run, agenda) = (run, new Agenda(events, Fire));
        agenda.PrepareInBackground();
    }

    /// <param name="dueDay">Before today when a new list catches up with what happened after its cut-off.</param>
    public void Begin(int dueDay, Func<IndexRun, bool> concerned) => (day, concerns, firings) = (dueDay, concerned, 0);

    public void Finish()
    {
        agenda.Fire();
        FillHeldSeats();
    }

    public void Take(Order order)
    {
        var (plan, occurrence) = (order.Event, order.Occurrence);
        if (plan.Steps.All(step => step.Definition.Do == StepKind.Report))
        {
            // Figures change no list, so they need no turn, and wait until the lists are settled.
            if (day == run.Today)
            {
                run.AfterChanges.Add(() => Fire(plan, occurrence));
            }
        }
        else if (
            plan.Steps.Any(step => step.Definition.Do != StepKind.Remove)
            || plan.Targets.Any(id => run.Index(id)?.Seats(occurrence.Security) == true)
            || occurrence.Other >= 0
        )
        {
            agenda.Add(order);
        }
    }

    public bool Holds(EventPlan plan, Node? condition, Occurrence occurrence, SecurityAsOf subject)
    {
        (run.EvaluationContext.Other, run.EvaluationContext.Amount, run.Serving) = (occurrence.Other, occurrence.Amount, plan.Watches);
        var value = condition is null ? 1 : run.EvaluationContext.Run(plan.Rule, condition, subject);
        if (double.IsNaN(value))
        {
            run.Log.WarnOf(
                plan.Rule.At,
                $"rule '{plan.Rule}' has no data for {run.EvaluationContext.Unknown}, and so does not act",
                subject.Security
            );
        }

        return value == 1;
    }

    public bool Remove(IndexRun index, int security, Cause cause)
    {
        var (roster, hadSeat) = (index.ConstituentList, index.ConstituentList[security] == Role.Member);
        var wasHeld = roster.HeldSeats.Remove(security);
        var changed = roster.Set(security, Role.Out, cause);
        if (wasHeld || (hadSeat && Seating.LinesOf(run, index, security, Role.Member).Count == 0))
        {
            agenda.Add(new Occurrence(Trigger.Vacancy, run.Today, security) { Index = index.Plan.Id });
        }

        return changed || wasHeld;
    }

    public bool Add(IndexRun index, int security, Cause cause)
    {
        if (run.View.DelistedDay[security] <= run.Today || !index.ConstituentList.Set(security, Role.Member, cause))
        {
            return false;
        }

        agenda.Add(new Occurrence(Trigger.Joining, run.Today, security) { Index = index.Plan.Id });
        return true;
    }

    private void FillHeldSeats()
    {
        foreach (var index in run.Indices)
        {
            foreach (
                var (security, cause) in index.ConstituentList.HeldSeats.Count == 0
                    ? []
                    : index.ConstituentList.HeldSeats.Where(seat => run.View.FirstPriced[seat.Key] < day).ToList()
            )
            {
                index.ConstituentList.HeldSeats.Remove(security);
                Add(index, security, cause);
            }
        }

        agenda.Fire();
    }

    private void Fire(EventPlan plan, Occurrence occurrence)
    {
        if (++firings > MostFiringsForASecurity * (run.View.Count + 10))
        {
            throw new ProblemException(
                plan.Rule.At,
                $"events set each other off without end on {run.Date.Iso()}, rule '{plan.Rule}' among them",
                "give one of them a condition that stops it"
            );
        }

        var subject = run.Opening.For(occurrence.Security);
        if (plan.IsCascade && (!AppliesTo(plan, run.Index(occurrence.Index!)!) || !Holds(plan, plan.If, occurrence, subject)))
        {
            return;
        }

        foreach (var step in plan.Steps)
        {
            var ids =
                step.In.Length > 0 ? step.In
                : occurrence.Index is { } where ? [where]
                : plan.Watches;
            var targets = ids.Select(run.Index)
                .OfType<IndexRun>()
                .Where(index => index.HasStarted && (plan.IsCascade || (concerns(index) && AppliesTo(plan, index))))
                .ToList();
            if (
                targets.Count > 0
                && Holds(plan, step.If, occurrence, subject)
                && targets.ConvertAll(index => Do(plan, step, index, occurrence)).Contains(true)
            )
            {
                run.Log.Exercise(plan.Rule);
                run.RefreshFollowers();
            }
        }

        if (plan.IsCascade)
        {
            run.Remember(plan.Definition.Name, occurrence.Security, run.Today);
        }
    }

    private bool AppliesTo(EventPlan plan, IndexRun index) =>
        plan.Definition.AppliesTo == EventScope.Both
        || plan.Definition.AppliesTo == EventScope.NewList == (index.ConstituentList.ListedOn == run.Today);

    private bool Do(EventPlan plan, StepPlan step, IndexRun index, Occurrence occurrence)
    {
        var (security, roster) = (occurrence.Security, index.ConstituentList);
        var cause = new Cause(plan.Rule, Reason(plan, occurrence));
        switch (step.Definition.Do)
        {
            case StepKind.Remove:
                return Remove(index, security, cause);
            case StepKind.Add:
                return Add(index, security, cause);
            case StepKind.Displace:
                var needsSeat = Seating.LinesOf(run, index, security, Role.Member).Count == 0;
                var smallest = needsSeat ? Seating.Pick(run, plan, step, index, Role.Member) : [];
                return Add(index, security, cause)
                    && Demote(step, index, smallest, cause with { Reason = $"{plan.Rule.Name}: makes way for {run.Symbol(security)}" });
            case StepKind.Trim:
                var trimmed = false;
                while (Seating.Surplus(run, index) > 0 && Seating.Pick(run, plan, step, index, Role.Member) is [_, ..] last)
                {
                    trimmed = Demote(step, index, last, cause with { Reason = $"{plan.Rule.Name}: the smallest member makes way" });
                }

                return trimmed;
            case StepKind.Promote:
                return !(Seating.Surplus(run, index) >= 0) && Promote(plan, step, index, cause);
            case StepKind.PassSeat:
                return PassSeat(plan, index, security, occurrence.Other, cause);
            case StepKind.JoinOther:
                run.IssuePrices[security] = occurrence.Amount;
                return occurrence.Other >= 0 && roster[occurrence.Other] == Role.Member && Add(index, security, cause);
            default:
                return Report(plan, step, index, security);
        }
    }

    private bool Promote(EventPlan plan, StepPlan step, IndexRun index, Cause cause)
    {
        var lines = Seating.Pick(run, plan, step, index, Role.Reserve);
        if (lines.Count == 0)
        {
            run.Log.WarnOn(
                plan.Rule.At,
                $"{index.Plan.Id} has no reserve left for a vacancy, and stays short until its next review",
                "a row of `decisions` can add a member"
            );
        }

        lines.ForEach(line => Add(index, line, cause));
        return true;
    }

    private bool Demote(StepPlan step, IndexRun index, List<int> lines, Cause cause)
    {
        foreach (var line in lines)
        {
            index.ConstituentList.Set(line, Role.Reserve, cause);
            if (step.Definition.MoveTo is { } name && run.Index(name.Text) is { HasStarted: true } other)
            {
                Add(other, line, cause with { Reason = $"{cause.Rule.Name}: moves from {index.Plan.Id}" });
            }
        }

        return true;
    }

    private bool PassSeat(EventPlan plan, IndexRun index, int security, int heir, Cause cause)
    {
        var roster = index.ConstituentList;
        if (
            roster[security] != Role.Member
            || heir < 0
            || roster[heir] == Role.Member
            || roster.HeldSeats.ContainsKey(heir)
            || run.View.FirstPriced[heir] == int.MaxValue
        )
        {
            return Remove(index, security, cause);
        }

        roster.Set(security, Role.Out, cause);
        roster.Predecessors[heir] = security;
        run.Remember(plan.Definition.Name, heir, day);
        roster.HeldSeats[heir] = cause with { Reason = $"{cause.Rule.Name}: takes the seat of {run.Symbol(security)}" };
        return true;
    }

    private bool Report(EventPlan plan, StepPlan step, IndexRun index, int security)
    {
        if (index.ConstituentList[security] != Role.Member)
        {
            return false;
        }

        var value = run.Require(plan.Rule, step.Value!, security);
        foreach (
            var account in index.Accounts.Where(a =>
                run.Today >= run.Start && index.Holds(a.IndexPortfolio, security) && index.IsWritten(a.IndexPortfolio)
            )
        )
        {
            run.Log.Figures.Add(
                new FigureRow(
                    run.Date,
                    account.IndexPortfolio.Id,
                    run.Symbol(security),
                    plan.Rule.Name,
                    Decimals.Clean(value),
                    plan.Rule.Clause
                )
            );
        }

        return true;
    }

    private string Reason(EventPlan plan, Occurrence occurrence) =>
        occurrence switch
        {
            { Trigger: Trigger.Vacancy } => $"{plan.Rule.Name}: {run.Symbol(occurrence.Security)} left {occurrence.Index}",
            { Trigger: Trigger.Joining } => $"{plan.Rule.Name}: joined {occurrence.Index}",
            { Status: { } status } => $"{plan.Rule.Name}: {status}",
            { Other: >= 0 } => $"{plan.Rule.Name}: with {run.Symbol(occurrence.Other)}",
            _ => plan.Rule.Name,
        };
}
