using System.Globalization;
using System.Text;
using MethodologyEngine.Import;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>Writes a table as RFC 4180 text in UTF-8, with line feeds.</summary>
internal static class CsvOutput
{
    private const int RowsInBlock = 1024;
    private const int BlocksInRound = 8;
    private const int RowsInRound = BlocksInRound * RowsInBlock;

    public static void Write(ResultTable table, Stream stream)
    {
        ResultColumn[] columns = [.. table.Columns];
        stream.Write(Encoding.UTF8.GetBytes(string.Join(',', columns.Select(column => Cell(column.Name))) + "\n"));
        if (table.RowCount > RowsInRound)
        {
            WriteInRounds(columns, table.RowCount, stream);
            return;
        }

        var block = new CsvBlock(columns);
        for (var first = 0; first < table.RowCount; first += RowsInBlock)
        {
            block.Spell(first, Math.Min(first + RowsInBlock, table.RowCount));
            block.WriteTo(stream);
        }
    }

    /// <summary>One cell of text: quoted if it must be, and after an apostrophe if a spreadsheet would run it.</summary>
    public static string Cell(string text)
    {
        // Semicolons and tabs part the cells when a spreadsheet of another locale opens the file.
        var isQuoted = text.AsSpan().ContainsAny(',', '"', ';') || text.AsSpan().ContainsAny('\r', '\n', '\t');
        var harmless = LooksLikeFormula(text) ? "'" + text : text;
        return isQuoted ? $"\"{harmless.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : harmless;
    }

    // The blocks of a round are spelt on all cores, while those of the round before are written.
    private static void WriteInRounds(ResultColumn[] columns, int rowCount, Stream stream)
    {
        var (coming, ready) = (NewBlocks(), NewBlocks());
        for (var start = 0; start < rowCount; start += RowsInRound)
        {
            using var writing = BackgroundWork.Start(() => WriteAll(ready, stream));
            Parallel.For(0, BlocksInRound, block =>
            {
                var first = start + (block * RowsInBlock);
                coming[block].Spell(first, Math.Min(first + RowsInBlock, rowCount));
            });
            (coming, ready) = (writing.Result(), coming);
        }

        WriteAll(ready, stream);

        CsvBlock[] NewBlocks() => [.. Enumerable.Range(0, BlocksInRound).Select(_ => new CsvBlock(columns))];
    }

    /// <returns>The blocks, which are free again.</returns>
    private static CsvBlock[] WriteAll(CsvBlock[] blocks, Stream stream)
    {
        Array.ForEach(blocks, block => block.WriteTo(stream));
        return blocks;
    }

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text is ['\t' or '\r', ..] || (text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !IsNumber(text));

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text is [.. var digits, '%'] ? digits : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number);
}
