using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calendars;

/// <summary>
/// Small made-up markets over the weekdays from 1 December 2023 to 28 June 2024. A symbol's first letter gives its exchange:
/// N for XNYS, L for XLON and T for XTKS.
/// </summary>
internal static class ThreeExchanges
{
    private static readonly Dictionary<char, (string Exchange, string[] Holidays)> ByLetter = new()
    {
        // 15 March is the third Friday, and 12 April the second.
        ['N'] = ("XNYS", ["2023-12-25", "2024-01-01", "2024-01-15", "2024-02-19", "2024-03-15", "2024-04-12", "2024-04-22"]),

        // 1 May is the first Wednesday.
        ['L'] = ("XLON", ["2023-12-25", "2023-12-26", "2024-01-01", "2024-05-01", "2024-05-06"]),
        ['T'] = ("XTKS", ["2023-12-29", "2024-01-01", "2024-01-02", "2024-04-29", "2024-05-02", "2024-05-03"]),
    };

    /// <param name="securities">
    /// Such as "N1 10, 01-16 12": N1 has 100 shares, trades for 1000 a day, and closes at 10 until it goes to 12 on 16 January 2024.
    /// A close of "-" is no row.
    /// </param>
    public static Market Market(string[] securities, params (string Name, string Csv)[] further) => Tables(TablesOf(securities, further));

    public static (string Name, string Csv)[] TablesOf(string[] securities, params (string Name, string Csv)[] further)
    {
        var symbols = securities
            .Select(security => $"{security.Split(' ')[0]},{ByLetter[security[0]].Exchange}")
            .Prepend("symbol,exchange");
        (string Name, string Csv)[] usual = [("prices", Prices(securities)), ("securities", string.Join('\n', symbols))];
        return [.. further.UnionBy(usual, table => table.Name)];
    }

    // Moves too small to show in a level keep the closes from looking stale.
    public static string Prices(params string[] securities)
    {
        var rows =
            from security in securities
            let steps = security.Split(", ").Select(step => step.Split(' ')).ToList()
            from date in Enumerable.Range(0, 211).Select(Day("2023-12-01").AddDays).Where(TradingCalendar.IsWeekday)
            where !ByLetter[security[0]].Holidays.Contains(date.Iso())
            let close = steps.Skip(1).LastOrDefault(step => Day($"2024-{step[0]}") <= date, steps[0])[1]
            where close != "-"
            select string.Create(
                CultureInfo.InvariantCulture,
                $"{date.Iso()},{steps[0][0]},{Number(close) + (date.DayOfYear * 1e-9)},100,1000"
            );
        return string.Join('\n', rows.Prepend("date,symbol,close,shares,value")) + "\n";
    }
}
