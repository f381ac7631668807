using System.Globalization;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>What a factsheet calls variants, benchmarks and bases.</summary>
internal static class Names
{
    public static string Of(Variant variant) =>
        variant switch
        {
            Variant.Price => "Price",
            Variant.Total => "Total return",
            _ => "Net return",
        };

    /// <summary>Short, to head a column.</summary>
    public static string Column(LevelSeries series) =>
        series.Variant == Variant.Derived ? series.Index.ToString() : Of(series.Variant).Split(' ')[0];

    /// <summary>With its variant unless that is the price, and its currency unless that is the index's. Empty without one.</summary>
    public static string OfBenchmark(IndexFigures figures)
    {
        if (figures.Benchmark is not { } benchmark)
        {
            return "";
        }

        var variant = benchmark.Variant is Variant.Total or Variant.Net ? $" {Of(benchmark.Variant).ToLowerInvariant()}" : "";
        var currency = benchmark.Currency is { } code && code != figures.Index.Price.Currency ? $" ({code})" : "";
        return $"{benchmark.Id}{variant}{currency}";
    }

    /// <summary>For rules that give a base value and no date. After a warm-up, the day that had the value is not in the run.</summary>
    public static string UnstatedBaseDate(IndexPerformance index, double value) =>
        Decimals.Compare(index.Price.Exact[0], value) == 0 ? $"{Shown.Date(index.From)}, the start of the back-test" : "None stated";

    public static string BaseValue(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);
}
