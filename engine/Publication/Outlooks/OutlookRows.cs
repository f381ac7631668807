using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>A security as a row names it.</summary>
/// <param name="Security">Its position among the market's securities.</param>
/// <param name="Currency">That of its close.</param>
internal sealed record SecurityLabel(int Security, string Symbol, string? Name, string? Sector, string Currency);

/// <summary>What an index holds of a member.</summary>
/// <param name="Rate">What one unit of the security's currency is worth in the index's.</param>
/// <param name="Value">In the index's currency.</param>
internal sealed record Position(double Shares, double Factor, double Capping, double Rate, double Value, double Weight);

/// <summary>A member or reserve of an index, at a close or an opening.</summary>
/// <param name="Close">Null when it has had none.</param>
/// <param name="IsStale">Whether the close is not from the trading of <see cref="PriceDate"/>.</param>
internal sealed record ConstituentRow(DateOnly Date, IndexId Index, SecurityLabel Label, bool IsReserve, double? Close, bool IsStale)
{
    /// <summary>Null for a reserve, and for a member that has no price yet.</summary>
    public Position? Position { get; init; }

    /// <summary>The index's last close.</summary>
    public required DateOnly PriceDate { get; init; }

    public required string IndexCurrency { get; init; }

    /// <summary>That of the price level in the index's currency. Null for an index that has had no level.</summary>
    public double? Divisor { get; init; }
}

internal enum RebalanceKind
{
    Review,
    PublishedList,
    Capping,
    Rebalance,
}

/// <summary>A review, capping or other rebalance of one index that is still to take effect.</summary>
/// <param name="Announced">Null when neither the rules nor the data say.</param>
/// <param name="WeightsDate">The day whose prices set its weights. Null when it sets none.</param>
/// <param name="IsProvisional">Whether it depends on a close that is still to come.</param>
internal sealed record ComingRebalance(
    DateOnly Date,
    IndexId Index,
    RebalanceKind Kind,
    DateOnly? Announced,
    DateOnly? WeightsDate,
    bool IsProvisional
);

/// <param name="TargetWeight">On the prices that set the weights.</param>
/// <param name="IsNew">Whether it is a member, and was none at the last close.</param>
internal sealed record ProFormaRow(ComingRebalance Rebalance, ConstituentRow Constituent, double? TargetWeight, bool IsNew);

/// <summary>An action of a member, or a change to an index, in the coming days.</summary>
/// <param name="Label">Null for what concerns the whole index.</param>
/// <param name="Event">An action as the data names it, `add`, `remove`, or a kind of rebalance.</param>
internal sealed record UpcomingRow(DateOnly Date, IndexId Index, SecurityLabel? Label, string Event)
{
    public double? Ratio { get; init; }

    public double? Price { get; init; }

    public double? Amount { get; init; }

    public double? Shares { get; init; }

    /// <summary>That of the price and the amount.</summary>
    public string? AmountCurrency { get; init; }

    /// <summary>The second security, or the new symbol.</summary>
    public string? Other { get; init; }

    public DateOnly? Announced { get; init; }

    public string? Rule { get; init; }

    public string? Reason { get; init; }
}

/// <summary>A security that joins or leaves an index's reserve list.</summary>
internal sealed record ReserveChange(DateOnly Date, IndexId Index, SecurityLabel Label, bool IsAddition, string Rule, string Reason);
