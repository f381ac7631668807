using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>A sweep's manifest, JSON, table and pages.</summary>
internal static class SweepOutput
{
    private const int MostNotes = 200;

    /// <exception cref="ProblemException">Every variant of a whole sweep failed.</exception>
    public static AnalysisOutput Of(Sweep sweep, IReadOnlyList<Problem> warnings)
    {
        if (sweep.Shard is null && sweep.Failures.Count == sweep.Lines.Count)
        {
            throw new ProblemException([
                .. sweep
                    .Failures.DistinctBy(line => line.Row.Error)
                    .Take(3)
                    .Select(line =>
                        Problem.Error(null, $"every variant failed; with {sweep.Grid.Describe(line.Outcome.Number)}: {line.Row.Error}")
                    ),
            ]);
        }

        var manifest = JsonMap.Of(sweep.Heading);
        manifest["shard"] = sweep.Shard?.ToString();
        manifest["variants"] = sweep.Outcomes.Count;
        manifest["variant_warnings"] = sweep.Notes.Take(MostNotes).Select(note => note.Message);
        var (table, page) = (sweep.Table(), new SweepPage(sweep));
        return new AnalysisOutput
        {
            Manifest = manifest,
            Findings = new JsonMap { ["sweep"] = table },
            Summary = page.Brief,
            Report = page.Report,
            Tables = [table],
            JsonFiles = sweep.Shard is null ? [] : [(ShardFile.Name, ShardFile.Of(sweep))],
            Warnings = [.. sweep.Notes.Take(MostNotes), .. warnings],
            IsMadeUp = sweep.About.IsMadeUp,
        };
    }
}
