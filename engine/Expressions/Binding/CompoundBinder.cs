using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>
/// Binds tables of cases and lists of conditions to the terms of the equal `? :`, `&amp;&amp;`, `||` and `!`.
/// Methods give null after reporting a mistake.
/// </summary>
internal static class CompoundBinder
{
    public const int MostParts = 200;

    /// <param name="unnamed">What an explanation calls it, if it has no name.</param>
    public static Node? Bind(Scope scope, Compound compound, string unnamed, FieldType? expected = null)
    {
        if (compound.Form == CompoundForm.Expression)
        {
            return scope.Bind(compound.Expression, expected);
        }

        var cases = (compound as MeasureDefinition)?.Cases ?? [];
        if (cases.Count + compound.Conditions.Count > MostParts)
        {
            scope.Problems.Error(compound.At, $"this list has more than {MostParts} parts", "split it into measures, or use a lookup");
            return null;
        }

        var (equal, parts) = cases.Count > 0 ? Table(scope, cases, unnamed) : List(scope, compound);
        if (equal is null)
        {
            return null;
        }

        var node = new CompoundNode(equal, RuleLabel.Of(compound, unnamed), compound.Form, parts)
        {
            Text = compound.Expression.Text,
            IsInsideAnother = compound is ConditionDefinition,
        };
        return scope.IfQuickEnough(node, compound.At);
    }

    /// <summary>What a filter or a condition is called: its name, or else what it says.</summary>
    public static string NameOf(Compound condition) => condition.Name ?? condition.Expression.Text;

    private static Node? Condition(Scope scope, ConditionDefinition condition) =>
        Bind(scope, condition, NameOf(condition), FieldType.Boolean);

    private static Node Noted(Node node, Cited part, bool? decidesWhen) =>
        part.Rule is null ? node : new CitedPartNode(node, part.At, decidesWhen);

    private static (Node? Equal, Part[] Parts) List(Scope scope, Compound list)
    {
        var conditions = list.Conditions;
        Part[] parts = [.. conditions.Select(one => new Part(RuleLabel.Of(one, NameOf(one).Trim()), Condition(scope, one), null))];
        if (Array.Exists(parts, part => part.Condition is null))
        {
            return (null, []);
        }

        var isAll = list.Form == CompoundForm.All;
        var joined = parts
            .Select((part, i) => Noted(part.Condition!, conditions[i], decidesWhen: !isAll))
            .Aggregate((left, right) => new LogicNode(isAll, left, right) { AlwaysRun = [left] });
        return (list.Form == CompoundForm.None ? ExpressionBinder.Not(joined, list.At) : joined, parts);
    }

    private static (Node? Equal, Part[] Parts) Table(Scope scope, IReadOnlyList<CaseDefinition> cases, string measure)
    {
        var bound = cases.Select((one, i) => Case(scope, one, i, cases.Count)).ToList();
        Part[] parts = [.. bound.OfType<Part>()];
        if (parts.Length < cases.Count || !AreOfOneType(scope, cases, parts))
        {
            return (null, []);
        }

        var hasOtherwise = parts[^1].Condition is null;
        var rest = hasOtherwise
            ? Noted(parts[^1].Result!, cases[^1], decidesWhen: null)
            : new ConstantNode(RuleValue.Unknown($"{measure} (none of its cases applies)"), parts[^1].Result!.Type);
        for (var i = parts.Length - (hasOtherwise ? 2 : 1); i >= 0; i--)
        {
            var condition = Noted(parts[i].Condition!, cases[i].When!, decidesWhen: true);
            rest = ExpressionBinder.Choice(Noted(condition, cases[i], decidesWhen: true), parts[i].Result!, rest);
        }

        return (rest, parts);
    }

    private static Part? Case(Scope scope, CaseDefinition row, int position, int count)
    {
        const string Example = "write { when: size > 1e9, then: 2 }, and last { otherwise: 1 }";
        var (mistake, hint) = row switch
        {
            { Otherwise: not null, When: not null } or { Otherwise: not null, Then: not null } => (
                "'otherwise' is a case of its own, with no 'when' or 'then'",
                "start it with a dash, as the last of the list"
            ),
            { Otherwise: not null } when position < count - 1 => (
                "'otherwise' must be the last case",
                "the cases after it would never be tried: move it to the end, and keep only one"
            ),
            { Otherwise: not null } when count == 1 => (
                "this table has no case but 'otherwise'",
                "add a case with `when` and `then`, or write `value`; to change a parent's case, give its name or rule"
            ),
            { Otherwise: null, When: null } => ("this case needs the key 'when'", Example),
            { Otherwise: null, Then: null } => ("this case needs the key 'then'", Example),
            _ => (null, null),
        };
        if (mistake is not null)
        {
            scope.Problems.Error(row.At, mistake, hint);
            return null;
        }

        var (condition, result) = (row.When is null ? null : Condition(scope, row.When), Result(scope, row.Result!));
        var rule = RuleLabel.Of(row, row.When is null ? "Otherwise" : NameOf(row.When).Trim());
        return result is null || (condition is null && row.When is not null) ? null : new Part(rule, condition, result);
    }

    // YAML takes the quotes of `then: "large"` away, which leaves a name.
    private static Node? Result(Scope scope, Formula result)
    {
        var text = result.Text.Trim();
        var isQuoted = result.At.LineText?.Contains($"\"{text}\"", StringComparison.Ordinal) == true;
        var isWords = text is [var first, ..] && char.IsLetter(first) && text.All(c => char.IsLetterOrDigit(c) || c is ' ' or '_');
        var names = scope.ValueNames.Concat(scope.WordsFor(Receiver.Security).Select(word => word.Name)).Concat(["true", "false"]);
        if (isQuoted && isWords && !names.Contains(text.Split(' ')[0]))
        {
            scope.Problems.Error(
                result.At,
                "a text needs both kinds of quotes here, as YAML takes the outer ones away",
                $"write '\"{text}\"'"
            );
            return null;
        }

        return scope.Bind(result);
    }

    private static bool AreOfOneType(Scope scope, IReadOnlyList<CaseDefinition> cases, Part[] parts)
    {
        var first = parts[0].Result!;
        var odd = Array.FindIndex(parts, part => !part.Result!.Type.Matches(first.Type));
        if (odd >= 0)
        {
            scope.Problems.Error(
                cases[odd].Result!.At,
                $"this case gives {parts[odd].Result!.Type.InWords()}, but the first gives {first.Type.InWords()}",
                "give every case the same kind of value; a text goes in both kinds of quotes, as in '\"large\"'"
            );
        }

        return odd < 0;
    }
}
