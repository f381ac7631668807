using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Parsing;

/// <summary>
/// Reads a plain expression just as Roslyn does, which saves loading Roslyn. Every method gives null on meeting
/// anything else, mistakes included, and Roslyn then reads the whole expression.
/// </summary>
internal sealed class QuickParser(List<Syntax> tokens)
{
    // This bounds the recursion.
    private const int MostTokens = 300;

    private int next;

    private enum Tightness
    {
        None,
        Fallback,
        Or,
        And,
        Equality,
        Relation,
        Sum,
        Product,
    }

    private string Symbol => SymbolAt(next);

    private int End => tokens[next - 1].End;

    public static Syntax? Parse(string code)
    {
        if (QuickLexer.Tokens(code) is not { Count: <= MostTokens } tokens || MayHoldTypeArguments(tokens))
        {
            return null;
        }

        var parser = new QuickParser(tokens);
        return parser.Expression() is { } syntax && parser.next == tokens.Count ? syntax : null;
    }

    // C# reads `F(a < b, c > (d))` as a call of a<b, c>.
    private static bool MayHoldTypeArguments(List<Syntax> tokens)
    {
        var isOpen = false;
        foreach (var token in tokens)
        {
            var symbol = token.Form == Form.Other ? token.Word : "";
            if (isOpen && symbol is ">" or ">=")
            {
                return true;
            }

            isOpen = symbol == "<" || (isOpen && symbol is not ("&&" or "||" or ":"));
        }

        return false;
    }

    private static Tightness TightnessOf(string symbol) =>
        symbol switch
        {
            "??" => Tightness.Fallback,
            "||" => Tightness.Or,
            "&&" => Tightness.And,
            "==" or "!=" => Tightness.Equality,
            "<" or "<=" or ">" or ">=" or "is" => Tightness.Relation,
            "+" or "-" => Tightness.Sum,
            "*" or "/" => Tightness.Product,
            _ => Tightness.None,
        };

    private Syntax? Expression()
    {
        var first = TighterThan(Tightness.None);
        return first is null || !Takes("?") ? first
            : Expression() is { } yes && Takes(":") && Expression() is { } no ? new(Form.Choice, first.Start, End, "", first, yes, no)
            : null;
    }

    private Syntax? TighterThan(Tightness outer)
    {
        var left = Prefixed();
        while (left is not null && TightnessOf(Symbol) is var tightness && tightness > outer)
        {
            var symbol = tokens[next++].Word;
            if (symbol == "is")
            {
                // An operator as tight as `is` might belong to the pattern.
                left =
                    Patterns("or") is { } pattern && TightnessOf(Symbol) < Tightness.Relation
                        ? new(Form.Is, left.Start, End, "", left, pattern)
                        : null;
            }
            else
            {
                // ?? alone groups from the right.
                left = TighterThan(symbol == "??" ? Tightness.None : tightness) is { } right
                    ? new(Form.Binary, left.Start, End, symbol, left, right)
                    : null;
            }
        }

        return left;
    }

    private Syntax? Prefixed()
    {
        if (Symbol is not ("!" or "-" or "+"))
        {
            return Chain();
        }

        var sign = tokens[next++];
        return Prefixed() is { } operand ? new(Form.Prefix, sign.Start, End, sign.Word, operand) : null;
    }

    private Syntax? Chain()
    {
        var left =
            Symbol == "(" ? Bracketed(isPattern: false)
            : Symbol == "" && next < tokens.Count ? tokens[next++]
            : null;
        while (left is not null && Symbol is "." or "(" or "[")
        {
            left = tokens[next++].Word switch
            {
                "." when IsNameAt(next) && tokens[next++] is var name => new(Form.Member, left.Start, End, "", left, name),
                "(" when left.Form is Form.Name or Form.Member && Arguments() is { } arguments => new(
                    Form.Call,
                    left.Start,
                    End,
                    "",
                    left,
                    arguments
                ),
                "[" when left.Form == Form.Name && Expression() is { } key && Takes("]") => new(
                    Form.Lookup,
                    left.Start,
                    End,
                    "",
                    left,
                    key
                ),
                _ => null,
            };
        }

        return left;
    }

    private Syntax? Bracketed(bool isPattern)
    {
        var start = tokens[next++].Start;
        return (isPattern ? Patterns("or") : Expression()) is { } inner && Takes(")") ? new(Form.Brackets, start, End, "", inner) : null;
    }

    private Syntax? Arguments()
    {
        var start = tokens[next - 1].Start;
        List<Syntax> arguments = [];
        while (!Takes(")"))
        {
            if ((arguments.Count > 0 && !Takes(",")) || Argument() is not { } argument)
            {
                return null;
            }

            arguments.Add(argument);
        }

        return new(Form.Arguments, start, End, "", arguments.ToArray());
    }

    private Syntax? Argument()
    {
        if (!IsNameAt(next) || SymbolAt(next + 1) != "=>")
        {
            return Expression();
        }

        var variable = tokens[next];
        next += 2;
        return Expression() is { } body ? new(Form.Lambda, variable.Start, End, variable.Word, body) : null;
    }

    private Syntax? Patterns(string joint)
    {
        var left = Part();
        while (left is not null && Takes(joint))
        {
            left = Part() is { } right ? new(Form.Joined, left.Start, End, joint, left, right) : null;
        }

        return left;

        Syntax? Part() => joint == "or" ? Patterns("and") : Pattern();
    }

    private Syntax? Pattern()
    {
        var start = next < tokens.Count ? tokens[next].Start : 0;
        if (Takes("not"))
        {
            return Pattern() is { } inner ? new(Form.Not, start, End, "", inner) : null;
        }

        // C# takes ("A") for an expression, and ("A" or "B") for a pattern.
        if (Symbol == "(")
        {
            return Bracketed(isPattern: true) is { Parts: [{ Form: Form.Joined }] } several ? several : null;
        }

        // A name here might be a type.
        var comparison = Symbol is "<" or "<=" or ">" or ">=" ? tokens[next++].Word : "==";
        return next < tokens.Count && tokens[next++] is { Form: Form.Text or Form.Number } value
            ? new(Form.Comparison, start, End, comparison, value)
            : null;
    }

    private bool Takes(string symbol)
    {
        var isNext = Symbol == symbol;
        next += isNext ? 1 : 0;
        return isNext;
    }

    private bool IsNameAt(int position) => position < tokens.Count && tokens[position].Form == Form.Name;

    private string SymbolAt(int position) => position < tokens.Count && tokens[position].Form == Form.Other ? tokens[position].Word : "";
}
