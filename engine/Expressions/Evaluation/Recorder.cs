using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Takes down the figures behind a value while it is worked out.</summary>
internal sealed class Recorder
{
    private readonly List<Figure> figures = [];
    private readonly List<Comparison> comparisons = [];
    private readonly List<WorkingsTable> tables = [];

    public Workings Workings => new(figures, comparisons, tables);

    public static Figure FigureOf(string name, RuleValue value, FieldType type) =>
        new(name, Literals.Show(value, type), type.IsNumeric() ? value.Number : double.NaN);

    public void Add(Figure figure)
    {
        if (!figures.Contains(figure))
        {
            figures.Add(figure);
        }
    }

    public void Add(Comparison comparison)
    {
        if (!comparisons.Contains(comparison))
        {
            comparisons.Add(comparison);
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
