using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine;

/// <summary>What `explain`, `diff`, `sweep` or `reconcile` found, in each form that it is given in.</summary>
/// <param name="Manifest">What went in, as manifest.json says it.</param>
/// <param name="Findings">What came out, as JSON.</param>
/// <param name="Files">The output folder's files, but for the report and the manifest.</param>
internal sealed record Answer(
    JsonMap Manifest,
    JsonMap Findings,
    Func<Page> Page,
    Func<Page> Report,
    IReadOnlyList<OutputFile> Files,
    IReadOnlyList<Problem> Warnings
)
{
    /// <summary>The findings, after the manifest's keys.</summary>
    public JsonMap Json() => JsonMap.Of(Manifest.Concat(Findings));

    public IReadOnlyList<string> WriteTo(OutputFolder folder, bool withReport, CancellationToken cancellation) =>
        folder.Write(Manifest, withReport ? Files.Append(HtmlPage.Report(Report())) : Files, cancellation);

    /// <summary>A methodology's name, with these of its editions, or else all.</summary>
    public static string TitleOf(Methodology methodology, IReadOnlyList<MethodologyDefinition>? editions = null) =>
        methodology.Name
        + (
            (editions ?? methodology.Source.Editions).Select(edition => edition.Edition).OfType<string>().ToList() is { Count: > 0 } labels
                ? $" ({string.Join(", ", labels)})"
                : ""
        );
}
