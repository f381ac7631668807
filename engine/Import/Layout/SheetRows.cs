using System.Diagnostics.CodeAnalysis;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>The data rows of a sheet, without its empty rows, repeated headers, footnotes and what `where` leaves out.</summary>
/// <param name="header">The header's cells; empty when the rows need no tidying.</param>
[SuppressMessage("Design", "CA1001", Justification = "The look ahead only borrows the rows, which their grid disposes.")]
internal sealed class SheetRows(Sheet sheet, RowReader rows, string[] header, ReadingContext context)
{
    private const int RowsBetweenChecks = 1 << 14;

    private static readonly string[] NoteWords =
    [
        "source",
        "remark",
        "note",
        "total",
        "disclaimer",
        "copyright",
        "หมายเหตุ",
        "ที่มา",
        "รวม",
        "источник",
        "примечани",
        "итого",
        "всего",
    ];

    private readonly int named = Array.FindLastIndex(header, cell => cell.Length > 0) + 1;
    private readonly int datePosition = (sheet["date"] ?? sheet["from"])?.Position ?? -1;
    private readonly int symbolPosition = sheet["symbol"]?.Position ?? -1;
    private readonly int errorsBefore = context.Faults.Errors;
    private readonly bool hasFormulas = RowFormulas.AreIn(sheet.Source);
    private RowsAhead? ahead;
    private RowFormulas? formulas;
    private int seen;
    private int notes;
    private int firstNote;
    private int shortRows;
    private int lastShort;
    private int lastData;
    private int footerRows;
    private int otherSymbolLine;

    public Sheet Sheet { get; } = sheet;

    public int Line => Current.Line;

    /// <summary>The number of cells in the header; 0 when some at its end have no name.</summary>
    public int Width => named == header.Length ? named : 0;

    public ReadOnlySpan<char> this[SourceColumn column] => formulas is null ? column.Cell(rows) : formulas.Cell(column);

    private RowReader Current => ahead ?? rows;

    /// <summary>A symbol without the trading signs that exports attach to it: "ABC &lt;XD&gt;".</summary>
    public static ReadOnlySpan<char> Symbol(ReadOnlySpan<char> cell) =>
        Words.Visible(cell is [.., '>'] && cell.IndexOf('<') is > 0 and var sign ? cell[..sign].TrimEnd() : cell);

    /// <summary>What a cell of the current row may mean as a number.</summary>
    public Readings ReadNumber(SourceColumn column) => formulas is null ? column.ReadNumber(rows) : formulas.ReadNumber(column);

    /// <summary>Why `where` leaves the current row out.</summary>
    /// <param name="figures">The columns that describe a day, and tell no series from another.</param>
    public Omission WhyLeftOut(IReadOnlyCollection<SourceColumn> figures) => formulas!.WhyLeftOut(figures);

    /// <param name="leftOut">Is called at each row that `where` leaves out, while that is the current one.</param>
    public bool Next(Action? leftOut = null)
    {
        if (hasFormulas && formulas is null)
        {
            ahead = new RowsAhead(Sheet, rows, NextData);
            formulas = new RowFormulas(Sheet, ahead, context.Faults);
        }

        while (ahead?.Next() ?? NextData())
        {
            var isKept = formulas is null ? true : formulas.Keeps();
            if (isKept != false && Current.Count < named && Sheet.Grid is { Separator: not null, Places: null })
            {
                (shortRows, lastShort) = (shortRows + 1, Line);
            }

            if (isKept == true)
            {
                formulas?.Calculate();
                Sheet.Rows++;
                return true;
            }

            Sheet.LeftOut++;
            Sheet.LeftOutAsUnknown += isKept is null ? 1 : 0;
            formulas!.LeaveOut();
            if (Sheet.Table == DataTables.Prices && Sheet["date"] is { } date)
            {
                date.Dates.NoteLeftOut(this[date]);
            }

            leftOut?.Invoke();
        }

        Finish();
        return false;
    }

    private bool NextData()
    {
        while (rows.Next())
        {
            if (++seen % RowsBetweenChecks == 0)
            {
                context.CheckLimits(Sheet.At(rows.Line), errorsBefore);
            }

            if (header.Length == 0 || IsData())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a cell starts like a footnote or a line of totals.</summary>
    private static bool StartsNote(ReadOnlySpan<char> cell)
    {
        foreach (var word in NoteWords)
        {
            if (cell.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return cell is ['#' or '*' or '©', ..];
    }

    private bool IsData()
    {
        if (footerRows > 0 && rows.Count == 3)
        {
            footerRows--;
            return false;
        }

        var dated = datePosition >= 0 && rows[datePosition] is [>= '0' and <= '9', ..] && rows.Count >= named;
        if (!dated && !LooksLikeData())
        {
            return false;
        }

        if (notes > 0)
        {
            context.Faults.Add(
                $"{Sheet.Table.Name} stray",
                Problem.Warning(
                    Sheet.At(firstNote),
                    "this line stands among the rows but is not one, so it is left out",
                    "remove it, or complete it"
                ),
                notes
            );
            notes = 0;
        }

        (lastData, footerRows, otherSymbolLine) = (rows.Line, 0, 0);

        // A column without a header may hold remarks, but a figure there has been pushed along by a stray separator.
        for (var i = named; i < rows.Count && Sheet.Grid.Separator is not null; i++)
        {
            if (!rows[i].IsEmpty && (i >= header.Length || !FigureText.Read(rows[i]).IsNone))
            {
                context.Faults.Error(
                    $"{Sheet.Table.Name} long row",
                    Sheet.At(rows.Line),
                    $"this row has {rows.Count} cells, but the header has {named}",
                    "put a cell that holds the separator in quotes, as in \"1,000\""
                );
                return false;
            }
        }

        return true;
    }

    private bool LooksLikeData()
    {
        int filled = 0,
            first = -1,
            likeHeader = 0;
        for (var i = 0; i < rows.Count; i++)
        {
            if (rows[i] is not ("" or "\u001A"))
            {
                (filled, first) = (filled + 1, first < 0 ? i : first);
                likeHeader +=
                    i < header.Length && rows[i].TrimStart('\uFEFF').Equals(header[i], StringComparison.OrdinalIgnoreCase) ? 1 : 0;
            }
        }

        if (filled == 0 || (likeHeader > 1 && (likeHeader == filled || datePosition >= 0)))
        {
            return filled > 0 && otherSymbolLine > 0
                ? throw new ProblemException(
                    Sheet.At(otherSymbolLine),
                    "a block of rows for another symbol starts here, but a file is read as one table",
                    "give the rows a column of symbols, or save each block as a file of its own"
                )
                : false;
        }

        if (Sheet.Grid.Places is not null || !IsNote(rows[first], filled))
        {
            return true;
        }

        if (!IsMarkedRow(first, filled))
        {
            TakeNote(rows[first]);
            return false;
        }

        // A spreadsheet saves ######## for a date too wide for its column. Any other mark may be meant to strike the row out.
        if (rows[datePosition] is ['#', '#', '#', ..] date && !date.ContainsAnyExcept('#'))
        {
            return true;
        }

        context.Faults.Warning(
            $"{Sheet.Table.Name} marked",
            Sheet.At(rows.Line),
            $"this line looks like a row, but starts with {Faults.Quote(rows[first])}, so it is left out",
            "give it a plain date, or remove it"
        );
        return false;
    }

    private bool IsMarkedRow(int first, int filled)
    {
        if (datePosition < 0 || rows[first] is not ['#' or '*', ..] || filled < Math.Clamp(named, 2, 3))
        {
            return false;
        }

        var cells = Array.ConvertAll(rows.ToArray(), cell => cell.TrimStart('#', '*', ' '));
        return cells[first].Contains(' ')
            ? !DateText.Read(cells[first], Sheet.Source.Dates, Era.Common).IsNone
            : Array.Exists(cells, SheetHead.IsFigureOrDate)
                || (rows[first].StartsWith("###") && symbolPosition >= 0 && context.Knows(rows[symbolPosition].ToString()));
    }

    private void TakeNote(ReadOnlySpan<char> note)
    {
        firstNote = notes++ == 0 ? rows.Line : firstNote;

        // The Moscow Exchange's server ends a page with a table that counts its rows: a name, a header and one row.
        footerRows = note.EndsWith(".cursor") ? 2 : 0;
        if (
            Sheet["symbol"] is { Constant: { } own }
            && rows.ToArray()
                .SelectMany(cell => cell.Split(':', ' ').Append(cell))
                .Any(word =>
                    context.Symbols?.Periods.ContainsKey(Sheet.CleanSymbol(word)) == true
                    && Sheet.CleanSymbol(word) != Sheet.CleanSymbol(own)
                )
            && note.Count(' ') < 3
        )
        {
            otherSymbolLine = rows.Line;
        }
    }

    private bool IsNote(ReadOnlySpan<char> first, int filled)
    {
        if (datePosition >= 0)
        {
            var date = rows[datePosition];
            return DateText.Read(date, Sheet.Source.Dates, Era.Common).IsNone
                && (
                    filled == 1
                        ? FigureText.Digit(first[0]) < 0 || first.Count(' ') > 1
                        : StartsNote(first) && !context.Knows(first.ToString())
                );
        }

        // TOTAL, NOTE and S & J may be symbols, but "Total" and "NOTE: ..." are not.
        var lacksSymbol = symbolPosition < 0 || rows[symbolPosition].IsEmpty;
        return (
                StartsNote(first)
                && IsWords(first)
                && (filled <= 2 || lacksSymbol || first.Contains(':') || first.Equals("total", StringComparison.OrdinalIgnoreCase))
            ) || (filled == 1 && named > 1 && (lacksSymbol || Words.Key(first) is "" || (first.Contains(' ') && IsWords(first))));
    }

    private static bool IsWords(ReadOnlySpan<char> cell) => cell.Contains(':') || cell.ContainsAnyInRange('a', 'z') || cell[0] > 127;

    private void Finish()
    {
        if (notes > 0)
        {
            Sheet.Notes.Add($"notes left out, from line {firstNote}");
        }

        if (shortRows > 0 && Sheet.Table == DataTables.Prices)
        {
            context.Faults.Add(
                $"short row {shortRows == 1}",
                shortRows == 1
                    ? Problem.Error(
                        Sheet.At(lastShort),
                        $"this row has fewer cells than the header's {named}",
                        lastShort == lastData
                            ? "the file may have been cut short: save it again"
                            : "give every column a cell, even an empty one"
                    )
                    : Problem.Warning(
                        Sheet.At(lastShort),
                        $"this row has fewer cells than the header's {named}; the last ones are taken as empty",
                        "give every column a cell, even an empty one"
                    ),
                shortRows
            );
        }
    }
}
