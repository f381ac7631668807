using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Windows of days, months and periods, and the securities of a group.</summary>
internal static class SeriesWords
{
    public const int MostDays = 10_000;
    public const int MostMonths = 480;

    private const int MostYears = 100;
    private const string Topic = "Series";

    public static Word[] All() =>
        [
            Window("Days(n)", "The last n trading days, without those before it was listed.", MostDays, (call, n) =>
                new DayWindow(call.Slot, n, call.Scope.Calendar)
            ),
            new(
                Receiver.Security,
                Topic,
                "DaysSince(date)",
                "The trading days after a date, without those before it was listed, as in DaysSince(AtCutoff(review).date).Return().",
                call => call.Value(0, FieldType.Date) is { } date ? new SinceWindow(call.Slot, date, call.Scope.Calendar) : null
            ),
            Window(
                "Sessions(n)",
                "The last n sessions of its own exchange, without those before it was listed. "
                    + "Sessions(60).Count() == 60 says that it has had prices for that long.",
                MostDays,
                (call, n) => new SessionWindow(call.Slot, n, call.Scope.Calendar)
            ),
            Window(
                "Months(n)",
                "The last n calendar months, the current one included, without those in which it was not listed. "
                    + "A month's volume and value are sums; its other figures are those of its last day.",
                MostMonths,
                (call, n) => new MonthWindow(call.Slot, n)
            ),
            Window(
                "CalendarYears(n)",
                "The last n complete calendar years, listed or not. A year is complete from the last session of December. "
                    + "Its volume, value and dividends are sums. One that starts before the prices has only its dividends.",
                MostYears,
                (call, n) => new YearWindow(call.Slot, n, call.Scope.Calendar)
            ),
            Window(
                "Periods(n)",
                "The latest n reporting periods that have been published, or as many as there are.",
                MostMonths,
                (call, n) => new PeriodWindow(call.Slot, n, months: null)
            ),
            Window("Years(n)", "The same, of yearly periods only.", MostMonths, (call, n) => new PeriodWindow(call.Slot, n, months: 12)),
            Window("Quarters(n)", "The same, of quarters only.", MostMonths, (call, n) => new PeriodWindow(call.Slot, n, months: 3)),
            new(Receiver.Security, Topic, "Days", "A month's trading days, as in m.Days.", DaysOfOneMonth),
            new(Receiver.Series, Topic, "Days", "All the trading days of some months, as in Months(3).Days.", DaysOfSeveralMonths),
            new(
                Receiver.Security,
                Topic,
                "Across([group], [same])",
                "The securities of a universe or index, or all listed ones. "
                    + "With a second figure, such as sector, those that share this security's. m.Across gives each one's month.",
                Across
            ),
            new(Receiver.Series, Topic, "Where(x => condition)", "The items for which the condition holds.", Where),
        ];

    private static Word Window(string signature, string help, int most, Func<Call, int, Sequence> make) =>
        new(Receiver.Security, Topic, signature, help, call => call.Whole(0, 1, most) is { } count ? make(call, count) : null);

    private static Term? DaysOfOneMonth(Call call) =>
        call.Slot > 0
            ? new DayWindow(call.Slot, count: null, call.Scope.Calendar)
            : call.Fail("'Days' needs a count", "write Days(20), or Months(3).Days");

    private static Term? DaysOfSeveralMonths(Call call) =>
        call.Target is Sequence { Item: ItemKind.Month } months
            ? new DaysOfMonths(months, call.Scope.Calendar)
            : call.Fail("only months have days", "write Months(3).Days, or Days(60)");

    private static AcrossGroup? Across(Call call)
    {
        var hasKey = call.Count > 1;
        var group = call.Count > 0 ? call.Group(0) : Group.Everything;
        var key = hasKey ? call.Alone(1) : null;
        return group is null || (hasKey && key is null) ? null : new AcrossGroup(call.Slot, group, key);
    }

    private static FilteredSequence? Where(Call call) =>
        call.Lambda(0, FieldType.Boolean, out var slot) is { } condition
            ? new FilteredSequence((Sequence)call.Target, slot, condition)
            : null;
}
