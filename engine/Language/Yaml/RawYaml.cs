namespace MethodologyEngine.Language.Yaml;

/// <summary>Finds keys, values, quotes and brackets in text that the YAML parser could not read.</summary>
internal static class RawYaml
{
    // The bracket or quote that opens a value before the offset, and that nothing closes.
    public static int? Unclosed(SourceText source, int offset)
    {
        Stack<int> open = [];
        for (var line = 1; line <= source.LineCount && (open.Count > 0 || line <= source.LineOf(offset)); line++)
        {
            var start = source.StartOf(line) + (open.Count > 0 ? 0 : ValueColumn(source.Line(line)));
            if (
                open.Count == 0
                && source.CharAt(start) is '"' or '\''
                && ClosingQuote(source, start) is var close
                && (close >= source.Text.Length || source.CharAt(source.SkipSpaces(close + 1)) is not ('\n' or '#'))
            )
            {
                return start;
            }

            for (var (i, end) = (start, EndOfValue(source, start)); i < end && (open.Count > 0 || source.Text[i] is '[' or '{'); i++)
            {
                if (source.Text[i] is '[' or '{')
                {
                    open.Push(i);
                }
                else if (source.Text[i] is ']' or '}' && open.Pop() is var opener && source.Text[opener] == '[' != (source.Text[i] == ']'))
                {
                    return opener;
                }
            }
        }

        return open.Count > 0 ? open.Peek() : null;
    }

    public static bool IsBlank(string line) => line.AsSpan().TrimStart() is [] or ['#', ..];

    public static int Indent(string line) => line.Length - line.AsSpan().TrimStart(' ').Length;

    public static int KeyColumn(string line)
    {
        var column = Indent(line);
        while (line.AsSpan(column) is ['-'] or ['-', ' ', ..])
        {
            column = line.Length - line.AsSpan(column + 1).TrimStart(' ').Length;
        }

        return column;
    }

    public static int ValueColumn(string line)
    {
        var key = KeyColumn(line);
        return line.Length - line.AsSpan(key + KeyLength(line.AsSpan(key))).TrimStart(" \t").Length;
    }

    // The length of a leading "key:", or 0.
    public static int KeyLength(ReadOnlySpan<char> text)
    {
        var i = text is ['"' or '\'', ..] ? text[1..].IndexOf(text[0]) + 2 : 0;
        for (; i < text.Length && !"{}[](),!?=\"#".Contains(text[i]); i++)
        {
            if (text[i] == ':' && (i + 1 == text.Length || text[i + 1] is ' ' or '\t'))
            {
                return i + 1;
            }
        }

        return 0;
    }

    public static int ClosingQuote(SourceText source, int start)
    {
        var (quote, i) = (source.Text[start], start + 1);
        while (i < source.Text.Length && (source.Text[i] != quote || (quote == '\'' && source.CharAt(i + 1) == quote)))
        {
            i += source.Text[i] == (quote == '"' ? '\\' : quote) ? 2 : 1;
        }

        return i;
    }

    // The end of the line, less a comment.
    public static int EndOfValue(SourceText source, int start)
    {
        var rest = source.Text.AsSpan(start..source.EndOfLine(start));
        var from = rest is ['"' or '\'', ..] ? rest[1..].IndexOf(rest[0]) + 1 : 0;
        var comment = rest[from..].IndexOf(" #");
        return start + (comment < 0 ? rest : rest[..(from + comment)]).TrimEnd().Length;
    }

    // Where the writer meant a value to end: at a comma or closing bracket outside its own brackets and quotes.
    public static int EndInBrackets(SourceText source, int start)
    {
        var (depth, i, end) = (0, start, source.EndOfLine(start));
        for (
            ;
            i < end && !(depth == 0 && source.Text[i] is ',' or '}' or ']') && !(source.Text[i] == '#' && source.CharAt(i - 1) == ' ');
            i++
        )
        {
            depth +=
                source.Text[i] is '(' or '[' or '{' ? 1
                : source.Text[i] is ')' or ']' or '}' && depth > 0 ? -1
                : 0;
            i = source.Text[i] == '"' || (source.Text[i] == '\'' && i == start) ? ClosingQuote(source, i) : i;
        }

        return start + source.Text.AsSpan(start..Math.Min(i, end)).TrimEnd().Length;
    }
}
