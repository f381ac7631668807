using System.Runtime.InteropServices;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>What each security, and the caps, did to one index's price return, from its first level to its last.</summary>
internal sealed class Attribution(int securities)
{
    private double? firstLevel;
    private double openingDivisor;
    private double uncappedOpening;

    /// <summary>The last price level over the first, had no cap applied.</summary>
    public double UncappedGrowth { get; private set; } = 1;

    /// <summary>What each security has added to the level, in unscaled points.</summary>
    private double[] Points => field ??= new double[securities];

    /// <summary>Notes the holdings after the day's changes and actions, before they are priced.</summary>
    public void Open(IndexPortfolio portfolio)
    {
        (openingDivisor, uncappedOpening) = (portfolio.Divisor, 0);
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            holding.ValueAtOpening = holding.Value;
            uncappedOpening += UncappedValue(holding);
        }
    }

    /// <summary>Takes the day's moves, once the portfolio has its level.</summary>
    public void Close(IndexPortfolio portfolio)
    {
        if (firstLevel is null)
        {
            firstLevel = portfolio.Level;
            return;
        }

        var uncappedClosing = 0.0;
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            Points[holding.Security] += (holding.Value - holding.ValueAtOpening) / openingDivisor;
            uncappedClosing += UncappedValue(holding);
        }

        UncappedGrowth *= uncappedClosing / uncappedOpening;
    }

    /// <summary>Each security's part of the return.</summary>
    public List<(int Security, double Return)> ReturnsBySecurity() =>
        [.. Points.Select((points, security) => (security, Return: points / (firstLevel ?? 1))).Where(part => part.Return != 0)];

    private static double UncappedValue(Holding holding) =>
        holding.Price * holding.Rate * (holding.Shares * holding.Factor * holding.UncappedFactor);
}
