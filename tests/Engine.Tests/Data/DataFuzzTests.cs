using System.Text;
using Engine.Tests.Yaml;
using MethodologyEngine.Model.Diagnostics;
using Parquet;

namespace Engine.Tests.Data;

public class DataFuzzTests
{
    private static readonly string[] Pieces =
    [
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        "\"",
        "-",
        "%",
        "(",
        ")",
        ".",
        "/",
        " ",
        ":",
        "<",
        ">",
        "0",
        "9",
        "e9",
        "\0",
        "ก",
        "Я",
        "date",
        "symbol",
        "close",
        "AAA",
        "BBB",
        "rename",
        "split",
        "9999-12-31",
        "1800-01-01",
        "2399-12-31",
        "13/13/13",
        "43528",
        "Q1",
        "1e308",
        "<td>",
        "<tr>",
        "<table>",
        "</table>",
        "<td rowspan=9 colspan=9>",
        "{",
        "[",
        "*",
    ];

    private static readonly (string Name, string Text)[] Seeds =
    [
        (
            "securities.csv",
            "symbol,name,type,listed,delisted,free_float\nAAA,\"A, Inc\",common,2010-01-04,,0.4\nBBB,B,reit,,2020-01-06,20%\n"
        ),
        ("prices.csv", "date,symbol,close,volume\n2019-03-04,AAA,10.5,100\n2019-03-04,BBB,7,\n2019-03-05,AAA,5.25,300\n"),
        ("prices.csv", "Symbol: AAA\n\nDate;Last;Volume\n;(THB);('000)\n14/03/2019;10,5;1 200\n04/03/2019;11;-\nSource: made up\n"),
        ("prices.csv", ",AAA,,BBB,\nDates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME\n04/03/2019,10.5,5,1200,6\n14/03/2019,11,7,,\n"),
        ("prices.csv", "Symbol,2019-03-04,2019-03-14\nAAA,10.5,11\nBBB,1200,\n"),
        ("prices.csv", "<table><tr><td>4 Mar 2019<tr><td rowspan=2>Symbol<td>Trading<tr><td>Close<tr><td>AAA<td>10</table>"),
        (
            "actions.csv",
            "date,symbol,action,ratio,price,amount,other\n2019-03-05,AAA,split,2,,,\n2019-03-06,AAA,rename,,,,CCC\n2019-03-07,BBB,merger,1,,,CCC\n2019-03-05,AAA,rights,1,2,,\n"
        ),
        ("facts.csv", "date,symbol,free_float\n2019-03-04,AAA,0.4\n2019-03-05,AAA,45%\n"),
        ("financials.csv", "date,symbol,period,revenue\n2019-03-04,AAA,2018Q4,5\n2019-03-04,BBB,2018-12-31,6\n"),
        ("statuses.csv", "symbol,status,from,to\nAAA,suspended,2019-03-04,2019-03-05\n"),
        ("members.csv", "date,index,symbol,role,factor\n2019-03-04,I,AAA,member,1\n"),
        ("levels.csv", "date,I,J\n2019-03-04,1000,2000\n"),
        ("decisions.csv", "date,index,symbol,decision,value\n2019-03-04,I,AAA,cap,0.1\n"),
        ("fx.csv", "date,base,quote,rate\n2019-03-04,USD,THB,31\n"),
        ("calendar.csv", "date,open\n2019-03-06,false\n"),
        (
            "dataset.yaml",
            "separator: ','\nencoding: utf-8\nprices: { file: '*.csv', header_line: 1, wide: close, columns: { close: { from: close, unit: pence } } }\n"
        ),
    ];

    [Fact]
    public async Task Damaged_files_end_in_a_market_or_a_located_error()
    {
        var (count, kinds) = (FuzzTests.Iterations, await Kinds());
        var folders = kinds.ConvertAll(_ => new DataFolder());
        var (markets, crashes) = (0, new Dictionary<string, string>());
        for (var i = 0; i < count; i++)
        {
            var kind = i % kinds.Count;
            var folder = folders[kind].With(kinds[kind].Name, kinds[kind].Damaged(new Random(i)));
            try
            {
                var read = await Task.Run(() => folder.Inspect()).WaitAsync(TimeSpan.FromMinutes(2));
                Assert.All(read.Problems, problem => Assert.NotNull(problem.At));
                Assert.Equal(read.Market is null, read.Problems.Any(problem => problem.Severity == Severity.Error));
                markets += read.Market is null ? 0 : 1;
            }
            catch (TimeoutException)
            {
                Assert.Fail($"input {i} never ends: see {folder.Root}");
            }
            catch (Exception crash)
            {
                crashes.TryAdd(crash.StackTrace, $"input {i}: {Encoding.UTF8.GetString(kinds[kind].Damaged(new Random(i)))}\n{crash}");
            }
        }

        folders.ForEach(folder => folder.Dispose());
        Assert.True(crashes.Count == 0, string.Join("\n\n", crashes.Values));
        Assert.InRange(markets, count / 20, count - (count / 20));
    }

    private static async Task<List<(string Name, Func<Random, byte[]> Damaged)>> Kinds()
    {
        List<(string, Func<Random, byte[]>)> kinds =
        [
            .. Seeds.Select(seed => (seed.Name, Damaging(Encoding.UTF8.GetBytes(seed.Text), Damage))),
        ];
        var parts = BinaryFiles.XlsxParts().Select(part => (part.Key, Bytes: Encoding.UTF8.GetBytes(part.Value))).ToList();
        byte[][] binaries =
        [
            BinaryFiles.Xls(),
            BinaryFiles.Zip(parts),
            DataFolder.Gzip(Encoding.UTF8.GetBytes(Seeds[1].Text)),
            await BinaryFiles.Parquet(CompressionMethod.None),
            await BinaryFiles.Parquet(CompressionMethod.Snappy),
            await BinaryFiles.Parquet(CompressionMethod.Zstd),
            ParquetTypeTests.Prices("date", "decimal in bytes"),
            ParquetTypeTests.Prices("nanoseconds", "decimal in a long"),
        ];

        // Damage reaches a reader only if the whole file would have been read by it.
        using var whole = new DataFolder();
        Assert.All(binaries, bytes => Assert.NotNull(whole.With("prices.csv", bytes).Inspect().Market));
        kinds.AddRange(
            binaries.Select(bytes =>
                ("prices.csv", Damaging(bytes, (seed, random) => random.Next(4) == 0 ? Damage(seed, random) : Overwrite(seed, random)))
            )
        );
        kinds.Add(("prices.csv", random => BinaryFiles.Zip([.. parts[..^1], (parts[^1].Key, Damage(parts[^1].Bytes, random))])));
        return kinds;

        static Func<Random, byte[]> Damaging(byte[] seed, Func<byte[], Random, byte[]> damage) => random => damage(seed, random);
    }

    // A binary file holds offsets, so damage that moves its bytes is noticed at once and reaches little.
    private static byte[] Overwrite(byte[] seed, Random random)
    {
        var bytes = seed.ToArray();
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var at = random.Next(bytes.Length);
            bytes[at] = (byte)(
                random.Next(4) switch
                {
                    0 => 0,
                    1 => 0xFF,
                    2 => bytes[at] ^ (1 << random.Next(8)),
                    _ => random.Next(256),
                }
            );
        }

        return bytes;
    }

    private static byte[] Damage(byte[] seed, Random random)
    {
        var bytes = seed.ToList();
        for (var edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var run = bytes.GetRange(at, Math.Min(random.Next(1, 40), bytes.Count - at));
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, random.Next(run.Count) + 1);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), run);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
