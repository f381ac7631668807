using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Warns of the days of a run whose prices are missing, in part or in whole.</summary>
internal static class PriceWarnings
{
    public const string LostDay = "there is no price, and so no level, on a day that the calendar table calls no holiday";
    public const string Hint = "add the prices, or a row to the calendar table if it was a holiday";

    public static void AddTo(WarningLog warnings, IReadOnlyList<ThinDay> thinDays, Market market, RunPeriod period)
    {
        if (ThinDay.WarningOf(thinDays) is { } warning)
        {
            warnings.Add(warning);
        }

        if (market.CalendarDays.Count > 0 && period.LastClosed >= period.Start)
        {
            WarnOfUnlistedHolidays(warnings, thinDays, market, period);
        }
    }

    private static void WarnOfUnlistedHolidays(WarningLog warnings, IReadOnlyList<ThinDay> thinDays, Market market, RunPeriod period)
    {
        var (closures, last) = (new Closures(market), period.LastClosed);
        foreach (var date in closures.LostDates(period.Start, last))
        {
            warnings.AddForDay(date, null, LostDay, Hint);
        }

        // An exchange may weigh too little to make a thin day.
        var told = thinDays.SelectMany(day => day.AbsentExchanges);
        foreach (var exchange in market.Exchanges.Listing.Except(told, Exchanges.NameComparer))
        {
            var sessions = market.Exchanges.Called(exchange);
            for (var day = period.Start; day <= last && !sessions.IsEveryDay; day++)
            {
                if (!sessions.Has(day) && closures.IsInDoubt(exchange, day))
                {
                    var message = $"{exchange} has no price on a day that the calendar table calls no holiday";
                    warnings.AddForDay(market.Calendar[day], null, message, Hint);
                }
            }
        }
    }
}
