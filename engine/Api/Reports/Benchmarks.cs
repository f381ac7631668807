using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>A price return to compare with.</summary>
/// <param name="Currency">Null for published levels that do not say.</param>
/// <param name="Index">Null for published levels, which have no weights.</param>
internal sealed record Benchmark(string Id, string? Currency, DateOnly[] Dates, double[] Levels, ReportedIndex? Index = null)
{
    public static Benchmark Of(ReportedIndex index) => new(index.Id, index.Price.Currency, index.Price.Dates, index.Price.Exact, index);

    /// <summary>NaN when it lacks over a tenth of the days: weekly or monthly levels would pass for daily ones, and overstate the figure.</summary>
    public double TrackingError(ReportedIndex of)
    {
        var (dates, ours, theirs) = Performance.OnCommonDates(of.Price.Dates, of.Price.Exact, Dates, Levels);
        var days = dates.Length == 0 ? 0 : Array.IndexOf(of.Price.Dates, dates[^1]) - Array.IndexOf(of.Price.Dates, dates[0]) + 1;
        return dates.Length < 0.9 * days ? double.NaN : Performance.TrackingError(ours, theirs);
    }

    /// <summary>Null unless the last weights of both are of the same day.</summary>
    public double? Overlap(ReportedIndex with) =>
        Index is { Members: [var theirs, ..] } && with.Members is [var ours, ..] && ours.Date == theirs.Date
            ? Holdings.Overlap(with.Weights, Index.Weights)
            : null;
}

/// <summary>Finds each index's benchmark: the one that the user named, or else the other index of the run that is largest.</summary>
internal sealed class Benchmarks
{
    private readonly List<Benchmark> candidates;

    public Benchmarks(Results results, List<ReportedIndex> indices, CancellationToken cancellation)
    {
        var facts = new SecurityFacts(results.Market, results.To);
        candidates = results.Options.Benchmark is { } id
            ? [Named(id, results, indices, cancellation)]
            :
            [
                .. indices
                    .Where(index => !index.IsOfFamily && index.ShorterPeriod is null)
                    .OrderByDescending(FullValue)
                    .Take(2)
                    .Select(Benchmark.Of),
            ];
        if (candidates is [{ Dates.Length: 0 } empty])
        {
            throw new ProblemException(
                null,
                $"the benchmark '{empty.Id}' has no published level from {results.From.Iso()} to {results.To.Iso()}",
                "add its levels for those days, or choose another --benchmark"
            );
        }

        // The named index itself is compared with its published levels, where there are any.
        if (results.Options.Benchmark is { } own && Published(own, results, indices) is { Dates.Length: > 0 } published)
        {
            candidates.Add(published);
        }

        double FullValue(ReportedIndex index) =>
            index.Members.Sum(member => member.Close * member.Shares * facts.Rate(member.Security, index.Price.Currency));
    }

    public Benchmark? For(ReportedIndex index) => candidates.Find(benchmark => benchmark.Index?.Id != index.Id);

    public static Benchmark Named(string id, Results results, List<ReportedIndex> indices, CancellationToken cancellation)
    {
        if (indices.Find(index => index.Id == id) is { } ofRun)
        {
            return Benchmark.Of(ofRun);
        }

        var (methodology, market) = (results.Methodology, results.Market);
        if (!methodology.Indices.Any(declared => id == declared || id.StartsWith(declared + ":", StringComparison.Ordinal)))
        {
            return Published(id, results, indices) ?? throw Unknown(id, results, indices);
        }

        try
        {
            // A run of its own, so that asking for a benchmark changes no other file.
            var settings = results.Options.ToSettings(cancellation) with
            {
                From = results.From,
                To = results.To,
                Indices = [id],
                Attribution = false,
                DailyWeights = false,
                Progress = null,
            };
            var calculated = ReportedIndex.AllOf(Calculator.Run(methodology.Plan, market, settings), methodology.Source.Editions);
            return calculated.Find(index => index.Id == id) is { } index
                ? Benchmark.Of(index)
                : throw new ProblemException(
                    null,
                    $"'{id}' is not one index with levels in this period",
                    calculated.Count == 0 ? null : $"name one, such as {calculated[0].Id}"
                );
        }
        catch (ProblemException failure)
        {
            return Published(id, results, indices)
                ?? throw new ProblemException([
                    Problem.Error(null, $"the benchmark '{id}' cannot be calculated", "choose another --benchmark, or leave it out"),
                    .. failure.Problems,
                ]);
        }
    }

    /// <summary>In the run's currency where there is a choice. Null when the table has no price levels of that id.</summary>
    private static Benchmark? Published(string id, Results results, List<ReportedIndex> indices)
    {
        var currency = indices.FirstOrDefault()?.Price.Currency;
        var series = results
            .Market.Levels.Where(level => level.Index == id && level.Variant == Variant.Price)
            .GroupBy(level => level.Currency)
            .OrderByDescending(same => same.Key == currency)
            .ThenBy(same => same.Key, StringComparer.Ordinal)
            .FirstOrDefault();
        if (series is null)
        {
            return null;
        }

        var levels = series.Where(level => level.Date >= results.From && level.Date <= results.To).ToList();
        return new(id, series.Key, [.. levels.Select(level => level.Date)], [.. levels.Select(level => level.Level)]);
    }

    private static ProblemException Unknown(string id, Results results, List<ReportedIndex> indices)
    {
        var published = results.Market.Levels.Where(level => level.Variant == Variant.Price).Select(level => level.Index);
        var known = results.Methodology.Indices.Concat(published).Concat(indices.Select(index => index.Id)).Distinct().ToList();
        return new(
            null,
            $"the benchmark '{id}' is no index of the methodology, and has no price levels in the levels table",
            Spelling.Hint(id, known)
        );
    }
}
