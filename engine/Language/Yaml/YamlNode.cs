using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Yaml;

/// <summary>A part of a YAML file, with its place. Aliases and `&lt;&lt;` merges are already resolved.</summary>
internal abstract record YamlNode(Location At);

/// <summary>A value exactly as written: 5.10, NO and 0050 are all text here.</summary>
internal sealed record YamlScalar(string Text, Location At) : YamlNode(At)
{
    /// <summary>Written without quotes, `|` or `&gt;`.</summary>
    public bool IsPlain { get; init; } = true;

    /// <summary>Its mistake has been reported, and its text is empty.</summary>
    public bool IsBroken { get; init; }

    /// <summary>The comment that follows a plain value on its line, from the #.</summary>
    public string? Comment { get; init; }

    /// <summary>See <see cref="Formula.Pieces"/>.</summary>
    public IReadOnlyList<(int Offset, Location At)> Pieces { get; init; } = [];

    /// <summary>Nothing was written after the key or dash.</summary>
    public bool IsMissing => IsPlain && !IsBroken && Text.Length == 0;

    /// <summary>`~`, which means "not set".</summary>
    public bool IsTilde => IsPlain && Text == "~";

    public static YamlScalar Broken(Location at) => new("", at) { IsBroken = true };
}

internal sealed record YamlList(IReadOnlyList<YamlNode> Items, Location At) : YamlNode(At);

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value)
{
    /// <summary>It came into an index from `defaults`.</summary>
    public bool IsDefault { get; init; }

    /// <summary>It is a `~` by which an index goes without a default.</summary>
    public bool DeclinesDefault { get; init; }
}

internal sealed record YamlMap(IReadOnlyList<YamlEntry> Entries, Location At) : YamlNode(At)
{
    public YamlNode? this[string key] => Entry(key)?.Value;

    public YamlEntry? Entry(string key) => Entries.FirstOrDefault(entry => entry.Key.Text == key);

    public string? TextOf(string key) => (this[key] as YamlScalar)?.Text;
}
