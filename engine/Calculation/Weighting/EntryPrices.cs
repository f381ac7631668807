using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The prices at which securities join an index.</summary>
internal sealed class EntryPrices
{
    private readonly HashSet<int> joinAtIssuePrice = [];

    /// <summary>Lets a spun-off company join on its first day, before it has a close.</summary>
    public void AllowIssuePrice(int security) => joinAtIssuePrice.Add(security);

    /// <summary>In the security's own currency. Null while it has none.</summary>
    public double? Of(int security, TradingDay today)
    {
        if (joinAtIssuePrice.Contains(security) && IssuePriceOf(security, today) is { } issuePrice)
        {
            return issuePrice;
        }

        var previous = today.PreviousClose.Last;
        return today.View.FirstPriced[security] <= previous ? today.View.Closes.Carried(security, previous) : null;
    }

    /// <summary>The spin-off of a company that has no price yet, and is to join today, which lies beyond the prices. Or null.</summary>
    public CorporateAction? ExpectedSpinOff(int security, TradingDay today)
    {
        var view = today.View;
        var isAwaited = joinAtIssuePrice.Contains(security) && view.FirstPriced[security] == int.MaxValue;
        if (!isAwaited || today.Number <= view.Calendar.LastDay || SpinOffOf(security, view) is not { } spinOff)
        {
            return null;
        }

        var firstDay = Math.Max(view.ListedDay[security], view.Calendar.OnOrAfter(spinOff.Date));
        return today.Covers(firstDay) ? spinOff : null;
    }

    private static CorporateAction? SpinOffOf(int security, MarketView view) =>
        view.Market.Actions.LastOrDefault(action => action.Kind == ActionKind.SpinOff && action.Other == security);

    /// <summary>Null unless today is its first day, or it has traded while its parent's price waited to fall until today.</summary>
    private static double? IssuePriceOf(int security, TradingDay today)
    {
        var view = today.View;
        if (SpinOffOf(security, view) is not { } spinOff)
        {
            return null;
        }

        var firstPriced = view.FirstPriced[security];
        var hasWaitedForParent =
            today.Covers(view.Actions.DayOf(spinOff)) && firstPriced >= view.Calendar.OnOrAfter(spinOff.Date) && firstPriced < today.Number;
        if (!today.Covers(firstPriced) && !hasWaitedForParent)
        {
            return null;
        }

        // Without a rate it waits for its first close, as any new listing does.
        var price = view.Actions.Amounts.In(view.Currencies.On(security, today.Number), spinOff, today.Number);
        return price > 0 ? price / view.Actions.SplitsBetween(security, firstPriced, today.PreviousClose.Last) : null;
    }
}
