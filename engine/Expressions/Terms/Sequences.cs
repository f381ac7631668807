using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

internal enum ItemKind
{
    Day,
    Month,
    Year,
    Period,
    Security,

    /// <summary>In a series, a currency or a group of an index.</summary>
    Group,
}

/// <summary>A term that gives several items, oldest first or in the market's order.</summary>
internal abstract class Sequence(ItemKind item, string meaning, params ReadOnlySpan<Term?> parts) : Term(meaning, parts)
{
    public ItemKind Item { get; } = item;

    /// <summary>About how many items it has.</summary>
    public double Size { get; protected init; }

    /// <summary>When every security has the same items at a moment, the slot that gives that moment.</summary>
    public int? SharedSlot { get; protected init; }

    /// <summary>Whether it is all the days or months between two days that are the same for every security of a calendar.</summary>
    public bool HasReach { get; protected init; }

    /// <summary>Those two days. Null when they start before the prices.</summary>
    public virtual Reach? ReachAt(EvaluationContext context) => null;

    /// <summary>For days that have a reach, the calendar that says which of them count.</summary>
    public virtual SessionCalendar SessionsOf(MarketView view, int security) => view.Calendar.EveryDay;

    /// <summary>Adds the items. False when they are unknown.</summary>
    /// <param name="missing">What has no data, if it can say.</param>
    public abstract bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing);

    /// <summary>Its items as one run of a security's days, when that is what they are and they are known.</summary>
    public virtual DayRun? AsDays(EvaluationContext context) => null;
}

/// <summary>The securities of a group at a moment; with a key, those that share the asking security's value of it.</summary>
internal sealed class AcrossGroup : Sequence
{
    private readonly int slot;
    private readonly Group group;
    private readonly Node? key;

    public AcrossGroup(int slot, Group group, Node? key)
        : base(ItemKind.Security, $"{slot}.Across", group, key)
    {
        (this.slot, this.group, this.key) = (slot, group, key);
        Slots = Only(slot);
        Size = key is null ? 1000 : 100;
        SharedSlot = key is null ? slot : null;
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        missing = null;
        var asOf = context[slot];
        if (asOf.IsYearBeforePrices)
        {
            missing = YearWindow.BeforePrices;
            return false;
        }

        IEnumerable<int> securities = group.At(context, asOf.For(asOf.Security));
        if (key is not null)
        {
            var own = context.Evaluate(key, asOf.For(asOf.Security));
            if (own.IsUnknown)
            {
                missing = own.Missing;
                return false;
            }

            var byKey = (ILookup<RuleValue, int>?)context.CacheFor(this).Find(this, asOf);
            byKey ??= context.Keep(this, asOf, Split(context.Unrecorded, securities, key, asOf));
            securities = byKey[own];
        }

        var heldBy = group.HeldBy(context);
        foreach (var security in securities)
        {
            if (context.View.Peer(asOf, security) is { } peer)
            {
                items.Add(peer with { HeldBy = heldBy });
            }
        }

        return true;
    }

    private static ILookup<RuleValue, int> Split(EvaluationContext context, IEnumerable<int> securities, Node key, SecurityAsOf moment) =>
        securities.ToLookup(security => context.Evaluate(key, moment.For(security)));
}

/// <summary>`series.Where(x => condition)`. An unknown day, month or period makes it unknown; an unknown security is left out.</summary>
internal sealed class FilteredSequence : Sequence
{
    private readonly Sequence source;
    private readonly int slot;
    private readonly Node condition;

    public FilteredSequence(Sequence source, int slot, Node condition, Node? mustBeKnown = null)
        : base(source.Item, mustBeKnown is null ? $"Where {slot}" : $"Peers {slot}", source, condition)
    {
        (this.source, this.slot, this.condition, MustBeKnown) = (source, slot, condition, mustBeKnown);
        Slots = SlotsOtherThan(slot);
        Size = source.Size;
        Lookback = source.Lookback.Then(condition.Lookback);
        Cost = source.Cost + (source.Size * condition.Cost);
        SharedSlot = condition.SlotsOtherThan(slot) == 0 ? source.SharedSlot : null;
    }

    /// <summary>The security's own figure that its peers are compared with. Without it they are unknown, which is not none.</summary>
    private Node? MustBeKnown { get; }

    /// <summary>What it chooses from and by what, if that is a plain `Where` whose items stand in a slot.</summary>
    public (Sequence Source, Node Condition)? PartsIn(int itemSlot) => slot == itemSlot && MustBeKnown is null ? (source, condition) : null;

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        if (!source.TryFill(context, items, out missing))
        {
            return false;
        }

        var unrecorded = context.Unrecorded;
        if (MustBeKnown?.Evaluate(unrecorded) is { IsUnknown: true } own)
        {
            missing = own.Missing;
            return false;
        }

        var kept = 0;
        for (var i = 0; i < items.Count; i++)
        {
            context[slot] = items[i];
            var value = condition.Evaluate(unrecorded);
            if (value.IsUnknown && Item != ItemKind.Security)
            {
                missing = value.Missing ?? condition.Text;
                return false;
            }

            if (value.IsTrue)
            {
                items[kept++] = items[i];
            }
        }

        items.RemoveRange(kept, items.Count - kept);
        return true;
    }
}
