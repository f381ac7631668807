using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>What a run of the indices leaves for the series to read.</summary>
internal sealed record IndexResults(RunResult Result, GroupWeights Weights);

/// <summary>
/// The levels and weights of the methodology's indices, as a run gives them. For days before that run, an index is calculated
/// again from its first possible day, and scaled to meet the run's first level.
/// </summary>
/// <param name="run">Null when no series reads an index.</param>
/// <param name="runUpTo">Calculates an index from its first possible day to a date. Null when it cannot be.</param>
internal sealed class IndexHistory(Plan plan, IndexResults? run, Func<IndexId, DateOnly, IndexResults?> runUpTo)
{
    private readonly Dictionary<IndexId, IndexResults?> earlier = [];
    private readonly Dictionary<(LevelSource Source, bool IsEarlier), DatedValues?> levels = [];

    /// <summary>Null when the run has none.</summary>
    public DatedValues? Levels(LevelSource source) => LevelsOf(source, isEarlier: false);

    /// <summary>Where the run's first level comes from. Null when the run has none.</summary>
    public SeriesStart? StartOf(LevelSource source) =>
        run is null ? null : Lineage(run.Result, source.Id).FirstOrDefault(series => IsOf(series, source))?.Start;

    /// <summary>The latest up to a date, which may lie before the run. Null before the index's first.</summary>
    public DatedValue? Latest(LevelSource source, DateOnly date)
    {
        if (Levels(source) is not { } own)
        {
            return null;
        }

        if (own.Latest(date) is { } latest)
        {
            return latest;
        }

        var (first, before) = (own[0], LevelsOf(source, isEarlier: true));
        return before?.Latest(first.Date) is { } joint && joint.Date == first.Date && before.Latest(date) is { } old
            ? old with
            {
                Value = first.Value * (old.Value / joint.Value),
            }
            : null;
    }

    /// <summary>Null when the index has no close on that date.</summary>
    public ClosingGroups? Groups(WeightSource source, DateOnly date) =>
        run is not null && date < run.Result.FirstCalculated
            ? Earlier(source.Index)?.Weights.On(source, date)
            : run?.Weights.On(source, date);

    /// <summary>Whether the run has a level of the index before a date.</summary>
    public bool HasStarted(IndexId index, DateOnly date) => FirstDateOf(index) < date;

    /// <summary>Why the run skipped or stopped an index. Null if it did neither.</summary>
    public string? WhyLost(IndexId index) =>
        run?.Result.Skipped.FirstOrDefault(skip => skip.Index == index.Declaration)?.Reason
        ?? run?.Result.Stopped.FirstOrDefault(stop => stop.Index == index.Declaration)?.Reason;

    /// <summary>An index's series under each id that it has had.</summary>
    private IEnumerable<LevelSeries> Lineage(RunResult result, IndexId index)
    {
        // A run that starts after a renaming knows only the new id.
        var names = IndexChoice.UnderAllNames(plan, [index]);
        var lineage = result.Indices.FirstOrDefault(summary => names.Contains(summary.Id))?.Lineage;
        var ids = result.Indices.Where(summary => summary.Lineage == lineage).Select(summary => summary.Id).ToHashSet();
        return result.Levels.Where(series => ids.Contains(series.Index));
    }

    private static bool IsOf(LevelSeries series, LevelSource source) =>
        series.Variant == (source.Variant ?? Variant.Price) && series.Currency == source.Currency;

    private DateOnly? FirstDateOf(IndexId index) =>
        run is null ? null : Lineage(run.Result, index).Min(series => (DateOnly?)series.Dates[0]);

    private IndexResults? Earlier(IndexId index)
    {
        if (!earlier.TryGetValue(index, out var found))
        {
            earlier[index] = found = FirstDateOf(index) is { } first ? runUpTo(index, first) : null;
        }

        return found;
    }

    private DatedValues? LevelsOf(LevelSource source, bool isEarlier)
    {
        if (!levels.TryGetValue((source, isEarlier), out var found))
        {
            var rows =
                from series in (isEarlier ? Earlier(source.Id) : run) is { } results ? Lineage(results.Result, source.Id) : []
                where IsOf(series, source)
                from row in series.Dates.Zip(series.Exact, (date, level) => new DatedValue(date, level))
                select row;
            levels[(source, isEarlier)] = found = new DatedValues(rows) is { Count: > 0 } all ? all : null;
        }

        return found;
    }
}
