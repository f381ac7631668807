using System.IO.Compression;
using NPOI.HSSF.UserModel;
using Parquet;
using Parquet.Schema;

namespace Engine.Tests.Data;

/// <summary>The same made-up prices in the binary formats.</summary>
internal static class BinaryFiles
{
    public const string Prices = "AAA 2019-03-04=10.5 2019-03-14=11; BBB 2019-03-04=1200";

    private static readonly DateTime[] Days = [new(2019, 3, 4), new(2019, 3, 14), new(2019, 3, 4), new(2019, 3, 14)];
    private static readonly string[] Symbols = ["AAA", "AAA", "BBB", "BBB"];
    private static readonly double?[] Closes = [10.5, 11, 1200, null];

    /// <summary>Excel 97 to 2003.</summary>
    public static byte[] Xls()
    {
        using var book = new HSSFWorkbook();
        var (sheet, date) = (book.CreateSheet("ราคา"), book.CreateCellStyle());
        date.DataFormat = book.CreateDataFormat().GetFormat("dd/mm/yyyy");
        var header = sheet.CreateRow(0);
        Array.ForEach(["Date", "Symbol", "Close"], name => header.CreateCell(header.PhysicalNumberOfCells).SetCellValue(name));
        for (var i = 0; i < Days.Length; i++)
        {
            var row = sheet.CreateRow(i + 1);
            row.CreateCell(0).SetCellValue(Days[i]);
            row.GetCell(0).CellStyle = date;
            row.CreateCell(1).SetCellValue(Symbols[i]);
            if (Closes[i] is { } close)
            {
                row.CreateCell(2).SetCellValue(close);
            }
        }

        using var bytes = new MemoryStream();
        book.Write(bytes);
        return bytes.ToArray();
    }

    /// <summary>The files inside an .xlsx.</summary>
    public static Dictionary<string, string> XlsxParts() =>
        new()
        {
            ["xl/workbook.xml"] =
                """<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="prices" sheetId="1" r:id="a"/></sheets></workbook>""",
            ["xl/_rels/workbook.xml.rels"] =
                """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>""",
            ["xl/worksheets/sheet1.xml"] = $"""
                <worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>
                <row r="1">{Text("A1", "date")}{Text("B1", "symbol")}{Text("C1", "close")}</row>
                <row r="2"><c r="A2"><v>43528</v></c>{Text("B2", "AAA")}<c r="C2"><v>10.5</v></c></row>
                <row r="3"><c r="A3"><v>43538</v></c>{Text("B3", "AAA")}<c r="C3"><v>11</v></c></row>
                <row r="4"><c r="A4"><v>43528</v></c>{Text("B4", "BBB")}<c r="C4"><v>1200</v></c></row>
                </sheetData></worksheet>
                """,
        };

    public static byte[] Zip(IEnumerable<(string Name, byte[] Bytes)> parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var part in parts)
            {
                var entry = zip.CreateEntry(part.Name, CompressionLevel.Fastest);
                entry.LastWriteTime = Days[0];
                using var content = entry.Open();
                content.Write(part.Bytes);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>With a dictionary, differences and split bytes among its encodings.</summary>
    public static async Task<byte[]> Parquet(CompressionMethod packing)
    {
        DataField[] fields =
        [
            new DataField<DateTime>("date"),
            new DataField<string>("symbol"),
            new DataField<double?>("close"),
            new DataField<long>("volume"),
            new DataField<float>("value"),
        ];
        var options = new ParquetOptions
        {
            CompressionMethod = packing,
            ColumnEncodingHints =
            {
                ["symbol"] = EncodingHint.Dictionary,
                ["volume"] = EncodingHint.DeltaBinaryPacked,
                ["value"] = EncodingHint.ByteSplitStream,
            },
        };
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes, options))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<DateTime>(fields[0], Days);
            await group.WriteAsync(fields[1], Symbols);
            await group.WriteAsync<double>(fields[2], Closes);
            await group.WriteAsync<long>(fields[3], new long[] { 100, 300, 7, 0 });
            await group.WriteAsync<float>(fields[4], new float[] { 1050, 3300, 8400, 0 });
        }

        return bytes.ToArray();
    }

    private static string Text(string cell, string text) => $"""<c r="{cell}" t="inlineStr"><is><t>{text}</t></is></c>""";
}
