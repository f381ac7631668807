using MethodologyEngine.Markets;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>What the record has, and what the data says today.</summary>
/// <param name="Through">The last day whose inputs stand.</param>
internal sealed record Sides(KeptInputs Kept, Market Current, SecurityNumbers Numbers, InputsRead Read, PastEvenings Past, DateOnly Through)
{
    // A count that is worked out from a market value is never quite whole.
    private const double RoundingOfShares = 1;

    private readonly int[] firstCloses = PriceParts.FirstCloses(Kept.Prices.Values, Numbers.Count);

    /// <summary>The day of a security's first close in the record. Null when it has none.</summary>
    public DateOnly? FirstClose(int security) => firstCloses[security] == int.MaxValue ? null : Kept.Prices.Keys[firstCloses[security]];

    private ILookup<(DateOnly, int), Row> KeptActions => field ??= Kept[InputTable.Actions].ToLookup(row => (row.Date, row.Security));

    private HashSet<int> WithStatedShares => field ??= [.. Kept[InputTable.Shares].Select(row => row.Security)];

    public string KeptSymbol(int security, DateOnly date) =>
        security == Row.NoSecurity ? "a whole index" : KeptSecurities.Of(Kept).First(one => one.Number == security).Security.SymbolOn(date);

    /// <summary>Whether the record has its counts from the prices. A stated count would hide those, on the published days too.</summary>
    public bool HasSharesInPrices(int security) =>
        !WithStatedShares.Contains(security)
        && FirstClose(security) is { } first
        && Kept.ColumnsIn(PriceParts.Kind).Any(column => column.Name == "shares")
        && Kept.Prices.Where(day => day.Key >= first)
            .Any(day => DayBytes.Read(day.Value).Any(column => column.Name == "shares" && column.Has(security)));

    /// <summary>Whether an action of the data is dated on a day that stands, and the record does not have it on those terms.</summary>
    public bool IsLate(CorporateAction action)
    {
        var table = InputTable.Actions;
        return action.Date <= Through
            && !KeptActions[(action.Date, Numbers[action.Security])]
                .Any(row =>
                    InputTable.ActionNames.Read(row[table, "action"]) == action.Kind
                    && row[table, "ratio"] == (Cell)action.Ratio
                    && row[table, "shares"] == (Cell)action.Shares
                );
    }

    /// <summary>Whether two rows of a table of states say the same, whatever their dates.</summary>
    public bool Agree(InputTable table, Row? kept, Row? now) =>
        kept is null || now is null ? kept is null && now is null
        : table == InputTable.Shares ? AreSameShares(kept, now)
        : kept[table.Value] == now[table.Value] || (table == InputTable.Financials && kept[table, "column"].Text == InputTable.Period);

    /// <summary>An undated count that stays as it is says nothing new, and nor does one that only follows the actions that apply.</summary>
    private bool AreSameShares(Row kept, Row now)
    {
        var table = InputTable.Shares;
        var (from, to) = (kept[table, "as_of"].Date!.Value, now[table, "as_of"].Date!.Value);
        var (count, stated) = (kept[table, "shares"].Number, now[table, "shares"].Number);
        if (now.IsUndated && count == stated)
        {
            return true;
        }

        if (from != to && Numbers.PositionOf(now.Security) is { } position && Current.Prices.FirstDay[position] != int.MaxValue)
        {
            var all = MarketView.Of(Current, Read.UsualCurrency).Actions.CountsOf(position)?.Actions ?? [];
            var actions = all.Where(action => !IsLate(action.Source)).ToList();
            count = actions
                .Where(action => action.Source.Date > from && action.Source.Date <= to)
                .Aggregate(count, (moved, action) => action.Apply(moved));
            count = actions
                .Where(action => action.Source.Date > to && action.Source.Date <= from)
                .Reverse()
                .Aggregate(count, (moved, action) => action.Undo(moved));
        }

        return Math.Abs(count - stated) < RoundingOfShares;
    }
}
