using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Binding;

internal sealed partial class ExpressionBinder
{
    public static FunctionNode Not(Node condition, Location at) =>
        new(FieldType.Boolean, "!", x => RuleValue.Of(x[0].IsFalse), [condition], at);

    public static ChoiceNode Choice(Node condition, Node whenTrue, Node whenFalse) =>
        new(condition, whenTrue, whenFalse, whenFalse.Type == FieldType.Fraction ? FieldType.Fraction : whenTrue.Type)
        {
            AlwaysRun = [condition],
        };

    private Node? Unary(Syntax unary) =>
        unary.Word switch
        {
            "!" => Not(Value(unary.Parts[0], FieldType.Boolean), unary),
            "-" => Value(unary.Parts[0], FieldType.Number) is { } number
                ? new FunctionNode(number.Type, "negate", x => 0 - x[0].Number, [number], At(unary))
                : null,
            "+" => Value(unary.Parts[0], FieldType.Number),
            _ => NotAllowed(unary),
        };

    private FunctionNode? Not(Node? condition, Syntax syntax) => condition is null ? null : Not(condition, At(syntax));

    private Node? Binary(Syntax binary)
    {
        var symbol = binary.Word;
        switch (symbol)
        {
            case "&&" or "||":
                return (Value(binary.Parts[0], FieldType.Boolean), Value(binary.Parts[1], FieldType.Boolean)) is ({ } a, { } b)
                    ? new LogicNode(symbol == "&&", a, b) { AlwaysRun = [a] }
                    : null;
            case "&" or "|":
                return Fail(binary, $"'{symbol}' is not an operator here", $"write {symbol}{symbol}");
            case "^":
                return Fail(binary, "'^' is not an operator here", "for a power, write Pow(x, y)");
            case "%":
                return Fail(binary, "'%' is not an operator here", "put % right after its number, as in 20%");
            case "is":
                return Fail(binary.Parts[1], "'is' compares with texts or numbers", "put text in double quotes, or compare with ==");
            case not ("??" or "==" or "!=" or "<" or "<=" or ">" or ">=" or "+" or "-" or "*" or "/"):
                return NotAllowed(binary);
        }

        if ((Value(binary.Parts[0]), Value(binary.Parts[1])) is not ({ } left, { } right))
        {
            return null;
        }

        return symbol switch
        {
            "??" => Alike(binary, left, right) ? new FallbackNode(left, right) { AlwaysRun = [left] } : null,
            "+" or "-" or "*" or "/" => Calculation(binary, symbol, left, right),
            _ => Compare(binary, symbol, left, right),
        };
    }

    private Node? Compare(Syntax syntax, string symbol, Node left, Node right)
    {
        if (left is ComparisonNode && symbol is not ("==" or "!="))
        {
            return Fail(syntax, "two comparisons cannot be chained", "write: a < b && b < c");
        }

        if (!Alike(syntax, left, right))
        {
            return null;
        }

        var (field, limit) = left is FieldNode || IsCoverage(left) ? (left, right) : (right, left);
        if (field is FieldNode { Type: FieldType.Text } column && limit.Constant is { } constant)
        {
            scope.Declarations.TextTests.Add(new TextTest(column.Field, constant.Text, At(syntax)));
        }

        // A fraction is never above 1, so this test would quietly keep everything or nothing.
        var isFraction = field is FieldNode { Type: FieldType.Fraction } or FieldNode { Field.Name: "dividend_yield" } || IsCoverage(field);
        if (isFraction && limit is { Type: FieldType.Number, Constant.Number: > 1 and var number })
        {
            var written = Decimals.Text(number);
            return Fail(syntax, $"{field.Text} is a fraction from 0 to 1, but is compared with {written}", $"write {written}%");
        }

        var (rank, bound) = IsRank(left) ? (left, right) : (right, left);
        if (IsRank(rank) && bound is { Type: FieldType.Fraction, Constant: not null })
        {
            var doubt = $"{rank.Text} counts 1, 2, 3 and so on, but is compared with the share {bound.Text}";
            if (rank is not CrossSectionNode)
            {
                return Fail(syntax, doubt, $"for a share of those ranked, write {bound.Text} * ranked");
            }

            // Stored files may have this, and must still open.
            Scope.Problems.Warning(At(syntax), doubt, "for a share of the group, use Percentile");
        }

        if (symbol is not ("==" or "!=") && left.Type is FieldType.Text or FieldType.Boolean)
        {
            return Fail(
                syntax,
                $"'{symbol}' needs numbers or dates, and this is {left.Type.InWords()}",
                "compare with == or !=, or turn grades into numbers with a lookup"
            );
        }

        return new ComparisonNode(symbol, left, right);
    }

    private bool Alike(Syntax syntax, Node left, Node right)
    {
        if (!left.Type.Matches(right.Type))
        {
            Fail(
                syntax,
                $"{left.Text} is {left.Type.InWords()}, but {right.Text} is {right.Type.InWords()}",
                IsParameter(left) && right.Constant is null ? HintFor(left, right.Type)
                    : left.Type == FieldType.Boolean ? "make both sides conditions"
                    : HintFor(right, left.Type)
            );
        }

        return left.Type.Matches(right.Type);
    }

    private Node? Calculation(Syntax syntax, string symbol, Node left, Node right)
    {
        if (symbol == "+" && left.Type == FieldType.Text && right.Type == FieldType.Text)
        {
            return new FunctionNode(FieldType.Text, "join", x => ValueWords.Join(x[0].Text, x[1].Text), [left, right], At(syntax));
        }

        var isDaysBetween = symbol == "-" && left.Type == FieldType.Date && right.Type == FieldType.Date;
        var odd = left.Type.IsNumeric() ? right : left;
        if (!isDaysBetween && !odd.Type.IsNumeric())
        {
            return Fail(
                syntax,
                $"'{symbol}' needs numbers, but {odd.Text} is {odd.Type.InWords()}",
                odd.Type == FieldType.Date ? "use .AddDays(n) or .AddMonths(n)" : HintFor(odd, FieldType.Number)
            );
        }

        var operation = symbol switch
        {
            "+" => Arithmetic.Add,
            "-" => Arithmetic.Subtract,
            "*" => Arithmetic.Multiply,
            _ => Arithmetic.Divide,
        };
        var isFraction = left.Type == FieldType.Fraction && right.Type == FieldType.Fraction && operation != Arithmetic.Divide;
        return operation == Arithmetic.Divide && right.Constant is { Number: 0 }
            ? Fail(syntax.Parts[1], "this divides by zero", "divide by another number")
            : new ArithmeticNode(operation, left, right, isFraction ? FieldType.Fraction : FieldType.Number, At(syntax));
    }

    private static bool IsRank(Node node) =>
        node is CrossSectionNode { IsRank: true }
        || (node is SecurityNode && node.Needs.Named(NeedKind.Standing).ToList() is [SelectionWords.Rank or SelectionWords.PreviousRank]);

    private static bool IsCoverage(Node node) =>
        node is SecurityNode { Type: FieldType.Fraction } && node.Needs.Named(NeedKind.Standing).Any();

    private ChoiceNode? Choice(Syntax choice)
    {
        var condition = Value(choice.Parts[0], FieldType.Boolean);
        var (whenTrue, whenFalse) = (Value(choice.Parts[1]), Value(choice.Parts[2]));
        if (condition is null || whenTrue is null || whenFalse is null || !Alike(choice, whenTrue, whenFalse))
        {
            return null;
        }

        return Choice(condition, whenTrue, whenFalse);
    }

    private Node? Pattern(Node tested, Syntax pattern) =>
        pattern switch
        {
            { Form: Form.Comparison, Parts: [var operand] } => Value(operand) is { } value
                ? Compare(pattern, pattern.Word, tested, value)
                : null,
            { Form: Form.Brackets, Parts: [var inner] } => Pattern(tested, inner),
            { Form: Form.Not, Parts: [var inner] } => Not(Pattern(tested, inner), pattern),
            { Form: Form.Joined, Word: "or", Parts: [{ Form: Form.Not }, _] } => Fail(
                pattern,
                "'not' applies to the first choice alone here",
                "write: is not (\"A\" or \"B\")"
            ),
            { Form: Form.Joined, Parts: [var left, var right] } => (Pattern(tested, left), Pattern(tested, right)) is ({ } a, { } b)
                ? new LogicNode(pattern.Word == "and", a, b)
                : null,
            _ => NotAllowed(pattern),
        };
}
