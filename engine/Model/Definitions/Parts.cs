namespace MethodologyEngine.Model.Definitions;

/// <summary>How a measure or a condition is written.</summary>
internal enum CompoundForm
{
    Expression,
    Cases,
    All,
    Any,
    None,
}

/// <summary>A rule that is one expression, or is made of parts that each have their own clause and name.</summary>
internal abstract record Compound : Cited
{
    [Doc("Conditions that must all be met. They are tested in order, as far as the first that fails.")]
    [OneOf]
    public IReadOnlyList<ConditionDefinition> All { get; init; } = [];

    [Doc("Conditions of which at least one must be met. They are tested in order, as far as the first that is.")]
    [OneOf]
    public IReadOnlyList<ConditionDefinition> Any { get; init; } = [];

    [Doc("Conditions of which none may be met.")]
    [OneOf]
    public IReadOnlyList<ConditionDefinition> None { get; init; } = [];

    /// <summary>Its `value` or `keep`. Null when it is made of parts.</summary>
    public abstract Formula? Single { get; }

    public virtual CompoundForm Form =>
        All.Count > 0 ? CompoundForm.All
        : Any.Count > 0 ? CompoundForm.Any
        : None.Count > 0 ? CompoundForm.None
        : CompoundForm.Expression;

    /// <summary>The items of whichever list it has.</summary>
    public IReadOnlyList<ConditionDefinition> Conditions => [.. All, .. Any, .. None];

    /// <summary>Its parts, and theirs.</summary>
    public virtual IEnumerable<Cited> Parts => Conditions.SelectMany(condition => condition.Parts.Prepend(condition));

    /// <summary>Each expression that is written in it.</summary>
    public virtual IEnumerable<Formula> Formulas => Single is { } own ? [own] : Conditions.SelectMany(condition => condition.Formulas);

    /// <summary>The one expression that says the same, to show or to put into words.</summary>
    public virtual Formula Expression =>
        Form switch
        {
            CompoundForm.All => new(Joined(" && "), At),
            CompoundForm.Any => new(Joined(" || "), At),
            CompoundForm.None => new($"!({Joined(" || ")})", At),
            _ => Single ?? new("", At),
        };

    /// <summary>In brackets if it has an operator that binds less tightly than `&amp;&amp;`.</summary>
    protected static string Operand(Formula formula) =>
        formula.Text.Trim() is var text && (text.Contains('?') || text.Contains("||", StringComparison.Ordinal)) ? $"({text})" : text;

    private string Joined(string symbol) => string.Join(symbol, Conditions.Select(condition => Operand(condition.Expression)));
}

[Doc("One condition of a list: an expression, or a list of its own.")]
internal sealed record ConditionDefinition : Compound
{
    [Doc("The condition.")]
    [Shorthand]
    [OneOf]
    public Formula? Keep { get; init; }

    public override Formula? Single => Keep;
}

[Doc("A named figure or condition: one expression, a table of cases, or a list of conditions.")]
internal sealed record MeasureDefinition : Compound
{
    [Doc("The expression.")]
    [Shorthand]
    [OneOf]
    public Formula? Value { get; init; }

    [Doc("A table of cases. The first whose condition is met gives the value. If none is, and there is no `otherwise`, it is unknown.")]
    [OneOf]
    public IReadOnlyList<CaseDefinition> Cases { get; init; } = [];

    public override Formula? Single => Value;

    public override CompoundForm Form => Cases.Count > 0 ? CompoundForm.Cases : base.Form;

    public override IEnumerable<Cited> Parts =>
        base.Parts.Concat(Cases.SelectMany(one => one.When is { } when ? [one, when, .. when.Parts] : new Cited[] { one }));

    public override IEnumerable<Formula> Formulas =>
        base.Formulas.Concat(Cases.SelectMany(one => (one.When?.Formulas ?? []).Append(one.Result).OfType<Formula>()));

    public override Formula Expression
    {
        get
        {
            if (Cases.Count == 0)
            {
                return base.Expression;
            }

            var choices = Cases.Select(one =>
                (one.When is { } when ? $"{Operand(when.Expression)} ? " : "") + (one.Result is { } result ? Operand(result) : "")
            );
            return new(string.Join(" : ", Cases[^1].Otherwise is null ? choices.Append("unknown") : choices), At);
        }
    }
}

[Doc("One row of a table of cases: `when` with `then`, or a last one with `otherwise`.")]
internal sealed record CaseDefinition : Cited
{
    [Doc("The condition. If it is unknown, so is the measure: later cases are not tried.")]
    public ConditionDefinition? When { get; init; }

    [Doc("The value when the condition is met.")]
    public Formula? Then { get; init; }

    [Doc("The value when no case above applies.")]
    public Formula? Otherwise { get; init; }

    public Formula? Result => Then ?? Otherwise;
}

[Doc("The securities that each one is compared with, such as the lines of its issuer. A statistic follows the name: peers.Count().")]
internal sealed record PeersDefinition : Cited
{
    [Doc("The universes or indices that they are taken from, joined. Without it, every listed security.")]
    public IReadOnlyList<Scalar> From { get; init; } = [];

    [Doc("What a peer shares with the security, such as issuer or sector.")]
    public IReadOnlyList<Formula> Same { get; init; } = [];

    [Doc("What a peer does not share with it. With symbol, the security is not its own peer.")]
    public IReadOnlyList<Formula> Differs { get; init; } = [];

    [Doc("A condition that a peer must meet, written as a filter is. One with no data for it is left out.")]
    public Formula? Where { get; init; }
}
