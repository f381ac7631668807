using MethodologyEngine.Model.Diagnostics;
using static MethodologyEngine.Language.Yaml.RawYaml;

namespace MethodologyEngine.Language.Yaml;

/// <summary>What is wrong, and the value to blank so that reading can go on.</summary>
internal sealed record SyntaxFault(IReadOnlyList<Problem> Problems, int BlankStart = 0, int BlankLength = 0)
{
    public SyntaxFault(Location at, string message, string hint, int blankStart = 0, int blankLength = 0)
        : this([Problem.Error(at, message, hint)], blankStart, blankLength) { }
}

/// <summary>Says in an author's words why YAML could not read a file, from the lines where the parser stopped.</summary>
internal static class SyntaxAdvice
{
    private const int MostLinesTried = 50;

    public static Problem? ForbiddenCharacter(SourceText source)
    {
        var text = source.Text;
        var isIndent = true;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if ((char.IsControl(c) && c is not ('\n' or '\t')) || c is '\u2028' or '\u2029')
            {
                return Problem.Error(
                    source.Locate(i) with
                    {
                        LineText = null,
                    },
                    $"the file holds the invisible character U+{(int)c:X4}",
                    "remove it, and save the file as plain text"
                );
            }

            if (c is '\u00A0' or '\u3000' or '\u200B' or '\uFEFF' && (isIndent || text[i - 1] == ':'))
            {
                return Problem.Error(
                    source.Locate(i),
                    $"this is not an ordinary space, but U+{(int)c:X4}",
                    "type the spaces again; web pages and word processors leave such characters"
                );
            }

            isIndent = c == '\n' || (isIndent && c is ' ' or '-');
        }

        return null;
    }

    /// <summary>The text with spaces for the tabs of empty and comment lines, which nobody can see and the parser refuses.</summary>
    public static string WithoutHarmlessTabs(SourceText source) =>
        source.Text.Contains('\t')
            ? string.Join('\n', source.Text.Split('\n').Select(line => IsBlank(line) ? line.Replace('\t', ' ') : line))
            : source.Text;

    /// <summary>For a value that starts with a sign which YAML keeps for itself.</summary>
    public static SyntaxFault Swallowed(SourceText source, int start)
    {
        var line = source.LineOf(start);
        var isInBrackets =
            source.Text.AsSpan(source.StartOf(line)..start) is var before
            && before.Count('{') + before.Count('[') > before.Count('}') + before.Count(']');
        var end = isInBrackets ? EndInBrackets(source, start) : EndOfValue(source, start);
        var value = source.Text[start..end];
        return new SyntaxFault(
            source.Locate(start, value.Length),
            $"YAML does not read a leading '{source.CharAt(start)}' as part of the value",
            YamlHints.Quoted(value),
            start,
            value.Length
        );
    }

    public static SyntaxFault Explain(SourceText source, IReadOnlySet<int> blanked, int reached, int start, int end, string said)
    {
        if (
            Enumerable.Range(1, source.LineCount).FirstOrDefault(line => source.Line(line).StartsWith("```", StringComparison.Ordinal))
            is > 0
                and var fence
        )
        {
            return new SyntaxFault(
                source.Locate(source.StartOf(fence), 3),
                "this line is Markdown, not YAML",
                "remove the lines that start with ```"
            );
        }

        // Some of the parser's errors carry no place.
        (start, end) = start == 0 && end == 0 ? (reached, reached) : (start, end);
        var first = source.LineOf(Math.Min(reached, start));
        var last = source.LineOf(Math.Max(start, end));
        if (
            Enumerable
                .Range(first, source.LineCount - first + 1)
                .Where(line => !IsBlank(source.Line(line)))
                .Take(last - first + 2)
                .Any(line => TabIn(source, line) is not null)
        )
        {
            return new SyntaxFault([
                .. Enumerable.Range(1, source.LineCount).Select(line => TabIn(source, line)).OfType<Problem>().Take(MostLinesTried),
            ]);
        }

        for (var line = first; line <= Math.Min(last, first + MostLinesTried); line++)
        {
            if (InValue(source, line, blanked) is { } fault)
            {
                return fault;
            }
        }

        if (said.Contains("escape", StringComparison.OrdinalIgnoreCase))
        {
            return new SyntaxFault(
                source.Locate(start),
                "inside double quotes, a backslash starts a special character",
                "use single quotes"
            );
        }

        if (Unclosed(source, Math.Max(start, end)) is { } open)
        {
            return new SyntaxFault(
                source.Locate(open),
                $"this {source.Text[open]} is never closed",
                $"add the closing {source.Text[open] switch { '[' => ']', '{' => '}', var quote => quote }}"
            );
        }

        for (var line = first; line <= Math.Min(last, first + MostLinesTried); line++)
        {
            if (InLayout(source, line) is { } fault)
            {
                return fault;
            }
        }

        return new SyntaxFault(
            source.Locate(Math.Max(start, end)),
            "YAML cannot read this line",
            "line it up with the keys or dashes that it belongs with, and put a value that holds : # [ ] { } or a comma in single quotes"
        );
    }

    private static Problem? TabIn(SourceText source, int line)
    {
        var text = source.Line(line);
        var tab = text.IndexOf('\t');
        return tab >= 0 && text.AsSpan(0, tab).Trim(" -").IsEmpty && !IsBlank(text)
            ? Problem.Error(
                source.Locate(source.StartOf(line) + tab),
                "this line is indented with a tab",
                "YAML allows only spaces here; use two for each level"
            )
            : null;
    }

    private static SyntaxFault? InValue(SourceText source, int line, IReadOnlySet<int> blanked)
    {
        var start = source.StartOf(line) + ValueColumn(source.Line(line));
        var value = source.Text[start..EndOfValue(source, start)];
        if (
            value.Length == 0
            || value[0] == '#'
            || blanked.Contains(start)
            || source.Line(line).StartsWith("---", StringComparison.Ordinal)
        )
        {
            return null;
        }

        var at = source.Locate(start, value.Length);
        return value[0] switch
        {
            '{' or '[' => InBrackets(source, start, start + value.Length, blanked),
            '!' or '%' or '@' or '`' or ',' => Swallowed(source, start),
            '-' or '?' or '&' or '*' when value.Length == 1 || value[1] is ' ' or '&' => Swallowed(source, start),
            '>' or '|' when value.TrimEnd('+', '-', '2', '4').Length > 1 => Swallowed(source, start),
            '"' or '\'' when ClosingQuote(source, start) is var close && close < start + value.Length - 1 => new SyntaxFault(
                at,
                "the value goes on after its closing quote",
                YamlHints.Quoted(value),
                start,
                value.Length
            ),
            '"' or '\'' or '&' => null,
            _ when YamlHints.IsCurlyQuote(value[0]) => new SyntaxFault([YamlHints.CurlyQuotes(at)], start, value.Length),
            _ when value.Contains(": ", StringComparison.Ordinal) || value.EndsWith(':') => new SyntaxFault(
                at,
                "YAML takes the ': ' in this value for the end of a key",
                YamlHints.Quoted(value),
                start,
                value.Length
            ),
            _ => null,
        };
    }

    // Walks the values of a { } or [ ] on one line, for the first that needs quotes.
    private static SyntaxFault? InBrackets(SourceText source, int start, int end, IReadOnlySet<int> blanked)
    {
        var depth = 0;
        for (var i = start; i < end; )
        {
            var c = source.Text[i];
            depth +=
                c is '{' or '[' ? 1
                : c is '}' or ']' ? -1
                : 0;
            if (c is '{' or '[' or '}' or ']' or ',' or ' ')
            {
                i++;
                if (depth == 0 && i < end && source.Text[i] != ',')
                {
                    return new SyntaxFault(
                        source.Locate(start, end - start),
                        $"the value goes on after its closing {c}",
                        YamlHints.Quote,
                        start,
                        end - start
                    );
                }

                continue;
            }

            i += KeyLength(source.Text.AsSpan(i, end - i));
            i = source.SkipSpaces(i);
            if (i >= end || source.Text[i] is '{' or '[' or '&')
            {
                i += i < end && source.Text[i] == '&' ? 1 : 0;
                continue;
            }

            var stop = Math.Max(EndInBrackets(source, i), i + 1);
            var value = source.Text[i..stop];
            var isQuoted = value[0] is '"' or '\'';
            if (!blanked.Contains(i) && value[0] is '!' or '%' or '@' or '`' or '>' or '|')
            {
                return Swallowed(source, i);
            }

            if (
                !blanked.Contains(i)
                && (
                    isQuoted
                        ? ClosingQuote(source, i) < stop - 1
                        : value.Any("[]{}?,".Contains) || value.Contains(": ", StringComparison.Ordinal)
                )
            )
            {
                return new SyntaxFault(
                    source.Locate(i, value.Length),
                    "inside brackets, YAML cannot tell where this value ends",
                    YamlHints.Quoted(value) + ", or add a missing comma",
                    i,
                    value.Length
                );
            }

            i = stop;
        }

        return null;
    }

    private static SyntaxFault? InLayout(SourceText source, int line)
    {
        var text = source.Line(line);
        var above = Enumerable.Range(1, line - 1).Reverse().Where(other => !IsBlank(source.Line(other))).ToList();
        if (IsBlank(text) || above.Count == 0)
        {
            return null;
        }

        var indent = Indent(text);
        var at = source.Locate(source.StartOf(line) + indent, text.TrimEnd().Length - indent);
        var previous = source.Line(above[0]);
        var isItem = text[indent] == '-';
        if (!isItem && KeyLength(text.AsSpan(indent)) == 0)
        {
            return indent > KeyColumn(previous)
                ? null
                : new SyntaxFault(
                    at,
                    "this line is not 'key: value'",
                    text.Contains(':')
                        ? "put a space after the colon"
                        : "add the colon, or indent the line if it goes on from the one above"
                );
        }

        var opensBlock = source.CharAt(source.StartOf(above[0]) + ValueColumn(previous)) is '\n' or '#' or '&' or '|' or '>';
        if (indent > KeyColumn(previous))
        {
            return opensBlock ? null
                : KeyLength(previous.AsSpan(KeyColumn(previous))) == 0 && previous.Contains(':')
                    ? new SyntaxFault(
                        source.Locate(source.StartOf(above[0]) + previous.IndexOf(':')),
                        "this line is not 'key: value'",
                        "put a space after the colon"
                    )
                : new SyntaxFault(
                    at,
                    $"this line is indented further than line {above[0]}, which already has its value",
                    "line the two up, or move that value to a line of its own"
                );
        }

        // The nearest line that starts no further right must be a sibling of this one.
        var outer = above.FirstOrDefault(other => Indent(source.Line(other)) <= indent);
        var sibling = outer == 0 ? "" : source.Line(outer);
        var fits =
            outer > 0 && (KeyColumn(sibling) == indent || (Indent(sibling) == indent && isItem) || (outer == above[0] && opensBlock));
        return fits
            ? null
            : new SyntaxFault(
                at,
                $"this line is indented by {indent}, which lines up with no key above it",
                $"indent it as far as the keys that it belongs with; those of line {above[0]} are indented by {KeyColumn(previous)}"
            );
    }
}
