using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>The trading days after a date on which the security was listed and had a price.</summary>
internal sealed class SinceWindow : Sequence
{
    private const int UsualDays = 250;

    private readonly int slot;
    private readonly Node date;
    private readonly NamedCalendar calendar;

    public SinceWindow(int slot, Node date, NamedCalendar calendar)
        : base(ItemKind.Day, $"{slot}.DaysSince {calendar}", date)
    {
        (this.slot, this.date, this.calendar) = (slot, date, calendar);
        Slots |= Only(slot);
        Size = UsualDays;
    }

    /// <summary>The last trading day up to a date, or -1 before the prices. It is never later than <paramref name="last"/>.</summary>
    public static int CloseOf(MarketView view, double date, int last) =>
        last < 0 || date < view.Calendar[0].DayNumber ? -1
        : date >= view.Calendar[last].DayNumber ? last
        : view.Calendar.OnOrBefore(DateOnly.FromDayNumber((int)date));

    public override bool TryFill(EvaluationContext context, List<SecurityAsOf> items, out string? missing)
    {
        var since = date.Evaluate(context);
        if (since.IsUnknown)
        {
            missing = since.Missing ?? date.Text;
            return false;
        }

        var (view, end) = (context.View, context.View.EndOfWindow(context[slot]));
        var close = CloseOf(view, since.Number, end.Last);
        var days = DayRun.Known(view, end, close < 0 ? -1 : close + 1);
        days?.AddTo(items, view, calendar.In(view.Market));
        missing = days is null ? $"the days since {date.Text}, which start before the prices do" : null;
        return days is not null;
    }
}
