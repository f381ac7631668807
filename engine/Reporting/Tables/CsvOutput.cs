using System.Globalization;
using System.Runtime.CompilerServices;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>Writes a table as RFC 4180 text with line feeds, making no string for a cell.</summary>
internal static class CsvOutput
{
    private const int RowsInBlock = 4096;
    private const int BlocksAtOnce = 8;

    public static void Write(ResultTable table, TextWriter writer)
    {
        ResultColumn[] columns = [.. table.Columns];
        for (var i = 0; i < columns.Length; i++)
        {
            WriteText(columns[i].Name, writer);
            writer.Write(i == columns.Length - 1 ? '\n' : ',');
        }

        if (table.RowCount < BlocksAtOnce * RowsInBlock)
        {
            WriteRows(columns, 0, table.RowCount, writer);
        }
        else
        {
            WriteRowsInParallel(columns, table.RowCount, writer);
        }
    }

    /// <summary>One cell of text: quoted if it must be, and after an apostrophe if a spreadsheet would run it.</summary>
    public static void WriteText(ReadOnlySpan<char> text, TextWriter writer)
    {
        // Semicolons and tabs part the cells when a spreadsheet of another locale opens the file.
        var quoted = text.ContainsAny(',', '"', ';') || text.ContainsAny('\r', '\n', '\t');
        if (quoted)
        {
            writer.Write('"');
        }

        if (LooksLikeFormula(text))
        {
            writer.Write('\'');
        }

        for (int quote; quoted && (quote = text.IndexOf('"')) >= 0; text = text[(quote + 1)..])
        {
            writer.Write(text[..(quote + 1)]);
            writer.Write('"');
        }

        writer.Write(text);
        if (quoted)
        {
            writer.Write('"');
        }
    }

    // Spelling doubles is most of the work. A few blocks of rows are spelt side by side, and then written in order.
    private static void WriteRowsInParallel(ResultColumn[] columns, int rowCount, TextWriter writer)
    {
        StringWriter[] blocks = [.. Enumerable.Range(0, BlocksAtOnce).Select(_ => new StringWriter(CultureInfo.InvariantCulture))];
        for (var start = 0; start < rowCount; start += BlocksAtOnce * RowsInBlock)
        {
            Parallel.For(0, BlocksAtOnce, block =>
            {
                var first = start + (block * RowsInBlock);
                WriteRows(columns, first, Math.Min(first + RowsInBlock, rowCount), blocks[block]);
            });
            foreach (var text in blocks.Select(block => block.GetStringBuilder()))
            {
                writer.Write(text);
                text.Clear();
            }
        }
    }

    // Cells gather in one buffer, since a call to the writer costs more than most cells do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteRows(ResultColumn[] columns, int first, int end, TextWriter writer)
    {
        var (buffer, used) = (new char[32 * ResultColumn.BufferLength], 0);
        for (var row = first; row < end; row++)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                var cell = columns[i].Spell(row, buffer.AsSpan(used, ResultColumn.BufferLength));
                if (columns[i] is TextColumn && !IsPlainWord(cell))
                {
                    writer.Write(buffer, 0, used);
                    WriteText(cell, writer);
                    used = 0;
                }
                else
                {
                    cell.CopyTo(buffer.AsSpan(used));
                    used += cell.Length;
                }

                buffer[used++] = i == columns.Length - 1 ? '\n' : ',';
                if (used >= buffer.Length - ResultColumn.BufferLength - 1)
                {
                    writer.Write(buffer, 0, used);
                    used = 0;
                }
            }
        }

        writer.Write(buffer, 0, used);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainWord(ReadOnlySpan<char> text)
    {
        foreach (var letter in text)
        {
            if (letter is < '-' or ';' or > 'z')
            {
                return false;
            }
        }

        return text.IsEmpty || (text.Length <= ResultColumn.BufferLength && char.IsAsciiLetterOrDigit(text[0]));
    }

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text is ['\t' or '\r', ..] || (text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !IsNumber(text));

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text is [.. var digits, '%'] ? digits : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number);
}
