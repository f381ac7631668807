using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>An explanation's manifest, JSON and page.</summary>
internal static class ExplanationOutput
{
    public static AnalysisOutput Of(Explanation explanation, LoadedMethodology methodology, Market market, RunSettings settings)
    {
        var warnings = methodology
            .Warnings.Concat(market.Warnings)
            .Concat(explanation.Run.Warnings)
            .Concat(CutBack.Warnings(market, settings))
            .Distinct()
            .ToList();
        var manifest = Manifest.Start("explain", market.IsMadeUp);
        manifest["methodology"] = RunManifest.Describe(methodology);
        manifest["inputs"] = RunManifest.Inputs(market, methodology);
        manifest["options"] = RunManifest.Describe(settings, methodology.Settings);
        manifest["warnings"] = RunManifest.Warnings(warnings, market, methodology);

        var findings = ExplanationJson.Of(explanation);
        findings["made_up"] = market.IsMadeUp;
        var isBrief = settings.Indices.Count == 0 && explanation.Indices.Count > 1;
        return new AnalysisOutput
        {
            Manifest = manifest,
            Findings = findings,
            Summary = Page,
            Report = () => WarningBlocks.AddTo(Page(), [.. RunManifest.Portable(warnings, market, methodology)]),
            JsonFiles = [("explanation.json", findings)],
            Warnings = warnings,
            IsMadeUp = market.IsMadeUp,
        };

        Page Page() => ExplanationPage.Of(explanation, methodology.Title(), market.IsMadeUp, isBrief);
    }
}
