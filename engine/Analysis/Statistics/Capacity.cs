using MethodologyEngine.Markets;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>How long a fund that follows an index needs to buy or sell its holdings.</summary>
internal static class Capacity
{
    /// <summary>The share of a security's daily traded value that the fund takes.</summary>
    public const double Participation = 0.2;

    public const int WindowDays = 60;

    public const string Column = "value";

    /// <summary>Infinite for a holding that does not trade.</summary>
    public static double DaysToTrade(double fundSize, double weight, double dailyValue) =>
        weight == 0 ? 0 : fundSize * weight / (Participation * dailyValue);

    /// <summary>The share of the fund that is traded after so many days, all holdings being traded side by side.</summary>
    public static double ShareTradedIn(double days, IEnumerable<(double Weight, double DaysToTrade)> holdings) =>
        holdings.Sum(holding => holding.Weight * Math.Min(days / holding.DaysToTrade, 1));

    /// <summary>
    /// Mean traded value over the window to a day, from the security's first close, in its own currency. A day with no row
    /// counts as 0, and one with a close and an empty cell is left out. NaN without the column.
    /// </summary>
    /// <param name="sessions">Those of its exchange. Null for every day.</param>
    public static double DailyValue(PriceTable prices, int security, int day, SessionCalendar? sessions = null)
    {
        if (!prices.Columns.TryGetValue(Column, out var column))
        {
            return double.NaN;
        }

        var (values, closes, first) = (column[security], prices.Columns["close"][security], prices.FirstDay[security]);
        var window = sessions?.Latest(day, WindowDays) ?? Enumerable.Range(day - WindowDays + 1, WindowDays);
        double sum = 0,
            days = 0;
        foreach (var i in window.Where(each => each >= first).Select(each => each - first))
        {
            var value = i >= closes.Length || double.IsNaN(closes[i]) ? 0 : values[i];
            (sum, days) = double.IsNaN(value) ? (sum, days) : (sum + value, days + 1);
        }

        return sum / days;
    }
}
