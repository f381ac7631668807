using System.Globalization;
using System.IO.Compression;
using System.Text;
using MethodologyEngine.Import;
using MethodologyEngine.Import.Prices.Plain;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace Engine.Tests.Data;

/// <summary>A made-up data folder. It has a few securities and their prices until a test gives others.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly HashSet<string> tables = [];

    static DataFolder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>False to leave the folder without securities and prices.</summary>
    public bool IsCompleted { get; init; } = true;

    public string Root => folder.Root;

    public static byte[] Encode(string text, int codePage) =>
        [.. Encoding.GetEncoding(codePage).GetPreamble(), .. Encoding.GetEncoding(codePage).GetBytes(text)];

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public DataFolder With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public DataFolder With(string name, byte[] bytes)
    {
        File.WriteAllBytes(folder.Write(name, ""), bytes);
        tables.Add(name.Split('.', '/')[0]);
        return this;
    }

    /// <summary>Names and texts in turn. In a text, | ends a line.</summary>
    public DataFolder WithFiles(params string[] files) =>
        files.Chunk(2).Aggregate(this, (folder, file) => folder.With(file[0], file[1].Replace('|', '\n')));

    public Market Read(DataRequest request = null) => MarketReader.Read(Completed(), request);

    public DataInspection Inspect(DataLimits limits = null) =>
        MarketReader.Inspect(Completed(), new ReadingContext(new DataRequest(), limits ?? DataLimits.Standard, new PlainParallelism(1)));

    public string Problems(DataLimits limits = null) =>
        string.Join('\n', Inspect(limits).Problems)
            .Replace(Root + Path.DirectorySeparatorChar, "")
            .Replace(Root, "DATA")
            .Replace('\\', '/');

    public void Dispose() => folder.Dispose();

    private string Completed()
    {
        if (IsCompleted && !tables.Contains("securities"))
        {
            With("securities.csv", "symbol\nAAA\nBBB\nTRUE\n");
        }

        if (IsCompleted && !tables.Contains("prices") && !tables.Contains("eod"))
        {
            With("prices.csv", "date,symbol,close\n2019-03-04,AAA,10\n2019-03-05,AAA,11\n");
        }

        return Root;
    }
}

internal static class MarketText
{
    /// <summary>Such as "AAA 2019-03-04=10 2019-03-05=11; BBB ...", leaving out what is unknown.</summary>
    public static string Show(this Market market, string column = "close") =>
        string.Join(
            "; ",
            market
                .Securities.Select(
                    (security, s) =>
                        (
                            security.Symbol,
                            Days: market
                                .Prices.Columns[column][s]
                                .Select(
                                    (value, i) =>
                                        double.IsNaN(value)
                                            ? null
                                            : $" {market.Calendar[market.Prices.FirstDay[s] + i].Iso()}={market.Prices.Texts.GetValueOrDefault(column)?[(int)value] ?? Figure(value)}"
                                )
                                .OfType<string>()
                                .ToList()
                        )
                )
                .Where(security => security.Days.Count > 0)
                .Select(security => security.Symbol + string.Concat(security.Days))
        );

    public static string ShowAll(this Market market) =>
        $"{market.Calendar.LastDay} {string.Join(',', market.Prices.FirstDay)} {string.Join(',', market.Prices.Columns["close"].Select(days => days.Length))}\n"
        + string.Join('\n', market.Prices.Columns.Keys.Order(StringComparer.Ordinal).Select(column => $"{column}: {market.Show(column)}"));

    public static string Figure(double value) => value.ToString(CultureInfo.InvariantCulture);
}
