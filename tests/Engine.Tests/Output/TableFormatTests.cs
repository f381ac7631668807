using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ClosedXML.Excel;
using CsCheck;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Tables;
using Parquet;

namespace Engine.Tests.Output;

public class TableFormatTests
{
    private static readonly DateOnly Monday = new(2024, 1, 8);

    private static readonly ResultTable Sample = ResultTable
        .Of<(string Symbol, int? Rank, double? Level)>("sample", [("0050", 1, 1000.125), ("=1+1", null, null), ("a<\u001b&_x0041_", 3, 2)])
        .Date("date", _ => Monday)
        .Text("symbol", r => r.Symbol)
        .Integer("rank", r => r.Rank)
        .Number("level", r => r.Level, _ => 2)
        .Labelled(madeUp: true);

    [Fact]
    public void Levels_are_sorted_by_date_and_keep_the_order_of_their_series()
    {
        LevelSeries[] series =
        [
            new(new IndexId("A"), Variant.Price, "THB", [Monday.AddDays(1)], [100], [2.5], 2, SeriesStart.Rebased),
            new(
                new IndexId("B"),
                Variant.Total,
                "USD",
                [Monday, Monday.AddDays(1)],
                [1000.125, 999.99996],
                [1e-7, 3e15],
                4,
                SeriesStart.BaseDate
            ),
            new(new IndexId("C"), Variant.Net, "THB", [], [], [], 2, SeriesStart.Rebased),
        ];

        Assert.Equal(
            """
            date,index,variant,currency,level,exact,divisor
            2024-01-08,B,total,USD,1000.1250,1000.125,0.0000001
            2024-01-09,A,price,THB,100.00,100,2.5
            2024-01-09,B,total,USD,1000.0000,999.99996,3000000000000000

            """,
            Text(RunTables.Levels(series), TableFormat.Csv)
        );
    }

    [Fact]
    public void A_long_table_keeps_every_row_in_order()
    {
        int[] numbers = [.. Enumerable.Range(0, 50_001)];

        Assert.Equal($"n\n{string.Join('\n', numbers)}\n", Text(ResultTable.Of("t", numbers).Integer("n", n => n), TableFormat.Csv));
    }

    [Fact]
    public void Cells_that_repeat_are_spelt_as_each_would_be_alone()
    {
        var text = Gen.OneOf<string?>(null, "", "A", "a,b", "-", "ไทย", "\ud800", new string('x', 33), new string('"', 700));
        var number = Gen.OneOf(Gen.OneOf(0, -0.0, 1, 0.1, double.NaN, 1e-300, -1e300), Gen.Int[1, 500].Select(n => n / 7.0));
        var date = Gen.OneOf<DateOnly?>(null, DateOnly.MinValue, Monday);
        Gen.Select(date, text, number, number)
            .Array[20_000]
            .Sample(
                rows =>
                {
                    var table = ResultTable
                        .Of("t", rows)
                        .Date("a", r => r.Item1)
                        .Text("b", r => r.Item2)
                        .Number("c", r => r.Item3)
                        .Number("d", r => r.Item4);
                    var lines = rows.Select((_, row) => string.Join(',', Cells(table, row)));
                    var expected = Encoding.UTF8.GetBytes($"a,b,c,d\n{string.Join('\n', lines)}\n");
                    Assert.True(expected.AsSpan().SequenceEqual(Bytes(table, TableFormat.Csv)));
                },
                seed: "0000eGbXc0a1",
                iter: 1
            );

        static IEnumerable<string> Cells(ResultTable table, int row) => table.Columns.Select(column => CsvOutput.Cell(column.Spell(row)));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-A1", "'-A1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("=A(\"b\",1)", "\"'=A(\"\"b\"\",1)\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("-5%", "-5%")]
    [InlineData("TRUE", "TRUE")]
    [InlineData("two\nlines", "\"two\nlines\"")]
    public void Text_stays_text_in_csv(string text, string expected) =>
        Assert.Equal($"symbol\n{expected}\n", Text(ResultTable.Of("t", [text]).Text("symbol", r => r), TableFormat.Csv));

    [Fact]
    public void Json_has_typed_values_and_one_row_a_line() =>
        Assert.Equal(
            """
            [
              {"date":"2024-01-08","symbol":"0050","rank":1,"level":1000.13,"made_up":true},
              {"date":"2024-01-08","symbol":"=1+1","rank":null,"level":null,"made_up":true},
              {"date":"2024-01-08","symbol":"a<\u001b&_x0041_","rank":3,"level":2.00,"made_up":true}
            ]

            """,
            Text(Sample, TableFormat.Json)
        );

    [Fact]
    public void A_workbook_has_typed_cells_and_no_formula()
    {
        using var book = new XLWorkbook(new MemoryStream(Bytes(Sample, TableFormat.Xlsx)));
        var sheet = book.Worksheet("sample");

        Assert.Equal(["date", "symbol", "rank", "level", "made_up"], sheet.Row(1).CellsUsed().Select(cell => cell.GetText()));
        Assert.Equal(new DateTime(2024, 1, 8), sheet.Cell("A2").GetDateTime());

        // The format spells a control character as _xHHHH_, which this reader leaves undecoded.
        Assert.Equal(
            ["symbol", "0050", "=1+1", "a<\u001b&_x0041_"],
            sheet.Column(2).CellsUsed().Select(cell => XmlConvert.DecodeName(cell.GetText()))
        );
        Assert.DoesNotContain(sheet.CellsUsed(), cell => cell.HasFormula);
        Assert.Equal(1000.13, sheet.Cell("D2").GetDouble());
        Assert.Equal("2.00", sheet.Cell("D4").GetFormattedString(CultureInfo.InvariantCulture));
        Assert.True(sheet.Cell("C3").IsEmpty());
        Assert.True(sheet.Cell("E4").GetBoolean());
    }

    [Fact]
    public void A_workbook_does_not_say_when_it_was_written()
    {
        using var zip = new ZipArchive(new MemoryStream(Bytes(Sample, TableFormat.Xlsx)));

        Assert.Equal([new DateTime(2000, 1, 1)], zip.Entries.Select(entry => entry.LastWriteTime.DateTime).Distinct());
        Assert.DoesNotContain(zip.Entries, entry => entry.FullName.StartsWith("docProps", StringComparison.Ordinal));
    }

    [Fact]
    public void Rows_beyond_a_sheet_go_on_the_next()
    {
        var stream = new MemoryStream();
        XlsxOutput.Write(Sample, stream, rowsOnSheet: 2);
        using var book = new XLWorkbook(stream);

        Assert.Equal([("sample", 3), ("sample 2", 2)], book.Worksheets.Select(sheet => (sheet.Name, sheet.RowsUsed().Count())));
        Assert.Equal(3, book.Worksheet(2).Cell("C2").GetDouble());
    }

    [Fact]
    public async Task Parquet_has_typed_columns_with_nulls()
    {
        await using var reader = await ParquetReader.CreateAsync(
            new MemoryStream(Bytes(Sample, TableFormat.Parquet)),
            new ParquetOptions { UseDateOnlyTypeForDates = true }
        );
        using var group = reader.OpenRowGroupReader(0);
        var (dates, symbols, levels) = (new DateOnly?[3], new string[3], new double?[3]);
        await group.ReadAsync<DateOnly>(reader.Schema.DataFields[0], dates);
        await group.ReadAsync(reader.Schema.DataFields[1], symbols.AsMemory());
        await group.ReadAsync<double>(reader.Schema.DataFields[3], levels);

        Assert.Equal([Monday, Monday, Monday], dates);
        Assert.Equal(["0050", "=1+1", "a<\u001b&_x0041_"], symbols);
        Assert.Equal([1000.13, null, 2], levels);
    }

    [Fact]
    public async Task A_long_parquet_table_keeps_its_rows_across_groups()
    {
        string[] words = ["A", null, "ไทย"];
        string[] texts = [.. Enumerable.Range(0, 255_000).Select(row => words[row % 3])];
        var file = Bytes(ResultTable.Of("t", texts).Text("text", text => text), TableFormat.Parquet);

        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(file));
        using var second = reader.OpenRowGroupReader(1);
        var read = new string[second.RowCount];
        await second.ReadAsync(reader.Schema.DataFields[0], read.AsMemory());

        Assert.Equal(texts[250_000..], read);
    }

    [Theory]
    [InlineData("th-TH")]
    [InlineData("ru-RU")]
    [InlineData("ar-SA")]
    public void Every_format_is_the_same_bytes_under_any_culture(string culture)
    {
        var formats = Enum.GetValues<TableFormat>();
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var expected = formats.Select(format => Bytes(Sample, format)).ToList();
        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Assert.Equal(expected, formats.Select(format => Bytes(Sample, format)));
    }

    private static string Text(ResultTable table, TableFormat format) => Encoding.UTF8.GetString(Bytes(table, format));

    private static byte[] Bytes(ResultTable table, TableFormat format)
    {
        var stream = new MemoryStream();
        OutputFile.Of(table, format).Write(stream);
        return stream.ToArray();
    }
}
