using MethodologyEngine.Model;

namespace MethodologyEngine.Markets.Actions;

/// <summary>Converts the money of actions, which is in the currency of its row or else in that of its symbol.</summary>
internal sealed class ActionAmounts(MarketView view)
{
    /// <summary>An action's amount or price in its security's currency. NaN without a rate.</summary>
    /// <param name="day">The day on which the action applies.</param>
    public double Of(CorporateAction action, int day) => In(CurrencyOfSymbol(action), action, day);

    /// <summary>The same, in any currency.</summary>
    public double In(string? currency, CorporateAction action, int day)
    {
        var isPayout = action.Kind is ActionKind.Dividend or ActionKind.SpecialDividend or ActionKind.CapitalRepayment;
        var (money, from) = (isPayout ? action.Amount : action.Price, action.Currency ?? CurrencyOfSymbol(action));

        // A dividend is reinvested at the day's close. All else adjusts the previous one.
        var isReinvested = action.Kind is ActionKind.Dividend or ActionKind.SpecialDividend;
        return money * (isReinvested ? Rate(from, currency, day) : RateAtOpening(from, currency, day));
    }

    /// <summary>The previous day's rate, or the day's own if that is the first.</summary>
    public double RateAtOpening(string? from, string? to, int day) =>
        Rate(from, to, day - 1) is var previous && !double.IsNaN(previous) ? previous : Rate(from, to, day);

    /// <summary>Says why <see cref="Of"/> is NaN.</summary>
    public string MissingRate(CorporateAction action, int day) =>
        $"the {action.KindInWords} of {view.Symbol(action.Security, day)} on {action.Date.Iso()} is in {action.Currency}, "
        + $"and the fx table has no rate into {CurrencyOfSymbol(action)} by then";

    private string? CurrencyOfSymbol(CorporateAction action) => view.Currencies.On(action.Security, view.Calendar.OnOrAfter(action.Date));

    private double Rate(string? from, string? to, int day) =>
        from == to ? 1
        : from is null || to is null ? double.NaN
        : view.Rates.Between(from, to).On(day);
}
