using System.Globalization;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>A term with one value. Every type is a double, as in <see cref="Column.Values"/>, and NaN is unknown.</summary>
internal abstract class Node(FieldType type, string meaning, params ReadOnlySpan<Term?> parts) : Term(meaning, parts)
{
    public FieldType Type { get; } = type;

    /// <summary>As the author wrote it.</summary>
    public string Text { get; set; } = "";

    /// <summary>Its value when that is the same for every security and day.</summary>
    public virtual double? Constant => null;

    /// <summary>Whether an explanation lists it among the figures.</summary>
    protected virtual bool IsFigure => false;

    public double Evaluate(EvaluationContext frame) => frame.Recorder is null ? Compute(frame) : Record(frame, frame.Recorder);

    /// <summary>
    /// Its value on each of a run of priced days, with the day's subject in <paramref name="slot"/>. Columns and arithmetic
    /// do this in bulk. Anything else is evaluated once for each stretch over which nothing that it reads changes.
    /// </summary>
    public virtual void FillDays(EvaluationContext frame, int slot, int security, int first, Span<double> days)
    {
        for (var i = 0; i < days.Length; )
        {
            (frame[slot], frame.StableUntil) = (new SecurityAsOf(security, first + i, first + i, first + i), int.MaxValue);
            var value = Evaluate(frame);
            var end = (Slots & (1 << slot)) == 0 ? days.Length : (int)Math.Clamp((long)frame.StableUntil - first, i + 1, days.Length);
            days[i..end].Fill(value);
            i = end;
        }
    }

    protected abstract double Compute(EvaluationContext frame);

    protected static double Truth(bool value) => value ? 1 : 0;

    private double Record(EvaluationContext frame, Recorder recorder)
    {
        var value = Compute(frame);
        if (IsFigure)
        {
            recorder.Add(Recorder.FigureOf(Text, value, Type));
        }

        return value;
    }
}

internal sealed class ConstantNode(double value, FieldType type, bool isParameter = false)
    : Node(type, string.Create(CultureInfo.InvariantCulture, $"constant {(int)type} {value:R}"))
{
    public override double? Constant => value;

    protected override bool IsFigure => isParameter;

    protected override double Compute(EvaluationContext frame) => value;
}

internal sealed class FieldNode : Node
{
    private readonly Field field;
    private readonly int slot;

    public FieldNode(Field field, int slot)
        : base(
            field.Definition.Type,
            $"{slot}.{field.Name} {(int)field.Definition.Table} {(int)field.Definition.Type} {(int)field.Definition.Daily} {field.Definition.Optional} {field.Definition.Default}"
        )
    {
        (this.field, this.slot) = (field, slot);
        Slots = 1 << slot;
        Needs = Needs.Of(NeedKind.Field, field.Name).With(field.Default is null ? null : Needs.Of(NeedKind.DefaultedField, field.Name));
    }

    public Field Field => this.field;

    protected override bool IsFigure => true;

    public override void FillDays(EvaluationContext frame, int slot, int security, int first, Span<double> days)
    {
        if (slot != this.slot || !frame.TryFill(field, security, first, days))
        {
            base.FillDays(frame, slot, security, first, days);
        }
    }

    protected override double Compute(EvaluationContext frame)
    {
        if (field.Definition.Table is FieldTable.Prices or FieldTable.Financials)
        {
            frame.MayChangeDaily();
        }

        return frame.Read(field, frame[slot]);
    }
}

internal delegate double SubjectReader(EvaluationContext frame, SecurityAsOf subject);

/// <summary>A figure of a subject that the vocabulary supplies.</summary>
internal sealed class SubjectNode : Node
{
    private readonly int slot;
    private readonly SubjectReader read;

    public SubjectNode(FieldType type, string meaning, int slot, SubjectReader read, Needs? needs = null, params ReadOnlySpan<Term?> parts)
        : base(type, $"{slot}.{meaning}", parts)
    {
        (this.slot, this.read) = (slot, read);
        Slots = 1 << slot;
        Needs = Needs.With(needs);
    }

    protected override bool IsFigure => true;

    protected override double Compute(EvaluationContext frame) =>
        read(frame, frame[slot]) is var value && double.IsNaN(value) ? frame.NoData(Text) : value;
}

/// <summary>A named expression, applied to a subject.</summary>
internal sealed class MeasureNode : Node
{
    private readonly Node body;
    private readonly int slot;

    public MeasureNode(Node body, int slot)
        : base(body.Type, $"{slot}.measure", body)
    {
        (this.body, this.slot) = (body, slot);
        Slots = body.Slots == 0 ? 0 : 1 << slot;
        Constant = body.Constant;
    }

    public override double? Constant { get; }

    protected override bool IsFigure => true;

    public override void FillDays(EvaluationContext frame, int slot, int security, int first, Span<double> days)
    {
        if (slot == this.slot)
        {
            frame.FillDays(body, security, first, days);
        }
        else
        {
            base.FillDays(frame, slot, security, first, days);
        }
    }

    protected override double Compute(EvaluationContext frame) => frame.Evaluate(body, frame[slot]);
}

/// <summary>Leads from one subject to another, such as the same security some days earlier.</summary>
internal sealed class Step : Term
{
    private readonly int slot;
    private readonly Func<EvaluationContext, SecurityAsOf, SecurityAsOf> move;

    public Step(
        string meaning,
        int slot,
        Func<EvaluationContext, SecurityAsOf, SecurityAsOf> move,
        Reach reach = default,
        Needs? needs = null
    )
        : base($"{slot}.{meaning}")
    {
        (this.slot, this.move) = (slot, move);
        (Slots, Reach, Needs) = (1 << slot, reach, needs ?? Needs.None);
    }

    /// <summary>Puts the new subject in a slot. False when there is none.</summary>
    public bool TryTake(EvaluationContext frame, int into) => (frame[into] = move(frame, frame[slot])).Security >= 0;
}

/// <summary>An expression about the subject that a step leads to.</summary>
internal sealed class SteppedNode : Node
{
    private readonly Step step;
    private readonly int slot;
    private readonly Node inner;

    public SteppedNode(Step step, int slot, Node inner)
        : base(inner.Type, $"at {slot}", step, inner)
    {
        (this.step, this.slot, this.inner) = (step, slot, inner);
        Slots &= ~(1 << slot);
        Reach = step.Reach.Then(inner.Reach);
    }

    protected override double Compute(EvaluationContext frame) => step.TryTake(frame, slot) ? inner.Evaluate(frame) : frame.NoData(Text);
}
