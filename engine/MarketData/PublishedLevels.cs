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

    /// <summary>By day, the latest level, or NaN. Null when the table lacks the series.</summary>
    /// <param name="currency">Also that of a row which names none.</param>
    public static double[]? Of(Market market, IndexId index, Variant variant, string currency) =>
        OfMarkets.GetOrCreateValue(market).GetOrAdd((index, variant, currency), ByDay, market);

    private static double[]? ByDay((IndexId Index, Variant Variant, string Currency) series, Market market)
    {
        var rows = market.Levels.Where(row => (row.Index, row.Variant, row.Currency ?? series.Currency) == series).ToList();
        var levels = new double[market.Calendar.LastDay + 1];
        for (int day = 0, next = 0; day < levels.Length; day++)
        {
            var date = market.Calendar[day];
            while (next < rows.Count && rows[next].Date <= date)
            {
                next++;
            }

            levels[day] = next > 0 && date.DayNumber - rows[next - 1].Date.DayNumber <= OldestInDays ? rows[next - 1].Level : double.NaN;
        }

        return rows.Count == 0 ? null : levels;
    }
}
