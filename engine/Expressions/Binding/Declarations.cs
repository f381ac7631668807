using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Binding;

internal sealed record ParameterValue(RuleValue Value, FieldType Type)
{
    public override string ToString() => Literals.Write(Value, Type);
}

internal sealed record TextTest(Field Field, string Text, Location At);

/// <summary>A measure, universe or lookup, as bound under a calendar and the parameters that it read.</summary>
/// <param name="Value">Null when it is broken.</param>
internal sealed record Binding(object? Value, Dictionary<string, ParameterValue> Read, NamedCalendar Calendar)
{
    public bool HoldsUnder(IReadOnlyDictionary<string, ParameterValue> parameters) =>
        Read.Keys.All(name => parameters[name].Value.Equals(Read[name].Value));
}

/// <summary>What all the scopes of one edition share: its fields, functions and parsed expressions.</summary>
internal sealed class Declarations
{
    private readonly Dictionary<Formula, Syntax?> parsed = new(ReferenceEqualityComparer.Instance);

    public Declarations(MethodologyDefinition definition, bool allowScripts, ProblemList problems)
    {
        (Definition, Problems) = (definition, problems);
        foreach (var (name, standard) in StandardFields.For(definition))
        {
            Fields[name] = new Field(Fields.Count, name, standard, null);
        }

        foreach (var declared in definition.Fields)
        {
            Declare(declared.Key, declared.Value);
        }

        CheckNames();
        Functions = definition.Functions.Count == 0 ? [] : Scripts.Compile(definition.Functions, allowScripts, problems);
    }

    public MethodologyDefinition Definition { get; }

    public ProblemList Problems { get; }

    public Dictionary<string, Field> Fields { get; } = [];

    public Dictionary<string, Script> Functions { get; }

    public Dictionary<string, List<Binding>> Bindings { get; } = [];

    /// <summary>The measures and universes being bound, outermost first, to find one that needs itself.</summary>
    public List<string> InProgress { get; } = [];

    /// <summary>The parameters that some rule has read.</summary>
    public HashSet<string> UsedParameters { get; } = [];

    /// <summary>Each text that a rule compares a column with.</summary>
    public List<TextTest> TextTests { get; } = [];

    /// <summary>How many relaxed settings have been bound.</summary>
    public int RelaxationLevels { get; set; }

    /// <summary>Null when it cannot be read. The reader has already reported an empty one.</summary>
    public Syntax? Parse(Formula formula)
    {
        if (!parsed.TryGetValue(formula, out var syntax))
        {
            if (formula.Text.Trim().Length == 0 && !Problems.HasErrors)
            {
                Problems.Error(formula.At, "this expression is empty", "write one, or remove the key");
            }

            parsed[formula] = syntax = formula.Text.Trim().Length == 0 ? null : FormulaParser.Parse(formula, Problems);
        }

        return syntax;
    }

    public Dictionary<string, ParameterValue> ReadParameters(IReadOnlyDictionary<string, string> overrides) =>
        Definition.Parameters.ToDictionary(
            parameter => parameter.Id,
            parameter => ReadParameter(parameter.Id, parameter.Value.Value, overrides.GetValueOrDefault(parameter.Id))
        );

    /// <param name="set">What overrides the written value, if anything.</param>
    private ParameterValue ReadParameter(string name, Scalar written, string? set)
    {
        var type = Literals.TypeOf(written.Text);
        var readAs = type.IsNumeric() ? FieldType.Number : type;

        // The written value stands in for a refused one, which would otherwise cause more errors where it is used.
        _ = Literals.TryRead(written.Text, readAs, out var own);
        if (!Literals.TryRead(set ?? written.Text, readAs, out var value))
        {
            Problems.Error(
                written.At,
                $"{name} is set to '{set}', but it must be {type.InWords()}",
                $"write it like its value here, {written}"
            );
            return new(own, type);
        }

        var lacksPercentSign = set?.Contains('%') == false && type == FieldType.Fraction && value.Number > 1 && own.Number <= 1;
        if (lacksPercentSign)
        {
            Problems.Error(
                written.At,
                $"{name} is set to {set}, but it is a percentage, and that would be {Decimals.Percent(value.Number)}",
                $"write {name}={set}%"
            );
            return new(own, type);
        }

        var looksLikeNumber =
            written.Text.Any(char.IsAsciiDigit) && written.Text.All(c => char.IsAsciiDigit(c) || c is ',' or '.' or ' ' or '%');
        if (type == FieldType.Text && looksLikeNumber)
        {
            Problems.Error(
                written.At,
                $"'{written}' is not a number that we read",
                "use a decimal point and no thousands marks, such as 0.15 or 5_000_000"
            );
            return new(1, FieldType.Number);
        }

        return new(value, type);
    }

    private void Declare(Scalar name, FieldDefinition field)
    {
        if (Fields.TryGetValue(name.Text, out var standard) && standard.Definition.Table == FieldTable.Prices)
        {
            field = field with { Table = FieldTable.Prices, Daily = standard.Definition.Daily };
        }

        var makesEssentialOptional = name.Text is "close" or "shares" && (field.Default is not null || field.Optional);
        if (standard is not null && (!field.Type.Matches(standard.Definition.Type) || makesEssentialOptional))
        {
            Problems.Error(name.At, $"'{name}' is a standard column, and cannot be declared in this way", "remove the declaration");
            return;
        }

        RuleValue? fallback = null;
        if (field.Default is { } text)
        {
            if (!Literals.TryRead(text.Text, field.Type, out var value))
            {
                Problems.Error(
                    text.At,
                    $"the default of {name} must be {(field.Type == FieldType.Fraction ? "a fraction from 0 to 1" : field.Type.InWords())}",
                    "change it, or the field's type"
                );
            }

            fallback = value;
        }

        if (field.Daily == DailyKind.Flow && (field.Table != FieldTable.Prices || !field.Type.IsNumeric()))
        {
            Problems.Error(name.At, "only a number in prices can be a flow", "add `table: prices`, or remove `daily`");
        }

        Fields[name.Text] = new Field(standard?.Position ?? Fields.Count, name.Text, field, fallback);
    }

    private void CheckNames()
    {
        var taken = StandardFields.For(Definition).ToDictionary(field => field.Name, _ => "standard column");
        foreach (var field in Definition.Fields)
        {
            taken.Remove(field.Id);
        }

        Claim("field", Definition.Fields.Select(x => x.Key));
        Claim("parameter", Definition.Parameters.Select(x => x.Key));
        Claim("measure", Definition.Measures.Select(x => x.Key));
        Claim("peer group", Definition.Peers.Select(x => x.Key));
        Claim("state", Definition.States.Select(x => x.Key));
        Claim("lookup", Definition.Lookups.Select(x => x.Key));
        Claim("function", Definition.Functions.Select(x => x.Key));
        Claim("factor", Definition.Factors.Select(x => x.Key));

        var groups = Definition.Universes.Select(x => x.Id).Concat(Definition.Indices.Select(x => x.Id)).ToHashSet();
        foreach (var peers in Definition.Peers.Where(peers => groups.Contains(peers.Id)))
        {
            Problems.Error(peers.Key.At, $"'{peers.Id}' is already a universe or index", "give this peer group another name");
        }

        void Claim(string kind, IEnumerable<Scalar> names)
        {
            foreach (var name in names)
            {
                if (!FormulaParser.IsName(name.Text))
                {
                    Problems.Error(
                        name.At,
                        $"'{name}' cannot be used as a name in expressions",
                        "use letters, digits and _, start with a letter, and avoid words of C# such as base or default"
                    );
                }
                else if (!taken.TryAdd(name.Text, kind))
                {
                    Problems.Error(name.At, $"'{name}' is already a {taken[name.Text]}", $"give this {kind} another name");
                }
            }
        }
    }
}
