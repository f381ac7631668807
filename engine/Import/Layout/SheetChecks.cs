using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Looks for what shows only once a whole sheet has been read.</summary>
internal static class SheetChecks
{
    private const int Decades = 20;

    public static void Swaps(Sheet sheet, Faults faults)
    {
        foreach (var column in sheet.Columns)
        {
            if (column.Dates.Swaps is { First: var (date, line) } swaps)
            {
                var severity = sheet.Table == DataTables.Prices && swaps.FitsWeekdays ? Severity.Error : Severity.Warning;
                faults.Add(
                    $"{sheet.Table.Name} swapped {severity}",
                    new Problem(
                        severity,
                        sheet.At(line),
                        $"{date.Iso()} in column '{column.Header}' may be {SwappedDates.Swap(date).Iso()}: "
                            + "a spreadsheet seems to have swapped day and month wherever it could, and left the other dates as text",
                        "import the original again with its dates as text; if they are right, write the whole column one way"
                    )
                );
            }
        }
    }

    // Rates and levels often reach back further than the prices, and a fact of 1 January 1970 means "always".
    public static void Century(Sheet sheet, DateOnly[] priced, Faults faults)
    {
        var (early, (date, line)) = (sheet.EarlyDates, sheet.EarlyDates.Latest);
        if (
            early.Count == 0
            || date.Year + Decades > Math.Min(early.Next.Year, priced[0].Year)
            || sheet.Table == DataTables.Fx
            || sheet.Table == DataTables.Rates
            || sheet.Table == DataTables.Levels
        )
        {
            return;
        }

        var meant = date.Year + EarlyDates.Shift;
        var fits = date.DayOfYear > 1 && meant >= priced[0].Year - 1 && meant <= priced[^1].Year + 1;
        if (fits || sheet.Table == DataTables.Actions)
        {
            faults.Add(
                $"{sheet.Table.Name} century",
                Problem.Warning(
                    sheet.At(line),
                    $"this row is dated {date.Iso()}, decades before the first price on {priced[0].Iso()}",
                    fits
                        ? $"a spreadsheet turns the Buddhist year {date.Year % 100} into {date.Year}; if {meant} is meant, write that"
                        : "correct the year, or remove the row"
                ),
                early.Count
            );
        }
    }

    public static void Trades(Sheet facts, Faults faults)
    {
        foreach (var column in facts.Columns)
        {
            if (column.Position >= 0 && ColumnNames.Standard(DataTables.Prices, column.Header) == "volume" && column.HasEmptyCells)
            {
                faults.Warning(
                    "facts trades",
                    facts.At(facts.HeaderLine),
                    $"column '{column.Header}' has empty cells, "
                        + "and in facts these keep the last value, so one day's trades hold until the next",
                    "if they mean no trade, list the file under `prices` in dataset.yaml, after the closes"
                );
            }
        }
    }

    // Bloomberg gives EQY_SH_OUT in millions unless it is asked otherwise, and the header does not say which.
    public static void Millions(Sheet sheet, PriceTable prices, Faults faults)
    {
        if (
            sheet["shares"] is { Unit: FigureUnit.Ones } column
            && Words.Key(column.Header) == "eqyshout"
            && sheet.Source.Column("shares")?.Unit is null
            && prices.Columns.GetValueOrDefault("shares") is { } shares
            && shares.Sum(days => Math.Sign(Array.Find(days, value => value > 0) is > 0 and var first ? 1e6 - first : 0)) > 0
        )
        {
            faults.Warning(
                "shares in millions",
                sheet.At(sheet.HeaderLine),
                $"'{column.Header}' is read as single shares, but its figures seem to be millions",
                $"{sheet.Setting("columns: { shares: { unit: millions } }")}, or `unit: ones`"
            );
        }
    }
}
