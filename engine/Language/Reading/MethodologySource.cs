using System.IO.Hashing;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Language.Reading;

/// <summary>One edition as it was read.</summary>
/// <param name="Tree">With its parents merged in.</param>
/// <param name="Lineage">The files that make it: its furthest parent first, and its own last.</param>
internal sealed record EditionSource(YamlFile File, YamlMap Tree, MethodologyDefinition Definition, IReadOnlyList<FileRead> Lineage)
{
    public string Path => File.Shown;

    public bool IsBuiltIn => File.IsBuiltIn;
}

internal sealed record FileRead(string Name, byte[] Bytes);

/// <summary>What a command's methodology argument stands for.</summary>
/// <param name="Sources">Oldest first.</param>
/// <param name="Files">Every file that was read, parents too.</param>
internal sealed record MethodologySource(string Reference, IReadOnlyList<EditionSource> Sources, IReadOnlyList<FileRead> Files)
{
    /// <summary>The files with their hashes, which a check does not wait for.</summary>
    public IReadOnlyList<InputFile> Inputs =>
        field ??= [.. Files.Select(file => new InputFile(file.Name, Convert.ToHexStringLower(XxHash128.Hash(file.Bytes))))];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<MethodologyDefinition> Editions => [.. Sources.Select(source => source.Definition)];
}
