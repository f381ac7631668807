using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine;

/// <summary>What differs between A and B, over the days that both cover. An index goes by B's id.</summary>
public sealed class DiffResults : AnalysisResults
{
    private readonly Difference difference;
    private readonly TimeSpan time;

    internal DiffResults(Difference difference, AnalysisOutput output, TimeSpan time)
        : base(output) => (this.difference, this.time) = (difference, time);

    /// <summary>Whether no result differs, and the first review under any coming rules could be calculated.</summary>
    public bool Passed => !Differs && !difference.LacksComingReview;

    /// <summary>The days after the prices on which reviews were compared, because the rules change by then.</summary>
    public IReadOnlyList<DateOnly> ProFormaDates => [.. difference.Results.ProForma.Select(review => review.Date).Distinct().Order()];

    /// <summary>A sentence for each change of rules that could not be compared.</summary>
    public IReadOnlyList<string> NotCompared => difference.NotCompared;

    /// <summary>The files of the saved run that <see cref="Methodology.Approve"/> wrote. Empty after any other comparison.</summary>
    public IReadOnlyList<string> Approved { get; internal set; } = [];

    /// <summary>Whether any result differs. Rules may differ and give the same results.</summary>
    public bool Differs => difference.Results.Differs;

    /// <summary>The first day that was compared.</summary>
    public DateOnly From => difference.Results.From;

    /// <summary>The last day that was compared.</summary>
    public DateOnly To => difference.Results.To;

    /// <summary>The indices, and series of shared indices, that B lacks.</summary>
    public IReadOnlyList<string> OnlyInA => difference.Results.OnlyInA;

    /// <summary>The indices, and series of shared indices, that A lacks.</summary>
    public IReadOnlyList<string> OnlyInB => difference.Results.OnlyInB;

    /// <summary>The rules that differ. Against a saved run, only the parameters.</summary>
    public IReadOnlyList<ChangedRule> Rules => field ??= [.. difference.Rules.Select(item => new ChangedRule(item))];

    /// <summary>The securities whose role at a review differs, by index and date.</summary>
    public IReadOnlyList<ChangedRole> Roles => field ??= [.. difference.Results.Roles.Select(item => new ChangedRole(item))];

    /// <summary>The changes between reviews that only one side makes, by index and date.</summary>
    public IReadOnlyList<OneSidedChange> Changes => field ??= [.. difference.Results.Changes.Select(item => new OneSidedChange(item))];

    /// <summary>The weights that differ by more than the tolerance, by index and date.</summary>
    public IReadOnlyList<ChangedWeight> Weights =>
        field ??= [.. difference.Results.Indices.SelectMany(index => index.Weights).Select(item => new ChangedWeight(item))];

    /// <summary>Every series that both sides have.</summary>
    public IReadOnlyList<ComparedSeries> Series =>
        field ??= [.. difference.Results.Indices.SelectMany(index => index.Series).Select(item => new ComparedSeries(item))];

    /// <summary>The rules that change a result when applied alone, the largest first, and any that could not be tried.</summary>
    public IReadOnlyList<RuleImpact> Causes =>
        field ??= [
            .. (difference.Causes ?? []).Where(cause => cause.HasEffect || cause.Failure is not null).Select(item => new RuleImpact(item)),
        ];

    /// <summary>The summary as Markdown, short enough for a comment on a pull request.</summary>
    public string ToMarkdown() => MarkdownComment.Render(Output.Summary());

    /// <summary>Writes a JUnit test case for each index, which fails if it differs. The file appears whole or not at all.</summary>
    /// <exception cref="MethodologyException">The name is that of a folder or a YAML file, or the file cannot be written.</exception>
    public void WriteJUnit(string file)
    {
        ArgumentNullException.ThrowIfNull(file);
        MethodologyException.Guard(() => JUnitFile.Save(DifferenceCases.Of(difference, time), file));
    }
}
