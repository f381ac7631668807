using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>How far back a term looks: calendar months, the current one included, and then trading days.</summary>
internal readonly record struct Lookback(int Months, int Days)
{
    /// <summary>The same as <see cref="Days"/>, for what counts the sessions of a security's own exchange.</summary>
    public int Sessions { get; init; }

    /// <summary>Whose trading days are meant. Null for any exchange's.</summary>
    private NamedCalendar? Calendar { get; init; }

    public static Lookback OfDays(int days, NamedCalendar calendar) => new(0, days) { Calendar = calendar.IsAny ? null : calendar };

    public Lookback Max(Lookback other) =>
        new(Math.Max(Months, other.Months), Math.Max(Days, other.Days))
        {
            Sessions = Math.Max(Sessions, other.Sessions),
            Calendar = Calendar ?? other.Calendar,
        };

    /// <summary>With a further look back from its own first day. The two share a month.</summary>
    public Lookback Then(Lookback inner) =>
        new(Months == 0 ? inner.Months : Months + Math.Max(inner.Months - 1, 0), Days + inner.Days)
        {
            Sessions = Sessions + inner.Sessions == 0 ? 0 : Math.Max(Days, Sessions) + Math.Max(inner.Days, inner.Sessions),
            Calendar = Calendar ?? inner.Calendar,
        };

    /// <summary>Whether the prices reach this far back from a day.</summary>
    public bool IsCovered(MarketView view, int day)
    {
        if (day < 0 || Months == 0)
        {
            return day >= 0 && HasDaysBefore(view.Market, day);
        }

        var firstMonth = view.MonthOf(Math.Min(day, view.Calendar.LastDay)) - Months + 1;
        return view.HasWholeMonth(firstMonth) && (Days + Sessions == 0 || HasDaysBefore(view.Market, view.StartOfMonth(firstMonth)));
    }

    /// <summary>The earliest day that it reaches from a day, on any exchange.</summary>
    public int FirstDay(MarketView view, int day)
    {
        var (calendar, sessions) = (Calendar ?? NamedCalendar.Any, Sessions);
        var from = Months == 0 ? day : view.Calendar.OnOrAfter(Dates.FirstOfMonth(view.Calendar[day].MonthNumber() - Months + 1));
        var byDays = calendar.In(view.Market).Before(from + 1, Days + 1);
        return calendar.EachExchangeIn(view.Market).Select(own => own.Before(from + 1, sessions + 1)).Append(byDays).Min();
    }

    public override string ToString() =>
        Months > 0 ? $"{Months} months"
        : Sessions > Days ? $"{Sessions + 1} sessions"
        : $"{Days + 1} trading days";

    private bool HasDaysBefore(Market market, int day)
    {
        var (calendar, sessions) = (Calendar ?? NamedCalendar.Any, Sessions);
        return (Days == 0 || calendar.In(market).CountFrom(0, day) > Days)
            && (sessions == 0 || calendar.EachExchangeIn(market).All(own => own.CountFrom(0, day) > sessions));
    }
}
