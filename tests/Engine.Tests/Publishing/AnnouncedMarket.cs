using Engine.Tests.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace Engine.Tests.Publishing;

/// <summary>
/// Four made-up stocks on each weekday from 2 January 2024, worth 40, 30, 20 and 10. From 20 February C is worth 35,
/// so it replaces B among the two largest on Friday 1 March.
/// </summary>
internal static class AnnouncedMarket
{
    private const string Securities = "symbol,name;A,Alder;B,Birch;C,Cedar <&>;D,Damson";

    public static string Rules(string schedule = "", string more = "") =>
        $$"""
            name: Top two
            currency: USD
            schedules:
              review: { day: first trading day, cutoff: 5 trading days before, {{schedule}} }
            indices:
              TOP:
                name: Top Two Index
                base: 100
                review: { ranking: close * shares, select: 2, reserves: 1 }
            {{more}}
            """;

    public static (string Name, string Csv)[] Tables(string last = "2024-03-29", params (string Name, string Csv)[] more)
    {
        var (first, rise) = (Runs.Day("2024-01-02"), Runs.Day("2024-02-20"));
        var days = Enumerable.Range(0, Runs.Day(last).DayNumber - first.DayNumber + 1).Select(first.AddDays);
        var rows = days.Where(TradingCalendar.IsWeekday)
            .Select(day => $"{day.Iso()},A,40,1;{day.Iso()},B,30,1;{day.Iso()},C,{(day < rise ? 20 : 35)},1;{day.Iso()},D,10,1");
        (string Name, string Csv)[] usual = [("securities", Securities), ("prices", "date,symbol,close,shares;" + string.Join(';', rows))];
        return [.. more.Concat(usual).DistinctBy(table => table.Name)];
    }

    /// <returns>The data folder.</returns>
    public static string Write(TempFolder folder, (string Name, string Csv)[] tables)
    {
        foreach (var (name, csv) in tables)
        {
            folder.Write($"data/{name}.csv", csv.Replace(';', '\n') + "\n");
        }

        return folder.PathTo("data");
    }
}
