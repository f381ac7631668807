using System.Runtime.InteropServices;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>What each security, and the caps, did to one index's price return, from its first level to its last.</summary>
internal sealed class Attribution(int securities)
{
    /// <summary>A smaller share of the level is what doubles lose, and no move.</summary>
    private const double Noise = 1e-12;

    private double? firstLevel;
    private double lastLevel;
    private double attributedPoints;
    private double openingDivisor;
    private double uncappedAtClose;

    /// <summary>The market values on which today's growth is measured.</summary>
    private (double Capped, double Uncapped) opening;

    /// <summary>What the ex-date treatments take out of today's closing values.</summary>
    private (double Capped, double Uncapped) takenOut;

    /// <summary>Growth without caps over growth with them. It stays exactly 1 while no cap binds.</summary>
    private double uncappedOverCapped = 1;

    /// <summary>Whether capping factors have made any difference to the return.</summary>
    public bool CapsHadEffect => Math.Abs(uncappedOverCapped - 1) > Noise;

    /// <summary>The last price level over the first, had no cap applied.</summary>
    public double UncappedGrowth => firstLevel is { } first ? lastLevel / first * uncappedOverCapped : 1;

    /// <summary>What each security has added to the level, in unscaled points. Only <see cref="Add"/> changes it.</summary>
    private double[] Points => field ??= new double[securities];

    /// <summary>Notes the holdings after the day's changes and actions, before they are priced.</summary>
    public void Open(IndexPortfolio portfolio)
    {
        takenOut = (0, 0);
        foreach (var (holding, amount) in portfolio.ExDateAmounts)
        {
            takenOut = (takenOut.Capped + amount, takenOut.Uncapped + (amount * (holding.UncappedFactor / holding.Capping)));
        }

        (openingDivisor, opening) = (portfolio.Divisor, (-takenOut.Capped, -takenOut.Uncapped));
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            holding.ValueAtOpening = holding.Value;
            opening = (opening.Capped + holding.Value, opening.Uncapped + UncappedValue(holding));
        }
    }

    /// <summary>Takes the day's moves, once the portfolio has its level.</summary>
    public void Close(IndexPortfolio portfolio)
    {
        (var previousLevel, lastLevel) = (lastLevel, portfolio.Level);
        if (firstLevel is not { } first)
        {
            // The return starts from this close, so the day that led to it is no part of it.
            firstLevel = lastLevel;
            uncappedAtClose = portfolio.Holdings.Sum(UncappedValue);
            return;
        }

        var (capped, uncapped) = (-takenOut.Capped, -takenOut.Uncapped);
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            Add(holding.Security, (holding.Value - holding.ValueAtOpening) / openingDivisor);
            (capped, uncapped) = (capped + holding.Value, uncapped + UncappedValue(holding));
        }

        uncappedOverCapped *= uncapped / opening.Uncapped / (capped / opening.Capped);
        AddExits(portfolio.ExitGains, previousLevel);
        uncappedAtClose = uncapped + takenOut.Uncapped;
        ShareOutRounding(portfolio, lastLevel - first - attributedPoints);
    }

    /// <summary>Each security's part of the return.</summary>
    public List<(int Security, double Return)> ReturnsBySecurity() =>
        [
            .. Points
                .Select((points, security) => (security, Return: points / (firstLevel ?? 1)))
                .Where(part => Math.Abs(part.Return) > Noise),
        ];

    private static double UncappedValue(Holding holding) =>
        holding.Price * holding.Rate * (holding.Shares * holding.Factor * holding.UncappedFactor);

    private void Add(int security, double points)
    {
        Points[security] += points;
        attributedPoints += points;
    }

    private void AddExits(List<ExitGain> exits, double previousLevel)
    {
        var (capped, uncapped) = (1.0, 1.0);
        foreach (var (holding, points, lastPrice) in exits)
        {
            Add(holding.Security, points);
            capped += points / previousLevel;
            uncapped +=
                (holding.Price - lastPrice) * holding.Rate * holding.Shares * holding.Factor * holding.UncappedFactor / uncappedAtClose;
        }

        uncappedOverCapped *= uncapped / capped;
    }

    // A rounded divisor moves the level with no move in any price. It scales every holding alike, so each takes its weight's share.
    private void ShareOutRounding(IndexPortfolio portfolio, double points)
    {
        if (Math.Abs(points) <= Noise * portfolio.Level)
        {
            return;
        }

        foreach (var holding in portfolio.Holdings)
        {
            Add(holding.Security, points * holding.Value / portfolio.Value);
        }
    }
}
