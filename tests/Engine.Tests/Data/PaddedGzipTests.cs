namespace Engine.Tests.Data;

public sealed class PaddedGzipTests : IDisposable
{
    private static readonly byte[] First = DataFolder.Gzip("date,symbol,close\n2019-03-04,AAA,10\n"u8.ToArray());
    private static readonly byte[] Second = DataFolder.Gzip("2019-03-05,AAA,11\n"u8.ToArray());
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(512)]
    [InlineData(100_000)]
    public void Zeros_after_a_whole_file_are_padding(int zeros) =>
        Assert.Equal(
            "AAA 2019-03-04=10 2019-03-05=11",
            data.With("prices.csv.gz", [.. First, .. Second, .. new byte[zeros]]).Read().Show()
        );

    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    [InlineData(20)]
    public void Zeros_do_not_make_a_cut_file_whole(int cut) =>
        Assert.Contains("error:", data.With("prices.csv.gz", [.. First, .. Second[..^cut], .. new byte[512]]).Problems());

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void Rows_behind_zeros_are_not_lost_in_silence(int zeros) =>
        Assert.Contains("error:", data.With("prices.csv.gz", [.. First, .. new byte[zeros], .. Second]).Problems());
}
