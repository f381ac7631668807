using System.Text.RegularExpressions;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Parsing;

/// <summary>Parses an expression, and puts Roslyn's complaints into an author's words.</summary>
internal static partial class FormulaParser
{
    public const int LongestFormula = 4000;
    public const int DeepestNesting = 40;

    /// <summary>Null when it cannot be read; that is then among the problems.</summary>
    public static Syntax? Parse(Formula formula, ProblemList problems)
    {
        var text = formula.Text;
        if (text.Length > LongestFormula)
        {
            problems.Error(formula.Locate(0, 1), $"this expression is longer than {LongestFormula} characters", "split it into measures");
            return null;
        }

        var (code, bare) = Prepare(text, out var nesting);
        if (nesting > DeepestNesting)
        {
            problems.Error(formula.Locate(0, 1), $"this expression nests more than {DeepestNesting} brackets", "split it into measures");
            return null;
        }

        // A comment or a directive would drop part of a rule without a word.
        var hidden = Math.Max(
            Math.Max(bare.IndexOf("//", StringComparison.Ordinal), bare.IndexOf("/*", StringComparison.Ordinal)),
            bare.IndexOf('#')
        );
        if (hidden >= 0)
        {
            problems.Error(
                formula.Locate(hidden, 1),
                "an expression cannot hold a comment",
                "put it on a line of its own above the key, after #"
            );
            return null;
        }

        if (RoslynParser.Parse(code, out var faultAt) is { } syntax)
        {
            return syntax;
        }

        var (offset, length, message, hint) = Diagnose(text, bare, faultAt);
        problems.Error(formula.Locate(offset, length), message, hint);
        return null;
    }

    public static bool IsName(string text) => RoslynParser.IsName(text);

    /// <returns>The text with each `20%` as the C# number `20m`, and the text with its strings blanked. Both keep every offset.</returns>
    private static (string Code, string Bare) Prepare(string text, out int nesting)
    {
        char[] code = text.ToCharArray(),
            bare = text.ToCharArray();
        var (inString, depth) = (false, 0);
        nesting = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '"' || inString)
            {
                var escaped = inString && text[i] == '\\' && i + 1 < text.Length;
                inString ^= text[i] == '"';
                bare[i] = text[i] == '"' ? '"' : ' ';
                if (escaped)
                {
                    bare[++i] = ' ';
                }
            }
            else if (text[i] == '%' && i > 0 && char.IsAsciiDigit(text[i - 1]) && EndsNumber(text, i))
            {
                code[i] = 'm';
            }
            else
            {
                depth +=
                    text[i] is '(' or '[' or '{' ? 1
                    : text[i] is ')' or ']' or '}' ? -1
                    : 0;
                nesting = Math.Max(nesting, depth);
            }
        }

        return (new string(code), new string(bare));
    }

    [GeneratedRegex(@"(?<name>[\w.]+)\s*(?<sign>[=!]=)\s*(?<text>""[^""]*"")(\s+(or|OR)\s+(?<text>""[^""]*""))+")]
    private static partial Regex SeveralTexts();

    private static string AsPattern(Match test)
    {
        var texts = string.Join(" or ", test.Groups["text"].Captures.Select(text => text.Value));
        return $"{test.Groups["name"].Value} is {(test.Groups["sign"].Value == "!=" ? $"not ({texts})" : texts)}";
    }

    private static bool EndsNumber(string text, int end)
    {
        var start = end;
        while (start > 0 && (char.IsLetterOrDigit(text[start - 1]) || text[start - 1] == '_'))
        {
            start--;
        }

        return char.IsAsciiDigit(text[start]);
    }

    private static (int Offset, int Length, string Message, string Hint) Diagnose(string text, string bare, int offset)
    {
        if (ForeignSyntax().Match(bare) is { Success: true } foreign)
        {
            var hint = foreign.Value.ToUpperInvariant() switch
            {
                "AND" => "write &&",
                "OR" when SeveralTexts().Match(text) is { Success: true } test => $"write: {AsPattern(test)}",
                "OR" => "write ||",
                "NOT" => "write ! before the condition, and put the whole expression in single quotes if it starts with it",
                "IN" => "write: sector is \"A\" or \"B\"",
                "IF" => "write: condition ? value : other value",
                "<>" or "≠" => "write !=",
                "≥" or "=<" or "≤" => "write >= or <=",
                "×" => "write *",
                "," => "write numbers with a decimal point and no thousands marks, such as 5_000_000 or 0.15",
                "%" => "put % right after its number, as in 20%",
                _ => "put text in straight double quotes, as in \"common\"",
            };
            return (foreign.Index, foreign.Length, $"an expression cannot have '{foreign.Value}' here", hint);
        }

        var open = bare.Count(c => c == '(') - bare.Count(c => c == ')');
        while (offset < text.Length && char.IsWhiteSpace(text[offset]))
        {
            offset++;
        }

        if (bare.Count(c => c == '"') % 2 == 1)
        {
            return (bare.LastIndexOf('"'), 1, "this text has no closing quote", "end it with \"");
        }

        const string FinishIt = "finish it; if YAML cut it short at a comma, a colon or a #, put it in single quotes";
        return open switch
        {
            > 0 => (text.Length - 1, 1, "a bracket is not closed", "add the missing )"),
            < 0 => (bare.LastIndexOf(')'), 1, "this bracket closes nothing", "remove it, or add the missing ("),
            _ when offset >= text.Length => (text.Length - 1, 1, "this expression stops too soon", FinishIt),
            _ => (offset, 1, "this expression cannot be read from here on", "look for a missing operator, comma or bracket"),
        };
    }

    [GeneratedRegex(
        @"(?<!\bis\b.*)\b(and|or|not|in|if)\b(?!\()|<>|=<|[≥≤≠×“”‘’']|(?<=\d),(?=\d)|(?<=\d\s+)%",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ForeignSyntax();
}
