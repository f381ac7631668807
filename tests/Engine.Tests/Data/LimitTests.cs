using System.IO.Compression;
using System.Text;
using MethodologyEngine.Import;

namespace Engine.Tests.Data;

public sealed class LimitTests : IDisposable
{
    private const string Head = "date,symbol,close\n";
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Fact]
    public void File_size() =>
        Assert.Contains(
            "prices.csv: error: this file is larger than the limit of 30 bytes",
            data.Problems(new DataLimits { FileBytes = 30 })
        );

    [Fact]
    public void Unpacked_size_of_gzip() =>
        Assert.Contains(
            "prices.csv.gz: error: this file unpacks to more than",
            data.With("prices.csv.gz", DataFolder.Gzip(Encoding.ASCII.GetBytes(Head + new string('\n', 1 << 20))))
                .Problems(new DataLimits { UnpackedFreely = 1000, UnpackedRatio = 10 })
        );

    [Fact]
    public void Unpacked_size_of_a_workbook()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("xl/sharedStrings.xml").Open();
            entry.Write(new byte[40 << 20]);
        }

        Assert.Contains("prices.xlsx: error: this file unpacks to more than 32 MB", data.With("prices.xlsx", bytes.ToArray()).Problems());
    }

    [Theory]
    [InlineData("2000000000", "C", "2,000,000,000 rows and 3 columns")]
    [InlineData("1048576", "XFD", "1,048,576 rows and 16,384 columns")]
    [InlineData("5", "CAAAAAA", "5 rows and 939,103,959 columns")]
    public void Extent_of_a_sheet(string row, string column, string extent)
    {
        var stray = $"<row r=\"{row}\"><c r=\"{column}{row}\"><v>1</v></c></row></sheetData>";
        var book = BinaryFiles.Zip(
            BinaryFiles
                .XlsxParts()
                .Select(part => (part.Key, System.Text.Encoding.UTF8.GetBytes(part.Value.Replace("</sheetData>", stray))))
        );

        Assert.Contains($"the sheet 'prices' spans {extent}, which is past the limit", data.With("prices.xlsx", book).Problems());
    }

    [Fact]
    public async Task Size_of_a_Parquet_row_group() =>
        Assert.Contains(
            "a row group of this file unpacks to more",
            data.With("prices.parquet", await BinaryFiles.Parquet(Parquet.CompressionMethod.None))
                .Problems(new DataLimits { GroupBytes = 100 })
        );

    [Fact]
    public void Size_of_a_web_page() =>
        Assert.Contains(
            "larger than the limit of 20 bytes",
            data.With("prices.xls", "<table><tr><td>date</td></tr></table>").Problems(new DataLimits { HtmlBytes = 20 })
        );

    [Fact]
    public void Nesting_of_a_web_page() =>
        Assert.Contains("nested tables", data.With("prices.xls", string.Concat(Enumerable.Repeat("<table><tr><td>", 200))).Problems());

    [Theory]
    [InlineData(2)]
    [InlineData(20)]
    public void Line_length(int megabytes) =>
        Assert.Contains(
            "prices.csv:3: error: this line is longer than the limit",
            data.With("prices.csv", $"{Head}2019-03-04,AAA,10\n{new string('x', megabytes << 20)}").Problems()
        );

    [Fact]
    public void Columns() =>
        Assert.Contains(
            "prices.csv:1: error: this row has more than the limit of 50000 columns",
            data.With("prices.csv", "date,symbol,close" + new string(',', 50_000)).Problems()
        );

    [Fact]
    public void Days_of_securities() =>
        Assert.Contains("the prices span 2 days of securities", data.Problems(new DataLimits { PriceDays = 1 }));

    [Fact]
    public void Memory() =>
        Assert.Contains(
            "too large for this machine's memory",
            data.With("facts.csv", "date,symbol\n" + string.Concat(Enumerable.Repeat("2019-03-04,AAA\n", 20_000)))
                .Problems(new DataLimits { MemoryShare = 1e-6 })
        );

    [Fact]
    public void Errors() =>
        Assert.Contains(
            "prices.csv:16385: error: reading stopped here",
            data.With("prices.csv", Head + string.Concat(Enumerable.Repeat("2019-03-04,AAA,x\n", 20_000)))
                .Problems(new DataLimits { Errors = 100 })
        );

    [Fact]
    public void A_gzip_file_that_is_cut_short_is_refused()
    {
        var packed = DataFolder.Gzip(
            Encoding.ASCII.GetBytes(Head + string.Concat(Enumerable.Range(1900, 120).Select(year => $"{year}-03-04,AAA,{year}\n")))
        );

        Assert.All([4, 9, 200], cut =>
            Assert.Contains("prices.csv.gz: error: this gzip file is cut short", data.With("prices.csv.gz", packed[..^cut]).Problems())
        );
    }

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            data.Read(new DataRequest { Cancellation = new CancellationToken(canceled: true) })
        );
}
