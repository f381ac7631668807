using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MethodologyEngine.Model;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>An expression as tokens, so that its layout and the spelling of its numbers and variables do not count.</summary>
internal static partial class FormulaTokens
{
    // A comparison asks for the meaning of one text many times.
    private static readonly ConditionalWeakTable<string, List<string>> Known = [];

    public static List<string> Of(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    /// <param name="resolve">Gives what stands in the place of each name.</param>
    public static string Meaning(string text, Func<string, string>? resolve = null)
    {
        var words = Known.GetValue(text, Words);
        return string.Join(' ', resolve is null ? words : words.Select(resolve));
    }

    private static List<string> Words(string text)
    {
        var (tokens, variables) = (Token().Matches(text), new Dictionary<string, string>());
        var (words, bound) = (new List<string>(), 0);
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i].Value;
            if (i + 1 < tokens.Count && tokens[i + 1].Value == "=>")
            {
                variables[token] = string.Create(CultureInfo.InvariantCulture, $"${bound++}");
            }

            words.Add(
                tokens[i].Groups["number"].Success ? Number(token) ?? token
                : tokens[i].Groups["named"].Success ? token.Trim('"')
                : i > 0 && tokens[i - 1].Value == "." ? token
                : variables.GetValueOrDefault(token, token)
            );
        }

        return words;
    }

    public static string? Number(string text) =>
        Decimals.TryParse(text, out var value) ? value.ToString("R", CultureInfo.InvariantCulture) : null;

    public static string Rename(string text, IReadOnlyDictionary<string, string> names) =>
        Token()
            .Replace(text, token => !names.TryGetValue(token.Groups["named"].Success ? token.Value.Trim('"') : token.Value, out var name)
                    ? token.Value
                : token.Groups["named"].Success || !name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? $"\"{name}\""
                : name);

    // A text that is an argument of a function, as in In("A"), names something, and may be written with or without its quotes.
    [GeneratedRegex(
        """
            (?=")(?<=\b[A-Z]\w*\s*\((?:[^()]*,)?\s*)(?<named>"(?:\\.|[^"\\])*")              # such a text
            | "(?:\\.|[^"\\])*"                                                              # any other text
            | (?<number>(?:\d[\d_]*(?:\.\d[\d_]*)?|(?<![\w)\]])\.\d+)(?:[eE][+-]?\d+)?%?)    # a number
            | \w+ | => | [<>=!]= | && | \|\| | \?\? | \S                                     # a word or an operator
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
