using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Reads a table that has a column for each symbol, index or date as if it had a row for each.</summary>
internal sealed class WideRows(Sheet sheet, RowReader rows, List<WideRows.Block> blocks, int width, Faults faults) : RowReader
{
    private const int MostHeaderRows = 6;

    private int block = blocks.Count;

    public override int Count => 2 + blocks[0].Values.Length;

    public override ReadOnlySpan<char> this[int column] =>
        column switch
        {
            0 => blocks[block].Date ?? rows[blocks[block].KeyColumn],
            1 => blocks[block].Subject ?? rows[blocks[block].KeyColumn],
            _ => blocks[block].Values[column - 2] is >= 0 and var position ? rows[position] : default,
        };

    /// <summary>A date that cannot be mistaken for a figure, as an Excel serial number can.</summary>
    public static bool IsDate(string cell, Sheet sheet) =>
        !DateText.Read(cell, sheet.Source.Dates, Era.Common).IsNone
        && ((cell.Length == 8 && cell.All(char.IsDigit)) || FigureText.Read(cell).IsNone);

    /// <summary>Null when the sheet is not wide.</summary>
    /// <param name="names">The standard columns that <paramref name="header"/> names.</param>
    public static WideRows? Open(Sheet sheet, SheetHead head, Header header, HashSet<string> names, ReadingContext context)
    {
        var subject = SubjectOf(sheet.Table);
        var values = header
            .Cells.Where(cell =>
                ColumnMap.Recognise(sheet, cell) is not (null or "date" or "symbol") && (cell.Any(char.IsLower) || !context.Knows(cell))
            )
            .ToList();
        var isLong =
            (names.Contains(subject) && names.Contains("date") && header.Cells.Count(cell => context.Knows(cell)) < 2)
            || (
                values.Count > 0
                && values.Distinct().Count() == values.Count
                && !head.WithFirstRows().Take(header.FirstData + 1).Any(NamesSymbols)
            );
        if (sheet.Source.Wide is null && (sheet.Table.Name is not ("prices" or "facts" or "levels") || isLong))
        {
            return null;
        }

        head.ReadAll();
        var layout = DatesAcross(sheet, head, header, context) ?? SubjectsAcross(sheet, head, context, subject);
        if (layout is null)
        {
            return sheet.Source.Wide is { } wide
                ? throw new ProblemException(
                    wide.At,
                    $"{sheet.Grid.Name} is not a wide table",
                    "it needs dates down its first column and symbols across, or the other way round"
                )
                : null;
        }

        (sheet.IsWide, sheet.HeaderLine) = (true, head.LineOf(layout.HeaderRow));
        sheet.Notes.Add($"wide: a column for each {(layout.Blocks[0].Date is null ? subject : "date")}");
        ColumnMap.Add(sheet, new SourceColumn(sheet, "date", "(dates)", 0));
        ColumnMap.Add(sheet, new SourceColumn(sheet, subject, subject == "index" ? "(indices)" : $"({subject}s)", 1));
        foreach (var field in layout.Fields)
        {
            var (match, text) = (ColumnNames.Match(sheet.Table, field), HeaderText.Of(field));
            var name = sheet.Source.Columns.FirstOrDefault(column => column.Value.From?.Text == field)?.Id
                ?? match?.Name
                ?? Words.SnakeCase(text.Name);
            ColumnMap.Add(
                sheet,
                new SourceColumn(sheet, sheet[name] is null ? name : $"{name}_{sheet.Columns.Count}", field, sheet.Columns.Count)
                {
                    Unit = match?.Unit ?? text.Unit,
                }
            );
        }

        ColumnMap.AddConstants(sheet);
        ColumnMap.CheckSettings(sheet);
        return sheet.Table.Required.FirstOrDefault(name => sheet[name] is null) is { } lacking
            ? throw new ProblemException([SheetLayout.Lacks(sheet, lacking)])
            : new WideRows(
                sheet,
                head.From(layout.FirstData),
                layout.Blocks,
                head.Rows.GetRange(layout.HeaderRow, layout.FirstData - layout.HeaderRow).Max(row => row.Length),
                context.Faults
            );

        // Where symbols are numbers, a close or a volume in the first row of data may equal one.
        bool NamesSymbols(string[] row) =>
            row.Count(context.Knows) > 1 && !header.Cells.Where((cell, i) => IsKey(cell, SheetHead.Cell(row, i))).Any();

        bool IsKey(string name, string cell) =>
            ColumnMap.Recognise(sheet, name) is var column
            && cell != name
            && (column == "date" ? IsDate(cell, sheet) : column == "symbol" && context.Knows(cell));
    }

    public override bool Next()
    {
        while (true)
        {
            if (++block >= blocks.Count)
            {
                if (!rows.Next())
                {
                    return false;
                }

                (block, Line) = (0, rows.Line);
                if (sheet.Grid.Separator is not null && !rows[width].IsEmpty)
                {
                    faults.Error(
                        "wide long row",
                        sheet.At(Line),
                        $"this row has {rows.Count} cells, but the header has {width}",
                        "put a cell that holds the separator in quotes, as in \"1,000\""
                    );
                }

                if (IsGrandTotal(rows[blocks[0].KeyColumn]))
                {
                    block = blocks.Count;
                    continue;
                }
            }

            for (var column = 2; column < Count; column++)
            {
                if (!Words.IsNoFigure(this[column]) || this[column] is "none")
                {
                    return true;
                }
            }

            for (var column = 2; column < Count; column++)
            {
                sheet.Columns[column].WarnOfFailure(this[column], Line, faults);
            }
        }
    }

    /// <summary>The fault of a table whose header has the symbols with one ending, as in "ABC TB Equity"; otherwise null.</summary>
    public static ProblemException? Suffixed(Sheet sheet, SheetHead head, ReadingContext context)
    {
        for (var row = 0; row < head.WithFirstRows().Count; row++)
        {
            if (
                head.Rows[row]
                    .Distinct()
                    .Select(Suffix)
                    .OfType<string>()
                    .CountBy(suffix => suffix)
                    .FirstOrDefault(count => count.Value > 1)
                    .Key is
                { } shared
            )
            {
                return new ProblemException(
                    sheet.At(head.LineOf(row)),
                    "this table has a column for each symbol, "
                        + $"but the symbols end in {Faults.Quote(shared)}, and those of securities do not",
                    sheet.Setting($"columns: {{ symbol: {{ strip: {shared} }} }}")
                );
            }
        }

        return null;

        string? Suffix(string cell) =>
            Enumerable
                .Range(0, Math.Min(cell.Length, 40))
                .Where(at => cell[at] is ' ' or '.' && context.Knows(cell[..at]) && !SheetHead.IsFigureOrDate(cell))
                .Select(at => cell[at..].Trim())
                .LastOrDefault();
    }

    private static string SubjectOf(DataTable table) =>
        table.Name switch
        {
            "levels" => "index",
            "rates" => "name",
            _ => "symbol",
        };

    // What a pivot table adds. A plain "Total" may be a symbol or an index.
    private static bool IsGrandTotal(ReadOnlySpan<char> cell) => cell is "Grand Total" or "Общий итог" or "ผลรวมทั้งหมด";

    private static string Field(Sheet sheet, SheetHead head, int firstData, ReadingContext context) =>
        new WideField(
            sheet,
            [
                .. head
                    .Rows.Take(firstData)
                    .SelectMany(row => row)
                    .Distinct()
                    .Where(cell => cell.Length > 0 && !context.Knows(sheet.CleanSymbol(cell)) && !IsUnknownSymbol(cell)),
            ],
            context.Faults
        ).Header();

    // ADJ and VOL may be symbols that securities lacks.
    private static bool IsUnknownSymbol(string cell) =>
        cell.Length <= 6 && !cell.AsSpan().ContainsAnyExceptInRange('A', 'Z') && cell is not ("VOLUME" or "SHARES" or "CLOSE");

    private static Layout? DatesAcross(Sheet sheet, SheetHead head, Header header, ReadingContext context)
    {
        var row = head.Rows.FindIndex(cells => cells.Any(cell => IsDate(cell, sheet)) && cells.Count(cell => cell.Length > 0) > 2);
        var cells = row < 0 ? [] : head.Rows[row];
        var dated = Enumerable.Range(0, cells.Length).Where(i => IsDate(cells[i], sheet)).ToList();
        if (
            dated.Count < 2
            || dated[0] == 0
            || row > header.Row + 1
            || cells[dated[0]..].Any(cell => cell.Length > 0 && !IsDate(cell, sheet) && !IsGrandTotal(cell))
            || dated.DistinctBy(i => cells[i]).Count() < 2
        )
        {
            return null;
        }

        var key = Math.Max(Array.FindIndex(cells, cell => ColumnMap.Recognise(sheet, cell) == SubjectOf(sheet.Table)), 0);
        return new Layout(row, row + 1, [Field(sheet, head, row + 1, context)], dated.ConvertAll(i => new Block(key, cells[i], null, [i])));
    }

    private static Layout? SubjectsAcross(Sheet sheet, SheetHead head, ReadingContext context, string subject)
    {
        var first = head.Rows.FindIndex(cells =>
            cells.Take(2).Any(cell => IsDate(cell, sheet))
            && cells.Skip(1).Any(cell => cell.Length > 0)
            && (IsDate(cells[0], sheet) || !cells[0].Any(char.IsLetter))
        );
        first = first >= 0 ? first : head.Rows.FindIndex(cells => !DateText.Read(cells[0], sheet.Source.Dates, Era.Common).IsNone);
        if (first < 1)
        {
            return null;
        }

        var dateColumn = Math.Max(
            Array.FindIndex(head.Rows[first], 0, Math.Min(2, head.Rows[first].Length), cell => IsDate(cell, sheet)),
            0
        );
        var above = Enumerable.Range(0, first).Reverse().Take(MostHeaderRows).ToList();
        var row = above.MaxBy(Known);
        if (Known(row) == 0 || subject != "symbol")
        {
            if (
                subject == "symbol"
                && sheet.Source.Wide is null
                && (context.Symbols?.AcceptsAny == false || head.Rows[first - 1].Length < 3)
            )
            {
                return null;
            }

            row = first - 1;
        }

        // Terminals write a second header row that names the field under each symbol, and sometimes a date column for each.
        var symbols = head.Rows[row];
        var fieldRow = above
            .Where(other => other != row)
            .Select(other => head.Rows[other])
            .FirstOrDefault(cells =>
                cells.Skip(dateColumn + 1).Any(cell => ColumnMap.Recognise(sheet, cell) is not (null or "date" or "symbol" or "index"))
            );
        var fields = fieldRow is null
            ? [Field(sheet, head, first, context)]
            : fieldRow
                .Skip(dateColumn + 1)
                .Where(cell => cell.Length > 0 && ColumnMap.Recognise(sheet, cell) != "date")
                .Distinct()
                .ToList();
        var blocks = new List<Block>();
        var current =
            fieldRow is not null && context.Knows(sheet.CleanSymbol(SheetHead.Cell(symbols, dateColumn))) ? symbols[dateColumn] : "";
        var (fieldsAreAbove, field) = (fieldRow is not null && head.Rows.IndexOf(fieldRow) < row, -1);
        for (var i = dateColumn + 1; i < Math.Max(symbols.Length, fieldRow?.Length ?? 0); i++)
        {
            var symbol = SheetHead.Cell(symbols, i);
            current = symbol.Length > 0 || fieldRow is null ? symbol : current;

            // A field above its symbols may be one merged cell.
            var isMerged = fieldsAreAbove && symbol.Length > 0 && SheetHead.Cell(fieldRow!, i).Length == 0;
            field =
                fieldRow is null ? 0
                : isMerged ? field
                : fields.IndexOf(SheetHead.Cell(fieldRow, i));
            if (
                ColumnMap.Recognise(sheet, SheetHead.Cell(fieldRow ?? symbols, i)) == "date"
                && !context.Knows(SheetHead.Cell(fieldRow ?? symbols, i))
            )
            {
                dateColumn = i;
            }
            else if (current.Length > 0 && field >= 0 && !IsGrandTotal(current))
            {
                if (blocks.Count == 0 || blocks[^1].Subject != current || blocks[^1].Values[field] >= 0)
                {
                    blocks.Add(new Block(dateColumn, null, current, [.. fields.Select(_ => -1)]));
                }

                blocks[^1].Values[field] = i;
            }
        }

        return blocks.Count == 0 ? null : new Layout(row, first, fields, blocks);

        int Known(int at) => head.Rows[at].Count(cell => cell.Length > 0 && context.Knows(sheet.CleanSymbol(cell)));
    }

    /// <summary>The cells of a row that make one row of the long table.</summary>
    /// <param name="KeyColumn">Holds whichever of the date and the subject the header does not give.</param>
    /// <param name="Values">The column of each field, or -1.</param>
    internal sealed record Block(int KeyColumn, string? Date, string? Subject, int[] Values);

    private sealed record Layout(int HeaderRow, int FirstData, List<string> Fields, List<Block> Blocks);
}
