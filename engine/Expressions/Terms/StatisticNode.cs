using System.Numerics;
using System.Runtime.InteropServices;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>Folds values, which it may reorder. NaN when it has none to give.</summary>
internal delegate double Fold(Span<double> values);

/// <summary>
/// A statistic over a sequence. One unknown day, month or period makes it unknown, unless the others settle it.
/// Across a group, securities with no figure are left out.
/// </summary>
internal sealed class StatisticNode : Node
{
    /// <summary>Stands for no moment, in the cache.</summary>
    private static readonly SecurityAsOf AllDays = new(-1, int.MinValue, int.MaxValue, int.MaxValue);

    private readonly Sequence source;
    private readonly int itemSlot;
    private readonly Node? body;
    private readonly Fold fold;
    private readonly double settling;

    /// <summary>Whether every security has the same value at a moment, as with a market's mean.</summary>
    private readonly bool isShared;

    /// <summary>The slot whose security and moment alone decide the value. Null when the value cannot be cached.</summary>
    private readonly int? keySlot;

    /// <param name="body">What it takes from each item. Null counts the items.</param>
    /// <param name="settling">A value of the body that decides the result whatever the others are.</param>
    public StatisticNode(
        FieldType type,
        string meaning,
        Sequence source,
        int itemSlot,
        Node? body,
        Fold fold,
        LaneFold? laneFold = null,
        double settling = double.NaN
    )
        : base(type, $"{meaning} {itemSlot}", source, body)
    {
        (this.source, this.itemSlot, this.body) = (source, itemSlot, body);
        (this.fold, this.settling) = (fold, settling);
        Slots = SlotsOtherThan(itemSlot);
        Needs = source.Item == ItemKind.Group ? Needs.Without(NeedKind.GroupItem) : Needs;
        Lookback = source.Lookback.Then(body?.Lookback ?? default);
        isShared = source.SharedSlot is not null && (body?.SlotsOtherThan(itemSlot) ?? 0) == 0;
        var costOfAll = source.Cost + (source.Size * (body?.Cost ?? 1));
        Cost = (isShared ? costOfAll / source.Size : costOfAll) + 1;
        var isOfOneSecurity = body is not null && BitOperations.PopCount((uint)Slots) == 1 && !Needs.ReadsState;
        keySlot =
            isShared ? source.SharedSlot
            : isOfOneSecurity ? BitOperations.TrailingZeroCount(Slots)
            : null;
        Rolling = body is null ? null : RollingStatistic.Of(this, source, itemSlot, body, fold, laneFold);
    }

    protected override bool IsReadFromItem => true;

    protected override bool IsFigure => true;

    // What every security shares, such as the market's return, is read off one column of all the days.
    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        if (!isShared || keySlot != slot)
        {
            base.FillDays(context, slot, security, first, days);
            return;
        }

        var byDay = (double[]?)context.CacheFor(this).Find(this, AllDays)
            ?? context.Keep(this, AllDays, Columns.Unknowns(context.View.Calendar.LastDay + 1));
        var known = byDay.AsSpan(first, days.Length);
        lock (byDay)
        {
            known.CopyTo(days);
        }

        if (Columns.HasUnknown(days))
        {
            base.FillDays(context, slot, security, first, days);
            if (!context.HasGap)
            {
                lock (byDay)
                {
                    days.CopyTo(known);
                }
            }
        }
    }

    public override void FillSecurities(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> numbers)
    {
        var isCachedBySecurity = keySlot is not null && !isShared && Type != FieldType.Text;
        var table = Rolling?.TableAt(context, moment, securities.Length);
        Columns.Gather(table ?? (isCachedBySecurity ? (double[]?)context.CacheFor(this).Find(this, moment) : null), securities, numbers);
    }

    protected override RuleValue Compute(EvaluationContext context)
    {
        context.MayChangeDaily();
        var needsWorkings = context.Recorder is not null && !isShared;
        if (keySlot is not { } slot || needsWorkings || Type == FieldType.Text || context[slot] is { Period: >= 0 } or { HeldBy: > 0 })
        {
            return Calculate(context);
        }

        var asOf = context[slot];
        var cached = (double[]?)context.CacheFor(this).Find(this, asOf);
        var position = isShared ? 0 : asOf.Security;
        if (cached is not null && !double.IsNaN(cached[position]))
        {
            return cached[position];
        }

        if (Rolling?.ValueIn(context) is { } rolled && !double.IsNaN(rolled))
        {
            return rolled;
        }

        // An unknown is worked out each time, so that it can say what was missing.
        var value = Calculate(context);
        if (!context.HasGap && !value.IsUnknown)
        {
            cached ??= context.Keep(this, asOf, Columns.Unknowns(isShared ? 1 : context.View.Count));
            cached[position] = value.Number;
        }

        return value;
    }

    private RuleValue Calculate(EvaluationContext context)
    {
        var values = context.Workspace.BorrowValues();
        var result = TryFillDays(context, values) ? fold(CollectionsMarshal.AsSpan(values)) : FoldItems(context, values);
        context.Workspace.Return(values);
        return double.IsFinite(result.Number) ? result : RuleValue.Unknown(result.Missing ?? Text);
    }

    // The quick way, for a run of days with nothing unknown in it.
    private bool TryFillDays(EvaluationContext context, List<double> values)
    {
        if (body is null or { Type: FieldType.Text } || source.AsDays(context) is not { Count: > 0 } run)
        {
            return false;
        }

        CollectionsMarshal.SetCount(values, run.Count);
        var days = CollectionsMarshal.AsSpan(values);
        body.FillDays(context.Unrecorded, itemSlot, run.Security, run.First, days);
        if (Columns.HasUnknown(days))
        {
            values.Clear();
            return false;
        }

        return true;
    }

    private RuleValue FoldItems(EvaluationContext context, List<double> values)
    {
        var items = context.Workspace.BorrowItems();
        var result =
            !source.TryFill(context, items, out var missing) ? RuleValue.Unknown(missing)
            : body is null ? items.Count
            : FoldBody(context, body, items, values);
        context.Workspace.Return(items);
        return result;
    }

    private RuleValue FoldBody(EvaluationContext context, Node node, List<SecurityAsOf> items, List<double> values)
    {
        var showsRows = context.Recorder is not null && source.Item is ItemKind.Month or ItemKind.Year or ItemKind.Period or ItemKind.Group;
        var rows = showsRows ? new List<WorkingsRow>() : null;

        // Texts are folded as their positions here.
        var texts = node.Type == FieldType.Text ? new OrderedDictionary<string, int>() : null;
        var unrecorded = context.Unrecorded;
        string? missing = null;
        foreach (ref readonly var item in CollectionsMarshal.AsSpan(items))
        {
            context[itemSlot] = item;
            var value = rows is null ? node.Evaluate(unrecorded) : EvaluateRow(context, node, item, rows);
            if (!value.IsUnknown)
            {
                texts?.TryAdd(value.Text, texts.Count);
                values.Add(texts is null ? value.Number : texts[value.Text]);
            }
            else if (source.Item != ItemKind.Security)
            {
                missing ??= value.Missing ?? node.Text;
            }
        }

        if (rows is not null)
        {
            context.Recorder?.Add(new WorkingsTable(Text, rows));
        }

        if (missing is not null && !values.Contains(settling))
        {
            return RuleValue.Unknown(missing);
        }

        var result = fold(CollectionsMarshal.AsSpan(values));
        return Type == FieldType.Text && !double.IsNaN(result) ? RuleValue.Of(texts!.GetAt((int)result).Key) : result;
    }

    private static RuleValue EvaluateRow(EvaluationContext context, Node node, SecurityAsOf item, List<WorkingsRow> rows)
    {
        var recorder = new Recorder();
        var value = node.Evaluate(context with { Recorder = recorder });
        var label =
            context.Series?.GroupNumbered(item.Security) is { } group ? group.Name
            : item.Period >= 0 ? context.View.Reports.Find(item)!.Period.Label
            : YearWindow.DateOf(context.View, item).Iso()[..(item.IsYear ? "yyyy" : "yyyy-MM").Length];
        rows.Add(new WorkingsRow(label, Literals.Show(value, node.Type), recorder.Workings));
        return value;
    }
}
