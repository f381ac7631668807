using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Studio.Server;

// The parts that several answers have. Page/src/routes.d.ts is generated from the records that the routes take and give.

internal sealed record Notice(bool IsError, string Message, string? Hint, Place? Place)
{
    public static Notice Of(Problem problem) => AsWorded(PageWording.Of(problem));

    private static Notice AsWorded(Problem problem) =>
        Place.Of(problem.At) is var place && (place is not null || problem.At is null)
            ? new(problem.Severity == Severity.Error, problem.Message, problem.Hint, place)
            : new(problem.Severity == Severity.Error, $"{problem.At}: {problem.Message}", problem.Hint, null);
}

/// <summary>A line of a methodology.</summary>
internal sealed record Place(string File, int Line, int Column)
{
    public static Place? Of(Location? at) =>
        at is { Line: > 0 } && YamlFile.IsYamlName(at.File) && !YamlFile.IsDatasetName(at.File) ? new(at.File, at.Line, at.Column) : null;
}

internal sealed record Rule(string Clause, string Name, Place? Place)
{
    public static Rule? Of(RuleLabel? label) => label is null ? null : new(label.Clause, label.Name, Place.Of(label.At));
}

internal sealed record Choice(string Id, string Label);

/// <param name="Saved">The saved file's figure, when that is another.</param>
internal sealed record Headline(string Label, string Value, string? Saved);

/// <param name="Days">Since 1970.</param>
/// <param name="Saved">The saved file's levels on those days, when they differ.</param>
internal sealed record Levels(int[] Days, double?[] Edited, double?[]? Saved, int Places);

/// <param name="SavedLeft">What the saved file leaves, when that is another number.</param>
internal sealed record FunnelStep(Rule Rule, int Out, int Left, int? SavedLeft);

/// <param name="Role">member, reserve or out.</param>
/// <param name="SavedRole">Its role under the saved file, when that is another.</param>
internal sealed record SecurityRow(
    string Symbol,
    string? Name,
    string Role,
    string? SavedRole,
    int? Rank,
    double? Weight,
    double? SavedWeight,
    string Reason,
    Rule? Rule
);

/// <summary>One index of a run, at one of its reviews.</summary>
internal sealed record IndexView
{
    public required string Methodology { get; init; }

    public required DateOnly From { get; init; }

    public required DateOnly To { get; init; }

    /// <summary>Of the data that it was calculated from.</summary>
    public string DataVersion { get; init; } = "";

    public required IReadOnlyList<Choice> Indices { get; init; }

    public string? Index { get; init; }

    public string Period { get; init; } = "";

    public IReadOnlyList<Headline> Headlines { get; init; } = [];

    public Levels? Levels { get; init; }

    /// <summary>The variant and currency of the levels and headlines. Null without levels.</summary>
    public SeriesChoice? Shown { get; init; }

    /// <summary>What may be the benchmark.</summary>
    public IReadOnlyList<Choice> Benchmarks { get; init; } = [];

    /// <summary>Null unless one was asked for. A notice says so when it cannot be had.</summary>
    public BenchmarkView? Benchmark { get; init; }

    /// <summary>Null for an index.</summary>
    public SeriesView? Series { get; init; }

    /// <summary>Latest first.</summary>
    public IReadOnlyList<Choice> Reviews { get; init; } = [];

    public DateOnly? Date { get; init; }

    /// <summary>Where the list comes from.</summary>
    public string Basis { get; init; } = "";

    public IReadOnlyList<FunnelStep> Funnel { get; init; } = [];

    /// <summary>Members by weight, then the others by rank.</summary>
    public IReadOnlyList<SecurityRow> Seats { get; init; } = [];

    /// <summary>How the whole run differs from the saved file's, in a sentence or two.</summary>
    public string Difference { get; init; } = "";

    public required IReadOnlyList<Notice> Notices { get; init; }
}
