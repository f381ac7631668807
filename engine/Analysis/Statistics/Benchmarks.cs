using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>Levels to compare with: a price return, unless they are what a series is made from.</summary>
/// <param name="Currency">Null for published levels that do not say.</param>
/// <param name="Index">Null for published levels, which have no weights.</param>
internal sealed record Benchmark(IndexId Id, string? Currency, DateOnly[] Dates, double[] Levels, IndexPerformance? Index = null)
{
    /// <summary>With fewer of an index's days than this, its levels are not taken for daily ones.</summary>
    public const double LeastShareOfDays = 0.9;

    public Variant Variant { get; init; } = Variant.Price;

    public static Benchmark Of(IndexPerformance index) => Of(index, index.Price);

    public static Benchmark Of(IndexPerformance index, LevelSeries levels) =>
        new(index.Id, levels.Currency, levels.Dates, levels.Exact, index) { Variant = levels.Variant };

    /// <summary>
    /// NaN when it lacks over a tenth of the days: weekly or monthly levels would pass for daily ones, and overstate the figure.
    /// So would the step across days on which either index is empty, which is left out.
    /// </summary>
    public double TrackingError(IndexPerformance of)
    {
        var (dates, ours, theirs) = Performance.OnCommonDates(of.Price.Dates, of.Price.Exact, Dates, Levels);
        var days = dates.Length == 0 ? 0 : Array.IndexOf(of.Price.Dates, dates[^1]) - Array.IndexOf(of.Price.Dates, dates[0]) + 1;
        List<DateRange> empty = [.. of.EmptyPeriods, .. Index?.EmptyPeriods ?? []];
        return dates.Length < LeastShareOfDays * days
            ? double.NaN
            : Performance.TrackingError(ours, theirs, day =>
                empty.Exists(period => period.From > dates[day - 1] && period.From < dates[day])
            );
    }

    /// <summary>Null unless the last weights of both are of the same day.</summary>
    public double? Overlap(IndexPerformance with) =>
        Index is { Members: [var theirs, ..] } && with.Members is [var ours, ..] && ours.Date == theirs.Date
            ? Holdings.Overlap(with.Weights, Index.Weights)
            : null;
}

/// <summary>
/// Finds each index's benchmark: the one that the user named, or else the other index of the run that is largest.
/// For a series, the second choice is what it is made from.
/// </summary>
internal sealed class Benchmarks
{
    private readonly List<Benchmark> candidates;
    private readonly Underlyings? underlyings;

    public Benchmarks(CompletedRun run, List<IndexPerformance> indices, CancellationToken cancellation)
    {
        var facts = new SecurityFacts(run.Market, run.To);
        underlyings = run.Statistics.Benchmark is null ? new(run, indices, cancellation) : null;
        candidates = run.Statistics.Benchmark is { } id
            ? [Named(id, run, indices, cancellation)]
            :
            [
                .. indices
                    .Where(index => !index.Id.IsOfFamily && !index.IsSeries && index.SpansRun && index.EmptyPeriods.Count == 0)
                    .OrderByDescending(FullValue)
                    .Take(2)
                    .Select(Benchmark.Of),
            ];
        if (candidates is [{ Dates.Length: 0 } empty])
        {
            throw new ProblemException(
                null,
                $"the benchmark '{empty.Id}' has no published level from {run.From.Iso()} to {run.To.Iso()}",
                "add its levels for those days, or choose another --benchmark"
            );
        }

        // The named index itself is compared with its published levels, where there are any.
        if (run.Statistics.Benchmark is { } own && Published(own, run, indices) is { Dates.Length: > 0 } published)
        {
            candidates.Add(published);
        }

        double FullValue(IndexPerformance index) =>
            index.Members.Sum(member => member.Close * member.Shares * facts.Rate(member.Security, index.Price.Currency));
    }

    public Benchmark? For(IndexPerformance index) =>
        index.IsSeries && underlyings is not null ? underlyings.Of(index) : candidates.Find(benchmark => benchmark.Index?.Id != index.Id);

    public static Benchmark Named(IndexId id, CompletedRun run, List<IndexPerformance> indices, CancellationToken cancellation)
    {
        if (indices.FindLast(index => index.HasHad(id)) is { } ofRun)
        {
            return Benchmark.Of(ofRun);
        }

        var (methodology, market) = (run.Methodology, run.Market);
        if (!methodology.Indices.Contains(id.Declaration) && !methodology.Plan.HasSeries(id.Declaration))
        {
            return Published(id, run, indices) ?? throw Unknown(id, run, indices);
        }

        try
        {
            // A run of its own, so that asking for a benchmark changes no other file.
            var settings = run.Settings with
            {
                Cancellation = cancellation,
                From = run.From,
                To = run.To,
                Indices = [id],
                Attribution = false,
                DailyWeights = false,
                Progress = null,
            };
            var calculated = IndexPerformance.ContinuousOf(Calculator.Run(methodology.Plan, market, settings), methodology.Source.Editions);
            return calculated.FindLast(index => index.HasHad(id)) is { } index
                ? Benchmark.Of(index)
                : throw new ProblemException(
                    null,
                    $"'{id}' is not one index with levels in this period",
                    calculated.Count == 0 ? null : $"name one, such as {calculated[0].Id}"
                );
        }
        catch (ProblemException failure)
        {
            return Published(id, run, indices)
                ?? throw new ProblemException([
                    Problem.Error(null, $"the benchmark '{id}' cannot be calculated", "choose another --benchmark, or leave it out"),
                    .. failure.Problems,
                ]);
        }
    }

    /// <summary>In the run's currency where there is a choice. Null when the table has no price levels of that id.</summary>
    private static Benchmark? Published(IndexId id, CompletedRun run, List<IndexPerformance> indices)
    {
        var currency = indices.FirstOrDefault()?.Price.Currency;
        var index = indices.FindLast(index => index.HasHad(id));
        var series = run
            .Market.Levels.Where(level => (index?.HasHad(level.Index) ?? level.Index == id) && level.Variant == Variant.Price)
            .GroupBy(level => level.Currency)
            .OrderByDescending(same => same.Key == currency)
            .ThenBy(same => same.Key, StringComparer.Ordinal)
            .FirstOrDefault();
        if (series is null)
        {
            return null;
        }

        // A renamed index may be published under both ids on one day.
        var levels = series
            .Where(level => level.Date >= run.From && level.Date <= run.To)
            .OrderBy(level => level.Date)
            .ThenBy(level => level.Index != id)
            .DistinctBy(level => level.Date)
            .ToList();
        return new(id, series.Key, [.. levels.Select(level => level.Date)], [.. levels.Select(level => level.Level)]);
    }

    private static ProblemException Unknown(IndexId id, CompletedRun run, List<IndexPerformance> indices)
    {
        var published = run.Market.Levels.Where(level => level.Variant == Variant.Price).Select(level => level.Index);
        var known = run
            .Methodology.Indices.Concat(published.Concat(indices.Select(index => index.Id)).Select(other => other.ToString()))
            .Distinct()
            .ToList();
        return new(
            null,
            $"the benchmark '{id}' is no index of the methodology, and has no price levels in the levels table",
            Spelling.Hint(id.ToString(), known)
        );
    }
}
