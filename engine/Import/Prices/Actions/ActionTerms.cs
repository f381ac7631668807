using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Prices.Actions;

/// <summary>What the checks ask of an action, and how their messages name it.</summary>
internal static class ActionTerms
{
    public static bool IsSplit(this CorporateAction action) => action.Kind is ActionKind.Split or ActionKind.StockDividend;

    public static bool IsPayout(this CorporateAction action) =>
        action.Kind is ActionKind.Dividend or ActionKind.SpecialDividend or ActionKind.CapitalRepayment;

    /// <summary>The shares that one becomes in a split or stock dividend.</summary>
    public static double SplitFactor(this CorporateAction action) => action.Kind == ActionKind.Split ? action.Ratio : 1 + action.Ratio;

    public static string Name(this CorporateAction action) => CodeList.Actions[(int)action.Kind];

    /// <summary>Such as "dividend of 0.5 USD", or "rights issue of 0.25 at 8".</summary>
    public static string Terms(this CorporateAction action)
    {
        var currency = action.Currency is null ? "" : $" {action.Currency}";
        var figures =
            action.IsSplit() ? Decimals.Text(action.Ratio)
            : action.IsPayout() ? Decimals.Text(action.Amount) + currency
            : action.Kind is ActionKind.Placement or ActionKind.Cancellation ? $"{Decimals.Text(action.Shares)} shares"
            : $"{Decimals.Text(action.Ratio)} at {Decimals.Text(action.Price)}{currency}";
        return $"{action.Name()}{(action.Kind == ActionKind.Rights ? " issue" : "")} of {figures}";
    }

    /// <summary>A price that was worked out, without its stray digits.</summary>
    public static string About(double price) => Decimals.Text(Decimals.Round(price, Math.Abs(price) < 0.01 ? 8 : 4));
}
