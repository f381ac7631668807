using System.Globalization;
using MethodologyEngine.Model;
using ParquetSharp;

namespace Engine.Tests.Data;

/// <summary>Made-up prices, parted into files and typed in the ways that programs save them.</summary>
/// <param name="isOdd">Whether one row is to have something that the fast reader may leave to the general one.</param>
internal sealed class RandomPriceFiles(Random random, bool isOdd)
{
    private static readonly string[] Names = ["A", "AB", "S & J", "SIXTEEN-LETTERS1", "SEVENTEEN-LETTERS1", "SEVENTEEN-LETTERS2"];
    private static readonly string[] Numbers = ["1", "12", "10001", "10002", "123456789", "50"];
    private static readonly double[] OddFigures = [0, -0.0, -7, double.NaN, double.PositiveInfinity, 1e300, 5e-324];
    private static readonly string[] OddSymbols = [null, "", " A", "-", "A <XD>", "7", "é", "A\0"];

    private readonly bool isNumbered = random.Next(5) == 0;
    private readonly bool hasCurrency = random.Next(3) == 0;

    public void WriteTo(DataFolder data)
    {
        var symbols = isNumbered ? Numbers : Names;
        if (random.Next(5) > 0)
        {
            data.With(
                "securities.csv",
                $"symbol,listed,delisted\n{symbols[0]},,\n{symbols[1]},,2019-01-20\n{symbols[1]},2019-01-20,\n{symbols[2]},,2019-02-01\n"
                    + $"{symbols[3]},2019-02-01,\n{symbols[4]},,\n{symbols[5]},,\n007,,\n"
            );
        }

        var rows = Rows(symbols);
        var (way, format) = (random.Next(6), random.Next(4));
        var files = rows.GroupBy(row =>
            way switch
            {
                0 => $"prices/year={row.Date?.Year}/month={row.Date?.Month}/part",
                1 or 2 => $"prices/{string.Concat((row.Symbol ?? "").Split('\0', '<', '>')).ToUpperInvariant()}_history",
                3 => $"prices/{row.Date?.Iso() ?? "undated"}",
                _ => "prices",
            }
        );
        foreach (var file in files)
        {
            var columns = Columns([.. file], hasDates: way != 3, hasSymbols: way != 2);
            var isText = format == 0 || (format == 1 && random.Next(2) == 0);
            data.With(file.Key + (isText ? ".csv" : ".parquet"), isText ? Csv(columns) : Parquet(columns));
        }
    }

    private static byte[] Csv(List<Typed> columns)
    {
        var lines = Enumerable
            .Range(0, columns[0].Texts.Length)
            .Select(row => string.Join(',', columns.Select(column => column.Texts[row])));
        return System.Text.Encoding.UTF8.GetBytes(
            string.Join('\n', lines.Prepend(string.Join(',', columns.Select(column => column.Column.Name)))) + "\n"
        );
    }

    private static Typed Of<T>(string name, IEnumerable<T> values, LogicalType type = null, Func<T, string> spell = null)
    {
        T[] cells = [.. values];
        return new Typed(
            new Column<T>(name, type),
            Array.ConvertAll(cells, cell =>
                cell is null ? "" : spell?.Invoke(cell) ?? Convert.ToString(cell, CultureInfo.InvariantCulture)
            ),
            (writer, from, count) =>
            {
                using var logical = writer.LogicalWriter<T>();
                logical.WriteBatch(cells, from, count);
            }
        );
    }

    private List<Row> Rows(string[] symbols)
    {
        // Rows outside a listing and rows of unknown symbols are no oddity.
        var (keepsListings, stranger) = (random.Next(3) > 0, random.Next(3) == 0 ? ["999"] : Array.Empty<string>());
        var rows = (
            from date in Enumerable.Range(0, 45).Where(_ => random.Next(3) == 0).Select(new DateOnly(2018, 12, 28).AddDays).ToList()
            from symbol in symbols.Concat(stranger)
            where symbol == symbols[0] || random.Next(6) > 0
            where !keepsListings || symbol != symbols[date < new DateOnly(2019, 2, 1) ? 3 : 2]
            select new Row(date, symbol, symbol == symbols[0] ? 50 + random.Next(60) : Figure(), Figure(), Figure() * random.Next(-1, 2))
        ).ToList();
        rows = random.Next(3) switch
        {
            0 => [.. rows.OrderBy(row => row.Symbol, StringComparer.Ordinal)],
            1 => [.. rows.OrderBy(_ => random.Next())],
            _ => rows,
        };
        if (isOdd)
        {
            var at = random.Next(rows.Count);
            rows[at] = random.Next(7) switch
            {
                0 => rows[random.Next(rows.Count)],
                1 => rows[at] with { Date = random.Next(2) == 0 ? null : new DateOnly(1750, 1, 1) },
                2 => rows[at] with { Symbol = Any(OddSymbols) },
                3 => rows[at] with { Symbol = "888", Date = new DateOnly(2019, 3, 3) },
                4 => rows[at] with { Symbol = rows[at].Symbol.ToLowerInvariant() },
                5 => rows[at] with { Close = Any(OddFigures) },
                _ => rows[at] with { Volume = Any(OddFigures) },
            };
        }

        return rows;
    }

    private double? Figure() =>
        random.Next(10) switch
        {
            0 => null,
            1 => 1 + (random.NextDouble() * Math.Pow(10, random.Next(9))),
            _ => Math.Round(1 + (random.NextDouble() * 500), random.Next(5)),
        };

    private List<Typed> Columns(List<Row> rows, bool hasDates, bool hasSymbols)
    {
        Typed[] columns =
        [
            hasDates ? Dates([.. rows.Select(row => row.Date?.ToDateTime(TimeOnly.MinValue))]) : null,
            hasSymbols ? Symbols([.. rows.Select(row => row.Symbol)]) : null,
            Figures("close", [.. rows.Select(row => row.Close)]),
            Figures("volume", [.. rows.Select(row => row.Volume)]),
            Figures("extra", [.. rows.Select(row => row.Extra)]),
            hasCurrency ? Of("currency", rows.Select(_ => random.Next(30) > 0 ? "USD" : Any([null, "EUR", "GBp"]))) : null,
        ];
        random.Shuffle(columns);
        return [.. columns.OfType<Typed>()];
    }

    private Typed Dates(DateTime?[] days)
    {
        var (unit, hours) = (Any([TimeUnit.Millis, TimeUnit.Micros]), isOdd ? Any([0, 0, 21]) : Any([0, 9]));
        return random.Next(4) switch
        {
            0 => Of("date", days.Select(day => day is null ? (Date?)null : new Date(day.Value)), spell: day => Iso(day.Value.DateTime)),
            1 => Of("date", days.Select(day => day?.AddHours(hours)), LogicalType.Timestamp(random.Next(2) == 0, unit), Iso),
            2 => Of("date", days.Select(day => day is null ? null : Iso(day) + Any([" 00:00:00", "T00:00:00.000", " 00:00:00-05:00"]))),
            _ => Of("date", days.Select(Iso)),
        };

        static string Iso(DateTime? day) => day is null ? null : DateOnly.FromDateTime(day.Value).Iso();
    }

    private Typed Symbols(string[] symbols) =>
        !Array.TrueForAll(symbols, symbol => symbol is [_, ..] && symbol.All(char.IsAsciiDigit)) ? Of("symbol", symbols)
        : random.Next(2) == 0 ? Of("symbol", symbols.Select(int.Parse))
        : Of("symbol", symbols.Select(long.Parse));

    private Typed Figures(string name, double?[] figures) =>
        random.Next(Array.Exists(figures, figure => figure is not (null or (> -1e9 and < 1e9))) ? 2 : 8) switch
        {
            1 => Of(name, figures.Select(figure => (float?)figure)),
            2 => Of(name, figures.Select(figure => (int?)figure)),
            3 => Of(name, figures.Select(figure => (long?)(figure * 9e9))),
            4 => Of(name, figures.Select(Rounded), LogicalType.Decimal(Any([18, 29]), 3)),
            5 => Of(name, figures.Select(figure => figure ?? double.NaN), spell: figure => double.IsNaN(figure) ? "" : null),
            _ => Of(name, figures),
        };

    private static decimal? Rounded(double? figure) => figure is null ? null : Math.Round((decimal)figure, 3);

    private byte[] Parquet(List<Typed> columns)
    {
        using var bytes = new MemoryStream();
        using var builder = new WriterPropertiesBuilder();
        using var properties = (random.Next(2) == 0 ? builder.DisableDictionary() : builder.DictionaryPagesizeLimit(Any([40, 1 << 20])))
            .WriteBatchSize(7)
            .DataPagesize(Any([50, 1 << 20]))
            .Build();
        using (var writer = new ParquetFileWriter(bytes, [.. columns.Select(column => column.Column)], null, properties, leaveOpen: true))
        {
            var (rows, groupRows) = (columns[0].Texts.Length, Any([9, 40, 1000]));
            for (var from = 0; from < rows; from += groupRows)
            {
                using var group = writer.AppendRowGroup();
                foreach (var column in columns)
                {
                    using var chunk = group.NextColumn();
                    column.Write(chunk, from, Math.Min(groupRows, rows - from));
                }
            }

            writer.Close();
        }

        return bytes.ToArray();
    }

    private T Any<T>(T[] choices) => choices[random.Next(choices.Length)];

    private sealed record Row(DateOnly? Date, string Symbol, double? Close, double? Volume, double? Extra);

    /// <param name="Texts">The cells as a CSV file has them.</param>
    private sealed record Typed(Column Column, string[] Texts, Action<ColumnWriter, int, int> Write);
}
