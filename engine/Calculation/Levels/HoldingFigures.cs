using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>What a price rule reads of holdings: its own index's, or those of the index that it goes across.</summary>
/// <param name="trades">During a day, what its ticks have shown so far.</param>
internal sealed class HoldingFigures(IndexRun index, IndexPortfolio own, IndexRegistry indices, TradingDay today, IIntradayTrades? trades)
    : IHoldings
{
    public int NumberOf(string id) => id == index.Plan.Id || indices.Find(id) is not { } other ? 0 : indices.InForce.IndexOf(other) + 1;

    public double FigureOf(HoldingFigure figure, in SecurityAsOf asOf) =>
        asOf.HeldBy == 0 ? OfOwn(figure, asOf.Security) : OfOther(indices.InForce[asOf.HeldBy - 1], figure, asOf.Security);

    private double OfOwn(HoldingFigure figure, int security) =>
        (own.Find(security), figure) switch
        {
            (null, _) => double.NaN,
            (var holding, HoldingFigure.Held) => holding.Held * holding.Rate,
            (var holding, HoldingFigure.Price) => holding.Price,
            (var holding, _) => holding.PreviousPrice,
        };

    // The other index may or may not have been priced yet today.
    private double OfOther(IndexRun other, HoldingFigure figure, int security)
    {
        var portfolio = other.Calculated.Find(calculated => calculated.Portfolio.Find(security) is not null)?.Portfolio;
        if (portfolio?.Find(security) is not { } holding)
        {
            return double.NaN;
        }

        var opening = portfolio.PricedOn == today.Number ? holding.PreviousPrice : holding.Price + holding.PriceRemainder;
        return figure switch
        {
            HoldingFigure.Held => holding.Held * (trades is null ? holding.Rates?.On(today.Number) ?? 1 : holding.Rate),
            HoldingFigure.PreviousPrice => opening,
            _ when holding.IsLocked => holding.LockedAt ?? opening,
            _ when trades is null => holding.CloseOn(today.Number),
            _ => trades.LastTrade(security) is > 0 and var traded ? traded : opening,
        };
    }
}
