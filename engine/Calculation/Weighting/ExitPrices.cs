using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The prices at which members leave in place of their last close: a removal's value, or a takeover's or merger's price.</summary>
internal sealed class ExitPrices(MarketView view, Committee committee, WarningLog warnings)
{
    // Further from its date, an offer says little of what a leaver is worth.
    private const int OfferDays = 20;

    private readonly List<Offer> offers =
    [
        .. view
            .Market.Actions.Where(action => !action.WaitsForTrade && !double.IsNaN(action.Price))
            .Select(action => new Offer(action, view.Calendar.OnOrAfter(action.Date))),
    ];

    /// <summary>In the units of the holding's price. Null when it leaves at that price.</summary>
    public double? Of(Holding leaver, IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        if (committee.RemovalValueOf(leaver.Security, index, calculated) is { } value)
        {
            return leaver.InOwnUnits(value, today.Number);
        }

        if (offers.FindLast(offer => offer.Action.Security == leaver.Security && IsWhyItLeaves(offer, index, today)) is not { } taken)
        {
            return null;
        }

        var day = Math.Min(taken.Day, today.Number);
        var price = view.Actions.Amounts.In(view.Currencies.On(leaver.Security, today.Number), taken.Action, today.Number);
        if (double.IsNaN(price))
        {
            throw new ProblemException(
                taken.Action.At,
                view.Actions.Amounts.MissingRate(taken.Action, day),
                "add the rate to the fx table"
            );
        }

        return leaver.InOwnUnits(price, today.Number);
    }

    /// <summary>Warns of each offer whose time is up while the index still holds the security.</summary>
    public void WarnOfUnused(CalculatedIndex calculated, TradingDay today)
    {
        foreach (var offer in offers)
        {
            var security = offer.Action.Security;
            var isUp = today.Number == offer.Day + OfferDays;
            var endsUnpriced = today.Number == today.Period.End && today.Number >= offer.Day && !HasTradedSince(offer, today.Number);
            if ((isUp || endsUnpriced) && calculated.Portfolio.Find(security) is not null)
            {
                warnings.Add(
                    offer.Action.At,
                    $"the price in the {offer.Action.KindInWords} of {today.Symbol(security)} on {offer.Action.Date.Iso()} "
                        + "is not used, since it is still a member",
                    "if it should leave, give it a `delisted` date, or remove it by an event or a decision"
                );
            }
        }
    }

    private bool IsWhyItLeaves(Offer offer, IndexRun index, TradingDay today)
    {
        var (isNear, isDue) = (Math.Abs(today.Number - offer.Day) <= OfferDays, offer.Day <= today.Number);
        if (isNear && today.IsDelisted(offer.Action.Security))
        {
            return true;
        }

        // One that still trades, and that a review drops, is sold in the market.
        return isDue && (!HasTradedSince(offer, today.Number) || (isNear && !index.IsReviewDay));
    }

    private bool HasTradedSince(Offer offer, int day) =>
        view.Trades.FirstFrom(offer.Action.Security, offer.Day) <= Math.Min(day, view.Calendar.LastDay);

    private sealed record Offer(CorporateAction Action, int Day);
}
