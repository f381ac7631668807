using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>The `explain` command's work.</summary>
internal static class Explaining
{
    public static Answer Explain(
        Methodology methodology,
        MarketData data,
        RunOptions options,
        string? symbol,
        (DateOnly First, DateOnly Last)? when,
        CancellationToken cancellation
    )
    {
        var market = data.For([methodology.Plan], cancellation);
        var explanation = Explainer.Explain(
            methodology.Plan,
            market,
            options.ToSettings(cancellation) with
            {
                Attribution = false,
            },
            symbol,
            when
        );
        var warnings = methodology.LoadWarnings.Concat(market.Warnings).Concat(explanation.Run.Warnings).Distinct().ToList();

        var manifest = Manifest.Start("explain", market.IsMadeUp);
        manifest["methodology"] = RunManifest.Describe(methodology);
        manifest["inputs"] = RunManifest.Inputs(market, methodology);
        manifest["options"] = RunManifest.Describe(options, methodology.Options);
        manifest["warnings"] = RunManifest.Warnings(warnings, market, methodology);

        var findings = ExplanationJson.Of(explanation);
        findings["made_up"] = market.IsMadeUp;
        return new Answer(manifest, findings, Page, Page, [OutputFile.Json("explanation.json", findings)], warnings);

        Page Page() =>
            ExplanationPage.Of(
                explanation,
                Answer.TitleOf(methodology),
                market.IsMadeUp,
                isBrief: options.Indices.Count == 0 && explanation.Indices.Count > 1
            );
    }
}
