using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>The prices at which members leave in place of their last close: a removal's value, or a takeover's or merger's price.</summary>
internal sealed class ExitPrices
{
    // Further from its date, an offer says little of what a leaver is worth.
    private const int OfferDays = 20;

    private readonly MarketView view;
    private readonly Committee committee;
    private readonly WarningLog warnings;
    private readonly ILookup<int, Offer> bySecurity;
    private readonly ILookup<int, Offer> byLastDay;

    public ExitPrices(MarketView view, Committee committee, WarningLog warnings)
    {
        (this.view, this.committee, this.warnings) = (view, committee, warnings);
        var offers = view
            .Market.Actions.Where(action => !action.WaitsForTrade && !double.IsNaN(action.Price))
            .Select(action => new Offer(action, view.Calendar.OnOrAfter(action.Date)))
            .ToList();
        bySecurity = offers.ToLookup(offer => offer.Action.Security);
        byLastDay = offers.ToLookup(offer => offer.Day + OfferDays);
    }

    /// <summary>For one share as the leaver is held. Null when it leaves at its last price, and after a gap in the data.</summary>
    public double? Of(Holding leaver, IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        var price = committee.RemovalValueOf(leaver.Security, index, calculated, today) is { } value
            ? leaver.ProceedsAt(value, today.Number)
            : ByOffer(leaver, index, today);
        if (price is double.NaN)
        {
            var reason = $"the fx table has no rate to convert the exit price of {today.Symbol(leaver.Security)} on {today.Date.Iso()}";
            context.Report(new DataGap("rate", reason, "add the rate, or give the figure in the security's own currency"));
            return null;
        }

        return price;
    }

    /// <summary>
    /// Warns of each offer whose time is up, or that has the last word on a price, while the index still holds the security.
    /// </summary>
    public void WarnOfUnused(CalculatedIndex calculated, TradingDay today)
    {
        if (byLastDay.Contains(today.Number) || today.Number == today.Period.End)
        {
            WarnOfThoseDue(calculated, today);
        }
    }

    private void WarnOfThoseDue(CalculatedIndex calculated, TradingDay today)
    {
        var due = byLastDay[today.Number];
        if (today.Number == today.Period.End)
        {
            var all = calculated.Portfolio.Holdings.SelectMany(holding => bySecurity[holding.Security]);
            due = due.Concat(all.Where(offer => offer.Day <= today.Number && !HasTradedSince(offer, today.Number)));
        }

        foreach (var offer in due.Where(offer => calculated.Portfolio.Find(offer.Action.Security) is not null))
        {
            WarnOf(offer, "it is still a member", "if it should leave, give it a `delisted` date, or remove it by an event or a decision");
        }
    }

    private static bool IsRemovedByDeal(int security, IndexRun index) =>
        index.CauseOfSale(security) is { } cause
        && index.Edition.Events.Any(plan => plan.Rule == cause.Rule && plan.Definition.When.Any(IsDeal));

    private static bool IsDeal(Trigger trigger) => trigger is Trigger.Takeover or Trigger.Merger;

    private double? ByOffer(Holding leaver, IndexRun index, TradingDay today)
    {
        var offers = bySecurity[leaver.Security];
        if (offers.LastOrDefault(offer => IsWhyItLeaves(offer, index, today)) is { } taken)
        {
            var day = Math.Min(taken.Day, today.Number);
            var price = view.Actions.Amounts.In(view.Currencies.On(leaver.Security, day), taken.Action, today.Number);
            return leaver.ProceedsAt(price, day);
        }

        if (offers.LastOrDefault(offer => offer.Day <= today.Number && today.Number <= offer.Day + OfferDays) is { } passedOver)
        {
            WarnOf(passedOver, "it still trades, and leaves at its last close", "a `remove` decision with a value sets an exit price");
        }

        return null;
    }

    private bool IsWhyItLeaves(Offer offer, IndexRun index, TradingDay today)
    {
        var security = offer.Action.Security;
        var (isNear, isDue) = (Math.Abs(today.Number - offer.Day) <= OfferDays, offer.Day <= today.Number);
        var isLastPrice = isDue && !HasTradedSince(offer, today.FirstCovered - 1);
        return isLastPrice || (isNear && today.IsDelisted(security)) || (isNear && isDue && IsRemovedByDeal(security, index));
    }

    private bool HasTradedSince(Offer offer, int day) =>
        view.Trades.FirstFrom(offer.Action.Security, offer.Day) <= Math.Min(day, view.Calendar.LastDay);

    private void WarnOf(Offer offer, string whyUnused, string hint)
    {
        var (action, symbol) = (offer.Action, view.Symbol(offer.Action.Security, offer.Day));
        warnings.Add(
            action.At,
            $"the price in the {action.KindInWords} of {symbol} on {action.Date.Iso()} is not used, since {whyUnused}",
            hint
        );
    }

    private sealed record Offer(CorporateAction Action, int Day);
}
