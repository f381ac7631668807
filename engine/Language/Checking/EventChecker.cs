using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds an edition's events.</summary>
internal sealed class EventChecker(EditionChecker edition, IReadOnlyList<IndexPlan> indices)
{
    private ProblemList Problems => edition.Problems;

    public List<EventPlan> Check()
    {
        var events = edition.Definition.Events.Select(WithoutRemovedIndices).OfType<EventDefinition>().Select(OnItsCalendar).ToList();

        // It runs after the methodology's own word on a security that goes, and takes whatever that left.
        var position =
            events.FindLastIndex(e =>
                e.Definition.When.Any(trigger => trigger is Trigger.Delisting or Trigger.Merger or Trigger.Takeover) && !e.IsCascade
            ) + 1;
        var remove = new StepDefinition { Do = StepKind.Remove };
        var delisting = new EventDefinition
        {
            When = new[] { Trigger.Delisting },
            Then = [remove],
            In = [.. indices.Where(i => i.Source is null).Select(i => new Scalar(i.Id, i.Definition.At))],
        };
        events.Insert(
            position,
            new EventPlan(delisting, RuleLabel.Of(delisting, "No longer listed"), [Step(remove, delisting)])
            {
                IsBuiltIn = true,
                Notice = edition.Notice,
            }
        );
        return events;
    }

    /// <summary>A file that removes an index of its parent need not edit each inherited event. Null when nothing is left to do.</summary>
    private EventDefinition? WithoutRemovedIndices(EventDefinition change)
    {
        var steps = change.Then.Where(step => !AreAllRemoved(step.In)).Select(step => step with { In = Remaining(step.In) }).ToList();
        var isIdle = AreAllRemoved(change.In) || (steps.Count == 0 && change.Then.Count > 0);
        return isIdle ? null : change with { In = Remaining(change.In), Consults = Remaining(change.Consults), Then = steps };

        bool AreAllRemoved(IReadOnlyList<Scalar> names) => names.Count > 0 && Remaining(names).Count == 0;

        List<Scalar> Remaining(IReadOnlyList<Scalar> names) =>
            [.. names.Where(name => name.At.File == edition.OwnFile || indices.Any(index => index.Id == name.Text))];
    }

    private EventPlan OnItsCalendar(EventDefinition change)
    {
        var calendars = indices.Where(index => change.In.Any(name => name.Text == index.Id)).Select(index => index.Calendar).Distinct();
        return new EventChecker(edition.On(calendars.ToList() is [var shared] ? shared : null), indices).Event(change);
    }

    private EventPlan Event(EventDefinition change)
    {
        var schedule = edition.ScheduleCalled(change.Schedule);
        var plan = new EventPlan(
            change,
            RuleLabel.Of(change, change.When.Count == 0 ? "Event" : change.When[0].ToString()),
            [.. change.Then.Select(step => Step(step, change))]
        )
        {
            Schedule = schedule,
            Calendar = edition.Scope.Calendar,
            Facts = [.. change.Fact.Select(FactCalled).OfType<Field>()],
            If = edition.Bind(change.If, FieldType.Boolean, NeedKind.Occurrence),
            After = Duration.Parse(change.After, Problems),
            HoldsFrom = edition.Bind(change.HoldsFrom, FieldType.Date, NeedKind.Occurrence),
            Announce = change.Announce is { } phrase ? Offset.ParseAnnouncement(phrase, cutoff: null, Problems) : null,
            Notice = NoticeRule.Parse(change.Notice, Problems) ?? schedule?.Notice ?? edition.Notice,
        };
        RequireTogether(change.When.Contains(Trigger.Status), change.Status.Count > 0, change, "`when: status` and `status:`");
        RequireTogether(change.When.Contains(Trigger.Schedule), change.Schedule is not null, change, "`when: schedule` and `schedule:`");
        RequireTogether(change.When.Contains(Trigger.Fact), change.Fact.Count > 0, change, "`when: fact` and `fact:`");
        Require(
            change.Tested != TestTime.FirstClose || HasOther(change),
            change,
            "`tested: first_close` needs a merger, takeover or spin-off",
            "write `tested: close`"
        );
        Require(change.After is null || change.HoldsFrom is null, change, "an event has `after` or `holds_from`, not both", "remove one");
        Require(
            change.About == Party.Symbol || HasOther(change),
            change,
            "only a merger, takeover or spin-off has an `other`",
            "remove `about`"
        );
        Require(
            !plan.IsCascade
                || (
                    change.When.All(trigger => trigger is Trigger.Vacancy or Trigger.Joining)
                    && change is { After: null, HoldsFrom: null, Tested: TestTime.Opening }
                ),
            change,
            "a vacancy or a joining acts at once, and cannot share an event with other triggers",
            "remove `after`, `holds_from` and `tested`, and give other triggers an event of their own"
        );
        Require(
            !plan.IsCascade || change is { Announce: null, Notice: null },
            change,
            "what follows from a vacancy or a joining is announced with the change that set it off",
            "move `announce` and `notice` to that change's event"
        );
        foreach (var status in change.Status)
        {
            StatusWords.WarnOfMisspelling(status.Text, status.At, Problems);
        }

        CheckIndices(change.In, mustHaveLists: plan.IsCascade || change.Then.Any(step => step.In.Count == 0 && ChangesLists(step)));
        CheckIndices(change.Consults, mustHaveLists: false);
        return plan;
    }

    private static bool ChangesLists(StepDefinition step) => step.Do is not (StepKind.Report or StepKind.Warn);

    private Field? FactCalled(Scalar name)
    {
        var fields = edition.Scope.Declarations.Fields;
        if (!edition.Scope.Knows(name, "field", fields.Keys))
        {
            return null;
        }

        if (fields[name.Text].Definition.Table is FieldTable.Prices or FieldTable.Financials)
        {
            Problems.Error(
                name.At,
                $"'{name}' is no field of securities or facts",
                "test it on the dates of a schedule, with `when: schedule`"
            );
        }

        return fields[name.Text];
    }

    private static bool HasOther(EventDefinition change) =>
        change.When.All(trigger => trigger is Trigger.Merger or Trigger.Takeover or Trigger.SpinOff);

    private StepPlan Step(StepDefinition step, EventDefinition change)
    {
        var picks = step.Do is StepKind.Promote or StepKind.Displace or StepKind.Trim;
        Require(
            picks || step is { By: null, AsOf: null, Among: null },
            step,
            "only `promote`, `displace` and `trim` pick a security",
            "remove `by`, `as_of` and `among`"
        );
        Require(
            step.MoveTo is null || step.Do is StepKind.Displace or StepKind.Trim,
            step,
            "only `displace` and `trim` move a member out",
            "remove `move_to`"
        );
        if (step.Do != StepKind.Warn)
        {
            RequireTogether(step.Do == StepKind.Report, step.Value is not null, step, "`do: report` and `value:`");
        }

        CheckMoveTo(step, change);
        Require(
            step.Do is not (StepKind.PassSeat or StepKind.MergeSeats or StepKind.JoinOther) || HasOther(change),
            step,
            "this step needs a merger, takeover or spin-off",
            "change `when`, or the step"
        );
        CheckIndices(step.MoveTo is null ? step.In : [.. step.In, step.MoveTo], mustHaveLists: ChangesLists(step));
        var asOf =
            step.AsOf is null ? Offset.PreviousClose
            : step.AsOf.Text == "review" ? null
            : Offset.Parse(step.AsOf, Problems);
        return new StepPlan(
            step,
            [.. step.In.Select(name => name.Text)],
            Bind(step.If, FieldType.Boolean),
            Bind(step.By, FieldType.Number),
            asOf,
            Bind(step.Among, FieldType.Boolean),
            Bind(step.Value, step.Do == StepKind.Warn ? null : FieldType.Number)
        );
    }

    private void CheckMoveTo(StepDefinition step, EventDefinition change)
    {
        var actsOn = step.In.Count > 0 ? step.In : change.In;
        if (step.MoveTo is not { } target || actsOn.All(name => name.Text != target.Text))
        {
            return;
        }

        var message = $"`move_to` puts the member straight back into {target}, which this step takes it out of";
        const string Hint = "name another index, or remove `move_to`";
        if (step.Do == StepKind.Trim)
        {
            Problems.Error(target.At, $"{message}, so the trimming would never end", Hint);
        }
        else if (step.Do == StepKind.Displace)
        {
            Problems.Warning(target.At, message, Hint);
        }
    }

    private Node? Bind(Formula? formula, FieldType? type) => edition.Bind(formula, type, NeedKind.Occurrence);

    private void CheckIndices(IReadOnlyList<Scalar> names, bool mustHaveLists)
    {
        foreach (var name in names.Where(edition.Scope.KnowsIndex))
        {
            if (mustHaveLists && indices.First(index => index.Id == name.Text).Source is not null)
            {
                Problems.Error(
                    name.At,
                    $"{name} follows its `members` day by day, so events cannot change it",
                    "name the index that it follows, or put the rule in its universe's filters"
                );
            }
        }
    }

    private void RequireTogether(bool hasFirst, bool hasSecond, Section section, string keys) =>
        Require(hasFirst == hasSecond, section, $"{keys} go together", "give both, or neither");

    private void Require(bool holds, Section section, string message, string hint)
    {
        if (!holds)
        {
            Problems.Error(section.At, message, hint);
        }
    }
}
