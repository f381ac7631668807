using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices;

/// <summary>Turns price rows into columns by security and day, and reports duplicates and impossible values.</summary>
internal sealed class PriceArranger(PriceRows rows, int securities, List<CorporateAction> actions, DataLimits limits, Faults faults)
{
    private readonly PriceValues[] columns = [.. rows.Columns];
    private int[] dayOf = [];
    private int origin;
    private DateOnly[] dates = [];
    private bool allHaveCloses;

    /// <summary>Null when no row is of use.</summary>
    public LoadedPrices? Arrange(IReadOnlyList<Sheet> sheets)
    {
        allHaveCloses = sheets.All(sheet => sheet["close"] is not null);
        NumberDays();
        if (dates.Length == 0 || Array.Find(columns, column => column.Field.Name == "close") is not { } close)
        {
            return null;
        }

        var (first, last) = (new int[securities], new int[securities]);
        Array.Fill(first, int.MaxValue);
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows.Security(row) is >= 0 and var security && !double.IsNaN(close[row]))
            {
                (first[security], last[security]) = (Math.Min(first[security], Day(row)), Math.Max(last[security], Day(row)));
            }
        }

        var lengths = new int[securities];
        var total = 0L;
        for (var security = 0; security < securities; security++)
        {
            total += lengths[security] = first[security] == int.MaxValue ? 0 : last[security] - first[security] + 1;
        }

        if (total > limits.PriceDays || (total > 1 << 20 && total * sizeof(double) * columns.Length > limits.MemoryBytes))
        {
            throw new ProblemException(
                sheets[0].At(0),
                $"the prices span {total} days of securities in {columns.Length} columns, "
                    + "which is more than the limit or this machine's memory allows",
                "check for wrong dates, or use fewer years or securities"
            );
        }

        var table = new Dictionary<string, double[][]>(Words.Comparer);
        foreach (var column in columns)
        {
            table[column.Field.Name] = Place(column, first, lengths);
            if (column.Field.IsUnasked)
            {
                faults.AddAsWarnings(column.Faults, "it is read only to tell whether a suspended day had a trade");
            }
        }

        return new LoadedPrices(
            dates,
            new PriceTable
            {
                FirstDay = first,
                Columns = table,
                Texts = columns
                    .Where(column => column.DistinctTexts.Count > 0)
                    .ToDictionary(column => column.Field.Name, column => column.DistinctTexts, Words.Comparer),
                Available = PriceField.Available(sheets),
                LastDateLeftOut = sheets.Max(sheet => sheet["date"]?.Dates.LastLeftOut()),
                IsWorkedBack = sheets.Any(sheet => sheet.Source.Adjusted > Adjustment.None),
            },
            Locate
        );
    }

    /// <summary>-1 when its date is no trading day.</summary>
    private int Day(int row) => rows.DayNumber(row) - origin is var offset && (uint)offset < (uint)dayOf.Length ? dayOf[offset] : -1;

    private bool IsBesideCloses(int row) => !allHaveCloses && rows.Sheet(row)["close"] is null;

    // A date on which only unknown symbols have rows is no trading day: exports repeat indices and futures on holidays.
    // Nor is one that only a file without closes has.
    private void NumberDays()
    {
        var seen = new HashSet<int>();
        for (int row = 0, previous = -1; row < rows.Count; row++)
        {
            if (rows.Security(row) >= 0 && rows.DayNumber(row) != previous && !IsBesideCloses(row))
            {
                seen.Add(previous = rows.DayNumber(row));
            }
        }

        var numbers = seen.ToArray();
        Array.Sort(numbers);
        if (numbers.Length > 0)
        {
            (origin, dayOf) = (numbers[0], new int[numbers[^1] - numbers[0] + 1]);
            Array.Fill(dayOf, -1);
        }

        dates = new DateOnly[numbers.Length];
        for (var day = 0; day < numbers.Length; day++)
        {
            (dates[day], dayOf[numbers[day] - origin]) = (DateOnly.FromDayNumber(numbers[day]), day);
        }
    }

    private double[][] Place(PriceValues column, int[] first, int[] lengths)
    {
        var placed = new double[securities][];
        for (var security = 0; security < securities; security++)
        {
            Array.Fill(placed[security] = new double[lengths[security]], double.NaN);
        }

        var (field, isClose) = (column.Field, column.Field.Name == "close");
        var strays = new List<int>();
        for (var row = 0; row < rows.Count; row++)
        {
            var (security, value) = (rows.Security(row), column[row]);
            if (security < 0 || double.IsNaN(value))
            {
                continue;
            }

            if (value < field.Least || value > field.Most)
            {
                ReportImpossible(column, row, value);
            }

            var at = Day(row) - first[security];
            if (at < 0 || at >= lengths[security])
            {
                if (IsBesideCloses(row))
                {
                    strays.Add(row);
                }

                continue;
            }

            if (double.IsNaN(placed[security][at]))
            {
                placed[security][at] = value;
            }
            else if (isClose || placed[security][at] != value)
            {
                ReportRepeat(column, row, placed[security][at] == value);
            }
        }

        if (strays.Count > 0)
        {
            PlaceStrays(column, strays, placed, first);
        }

        return placed;
    }

    // Shares and yields hold until they change, so the latest of a holiday, or of the time before the first close, counts from the
    // next day.
    // A column of the user's own may be a flow, so it moves only off a holiday.
    private void PlaceStrays(PriceValues column, List<int> strays, double[][] placed, int[] first)
    {
        var (name, later) = (column.Field.Name, -1);
        var issues = actions.Where(action => action.MovesShares).ToLookup(action => action.Security);
        foreach (var row in strays.OrderBy(rows.Security).ThenByDescending(rows.DayNumber))
        {
            var (security, date) = (rows.Security(row), DateOnly.FromDayNumber(rows.DayNumber(row)));
            var next = Array.BinarySearch(dates, date) is var found && found >= 0 ? found : ~found;
            var at = Math.Max(next - first[security], 0);
            var isRepeat = later >= 0 && rows.Security(later) == security && rows.DayNumber(later) == date.DayNumber;
            if (isRepeat && column[later] != column[row])
            {
                column.Faults.Error(
                    $"prices {name} repeat False",
                    rows.At(row),
                    $"{rows.Subject(row)} has two values of {name}, here and at {rows.At(later)}",
                    "keep the row that is right"
                );
            }
            else if (
                name is "volume" or "value"
                || next == dates.Length
                || (name is not ("shares" or "dividend_yield") && next < first[security])
            )
            {
                if (found < 0 && column[row] != 0)
                {
                    column.Faults.Warning(
                        "prices no day",
                        rows.At(row),
                        $"the {name} of {rows.Subject(row)} is left out, since no file has closes for that day",
                        "correct the date, or add the day's closes"
                    );
                }
            }
            else if (at < placed[security].Length && double.IsNaN(placed[security][at]))
            {
                if (
                    name == "shares"
                    && issues[security].FirstOrDefault(action => action.Date > date && action.Date <= dates[first[security] + at])
                        is { } issue
                )
                {
                    column.Faults.Warning(
                        "prices old shares",
                        rows.At(row),
                        $"the shares of {rows.Subject(row)} are left out, "
                            + $"since the action at {issue.At} changes them before the next close",
                        "give the shares as they are after it"
                    );
                }
                else
                {
                    placed[security][at] = column[row];
                }
            }

            later = row;
        }
    }

    private void ReportImpossible(PriceValues column, int row, double value)
    {
        var field = column.Field;
        var (kind, sheet) = ($"prices {field.Name} range", rows.Sheet(row));
        if (!column.Faults.Counted(kind))
        {
            column.Faults.Add(
                kind,
                value > field.Most
                    ? TableColumn.NotAFraction(sheet, rows.At(row), field.Name, value)
                    : Problem.Error(
                        rows.At(row),
                        $"the {field.Name} of {rows.Subject(row)} is {Decimals.Text(value)}, "
                            + $"but must be {(field.Least > 0 ? "above 0" : "0 or more")}",
                        value == 0
                            ? $"correct it; if 0 means no trade, {sheet.Setting("columns: { close: { empty: [0] } }")}"
                            : "correct it"
                    )
            );
        }
    }

    private void ReportRepeat(PriceValues column, int row, bool agrees)
    {
        var kind = $"prices {column.Field.Name} repeat {agrees}";
        if (column.Faults.Counted(kind))
        {
            return;
        }

        var earlier = Find(rows.Security(row), Day(row), column);
        var difference = agrees ? null : rows.Difference(row, earlier);
        var figures = column.Field.IsNumeric ? $": {Decimals.Text(column[row])} here and {Decimals.Text(column[earlier])}" : ", here and";
        column.Faults.Add(
            kind,
            agrees
                ? Problem.Warning(
                    rows.At(row),
                    $"{rows.Subject(row)} is given twice, here and at {rows.At(earlier)}; it counts once",
                    "remove one of the rows"
                )
                : Problem.Error(
                    rows.At(row),
                    $"{rows.Subject(row)} has two values of {column.Field.Name}{figures} at {rows.At(earlier)}{difference?.Clause}",
                    difference?.Hint ?? "keep the row that is right"
                )
        );
    }

    private int Find(int security, int day, PriceValues? filled)
    {
        var row = 0;
        while (
            rows.Security(row) < 0
            || (security >= 0 && rows.Security(row) != security)
            || Day(row) != day
            || (filled is not null && double.IsNaN(filled[row]))
        )
        {
            row++;
        }

        return row;
    }

    private Location[] Locate(IReadOnlyList<PriceCell> cells) => [.. cells.Select(cell => rows.At(Find(cell.Security, cell.Day, null)))];
}
