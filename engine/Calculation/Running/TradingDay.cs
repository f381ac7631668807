using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>One day of a run, as each stage is given it: on the market's calendar, or on one index's.</summary>
internal sealed class TradingDay(MarketView view, RunPeriod period, int number, SessionCalendar sessions)
{
    private readonly int previous = sessions.Before(number);

    /// <summary>The index's trading days.</summary>
    public SessionCalendar Sessions => sessions;

    /// <summary>False on the index's holidays. Its list may change on one, and its portfolio follows on its next day.</summary>
    public bool IsOpen { get; } = sessions.Has(number);

    /// <summary>The first day since the index's previous close: today, unless it has had holidays since.</summary>
    public int FirstCovered => previous + 1;

    public MarketView View => view;

    public RunPeriod Period => period;

    /// <summary>Its number in the <see cref="TradingCalendar"/>.</summary>
    public int Number => number;

    public DateOnly Date { get; } = view.Calendar[number];

    /// <summary>With today's facts and statuses, and the previous close.</summary>
    public SecurityAsOf Opening { get; } = view.AtOpening(number, sessions.CloseBefore(number));

    /// <summary>The index's first day in the data has only its own.</summary>
    public SecurityAsOf PreviousClose { get; } = view.AtClose(sessions.CloseBefore(number));

    /// <summary>False for the days that only bring the lists up to the start.</summary>
    public bool IsWritten => number >= period.Start;

    /// <summary>Whether it is the run's first day; or the index's first, if the run starts on its holiday.</summary>
    public bool IsStart => IsOpen && Covers(period.Start);

    /// <summary>Whether the day before has a level, so that this one has a return.</summary>
    public bool IsAfterStart => previous >= period.Start;

    public bool IsFirstCalculated => number == period.FirstCalculated;

    /// <summary>Today, for a rule that counts back from a scheduled date though today is none.</summary>
    public ScheduledDate AsScheduled => new(number, Date, sessions);

    /// <summary>The same day, for an index with that calendar.</summary>
    public TradingDay On(NamedCalendar calendar) =>
        calendar.In(view.Market) is var own && own != sessions ? new TradingDay(view, period, number, own) : this;

    /// <summary>Whether something dated on a day reaches the index today: it is today, or a holiday since the previous close.</summary>
    public bool Covers(int day) => day > previous && day <= number;

    public string Symbol(int security) => view.Market.Securities[security].SymbolOn(Date);

    public bool IsDelisted(int security) => view.DelistedDay[security] <= number;

    /// <summary>A security at an earlier moment; or at its first close, if that came since.</summary>
    public SecurityAsOf FirstKnown(SecurityAsOf moment, int security)
    {
        var firstPriced = view.FirstPriced[security];
        return (firstPriced > moment.Last && firstPriced <= number ? view.AtClose(firstPriced) : moment).For(security);
    }
}
