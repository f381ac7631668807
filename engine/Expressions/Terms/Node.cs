using System.Globalization;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>A term with one value.</summary>
internal abstract class Node(FieldType type, string meaning, params ReadOnlySpan<Term?> parts) : Term(meaning, parts)
{
    public FieldType Type { get; } = type;

    /// <summary>As the author wrote it.</summary>
    public string Text { get; set; } = "";

    /// <summary>Its value when that is the same for every security and day.</summary>
    public virtual RuleValue? Constant => null;

    /// <summary>For a statistic that can be worked out in bulk, that form of it.</summary>
    public RollingStatistic? Rolling { get; protected init; }

    /// <summary>Whether the first thing that it asks is whether its own security is `In` some group.</summary>
    public virtual bool TestsMembershipFirst => false;

    /// <summary>See <see cref="Figure.IsReadFromItem"/>.</summary>
    protected virtual bool IsReadFromItem => SlotsOtherThan(0) != 0;

    /// <summary>Whether an explanation lists it among the figures.</summary>
    protected virtual bool IsFigure => false;

    public RuleValue Evaluate(EvaluationContext context)
    {
        var value = Compute(context);
        if (context.Recorder is { } recorder && IsFigure)
        {
            recorder.Add(Recorder.FigureOf(Text, value, Type) with { IsReadFromItem = IsReadFromItem });
        }

        return value;
    }

    /// <summary>
    /// Its number on each of a run of priced days, with the day in <paramref name="slot"/>. Columns and arithmetic
    /// do this in bulk. Anything else is evaluated once for each stretch over which nothing that it reads changes.
    /// NaN is for a day that must be evaluated by itself, to learn what is missing or wrong.
    /// </summary>
    public virtual void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days) =>
        FillStretches(context, slot, security, first, days);

    /// <summary>See <see cref="EvaluationContext.FillSecurities"/>.</summary>
    public virtual void FillSecurities(
        EvaluationContext context,
        SecurityAsOf moment,
        ReadOnlySpan<int> securities,
        Span<double> numbers
    ) => numbers.Fill(Type == FieldType.Text ? double.NaN : Constant?.Number ?? double.NaN);

    protected void FillStretches(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        var stability = new Stability();
        var watched = context with { Stability = stability };
        for (var start = 0; start < days.Length; )
        {
            stability.Reset();
            context[slot] = SecurityAsOf.AtClose(security, first + start);
            var number = Evaluate(watched).Number;
            var end = ReadsSlot(slot) ? stability.EndOfStretch(first, start, days.Length) : days.Length;
            days[start..end].Fill(number);
            start = end;
        }
    }

    protected abstract RuleValue Compute(EvaluationContext context);
}

internal sealed class ConstantNode(RuleValue value, FieldType type, bool isParameter = false)
    : Node(type, string.Create(CultureInfo.InvariantCulture, $"constant {(int)type} {value.Number:R} {value.Text}"))
{
    public override RuleValue? Constant => value;

    protected override bool IsFigure => isParameter;

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days) =>
        days.Fill(value.Number);

    protected override RuleValue Compute(EvaluationContext context) => value;
}

internal sealed class FieldNode : Node
{
    private readonly int ownSlot;

    public FieldNode(Field field, int slot)
        : base(field.Definition.Type, $"{slot}.{field.Name} {Describe(field.Definition)}")
    {
        (Field, ownSlot) = (field, slot);
        Slots = Only(slot);
        Needs = Needs.Of(NeedKind.Field, field.Name).With(field.Default is null ? null : Needs.Of(NeedKind.DefaultedField, field.Name));
    }

    public Field Field { get; }

    protected override bool IsFigure => true;

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        if (slot != ownSlot || !context.Evaluator.Fields.TryFill(Field, security, first, days))
        {
            base.FillDays(context, slot, security, first, days);
        }
    }

    public override void FillSecurities(EvaluationContext context, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> numbers)
    {
        var source = context.Evaluator.Fields.SourceIfOpen(Field);
        for (var i = 0; i < securities.Length; i++)
        {
            numbers[i] = Type == FieldType.Text ? double.NaN : source.Read(context, moment.For(securities[i])).Number;
        }
    }

    protected override RuleValue Compute(EvaluationContext context)
    {
        if (Field.Definition.Table is FieldTable.Prices or FieldTable.Financials)
        {
            context.MayChangeDaily();
        }

        return context[ownSlot].IsYearBeforePrices ? RuleValue.Unknown(YearWindow.BeforePrices) : context.Read(Field, context[ownSlot]);
    }

    private static string Describe(FieldDefinition field) =>
        $"{(int)field.Table} {(int)field.Type} {(int)field.Daily} {field.Optional} {field.Default}";
}

internal delegate RuleValue SecurityReader(EvaluationContext context, SecurityAsOf asOf);

/// <summary>See <see cref="Node.FillDays"/>.</summary>
internal delegate void DaysReader(EvaluationContext context, int security, int first, Span<double> days);

/// <summary>A figure of a security that the vocabulary supplies.</summary>
internal sealed class SecurityNode : Node
{
    private readonly int ownSlot;
    private readonly SecurityReader read;

    public SecurityNode(
        FieldType type,
        string meaning,
        int slot,
        SecurityReader read,
        Needs? needs = null,
        params ReadOnlySpan<Term?> parts
    )
        : base(type, $"{slot}.{meaning}", parts)
    {
        (ownSlot, this.read) = (slot, read);
        Needs = Needs.With(needs);

        // A security's word works its parts out alone. A series' word works them out where it stands, as in Spot(c.name).
        Slots = Only(slot) | (Needs.Named(NeedKind.Series).Any() ? Slots : 0);
    }

    /// <summary>For `In`, the universes and indices that it asks about. Empty for any other word.</summary>
    public IReadOnlyList<Group> Groups { get; init; } = [];

    /// <summary>Whether it is known even of a year before the prices.</summary>
    public bool NeedsNoPrices { get; init; }

    /// <summary>Null when it has no quicker way to read a run of days than one by one.</summary>
    public DaysReader? ReadDays { get; init; }

    public override IEnumerable<string> IndicesAskedAbout =>
        Groups.OfType<IndexGroup>().Select(group => group.Index).Concat(base.IndicesAskedAbout);

    public override bool TestsMembershipFirst => Groups.Count > 0 && ownSlot == 0;

    protected override bool IsFigure => true;

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        if (slot == ownSlot && ReadDays is not null)
        {
            ReadDays(context, security, first, days);
        }
        else
        {
            base.FillDays(context, slot, security, first, days);
        }
    }

    protected override RuleValue Compute(EvaluationContext context) =>
        context[ownSlot].IsYearBeforePrices && !NeedsNoPrices
            ? RuleValue.Unknown(YearWindow.BeforePrices)
            : read(context, context[ownSlot]).NamedIfUnknown(Text);
}

/// <summary>A named expression, applied to a security.</summary>
internal sealed class MeasureNode : Node
{
    private readonly Node body;
    private readonly int ownSlot;

    public MeasureNode(Node body, int slot)
        : base(body.Type, $"{slot}.measure", body)
    {
        (this.body, ownSlot) = (body, slot);
        Slots = body.Slots == 0 ? 0 : Only(slot);
        Constant = body.Constant;
    }

    public override RuleValue? Constant { get; }

    public override IEnumerable<string> IndicesAskedAbout => [];

    protected override bool IsFigure => true;

    public override void FillDays(EvaluationContext context, int slot, int security, int first, Span<double> days)
    {
        if (slot == ownSlot)
        {
            context.FillDays(body, security, first, days);
        }
        else
        {
            base.FillDays(context, slot, security, first, days);
        }
    }

    public override void FillSecurities(
        EvaluationContext context,
        SecurityAsOf moment,
        ReadOnlySpan<int> securities,
        Span<double> numbers
    ) => body.FillSecurities(context, moment, securities, numbers);

    protected override RuleValue Compute(EvaluationContext context) => context.Indirect.Evaluate(body, context[ownSlot]);
}
