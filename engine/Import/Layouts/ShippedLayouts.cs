using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layouts;

/// <summary>The layout files of this folder, which the program carries inside itself.</summary>
internal static class ShippedLayouts
{
    private const string Folder = "layouts/";

    private static readonly SortedDictionary<string, Lazy<DatasetDefinition>> ByName = new(
        typeof(ShippedLayouts)
            .Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
            .Select(resource => Path.GetFileNameWithoutExtension(resource))
            .ToDictionary(name => name, name => new Lazy<DatasetDefinition>(() => Read(name))),
        StringComparer.OrdinalIgnoreCase
    );

    public static IEnumerable<string> Names => ByName.Keys;

    public static DatasetDefinition? Find(string name) => ByName.GetValueOrDefault(name)?.Value;

    /// <exception cref="ProblemException">There is no such layout.</exception>
    public static byte[] Bytes(string name)
    {
        using var stream = typeof(ShippedLayouts).Assembly.GetManifestResourceStream($"{Folder}{name.ToLowerInvariant()}.yaml")
            ?? throw new ProblemException(null, $"there is no layout '{name}'", Spelling.Hint(name, Names));
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static DatasetDefinition Read(string name) =>
        DatasetDefinition.Parse(Bytes(name), $"{BuiltIns.Prefix}{Folder}{name}.yaml", new ProblemList());
}
