using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Derived;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>A series' natural benchmark: the first levels that its formula reads, in the variant and currency that it reads.</summary>
internal sealed class Underlyings(CompletedRun run, List<IndexPerformance> written, CancellationToken cancellation)
{
    private List<IndexPerformance>? unwritten;

    /// <summary>Null when it reads no levels, as cash does, or they have none in the run.</summary>
    public Benchmark? Of(IndexPerformance series) =>
        FirstRead(series) switch
        {
            null => null,
            { Kind: SourceKind.Published } source => Published(source),
            var source => Find(source, written) ?? Find(source, unwritten ??= CalculateUnwritten()),
        };

    private static Benchmark? Find(LevelSource source, List<IndexPerformance> among) =>
        among.FindLast(index => index.HasHad(source.Id)) is { } found
        && found.Series.FirstOrDefault(levels =>
            found.IsSeries || (levels.Variant == (source.Variant ?? Variant.Price) && levels.Currency == source.Currency)
        )
            is { } read
            ? Benchmark.Of(found, read)
            : null;

    private LevelSource? FirstRead(IndexPerformance series) =>
        series.EditionIn(run.Methodology.Plan).SeriesCalled(series.Id.Declaration)!.Reads.FirstOrDefault(source => source.Id != series.Id);

    private Benchmark? Published(LevelSource source)
    {
        var table = new PublishedSeries(run.Market, run.Methodology.Source.Editions[0].Currency);
        var levels = table.Of(source)?.All.Where(row => row.Date >= run.From && row.Date <= run.To).ToList() ?? [];
        return levels.Count == 0
            ? null
            : new(source.Id, source.Currency, [.. levels.Select(row => row.Date)], [.. levels.Select(row => row.Value)])
            {
                Variant = source.Variant ?? Variant.Price,
            };
    }

    // The same run with more of it written, so that these are the very levels that the series read.
    private List<IndexPerformance> CalculateUnwritten()
    {
        var series = written.FindAll(index => index.IsSeries);
        var sources = series.Select(FirstRead).OfType<LevelSource>().Where(source => source.Kind != SourceKind.Published);
        var settings = run.Settings with
        {
            Cancellation = cancellation,
            Indices = [.. written.Select(index => index.Id).Union(sources.Select(source => source.Id))],
            Attribution = false,
            DailyWeights = false,
            Progress = null,
        };
        try
        {
            return IndexPerformance.ContinuousOf(
                Calculator.Run(run.Methodology.Plan, run.Market, settings),
                run.Methodology.Source.Editions
            );
        }
        catch (ProblemException)
        {
            // Nobody asked for this benchmark, so one that has no level in the run must not cost the report.
            return [];
        }
    }
}
