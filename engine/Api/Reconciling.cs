using MethodologyEngine.Analysis.Reconcile;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>The `reconcile` command's work.</summary>
internal static class Reconciling
{
    private const int LaterDaysOnScreen = 10,
        LaterDaysInReport = 100;

    public static (Answer Answer, bool IsOff) Reconcile(
        Methodology methodology,
        MarketData data,
        RunOptions options,
        double tolerance,
        TableFormat format,
        CancellationToken cancellation
    )
    {
        var market = data.For([methodology.Plan], cancellation);
        var found = new Reconciler(
            methodology.Plan,
            market,
            (options with { Report = false }).ToSettings(cancellation),
            tolerance
        ).Reconcile();
        var warnings = found
            .Warnings.Concat(found.Run.Warnings)
            .Concat(methodology.LoadWarnings)
            .Concat(market.Warnings)
            .Distinct()
            .ToList();

        var manifest = Manifest.Start("reconcile", market.IsMadeUp);
        manifest["methodology"] = RunManifest.Describe(methodology);
        manifest["from"] = found.Run.From;
        manifest["to"] = found.Run.To;
        manifest["inputs"] = RunManifest.Inputs(market, methodology);
        manifest["options"] = RunManifest.Describe(options, methodology.Options);
        manifest["tolerance"] = tolerance;
        manifest["reconciled"] = !found.IsOff;
        manifest["warnings"] = RunManifest.Warnings(warnings, market, methodology);

        var (departures, names) = (ReconciliationTables.Departures(found), ReconciliationTables.Names(found));
        var findings = new JsonMap
        {
            ["series"] = ReconciliationTables.Series(found),
            ["departures"] = departures,
            ["lists"] = ReconciliationTables.Lists(found),
            ["names"] = names,
        };
        OutputFile[] files =
        [
            .. new[] { ReconciliationTables.Gaps(found), departures, names }.Select(table =>
                OutputFile.Of(table.Labelled(market.IsMadeUp), format)
            ),
        ];
        return (new Answer(manifest, findings, () => Page(LaterDaysOnScreen), () => Page(LaterDaysInReport), files, warnings), found.IsOff);

        Page Page(int laterDays) => ReconciliationPage.Of(found, Answer.TitleOf(methodology), market.IsMadeUp, laterDays);
    }
}
