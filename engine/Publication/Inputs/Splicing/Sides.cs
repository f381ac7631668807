using MethodologyEngine.Markets;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>What the record has, and what the data says today.</summary>
internal sealed record Sides(KeptInputs Kept, Market Current, SecurityNumbers Numbers, InputsRead Read)
{
    // A count that is worked out from a market value is never quite whole.
    private const double RoundingOfShares = 1;

    private readonly int[] firstCloses = PriceParts.FirstCloses(Kept.Prices.Values, Numbers.Count);

    /// <summary>The day of a security's first close in the record. Null when it has none.</summary>
    public DateOnly? FirstClose(int security) => firstCloses[security] == int.MaxValue ? null : Kept.Prices.Keys[firstCloses[security]];

    public bool IsInData(int security) => Numbers.PositionOf(security) is not null;

    /// <summary>Whether two rows of a table of states say the same, whatever their dates.</summary>
    public bool Agree(KeptTable table, Row? kept, Row? now) =>
        kept is null || now is null ? kept is null && now is null
        : table == KeptTable.Shares ? AreSameShares(kept, now)
        : kept[table.Value] == now[table.Value] || (table == KeptTable.Financials && kept[0].Text == KeptTable.Period);

    /// <summary>An undated count that stays as it is says nothing new, and nor does one that only follows the actions since.</summary>
    private bool AreSameShares(Row kept, Row now)
    {
        var (from, to) = (kept[2].Date!.Value, now[2].Date!.Value);
        if (now.IsUndated && kept[0] == now[0])
        {
            return true;
        }

        var count = kept[0].Number;
        if (from != to && Numbers.PositionOf(now.Security) is { } position && Current.Prices.FirstDay[position] != int.MaxValue)
        {
            var actions = MarketView.Of(Current, Read.UsualCurrency).Actions.CountsOf(position)?.Actions ?? [];
            count = actions
                .Where(action => action.Source.Date > from && action.Source.Date <= to)
                .Aggregate(count, (moved, action) => action.Apply(moved));
            count = actions
                .Where(action => action.Source.Date > to && action.Source.Date <= from)
                .Reverse()
                .Aggregate(count, (moved, action) => action.Undo(moved));
        }

        return Math.Abs(count - now[0].Number) < RoundingOfShares;
    }
}
