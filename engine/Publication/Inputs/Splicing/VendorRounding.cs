using MethodologyEngine.Markets;
using MethodologyEngine.Publication.Inputs.Layout;

namespace MethodologyEngine.Publication.Inputs.Splicing;

/// <summary>
/// At each split or dividend, a vendor of adjusted prices scales and rounds all earlier figures again. Worked back, they then differ a
/// little from those in the record, which stand.
/// </summary>
internal sealed class VendorRounding(Sides sides)
{
    private const double Tolerance = 0.001;

    /// <summary>By the number of a security. Empty unless the prices were worked back.</summary>
    private readonly Dictionary<int, DateOnly> lastAdjusted = sides
        .Current.Actions.Where(action =>
            sides.Current.Prices.IsWorkedBack
            && action.Kind is ActionKind.Split or ActionKind.StockDividend or ActionKind.Dividend or ActionKind.SpecialDividend
        )
        .GroupBy(action => sides.Numbers[action.Security])
        .ToDictionary(own => own.Key, own => own.Max(action => action.Date));

    public InputPart Undone(DateOnly date, InputPart given)
    {
        if (lastAdjusted.Count == 0 || !sides.Kept.Prices.TryGetValue(date, out var kept) || PriceParts.AreSame(kept, given))
        {
            return given;
        }

        var (before, now) = (new DayPrices(kept, sides.Numbers.Count), new DayPrices(given, sides.Numbers.Count));
        foreach (var column in DayBytes.Read(given))
        {
            var (used, cells) = (before[column.Name], now[column.Name]);
            foreach (var (security, adjusted) in lastAdjusted)
            {
                if (adjusted > date && used[security].IsNear(cells[security], Tolerance))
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

        var amount = KeptTable.Actions.PositionOf("amount");
        var kept = sides.Kept[KeptTable.Actions].ToLookup(row => row.With(amount, default), row => row[amount]);
        return actions.Select(row =>
            lastAdjusted.GetValueOrDefault(row.Security) > row.Date
            && kept[row.With(amount, default)].FirstOrDefault(used => used.IsNear(row[amount], Tolerance)) is { IsEmpty: false } same
                ? row.With(amount, same)
                : row
        );
    }
}
