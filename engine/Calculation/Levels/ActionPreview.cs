using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Shows how an index will open on a day beyond the prices, and leaves the run as it is.</summary>
internal static class ActionPreview
{
    /// <summary>A copy of the portfolio, with every action since the last close applied and its divisor moved.</summary>
    public static IndexPortfolio Of(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        var copy = new CalculatedIndex(calculated.Portfolio.Copy());
        calculated.Expected.ForEach(holding => copy.Portfolio.Add([holding.Copy()], "addition"));
        foreach (var holding in copy.Portfolio.Holdings.Where(holding => !WillTrade(holding.Security, today.View, today.Number)))
        {
            holding.HoldBackMoves();
        }

        CorporateActions.Apply(index, copy, today, context, new RunLog());

        // A company that is spun off before a rebalance is kept only until then.
        var sold = copy.Portfolio.Holdings.FindAll(holding => copy.OffList.Has(holding.Security) && !IsSpunOff(holding.Security, today));
        copy.Portfolio.Remove(sold, _ => "spin_off");
        copy.Portfolio.Settle(today);
        return copy.Portfolio;
    }

    private static bool IsSpunOff(int security, TradingDay today) =>
        today.View.Market.Actions.Any(action =>
            action.Kind == ActionKind.SpinOff && action.Other == security && today.Covers(today.View.Actions.DayOf(action))
        );

    /// <summary>Whether it is expected to trade after the last close, by a day. An action waits for that.</summary>
    private static bool WillTrade(int security, MarketView view, int by)
    {
        var (last, sessions) = (view.Calendar.LastDay, view.Market.Exchanges.Of(security));
        var tradesWhileSuspended = view.Statuses.IsSuspended(security, last) && view.HasTraded(security, last);
        for (var day = sessions.After(last); day <= by; day = sessions.After(day))
        {
            if (tradesWhileSuspended || !view.Statuses.IsSuspended(security, day))
            {
                return true;
            }
        }

        return false;
    }
}
