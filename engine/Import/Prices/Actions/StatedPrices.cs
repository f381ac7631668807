using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Prices.Actions;

/// <summary>Compares the prices that actions and decisions state with the closes, to catch one in another unit or currency.</summary>
internal sealed class StatedPrices(CloseHistory history, Faults faults)
{
    // Bids and first days of trading seldom double or halve a price.
    private const double Far = 2;

    // Rights and warrants are offered above the market, but not this far.
    private const double FarForRights = 5;
    private const string Hint = "check its unit and currency; it is used as it stands";

    private TradingCalendar Calendar => history.Market.Calendar;

    public void Check(CorporateAction action)
    {
        if (!(action.Price > 0) || action.Kind is ActionKind.Placement or ActionKind.Cancellation)
        {
            return;
        }

        var (exDay, isSpinOff) = (Calendar.OnOrAfter(action.Date), action.Kind == ActionKind.SpinOff);
        var priced = isSpinOff ? action.Other : action.Security;
        if (priced < 0 || (!isSpinOff && exDay <= history.Market.Prices.FirstDay[priced]))
        {
            return;
        }

        var (before, after) = (history.TradeBefore(priced, exDay), history.Trades.FirstFrom(priced, exDay));
        var day = isSpinOff ? after : before;
        var currency = action.Currency ?? history.Currencies.On(action.Security, exDay);
        double TimesCloseOn(int closed) =>
            action.Price * history.Rate(currency, history.Currencies.OfClose(priced, closed), exDay) / history.Close(priced, closed);

        // Splits may lie between the price of rights and either close.
        var isFar =
            action.Kind == ActionKind.Rights
                ? Math.Min(TimesCloseOn(before), TimesCloseOn(after)) > FarForRights
                : TimesCloseOn(day) is > Far or < 1 / Far;
        if (isFar)
        {
            faults.Warning(
                $"{action.Name()} price",
                action.At,
                $"the {action.Name()} of {Symbol(action.Security, action.Date)} on {action.Date.Iso()} has the price "
                    + $"{Decimals.Text(action.Price)}, but {CloseOf(priced, day)}",
                Hint
            );
        }
    }

    /// <summary>A committee may write a member down to anything, so only a high value is suspect.</summary>
    public void Check(Decision decision)
    {
        var (security, day) = (decision.Security, Calendar.OnOrAfter(decision.Date));
        if (
            decision is not { Kind: DecisionKind.Remove or DecisionKind.Lock, Value: { } value }
            || day <= history.Market.Prices.FirstDay[security]
        )
        {
            return;
        }

        var before = history.TradeBefore(security, day);
        var rate = history.Rate(history.Currencies.On(security, day), history.Currencies.OfClose(security, before), day);
        if (value * rate > history.Close(security, before) * Far)
        {
            faults.Warning(
                "decision price",
                decision.At,
                $"this decision has the value {Decimals.Text(value)}, but {CloseOf(security, before)}",
                Hint
            );
        }
    }

    private string Symbol(int security, DateOnly date) => history.Market.Securities[security].SymbolOn(date);

    private string CloseOf(int security, int day) =>
        $"{Symbol(security, Calendar[day])} closes at {Decimals.Text(history.Close(security, day))} on {Calendar[day].Iso()}";
}
