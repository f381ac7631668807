using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layout;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>
/// Decides which of the rows that `where` leaves out are still part of a security's history. Those give no prices, but their
/// splits and dividends happened, and the closes that are kept were adjusted for them.
/// </summary>
internal sealed class LeftOutRows(PriceRows rows, IReadOnlyDictionary<Sheet, ActionColumns> columns, Faults faults)
{
    /// <summary>A test of these columns chooses days. A test of any other may choose one of a symbol's series.</summary>
    public static readonly string[] DayColumns = ["date", "symbol", "volume", "value", "shares", .. CalculatedFromPrices.PriceColumns];

    /// <summary>The rows to work back from.</summary>
    /// <param name="own">All of one security's rows in one source.</param>
    public List<int> History(List<int> own)
    {
        var history = own.TrueForAll(IsKept) ? own : own.FindAll(IsKept);
        if (history.Count == 0 || history.Count == own.Count)
        {
            return history;
        }

        var kept = history.ToLookup(Place);
        var (first, last) = (history.Min(rows.DayNumber), history.Max(rows.DayNumber));
        var isOneSeries = own.DistinctBy(Place).Count() == own.Count;
        foreach (var row in own.Where(row => rows.WhyLeftOut(row) != Omission.None))
        {
            var (day, isOfKind, twins) = (rows.DayNumber(row), rows.WhyLeftOut(row) == Omission.OfKind, kept[Place(row)]);

            // No close is adjusted for an earlier action, but an earlier split still moves a share count.
            if ((day < first && (isOfKind || !HasSplit(row))) || (isOfKind && twins.Any()))
            {
                continue;
            }

            // Beyond the days that are kept, another kind of row may be another company's that took over the symbol.
            if (!twins.Any() && (!isOfKind || (isOneSeries && day < last)))
            {
                history.Add(row);
                if (rows.UnreadAction(row) is var (column, cell))
                {
                    column.RefuseNumber(cell, rows.Line(row), faults);
                }
            }
            else if (
                Actions(row) is var lost
                && (rows.UnreadAction(row) is not null || (lost != (0, 1) && twins.All(twin => Actions(twin) != lost)))
            )
            {
                faults.Warning(
                    "where action",
                    rows.At(row),
                    $"`where` leaves out this row of {rows.Subject(row)}, and its split or dividend with it, "
                        + "since it may be of other shares than the rows that are kept",
                    "if it is of the same shares, the levels are wrong: keep the row; if not, remove it from the file"
                );
            }
        }

        return history;
    }

    // Wide files give a day a row in each: one of closes, one of dividends, and so on.
    private (int Day, string Gives) Place(int row) =>
        (rows.DayNumber(row), rows.Sheet(row) is var sheet && sheet["close"] is null ? sheet.Grid.Name : "close");

    private bool IsKept(int row) => rows.WhyLeftOut(row) == Omission.None;

    private bool HasSplit(int row) => Actions(row).Split != 1;

    private (double Dividend, double Split) Actions(int row)
    {
        var given = columns[rows.Sheet(row)];
        return (given.Dividends.Sum(column => Figure(column, 0)), Figure(given.Splits, 1));

        double Figure(SourceColumn? column, double none) => rows.Numbers(column?.Name)?[row] is { } figure and > 0 ? figure : none;
    }
}
