using MethodologyEngine.Language.Yaml;

namespace MethodologyEngine;

/// <summary>Which scenarios to run, and how.</summary>
public sealed record TestOptions
{
    /// <summary>Only the scenarios whose name, file or edition holds this text.</summary>
    public string? Filter { get; init; }

    /// <summary>Lets the methodologies' own C# functions run, with the rights of this process.</summary>
    public bool AllowScripts { get; init; }

    /// <summary>Is told the share of the scenarios that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>An editor's unsaved texts, and the folders that it may read.</summary>
    internal ReadOptions Reading { get; init; } = new();
}
