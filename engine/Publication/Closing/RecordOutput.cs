using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Publication.Closing;

/// <summary>The manifest, JSON and files of the commands that work on a record.</summary>
internal static class RecordOutput
{
    /// <param name="days">Those that it publishes or restates. Null when there are none.</param>
    public static AnalysisOutput OfCall(
        string command,
        PublishRequest request,
        RunResult result,
        DateRange? days,
        Findings findings,
        IEnumerable<ResultTable> ownTables,
        IEnumerable<Problem> ownWarnings,
        Func<Page> summary
    )
    {
        List<Problem> warnings = [.. findings.Warnings, .. ownWarnings];
        ResultTable[] tables =
        [
            .. ownTables,
            PublishedTables.Corrections(findings.Corrections),
            .. EveningTables.WithRows(PublishedTables.WouldMove(findings.WouldMove)),
        ];
        var methodology = request.Methodology;
        var market = request.Data.For([methodology.Plan], request.Settings.Cancellation);
        var manifest = Manifest.Start(command, market.IsMadeUp);
        manifest["methodology"] = RunManifest.Describe(methodology);
        manifest["from"] = days?.From;
        manifest["to"] = days?.To;
        manifest["inputs"] = RunManifest.Inputs(market, methodology);
        manifest["options"] = RunManifest.Describe(request.Settings, methodology.Settings);
        RunManifest.AddBasis(manifest, methodology, result);
        manifest["warnings"] = RunManifest.Warnings(warnings, market, methodology);
        return Of(manifest, market.IsMadeUp, tables, warnings, summary);
    }

    public static AnalysisOutput Of(
        JsonMap manifest,
        bool isMadeUp,
        IEnumerable<ResultTable> tables,
        IReadOnlyList<Problem> warnings,
        Func<Page> summary
    )
    {
        List<ResultTable> labelled = [.. tables.Select(table => table.Labelled(isMadeUp))];
        return new AnalysisOutput
        {
            Manifest = manifest,
            Findings = JsonMap.Of(labelled.Select(table => KeyValuePair.Create(table.Name, table))),
            Summary = summary,
            Report = summary,
            Tables = labelled,
            Warnings = warnings,
            IsMadeUp = isMadeUp,
        };
    }
}
