using MethodologyEngine.Expressions.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MethodologyEngine.Expressions.Parsing;

/// <summary>Roslyn's reading of an expression, which defines the syntax.</summary>
internal static class RoslynParser
{
    // The binder gives up before this depth, and the stack would overflow some way past it.
    private const int Deepest = 3 * ExpressionBinder.DeepestSyntax;

    /// <param name="faultAt">The offset of the first mistake, when the result is null.</param>
    public static Syntax? Parse(string code, out int faultAt)
    {
        var syntax = SyntaxFactory.ParseExpression(code);
        var fault = syntax.ContainsDiagnostics ? syntax.GetDiagnostics().FirstOrDefault(d => d.Severity == DiagnosticSeverity.Error) : null;
        faultAt = fault?.Location.SourceSpan.Start ?? 0;
        return fault is null ? Expression(syntax, 0) : null;
    }

    public static bool IsName(string text) => SyntaxFacts.IsValidIdentifier(text) && SyntaxFacts.GetKeywordKind(text) == SyntaxKind.None;

    private static Syntax Expression(ExpressionSyntax node, int depth)
    {
        return node switch
        {
            _ when depth > Deepest => Of(Form.Other, node),
            ParenthesizedExpressionSyntax inner => Of(Form.Brackets, node, "", Part(inner.Expression)),
            LiteralExpressionSyntax literal => Literal(literal),
            IdentifierNameSyntax name => Of(Form.Name, node, name.Identifier.ValueText),
            MemberAccessExpressionSyntax { Name: IdentifierNameSyntax name } access
                when access.IsKind(SyntaxKind.SimpleMemberAccessExpression) => Of(
                Form.Member,
                node,
                "",
                Part(access.Expression),
                Part(name)
            ),
            InvocationExpressionSyntax call => Of(Form.Call, node, "", Part(call.Expression), Arguments(call.ArgumentList)),
            ElementAccessExpressionSyntax { Expression: IdentifierNameSyntax name, ArgumentList.Arguments: [{ NameColon: null } key] } =>
                Of(Form.Lookup, node, "", Part(name), Part(key.Expression)),
            PrefixUnaryExpressionSyntax unary => Of(Form.Prefix, node, unary.OperatorToken.Text, Part(unary.Operand)),
            BinaryExpressionSyntax binary => Of(Form.Binary, node, binary.OperatorToken.Text, Part(binary.Left), Part(binary.Right)),
            ConditionalExpressionSyntax choice => Of(
                Form.Choice,
                node,
                "",
                Part(choice.Condition),
                Part(choice.WhenTrue),
                Part(choice.WhenFalse)
            ),
            IsPatternExpressionSyntax test => Of(Form.Is, node, "", Part(test.Expression), Pattern(test.Pattern, depth + 1)),
            AssignmentExpressionSyntax => Of(Form.Assignment, node),
            SimpleLambdaExpressionSyntax { ExpressionBody: { } body, Modifiers.Count: 0, AttributeLists.Count: 0 } lambda => Of(
                Form.Lambda,
                node,
                lambda.Parameter.Identifier.ValueText,
                Part(body)
            ),
            SimpleLambdaExpressionSyntax => Of(Form.Lambda, node),
            _ => Of(Form.Other, node),
        };

        Syntax Part(ExpressionSyntax part) => Expression(part, depth + 1);

        Syntax Arguments(ArgumentListSyntax list) =>
            list.Arguments.All(argument => argument.NameColon is null && argument.RefKindKeyword.RawKind == 0)
                ? Of(Form.Arguments, list, "", [.. list.Arguments.Select(argument => Part(argument.Expression))])
                : Of(Form.MarkedArguments, list);
    }

    private static Syntax Literal(LiteralExpressionSyntax literal) =>
        literal.Kind() switch
        {
            SyntaxKind.NumericLiteralExpression => Of(Form.Number, literal),
            SyntaxKind.StringLiteralExpression => Of(Form.Text, literal, literal.Token.ValueText),
            SyntaxKind.CharacterLiteralExpression => Of(Form.Character, literal, literal.Token.ValueText),
            SyntaxKind.TrueLiteralExpression => Of(Form.True, literal),
            SyntaxKind.FalseLiteralExpression => Of(Form.False, literal),
            SyntaxKind.NullLiteralExpression => Of(Form.Null, literal),
            _ => Of(Form.Other, literal),
        };

    private static Syntax Pattern(PatternSyntax node, int depth) =>
        node switch
        {
            ConstantPatternSyntax constant => Of(Form.Comparison, node, "==", Expression(constant.Expression, depth)),
            RelationalPatternSyntax relation => Of(
                Form.Comparison,
                node,
                relation.OperatorToken.Text,
                Expression(relation.Expression, depth)
            ),
            ParenthesizedPatternSyntax inner => Of(Form.Brackets, node, "", Pattern(inner.Pattern, depth)),
            UnaryPatternSyntax not => Of(Form.Not, node, "", Pattern(not.Pattern, depth)),
            BinaryPatternSyntax both => Of(
                Form.Joined,
                node,
                both.OperatorToken.Text,
                Pattern(both.Left, depth),
                Pattern(both.Right, depth)
            ),
            _ => Of(Form.Other, node),
        };

    private static Syntax Of(Form form, SyntaxNode node, string word = "", params Syntax[] parts) =>
        new(form, node.SpanStart, node.Span.End, word, parts);
}
