namespace MethodologyEngine.Language.Yaml;

/// <summary>Set far above real use, so that a runaway file is refused in a moment.</summary>
internal static class YamlLimits
{
    public const int FileMegabytes = 4;
    public const int FileBytes = FileMegabytes * 1024 * 1024;
    public const int Nesting = 50;

    /// <summary>Keys and values, each alias counted as all that it stands for.</summary>
    public const int Values = 500_000;

    public const int ExtendsDepth = 10;

    /// <summary>After this many in one file, the rest are not listed.</summary>
    public const int Mistakes = 200;
}
