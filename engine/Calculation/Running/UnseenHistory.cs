using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Warns of the indices whose results may depend on days that the data has, and that the run starts too late to see.</summary>
internal static class UnseenHistory
{
    private const int MostReasons = 3;

    /// <param name="isWanted">As the run's own <see cref="IndexChoice"/> was given it.</param>
    public static void Warn(Simulation simulation, WantedDays wanted, Func<IndexPlan, bool>? isWanted)
    {
        var (settings, view) = (simulation.Settings, simulation.Today.View);
        if (!settings.WarnsOfEarlierHistory || settings.WarmUp || wanted.Start is null)
        {
            return;
        }

        var choice = new IndexChoice(simulation.Plan, settings, isWanted);
        var warmedUp = new RunStart(simulation.Plan, view, settings with { WarmUp = true }, simulation.Dates, choice, wanted).Settle();
        if (warmedUp.Start >= simulation.Today.Period.Start)
        {
            return;
        }

        var memories = new MissedMemories(simulation, warmedUp);
        var doubts = (
            from index in simulation.Indices.All
            let own = memories.Of(index).ToList()
            where own.Count > 0 && Affected(simulation, [index]).Count > 0
            select (Index: index, Missed: own)
        ).ToList();
        if (doubts.Count == 0)
        {
            return;
        }

        // One remedy serves them all, so they share one warning.
        var missed = doubts.SelectMany(doubt => doubt.Missed).DistinctBy(memory => memory.Reason).ToList();
        var reasons = string.Join("; ", missed.Take(MostReasons).Select(memory => memory.Reason));
        var more = missed.Count > MostReasons ? $"; and {missed.Count - MostReasons} more like these" : "";
        var ids = Affected(simulation, doubts.ConvertAll(doubt => doubt.Index));
        simulation.Log.Warnings.AboutRules.Add(
            missed[0].At,
            $"{string.Join(", ", ids)} may depend on days before the run: {reasons}{more}",
            $"add --warm-up, to calculate from {view.Calendar[warmedUp.Start].Iso()}"
        );
    }

    /// <summary>Those of some indices, and of all that read them, that are written.</summary>
    private static List<string> Affected(Simulation simulation, List<IndexRun> doubtful)
    {
        var ids = doubtful.SelectMany(index => index.Eras).Select(era => era.Plan.Id).ToHashSet();
        var readers = simulation.Indices.All.Where(index =>
            index.Eras.Exists(era => ids.Any(id => simulation.Choice.Reads.Reaches(era.Edition, era.Plan, id)))
        );
        return
        [
            .. doubtful
                .Union(readers)
                .Where(index => index.EndDay > simulation.Today.Period.Start)
                .Select(index => index.Plan.Id)
                .Where(simulation.Choice.IsWanted)
                .Distinct(),
        ];
    }
}
