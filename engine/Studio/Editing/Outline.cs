using System.Text.RegularExpressions;
using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Studio.Editing;

internal enum SpotKind
{
    Key,
    Value,

    /// <summary>With no key before it and no colon after it: a key that is being typed, or the item of a list.</summary>
    Bare,
}

/// <summary>A key, or one line of a value.</summary>
/// <param name="Path">The keys that lead to it. Lists add nothing, as any list may be written as its single item.</param>
/// <param name="Mapping">The same for the keys of one mapping.</param>
internal sealed record Spot(SpotKind Kind, string[] Path, int Start, string Text, int Mapping = -1)
{
    public int End => Start + Text.Length;

    public string Unquoted => Text.Trim('"', '\'');
}

/// <summary>Finds the keys and values of YAML that may be half typed. It goes by indentation and brackets, and never fails.</summary>
internal sealed partial class Outline
{
    private readonly string text;
    private readonly List<Spot> spots = [];
    private readonly List<Level> levels = [];

    // Lines indented further than this continue the value before them.
    private int continuesBeyond = int.MaxValue;

    private Outline(string text) => this.text = text;

    private string[] Path => [.. levels.Select(level => level.Key).OfType<string>()];

    private bool IsInBrackets => levels is [.., { Bracket: not null }];

    public static IReadOnlyList<Spot> Of(string text)
    {
        var outline = new Outline(text);
        for (var start = text.StartsWith('\uFEFF') ? 1 : 0; start < text.Length; )
        {
            var end = text.IndexOfAny(['\n', '\r'], start) is >= 0 and var found ? found : text.Length;
            outline.ReadLine(start, end);
            start = end + 1;
        }

        return outline.spots;
    }

    // A bare key never ends in a space, so each run of spaces is read once and the time is linear.
    [GeneratedRegex("""^(?<key>"[^"]*"|'[^']*'|[^\s"'#\[{][^#]*?(?<![ \t]))[ \t]*:(?=\s|$)""")]
    private static partial Regex BlockKey { get; }

    private void ReadLine(int start, int end)
    {
        var at = SkipSpaces(start, end);
        if (at == end || text[at] == '#' || text.AsSpan(start, end - start).TrimEnd() is "---")
        {
            return;
        }

        if (IsInBrackets && (at - start > (levels.FindLast(level => level.Bracket is null)?.Indent ?? -1) || text[at] is ']' or '}'))
        {
            ReadFlow(at, end);
            return;
        }

        levels.RemoveAll(level => level.Bracket is not null);
        if (at - start > continuesBeyond)
        {
            Add(SpotKind.Value, at, BeforeComment(at, end));
            return;
        }

        continuesBeyond = int.MaxValue;
        var isItem = false;
        while (at < end && text[at] == '-' && (at + 1 == end || text[at + 1] == ' '))
        {
            var dash = at - start;
            levels.RemoveAll(level => level.Indent > dash);
            (at, isItem) = (SkipSpaces(at + 1, end), true);
        }

        var indent = at - start;
        var mapping = (isItem ? null : levels.Find(level => level.Indent == indent))?.Mapping ?? at;
        levels.RemoveAll(level => level.Indent >= indent);
        if (BlockKey.Match(text, at, end - at) is { Success: true } key && levels.Count < YamlLimits.Nesting)
        {
            var name = Add(SpotKind.Key, at, at + key.Groups["key"].Length, mapping);
            levels.Add(new Level(indent, mapping, null) { Key = name.Unquoted });
            ReadValue(SpotKind.Value, at + key.Length, end, indent);
        }
        else
        {
            ReadValue(SpotKind.Bare, at, end, int.MaxValue, mapping);
            levels.Insert(
                levels.FindLastIndex(level => level.Bracket is null) + 1,
                new Level(IsInBrackets ? indent - 1 : indent, mapping, null)
            );
        }
    }

    private void ReadValue(SpotKind kind, int at, int end, int indent, int mapping = -1)
    {
        at = SkipAnchor(SkipSpaces(at, end), end);
        if (at == end || text[at] == '#')
        {
            return;
        }

        if (text[at] is '{' or '[')
        {
            ReadFlow(at, end);
            return;
        }

        continuesBeyond = indent;
        if (text[at] is not ('|' or '>'))
        {
            Add(kind, at, text[at] is '"' or '\'' ? AfterQuoted(at, end) : BeforeComment(at, end), mapping);
        }
    }

    private void ReadFlow(int at, int end)
    {
        while ((at = SkipAnchor(SkipSpaces(at, end), end)) < end && text[at] != '#')
        {
            if (text[at] is '{' or '[' && levels.Count < YamlLimits.Nesting)
            {
                levels.Add(new Level(int.MaxValue, at, text[at++]));
            }
            else if (!IsInBrackets)
            {
                return;
            }
            else if (text[at] is '}' or ']')
            {
                levels.RemoveAt(levels.Count - 1);
                at++;
            }
            else if (text[at] == ',')
            {
                levels[^1].Key = null;
                at++;
            }
            else
            {
                at = ReadFlowText(at, end);
            }
        }
    }

    private int ReadFlowText(int at, int end)
    {
        var (level, stop) = (levels[^1], text[at] is '"' or '\'' ? AfterQuoted(at, end) : at + 1);
        while (stop < end && text[stop] is not (',' or ']' or '}') && !IsComment(stop) && !(level.Key is null && IsColon(stop, end)))
        {
            stop++;
        }

        if (level.Key is null && stop < end && IsColon(stop, end))
        {
            level.Key = Add(SpotKind.Key, at, stop, level.Mapping).Unquoted;
            return stop + 1;
        }

        Add(level is { Key: null, Bracket: '{' } ? SpotKind.Bare : SpotKind.Value, at, stop, level.Mapping);
        return stop;
    }

    private Spot Add(SpotKind kind, int start, int end, int mapping = -1)
    {
        spots.Add(new Spot(kind, Path, start, text[start..end].TrimEnd(), mapping));
        return spots[^1];
    }

    private bool IsColon(int at, int end) => text[at] == ':' && (at + 1 == end || text[at + 1] is ' ' or ',' or '}');

    private bool IsComment(int at) => text[at] == '#' && text[at - 1] is ' ' or '\t';

    private int BeforeComment(int at, int end)
    {
        while (++at < end && !IsComment(at)) { }

        return at;
    }

    private int AfterQuoted(int start, int end)
    {
        for (var at = start + 1; at < end; at++)
        {
            var isEscape = text[start] == '"' ? text[at] == '\\' : text[at] == '\'' && at + 1 < end && text[at + 1] == '\'';
            if (isEscape)
            {
                at++;
            }
            else if (text[at] == text[start])
            {
                return at + 1;
            }
        }

        return end;
    }

    private int SkipAnchor(int at, int end) =>
        at + 1 < end && text[at] == '&' && char.IsLetter(text[at + 1])
            ? SkipSpaces(text.IndexOf(' ', at, end - at) is >= 0 and var space ? space : end, end)
            : at;

    private int SkipSpaces(int at, int end)
    {
        while (at < end && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at;
    }

    private sealed record Level(int Indent, int Mapping, char? Bracket)
    {
        public string? Key { get; set; }
    }
}
