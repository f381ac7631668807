using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Binding;

internal sealed record LookupTable(FieldType Type, Dictionary<string, double> Values);

/// <summary>
/// An edition's names under one setting of its parameters. Parameters are bound as constants, so each step of a
/// relaxation has a scope of its own. Methods give null after reporting a mistake.
/// </summary>
internal sealed class Scope(Declarations declarations, IReadOnlyDictionary<string, ParameterValue> parameters)
{
    public const int DeepestChain = 40;
    private const int DeepestTerm = 600;
    private const double GreatestCost = 2e7;

    // The parameters that the name being bound has read so far.
    private Dictionary<string, ParameterValue> read = [];

    /// <summary>The trading days that its expressions count: those of the index that they are for.</summary>
    public NamedCalendar Calendar { get; init; } = NamedCalendar.Any;

    /// <summary>Null unless its expressions are those of a series.</summary>
    public SeriesNames? Series { get; init; }

    /// <summary>Binds each name, and `Column`, when its expressions are about a row of a data file. Otherwise null.</summary>
    public Func<ExpressionBinder, Syntax, Node?>? Cells { get; private init; }

    public Declarations Declarations => declarations;

    public MethodologyDefinition Definition => declarations.Definition;

    public ProblemList Problems => declarations.Problems;

    public IReadOnlyDictionary<string, ParameterValue> Parameters => parameters;

    public IReadOnlyDictionary<string, Script> Functions => declarations.Functions;

    public IEnumerable<string> ValueNames =>
        Series?.Declared.Select(m => m.Id).Concat(parameters.Keys)
        ?? declarations
            .Fields.Keys.Concat(parameters.Keys)
            .Concat(Definition.Measures.Select(m => m.Id))
            .Concat(Definition.States.Select(s => s.Id));

    public IEnumerable<string> GroupNames => Definition.Universes.Select(u => u.Id).Concat(Definition.Indices.Select(i => i.Id));

    /// <summary>What `fx` reads. With a default currency it also depends on the methodology, and not on the market alone.</summary>
    public Needs NeedsOfRates => Needs.Of(declarations.Fields["currency"].Default is null ? NeedKind.Rates : NeedKind.Setting, "fx");

    public IEnumerable<Word> WordsFor(Receiver receiver) =>
        Cells is not null ? Vocabulary.InRow(receiver)
        : Series is null ? Vocabulary.For(receiver)
        : Vocabulary.InSeries(receiver);

    /// <summary>Binds an expression about a row of a data file, which has cells in the place of a methodology's names.</summary>
    public static Node? BindInRow(
        Formula formula,
        Syntax syntax,
        FieldType? expected,
        ProblemList problems,
        Func<ExpressionBinder, Syntax, Node?> cells
    )
    {
        var nothing = new Declarations(new MethodologyDefinition { Name = "", Currency = "" }, allowScripts: false, problems);
        var scope = new Scope(nothing, new Dictionary<string, ParameterValue>()) { Cells = cells };
        return new ExpressionBinder(scope, formula).Value(syntax, expected);
    }

    public Node? Bind(Formula? formula, FieldType? expected = null) =>
        formula is not null && declarations.Parse(formula) is { } syntax
            ? IfQuickEnough(new ExpressionBinder(this, formula).Value(syntax, expected), formula.Locate(0, formula.Text.Length))
            : null;

    public Node? IfQuickEnough(Node? node, Location at)
    {
        if (node is { Cost: > GreatestCost } or { Depth: > DeepestTerm })
        {
            Problems.Error(
                at,
                "this expression would take too long to work out",
                node.HasWindow ? "shorten its windows, or nest fewer statistics and measures inside each other"
                    : node.Depth > DeepestTerm ? "nest fewer measures inside each other"
                    : "nest fewer statistics across groups; Rank, Coverage, SizeAtRank and SizeAtCoverage go through a group only once"
            );
            return null;
        }

        return node;
    }

    /// <summary>A number that is the same for every security, within bounds.</summary>
    public double? Number(Formula? formula, double least, double most, string hint)
    {
        if (Bind(formula, FieldType.Number) is not { } node)
        {
            return null;
        }

        if (node.Constant?.Number is { } value && value >= least && value <= most)
        {
            return Decimals.Clean(value);
        }

        Problems.Error(
            formula!.Locate(0, formula.Text.Length),
            node.Constant is { } wrong
                ? $"{Naming(formula, Literals.Write(wrong, node.Type))} is out of range here"
                : "this must be a number or a parameter, the same for every security",
            hint
        );
        return null;
    }

    public double? Share(Formula? formula) =>
        Number(formula, double.Epsilon, 1, "write a share above 0 and at most 100%, such as 10% or 0.1");

    public int? Count(Formula? formula, int least = 1)
    {
        var hint = $"write a whole number, {least} or more";
        var value = Number(formula, least, int.MaxValue, hint);
        if (value is { } number && number != Math.Floor(number))
        {
            Problems.Error(formula!.At, $"{Naming(formula, Decimals.Text(number))} is not a whole number", hint);
            return null;
        }

        return (int?)value;
    }

    /// <summary>A formula's value as the subject of a message: "150%", or "cap is 150%, which" when it is not written there.</summary>
    private static string Naming(Formula formula, string value) =>
        formula.Text.Any(char.IsLetter) && !Decimals.TryParse(formula.Text, out _) ? $"{formula.Text.Trim()} is {value}, which" : value;

    /// <summary>Whether the methodology has a value of that name. The node is null when that one is broken.</summary>
    public bool TryName(string name, int slot, Location at, out Node? node)
    {
        node = null;
        if (parameters.TryGetValue(name, out var parameter))
        {
            declarations.UsedParameters.Add(name);
            read[name] = parameter;
            node = new ConstantNode(parameter.Value, parameter.Type, isParameter: true);
        }
        else if (Series is not null)
        {
            return Series.TryMeasure(this, name, slot, at, out node);
        }
        else if (declarations.Fields.TryGetValue(name, out var field))
        {
            node = new FieldNode(field, slot);
        }
        else if (Definition.Measures.FirstOrDefault(m => m.Id == name) is { } measure)
        {
            var body = Once("measure", new Scalar(name, at), () => CompoundBinder.Bind(this, measure.Value, name));
            node = body is null ? null : new MeasureNode(body, slot);
        }
        else if (Definition.States.Any(s => s.Id == name))
        {
            node = new SecurityNode(
                FieldType.Boolean,
                $"state {name}",
                slot,
                (context, asOf) => context.State.StateOf(context, name, asOf.Security),
                Needs.Of(NeedKind.State, name)
            );
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Whether the methodology has a peer group of that name. It is null when that one is broken.</summary>
    public bool TryPeers(Scalar name, out Peers? peers)
    {
        var declared = Series is null ? Definition.Peers.FirstOrDefault(known => known.Id == name.Text) : null;
        peers = declared is null ? null : Once("peer group", name, () => Peers.Bind(this, declared));
        return declared is not null;
    }

    public Group? Group(Scalar name)
    {
        if (Definition.Universes.FirstOrDefault(u => u.Id == name.Text) is { } universe)
        {
            return Once("universe", name, () => UniverseBinder.Bind(this, universe.Value));
        }

        if (!GroupNames.Contains(name.Text) && Definition.Peers.Any(peers => peers.Id == name.Text))
        {
            Problems.Error(
                name.At,
                $"'{name}' is a peer group, which differs from one security to the next, but a universe or index is needed here",
                $"a peer group takes a statistic, as in {name}.Count(), or a standing, as in Rank(close, {name})"
            );
            return null;
        }

        if (!GroupNames.Contains(name.Text) && AsDifference(name.Text) is var (whole, part))
        {
            Problems.Error(
                name.At,
                $"no universe or index called '{name}': one cannot be subtracted from another",
                $"in a review or a universe, write `from: {whole}` with `filters: '!In({(part.Contains('-') ? $"\"{part}\"" : part)})'`"
            );
            return null;
        }

        return Knows(name, "universe or index", GroupNames) ? new IndexGroup(name.Text, name.At) : null;
    }

    public LookupTable? Lookup(string name, Location at)
    {
        if (!Knows(new Scalar(name, at), "lookup", Definition.Lookups.Select(l => l.Id)))
        {
            return null;
        }

        return Once("lookup", new Scalar(name, at), () =>
        {
            var entries = Definition.Lookups.First(l => l.Id == name).Value.Values;
            var values = entries.ToDictionary(
                entry => entry.Id,
                entry => Number(entry.Value, double.MinValue, double.MaxValue, "write a number") ?? double.NaN
            );
            return new LookupTable(entries.Any(entry => entry.Value.Text.Contains('%')) ? FieldType.Fraction : FieldType.Number, values);
        });
    }

    public bool KnowsIndex(Scalar name) => Knows(name, "index", Definition.Indices.Select(i => i.Id));

    public bool Knows(Scalar name, string kind, IEnumerable<string> names)
    {
        var known = names.ToList();
        var isKnown = known.Contains(name.Text);
        if (!isKnown && (name.Text.Length > 0 || !Problems.HasErrors))
        {
            Problems.Error(name.At, $"no {kind} called '{name}'", Spelling.Hint(name.Text, known) ?? $"declare the {kind} first");
        }

        return isKnown;
    }

    // A name may have a hyphen of its own.
    private (string Whole, string Part)? AsDifference(string text)
    {
        for (var minus = text.IndexOf('-'); minus >= 0; minus = text.IndexOf('-', minus + 1))
        {
            var (whole, part) = (text[..minus].Trim(), text[(minus + 1)..].Trim());
            if (GroupNames.Contains(whole) && GroupNames.Contains(part))
            {
                return (whole, part);
            }
        }

        return null;
    }

    // A name is bound again only where a parameter that it read has another value.
    private T? Once<T>(string kind, Scalar name, Func<T?> bind)
        where T : class
    {
        var label = $"{kind} {name}";
        declarations.Bindings.TryAdd(label, []);
        var binding = declarations.Bindings[label].FindLast(known => known.Calendar.Equals(Calendar) && known.HoldsUnder(parameters))
            ?? BindAfresh(label, name, bind);
        if (binding is null)
        {
            return null;
        }

        foreach (var (parameter, value) in binding.Read)
        {
            read[parameter] = value;
        }

        return (T?)binding.Value;
    }

    private Binding? BindAfresh(string label, Scalar name, Func<object?> bind)
    {
        var chain = declarations.InProgress;
        if (chain.Contains(label))
        {
            Problems.Error(
                name.At,
                $"{label} depends on itself: {string.Join(" → ", chain.Skip(chain.IndexOf(label)))} → {label}",
                "break the circle"
            );
            return null;
        }

        if (chain.Count >= DeepestChain)
        {
            Problems.Error(name.At, $"more than {DeepestChain} measures and universes build on each other here", "shorten the chain");
            return null;
        }

        chain.Add(label);
        var outer = read;
        read = [];
        var binding = new Binding(bind(), read, Calendar);
        read = outer;
        chain.RemoveAt(chain.Count - 1);
        declarations.Bindings[label].Add(binding);
        return binding;
    }
}
