using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Studio.Revising;

/// <summary>A stretch of a text, and what takes its place.</summary>
internal sealed record TextEdit(int From, int To, string Insert)
{
    public string ApplyTo(string text) => text[..From] + Insert + text[To..];
}

/// <summary>The small edits that set, add or delete one value of a YAML text. Comments and layout elsewhere stay.</summary>
internal sealed class TextPatch(string text)
{
    /// <summary>The new value takes one line.</summary>
    public static TextEdit Set(WrittenChild child, YamlNode value) =>
        new(child.KeyEnd, child.Value.End, (child.Key is null ? "" : ": ") + TreeText.InOneLine(value));

    /// <summary>After the last entry or item.</summary>
    /// <param name="addition">A mapping for a mapping, and a list for a list.</param>
    public TextEdit Add(WrittenNode to, YamlNode addition)
    {
        if (to.IsFlow)
        {
            var (at, comma) = to.Children is [.., var last] ? (last.Value.End, ", ") : (to.End - 1, "");
            return new(at, at, comma + TreeText.InOneLine(addition)[1..^1]);
        }

        var start = to.Kind == WrittenKind.List ? DashOf(to.Children[0]) : to.Children[0].Start;
        var newLine = "\n" + new string(' ', start - StartOfLine(start));
        var end = EndOfLine(to.End);
        return new(
            end,
            end,
            (newLine.Length == 1 && to.Kind == WrittenKind.Mapping ? "\n" : "")
                + newLine
                + TreeText.InLines(addition).Replace("\n", newLine, StringComparison.Ordinal)
        );
    }

    /// <param name="from">It must have another child too.</param>
    public TextEdit Delete(WrittenNode from, WrittenChild child)
    {
        var position = from.Children.ToList().IndexOf(child);
        if (from.IsFlow)
        {
            return position > 0
                ? new(from.Children[position - 1].Value.End, child.Value.End, "")
                : new(child.Start, from.Children[1].Start, "");
        }

        // The first key of a list's item shares its line with the dash.
        var start = from.Kind == WrittenKind.List ? DashOf(child) : child.Start;
        return text.AsSpan()[StartOfLine(start)..start].IsWhiteSpace()
            ? new(StartOfLine(start), Math.Min(EndOfLine(child.Value.End) + 1, text.Length), "")
            : new(start, from.Children[position + 1].Start, "");
    }

    private int DashOf(WrittenChild item) => text.LastIndexOf('-', item.Start - 1);

    private int StartOfLine(int offset) => offset == 0 ? 0 : text.LastIndexOf('\n', offset - 1) + 1;

    private int EndOfLine(int offset) => text.IndexOf('\n', offset) is >= 0 and var end ? end : text.Length;
}
