using MethodologyEngine.Calculation;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>Every mistake in some methodologies and a data folder, found in one pass.</summary>
/// <param name="Data">Null when no folder was given.</param>
internal sealed record Checkup(IReadOnlyList<CheckedMethodology> Methodologies, DataInspection? Data, ProblemList Problems)
{
    public static Checkup Of(IEnumerable<string> references, PlanSettings load, string? dataFolder, RunSettings settings)
    {
        var problems = new ProblemList();
        List<CheckedMethodology> methodologies =
        [
            .. references
                .Distinct()
                .Select(reference => new CheckedMethodology(reference, LoadedMethodology.TryLoad(reference, load, problems))),
        ];
        var inspection = dataFolder is null ? null : MarketReader.Inspect(dataFolder);
        problems.AddRange(Strictness.Apply(settings, inspection?.Problems ?? []));

        // Read again as a run would read it, since the methodology decides the types of the prices.
        var market = dataFolder is null || inspection?.Market is null ? null : MarketSource.FromFolder(dataFolder);
        foreach (var methodology in methodologies.Select(one => one.Loaded).OfType<LoadedMethodology>())
        {
            InputCheck.Run(methodology, market, settings, problems);
        }

        return new(methodologies, inspection, problems);
    }
}

/// <param name="Loaded">Null when it has errors.</param>
internal sealed record CheckedMethodology(string Reference, LoadedMethodology? Loaded);
