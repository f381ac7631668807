using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Works out how a sheet is laid out, and which of its columns is which.</summary>
internal static class SheetLayout
{
    /// <summary>Null when the sheet has nothing to read.</summary>
    public static SheetRows? Open(Sheet sheet, ReadingContext context)
    {
        var head = new SheetHead(sheet, context.Limits);
        if (head.Rows.Count == 0)
        {
            return null;
        }

        var header = head.FindHeader();
        var names = ColumnMap.Recognised(sheet, header.Cells);
        if (WideRows.Open(sheet, head, header, names, context) is { } wide)
        {
            ColumnMap.AddRecalculated(sheet);
            return new SheetRows(sheet, wide, [], context);
        }

        if (sheet.Grid.IsOptional && names.Count < 2)
        {
            sheet.Notes.Add("left out: it has no header of this table");
            if (HoldsRows(sheet, head))
            {
                context.Faults.Warning(
                    $"{sheet.Table.Name} headless",
                    sheet.At(head.LineOf(0)),
                    $"this sheet seems to hold rows, but has no header of the {sheet.Table.Name} table, so it is not read",
                    $"give it the header, or say which sheets to read: {sheet.Setting("sheet: [NAME, NAME]")}"
                );
            }

            return null;
        }

        try
        {
            return OpenLong(sheet, head, header, names, context);
        }
        catch (ProblemException)
            when (!names.Contains("symbol")
                && sheet.Table.Name is "prices" or "facts"
                && WideRows.Suffixed(sheet, head, context) is { } cause
            )
        {
            throw cause;
        }
    }

    private static bool HoldsRows(Sheet sheet, SheetHead head) =>
        2
            * head.Rows.Count(row =>
                sheet.Table == DataTables.Securities
                    ? sheet.Siblings.Any(other =>
                        other.Grid.Name == sheet.Grid.Name
                        && other.Columns.Count > 1
                        && other.Columns.Count == row.Count(cell => cell.Length > 0)
                    )
                    : row.Any(cell => WideRows.IsDate(cell, sheet))
                        && (row.Count(cell => cell.Length > 0) > 2 || row.Count(SheetHead.IsFigureOrDate) > 1)
            )
        > head.Rows.Count;

    // Programs that index a table by date, or a list by symbol, leave that column's header empty.
    private static string[] WithIndexNamed(Sheet sheet, SheetHead head, Header header, HashSet<string> names)
    {
        if (header.Cells is not ["", .. var others] || header.FirstData >= head.WithFirstRows().Count)
        {
            return header.Cells;
        }

        var first = head.Rows[header.FirstData][0];
        if (sheet.Table.IsDate("date") && !names.Contains("date") && WideRows.IsDate(first, sheet))
        {
            return ["date", .. others];
        }

        var lacksSymbol = sheet.Table == DataTables.Securities && !names.Contains("symbol") && sheet.Source.Column("symbol") is null;
        return lacksSymbol && first.Any(char.IsLetter) ? ["symbol", .. others] : header.Cells;
    }

    private static SheetRows OpenLong(Sheet sheet, SheetHead head, Header header, HashSet<string> names, ReadingContext context)
    {
        var cells = WithIndexNamed(sheet, head, header, names);
        sheet.HeaderLine = header.Row < 0 ? 0 : head.LineOf(header.Row);
        if (names.Count == 0 && head.Rows[0].Any(SheetHead.IsFigureOrDate) && !sheet.Grid.StartsWithHeader)
        {
            throw new ProblemException(
                sheet.At(head.LineOf(0)),
                $"no line of this file looks like a header of the {sheet.Table.Name} table",
                $"add one, or name the columns in order: {sheet.Setting($"header: [{string.Join(", ", sheet.Table.Columns.Take(3))}]")}"
            );
        }

        ColumnMap.AddColumns(sheet, cells, context.Faults);
        ColumnMap.AddConstants(sheet);
        if (sheet.Grid.Places is null && sheet.Table.Required.Any(name => sheet[name] is null))
        {
            new Titles(sheet, head.Rows.GetRange(0, Math.Max(header.Row, 0)), context).SupplyColumns();
        }

        var lacking = sheet.Table.Required.Where(name => sheet[name] is null).Select(name => Lacks(sheet, name)).ToList();
        if (lacking.Count > 0)
        {
            throw new ProblemException(lacking);
        }

        var mayNameDate = sheet.Grid.Places is null && (header.Row > 0 || $"{sheet.Grid.Name}{sheet.Grid.SheetName}".Any(char.IsDigit));
        if (sheet.Table == DataTables.Securities && mayNameDate && SecurityRows.DateColumn(sheet) is null)
        {
            new Titles(sheet, head.Rows.GetRange(0, Math.Max(header.Row, 0)), context.WithOwnFaults()).DateSnapshot();
        }

        ColumnMap.CheckSettings(sheet);
        ColumnMap.AddRecalculated(sheet);
        return new SheetRows(sheet, head.From(header.FirstData), cells, context);
    }

    public static Problem Lacks(Sheet sheet, string column)
    {
        var others = sheet
            .Columns.Where(other => other.Position >= 0 && !sheet.Table.Columns.Contains(other.Name))
            .Select(other => other.Header)
            .ToList();
        var guess = Spelling.Closest(column, others) ?? others.Find(other => other.Contains(column, StringComparison.OrdinalIgnoreCase));
        var headers = string.Join(
            ", ",
            sheet.Columns.Where(other => other.Position >= 0).Take(12).Select(other => Faults.Quote(other.Header))
        );
        return Problem.Error(
            sheet.At(sheet.HeaderLine),
            $"the {sheet.Table.Name} table needs a column '{column}', but has {(headers.Length == 0 ? "none" : headers)}",
            sheet.Grid.Places is not null
                ? "add it"
                : "add it, or say which it is: "
                    + $"{sheet.Setting($"columns: {{ {column}: {(guess is null ? "HEADER" : Faults.Quote(guess))} }}")}"
                    + (sheet.Table == DataTables.Rates ? ", or `rates: { wide: value }` if each rate has its own column" : "")
        );
    }
}
