using MethodologyEngine.Language.Plans;

namespace MethodologyEngine;

/// <summary>How a methodology is loaded.</summary>
public sealed record LoadOptions
{
    /// <summary>Values that override its parameters, spelt as in YAML: <c>["min_free_float"] = "25%"</c>.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = new Dictionary<string, string>();

    /// <summary>Lets its own C# functions run, with the rights of this process. Without it, a file that has any is refused.</summary>
    public bool AllowScripts { get; init; }

    internal PlanSettings ToSettings() => new() { Parameters = Parameters, AllowScripts = AllowScripts };
}
