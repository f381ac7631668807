namespace MethodologyEngine.Markets;

/// <summary>
/// A security as known on a day. Every figure is read through one of these, and one leads only to
/// others that are no later than itself: that is what rules out look-ahead.
/// </summary>
/// <param name="First">The first day of a month or a year; otherwise equal to <paramref name="Last"/>.</param>
/// <param name="Last">The last day whose prices are known.</param>
/// <param name="Day">
/// The day as of which facts and statuses are known. After <paramref name="Last"/> at an opening, or in a pro forma.
/// </param>
/// <param name="Period">A position in the security's reporting periods, or -1 for the latest.</param>
/// <param name="HeldBy">In a price rule, the number of the index whose holding is meant; 0 for the rule's own.</param>
internal readonly record struct SecurityAsOf(int Security, int First, int Last, int Day, int Period = -1, int HeldBy = 0)
{
    /// <summary>For a calendar year, the <see cref="DateOnly.DayNumber"/> of its last known date; otherwise 0.</summary>
    public int YearEnd { get; init; }

    public bool IsSpan => First < Last;

    public bool IsYear => YearEnd != 0;

    /// <summary>A calendar year that starts before the prices has its date and its dividends, and no other figure.</summary>
    public bool IsYearBeforePrices => IsYear && Last < 0;

    /// <summary>At the close of a day that has prices.</summary>
    public static SecurityAsOf AtClose(int security, int day) => new(security, day, day, day);

    public SecurityAsOf For(int security) => new(security, First, Last, Day) { YearEnd = YearEnd };
}
