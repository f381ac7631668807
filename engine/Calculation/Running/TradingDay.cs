using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>One day of a run, as each stage is given it.</summary>
internal sealed class TradingDay(MarketView view, RunPeriod period, int number)
{
    public MarketView View => view;

    public RunPeriod Period => period;

    /// <summary>Its number in the <see cref="TradingCalendar"/>.</summary>
    public int Number => number;

    public DateOnly Date { get; } = view.Calendar[number];

    /// <summary>With today's facts and statuses, and the previous close.</summary>
    public SecurityAsOf Opening { get; } = view.AtOpening(number);

    /// <summary>The data's first day has only its own.</summary>
    public SecurityAsOf PreviousClose { get; } = view.AtClose(Math.Max(number - 1, 0));

    /// <summary>False for the days that only bring the lists up to the start.</summary>
    public bool IsWritten => number >= period.Start;

    public bool IsStart => number == period.Start;

    /// <summary>Whether the day before has a level, so that this one has a return.</summary>
    public bool IsAfterStart => number > period.Start;

    public bool IsFirstCalculated => number == period.FirstCalculated;

    /// <summary>Today, for a rule that counts back from a scheduled date though today is none.</summary>
    public ScheduledDate AsScheduled => new(number, Date);

    public string Symbol(int security) => view.Market.Securities[security].SymbolOn(Date);

    public bool IsDelisted(int security) => view.DelistedDay[security] <= number;

    /// <summary>A security at an earlier moment; or at its first close, if that came since.</summary>
    public SecurityAsOf FirstKnown(SecurityAsOf moment, int security)
    {
        var firstPriced = view.FirstPriced[security];
        return (firstPriced > moment.Last && firstPriced <= number ? view.AtClose(firstPriced) : moment).For(security);
    }
}
