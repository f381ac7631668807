using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>What a reader must know before trusting an answer.</summary>
internal static class Caveats
{
    public static IEnumerable<string> Of(RunResult run) => Of(run.StandIns, [.. run.Skipped.Select(skipped => skipped.Index)], run.Stopped);

    public static IEnumerable<string> Of(
        IReadOnlyList<StandIn> standIns,
        IReadOnlyList<string> skipped,
        IReadOnlyList<StoppedIndex> stopped
    )
    {
        if (standIns.Count > 0)
        {
            yield return "Standing in for missing data: "
                + $"{string.Join(", ", standIns.Select(standIn => $"{standIn.Field} = {standIn.Value}"))}.";
        }

        if (skipped.Count > 0)
        {
            yield return $"Could not be calculated: {string.Join(", ", skipped)}.";
        }

        if (stopped.Count > 0)
        {
            var stops = stopped.Select(stop => $"{stop.Index} on {stop.Date.Iso()}").Distinct();
            yield return $"Stopped for lack of a figure: {string.Join(", ", stops)}.";
        }
    }
}
