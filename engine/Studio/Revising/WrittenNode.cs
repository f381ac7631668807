using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MethodologyEngine.Studio.Revising;

/// <summary>Where a value stands in one file's text, before parents, defaults and aliases are worked in.</summary>
/// <param name="Children">The entries of a mapping, or the items of a list, which have no key.</param>
internal sealed record WrittenNode(int Start, int End, WrittenKind Kind, bool IsFlow, IReadOnlyList<WrittenChild> Children)
{
    /// <param name="text">Sound YAML.</param>
    public static WrittenNode Of(string text)
    {
        var parser = new Parser(new StringReader(text));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        return Read(parser, text);
    }

    private static WrittenNode Read(Parser parser, string text)
    {
        var first = parser.Consume<ParsingEvent>();
        var start = (int)first.Start.Index;
        if (first is not (MappingStart or SequenceStart))
        {
            // A block of text takes in the line ends after it.
            return new(
                start,
                start + text.AsSpan(start, (int)first.End.Index - start).TrimEnd().Length,
                WrittenKind.Value,
                IsFlow: false,
                []
            );
        }

        List<WrittenChild> children = [];
        while (parser.Current is not (MappingEnd or SequenceEnd))
        {
            var name = (parser.Current as Scalar)?.Value ?? "";
            var key = first is MappingStart ? Read(parser, text) : null;
            var value = Read(parser, text);
            children.Add(new(key is null ? null : name, (key ?? value).Start, key?.End ?? value.Start, value));
        }

        var isFlow = first is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow };
        var last = parser.Consume<ParsingEvent>();
        var end = isFlow ? (int)last.Start.Index + 1 : children[^1].Value.End;
        return new(start, end, first is MappingStart ? WrittenKind.Mapping : WrittenKind.List, isFlow, children);
    }
}

internal enum WrittenKind
{
    Value,
    Mapping,
    List,
}

/// <param name="Start">Of its key, or of an item's value.</param>
internal sealed record WrittenChild(string? Key, int Start, int KeyEnd, WrittenNode Value);
