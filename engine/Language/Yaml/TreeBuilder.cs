using MethodologyEngine.Model.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using ScalarEvent = YamlDotNet.Core.Events.Scalar;

namespace MethodologyEngine.Language.Yaml;

/// <summary>
/// Turns the parser's events into a tree. <paramref name="parsed"/> is the source with the values at <paramref name="blanked"/> blanked.
/// </summary>
internal sealed class TreeBuilder(SourceText source, string parsed, IReadOnlySet<int> blanked)
{
    // A long text counts as several values, so that aliases cannot multiply it without bound.
    private const int CharactersPerValue = 32;

    private readonly Parser parser = new(new PeekingScanner(new Scanner(new StringReader(parsed))));
    private readonly Dictionary<string, (YamlNode Node, int Values, int Height)> anchors = [];
    private readonly List<Problem> problems = [];
    private int values;
    private int deepest;

    public IEnumerable<Problem> Problems => problems;

    /// <summary>The end of the last event that was read.</summary>
    public int Reached { get; private set; }

    public YamlNode? Build()
    {
        YamlNode? root = null;
        Next();
        while (Next() is DocumentStart start)
        {
            var node = Read(Next(), 1);
            Next();
            if (node is YamlScalar { IsMissing: true })
            {
                continue;
            }

            if (root is not null)
            {
                Error(
                    source.Locate((int)start.Start.Index, 3),
                    "a second YAML document starts here",
                    "remove the '---', or put each document in a file of its own"
                );
                break;
            }

            root = node;
        }

        if (root is null)
        {
            Error(new Location(source.File, 1), "the file is empty", "write its keys as 'key: value', one to a line");
        }

        return root;
    }

    private ParsingEvent Next()
    {
        var next = parser.MoveNext() ? parser.Current! : new StreamEnd();
        Reached = Math.Max(Reached, (int)next.End.Index);
        return next;
    }

    private YamlNode Read(ParsingEvent first, int depth)
    {
        var start = (int)first.Start.Index;
        if (first is AnchorAlias alias)
        {
            return Expand(alias, depth);
        }

        if (first is not NodeEvent node)
        {
            throw new YamlException(first.Start, first.End, "");
        }

        if (!node.Tag.IsEmpty && node.Tag.Value is not ("tag:yaml.org,2002:str" or "tag:yaml.org,2002:map" or "tag:yaml.org,2002:seq"))
        {
            throw new SwallowedValueException(start);
        }

        if (!node.Anchor.IsEmpty && node.Anchor.Value.StartsWith('&'))
        {
            throw new SwallowedValueException(start);
        }

        var (valuesBefore, deepestBefore) = (values, deepest);
        deepest = 0;
        Count(1 + (((node as ScalarEvent)?.Value.Length ?? 0) / CharactersPerValue), depth, start);
        YamlNode result = node switch
        {
            ScalarEvent when blanked.Contains(start) => YamlScalar.Broken(source.Locate(start)),
            ScalarEvent scalar => ScalarPlaces.Locate(scalar, source),
            SequenceStart list => ReadList(list, depth),
            _ => ReadMap((MappingStart)node, depth),
        };
        if (!node.Anchor.IsEmpty)
        {
            anchors[node.Anchor.Value] = (result, values - valuesBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return result;
    }

    private YamlNode Expand(AnchorAlias alias, int depth)
    {
        var (name, start) = (alias.Value.Value, (int)alias.Start.Index);
        var at = source.Locate(start, name.Length + 1);
        if (!anchors.TryGetValue(name, out var anchor))
        {
            var hint =
                problems.Count < YamlLimits.Mistakes
                    ? Spelling.Hint(name, anchors.Keys, $"mark an earlier value with &{name}, or put this one in quotes")
                    : null;
            Error(at, $"no anchor called '{name}' stands above this line", hint);
            return YamlScalar.Broken(at);
        }

        Count(anchor.Values, depth + anchor.Height, start);
        return anchor.Node is YamlScalar ? anchor.Node : anchor.Node with { At = at };
    }

    private void Count(int more, int depth, int offset)
    {
        values += more;
        deepest = Math.Max(deepest, depth);
        if (depth > YamlLimits.Nesting)
        {
            throw new ProblemException(
                source.Locate(offset),
                $"this is nested more than {YamlLimits.Nesting} levels deep",
                "look for brackets that are never closed"
            );
        }

        if (values > YamlLimits.Values)
        {
            throw new ProblemException(
                source.Locate(offset),
                $"the file holds more than {YamlLimits.Values} values, with each *alias written out",
                "use fewer aliases inside aliases, and keep tables of data in a data folder"
            );
        }
    }

    private YamlList ReadList(SequenceStart start, int depth)
    {
        List<YamlNode> items = [];
        for (var next = Next(); next is not SequenceEnd; next = Next())
        {
            items.Add(Read(next, depth + 1));
        }

        var at = source.Locate((int)start.Start.Index);
        return new YamlList(start.Style == SequenceStyle.Flow ? FlowCommas.Rejoin(items, Error) : items, at);
    }

    private YamlMap ReadMap(MappingStart start, int depth)
    {
        List<YamlEntry> entries = [];
        Dictionary<string, YamlScalar> seen = [];
        List<YamlNode> merges = [];
        YamlScalar? previous = null;
        for (var next = Next(); next is not MappingEnd; next = Next())
        {
            var keyNode = Read(next, depth + 1);
            var hasColon = source.CharAt(source.SkipSpaces(Reached)) == ':';
            var value = Read(Next(), depth + 1);
            if (keyNode is not YamlScalar key)
            {
                Error(keyNode.At, "a key must be a plain name", YamlHints.Quote);
            }
            else if (
                start.Style == MappingStyle.Flow
                && !hasColon
                && previous is not null
                && value is YamlScalar { IsMissing: true }
                && !key.Text.Contains(':')
            )
            {
                if (entries[^1].Value is YamlScalar { IsBroken: false })
                {
                    Error(FlowCommas.Split(previous, key));
                    entries[^1] = entries[^1] with { Value = YamlScalar.Broken(previous.At) };
                }

                continue;
            }
            else if (key is { IsPlain: true, Text: "<<" })
            {
                merges.AddRange(value is YamlList list ? list.Items : [value]);
            }
            else if (!key.IsBroken && !seen.TryAdd(key.Text, key))
            {
                Error(
                    key.At,
                    $"'{key.Text}' is given twice, on lines {seen[key.Text].At.Line} and {key.At.Line}",
                    "keep one of them; if it starts a new item of a list, put '- ' before it"
                );
            }
            else if (!key.IsBroken)
            {
                entries.Add(new YamlEntry(key, value));
                previous = value is YamlScalar { IsPlain: true } plain ? plain : null;
                continue;
            }

            previous = null;
        }

        foreach (var merge in merges)
        {
            if (merge is YamlMap map)
            {
                entries.AddRange(map.Entries.Where(entry => seen.TryAdd(entry.Key.Text, entry.Key)));
            }
            else if (merge is not YamlScalar { IsBroken: true })
            {
                Error(merge.At, "'<<' takes the keys of another section", "write '<<: *name', where &name marks that section");
            }
        }

        return new YamlMap(entries, source.Locate((int)start.Start.Index));
    }

    private void Error(Location at, string message, string? hint) => Error(Problem.Error(at, message, hint));

    private void Error(Problem problem)
    {
        if (problems.Count < YamlLimits.Mistakes)
        {
            problems.Add(problem);
        }
    }
}
