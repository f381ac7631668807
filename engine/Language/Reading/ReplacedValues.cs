using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Reading;

/// <summary>Remembers the parent's value of each parameter that a file overrides, which the merged tree no longer has.</summary>
internal sealed class ReplacedValues
{
    private readonly Dictionary<Location, Scalar> byOverride = [];

    public void Note(YamlMap parent, YamlMap child)
    {
        foreach (var (name, written) in (child["parameters"] as YamlMap)?.Entries ?? [])
        {
            if (ValueOf(written) is { } own && ValueOf((parent["parameters"] as YamlMap)?[name.Text]) is { } inherited)
            {
                byOverride[own.At] = new Scalar(inherited.Text, inherited.At);
            }
        }
    }

    public MethodologyDefinition NotedIn(MethodologyDefinition edition) =>
        byOverride.Count == 0 ? edition : edition with { Parameters = [.. edition.Parameters.Select(Noted)] };

    private static YamlScalar? ValueOf(YamlNode? parameter) => (parameter is YamlMap map ? map["value"] : parameter) as YamlScalar;

    private Named<ParameterDefinition> Noted(Named<ParameterDefinition> parameter) =>
        new(parameter.Key, parameter.Value with { Replaces = byOverride.GetValueOrDefault(parameter.Value.Value.At) });
}
