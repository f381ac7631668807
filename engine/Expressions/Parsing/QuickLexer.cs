using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Parsing;

/// <summary>Cuts an expression into tokens for <see cref="QuickParser"/>. An operator or a keyword has the form Other.</summary>
internal static class QuickLexer
{
    // So short a number cannot be out of range, which Roslyn would report.
    private const int LongestNumber = 18;

    // C#'s reserved words, and then those that mean something in some places.
    private static readonly HashSet<string> Keywords = new(
        (
            "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event "
            + "explicit extern finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object "
            + "operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct "
            + "switch this throw try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
            + "and async await from not or partial scoped var when with"
        ).Split(' ')
    );

    private static readonly string[] Operators = "&& || ?? == != <= >= => ++ -- < > + - * / ! ? : . , ( ) [ ]".Split(' ');

    public static bool IsName(string text) => text.Length > 0 && Token(text, 0) is { Form: Form.Name } name && name.End == text.Length;

    /// <summary>Null when some token is not a plain one.</summary>
    public static List<Syntax>? Tokens(string code)
    {
        List<Syntax> tokens = [];
        for (var at = 0; at < code.Length; )
        {
            if (code[at] is ' ' or '\t' or '\r' or '\n')
            {
                at++;
            }
            else if (Token(code, at) is { } token)
            {
                tokens.Add(token);
                at = token.End;
            }
            else
            {
                return null;
            }
        }

        return tokens;
    }

    private static Syntax? Token(string code, int start) =>
        char.IsAsciiLetter(code[start]) ? Word(code, start)
        : char.IsAsciiDigit(code[start]) ? Number(code, start)
        : code[start] == '"' ? Text(code, start)
        : Operator(code, start);

    private static Syntax Word(string code, int start)
    {
        var end = start;
        while (IsOfWord(At(code, end)))
        {
            end++;
        }

        var word = code[start..end];
        return word is "true" or "false"
            ? new(word == "true" ? Form.True : Form.False, start, end, "")
            : new(Keywords.Contains(word) ? Form.Other : Form.Name, start, end, word);
    }

    private static Syntax? Number(string code, int start)
    {
        var end = AfterDigits(code, start);
        end = At(code, end) == '.' && char.IsAsciiDigit(At(code, end + 1)) ? AfterDigits(code, end + 1) : end;

        // The m is a percent sign. An exponent of one or two digits stays in range.
        end +=
            At(code, end) == 'm' ? 1
            : At(code, end) == 'e' && char.IsAsciiDigit(At(code, end + 1)) ? (char.IsAsciiDigit(At(code, end + 2)) ? 3 : 2)
            : 0;
        return end - start > LongestNumber || IsOfWord(At(code, end)) || At(code, end) == '.' ? null : new(Form.Number, start, end, "");
    }

    private static int AfterDigits(string code, int at)
    {
        while (char.IsAsciiDigit(At(code, at)) || (At(code, at) == '_' && char.IsAsciiDigit(At(code, at + 1))))
        {
            at++;
        }

        return at;
    }

    private static Syntax? Text(string code, int start)
    {
        var close = start + 1;
        while (At(code, close) is (>= ' ' and <= '~' and not ('"' or '\\')) || char.IsLetter(At(code, close)))
        {
            close++;
        }

        return At(code, close) == '"' ? new(Form.Text, start, close + 1, code[(start + 1)..close]) : null;
    }

    private static Syntax? Operator(string code, int start)
    {
        foreach (var symbol in Operators)
        {
            if (symbol[0] == code[start] && (symbol.Length == 1 || symbol[1] == At(code, start + 1)))
            {
                return new(Form.Other, start, start + symbol.Length, symbol);
            }
        }

        return null;
    }

    private static bool IsOfWord(char c) => char.IsAsciiLetterOrDigit(c) || c == '_';

    private static char At(string code, int at) => at < code.Length ? code[at] : '\0';
}
