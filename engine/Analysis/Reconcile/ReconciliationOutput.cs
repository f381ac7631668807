using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Reconcile;

/// <summary>A reconciliation's manifest, JSON, tables and pages.</summary>
internal static class ReconciliationOutput
{
    private const int LaterDaysOnScreen = 10,
        LaterDaysInReport = 100;

    public static AnalysisOutput Of(Reconciliation found, LoadedMethodology methodology, Market market, RunSettings settings)
    {
        var warnings = found.Warnings.Concat(found.Run.Warnings).Concat(methodology.Warnings).Concat(market.Warnings).Distinct().ToList();

        var absentTables = AbsentTables.Of(new TraceReader(methodology.Plan, market, found.Run).ScreenedIndices, market);

        var manifest = Manifest.Start("reconcile", market.IsMadeUp);
        manifest["methodology"] = RunManifest.Describe(methodology);
        manifest["from"] = found.Run.From;
        manifest["to"] = found.Run.To;
        manifest["inputs"] = RunManifest.Inputs(market, methodology);
        manifest["options"] = RunManifest.Describe(settings, methodology.Settings);
        manifest["tolerance"] = found.Tolerance;
        manifest["reconciled"] = !found.IsOff;
        manifest["warnings"] = RunManifest.Warnings(warnings, market, methodology);

        var (departures, names) = (ReconciliationTables.Departures(found), ReconciliationTables.Names(found));
        var findings = new JsonMap
        {
            ["series"] = ReconciliationTables.Series(found),
            ["departures"] = departures,
            ["lists"] = ReconciliationTables.Lists(found),
            ["names"] = names,
            ["absent_tables"] = absentTables,
        };
        ResultTable[] tables = [ReconciliationTables.Gaps(found), departures, names];
        return new AnalysisOutput
        {
            Manifest = manifest,
            Findings = findings,
            Summary = () => Page(LaterDaysOnScreen),
            Report = () => WarningBlocks.AddTo(Page(LaterDaysInReport), [.. RunManifest.Portable(warnings, market, methodology)]),
            Tables = [.. tables.Select(table => table.Labelled(market.IsMadeUp))],
            Warnings = warnings,
            IsMadeUp = market.IsMadeUp,
        };

        Page Page(int laterDays) => ReconciliationPage.Of(found, methodology.Title(), market.IsMadeUp, absentTables, laterDays);
    }
}
