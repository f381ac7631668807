using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Studio.Server;

/// <summary>The benchmark beside the index that is shown.</summary>
/// <param name="Label">Its id, variant and currency, which may not be the index's.</param>
/// <param name="Levels">On the chart's days, scaled to start from the index's level.</param>
/// <param name="Headlines">Over the days on which both have a level, which <paramref name="Period"/> gives.</param>
internal sealed record BenchmarkView(string Id, string Label, string Period, double?[] Levels, IReadOnlyList<Headline> Headlines)
{
    /// <summary>A benchmark that cannot be had costs a warning, and leaves the rest of the result standing.</summary>
    public static IndexView AddTo(IndexView view, Results results, string? benchmark, CancellationToken cancellation)
    {
        view = view with { Benchmarks = ChoicesFor(view, results) };
        if (benchmark is null || view is not { Shown: { } shown, Levels: { } levels })
        {
            return view;
        }

        try
        {
            var series = results.Series.First(one =>
                (one.Index, one.Variant, one.Currency) == (view.Index, shown.Variant, shown.Currency) && one.Levels.Dates.Length > 0
            );
            var compared = results.Against(series, benchmark, cancellation);
            return view with { Benchmark = Of(compared, levels.Days), Notices = [.. OtherCurrency(compared, shown), .. view.Notices] };
        }
        catch (MethodologyException bad)
        {
            return view with
            {
                Notices = [.. bad.Problems.Select(problem => Notice.Of(problem) with { IsError = false }), .. view.Notices],
            };
        }
    }

    private static IEnumerable<Notice> OtherCurrency(BenchmarkComparison compared, SeriesChoice shown)
    {
        if (compared.Currency is { } currency && currency != shown.Currency)
        {
            yield return new(
                IsError: false,
                $"the benchmark is in {currency} and the index in {shown.Currency}, so their difference includes the exchange rate's moves",
                "a benchmark is not converted: choose one in the index's currency, or another Currency",
                Place: null
            );
        }
    }

    private static BenchmarkView Of(BenchmarkComparison compared, int[] days)
    {
        var levels = compared
            .Dates.Zip(compared.Levels)
            .ToDictionary(day => day.First.DayNumber - IndexViews.Epoch, day => (double?)day.Second);
        return new(
            compared.Benchmark,
            $"{compared.Benchmark}, {SeriesChoice.InWords(compared.Variant).ToLowerInvariant()}"
                + (compared.Currency is { } code ? $" in {code}" : ""),
            $"{Shown.Date(compared.Dates[0])} to {Shown.Date(compared.Dates[^1])}",
            Array.ConvertAll(days, levels.GetValueOrDefault),
            [
                new("Index's return", Shown.Change(compared.Return), null),
                new("Benchmark's return", Shown.Change(compared.BenchmarkReturn), null),
                new("Tracking error", Shown.Percent(compared.TrackingError ?? double.NaN), null),
            ]
        );
    }

    // With --index, the methodology's other indices are not in the run, and are calculated when chosen.
    private static List<Choice> ChoicesFor(IndexView view, Results results)
    {
        var run = results.Run;
        var declared = run
            .Methodology.Source.Editions[^1]
            .Indices.Where(index => index.Value.Family is null)
            .Select(index => index.Id)
            .Except(results.Skipped);
        var published = run.Market.Levels.Where(level => level.Variant == Variant.Price).Select(level => level.Index).Distinct();
        return
        [
            .. view
                .Indices.Concat(declared.Select(id => new Choice(id, id)))
                .Concat(published.Select(id => new Choice(id.ToString(), $"{id} · published")))
                .DistinctBy(choice => choice.Id)
                .Where(choice => choice.Id != view.Index),
        ];
    }
}
