using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;

namespace MethodologyEngine.Calculation.Intraday;

/// <summary>Each security's last trade of the day so far.</summary>
internal sealed class IntradayTrades(TradingDay today) : IIntradayTrades
{
    private readonly double[] prices = [.. Enumerable.Repeat(double.NaN, today.View.Count)];

    public int Day => today.Number;

    public double LastTrade(int security) => prices[security];

    public void Add(int security, double price) => prices[security] = price;
}
