using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>One use of a word, with ways to read its arguments. Each gives null after reporting a mistake.</summary>
/// <param name="slot">Holds the security, day or month that the word is asked of.</param>
/// <param name="target">The series or value before the dot.</param>
internal sealed class Call(ExpressionBinder binder, Syntax word, int slot, Term? target, Syntax? arguments)
{
    public const int Many = 50;

    public int Slot => slot;

    public Term Target => target!;

    public string Name => word.Word;

    public Location At => binder.At(word);

    public Scope Scope => binder.Scope;

    public int Count => arguments?.Parts.Length ?? 0;

    private Syntax this[int position] => arguments!.Parts[position];

    public bool Fits(int least, int most, string signature)
    {
        var isPlain = arguments?.Form != Form.MarkedArguments;
        if (!isPlain || Count < least || Count > most)
        {
            binder.Fail(
                word,
                isPlain
                    ? $"'{Name}' cannot take {Count} value{(Count == 1 ? "" : "s")}"
                    : $"'{Name}' takes its values in order, without names",
                $"write {signature}"
            );
            return false;
        }

        return true;
    }

    public Node? Fail(string message, string hint) => binder.Fail(word, message, hint);

    public Node? Value(int position, FieldType? type = null) => binder.Value(this[position], type);

    public Node[]? Values(Func<int, FieldType?> typeAt) => All(position => Value(position, typeAt(position)));

    public Node? Alone(int position, FieldType? type = null, Scope? within = null) => binder.Alone(this[position], type, within);

    public Node? Lambda(int position, FieldType? type, out int lambdaSlot) => binder.Lambda(this[position], type, out lambdaSlot);

    public RuleValue? Constant(int position, FieldType type)
    {
        var node = Value(position, type);
        if (node is { Constant: null })
        {
            binder.Fail(
                this[position],
                $"'{Name}' needs a value that is the same for every security",
                $"write {type.InWords()}, or use a parameter"
            );
        }

        return node?.Constant;
    }

    public int? Whole(int position, int least, int most)
    {
        if (Constant(position, FieldType.Number) is not { Number: var number })
        {
            return null;
        }

        var whole = Decimals.Clean(number);
        if (whole == Math.Floor(whole) && whole >= least && whole <= most)
        {
            return (int)whole;
        }

        var range = most == int.MaxValue && whole < most ? $"of {least} or more" : $"from {least} to {most}";
        binder.Fail(
            this[position],
            $"'{Name}' needs a whole number {range}, but this is {Decimals.Text(number)}",
            $"use a whole number {range}"
        );
        return null;
    }

    public string? Text(int position) => Constant(position, FieldType.Text)?.Text;

    /// <summary>The name of a universe, index, schedule or event, with or without quotes.</summary>
    public Scalar? Reference(int position)
    {
        var name = this[position];
        if (name.Form is Form.Name or Form.Text)
        {
            return new Scalar(name.Word, binder.At(name));
        }

        binder.Fail(name, "a name is needed here", "put a name with a hyphen or a space in double quotes");
        return null;
    }

    /// <summary>Such a name, and the word after its dot if it has one: WORLD.total.</summary>
    public (Scalar Name, string? Suffix)? DottedReference(int position) =>
        this[position] is { Form: Form.Member, Parts: [{ Form: Form.Name or Form.Text } name, var suffix] }
            ? (new Scalar(name.Word, binder.At(name)), suffix.Word)
        : Reference(position) is { } plain ? (plain, null)
        : null;

    public Group? Group(int position) => Reference(position) is { } name ? Scope.Group(name) : null;

    /// <summary>A group and the figure after it that parts it, such as sector; or a peer group, which stands for both.</summary>
    /// <param name="takesPeers">False when the figure has another meaning.</param>
    public (Group Group, Node? Within)? PartedGroup(int position, bool takesPeers)
    {
        var hasKey = Count > position + 1;
        if (!takesPeers || Reference(position) is not { } name || !Scope.TryPeers(name, out var peers))
        {
            var (group, key) = (Group(position), hasKey ? Alone(position + 1) : null);
            return group is null || (hasKey && key is null) ? null : (group, key);
        }

        if (peers is { CanBeRanked: false })
        {
            binder.Fail(
                this[position],
                $"'{Name}' needs a peer group with no `differs`, and at most one figure under `same`",
                "join two texts into one, as in `same: country + sector`"
            );
        }
        else if (hasKey)
        {
            binder.Fail(this[position + 1], $"the peer group '{name}' already says what its securities share", "leave this out");
        }

        return peers is { CanBeRanked: true } && !hasKey ? (peers.Candidates, peers.Same.FirstOrDefault()) : null;
    }

    /// <summary>Reads every argument, so that each one's mistake is reported.</summary>
    public T[]? All<T>(Func<int, T?> read)
        where T : class
    {
        List<T> values = [];
        for (var i = 0; i < Count; i++)
        {
            if (read(i) is { } value)
            {
                values.Add(value);
            }
        }

        return values.Count == Count ? [.. values] : null;
    }
}
