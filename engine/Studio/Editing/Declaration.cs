using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Editing;

/// <summary>The part of a methodology that declares a name. Each is the key of that part.</summary>
internal enum NameKind
{
    Parameters,
    Fields,
    Lookups,
    Schedules,
    Measures,
    Peers,
    Functions,
    States,
    Universes,
    Factors,
    Indices,
    Series,
}

/// <summary>A name that an author has given.</summary>
/// <param name="Value">Its value, expression or type, as written.</param>
/// <param name="Note">Its `name`, `means` and `assumption`.</param>
internal sealed record Declaration(NameKind Kind, string Name, Location At, string? Value, string? Note)
{
    private static readonly string[] ValueKeys = ["value", "type", "day"],
        NoteKeys = ["name", "means", "assumption"];
    private static readonly Dictionary<string, NameKind> Kinds = Enum.GetValues<NameKind>()
        .ToDictionary(kind => LanguageDescription.SnakeCase(kind.ToString()));

    /// <summary>What a parameter stands for.</summary>
    public string? Means { get; init; }

    /// <summary>A parameter's later values.</summary>
    public IReadOnlyList<(string Date, string Value)> Later { get; init; } = [];

    /// <summary>Such as "2% from 2026-07-01". Null when it has one value.</summary>
    public string? LaterInWords =>
        Later.Count == 0
            ? null
            : string.Join("; ", Later.OrderBy(one => one.Date, StringComparer.Ordinal).Select(one => $"{one.Value} from {one.Date}"));

    /// <summary>Such as "measure".</summary>
    public string KindInWords =>
        Kind switch
        {
            NameKind.Indices => "index",
            NameKind.Series => "series",
            NameKind.Peers => "peer group",
            _ => LanguageDescription.SnakeCase(Kind.ToString())[..^1],
        };

    public string Summary => Value is null ? KindInWords : $"{KindInWords}: {Value}{(Later.Count == 0 ? "" : $"; {LaterInWords}")}";

    public static IReadOnlyList<Declaration> AllOf(Document document)
    {
        var inherited = Inherited(document).ToList();
        var own = Own(document)
            .Select(one =>
                inherited.Find(parent => parent.Kind == one.Kind && parent.Name == one.Name) is { } parent
                    ? one with
                    {
                        Value = one.Value ?? parent.Value,
                        Note = one.Note ?? parent.Note,
                        Means = one.Means ?? parent.Means,
                        Later = one.Value is null ? [.. one.Later.UnionBy(parent.Later, later => later.Date)] : one.Later,
                    }
                    : one
            );
        return [.. own.Concat(inherited).DistinctBy(one => (one.Kind, one.Name))];
    }

    private static IEnumerable<Declaration> Own(Document document)
    {
        var values = document
            .Spots.Where(spot => spot is { Kind: not SpotKind.Key, Path.Length: 2 or 3 })
            .ToLookup(spot => (spot.Path[0], spot.Path[1], spot.Path.ElementAtOrDefault(2) ?? ValueKeys[0]));
        var dated = document
            .Spots.Where(spot => spot is { Kind: not SpotKind.Key, Path: ["parameters", _, "from", _] })
            .ToLookup(spot => spot.Path[1]);
        foreach (var key in document.Spots)
        {
            if (key is { Kind: SpotKind.Key, Path: [var part] } && Kinds.TryGetValue(part, out var kind))
            {
                yield return Of(kind, key.Unquoted, document.Locate(key), inner =>
                    string.Join(' ', values[(part, key.Unquoted, inner)].Select(Plain))
                ) with
                {
                    Later = kind == NameKind.Parameters ? [.. dated[key.Unquoted].Select(spot => (spot.Path[3], Plain(spot)))] : [],
                };
            }
        }

        static string Plain(Spot value) => value.Text is ['"', .., '"'] or ['\'', .., '\''] ? value.Text[1..^1] : value.Text;
    }

    private static IEnumerable<Declaration> Inherited(Document document) =>
        from part in document.Parent?.Sources[^1].Tree.Entries ?? []
        where Kinds.ContainsKey(part.Key.Text)
        from entry in (part.Value as YamlMap)?.Entries ?? []
        select Of(Kinds[part.Key.Text], entry.Key.Text, entry.Key.At, inner => entry.Value is YamlMap map ? map.TextOf(inner)
            : inner == ValueKeys[0] ? (entry.Value as YamlScalar)?.Text
            : null) with
        {
            Later =
            [
                .. from later in ((entry.Value as YamlMap)?["from"] as YamlMap)?.Entries ?? []
                where later.Value is YamlScalar
                select (later.Key.Text, ((YamlScalar)later.Value).Text),
            ],
        };

    private static Declaration Of(NameKind kind, string name, Location at, Func<string, string?> textOf)
    {
        return new(kind, name, at, Joined(ValueKeys), Joined(NoteKeys)) { Means = Joined(["means"]) };

        string? Joined(string[] keys) =>
            string.Join('\n', keys.Select(textOf).Where(text => !string.IsNullOrEmpty(text))) is { Length: > 0 } text ? text : null;
    }
}
