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
        var events = edition.Definition.Events.Select(Event).ToList();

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
            new EventPlan(delisting, RuleLabel.Of(delisting, "No longer listed"), [Step(remove, delisting)]) { IsBuiltIn = true }
        );
        return events;
    }

    private EventPlan Event(EventDefinition change)
    {
        var plan = new EventPlan(
            change,
            RuleLabel.Of(change, change.When.Count == 0 ? "Event" : change.When[0].ToString()),
            [.. change.Then.Select(step => Step(step, change))]
        )
        {
            Schedule = edition.ScheduleCalled(change.Schedule),
            If = edition.Bind(change.If, FieldType.Boolean, NeedKind.Occurrence),
            After = Duration.Parse(change.After, Problems),
            HoldsFrom = edition.Bind(change.HoldsFrom, FieldType.Date, NeedKind.Occurrence),
        };
        RequireTogether(change.When.Contains(Trigger.Status), change.Status.Count > 0, change, "`when: status` and `status:`");
        RequireTogether(change.When.Contains(Trigger.Schedule), change.Schedule is not null, change, "`when: schedule` and `schedule:`");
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
        foreach (var status in change.Status)
        {
            StatusWords.WarnOfMisspelling(status.Text, status.At, Problems);
        }

        CheckIndices(change.In, mustHaveLists: plan.IsCascade || change.Then.Any(step => step.In.Count == 0 && step.Do != StepKind.Report));
        return plan;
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
        RequireTogether(step.Do == StepKind.Report, step.Value is not null, step, "`do: report` and `value:`");
        Require(
            step.Do is not (StepKind.PassSeat or StepKind.JoinOther) || HasOther(change),
            step,
            "this step needs a merger, takeover or spin-off",
            "change `when`, or the step"
        );
        CheckIndices(step.MoveTo is null ? step.In : [.. step.In, step.MoveTo], mustHaveLists: step.Do != StepKind.Report);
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
            Bind(step.Value, FieldType.Number)
        );
    }

    private Node? Bind(Formula? formula, FieldType type) => edition.Bind(formula, type, NeedKind.Occurrence);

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
