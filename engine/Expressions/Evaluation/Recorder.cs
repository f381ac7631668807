using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Takes down the figures behind a value while it is worked out.</summary>
internal sealed class Recorder
{
    private readonly List<Figure> figures;
    private readonly List<Comparison> comparisons;
    private readonly List<WorkingsTable> tables;
    private readonly bool isOfRuleItself;

    public Recorder() => (figures, comparisons, tables, isOfRuleItself) = ([], [], [], true);

    private Recorder(Recorder outer) => (figures, comparisons, tables) = (outer.figures, outer.comparisons, outer.tables);

    public Workings Workings => new(figures, comparisons, tables);

    public static Figure FigureOf(string name, RuleValue value, FieldType type) =>
        new(name, Literals.Show(value, type), type.IsNumeric() ? value.Number : double.NaN, type, IsKnown: !value.IsUnknown)
        {
            Date = type == FieldType.Date && !value.IsUnknown ? DateOnly.FromDayNumber((int)value.Number) : null,
        };

    /// <summary>Adds to the same workings, but its comparisons are not the rule's own.</summary>
    public Recorder Indirect() => isOfRuleItself ? new(this) : this;

    public void Add(Figure figure)
    {
        if (!figures.Contains(figure))
        {
            figures.Add(figure);
        }
    }

    public void Add(Comparison comparison)
    {
        // One that both the rule and a measure make is listed once, as the rule's.
        var position = comparisons.FindIndex(known => known == comparison with { IsOwn = known.IsOwn });
        if (position < 0)
        {
            comparisons.Add(comparison with { IsOwn = isOfRuleItself });
        }
        else if (isOfRuleItself)
        {
            comparisons[position] = comparison with { IsOwn = true };
        }
    }

    public void Add(WorkingsTable table)
    {
        if (!tables.Exists(known => known.Title == table.Title))
        {
            tables.Add(table);
        }
    }
}
