using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>One test of a universe.</summary>
/// <param name="When">Null when it applies to every security.</param>
internal sealed record Filter(RuleLabel Rule, Node? When, Node Keep)
{
    /// <summary>The universe that it belongs to, once that is bound. Its members are known to pass.</summary>
    public Group? Owner { get; init; }

    public CheckOutcome Test(EvaluationContext frame, SecurityAsOf subject)
    {
        var applies = When is null ? 1 : frame.Run(Rule, When, subject);
        return applies == 0
            ? CheckOutcome.NotApplicable
            : (applies == 1 ? frame.Run(Rule, Keep, subject) : applies) switch
            {
                1 => CheckOutcome.Passed,
                0 => CheckOutcome.Failed,
                _ => CheckOutcome.NoData,
            };
    }
}

/// <summary>How far a universe had to be loosened at one moment, and the filters that resulted.</summary>
internal sealed record Screen(Filter[] Filters, IReadOnlyList<RelaxationTrace> Relaxations, IReadOnlyList<Location> StepsTaken)
{
    public static Screen Open { get; } = new([], [], []);

    public bool Passes(EvaluationContext frame, SecurityAsOf subject)
    {
        foreach (var filter in Filters)
        {
            if (filter.Test(frame, subject) is CheckOutcome.Failed or CheckOutcome.NoData)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>A set of securities that rules can name: a universe, an index's members, or every listed security.</summary>
internal abstract class Group(string meaning, params ReadOnlySpan<Term?> parts) : Term(meaning, parts)
{
    public static Group Everything { get; } = new FilteredGroup(null, []);

    /// <summary>The tests that a listed security must pass, from the widest universe's.</summary>
    public abstract Screen ScreenAt(EvaluationContext frame, SecurityAsOf moment);

    public virtual bool Contains(EvaluationContext frame, SecurityAsOf subject)
    {
        var isPresent = frame.View.IsPresent(subject);
        frame.MayChangeOn(isPresent ? frame.View.DelistedDay[subject.Security] : int.MinValue);
        return isPresent && ScreenAt(frame, subject).Passes(frame, subject);
    }

    public int[] At(EvaluationContext frame, SecurityAsOf moment)
    {
        var memo = frame.MemoFor(this);
        if (memo.Find(this, moment) is int[] known)
        {
            return known;
        }

        using var aside = new Aside(frame);
        return memo.Keep(this, moment, Find(frame, moment));
    }

    protected virtual int[] Find(EvaluationContext frame, SecurityAsOf moment)
    {
        var members = new List<int>();
        for (var security = 0; security < frame.View.Count; security++)
        {
            if (Contains(frame, moment.For(security)))
            {
                members.Add(security);
            }
        }

        return [.. members];
    }
}

internal sealed class FilteredGroup : Group
{
    private readonly Group? parent;
    private readonly Filter[] filters;
    private readonly Screen? fixedScreen;

    public FilteredGroup(Group? parent, Filter[] filters)
        : base("universe", [parent, .. filters.SelectMany(filter => new[] { filter.When, filter.Keep })])
    {
        (this.parent, this.filters, Slots) = (parent, Array.ConvertAll(filters, filter => filter with { Owner = this }), 0);
        AlwaysRun = [parent, .. filters.Select(filter => filter.When ?? filter.Keep)];
        var inherited = parent switch
        {
            null => Screen.Open,
            FilteredGroup plain => plain.fixedScreen,
            _ => null,
        };
        fixedScreen = inherited is null ? null : Extend(inherited);
    }

    public override Screen ScreenAt(EvaluationContext frame, SecurityAsOf moment) => fixedScreen ?? Extend(parent!.ScreenAt(frame, moment));

    // The wider universe is shared with other rules, and with each step of a relaxation.
    protected override int[] Find(EvaluationContext frame, SecurityAsOf moment)
    {
        if (parent is null)
        {
            return base.Find(frame, moment);
        }

        var own = Screen.Open with { Filters = filters };
        return Array.FindAll(parent.At(frame, moment), security =>
            frame.View.IsPresent(moment.For(security)) && own.Passes(frame, moment.For(security))
        );
    }

    private Screen Extend(Screen inherited) => inherited with { Filters = [.. inherited.Filters, .. filters] };
}

/// <summary>An index's members as they now stand, whether or not they were listed at the moment asked about.</summary>
internal sealed class IndexGroup : Group
{
    private readonly string index;
    private readonly Screen screen;

    public IndexGroup(string index, Location at)
        : base($"index {index}")
    {
        this.index = index;
        Needs = Needs.Of(NeedKind.Index, index);
        var test = new SubjectNode(FieldType.Boolean, "In", 0, (frame, subject) => Contains(frame, subject) ? 1 : 0, null, this)
        {
            Text = $"In(\"{index}\")",
        };
        screen = Screen.Open with { Filters = [new Filter(new RuleLabel("", $"Member of {index}", at), null, test)] };
    }

    public override Screen ScreenAt(EvaluationContext frame, SecurityAsOf moment) => screen;

    public override bool Contains(EvaluationContext frame, SecurityAsOf subject) =>
        frame.State.IsOn(index, ListKind.Members, subject.Security);
}

/// <summary>One setting of a relaxation's parameters, and the universe under it.</summary>
/// <param name="Step">The step that led here; null for the first.</param>
internal sealed record RelaxationLevel(Group Group, IReadOnlyList<Setting> Settings, Location? Step);

/// <summary>A universe at the first setting under which enough securities pass, or else at the last.</summary>
internal sealed class RelaxedGroup(RuleLabel rule, int needed, RelaxationLevel[] rungs)
    : Group($"relax {needed}", [.. rungs.Select(rung => rung.Group)])
{
    public override Screen ScreenAt(EvaluationContext frame, SecurityAsOf moment)
    {
        var passed = Descend(frame, moment);
        var chosen = rungs[passed.Count - 1];
        var screen = chosen.Group.ScreenAt(frame, moment);
        return screen with
        {
            Relaxations = [.. screen.Relaxations, new RelaxationTrace(rule, passed.Count - 1, chosen.Settings, needed, passed)],
            StepsTaken = [.. screen.StepsTaken, .. rungs.Take(passed.Count).Select(rung => rung.Step).OfType<Location>()],
        };
    }

    protected override int[] Find(EvaluationContext frame, SecurityAsOf moment) =>
        rungs[Descend(frame, moment).Count - 1].Group.At(frame, moment);

    /// <summary>How many pass at each setting, down to the one that stands.</summary>
    private List<int> Descend(EvaluationContext frame, SecurityAsOf moment)
    {
        frame.MayChangeDaily();
        var passed = new List<int>();
        while (passed.Count < rungs.Length && (passed.Count == 0 || passed[^1] < needed))
        {
            passed.Add(rungs[passed.Count].Group.At(frame, moment).Length);
        }

        return passed;
    }
}
