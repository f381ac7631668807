using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Starts;

/// <summary>Small markets that trade on every weekday from 2 January to 28 June 2024.</summary>
internal static class Weekdays
{
    public static DateOnly[] All { get; } =
    [
        .. Enumerable
            .Range(0, 179)
            .Select(Day("2024-01-02").AddDays)
            .Where(date => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)),
    ];

    /// <param name="securities">Such as "A 10, 03-15 12": A has 100 shares, and closes at 10 until it goes to 12 on 15 March.</param>
    public static string Prices(params string[] securities) => Prices(securities, tremor: 0);

    /// <summary>The same with moves too small to show in a level, so that no close looks stale.</summary>
    public static string LivelyPrices(params string[] securities) => Prices(securities, tremor: 1e-6);

    public static Market Market(string[] securities, params (string Name, string Csv)[] further)
    {
        var symbols = securities.Select(security => security.Split(' ')[0]).Prepend("symbol");
        (string Name, string Csv)[] usual = [("prices", Prices(securities)), ("securities", string.Join(';', symbols))];
        return Tables([.. further.UnionBy(usual, table => table.Name)]);
    }

    private static string Prices(string[] securities, double tremor)
    {
        var rows =
            from security in securities
            let steps = security.Split(", ").Select(step => step.Split(' ')).ToList()
            from date in All
            let close = steps.Skip(1).LastOrDefault(step => Day($"2024-{step[0]}") <= date, steps[0])[1]
            where close != "-"
            select string.Create(CultureInfo.InvariantCulture, $"{date.Iso()},{steps[0][0]},{Number(close) + (date.Day % 2 * tremor)},100");
        return string.Join('\n', rows.Prepend("date,symbol,close,shares")) + "\n";
    }
}
