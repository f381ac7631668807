using System.IO.Compression;
using System.Text.RegularExpressions;
using MethodologyEngine.Model.Tables;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>Writes a table as an Excel workbook, with typed cells and no formula. The same table gives the same bytes.</summary>
internal static partial class XlsxOutput
{
    /// <summary>Excel's limit, less the header. Further rows go on further sheets.</summary>
    public const int RowsOnSheet = 1_048_575;

    private const int LongestText = 32_767;
    private const int ColumnWidth = 16;
    private static readonly DateTimeOffset FixedTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <param name="stream">It must be able to seek and read.</param>
    public static void Write(ResultTable table, Stream stream, int rowsOnSheet = RowsOnSheet)
    {
        // On the pool, since the caller may be a window's thread, to which the library's waits would try to return.
        Task.Run(() => WriteWorkbook(table, stream, rowsOnSheet)).GetAwaiter().GetResult();
        RemoveTimestamps(stream);
    }

    private static async Task WriteWorkbook(ResultTable table, Stream bytes, int rowsOnSheet)
    {
        var options = new SpreadCheetahOptions
        {
            DefaultDateTimeFormat = NumberFormat.Custom(@"yyyy\-mm\-dd"),
            DocumentProperties = null,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        await using var workbook = await Spreadsheet.CreateNewAsync(bytes, options);
        StyleId[] stylesByPlaces = [.. Enumerable.Range(0, NumberText.MostPlaces + 1).Select(places => workbook.AddStyle(Fixed(places)))];
        var cells = new Cell[table.Columns.Count];
        var sheetCount = Math.Max(1, (table.RowCount + rowsOnSheet - 1) / rowsOnSheet);
        for (var sheet = 1; sheet <= sheetCount; sheet++)
        {
            var name = sheet == 1 ? table.Name : $"{table.Name} {sheet}";
            await workbook.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = ColumnWidth });
            await workbook.AddRowAsync(table.Columns.Select(column => Text(column.Name)).ToArray());
            for (var row = (sheet - 1) * rowsOnSheet; row < Math.Min(sheet * rowsOnSheet, table.RowCount); row++)
            {
                for (var i = 0; i < cells.Length; i++)
                {
                    cells[i] = CellOf(table.Columns[i], row, stylesByPlaces);
                }

                await workbook.AddRowAsync(cells);
            }
        }

        await workbook.FinishAsync();
    }

    private static Style Fixed(int places) => new() { Format = NumberFormat.Custom(places == 0 ? "0" : "0." + new string('0', places)) };

    private static Cell CellOf(ResultColumn column, int row, StyleId[] stylesByPlaces) =>
        column switch
        {
            TextColumn texts when texts[row] is { Length: > 0 } text => Text(text),
            DateColumn dates when dates[row] is { } date => new Cell(date.ToDateTime(TimeOnly.MinValue)),
            IntegerColumn integers => new Cell(integers[row]),
            FlagColumn flags => new Cell(flags[row]),
            NumberColumn numbers when numbers[row] is { } number => new Cell(
                number,
                numbers.Places(row) is { } places ? stylesByPlaces[Math.Clamp(places, 0, NumberText.MostPlaces)] : null
            ),
            _ => default,
        };

    // The library would drop what XML cannot hold. Excel spells such a character as _xHHHH_.
    private static Cell Text(string text) =>
        new(NeedsEscape().Replace(text[..Math.Min(text.Length, LongestText)], match => $"_x{(int)match.Value[0]:X4}_"));

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x.{4}_)")]
    private static partial Regex NeedsEscape();

    // A zip file notes when each of its parts was written.
    private static void RemoveTimestamps(Stream bytes)
    {
        using var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true);
        foreach (var entry in zip.Entries)
        {
            entry.LastWriteTime = FixedTime;
        }
    }
}
