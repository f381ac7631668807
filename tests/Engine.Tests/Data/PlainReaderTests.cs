using System.Globalization;
using System.IO.Hashing;
using System.Text;
using MethodologyEngine.Import;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Prices.Plain;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Data;

public class PlainReaderTests
{
    private static readonly string[] Symbols = ["A", "AB", "S & J", "SIXTEEN-LETTERS1", "SIXTEEN-LETTERS2", "007", "GONE", "LATE", "OLD"];
    private static readonly string[] Oddities =
    [
        "\"7\"",
        " 7",
        "7%",
        "-",
        ".",
        "7.",
        ".5",
        "+7",
        "-7",
        "0",
        "-0",
        "1e2",
        "1.2.3",
        "7,7",
        "NaN",
        "é",
        "\r",
        "",
        "a",
        "2019-02-30",
        "SIXTEEN-LETTERS12",
    ];

    [Fact]
    public void The_fast_reader_gives_what_the_general_one_does_on_any_number_of_threads()
    {
        var (plainRuns, generalRuns) = (0, 0);
        Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var random = new Random(seed);
            var isOdd = random.Next(2) == 0;
            var bytes = Encoding.UTF8.GetBytes(Prices(random, isOdd));
            using var data = new DataFolder()
                .With(
                    "securities.csv",
                    $"symbol,listed,delisted\n{string.Join(",,\n", Symbols[..6])},,\nGONE,,2019-02-01\nLATE,2019-02-01,\nOLD,,2019-01-20\nOLD,2019-01-20,\nNEVER,,\n"
                )
                .With("prices.csv", random.Next(5) == 0 ? DataFolder.Gzip(bytes) : bytes);
            var request = new DataRequest
            {
                PriceColumns = random.Next(2) == 0 ? null : new Dictionary<string, FieldType> { ["extra"] = FieldType.Number },
            };
            var fast = new ReadingContext(
                request,
                DataLimits.Standard,
                new PlainParallelism(random.Next(1, 5), random.Next(20, 3000), random.Next(1, 4))
            );

            Assert.Equal(Outcome(data, new ReadingContext(request, DataLimits.Standard, null)), Outcome(data, fast));
            Assert.True(isOdd || fast.UsedPlainReader);
            _ = fast.UsedPlainReader ? plainRuns++ : generalRuns++;
        });
        Assert.True(plainRuns > 80 && generalRuns > 40);
    }

    [Fact]
    public void The_fast_reader_gives_what_the_general_one_does_for_Parquet_and_for_folders()
    {
        var generalRuns = 0;
        Assert.All(Enumerable.Range(0, 160), seed =>
        {
            var (random, isOdd) = (new Random(seed), seed % 2 == 1);
            using var data = new DataFolder { IsCompleted = false };
            new RandomPriceFiles(random, isOdd).WriteTo(data);
            var request = new DataRequest
            {
                PriceColumns = random.Next(2) == 0 ? null : new Dictionary<string, FieldType> { ["extra"] = FieldType.Number },
            };
            var parallelism = new PlainParallelism(random.Next(1, 5), random.Next(20, 1000), random.Next(1, 4));
            var fast = new ReadingContext(request, DataLimits.Standard, parallelism);

            Assert.Equal(Outcome(data, new ReadingContext(request, DataLimits.Standard, null)), Outcome(data, fast));
            Assert.True(isOdd || fast.UsedPlainReader);
            generalRuns += fast.UsedPlainReader ? 0 : 1;
        });
        Assert.InRange(generalRuns, 15, 70);
    }

    [Theory]
    [InlineData("prices/2019-03-04.csv", "symbol,close,volume|7203,1301,5")]
    [InlineData("prices/7203.csv", "date,close,volume|2019-03-04,1301,7203")]
    public void A_figure_that_equals_a_symbol_does_not_make_a_table_wide(string name, string rows)
    {
        using var data = new DataFolder().WithFiles("securities.csv", "symbol|1301|7203|", name, rows + "|");

        Assert.Equal("7203 2019-03-04=1301", data.Read().Show());
    }

    [Fact]
    public void A_float_becomes_the_double_of_its_shortest_spelling()
    {
        var random = new Random(1);
        var any = Enumerable.Range(0, 50_000).Select(_ => BitConverter.Int32BitsToSingle(random.Next()));
        var prices = Enumerable.Range(0, 50_000).Select(_ => (float)Math.Round(random.NextDouble() * 3000, random.Next(6)));
        var powers = Enumerable.Range(-40, 80).Select(power => float.ScaleB(1, power));

        Assert.DoesNotContain(any.Concat(prices).Concat(powers).Where(float.IsFinite), stored =>
            StoredFigures.OfSingle(stored) != double.Parse(stored.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        );
    }

    // A sign sends a figure the long way.
    [Fact]
    public void A_figure_of_digits_and_a_point_reads_as_it_does_with_a_sign()
    {
        var random = new Random(1);
        var figures = Enumerable.Range(0, 50_000).Select(_ => random.GetString("00123456789.", random.Next(1, 25)));

        Assert.DoesNotContain(figures, figure => FigureText.Read(figure) != FigureText.Read("+" + figure));
    }

    [Fact]
    public void The_hash_of_a_file_is_the_library_s_at_any_length() => Assert.All(Enumerable.Range(0, 240), i =>
        {
            var content = new byte[(i / 3 * 64) + (i % 3) + 63];
            new Random(i).NextBytes(content);
            using var data = new DataFolder().With("prices.csv", content);
            var file = new DataFile(Path.Combine(data.Root, "prices.csv"), "prices.csv");
            file.FindHash(DataLimits.Standard, CancellationToken.None);

            Assert.Equal(Convert.ToHexStringLower(XxHash128.Hash(content)), file.Hash);
        });

    private static string Outcome(DataFolder data, ReadingContext context)
    {
        var read = MarketReader.Inspect(data.Root, context);
        Assert.DoesNotContain(read.Market?.Prices.WithoutGaps ?? new HashSet<double[]>(), days => days.Contains(double.NaN));
        return string.Join(
            '\n',
            [
                read.Market?.ShowAll(),
                .. read.Market?.Symbols ?? [],
                .. read.Problems,
                .. read.Market?.Inputs ?? [],
                .. read.Files.Select(file => (file.Rows, file.FirstDate, file.LastDate, string.Join(',', file.Notes))),
            ]
        );
    }

    private static string Prices(Random random, bool isOdd)
    {
        var rows = (
            from day in Enumerable.Range(0, 60).Where(_ => random.Next(4) > 0).Select(new DateOnly(2019, 1, 1).AddDays).ToList()
            from symbol in Symbols
            where random.Next(8) > 0 && (symbol, day.Month) is not (("GONE", > 1) or ("LATE", 1))
            select new[] { day.Iso(), symbol, Figure(), Figure(), (random.Next(3) == 0 ? "-" : "") + Figure(orEmpty: false) }
        ).ToList();
        rows = random.Next(5) switch
        {
            0 => [.. rows.OrderBy(row => row[1], StringComparer.Ordinal)],
            1 => [.. rows.OrderBy(_ => random.Next())],
            2 => [.. rows.AsEnumerable().Reverse()],
            _ => rows,
        };
        if (random.Next(3) == 0)
        {
            rows.Insert(random.Next(rows.Count), ["2018-12-25", "A", "5", "5", "5"]);
        }

        if (isOdd && random.Next(4) == 0)
        {
            rows.Insert(random.Next(rows.Count), rows[random.Next(rows.Count)]);
        }
        else if (isOdd)
        {
            rows[random.Next(rows.Count)][random.Next(5)] = Oddities[random.Next(Oddities.Length)];
        }

        int[] order = [0, 1, 2, 3, 4];
        random.Shuffle(order);
        var end = random.Next(2) == 0 ? "\n" : "\r\n";
        return string.Join(
                end,
                rows.Prepend(["date", "symbol", "close", "volume", "extra"]).Select(row => string.Join(',', order.Select(i => row[i])))
            ) + string.Concat(Enumerable.Repeat(end, random.Next(3)));

        string Figure(bool orEmpty = true) =>
            random.Next(12) switch
            {
                0 when orEmpty => "",
                1 => (random.NextDouble() * Math.Pow(10, random.Next(-8, 20))).ToString(CultureInfo.InvariantCulture),
                _ => random.NextInt64(1, (long)Math.Pow(10, random.Next(1, 18))).ToString(CultureInfo.InvariantCulture) is var digits
                && random.Next(2) == 0
                    ? digits
                    : digits.Insert(random.Next(digits.Length), "."),
            };
    }
}
