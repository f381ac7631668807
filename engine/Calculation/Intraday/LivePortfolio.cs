using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Intraday;

/// <summary>One index during a day. Its value is summed afresh, as a close is, so that no error builds up over the ticks.</summary>
internal sealed class LivePortfolio
{
    private readonly IndexPortfolio portfolio;
    private readonly TradingDay today;
    private readonly EvaluationContext context;
    private readonly IIntradayTrades trades;
    private readonly Holding[] holdings;

    /// <summary>Null when its prices are always the market's.</summary>
    private readonly PriceRules? priceRules;

    /// <summary>Then a tick of a security that it does not hold can move its level.</summary>
    private readonly bool readsOtherIndices;

    // By the holdings' positions, since each tick sums them all.
    private readonly double[] prices;
    private readonly double[] rates;
    private readonly double[] held;
    private readonly bool[] isTicked;

    /// <summary>Null when a tick may have changed it.</summary>
    private double? level;

    /// <param name="todaysRates">The exchange rates, with today's among them.</param>
    public LivePortfolio(
        IndexRun index,
        IndexPortfolio portfolio,
        IndexRegistry indices,
        TradingDay today,
        ExchangeRates todaysRates,
        IIntradayTrades trades,
        EvaluationContext context,
        RunLog log
    )
    {
        (this.portfolio, this.today) = (portfolio, today);
        (this.trades, this.context) = (trades, context);
        holdings = [.. portfolio.Holdings];
        priceRules = PriceRules.MayApplyTo(index) ? new PriceRules(index, portfolio, indices, today, log) : null;
        readsOtherIndices = index.Plan.PriceRules.Any(rule =>
            Needs.Of([rule.When, rule.Use]).Named(NeedKind.Index).Any(id => id != index.Plan.Id)
        );
        portfolio.PricedOn = today.Number;
        foreach (var holding in holdings)
        {
            holding.PreviousPrice = holding.Price + holding.PriceRemainder;
            if (holding.Rates is { } pair)
            {
                holding.Rate = todaysRates.Between(pair.From, pair.To).On(today.Number);
            }
        }

        prices = Array.ConvertAll(holdings, holding => holding.IsLocked ? holding.LockedAt ?? holding.Price : holding.Price);
        rates = Array.ConvertAll(holdings, holding => holding.Rate);
        held = Array.ConvertAll(holdings, holding => holding.Held);
        isTicked = new bool[holdings.Length];

        // A member of another exchange may have traded on the index's holiday, and starts from that close.
        var holidays = Enumerable.Range(today.FirstCovered, today.Number - today.FirstCovered);
        for (var i = 0; i < holdings.Length; i++)
        {
            if (holidays.Any(day => today.View.HasTraded(holdings[i].Security, day)))
            {
                TakeLastClose(i);
            }
        }
    }

    public IReadOnlyList<Holding> Holdings => holdings;

    /// <summary>Unscaled, as <see cref="IndexPortfolio.Level"/> is.</summary>
    public double Level => readsOtherIndices ? LevelNow() : level ??= LevelNow();

    /// <summary>
    /// Takes a tick for the holding at a position. What is not known is NaN, and an absent side of the quote sets no bound.
    /// </summary>
    public void Take(int position, double trade, double bid, double offer)
    {
        var isTrade = !double.IsNaN(trade);
        var price = isTrade ? trade : prices[position];
        var isCrossed = bid > offer;
        if (!isCrossed && bid > price)
        {
            price = bid;
        }
        else if (!isCrossed && offer < price)
        {
            price = offer;
        }

        if ((isTrade || price != prices[position]) && !holdings[position].IsLocked)
        {
            (prices[position], isTicked[position]) = (price, true);
        }

        // A price rule may read who has traded, even when no price moves.
        level = null;
    }

    /// <summary>
    /// A member that a rule priced yesterday has kept that price all day. If no tick has come, the close
    /// goes back to its last real price, as a run does.
    /// </summary>
    public void CarryUntraded()
    {
        for (var i = 0; i < holdings.Length && priceRules is not null; i++)
        {
            if (!isTicked[i])
            {
                TakeLastClose(i);
            }
        }

        level = null;
    }

    private void TakeLastClose(int position)
    {
        var (view, security, last) = (today.View, holdings[position].Security, today.View.AtOpening(today.Number).Last);
        if (!holdings[position].IsLocked && view.FirstPriced[security] <= last)
        {
            prices[position] = view.Closes.Carried(security, last);
            foreach (var move in view.Actions.Between(security, last, today.Number))
            {
                prices[position] = move.Adjust(prices[position]);
            }
        }
    }

    private double LevelNow() => portfolio.LevelAt(priceRules is null ? MarketValue() : ValueUnder(priceRules));

    private double MarketValue()
    {
        var value = 0.0;
        for (var i = 0; i < prices.Length; i++)
        {
            value += prices[i] * rates[i] * held[i];
        }

        return value;
    }

    private double ValueUnder(PriceRules rules)
    {
        for (var i = 0; i < holdings.Length; i++)
        {
            holdings[i].Price = prices[i];
        }

        // At the opening, no figure of the day's price rows is in sight.
        rules.Apply(today.Opening, context, trades);
        if (context.Gaps.First is { } gap)
        {
            throw new ProblemException(gap.Rule?.At, $"{portfolio.Id} cannot be calculated: {gap.Description}", gap.Hint);
        }

        return portfolio.SumValues();
    }
}
