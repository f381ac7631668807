using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;

namespace MethodologyEngine;

/// <summary>Why a security stands where it does on a day; or, without one, what each review did.</summary>
public sealed class ExplainResults : AnalysisResults
{
    private readonly Explanation explanation;

    internal ExplainResults(Explanation explanation, AnalysisOutput output)
        : base(output) => this.explanation = explanation;

    /// <summary>The day that is explained.</summary>
    public DateOnly Date => explanation.Date;

    /// <summary>Whether that day lies after the last price.</summary>
    public bool IsProForma => explanation.IsProForma;

    /// <summary>The security's symbol on that day. Null when none was asked about.</summary>
    public string? Symbol => explanation.Security?.Symbol;

    /// <summary>One for each index that was asked about.</summary>
    public IReadOnlyList<ExplainedIndex> Indices => field ??= [.. explanation.Indices.Select(item => new ExplainedIndex(item))];

    internal Explanation Explanation => explanation;
}
