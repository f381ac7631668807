using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>Turns price rows into columns by security and day, and reports duplicates and impossible values.</summary>
internal sealed class PriceArranger(PriceRows rows, int securities, DataLimits limits, Faults faults)
{
    private readonly PriceValues[] columns = [.. rows.Columns];
    private int[] dayOf = [];
    private int origin;

    /// <summary>Null when no row is of use.</summary>
    public LoadedPrices? Arrange(IReadOnlyList<Sheet> sheets)
    {
        var dates = NumberDays();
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
            throw new ProblemException(sheets[0].At(0), $"the prices span {total} days of securities in {columns.Length} columns, which is more than the limit or this machine's memory allows",
                "check for wrong dates, or use fewer years or securities");
        }

        var table = new Dictionary<string, double[][]>(Words.Comparer);
        foreach (var column in columns)
        {
            table[column.Field.Name] = Place(column, first, lengths);
        }

        return new LoadedPrices(dates, new PriceTable { FirstDay = first, Columns = table, Available = PriceField.Available(sheets) }, Locate);
    }

    private int Day(int row) => dayOf[rows.DayNumber(row) - origin];

    // A date on which only unknown symbols have rows is no trading day: exports repeat indices and futures on holidays.
    private DateOnly[] NumberDays()
    {
        var seen = new HashSet<int>();
        for (int row = 0, previous = -1; row < rows.Count; row++)
        {
            if (rows.Security(row) >= 0 && rows.DayNumber(row) != previous)
            {
                seen.Add(previous = rows.DayNumber(row));
            }
        }

        var numbers = seen.ToArray();
        Array.Sort(numbers);
        if (numbers.Length > 0)
        {
            (origin, dayOf) = (numbers[0], new int[numbers[^1] - numbers[0] + 1]);
        }

        var dates = new DateOnly[numbers.Length];
        for (var day = 0; day < numbers.Length; day++)
        {
            (dates[day], dayOf[numbers[day] - origin]) = (DateOnly.FromDayNumber(numbers[day]), day);
        }

        return dates;
    }

    private double[][] Place(PriceValues column, int[] first, int[] lengths)
    {
        var placed = new double[securities][];
        for (var security = 0; security < securities; security++)
        {
            Array.Fill(placed[security] = new double[lengths[security]], double.NaN);
        }

        var (field, isClose) = (column.Field, column.Field.Name == "close");
        for (var row = 0; row < rows.Count; row++)
        {
            var (security, value) = (rows.Security(row), column[row]);
            if (security < 0 || double.IsNaN(value))
            {
                continue;
            }

            if (value < field.Least || value > field.Most)
            {
                ReportImpossible(field, row, value);
            }

            var at = Day(row) - first[security];
            if (at < 0 || at >= lengths[security])
            {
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

        return placed;
    }

    private void ReportImpossible(PriceField field, int row, double value)
    {
        var (kind, sheet) = ($"prices {field.Name} range", rows.Sheet(row));
        if (!faults.Counted(kind))
        {
            faults.Add(kind, value > field.Most ? TableColumn.NotAFraction(sheet, rows.At(row), field.Name, value) : Problem.Error(rows.At(row),
                $"the {field.Name} of {rows.Subject(row)} is {Decimals.Text(value)}, but must be {(field.Least > 0 ? "above 0" : "0 or more")}",
                value == 0 ? $"correct it; if 0 means no trade, {sheet.Setting("columns: { close: { empty: [0] } }")}" : "correct it"));
        }
    }

    private void ReportRepeat(PriceValues column, int row, bool agrees)
    {
        var kind = $"prices {column.Field.Name} repeat {agrees}";
        if (faults.Counted(kind))
        {
            return;
        }

        var earlier = Find(rows.Security(row), Day(row), column);
        var figures = column.Field.IsNumeric ? $": {Decimals.Text(column[row])} here and {Decimals.Text(column[earlier])}" : ", here and";
        faults.Add(kind, agrees
            ? Problem.Warning(rows.At(row), $"{rows.Subject(row)} is given twice, here and at {rows.At(earlier)}; it counts once", "remove one of the rows")
            : Problem.Error(rows.At(row), $"{rows.Subject(row)} has two values of {column.Field.Name}{figures} at {rows.At(earlier)}", "keep the row that is right"));
    }

    private int Find(int security, int day, PriceValues? filled)
    {
        var row = 0;
        while (rows.Security(row) < 0 || (security >= 0 && rows.Security(row) != security) || Day(row) != day || (filled is not null && double.IsNaN(filled[row])))
        {
            row++;
        }

        return row;
    }

    private Location[] Locate(IReadOnlyList<PriceCell> cells) => [.. cells.Select(cell => rows.At(Find(cell.Security, cell.Day, null)))];
}
