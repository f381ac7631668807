using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>One edition as it was read.</summary>
/// <param name="Tree">With its parents merged in. <see cref="MethodologyReader.FromTree"/> reads a changed copy.</param>
internal sealed record EditionSource(YamlFile File, YamlMap Tree, MethodologyDefinition Definition)
{
    public string Path => File.Shown;

    public bool IsBuiltIn => File.IsBuiltIn;
}

/// <summary>What a command's methodology argument stands for.</summary>
/// <param name="Sources">Oldest first.</param>
/// <param name="Inputs">Every file that was read, parents too.</param>
internal sealed record MethodologySource(string Reference, IReadOnlyList<EditionSource> Sources, IReadOnlyList<InputFile> Inputs)
{
    /// <summary>Oldest first.</summary>
    public IReadOnlyList<MethodologyDefinition> Editions => [.. Sources.Select(source => source.Definition)];

    public bool IsBuiltIn => Sources.All(source => source.IsBuiltIn);
}
