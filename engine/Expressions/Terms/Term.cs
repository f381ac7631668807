namespace MethodologyEngine.Expressions.Terms;

/// <summary>A bound part of an expression. Immutable once bound, so a plan can serve several runs at once.</summary>
internal abstract class Term
{
    private readonly Term?[] parts;

    /// <param name="meaning">What tells it from other terms with the same parts.</param>
    protected Term(string meaning, params ReadOnlySpan<Term?> parts)
    {
        foreach (var part in parts)
        {
            Slots |= part?.Slots ?? 0;
            Needs = Needs.With(part?.Needs);
            Lookback = Lookback.Max(part?.Lookback ?? default);
            HasWindow |= part is { HasWindow: true } or Sequence { Item: not (ItemKind.Security or ItemKind.Group) };
            HasParts |= part is { HasParts: true } and not Group;
            Cost += part?.Cost ?? 0;
            Depth = Math.Max(Depth, (part?.Depth ?? 0) + 1);
        }

        AlwaysRun = this.parts = parts.ToArray();
        Id = TermId.Of(meaning, parts);
    }

    public TermId Id { get; protected init; }

    /// <summary>A bit for each slot of the enclosing expression that it reads: its security, or a lambda's variable.</summary>
    public int Slots { get; protected init; }

    public Needs Needs { get; protected init; } = Needs.None;

    public Lookback Lookback { get; protected init; }

    /// <summary>A rough count of steps for one security, to refuse what would run for hours.</summary>
    public double Cost { get; protected init; } = 1;

    public int Depth { get; }

    /// <summary>Whether some part of it is a window of days, months or periods.</summary>
    public bool HasWindow { get; }

    /// <summary>Whether it reads a table of cases or a list of conditions.</summary>
    public bool HasParts { get; protected init; }

    /// <summary>The parts that run whatever the data holds.</summary>
    public Term?[] AlwaysRun { get; init; }

    /// <summary>The indices that it names in `In`. What a measure or a universe asks about is not its own question.</summary>
    public virtual IEnumerable<string> IndicesAskedAbout =>
        parts.Where(part => part is not Group).SelectMany(part => part?.IndicesAskedAbout ?? []);

    public bool ReadsSlot(int slot) => (Slots & Only(slot)) != 0;

    public int SlotsOtherThan(int slot) => Slots & ~Only(slot);

    /// <summary>Whether it reads a column on every path, and not only behind a condition.</summary>
    public bool SurelyReads(string column) =>
        Needs.Named(NeedKind.Field).Contains(column)
        && (this is FieldNode || Array.Exists(AlwaysRun, part => part?.SurelyReads(column) == true));

    /// <summary>The <see cref="Slots"/> of a term that reads just this one.</summary>
    protected static int Only(int slot) => 1 << slot;
}
