using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine.Language.Reading;

/// <summary>The files of the methodologies folder, which the program carries inside itself.</summary>
internal static class BuiltIns
{
    /// <summary>What a built-in file's path starts with in messages and manifests.</summary>
    public const string Prefix = "built-in:";

    private const string Folder = "methodologies/";

    private static readonly Dictionary<string, string> Resources = typeof(BuiltIns)
        .Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToDictionary(name => name[Folder.Length..].Replace('\\', '/'));

    /// <summary>Every file, scenarios too, by its path under the methodologies folder.</summary>
    public static IEnumerable<string> Paths { get; } = Sorted([.. Resources.Keys]);

    /// <summary>What a command takes: each series, and each file without its extension.</summary>
    public static IEnumerable<string> Names =>
        Paths
            .Where(YamlFile.IsEditionName)
            .SelectMany(path => new[] { FolderOf(path), path[..path.LastIndexOf('.')] })
            .Where(name => name is not ("" or "examples"))
            .Distinct();

    /// <summary>The files that a name stands for: one edition, or those of a series. Empty when it is unknown.</summary>
    public static List<YamlFile> Editions(string name)
    {
        name = name.Replace('\\', '/').TrimEnd('/');
        name = name.StartsWith(Prefix, StringComparison.Ordinal) ? name[Prefix.Length..] : name;
        return
        [
            .. Paths
                .Where(path =>
                    YamlFile.IsEditionName(path)
                    && new[] { path, path[..path.LastIndexOf('.')], FolderOf(path) }.Contains(name, StringComparer.OrdinalIgnoreCase)
                )
                .Select(path => new YamlFile(path, IsBuiltIn: true)),
        ];
    }

    public static bool Has(string path) => Resources.ContainsKey(path);

    public static string FolderOf(string path) => path[..Math.Max(path.LastIndexOf('/'), 0)];

    public static byte[]? Read(string path)
    {
        if (!Resources.TryGetValue(path, out var resource))
        {
            return null;
        }

        using var stream = typeof(BuiltIns).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    // Order would have vector code compiled at start-up.
    private static string[] Sorted(string[] paths)
    {
        Array.Sort(paths, string.CompareOrdinal);
        return paths;
    }
}
