using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>One series of a run beside a benchmark, on the days on which both have a level.</summary>
public sealed class BenchmarkComparison
{
    private readonly Benchmark benchmark;
    private readonly IndexPerformance index;
    private readonly (DateOnly[] Dates, double[] Ours, double[] Theirs) shared;

    internal BenchmarkComparison(CompletedRun run, IndexSeries series, string id, CancellationToken cancellation)
    {
        var (own, editions) = (series.Levels, run.Methodology.Source.Editions);
        var found = IndexPerformance.AllOf(run.Result, editions).Find(one => one.Series.Contains(own))
            ?? throw new ArgumentException("The series is not one of these results.", nameof(series));
        var named = Benchmarks.Named(IndexId.Parse(id), run, IndexPerformance.ContinuousOf(run.Result, editions), cancellation);
        var alike = named
            .Index?.Series.Where(one => one.Variant == own.Variant || one.Variant == named.Variant || one.Variant == Model.Variant.Derived)
            .MaxBy(one => (one.Variant == own.Variant, one.Currency == own.Currency));
        index = found.Only(own);
        benchmark = alike is null ? named : Analysis.Statistics.Benchmark.Of(named.Index!, alike);
        shared = Performance.OnCommonDates(own.Dates, own.Exact, benchmark.Dates, benchmark.Levels);
        if (shared.Dates.Length == 0)
        {
            throw new ProblemException(
                null,
                $"the benchmark '{id}' has no level on any day of {own.Index}",
                "choose another, or another period"
            );
        }
    }

    /// <summary>The benchmark's id.</summary>
    public string Benchmark => benchmark.Id.ToString();

    /// <summary>Which return the benchmark's levels measure: the series' own, if the benchmark is calculated in it.</summary>
    public ReturnVariant Variant => benchmark.Variant.ToPublic();

    /// <summary>The series' own currency, if the benchmark is calculated in that. Null for published levels that do not say.</summary>
    public string? Currency => benchmark.Currency;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<DateOnly> Dates => shared.Dates.AsReadOnly();

    /// <summary>The benchmark on each of those days, scaled to start from the series' level.</summary>
    public IReadOnlyList<double> Levels => field ??= [.. shared.Theirs.Select(level => level * shared.Ours[0] / shared.Theirs[0])];

    /// <summary>The series' return over those days.</summary>
    public double Return => Performance.Return(shared.Ours);

    /// <summary>The benchmark's return over those days.</summary>
    public double BenchmarkReturn => Performance.Return(shared.Theirs);

    /// <summary>A year. Null for fewer than three days, and unless the benchmark has daily levels.</summary>
    public double? TrackingError => benchmark.TrackingError(index).OrNull();
}
