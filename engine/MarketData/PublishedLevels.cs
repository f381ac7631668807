using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MethodologyEngine.Model;

namespace MethodologyEngine.Markets;

/// <summary>The series of the levels table, on the days that have prices.</summary>
internal static class PublishedLevels
{
    // Longer than any run of holidays. A series that has ended must not pass for one that stands still.
    private const int OldestInDays = 10;

    private static readonly ConditionalWeakTable<Market, ConcurrentDictionary<(IndexId, Variant, string), double[]?>> OfMarkets = [];

    private static readonly ConditionalWeakTable<Market, ConcurrentDictionary<(IndexId, Variant, string), DatedValues?>> Rows = [];

    /// <summary>The rows themselves, those before the first price too. Null when the table lacks the series.</summary>
    /// <param name="currency">Also that of a row which names none.</param>
    public static DatedValues? Dated(Market market, IndexId index, Variant variant, string currency) =>
        Rows.GetOrCreateValue(market).GetOrAdd((index, variant, currency), RowsOf, market);

    /// <summary>By day, the latest level, or NaN. Null when the table lacks the series.</summary>
    /// <param name="currency">Also that of a row which names none.</param>
    public static double[]? Of(Market market, IndexId index, Variant variant, string currency) =>
        OfMarkets.GetOrCreateValue(market).GetOrAdd((index, variant, currency), ByDay, market);

    private static DatedValues? RowsOf((IndexId Index, Variant Variant, string Currency) series, Market market)
    {
        var rows = market.Levels.Where(row => (row.Index, row.Variant, row.Currency ?? series.Currency) == series);
        return new DatedValues(rows.Select(row => new DatedValue(row.Date, row.Level))) is { Count: > 0 } found ? found : null;
    }

    private static double[]? ByDay((IndexId Index, Variant Variant, string Currency) series, Market market)
    {
        if (Dated(market, series.Index, series.Variant, series.Currency) is not { } rows)
        {
            return null;
        }

        var levels = new double[market.Calendar.LastDay + 1];

        // The day after its last row may be a holiday. Beyond that, the table is behind the prices.
        var lastDay = market.Calendar.OnOrBefore(rows[rows.Count - 1].Date) + 1;
        for (var day = 0; day < levels.Length; day++)
        {
            var (date, latest) = (market.Calendar[day], day <= lastDay ? rows.Latest(market.Calendar[day]) : null);

            // A level of zero is the end, and stands for no later day.
            levels[day] =
                latest is { } row && date.DayNumber - row.Date.DayNumber <= (row.Value > 0 ? OldestInDays : 0) ? row.Value : double.NaN;
        }

        return levels;
    }
}
