using System.Text;
using Parquet;

namespace Engine.Tests.Data;

public sealed class BinaryFileTests : IDisposable
{
    private const string Refusal = "prices.parquet: error: this Parquet file cannot be read: it is damaged";
    private readonly DataFolder data = new();

    public static TheoryData<byte[]> EndlessFooters =>
        [
            [0x15, 0x80], // ends in the middle of a number
            [0x15, 0x02], // ends where a field should start
            [0xF9, 0xF3, 0xFF, 0xFF, 0xFF, 0xFF, 0x07], // a list of two billion bytes
            [0xF9, .. Enumerable.Repeat((byte)0x19, 1_000_000)], // a million lists, each inside the last
        ];

    public void Dispose() => data.Dispose();

    [Fact]
    public void A_workbook_of_Excel_97_is_read() =>
        Assert.Equal(BinaryFiles.Prices, data.With("prices.xls", BinaryFiles.Xls()).Read().Show());

    [Fact]
    public void A_workbook_that_claims_more_sectors_than_it_has_is_refused()
    {
        var file = BinaryFiles.Xls();

        // The list of sectors goes on in sector 0, which leads back to itself, two billion times.
        new byte[] { 0, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0x7F }.CopyTo(file, 68);
        new byte[4].CopyTo(file, 1020);

        Assert.StartsWith("prices.xls: error: this workbook cannot be read: it is damaged", data.With("prices.xls", file).Problems());
    }

    [Fact]
    public void A_workbook_with_text_in_its_cells_and_no_styles_is_read() =>
        Assert.Equal(
            BinaryFiles.Prices,
            data.With(
                    "prices.xlsx",
                    BinaryFiles.Zip(BinaryFiles.XlsxParts().Select(part => (part.Key, Encoding.UTF8.GetBytes(part.Value))))
                )
                .Read()
                .Show()
        );

    [Fact]
    public void A_workbook_with_ISO_dates_in_its_cells_is_read()
    {
        var parts = BinaryFiles.XlsxParts();
        parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"]
            .Replace("><v>43528", " t=\"d\"><v>2019-03-04T00:00:00")
            .Replace("><v>43538", " t=\"d\"><v>2019-03-14T23:30:00");
        var file = BinaryFiles.Zip(parts.Select(part => (part.Key, Encoding.UTF8.GetBytes(part.Value))));

        Assert.Equal(BinaryFiles.Prices, data.With("prices.xlsx", file).Read().Show());
    }

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Zstd)]
    public async Task Parquet_is_read_however_it_is_packed(CompressionMethod packing) =>
        Assert.Equal(BinaryFiles.Prices, data.With("prices.parquet", await BinaryFiles.Parquet(packing)).Read().Show());

    [Theory]
    [MemberData(nameof(EndlessFooters), DisableDiscoveryEnumeration = true)]
    public void A_Parquet_footer_that_has_no_end_is_refused(byte[] footer) =>
        Assert.StartsWith(
            Refusal,
            data.With("prices.parquet", [.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]).Problems()
        );

    [Fact]
    public async Task A_Parquet_column_with_fewer_values_than_rows_is_refused()
    {
        var file = await BinaryFiles.Parquet(CompressionMethod.None);

        // In the footer, a column's name is followed by its packing and then by twice its number of values.
        byte[] before = [.. "volume"u8, 0x15, 0, 0x16];
        file[file.AsSpan().LastIndexOf([.. before, (byte)8]) + before.Length] = 0;

        Assert.StartsWith(Refusal, data.With("prices.parquet", file).Problems());
    }
}
