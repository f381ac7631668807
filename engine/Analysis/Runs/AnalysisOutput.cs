using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>What an explanation, a comparison, a sweep or a reconciliation found, in each form that it is given in.</summary>
internal sealed record AnalysisOutput
{
    /// <summary>What went in, as manifest.json says it.</summary>
    public required JsonMap Manifest { get; init; }

    /// <summary>What came out, as JSON.</summary>
    public required JsonMap Findings { get; init; }

    /// <summary>The short form, for a terminal.</summary>
    public required Func<Page> Summary { get; init; }

    public required Func<Page> Report { get; init; }

    /// <summary>Each is a file of the output folder, in the format that the user chose.</summary>
    public IReadOnlyList<ResultTable> Tables { get; init; } = [];

    /// <summary>The files that are JSON in any format.</summary>
    public IReadOnlyList<(string Name, JsonMap Content)> JsonFiles { get; init; } = [];

    /// <summary>The pages that are written beside the report, by the names of their files.</summary>
    public IReadOnlyList<(string Name, Page Page)> Pages { get; init; } = [];

    public required IReadOnlyList<Problem> Warnings { get; init; }

    public required bool IsMadeUp { get; init; }
}
