using System.Text.Json;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Does to the lists what an event's steps say.</summary>
internal sealed class EventSteps(
    IndexRegistry indices,
    DailyMembership membership,
    EventMemory memory,
    EntryPrices entryPrices,
    IndexChoice choice,
    RunLog log
)
{
    /// <summary>A run knows the members of only the indices that it calculates, so an outsider may not be one.</summary>
    public void WarnOfUnseenMembers(TriggeredEvent triggered, TradingDay today)
    {
        var reviewed = indices.InForce[0].Edition.Indices.Where(index => index.Source is null);
        if (reviewed.Select(index => index.Id).Where(id => indices.Find(id) is null).ToList() is [_, ..] notCalculated)
        {
            var rule = triggered.Event.Rule;
            var message =
                $"rule '{rule}' cannot see whether a member of {string.Join(", ", notCalculated)}, which this run does not calculate, "
                + "went into these merged companies";
            log.Warnings.AddForSecurity(today.Symbol(triggered.Occurrence.Security), rule.At, message);
        }
    }

    /// <summary>Whether an event's condition holds. With no data for it, it does not, and the run warns.</summary>
    /// <param name="step">The step whose condition it is; null for the event's own.</param>
    public bool Holds(
        EventPlan plan,
        Node? condition,
        SecurityAsOf asOf,
        TradingDay today,
        EvaluationContext context,
        StepPlan? step = null
    )
    {
        var holds = condition is null ? RuleValue.Of(true) : context.Evaluate(plan.Rule, condition, asOf);
        RuleChecks.NoteParts(plan.Rule, condition, asOf, today.Date, context);
        if (holds.IsUnknown)
        {
            var outcome = step is null ? "does not act" : $"skips {NameOf(step, plan)}";
            log.Warnings.AddForSecurity(
                today.Symbol(asOf.Security),
                step?.Definition.At ?? plan.Rule.At,
                $"rule '{plan.Rule}' has no data for {holds.Missing}, and so {outcome}"
            );
        }

        return holds.IsTrue;
    }

    /// <returns>Whether any step had an effect.</returns>
    public bool Apply(TriggeredEvent triggered, EventRound round, EvaluationContext runContext)
    {
        var (plan, occurrence) = triggered;
        var (today, context) = (round.Today, occurrence.ContextFor(plan, runContext));
        var asOf = today.Opening.For(occurrence.Security);

        // The condition of any other event was tested when it occurred.
        if (plan.IsCascade && !(AppliesTo(plan, indices.Find(occurrence.Index!)!) && Holds(plan, plan.If, asOf, today, context)))
        {
            return false;
        }

        if (plan.Definition.AppliesTo == EventScope.NewList)
        {
            round = round with { ReachesLeavers = false };
        }

        var hasAnyActed = false;
        foreach (var step in plan.Steps)
        {
            var targets = TargetsOf(step, triggered, round);
            if (targets.Count == 0 || !Holds(plan, step.If, asOf, today, context, step))
            {
                continue;
            }

            var hasActed = false;
            foreach (var index in targets)
            {
                hasActed |= Apply(step, triggered, index, round, context);
            }

            if (hasActed)
            {
                hasAnyActed = true;
                log.NoteRuleApplied(plan.Rule);
                membership.RefreshAll(today, runContext);
            }
        }

        if (plan.IsCascade)
        {
            memory.Remember(plan, occurrence.Security, today.Number);
        }

        return hasAnyActed;
    }

    private static string NameOf(StepPlan step, EventPlan plan)
    {
        var number = plan.Steps.TakeWhile(other => !ReferenceEquals(other, step)).Count() + 1;
        var kind = JsonNamingPolicy.SnakeCaseLower.ConvertName(step.Definition.Do.ToString());
        var where = step.Definition.In.Count == 0 ? "" : $" in {string.Join(", ", step.Definition.In)}";
        return $"its step {number} ({kind}{where})";
    }

    private static bool AppliesTo(EventPlan plan, IndexRun index) =>
        plan.Definition.AppliesTo switch
        {
            EventScope.NewList => index.Constituents.RenewedToday,
            EventScope.CurrentList => !index.Constituents.RenewedToday,
            _ => true,
        };

    private static string ReasonOf(TriggeredEvent triggered, TradingDay today)
    {
        var (name, occurrence) = (triggered.Event.Rule.Name, triggered.Occurrence);
        return occurrence switch
        {
            { Trigger: Trigger.Vacancy } => $"{name}: {today.Symbol(occurrence.Security)} left {occurrence.Index}",
            { Trigger: Trigger.Joining } => $"{name}: joined {occurrence.Index}",
            { Status: { } status } => $"{name}: {status}",
            { Other: >= 0 } => $"{name}: with {today.Symbol(occurrence.Other)}",
            _ => name,
        };
    }

    private List<IndexRun> TargetsOf(StepPlan step, TriggeredEvent triggered, EventRound round)
    {
        var plan = triggered.Event;
        var ids =
            step.In.Length > 0 ? step.In
            : triggered.Occurrence.Index is { } whereItHappened ? [whereItHappened]
            : plan.Watches;
        var running = ids.Select(indices.Find).OfType<IndexRun>().Where(index => index.HasStarted);
        return [.. running.Where(index => plan.IsCascade || (round.Concerns(index) && AppliesTo(plan, index)))];
    }

    /// <returns>Whether the step had an effect on the index.</returns>
    private bool Apply(StepPlan step, TriggeredEvent triggered, IndexRun index, EventRound round, EvaluationContext context)
    {
        var (plan, security) = (triggered.Event, triggered.Occurrence.Security);
        var cause = new Cause(plan.Rule, ReasonOf(triggered, round.Today)) { Announcement = triggered.Occurrence.Announcement };
        var seating = new Seating(index, round.Today, context);
        return step.Definition.Do switch
        {
            StepKind.Remove => round.Remove(index, security, cause, context),
            StepKind.Add => round.Add(index, security, cause),
            StepKind.Displace => Displace(step, index, security, cause, seating, round),
            StepKind.Trim => Trim(step, index, cause, seating, round),
            StepKind.Promote => Promote(step, index, cause, seating, round),
            StepKind.PassSeat => PassSeat(triggered, index, cause, round, context),
            StepKind.JoinOther => JoinOther(triggered.Occurrence, index, cause, round),
            StepKind.MergeSeats => MergeSeats(triggered, index, cause, round, context),
            StepKind.Warn => Warn(step, plan.Rule, index, security, round.Today, context),
            _ => Report(step, plan.Rule, index, security, round.Today, context),
        };
    }

    private bool Displace(StepPlan step, IndexRun index, int entrant, Cause cause, Seating seating, EventRound round)
    {
        var displaced = seating.HasSeat(entrant) ? [] : seating.WorstRivalOf(entrant, cause.Rule, step, log.Warnings);
        if (!round.Add(index, entrant, cause))
        {
            return false;
        }

        Demote(step, index, displaced, cause with { Reason = $"{cause.Rule.Name}: makes way for {round.Today.Symbol(entrant)}" }, round);
        return true;
    }

    private bool Trim(StepPlan step, IndexRun index, Cause cause, Seating seating, EventRound round)
    {
        var hasTrimmed = false;
        while (seating.WorstInExcess(cause.Rule, step, log.Warnings) is [_, ..] lines)
        {
            Demote(step, index, lines, cause with { Reason = $"{cause.Rule.Name}: the smallest member makes way" }, round);
            hasTrimmed = true;
        }

        return hasTrimmed;
    }

    private void Demote(StepPlan step, IndexRun index, List<int> lines, Cause cause, EventRound round)
    {
        foreach (var line in lines)
        {
            index.Constituents.Set(line, Role.Reserve, cause);
            if (step.Definition.MoveTo is { } name && indices.Find(name.Text) is { HasStarted: true } other)
            {
                round.Add(other, line, cause with { Reason = $"{cause.Rule.Name}: moves from {index.Plan.Id}" });
            }
        }
    }

    private bool Promote(StepPlan step, IndexRun index, Cause cause, Seating seating, EventRound round)
    {
        if (seating.IsFull())
        {
            return false;
        }

        var lines = seating.BestReserve(cause.Rule, step, log.Warnings);
        if (lines.Count == 0)
        {
            var message = $"{index.Plan.Id} has no reserve left for a vacancy, and stays short until its next review";
            log.Warnings.AboutRules.AddForDay(round.Today.Date, cause.Rule.At, message, "a row of `decisions` can add a member");
        }

        lines.ForEach(line => round.Add(index, line, cause));
        return true;
    }

    private bool PassSeat(TriggeredEvent triggered, IndexRun index, Cause cause, EventRound round, EvaluationContext context)
    {
        var (leaver, heir, constituents) = (triggered.Occurrence.Security, triggered.Occurrence.Other, index.Constituents);
        var heirWillTrade = heir >= 0 && round.Today.View.WillBePriced(heir);
        if (heir >= 0 && !heirWillTrade && constituents.IsMember(leaver))
        {
            log.UnheldSeats.Add((round.Today.Number, index.Plan.Id, heir));
        }

        var heirNeedsSeat = heirWillTrade && !constituents.IsMember(heir) && !constituents.HeldSeats.ContainsKey(heir);
        if (!constituents.IsMember(leaver) || !heirNeedsSeat)
        {
            return round.Remove(index, leaver, cause, context);
        }

        constituents.Set(leaver, Role.Out, cause);
        constituents.Predecessors[heir] = leaver;
        constituents.HeldSeats[heir] = cause with { Reason = $"{cause.Rule.Name}: takes the seat of {round.Today.Symbol(leaver)}" };
        memory.Remember(triggered.Event, heir, round.DueDay);
        return true;
    }

    private bool MergeSeats(TriggeredEvent triggered, IndexRun index, Cause cause, EventRound round, EvaluationContext context)
    {
        var (plan, leaver, heir) = (triggered.Event, triggered.Occurrence.Security, triggered.Occurrence.Other);
        if (heir < 0 || !index.Constituents.IsMember(leaver) || index.Constituents.IsMember(heir))
        {
            return false;
        }

        if (plan.Watches.Any(id => indices.Find(id)?.Constituents.IsMember(heir) == true))
        {
            return PassSeat(triggered, index, cause, round, context);
        }

        var notCalculated = plan.Watches.Where(id => indices.Find(id) is null).ToList();
        if (notCalculated.Count > 0)
        {
            var message =
                $"rule '{plan.Rule}' gives no seat to buyers that are only in {string.Join(", ", notCalculated)}, "
                + "which this run does not calculate, and these may be";
            log.Warnings.AddForSecurity(round.Today.Symbol(heir), plan.Rule.At, message);
        }

        return false;
    }

    private bool Warn(StepPlan step, RuleLabel rule, IndexRun index, int security, TradingDay today, EvaluationContext context)
    {
        if (!index.Constituents.IsMember(security))
        {
            return false;
        }

        var shown = step.Value is not { } value
            ? ""
            : $", where {value.Text} is {Literals.Show(context.Evaluate(rule, value, today.Opening.For(security)), value.Type)}";
        log.Warnings.AddForSecurity(today.Symbol(security), rule.At, $"rule '{rule}' reports members of {index.Plan.Id}{shown}");
        return true;
    }

    private bool JoinOther(Occurrence occurrence, IndexRun index, Cause cause, EventRound round)
    {
        entryPrices.AllowIssuePrice(occurrence.Security);
        return occurrence.Other >= 0 && index.Constituents.IsMember(occurrence.Other) && round.Add(index, occurrence.Security, cause);
    }

    private bool Report(StepPlan step, RuleLabel rule, IndexRun index, int security, TradingDay today, EvaluationContext context)
    {
        if (!index.Constituents.IsMember(security))
        {
            return false;
        }

        var value = Decimals.Clean(context.Require(rule, step.Value!, today, security).Number);
        foreach (var calculated in index.Calculated)
        {
            if (today.IsWritten && index.IsMemberOf(calculated, security) && choice.IsWritten(calculated.Id))
            {
                log.Figures.Add(new FigureRow(today.Date, calculated.Id, today.Symbol(security), rule.Name, value, rule.Clause));
            }
        }

        return true;
    }
}
