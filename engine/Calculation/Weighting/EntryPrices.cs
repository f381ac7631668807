using MethodologyEngine.Calculation.Running;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The prices at which securities join an index.</summary>
internal sealed class EntryPrices
{
    private readonly Dictionary<int, double> issuePrices = [];

    /// <summary>Lets a spun-off company join on its first day, before it has a close.</summary>
    public void SetIssuePrice(int security, double price) => issuePrices[security] = price;

    /// <summary>Null while it has none.</summary>
    public double? Of(int security, TradingDay today)
    {
        var (firstPriced, previous) = (today.View.FirstPriced[security], today.PreviousClose.Last);
        if (firstPriced <= previous)
        {
            return today.View.Closes.Carried(security, previous);
        }

        return firstPriced == today.Number && issuePrices.TryGetValue(security, out var price) && price > 0 ? price : null;
    }
}
