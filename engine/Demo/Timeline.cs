using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo;

/// <summary>The trading days of the made-up market, which all its exchanges share.</summary>
internal sealed class Timeline
{
    private const int LastYear = 2025;

    public Timeline(int years)
    {
        var open = new List<DateOnly>();
        var holidaysAhead = new Dictionary<DateOnly, bool>();
        for (var date = new DateOnly(LastYear - years, 6, 1); date.Year <= LastYear + 1; date = date.AddDays(1))
        {
            if (date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday)
            {
                continue;
            }

            if (!IsHoliday(date) && date.Year <= LastYear)
            {
                open.Add(date);
            }
            else if (IsHoliday(date) && date >= new DateOnly(LastYear, 12, 31))
            {
                holidaysAhead[date] = false;
            }
        }

        Calendar = new TradingCalendar(open, holidaysAhead);
    }

    public TradingCalendar Calendar { get; }

    public int Days => Calendar.LastDay + 1;

    public DateOnly First => Calendar[0];

    public DateOnly Last => Calendar[Calendar.LastDay];

    public DateOnly this[int day] => Calendar[day];

    /// <summary>The day that lies a share of the way through.</summary>
    public int At(double share) => (int)(share * Calendar.LastDay);

    private static bool IsHoliday(DateOnly date) =>
        (date.Month, date.Day) is (1, 1) or (4, 13) or (4, 14) or (5, 1) or (8, 12) or (10, 23) or (12, 5) or (12, 31);
}
