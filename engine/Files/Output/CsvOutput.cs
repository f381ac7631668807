using System.Globalization;

namespace MethodologyEngine.Files;

/// <summary>Writes a table as RFC 4180 text with line feeds, making no string for a cell.</summary>
internal static class CsvOutput
{
    public static void Write(ResultTable table, TextWriter writer)
    {
        ResultColumn[] columns = [.. table.Columns];
        for (var i = 0; i < columns.Length; i++)
        {
            WriteText(columns[i].Name, writer);
            writer.Write(i == columns.Length - 1 ? '\n' : ',');
        }

        Span<char> buffer = stackalloc char[ResultColumn.BufferLength];
        for (var row = 0; row < table.RowCount; row++)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                var cell = columns[i].Spell(row, buffer);
                if (columns[i] is TextColumn)
                {
                    WriteText(cell, writer);
                }
                else
                {
                    writer.Write(cell);
                }

                writer.Write(i == columns.Length - 1 ? '\n' : ',');
            }
        }
    }

    /// <summary>One cell of text: quoted if it must be, and after an apostrophe if a spreadsheet would run it.</summary>
    public static void WriteText(ReadOnlySpan<char> text, TextWriter writer)
    {
        // Semicolons and tabs part the cells when a spreadsheet of another locale opens the file.
        var quoted = text.ContainsAny(",\"\r\n") || text.ContainsAny(';', '\t');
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

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text is ['\t' or '\r', ..] || (text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !IsNumber(text));

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text is [.. var digits, '%'] ? digits : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number);
}
