using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>A set of securities that rules can name: a universe, an index's members, or every listed security.</summary>
internal abstract class Group(string meaning, params ReadOnlySpan<Term?> parts) : Term(meaning, parts)
{
    public static Group Everything { get; } = new FilteredGroup(null, []);

    /// <summary>Its filters as they are written, from the widest universe's.</summary>
    public virtual IEnumerable<Filter> Filters => [];

    /// <summary>The tests that a listed security must pass, from the widest universe's.</summary>
    public abstract Screen ScreenAt(EvaluationContext context, SecurityAsOf moment);

    /// <summary>The <see cref="SecurityAsOf.HeldBy"/> of its securities.</summary>
    public virtual int HeldBy(EvaluationContext context) => 0;

    public virtual bool Contains(EvaluationContext context, SecurityAsOf asOf)
    {
        if (!context.View.IsPresent(asOf))
        {
            context.MayChangeDaily();
            return false;
        }

        context.MayChangeOn(context.View.DelistedDay[asOf.Security]);
        return ScreenAt(context, asOf).Passes(context, asOf);
    }

    /// <summary>Its securities, in the market's order.</summary>
    public int[] At(EvaluationContext context, SecurityAsOf moment) =>
        (int[]?)context.CacheFor(this).Find(this, moment)
        ?? context.Keep(this, moment, Find(context with { Recorder = null, Stability = null }, moment));

    protected virtual int[] Find(EvaluationContext context, SecurityAsOf moment)
    {
        var members = new List<int>();
        for (var security = 0; security < context.View.Count && !context.HasGap; security++)
        {
            if (Contains(context, moment.For(security)))
            {
                members.Add(security);
            }
        }

        return [.. members];
    }
}

/// <summary>The securities of a wider group, or all listed ones, that pass some filters.</summary>
internal sealed class FilteredGroup : Group
{
    private readonly Group? parent;
    private readonly Filter[] filters;

    /// <summary>Null when a wider group's filters change from one moment to the next.</summary>
    private readonly Screen? fixedScreen;

    public FilteredGroup(Group? parent, Filter[] filters)
        : base("universe", [parent, .. filters.SelectMany(filter => new[] { filter.When, filter.Keep })])
    {
        this.parent = parent;
        this.filters = Array.ConvertAll(filters, filter => filter with { Owner = this });
        Slots = 0;
        AlwaysRun = [parent, .. filters.Select(filter => filter.When ?? filter.Keep)];
        var inherited = parent is null ? Screen.Empty : (parent as FilteredGroup)?.fixedScreen;
        fixedScreen = inherited is null ? null : Extend(inherited);
    }

    public override IEnumerable<Filter> Filters => (parent?.Filters ?? []).Concat(filters);

    public override Screen ScreenAt(EvaluationContext context, SecurityAsOf moment) =>
        fixedScreen ?? Extend(parent!.ScreenAt(context, moment));

    // The wider universe is shared with other rules, and with each step of a relaxation.
    protected override int[] Find(EvaluationContext context, SecurityAsOf moment)
    {
        var wider = parent is null ? context.View.PresentAt(moment) : parent.At(context, moment);

        // An index may still hold what is no longer listed.
        var present = parent is null or FilteredGroup
            ? wider
            : Array.FindAll(wider, security => context.View.IsPresent(moment.For(security)));
        return (Screen.Empty with { Filters = filters }).Passing(context, moment, present);
    }

    private Screen Extend(Screen inherited) => inherited with { Filters = [.. inherited.Filters, .. filters] };
}

/// <summary>An index's members as they now stand, whether or not they were listed at the moment asked about.</summary>
internal sealed class IndexGroup : Group
{
    private readonly Screen screen;

    public IndexGroup(string index, Location at)
        : base($"index {index}")
    {
        Index = index;
        Needs = Needs.Of(NeedKind.Index, index);
        var isMember = new SecurityNode(FieldType.Boolean, "In", 0, (context, asOf) => RuleValue.Of(Contains(context, asOf)), null, this)
        {
            Text = $"In(\"{index}\")",
            Groups = [this],
        };
        screen = Screen.Empty with { Filters = [new Filter(new RuleLabel("", $"Member of {index}", at), null, isMember)] };
    }

    public string Index { get; }

    public override Screen ScreenAt(EvaluationContext context, SecurityAsOf moment) => screen;

    public override int HeldBy(EvaluationContext context) => context.Inputs?.Holdings?.NumberOf(Index) ?? 0;

    public override bool Contains(EvaluationContext context, SecurityAsOf asOf) =>
        context.State.IsOn(Index, ListKind.Members, asOf.Security);
}

/// <summary>One setting of a relaxation's parameters, and the universe under it.</summary>
/// <param name="Step">The step that led here; null for the first.</param>
internal sealed record RelaxationLevel(Group Group, IReadOnlyList<Setting> Settings, Location? Step);

/// <summary>A universe at the first level of a relaxation at which enough securities pass, or else at the last.</summary>
internal sealed class RelaxedGroup(RuleLabel rule, int needed, RelaxationLevel[] levels)
    : Group($"relax {needed}", [.. levels.Select(level => level.Group)])
{
    public override IEnumerable<Filter> Filters => levels[0].Group.Filters;

    public override Screen ScreenAt(EvaluationContext context, SecurityAsOf moment)
    {
        var passed = CountUntilEnough(context, moment);
        var chosen = levels[passed.Count - 1];
        var screen = chosen.Group.ScreenAt(context, moment);
        return screen with
        {
            Relaxations = [.. screen.Relaxations, new RelaxationTrace(rule, passed.Count - 1, chosen.Settings, needed, passed)],
            StepsTaken = [.. screen.StepsTaken, .. levels.Take(passed.Count).Select(level => level.Step).OfType<Location>()],
        };
    }

    protected override int[] Find(EvaluationContext context, SecurityAsOf moment) =>
        levels[CountUntilEnough(context, moment).Count - 1].Group.At(context, moment);

    /// <summary>How many pass at each level, down to the one that stands.</summary>
    private List<int> CountUntilEnough(EvaluationContext context, SecurityAsOf moment)
    {
        context.MayChangeDaily();
        var passed = new List<int>();
        foreach (var level in levels)
        {
            passed.Add(level.Group.At(context, moment).Length);
            if (passed[^1] >= needed || context.HasGap)
            {
                break;
            }
        }

        return passed;
    }
}
