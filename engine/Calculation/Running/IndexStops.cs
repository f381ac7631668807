using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The indices that a missing figure stops during a run. Each keeps the days before.</summary>
internal sealed class IndexStops(Plan plan, RunDates dates, IndexChoice choice)
{
    private readonly Dictionary<string, Stop> stops = [];

    /// <summary>The first day on which it has no level. For one that never stops, the largest number.</summary>
    public int DayOf(string id) => stops.Count == 0 ? int.MaxValue : stops.GetValueOrDefault(id)?.Day ?? int.MaxValue;

    /// <summary>Stops an index on the day that a run has reached, and with it all that need it.</summary>
    public void Add(string id, DataGap gap, Simulation reached) => Add(id, new Stop(reached.Today.Number, id, gap), reached);

    /// <summary>
    /// Adds them to a result. One that has nothing to show is skipped, which is an error when the settings name it,
    /// or nothing is left.
    /// </summary>
    /// <param name="mustReach">See <see cref="WantedDays.MustReach"/>.</param>
    public RunResult AddTo(RunResult result, Simulation simulation, int? mustReach)
    {
        var (calendar, end) = (simulation.Today.View.Calendar, simulation.Today.Period.End);
        var wanted = stops.Where(stop => stop.Value.Day <= end && choice.IsWanted(stop.Key) && !choice.IsSkipped(stop.Key));
        var (stopped, skipped) = (new List<StoppedIndex>(), new List<SkippedIndex>());
        var (warnings, errors) = (new List<Problem>(), new List<Problem>());
        foreach (
            var (id, (day, cause, gap)) in wanted
                .OrderBy(stop => stop.Value.Cause != stop.Key)
                .ThenBy(stop => stop.Key, StringComparer.Ordinal)
        )
        {
            var (date, at) = (calendar[day], gap.Rule?.At ?? DeclarationOf(cause).Definition.At);
            var reason = cause == id ? gap.Reason : $"it depends on {cause}: {gap.Reason}";
            var detail = cause == id ? gap.Description : $"it depends on {cause}, and {gap.Description}";
            if (mustReach is { } wantedDay ? day > wantedDay : HasLevels(id, result))
            {
                stopped.Add(new StoppedIndex(id, date, gap.Rule?.Clause, gap.Column, reason));
                warnings.Add(Problem.Warning(at, $"{id} stops on {date.Iso()}, and has no level from that day on: {detail}", gap.Hint));
            }
            else
            {
                skipped.Add(new SkippedIndex(id, gap.Rule?.Clause, gap.Column, reason));
                warnings.Add(Problem.Warning(at, $"{id} is skipped: {detail}", gap.Hint));
                errors.Add(Problem.Error(at, $"{id} cannot be calculated: {detail}", gap.Hint));
            }
        }

        var isNothingLeft =
            stopped.Count == 0
            && !choice.Series.HasOneWithoutIndex
            && !simulation.Indices.All.Exists(index => IsWantedAndWhole(index, simulation));
        if (errors.Count > 0 && (simulation.Settings.Indices.Count > 0 || isNothingLeft))
        {
            throw new ProblemException(errors);
        }

        return result with
        {
            Indices = [.. result.Indices.Where(index => !skipped.Exists(skip => skip.Index == index.Id.Declaration))],
            Skipped = [.. result.Skipped.Concat(skipped).OrderBy(skip => skip.Index, StringComparer.Ordinal)],
            Stopped = [.. stopped.OrderBy(stop => stop.Index, StringComparer.Ordinal)],
            Warnings = [.. result.LostIndexWarnings, .. warnings, .. result.Warnings.Skip(result.Skipped.Count)],
        };
    }

    private void Add(string id, Stop stop, Simulation reached)
    {
        if (DayOf(id) <= stop.Day)
        {
            return;
        }

        stops[id] = stop;
        foreach (var edition in plan.Editions.SkipWhile(edition => edition != dates.EditionOn(stop.Day)))
        {
            var day = Math.Max(stop.Day, dates.FirstDayOf(edition));
            var names = edition.Index(id) is null ? NamesInLaterEditions(id) : [id];
            foreach (var index in edition.Indices.Where(index => names.Exists(name => Needs(edition, index, name, reached))))
            {
                Add(index.Id, stop with { Day = day }, reached);
            }
        }
    }

    /// <summary>An index that runs ahead of its edition knows others by the names that they have there.</summary>
    private List<string> NamesInLaterEditions(string id) =>
        [
            id,
            .. plan
                .Editions.SelectMany(edition => edition.Indices)
                .Where(index => index.Definition.Continues?.Text == id)
                .Select(index => index.Id),
        ];

    private bool Needs(EditionPlan edition, IndexPlan index, string other, Simulation reached)
    {
        if (index.Definition.Continues?.Text == other || choice.Reads.By(edition, index).Contains(other))
        {
            return true;
        }

        // To start from another's level, it needs that level only once.
        var (today, lastDate) = (reached.Today, reached.Today.View.Calendar[reached.Today.Period.End]);
        var hasStarted = !index.IsFamily && reached.Indices.Find(index.Id)?.FirstListDay < today.Number;
        return index.Variants.Any(variant =>
            variant.Base.LevelOf == other && (!hasStarted || (variant.Base.Date >= today.Date && variant.Base.Date <= lastDate))
        );
    }

    // A renamed index has the days under its old id, unless it is there that it stopped.
    private bool HasLevels(string id, RunResult result) =>
        result.Levels.Any(series => series.Index.Declaration == id)
        || (
            DeclarationOf(id).Definition.Continues?.Text is { } earlier
            && earlier != id
            && !stops.ContainsKey(earlier)
            && result.Levels.Any(series => series.Index.Declaration == earlier)
        );

    private bool IsWantedAndWhole(IndexRun index, Simulation simulation) =>
        choice.IsWanted(index.Plan.Id)
        && DayOf(index.Plan.Id) > simulation.Today.Period.End
        && index.EndDay > simulation.Today.Period.FirstShown;

    private IndexPlan DeclarationOf(string id) => plan.Editions.Select(edition => edition.Index(id)).OfType<IndexPlan>().Last();

    /// <param name="Cause">The index that met the gap.</param>
    private sealed record Stop(int Day, string Cause, DataGap Gap);
}
