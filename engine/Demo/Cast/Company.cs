using MethodologyEngine.Demo.Tables;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.Cast;

/// <param name="Activity">The line of business, as a screen on activities would name it.</param>
internal sealed record Sector(string Industry, string Code, string Icb, string Activity, string English, string Thai, double Green = 0.1);

/// <summary>An action whose figures follow from the price on its day.</summary>
/// <param name="Other">The company that is absorbed or spun off.</param>
internal sealed record PlannedAction(int Day, ActionKind Kind, Company? Other = null);

/// <summary>The plan of one made-up security, from which its rows are drawn.</summary>
internal sealed class Company
{
    public required Dice Dice { get; init; }

    public required string Symbol { get; init; }

    public required string Name { get; init; }

    public required Sector Sector { get; init; }

    public required string Market { get; init; }

    public required string Country { get; set; }

    public required string Currency { get; init; }

    /// <summary>Market value on its first day.</summary>
    public required double Size { get; set; }

    public required double FirstPrice { get; set; }

    public required double FreeFloat { get; set; }

    /// <summary>The share of its shares that trades in a usual month.</summary>
    public required double Turnover { get; set; }

    public required double Yield { get; init; }

    /// <summary>The first line of the same issuer, for a second line.</summary>
    public Company? MainLine { get; init; }

    public string Type { get; set; } = "common";

    public string Listing { get; set; } = "sole";

    public string? IpoType { get; set; }

    /// <summary>0 when it was listed before the data starts.</summary>
    public int FirstDay { get; set; }

    public int? DelistedDay { get; set; }

    public (int Day, string Symbol)? Rename { get; set; }

    public (int Day, string Market)? MarketMove { get; set; }

    public (int Day, Sector Sector)? SectorMove { get; set; }

    public List<PlannedAction> Actions { get; } = [];

    /// <summary>Days are inclusive.</summary>
    public List<(string Status, int From, int To)> Spells { get; } = [];

    /// <summary>Its position in <see cref="Market.Securities"/>.</summary>
    public int Position { get; set; }

    /// <summary>Null until its prices have been drawn.</summary>
    public PriceHistory? History { get; set; }

    public bool IsThai => Currency == "THB";

    public bool IsRussian => Currency == "RUB";

    public bool TradesOn(int day)
    {
        foreach (var (status, from, to) in Spells)
        {
            if (day >= from && day <= to && status == "suspended")
            {
                return false;
            }
        }

        return day >= FirstDay && day < (DelistedDay ?? int.MaxValue);
    }
}
