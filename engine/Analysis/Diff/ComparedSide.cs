using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>One side's results within a period, arranged by index key.</summary>
internal sealed class ComparedSide
{
    private readonly RunResult result;
    private readonly IndexKeys keys;
    private readonly IReadOnlySet<ProFormaReview> proForma;
    private readonly ILookup<IndexId, ReviewRow> reviews;
    private readonly ILookup<IndexId, ChangeRow> changes;
    private readonly ILookup<IndexId, ReviewTrace> traces;
    private readonly ILookup<IndexId, WeightRow> weights;
    private readonly ILookup<IndexId, LevelSeries> levels;

    public ComparedSide(RunResult result, IndexKeys keys, DateOnly from, DateOnly to, IReadOnlySet<ProFormaReview> proForma)
    {
        (this.result, this.keys, From, To, this.proForma) = (result, keys, from, to, proForma);
        var lastReview = proForma.Select(review => review.Date).Append(to).Max();
        reviews = result.Reviews.Where(row => row.Date <= lastReview).ToLookup(row => keys.KeyOf(row.Index));
        changes = result.Changes.Where(row => row.Date <= to).ToLookup(row => keys.KeyOf(row.Index));
        traces = result.Traces.Where(trace => trace.Date <= lastReview).ToLookup(trace => keys.KeyOf(trace.Index));
        weights = result.Weights.Where(row => Covers(row.Date)).ToLookup(row => keys.KeyOf(row.Index));
        levels = result
            .Levels.Where(series => series.Dates.Any(Covers))
            .OrderBy(series => series.Dates[0])
            .ToLookup(series => keys.KeyOf(series.Index));
        var ids = reviews
            .SelectMany(rows => rows)
            .Where(row => Covers(row.Date) || IsProForma(keys.KeyOf(row.Index), row.Date))
            .Select(row => row.Index)
            .Concat(levels.SelectMany(all => all).Select(series => series.Index));
        Ids = ids.GroupBy(keys.KeyOf).ToDictionary(same => same.Key, same => same.Last());
    }

    public DateOnly From { get; }

    public DateOnly To { get; }

    /// <summary>By key, the latest id of each index that has results in the period.</summary>
    public Dictionary<IndexId, IndexId> Ids { get; }

    public IEnumerable<DateOnly> ReviewDates(IndexId key) =>
        reviews[key]
            .Select(row => row.Date)
            .Concat(traces[key].Select(trace => trace.Date))
            .Where(date => Covers(date) || IsProForma(key, date))
            .Distinct();

    public bool IsProForma(IndexId key, DateOnly date) => proForma.Contains(new(key.Declaration, date));

    public IEnumerable<ChangeRow> Changes(IndexId key) => changes[key].Where(row => Covers(row.Date));

    /// <summary>
    /// Its list from a day's opening: that day's review, or else the last one with the changes since. Null when that is not known.
    /// </summary>
    public (IndexId Id, Dictionary<string, Role> Roles)? ListOn(IndexId key, DateOnly date, Market? market)
    {
        if (result.Stopped.Any(stop => stop.Date <= date && keys.KeyOf(new IndexId(stop.Index)).Covers(key)))
        {
            return null;
        }

        var trace = traces[key].Where(trace => trace.Date <= date).MaxBy(trace => trace.Date);
        var listed = trace?.Date ?? reviews[key].Where(row => row.Date <= date).Select(row => (DateOnly?)row.Date).Max();
        if (listed != date && date <= To && levels.Contains(key) && !levels[key].Any(series => Array.BinarySearch(series.Dates, date) >= 0))
        {
            // An index has no level while it is empty.
            return (Ids[key], []);
        }

        if (listed is not { } since)
        {
            return null;
        }

        var rows = reviews[key].Where(row => row.Date == since).ToList();
        var roles = new Dictionary<string, Role>();
        rows.ForEach(row => roles[Today(row.Symbol, since)] = row.IsReserve ? Role.Reserve : Role.Member);

        // The review before a run's first day has no rows.
        foreach (var verdict in since < result.From && market is not null ? trace?.Verdicts ?? [] : [])
        {
            roles[market!.Securities[verdict.Security].SymbolOn(date)] = verdict.Role;
        }

        foreach (var change in changes[key].Where(change => change.Date > since && change.Date <= date))
        {
            roles[Today(change.Symbol, change.Date)] = change.IsAddition ? Role.Member : Role.Out;
        }

        if (result.Reserves.LastOrDefault(list => list.Date > since && list.Date <= date && keys.KeyOf(list.Index) == key) is { } waiting)
        {
            roles = roles.Where(role => role.Value == Role.Member).ToDictionary();
            waiting.Symbols.ToList().ForEach(symbol => roles[Today(symbol, waiting.Date)] = Role.Reserve);
        }

        return (trace?.Index ?? rows[0].Index, roles);

        string Today(string symbol, DateOnly then) =>
            then == date
                ? symbol
                : market
                    ?.Securities.FirstOrDefault(security => security.SymbolOn(then) == symbol && !(security.Listed > then))
                    ?.SymbolOn(date)
                    ?? symbol;
    }

    /// <summary>The weights of each day that has some: those at the close, or for a review alone or pro forma, the review's.</summary>
    public Dictionary<DateOnly, Dictionary<string, double>> Weights(IndexId key) =>
        reviews[key]
            .Where(row => row.Weight is not null && (result.Levels.Count == 0 || IsProForma(key, row.Date)))
            .Select(row => (row.Date, row.Symbol, Weight: row.Weight!.Value))
            .Concat(result.Levels.Count == 0 ? [] : weights[key].Select(row => (row.Date, row.Symbol, row.Weight)))
            .GroupBy(row => row.Date)
            .ToDictionary(day => day.Key, day => day.DistinctBy(row => row.Symbol).ToDictionary(row => row.Symbol, row => row.Weight));

    /// <summary>The members that a review on this day chose, with their weights. Empty without one.</summary>
    public Dictionary<string, double> ReviewWeights(IndexId key, DateOnly date) =>
        reviews[key]
            .Where(row => row.Date == date && !row.IsReserve)
            .DistinctBy(row => row.Symbol)
            .ToDictionary(row => row.Symbol, row => row.Weight ?? double.NaN);

    /// <summary>Null when they are not known.</summary>
    public HashSet<string>? MembersOn(IndexId key, DateOnly date, Market? market)
    {
        if (!Ids.ContainsKey(key))
        {
            return null;
        }

        return ListOn(key, date, market) is { } list
            ? [.. list.Roles.Where(role => role.Value == Role.Member).Select(role => role.Key)]
            : MembersAtClose(key, date);
    }

    /// <summary>Null unless the day has weights.</summary>
    public HashSet<string>? MembersAtClose(IndexId key, DateOnly date) =>
        weights[key].Where(row => row.Date == date).Select(row => row.Symbol).ToHashSet() is { Count: > 0 } held ? held : null;

    /// <summary>Each series within the period, joined across the ids that the index has had.</summary>
    public Dictionary<(Variant Variant, string Currency), LevelSeries> Series(IndexId key) =>
        levels[key]
            .GroupBy(series => (series.Variant, series.Currency))
            .ToDictionary(
                parts => parts.Key,
                parts =>
                {
                    var days = parts.SelectMany(series => series.Dates.Zip(series.Exact)).Where(day => Covers(day.First)).ToList();
                    return parts.Last() with
                    {
                        Dates = [.. days.Select(day => day.First)],
                        Exact = [.. days.Select(day => day.Second)],
                        Divisors = [],
                    };
                }
            );

    /// <summary>A year's, from the close of one day to that of another. NaN for a saved run, and for a series.</summary>
    public double Turnover(IndexId key, DateOnly first, DateOnly last) =>
        result.Indices.Where(index => keys.KeyOf(index.Id) == key && !index.IsSeries).DistinctBy(index => index.Lineage).ToList()
            is [_, ..] summaries
            ? Holdings.YearlyTurnover(summaries.SelectMany(summary => summary.Turnover), first, last)
            : double.NaN;

    private bool Covers(DateOnly date) => date >= From && date <= To;
}
