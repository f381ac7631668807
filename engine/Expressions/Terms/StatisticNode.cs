using System.Numerics;
using System.Runtime.InteropServices;
using MethodologyEngine.Expressions.Evaluation;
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
    private readonly Sequence source;
    private readonly int slot;
    private readonly Node? body;
    private readonly Fold fold;
    private readonly double settling;
    private readonly bool isShared;
    private readonly int ownSlot = -1;

    /// <param name="settling">A value of the body that decides the result whatever the others are.</param>
    public StatisticNode(FieldType type, string meaning, Sequence source, int slot, Node? body, Fold fold, double settling = double.NaN)
        : base(type, $"{meaning} {slot}", source, body)
    {
        (this.source, this.slot, this.body, this.fold, this.settling) = (source, slot, body, fold, settling);
        Slots &= ~(1 << slot);
        Reach = source.Reach.Then(body?.Reach ?? default);
        isShared = source.SharedSlot >= 0 && ((body?.Slots ?? 0) & ~(1 << slot)) == 0;
        Cost = (source.Cost + (source.Size * (body?.Cost ?? 1))) / (isShared ? source.Size : 1) + 1;
        if (!isShared && body is not null && BitOperations.PopCount((uint)Slots) == 1 && !Needs.ReadsState)
        {
            ownSlot = BitOperations.TrailingZeroCount(Slots);
        }
    }

    protected override bool IsFigure => true;

    protected override double Compute(EvaluationContext frame)
    {
        frame.MayChangeDaily();
        var keySlot = isShared ? source.SharedSlot : ownSlot;
        if (keySlot < 0 || frame[keySlot].Period >= 0 || (frame.Recorder is not null && !isShared))
        {
            return Work(frame);
        }

        var (subject, memo) = (frame[keySlot], frame.MemoFor(this));
        if (memo.Find(this, subject) is not double[] kept)
        {
            kept = new double[isShared ? 1 : frame.View.Count];
            Array.Fill(kept, double.NaN);
            kept = memo.Keep(this, subject, kept);
        }

        // An unknown is worked out each time, so that it can say what was missing.
        ref var value = ref kept[isShared ? 0 : subject.Security];
        return double.IsNaN(value) ? value = Work(frame) : value;
    }

    private double Work(EvaluationContext frame)
    {
        var (items, values) = (frame.BorrowItems(), frame.BorrowValues());
        var result =
            source.Item == ItemKind.Day && TryFillDays(frame, values) ? fold(CollectionsMarshal.AsSpan(values))
            : !source.Fill(frame, items) ? double.NaN
            : body is null ? items.Count
            : FoldBody(frame, body, items, values);
        frame.Return(items);
        frame.Return(values);
        return double.IsFinite(result) ? result : frame.NoData(Text);
    }

    // The quick way, for a run of days with nothing unknown in it.
    private bool TryFillDays(EvaluationContext frame, List<double> values)
    {
        if (body is null || source.AsDays(frame) is not { Count: > 0 } run)
        {
            return false;
        }

        CollectionsMarshal.SetCount(values, run.Count);
        var days = CollectionsMarshal.AsSpan(values);
        using (new Aside(frame))
        {
            body.FillDays(frame, slot, run.Security, run.First, days);
        }

        frame.MayChangeDaily();
        foreach (var value in days)
        {
            if (double.IsNaN(value))
            {
                values.Clear();
                return false;
            }
        }

        return true;
    }

    private double FoldBody(EvaluationContext frame, Node node, List<SecurityAsOf> items, List<double> values)
    {
        var rows = frame.Recorder is not null && source.Item is ItemKind.Month or ItemKind.Period ? new List<WorkingsRow>() : null;
        string? unknown = null;
        using (new Aside(frame))
        {
            frame.Unknown = null;
            foreach (ref readonly var item in CollectionsMarshal.AsSpan(items))
            {
                frame[slot] = item;
                var value = rows is null ? node.Evaluate(frame) : EvaluateRow(frame, node, item, rows);
                if (!double.IsNaN(value))
                {
                    values.Add(value);
                }
                else if (source.Item != ItemKind.Security)
                {
                    unknown ??= frame.Unknown ?? node.Text;
                }
            }
        }

        if (rows is not null)
        {
            frame.Recorder!.Add(new WorkingsTable(Text, rows));
        }

        return unknown is null || values.Contains(settling) ? fold(CollectionsMarshal.AsSpan(values)) : frame.NoData(unknown);
    }

    private static double EvaluateRow(EvaluationContext frame, Node node, SecurityAsOf item, List<WorkingsRow> rows)
    {
        var recorder = frame.Recorder = new Recorder();
        var value = node.Evaluate(frame);
        var label = item.Period >= 0 ? frame.View.Reports.Find(item)!.Period.Label : frame.View.Calendar[item.Last].Iso()[..7];
        rows.Add(new WorkingsRow(label, Literals.Show(value, node.Type), recorder.Workings));
        return value;
    }
}
