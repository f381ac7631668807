using MethodologyEngine.Import;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>Every mistake in some methodologies and a data folder, found in one pass.</summary>
/// <param name="Data">Null when no folder was given.</param>
internal sealed record Checkup(IReadOnlyList<CheckedMethodology> Methodologies, DataInspection? Data, ProblemList Problems)
{
    public static Checkup Of(IEnumerable<string> references, LoadOptions load, string? dataFolder, RunOptions options)
    {
        var problems = new ProblemList();
        List<CheckedMethodology> methodologies =
        [
            .. references.Distinct().Select(reference => new CheckedMethodology(reference, Methodology.TryLoad(reference, load, problems))),
        ];
        var inspection = dataFolder is null ? null : MarketReader.Inspect(dataFolder);
        problems.AddRange(inspection?.Problems ?? []);

        // Read again as a run would read it, since the methodology decides the types of the prices.
        var market = dataFolder is null || inspection?.Market is null ? null : MarketData.FromFolder(dataFolder);
        foreach (var one in methodologies)
        {
            one.Loaded?.Check(market, options, problems);
        }

        return new(methodologies, inspection, problems);
    }
}

/// <param name="Loaded">Null when it has errors.</param>
internal sealed record CheckedMethodology(string Reference, Methodology? Loaded);
