using System.Text;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;

namespace MethodologyEngine.Import.Layout;

/// <summary>Looks for signs that a text file whose last line has no line end was cut short. Most such files are whole.</summary>
internal static class UnterminatedLine
{
    // Enough for two days of a large market.
    private const int TailBytes = 256 << 10;
    private const int RowsOfAHabit = 20;

    /// <summary>The end of the file; null when that is a line end.</summary>
    public static string? Of(FileStream file)
    {
        Span<byte> last = stackalloc byte[1];
        RandomAccess.Read(file.SafeFileHandle, last, file.Length - 1);
        if (last[0] < ' ')
        {
            return null;
        }

        var tail = new byte[Math.Min(file.Length, TailBytes)];
        return Encoding.Latin1.GetString(tail, 0, RandomAccess.Read(file.SafeFileHandle, tail, file.Length - tail.Length));
    }

    public static void Check(Sheet sheet, Faults faults)
    {
        if (
            sheet.Grid is { UnterminatedLine: { } tail, Separator: { } separator }
            && Sign(sheet, tail.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries), separator) is { } sign
        )
        {
            faults.Warning(
                $"{sheet.Table.Name} open end",
                sheet.At(0),
                $"this file may have been cut short: its last line has no line end, and {sign}",
                "save or copy it again; if it is whole, end its last line"
            );
        }
    }

    private static string? Sign(Sheet sheet, string[] lines, char separator)
    {
        var (last, end) = (Row(lines.Length - 1), lines.Length - 1);
        var (cell, column) = (last[^1], last.Count - 1);
        var (date, symbol) = sheet.IsWide ? (-1, -1) : (sheet["date"]?.Position ?? -1, sheet["symbol"]?.Position ?? -1);
        if (last.Count <= Math.Max(Math.Max(date, symbol), 1) || lines[end].EndsWith('"'))
        {
            return null;
        }

        var own = Enumerable
            .Range(0, end)
            .Reverse()
            .Where(line =>
                symbol < 0 || (lines[line].Contains(last[symbol], StringComparison.Ordinal) && Cell(line, symbol) == last[symbol])
            )
            .Take(2)
            .ToList();
        if (!FigureText.Read(cell).IsNone)
        {
            if (
                own is [var one, var other]
                && Cell(one, column) is var steady
                && steady == Cell(other, column)
                && steady.StartsWith(cell, StringComparison.Ordinal)
                && FigureText.Read(steady) is { IsNone: false } whole
                && whole.Either != FigureText.Read(cell).Either
            )
            {
                return $"ends in {Faults.Quote(cell)} where earlier rows have {Faults.Quote(steady)}";
            }

            if (
                cell[^1] is '.' or ','
                || (
                    end > RowsOfAHabit
                    && Decimals(Cell(end - 1, column)) is var usual
                    && Decimals(cell) < usual
                    && Enumerable.Range(end - RowsOfAHabit, RowsOfAHabit).All(line => Decimals(Cell(line, column)) == usual)
                )
            )
            {
                return $"ends in {Faults.Quote(cell)}, with fewer decimals than the rows above";
            }
        }

        return
            sheet.Table == DataTables.Prices
            && date >= 0
            && symbol >= 0
            && own.Count == 2
            && Cell(own[0] + 1, symbol) == Cell(own[1] + 1, symbol)
            && own.TrueForAll(line => Cell(line, date) == Cell(line + 1, date))
            && !Enumerable.Range(own[0] + 2, Math.Max(end - own[0] - 1, 0)).Any(line => Cell(line, symbol) == Cell(own[0] + 1, symbol))
            ? $"its last day stops before {Faults.Quote(Cell(own[0] + 1, symbol))}, which came next on the days before"
            : null;

        List<string> Row(int line) => Separators.Split(lines[line], separator);

        string Cell(int line, int position) => Row(line).ElementAtOrDefault(position) ?? "";

        int Decimals(string figure) =>
            figure.LastIndexOfAny(separator == ',' ? ['.'] : ['.', ',']) is >= 0 and var mark && !FigureText.Read(figure).IsAmbiguous
                ? figure.Length - mark - 1
                : 0;
    }
}
