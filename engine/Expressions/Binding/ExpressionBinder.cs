using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>
/// Turns one expression's syntax into typed terms. Only the syntax named here is accepted, and names lead only to
/// the methodology and the <see cref="Vocabulary"/>, so an expression cannot reach anything else.
/// Every method returns null after reporting a mistake, and goes on to report the rest.
/// </summary>
internal sealed partial class ExpressionBinder(Scope scope, Formula formula)
{
    public const int DeepestSyntax = 150;

    // Slot 0 is the security that the expression is about; each lambda and reference takes the next.
    private readonly List<string?> variables = [null];
    private int depth;

    public Scope Scope => scope;

    public Location At(Syntax syntax) => formula.Locate(syntax.Start, syntax.End - syntax.Start);

    public string TextOf(Syntax syntax) => formula.Text.Substring(syntax.Start, syntax.End - syntax.Start);

    public Node? Fail(Syntax syntax, string message, string? hint)
    {
        scope.Problems.Error(At(syntax), message, hint);
        return null;
    }

    public Node? Value(Syntax syntax, FieldType? expected = null) =>
        Bind(syntax) switch
        {
            null => null,
            Node node when expected is not { } type || node.Type.Matches(type) => node,
            Node node => Fail(
                syntax,
                $"{(IsParameter(node) ? $"the parameter {node.Text} is" : "this gives")} {node.Type.InWords()}, "
                    + $"but {expected.Value.InWords()} is needed",
                HintFor(node, expected.Value)
            ),
            Sequence => Fail(
                syntax,
                "this gives a whole series, but one value is needed",
                "add a statistic, such as .Average(x => x.close) or .Count()"
            ),
            _ => Fail(syntax, "this gives a security, but one value is needed", "add a figure, such as .close"),
        };

    /// <summary>Binds `x => body`, with x in a new slot.</summary>
    public Node? Lambda(Syntax syntax, FieldType? expected, out int slot)
    {
        slot = variables.Count;
        if (syntax is not { Form: Form.Lambda, Parts: [var body], Word: var variable })
        {
            return Fail(syntax, "a statistic needs to know what to take from each item", "write it like: d => d.close");
        }

        var node = (Node?)InNewSlot(syntax, variable, _ => Value(body, expected));
        return node is { Constant: null } && !node.ReadsSlot(slot)
            ? Fail(body, $"this never uses '{variable}', so it is the same for every item", $"put '{variable}.' before the item's figures")
            : node;
    }

    /// <summary>Binds an expression that is worked out for each security of a group, apart from the lambdas around it.</summary>
    public Node? Alone(Syntax syntax, FieldType? expected = null, Scope? within = null) =>
        new ExpressionBinder(within ?? scope, formula) { depth = depth }.Value(syntax, expected);

    private bool IsParameter(Node node) => node.Constant is not null && scope.Parameters.ContainsKey(node.Text);

    private string HintFor(Node node, FieldType expected) =>
        expected switch
        {
            _ when IsParameter(node) =>
                $"{node.Text} is '{Literals.Write(node.Constant!.Value, node.Type)}' under `parameters`: make that {expected.InWords()}",
            FieldType.Boolean => $"compare it with something, as in {node.Text} {(node.Type == FieldType.Text ? "== \"A\"" : ">= 1")}",
            FieldType.Date => "write a date as Date(\"2020-01-31\")",
            FieldType.Text => "put text in double quotes",
            _ when node.Type == FieldType.Boolean => "turn it into a number with: condition ? 1 : 0",
            _ => "if it is a field that holds numbers, declare it with `type: number`",
        };

    private Term? Bind(Syntax syntax)
    {
        if (depth >= DeepestSyntax)
        {
            scope.Problems.Error(formula.Locate(0, 1), "this expression has too many parts", "split it into measures");
            return null;
        }

        depth++;
        var term = syntax switch
        {
            { Form: Form.Brackets, Parts: [var inner] } => Bind(inner),
            { Form: Form.Number or Form.Text or Form.True or Form.False or Form.Character or Form.Null } => Literal(syntax),
            { Form: Form.Name } => Member(0, syntax, null),
            { Form: Form.Member, Parts: [var receiver, var name] } => MemberOf(receiver, name, null),
            { Form: Form.Call, Parts: [{ Form: Form.Name } name, var arguments] } => Member(0, name, arguments),
            { Form: Form.Call, Parts: [{ Form: Form.Member, Parts: [var receiver, var name] }, var arguments] } => MemberOf(
                receiver,
                name,
                arguments
            ),
            { Form: Form.Lookup, Parts: [var name, var key] } => Lookup(name, key),
            { Form: Form.Prefix } => Unary(syntax),
            { Form: Form.Binary } => Binary(syntax),
            { Form: Form.Choice } => Choice(syntax),
            { Form: Form.Is, Parts: [var value, var pattern] } => Value(value) is { } tested ? Pattern(tested, pattern) : null,
            { Form: Form.Assignment } => Fail(syntax, "an expression cannot assign a value", "to compare, write =="),
            { Form: Form.Lambda } => Fail(
                syntax,
                "'=>' belongs inside a statistic, such as Days(20).Average(d => d.close)",
                "for \"at least\", write >="
            ),
            _ => NotAllowed(syntax),
        };
        depth--;
        if (term is Node { Text.Length: 0 } node)
        {
            node.Text = TextOf(syntax);
        }

        return term;
    }

    private Node? NotAllowed(Syntax syntax) =>
        Fail(
            syntax,
            "this is not part of the expression language",
            "use figures, operators and the functions in docs/words.md; real C# goes under `functions`"
        );

    private Node? Literal(Syntax literal)
    {
        var text = TextOf(literal);
        return literal.Form switch
        {
            Form.Number when Decimals.TryParse(text, out var number) => new ConstantNode(
                number,
                text.EndsWith('%') ? FieldType.Fraction : FieldType.Number
            ),
            Form.Number => Fail(literal, $"'{text}' is not a number that we read", "write it in full, such as 5_000_000, 5e6 or 20%"),
            Form.Text => new ConstantNode(RuleValue.Of(literal.Word), FieldType.Text),
            Form.True or Form.False => new ConstantNode(literal.Form == Form.True ? 1 : 0, FieldType.Boolean),
            Form.Character => Fail(literal, "text needs double quotes", $"write \"{literal.Word}\""),
            _ => Fail(literal, "there is no null", "test for a missing figure with Known(x), or give a fallback with x ?? 0"),
        };
    }

    private Term? MemberOf(Syntax receiver, Syntax name, Syntax? arguments)
    {
        var variableSlot = receiver.Form == Form.Name ? variables.LastIndexOf(receiver.Word) : -1;
        if (variableSlot > 0)
        {
            return Member(variableSlot, name, arguments);
        }

        return Bind(receiver) switch
        {
            null => null,
            SecurityReference reference => InNewSlot(receiver, null, slot => Referenced(reference, slot, receiver, name, arguments)),
            Sequence series => Call(Receiver.Series, 0, series, name, arguments),
            Node { Type: FieldType.Date } date => Call(Receiver.Date, 0, date, name, arguments),
            Node { Type: FieldType.Text } text => Call(Receiver.Text, 0, text, name, arguments),
            var other => Call(Receiver.Other, 0, other, name, arguments),
        };
    }

    private Term? Referenced(SecurityReference reference, int slot, Syntax receiver, Syntax name, Syntax? arguments)
    {
        switch (Member(slot, name, arguments))
        {
            case null:
                return null;
            case Node node:
                node.Text = $"{TextOf(receiver)}.{TextOf(name)}{(arguments is null ? "" : TextOf(arguments))}";
                return new ReferencedNode(reference, slot, node);
            case Sequence series:
                return new ReferencedSequence(reference, slot, series);
            default:
                return Fail(name, "one step in time cannot follow another", "use one step, or put the second in a measure");
        }
    }

    private Term? InNewSlot(Syntax syntax, string? variable, Func<int, Term?> bind)
    {
        if (variables.Count == Workspace.SlotsPerCall)
        {
            return Fail(syntax, "statistics nest too deeply here", "move the inner ones into a measure");
        }

        variables.Add(variable);
        var term = bind(variables.Count - 1);
        variables.RemoveAt(variables.Count - 1);
        return term;
    }

    // The methodology's own names come before the vocabulary's, so that a new word in a later release breaks no file.
    private Term? Member(int slot, Syntax name, Syntax? arguments)
    {
        var word = name.Word;
        if (scope.Cells is { } cells && (arguments is null || word == "Column"))
        {
            return cells(this, name);
        }

        if (arguments is null && slot == 0 && variables.LastIndexOf(word) > 0)
        {
            return Fail(name, $"'{word}' is a whole item", $"name one of its figures, such as {word}.close");
        }

        if (arguments is null && scope.TryName(word, slot, At(name), out var node))
        {
            return node;
        }

        if (arguments is null && scope.TryPeers(new Scalar(word, At(name)), out var peers))
        {
            return peers is null ? null : InNewSlot(name, null, peerSlot => peers.Of(slot, peerSlot));
        }

        if (arguments is not null && scope.Functions.TryGetValue(word, out var script))
        {
            return script.Bind(new Call(this, name, slot, null, arguments));
        }

        return Call(Receiver.Security, slot, null, name, arguments);
    }

    private Term? Call(Receiver receiver, int slot, Term? target, Syntax name, Syntax? arguments)
    {
        var word = name.Word;
        var choices = scope.WordsFor(receiver);
        if (choices.FirstOrDefault(w => w.Name == word && w.IsCalled == (arguments is not null)) is { } found)
        {
            var call = new Call(this, name, slot, target, arguments);
            return call.Fits(found.LeastArguments, found.MostArguments, found.Signature) ? found.Bind(call) : null;
        }

        if (choices.FirstOrDefault(w => w.Name == word) is { } other)
        {
            return Fail(name, other.IsCalled ? $"'{word}' needs brackets" : $"'{word}' takes no brackets", $"write {other.Signature}");
        }

        var (message, hint) = UnknownWords.Describe(word, receiver, isCalled: arguments is not null, scope);
        return Fail(name, message, hint);
    }

    private FunctionNode? Lookup(Syntax name, Syntax keySyntax)
    {
        var key = Value(keySyntax, FieldType.Text);
        if (scope.Lookup(name.Word, At(name)) is not { } table || key is null)
        {
            return null;
        }

        var entries = table.Values.Select(entry => $"{entry.Key.Length} {entry.Key} {BitConverter.DoubleToInt64Bits(entry.Value)}");
        return new FunctionNode(
            table.Type,
            $"lookup {string.Join(' ', entries)}",
            x => table.Values.GetValueOrDefault(x[0].Text, double.NaN),
            [key],
            At(name),
            mayBeUnknown: true
        );
    }
}
