using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Cli.Display;

/// <summary>Sets a table out in aligned columns of plain text.</summary>
internal static class PlainTable
{
    public static void Write(ResultTable table, TextWriter writer)
    {
        var rows = Cells(table);
        int[] widths = [.. table.Columns.Select((_, i) => rows.Max(row => TerminalText.Width(row[i])))];
        foreach (var row in rows)
        {
            writer.WriteLine(string.Join("  ", row.Select((cell, i) => Pad(cell, widths[i], IsNumeric(table.Columns[i])))).TrimEnd());
        }
    }

    /// <summary>The header and then each row, safe to print.</summary>
    public static List<string[]> Cells(ResultTable table) =>
        [
            .. Enumerable
                .Range(-1, table.RowCount + 1)
                .Select(row => table.Columns.Select(column => TerminalText.OneLine(row < 0 ? column.Name : column.Spell(row))).ToArray()),
        ];

    public static bool IsNumeric(ResultColumn column) => column is NumberColumn or IntegerColumn;

    private static string Pad(string cell, int width, bool toTheRight)
    {
        var padding = new string(' ', width - TerminalText.Width(cell));
        return toTheRight ? padding + cell : cell + padding;
    }
}
