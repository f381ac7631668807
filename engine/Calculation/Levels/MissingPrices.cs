using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Finds the days on which too much of an index has no price.</summary>
internal sealed class MissingPrices(MarketView view, RunLog log)
{
    private const int MostNamed = 3;

    private readonly Closures closures = new(view.Market);
    private readonly List<Holding> missing = [];

    /// <summary>Each security's next day without a close, as last looked up by any index.</summary>
    private readonly int[] nextGaps = new int[view.Count];

    private Exchanges Exchanges => view.Market.Exchanges;

    /// <summary>Whether a holding's price at a day's close is not from that day's trading, for a good reason or none.</summary>
    public static bool IsStale(MarketView view, Holding holding, int day) => holding.IsLocked || !view.HasTraded(holding.Security, day);

    /// <summary>Judges an index once it is priced; a family as a whole, since a sector of one member may well not trade.</summary>
    public void Judge(IndexRun index, TradingDay today)
    {
        missing.Clear();
        foreach (var calculated in index.Calculated)
        {
            if (calculated.Portfolio.NextGapDay <= today.Number)
            {
                FindMissing(calculated.Portfolio, today);
            }
        }

        if (missing.Count > 0)
        {
            JudgeMissing(index, today);
        }
    }

    private void JudgeMissing(IndexRun index, TradingDay today)
    {
        var (total, unpriced) = (0.0, 0.0);
        index.Calculated.ForEach(calculated => total += calculated.Portfolio.Value);
        missing.ForEach(holding => unpriced += holding.Value);
        var share = Math.Min(unpriced / total, 1);
        if (Decimals.Compare(share, index.Edition.MissingPricesLimit) > 0)
        {
            Record(index, today, share, total);
        }
    }

    private void Record(IndexRun index, TradingDay today, double share, double total)
    {
        var largest = missing
            .OrderByDescending(holding => holding.Value)
            .Take(MostNamed)
            .Select(holding => new UnpricedMember(today.Symbol(holding.Security), holding.Value / total));
        var absent = missing
            .Where(holding => !Exchanges.Of(holding.Security).Has(today.Number))
            .Select(holding => Exchanges.NameOf(holding.Security)!);
        log.ThinDays.Add(
            new ThinDay(today.Date, index.Plan.Id, share, index.Edition.MissingPricesLimit, missing.Count, [.. largest])
            {
                AbsentExchanges = [.. absent.Distinct(Exchanges.NameComparer).Order(StringComparer.Ordinal)],
            }
        );
    }

    private void FindMissing(IndexPortfolio portfolio, TradingDay today)
    {
        var (day, nextGap) = (today.Number, int.MaxValue);
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            if (holding.NextGapDay < day)
            {
                holding.NextGapDay = NextGapOf(holding.Security, day);
            }

            nextGap = Math.Min(nextGap, holding.NextGapDay);
            if (holding.NextGapDay == day && ShouldHavePrice(holding, today))
            {
                missing.Add(holding);
            }
        }

        portfolio.NextGapDay = nextGap;
    }

    private int NextGapOf(int security, int day) =>
        nextGaps[security] > day ? nextGaps[security] : nextGaps[security] = view.Trades.FirstWithoutClose(security, day);

    private bool ShouldHavePrice(Holding holding, TradingDay today)
    {
        var (security, day) = (holding.Security, today.Number);
        if (holding.IsLocked || holding.PricedByRuleOn == day || today.IsDelisted(security) || view.Statuses.IsSuspended(security, day))
        {
            return false;
        }

        // On the index's own holiday no price is needed, unless it is one only because an exchange's prices were lost.
        return Exchanges.Of(security).Has(day) ? today.IsOpen : closures.IsLost(Exchanges.NameOf(security)!, day);
    }
}
