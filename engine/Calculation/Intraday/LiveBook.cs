using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;

namespace MethodologyEngine.Calculation.Intraday;

/// <summary>One index during a day. Its value is summed afresh, as a close is, so that no error builds up over the ticks.</summary>
internal sealed class LiveBook
{
    private readonly RunContext run;
    private readonly Account account;
    private readonly Holding[] holdings;
    private readonly double[] prices;
    private readonly double[] rates;
    private readonly double[] held;
    private readonly bool[] isTicked;
    private readonly bool hasRules;
    private double level = double.NaN;

    /// <param name="rateOf">The day's rate for a holding that is priced in another currency.</param>
    public LiveBook(RunContext run, Account account, Func<Holding, double> rateOf)
    {
        (this.run, this.account, holdings) = (run, account, [.. account.IndexPortfolio.Holdings]);
        hasRules = account.Valuation.AdjustsPrices;
        foreach (var holding in holdings)
        {
            holding.PreviousPrice = holding.Price + holding.PriceRemainder;
            holding.Rate = holding.Rates is null ? holding.Rate : rateOf(holding);
        }

        prices = Array.ConvertAll(holdings, holding => holding.IsLocked ? holding.LockedAt ?? holding.Price : holding.Price);
        (rates, held, isTicked) = (
            Array.ConvertAll(holdings, h => h.Rate),
            Array.ConvertAll(holdings, h => h.Held),
            new bool[holdings.Length]
        );
    }

    public IReadOnlyList<Holding> Holdings => holdings;

    /// <summary>Unscaled, as <see cref="IndexPortfolio.Level"/> is.</summary>
    public double Level => double.IsNaN(level) ? level = account.IndexPortfolio.LevelAt(hasRules ? ValueUnderRules() : Value()) : level;

    /// <summary>Takes a tick for the holding at a position. What is not known is NaN, and an absent side of the quote sets no bound.</summary>
    public void Take(int position, double trade, double bid, double offer)
    {
        var price = double.IsNaN(trade) ? prices[position] : trade;
        price =
            bid > price && !(bid > offer) ? bid
            : offer < price && !(offer < bid) ? offer
            : price;
        if ((price != prices[position] || !double.IsNaN(trade)) && !holdings[position].IsLocked)
        {
            (prices[position], isTicked[position]) = (price, true);
        }

        // A price rule may read who has traded, even when no price moves.
        level = double.NaN;
    }

    /// <summary>
    /// A member that a rule priced yesterday has kept that price all day. If no tick has come, the close
    /// goes back to its last real price, as a run does.
    /// </summary>
    public void CarryUntraded()
    {
        for (var i = 0; i < holdings.Length && hasRules; i++)
        {
            var (security, previous) = (holdings[i].Security, run.PreviousClose.Last);
            if (!isTicked[i] && !holdings[i].IsLocked && run.View.FirstPriced[security] <= previous)
            {
                prices[i] = run.View.Closes.Carried(security, previous);
                foreach (var move in run.View.Actions.Between(security, previous, run.Today))
                {
                    prices[i] = move.Adjust(prices[i]);
                }
            }
        }

        level = double.NaN;
    }

    private double Value()
    {
        var value = 0.0;
        for (var i = 0; i < prices.Length; i++)
        {
            value += prices[i] * rates[i] * held[i];
        }

        return value;
    }

    private double ValueUnderRules()
    {
        for (var i = 0; i < holdings.Length; i++)
        {
            holdings[i].Price = prices[i];
        }

        // At the opening, no figure of the day's price rows is in sight.
        return account.Valuation.ApplyPriceRules(run.Opening);
    }
}
