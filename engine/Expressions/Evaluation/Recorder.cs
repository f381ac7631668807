using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Takes down the figures behind a value while it is worked out.</summary>
internal sealed class Recorder
{
    private readonly List<Figure> figures;
    private readonly List<Comparison> comparisons;
    private readonly List<WorkingsTable> tables;
    private readonly List<CompoundCheck> compounds;
    private readonly bool isOfRuleItself;

    public Recorder() => (figures, comparisons, tables, compounds, isOfRuleItself, TakesParts) = ([], [], [], [], true, true);

    private Recorder(Recorder outer, bool isOfRuleItself, bool takesParts)
    {
        (figures, comparisons, tables, compounds) = (outer.figures, outer.comparisons, outer.tables, outer.compounds);
        (this.isOfRuleItself, TakesParts) = (isOfRuleItself, takesParts);
    }

    public Workings Workings => new(figures, comparisons, tables) { Compounds = compounds };

    /// <summary>Whether it wants the outcome of each case and condition.</summary>
    public bool TakesParts { get; }

    public static Figure FigureOf(string name, RuleValue value, FieldType type) =>
        new(name, Literals.Show(value, type), type.IsNumeric() ? value.Number : double.NaN, type, IsKnown: !value.IsUnknown)
        {
            Date = type == FieldType.Date && !value.IsUnknown ? DateOnly.FromDayNumber((int)value.Number) : null,
        };

    /// <summary>Adds to the same workings, but its comparisons are not the rule's own.</summary>
    public Recorder Indirect() => isOfRuleItself ? new(this, isOfRuleItself: false, TakesParts) : this;

    /// <summary>Adds to the same workings, but only figures, comparisons and tables.</summary>
    public Recorder WithoutParts() => new(this, isOfRuleItself, takesParts: false);

    public void Add(CompoundCheck compound)
    {
        // A measure that is read twice is listed twice only if it came out otherwise, as it may on another day.
        if (!compounds.Exists(known => known.Rule == compound.Rule && Outcomes(known).SequenceEqual(Outcomes(compound))))
        {
            compounds.Add(compound);
        }

        static IEnumerable<bool?> Outcomes(CompoundCheck check) => check.Parts.Select(part => part.Holds);
    }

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
