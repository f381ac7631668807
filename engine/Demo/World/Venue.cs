namespace MethodologyEngine.Demo.World;

/// <summary>An exchange of the made-up world. Its holidays only resemble the real ones.</summary>
/// <param name="UsualPrice">That of one share, in its currency.</param>
internal sealed record Venue(
    string Code,
    string Country,
    string Currency,
    double UsualPrice,
    int DividendsAYear,
    Func<DateOnly, bool> IsHoliday
)
{
    public static Venue NewYork { get; } =
        new("XNYS", "US", "USD", 90, 4, date =>
            (date.Month, date.Day) is (1, 1) or (6, 19) or (7, 4) or (12, 25)
            || (date.DayOfWeek, date.Month, WeekOf(date)) is (DayOfWeek.Monday, 1 or 2, 3) or (DayOfWeek.Monday, 9, 1)
            || (date.DayOfWeek, date.Month, WeekOf(date)) is (DayOfWeek.Thursday, 11, 4) or (DayOfWeek.Friday, 4, 1)
        );

    public static Venue London { get; } =
        new("XLON", "GB", "GBP", 25, 2, date =>
            (date.Month, date.Day) is (1, 1) or (12, 25) or (12, 26)
            || (date.DayOfWeek, date.Month, WeekOf(date)) is (DayOfWeek.Monday, 5, 1) or (DayOfWeek.Monday, 5 or 8, 4)
            || (date.DayOfWeek, date.Month, WeekOf(date)) is (DayOfWeek.Friday, 4, 1)
        );

    public static Venue Tokyo { get; } =
        new("XTKS", "JP", "JPY", 4000, 2, date =>
            (date.Month, date.Day) is (1, <= 3) or (2, 11) or (4, 29) or (5, >= 3 and <= 5) or (8, 11) or (11, 3 or 23) or (12, 31)
            || (date.DayOfWeek, date.Month, WeekOf(date)) is (DayOfWeek.Monday, 7 or 9, 3)
        );

    public static Venue[] All { get; } = [NewYork, London, Tokyo];

    public bool IsOpen(DateOnly date) => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && !IsHoliday(date);

    /// <summary>Its first session on or after a date.</summary>
    public DateOnly SessionFrom(int year, int month, int day) => SessionFrom(new DateOnly(year, month, day));

    public DateOnly SessionFrom(DateOnly date)
    {
        while (!IsOpen(date))
        {
            date = date.AddDays(1);
        }

        return date;
    }

    /// <summary>1 for the month's first Monday, first Tuesday and so on.</summary>
    private static int WeekOf(DateOnly date) => (date.Day + 6) / 7;
}
