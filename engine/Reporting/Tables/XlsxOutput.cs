using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>
/// Writes a table as an Excel workbook, row by row. The spreadsheet libraries hold every cell in memory, and put the time
/// and random ids into each file, so that no two runs would give the same bytes.
/// </summary>
internal static class XlsxOutput
{
    /// <summary>Excel's limit, less the header. Further rows go on further sheets.</summary>
    public const int RowsOnSheet = 1_048_575;

    private const int LongestText = 32_767;
    private const int DateStyle = 1;
    private const int FirstPlacesStyle = 2;
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";
    private const string PartType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private static readonly int DayZero = new DateOnly(1899, 12, 30).DayNumber;

    public static void Write(ResultTable table, Stream stream, int rowsOnSheet = RowsOnSheet)
    {
        var sheets = Enumerable.Range(1, Math.Max(1, (table.RowCount + rowsOnSheet - 1) / rowsOnSheet)).ToList();
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        WritePart(
            zip,
            "[Content_Types].xml",
            $"""
            <Types xmlns="{Schemas}/package/2006/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{PartType}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{PartType}.styles+xml"/>
            {Each(sheets, n => $"""<Override PartName="/xl/worksheets/sheet{n}.xml" ContentType="{PartType}.worksheet+xml"/>""")}
            </Types>
            """
        );
        WritePart(zip, "_rels/.rels", Relationships(Relationship("book", "officeDocument", "xl/workbook.xml")));
        WritePart(
            zip,
            "xl/_rels/workbook.xml.rels",
            Relationships(
                Relationship("styles", "styles", "styles.xml")
                    + Each(sheets, n => Relationship($"sheet{n}", "worksheet", $"worksheets/sheet{n}.xml"))
            )
        );
        WritePart(
            zip,
            "xl/workbook.xml",
            $"""
            <workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>
            {Each(sheets, n => $"""<sheet name="{table.Name}{(n == 1 ? "" : $" {n}")}" sheetId="{n}" r:id="sheet{n}"/>""")}
            </sheets></workbook>
            """
        );
        WritePart(zip, "xl/styles.xml", Styles());
        foreach (var sheet in sheets)
        {
            using var writer = OpenPart(zip, $"xl/worksheets/sheet{sheet}.xml");
            WriteSheet(table, (sheet - 1) * rowsOnSheet, Math.Min(sheet * rowsOnSheet, table.RowCount), writer);
        }
    }

    private static void WriteSheet(ResultTable table, int first, int end, StreamWriter writer)
    {
        string[] letters = [.. Enumerable.Range(0, table.Columns.Count).Select(Letters)];
        writer.Write(
            $"""<worksheet xmlns="{Main}"><dimension ref="A1:{letters[^1]}{end - first + 1}"/><sheetViews><sheetView workbookViewId="0">"""
        );
        writer.Write("""<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>""");
        writer.Write($"""<cols><col min="1" max="{letters.Length}" width="16" customWidth="1"/></cols><sheetData>""");
        Span<char> buffer = stackalloc char[ResultColumn.BufferLength];
        for (var row = first - 1; row < end; row++)
        {
            var isHeader = row < first;
            var line = (row - first + 2).ToString(CultureInfo.InvariantCulture);
            writer.Write($"<row r=\"{line}\">");
            for (var i = 0; i < letters.Length; i++)
            {
                var column = table.Columns[i];
                var cell = isHeader ? column.Name : column.Spell(row, buffer);
                if (cell.IsEmpty)
                {
                    continue;
                }

                writer.Write("<c r=\"");
                writer.Write(letters[i]);
                writer.Write(line);
                if (isHeader || column is TextColumn)
                {
                    WriteText(cell, writer);
                }
                else
                {
                    WriteValue(column, row, cell, writer);
                }
            }

            writer.Write("</row>");
        }

        writer.Write("</sheetData></worksheet>");
    }

    private static void WriteValue(ResultColumn column, int row, ReadOnlySpan<char> digits, StreamWriter writer)
    {
        switch (column)
        {
            case DateColumn dates:
                writer.Write(FormattableString.Invariant($"\" s=\"{DateStyle}\"><v>{dates[row]!.Value.DayNumber - DayZero}"));
                break;
            case FlagColumn flags:
                writer.Write(flags[row] ? "\" t=\"b\"><v>1" : "\" t=\"b\"><v>0");
                break;
            default:
                writer.Write(
                    (column as NumberColumn)?.Places(row) is { } places
                        ? $"\" s=\"{FirstPlacesStyle + Math.Clamp(places, 0, NumberText.MostPlaces)}\"><v>"
                        : "\"><v>"
                );
                writer.Write(digits);
                break;
        }

        writer.Write("</v></c>");
    }

    // A cell of this type is never read as a formula, a number or a date.
    private static void WriteText(ReadOnlySpan<char> text, StreamWriter writer)
    {
        writer.Write("\" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
        text = text[..Math.Min(text.Length, LongestText)];
        for (var i = 0; i < text.Length; i++)
        {
            var letter = text[i];
            if (letter is '<' or '>' or '&' or '\r')
            {
                writer.Write($"&#{(int)letter};");
            }
            else if (!(XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)) || text[i..] is ['_', 'x', _, _, _, _, '_', ..])
            {
                writer.Write($"_x{(int)letter:X4}_");
            }
            else
            {
                writer.Write(letter);
            }
        }

        writer.Write("</t></is></c>");
    }

    // Style 0 is plain; then come the date and each number of places. Formats of our own are numbered from 164.
    private static string Styles()
    {
        string[] formats =
        [
            "yyyy\\-mm\\-dd",
            .. Enumerable.Range(0, NumberText.MostPlaces + 1).Select(places => places == 0 ? "0" : "0." + new string('0', places)),
        ];
        var ids = Enumerable.Range(164, formats.Length).ToList();
        return $"""
            <styleSheet xmlns="{Main}">
            <numFmts>{Each(ids, id => $"""<numFmt numFmtId="{id}" formatCode="{formats[id - ids[0]]}"/>""")}</numFmts>
            <fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
            <borders><border><left/><right/><top/><bottom/><diagonal/></border></borders>
            <cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
            <cellXfs>{Each([0, .. ids], id =>
                $"""<xf numFmtId="{id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>"""
            )}</cellXfs>
            <cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
            </styleSheet>
            """;
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static string Each(List<int> numbers, Func<int, string> element) => string.Concat(numbers.Select(element));

    private static string Relationships(string content) =>
        $"""<Relationships xmlns="{Schemas}/package/2006/relationships">{content}</Relationships>""";

    private static string Relationship(string id, string type, string target) =>
        $"""<Relationship Id="{id}" Type="{Relations}/{type}" Target="{target}"/>""";

    private static void WritePart(ZipArchive zip, string name, string xml)
    {
        using var writer = OpenPart(zip, name);
        writer.Write(xml);
    }

    private static StreamWriter OpenPart(ZipArchive zip, string name)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
        entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        var writer = new StreamWriter(entry.Open(), new UTF8Encoding(false), 1 << 15);
        writer.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        return writer;
    }
}
