using MethodologyEngine.Markets;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>
/// At each split or dividend, a vendor of adjusted prices scales and rounds all earlier figures again. Worked back, they then differ a
/// little from those in the record, which stand. An action that had passed when a day was published excuses nothing on that day.
/// </summary>
internal sealed class VendorRounding(Sides sides)
{
    private const double Tolerance = 0.001;

    private static readonly string[] PriceColumns = [PriceParts.Close, "open", "high", "low", "value"];

    /// <summary>By the number of a security. Empty unless the prices were worked back.</summary>
    private readonly Dictionary<int, DateOnly> lastAdjusted = LastOf(
        sides,
        [ActionKind.Split, ActionKind.StockDividend, ActionKind.Dividend, ActionKind.SpecialDividend]
    );

    private readonly Dictionary<int, DateOnly> lastSplit = LastOf(sides, [ActionKind.Split, ActionKind.StockDividend]);

    public InputPart Undone(DateOnly date, InputPart given)
    {
        if (lastAdjusted.Count == 0 || !sides.Kept.Prices.TryGetValue(date, out var kept) || PriceParts.AreSame(kept, given))
        {
            return given;
        }

        var evening = sides.Past.EveningOf(date);
        var (before, now) = (new DayPrices(kept, sides.Numbers.Count), new DayPrices(given, sides.Numbers.Count));
        foreach (var column in DayBytes.Read(given))
        {
            var (used, cells) = (before[column.Name], now[column.Name]);
            foreach (var security in lastAdjusted.Keys)
            {
                if (LastScaled(column.Name, security, used[security]) > evening && used[security].IsNear(cells[security], Tolerance))
                {
                    cells[security] = used[security];
                }
            }
        }

        return now.ToPart();
    }

    public IEnumerable<Row> Undone(List<Row> actions)
    {
        if (lastAdjusted.Count == 0)
        {
            return actions;
        }

        var table = InputTable.Actions;
        var amounts = sides.Kept[table].ToLookup(WithoutAmount, row => row[table, "amount"]);
        return actions.Select(row =>
            lastAdjusted.GetValueOrDefault(row.Security) > sides.Past.EveningOf(row.Date)
            && amounts[WithoutAmount(row)].FirstOrDefault(used => used.IsNear(row[table, "amount"], Tolerance)) is { IsEmpty: false } same
                ? row.With(table, "amount", same)
                : row
        );

        Row WithoutAmount(Row row) => row.With(table, "amount", default);
    }

    private static Dictionary<int, DateOnly> LastOf(Sides sides, ActionKind[] kinds) =>
        sides
            .Current.Actions.Where(action => sides.Current.Prices.IsWorkedBack && kinds.Contains(action.Kind))
            .GroupBy(action => sides.Numbers[action.Security])
            .ToDictionary(own => own.Key, own => own.Max(action => action.Date));

    /// <summary>A count of shares that is not whole was worked out from a close. Any other moves only with a split.</summary>
    private DateOnly LastScaled(string column, int security, Cell used) =>
        PriceColumns.Contains(column) || (column == "shares" && !double.IsInteger(used.Number)) ? lastAdjusted[security]
        : column is "shares" or "volume" ? lastSplit.GetValueOrDefault(security)
        : DateOnly.MinValue;
}
