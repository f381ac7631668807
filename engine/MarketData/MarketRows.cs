using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

// The rows of the small tables. A security is its position in Market.Securities.

/// <param name="To">Inclusive; null while it lasts.</param>
internal sealed record StatusSpell(int Security, string Status, DateOnly From, DateOnly? To);

/// <summary>In the order in which one day's actions apply.</summary>
internal enum ActionKind
{
    Split,
    StockDividend,
    SpinOff,
    CapitalRepayment,
    Rights,
    Placement,
    Cancellation,
    Dividend,
    SpecialDividend,
    Merger,
    Takeover,
}

/// <summary>A corporate action. The figures that its kind needs are there and positive (a rights price may be 0).</summary>
internal sealed record CorporateAction(DateOnly Date, int Security, ActionKind Kind)
{
    public double Ratio { get; init; } = double.NaN;

    public double Price { get; init; } = double.NaN;

    public double Amount { get; init; } = double.NaN;

    public double Shares { get; init; } = double.NaN;

    /// <summary>That of its price and amount. Null for the security's own on that day.</summary>
    public string? Currency { get; init; }

    /// <summary>The second security of a merger, takeover or spin-off; -1 when it is outside the market.</summary>
    public int Other { get; init; } = -1;

    public Location? At { get; init; }

    /// <summary>Whether it is about the security's own price or shares, and so applies on a day with a trade.</summary>
    public bool WaitsForTrade => Kind is not (ActionKind.Merger or ActionKind.Takeover);

    public bool MovesShares =>
        Kind is ActionKind.Split or ActionKind.StockDividend or ActionKind.Rights or ActionKind.Placement or ActionKind.Cancellation;

    public string KindInWords =>
        Kind switch
        {
            ActionKind.StockDividend => "stock dividend",
            ActionKind.SpinOff => "spin-off",
            ActionKind.CapitalRepayment => "capital repayment",
            ActionKind.Rights => "rights issue",
            ActionKind.SpecialDividend => "special dividend",
            _ => Kind.ToString().ToLowerInvariant(),
        };
}

/// <summary>One <paramref name="Base"/> costs <paramref name="Rate"/> of <paramref name="Quote"/>.</summary>
internal sealed record ExchangeRate(DateOnly Date, string Base, string Quote, double Rate);

/// <summary>A whole published list, from its effective date.</summary>
internal sealed record PublishedList(DateOnly Date, IndexId Index, IReadOnlyList<PublishedSeat> Seats, Location? At = null)
{
    /// <summary>The day on which it was made public, if the data says.</summary>
    public DateOnly? Announced { get; init; }
}

/// <param name="Capping">The published capping factor, if any.</param>
internal sealed record PublishedSeat(int Security, bool IsReserve, double? Capping = null);

/// <param name="Currency">Null for the index's own.</param>
internal sealed record PublishedLevel(DateOnly Date, IndexId Index, Variant Variant, string? Currency, double Level);

/// <summary>A committee's word.</summary>
/// <param name="Index">Null for every index that holds the security.</param>
/// <param name="Security">-1 when the decision is about the whole index.</param>
internal sealed record Decision(
    DateOnly Date,
    IndexId? Index,
    int Security,
    DecisionKind Kind,
    double? Value,
    string Reason,
    Location? At = null
)
{
    /// <summary>The day on which it was made public, if the data says.</summary>
    public DateOnly? Announced { get; init; }
}
