using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>The latest complete calendar years. They need no prices, and so may reach back as far as the dividends do.</summary>
internal sealed class YearWindow : Sequence
{
    public const string BeforePrices = "a year that starts before the prices do";

    private readonly int slot;
    private readonly int count;
    private readonly NamedCalendar indexCalendar;

    public YearWindow(int slot, int count, NamedCalendar indexCalendar)
        : base(ItemKind.Year, $"{slot}.CalendarYears {count} {indexCalendar}")
    {
        (this.slot, this.count, this.indexCalendar) = (slot, count, indexCalendar);
        Slots = Only(slot);
        Size = count;
    }

    /// <summary>The last date whose prices and dividends a moment knows.</summary>
    public static DateOnly DateOf(MarketView view, in SecurityAsOf asOf) =>
        asOf.IsYear ? DateOnly.FromDayNumber(asOf.YearEnd) : view.Calendar[asOf.Last];

    /// <summary>A security over a calendar year, as far as a moment in or after that year knows it.</summary>
    public static SecurityAsOf YearOf(MarketView view, in SecurityAsOf asOf, int year)
    {
        // Windows inside each other could count back beyond the first year that a date can have.
        year = Math.Max(year, 2);
        var (calendar, start) = (view.Calendar, new DateOnly(year, 1, 1));
        var end = Math.Min(new DateOnly(year, 12, 31).DayNumber, DateOf(view, asOf).DayNumber);
        var first = calendar.OnOrAfter(start);
        if (first < 0 && !(calendar[0].Year == year && calendar[0].Month == 1 && view.HasWholeMonth(0)))
        {
            return new SecurityAsOf(asOf.Security, -1, -1, -1) { YearEnd = end };
        }

        var last = calendar.OnOrBefore(DateOnly.FromDayNumber(end));
        return new SecurityAsOf(asOf.Security, Math.Clamp(first, 0, last), last, last) { YearEnd = end };
    }

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var (view, asOf) = (context.View, context.View.EndOfWindow(context[slot]));
        var year = DateOf(view, asOf).Year;
        var isComplete = asOf.IsYear || EndsYear(view, asOf.Last);
        for (var back = count - 1; back >= 0; back--)
        {
            items.Add(YearOf(view, asOf, year - back - (isComplete ? 0 : 1)));
        }

        missing = null;
        return true;
    }

    // Of the index's exchanges, the first to shut ends the year, so a review on the last joint session sees the same years everywhere.
    private bool EndsYear(MarketView view, int day)
    {
        var (calendar, exchanges) = (view.Calendar, view.Market.Exchanges);
        var lastWeek = new DateOnly(calendar[day].Year, 12, 24);
        var own = indexCalendar.IsAny ? exchanges.Names.Select(exchanges.Called) : indexCalendar.EachExchangeIn(view.Market);
        return calendar[day + 1].Year > lastWeek.Year || (calendar[day] >= lastWeek && own.Any(HasHadLastSession));

        bool HasHadLastSession(SessionCalendar sessions) =>
            calendar[sessions.OnOrBefore(day)] >= lastWeek && calendar[sessions.After(day)].Year > lastWeek.Year;
    }
}
