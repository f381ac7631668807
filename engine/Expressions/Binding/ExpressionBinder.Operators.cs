using MethodologyEngine.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MethodologyEngine.Expressions;

internal sealed partial class ExpressionBinder
{
    private Node? Unary(PrefixUnaryExpressionSyntax unary) => unary.Kind() switch
    {
        SyntaxKind.LogicalNotExpression => Not(Value(unary.Operand, FieldType.Boolean), unary),
        SyntaxKind.UnaryMinusExpression => Value(unary.Operand, FieldType.Number) is { } number ? new FunctionNode(number.Type, "negate", x => 0 - x[0], [number], At(unary)) : null,
        SyntaxKind.UnaryPlusExpression => Value(unary.Operand, FieldType.Number),
        _ => NotAllowed(unary),
    };

    private FunctionNode? Not(Node? condition, SyntaxNode syntax) =>
        condition is null ? null : new FunctionNode(FieldType.Boolean, "!", x => 1 - x[0], [condition], At(syntax));

    private Node? Binary(BinaryExpressionSyntax binary)
    {
        var symbol = binary.OperatorToken.Text;
        switch (symbol)
        {
            case "&&" or "||":
                return (Value(binary.Left, FieldType.Boolean), Value(binary.Right, FieldType.Boolean)) is ({ } a, { } b) ? new LogicNode(symbol == "&&", a, b) { AlwaysRun = [a] } : null;
            case "&" or "|":
                return Fail(binary, $"'{symbol}' is not an operator here", $"write {symbol}{symbol}");
            case "^":
                return Fail(binary, "'^' is not an operator here", "for a power, write Pow(x, y)");
            case "%":
                return Fail(binary, "'%' is not an operator here", "put % right after its number, as in 20%");
            case "is":
                return Fail(binary.Right, "'is' compares with texts or numbers", "put text in double quotes, or compare with ==");
            case not ("??" or "==" or "!=" or "<" or "<=" or ">" or ">=" or "+" or "-" or "*" or "/"):
                return NotAllowed(binary);
        }

        if ((Value(binary.Left), Value(binary.Right)) is not ({ } left, { } right))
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

    private Node? Compare(SyntaxNode syntax, string symbol, Node left, Node right)
    {
        if (left is ComparisonNode && symbol is not ("==" or "!="))
        {
            return Fail(syntax, "two comparisons cannot be chained", "write: a < b && b < c");
        }

        if (!Alike(syntax, left, right))
        {
            return null;
        }

        // A fraction is never above 1, so this test would quietly keep everything or nothing.
        var (field, limit) = left is FieldNode ? (left, right) : (right, left);
        if (field is FieldNode { Type: FieldType.Text } column && limit.Constant is { } code)
        {
            scope.Declarations.TextTests.Add(new TextTest(column.Field, TextCodes.Text(code)!, At(syntax)));
        }

        return field is FieldNode { Type: FieldType.Fraction } or FieldNode { Field.Name: "dividend_yield" } && limit is { Type: FieldType.Number, Constant: > 1 }
                ? Fail(syntax, $"{field.Text} is a fraction from 0 to 1, but is compared with {Decimals.Text(limit.Constant.Value)}", $"write {Decimals.Text(limit.Constant.Value)}%")
            : symbol is "==" or "!=" || left.Type is not (FieldType.Text or FieldType.Boolean) ? new ComparisonNode(symbol, left, right)
            : Fail(syntax, $"'{symbol}' needs numbers or dates, and this is {left.Type.InWords()}", "compare with == or !=, or turn grades into numbers with a lookup");
    }

    private bool Alike(SyntaxNode syntax, Node left, Node right)
    {
        if (!left.Type.Matches(right.Type))
        {
            Fail(syntax, $"{left.Text} is {left.Type.InWords()}, but {right.Text} is {right.Type.InWords()}", left.Type == FieldType.Boolean ? "make both sides conditions" : HintFor(right, left.Type));
        }

        return left.Type.Matches(right.Type);
    }

    private Node? Calculation(BinaryExpressionSyntax syntax, string symbol, Node left, Node right)
    {
        if (symbol == "+" && left.Type == FieldType.Text && right.Type == FieldType.Text)
        {
            return new FunctionNode(FieldType.Text, "join", x => TextFunctions.Join(x[0], x[1]), [left, right], At(syntax));
        }

        var isDaysBetween = symbol == "-" && left.Type == FieldType.Date && right.Type == FieldType.Date;
        if (!isDaysBetween && (left.Type.IsNumeric() ? right : left) is var odd && !odd.Type.IsNumeric())
        {
            return Fail(syntax, $"'{symbol}' needs numbers, but {odd.Text} is {odd.Type.InWords()}", odd.Type == FieldType.Date ? "use .AddDays(n) or .AddMonths(n)" : HintFor(odd, FieldType.Number));
        }

        var operation = symbol switch { "+" => Arithmetic.Add, "-" => Arithmetic.Subtract, "*" => Arithmetic.Multiply, _ => Arithmetic.Divide };
        var isFraction = left.Type == FieldType.Fraction && right.Type == FieldType.Fraction && operation != Arithmetic.Divide;
        return operation == Arithmetic.Divide && right.Constant == 0
            ? Fail(syntax.Right, "this divides by zero", "divide by another number")
            : new ArithmeticNode(operation, left, right, isFraction ? FieldType.Fraction : FieldType.Number, At(syntax));
    }

    private ChoiceNode? Choice(ConditionalExpressionSyntax choice) =>
        (Value(choice.Condition, FieldType.Boolean), Value(choice.WhenTrue), Value(choice.WhenFalse)) is ({ } condition, { } yes, { } no) && Alike(choice, yes, no)
            ? new ChoiceNode(condition, yes, no, no.Type == FieldType.Fraction ? no.Type : yes.Type) { AlwaysRun = [condition] }
            : null;

    private Node? Pattern(Node tested, PatternSyntax pattern) => pattern switch
    {
        ConstantPatternSyntax constant => Value(constant.Expression) is { } value ? Compare(pattern, "==", tested, value) : null,
        RelationalPatternSyntax relation => Value(relation.Expression) is { } value ? Compare(pattern, relation.OperatorToken.Text, tested, value) : null,
        ParenthesizedPatternSyntax inner => Pattern(tested, inner.Pattern),
        UnaryPatternSyntax not => Not(Pattern(tested, not.Pattern), pattern),
        BinaryPatternSyntax { Left: UnaryPatternSyntax } when pattern.IsKind(SyntaxKind.OrPattern) =>
            Fail(pattern, "'not' applies to the first choice alone here", "write: is not (\"A\" or \"B\")"),
        BinaryPatternSyntax both => (Pattern(tested, both.Left), Pattern(tested, both.Right)) is ({ } a, { } b) ? new LogicNode(pattern.IsKind(SyntaxKind.AndPattern), a, b) : null,
        _ => NotAllowed(pattern),
    };
}
