using System.Globalization;
using System.Text;

namespace Engine.Tests.Data;

public class SpellingPropertyTests
{
    private static readonly string[] Symbols = ["0050", "1E3", "F&D", "NA", "S & J", "TRUE"];
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd",
        "yyyyMMdd",
        "d/M/yyyy",
        "MM/dd/yyyy",
        "dd.MM.yyyy",
        "d-MMM-yy",
        "MMMM d, yyyy",
        "yyyy-MM-dd'T23:59:59+07:00'",
        "serial",
        "Buddhist",
    ];

    private static readonly (int CodePage, string[] Names)[] Headers =
    [
        (65001, ["date", "symbol", "close", "volume", "dividend_yield"]),
        (1200, ["TRADE DATE", "Ticker", "Last Price", "Vol", "Div Yield"]),
        (874, ["วันที่", "หลักทรัพย์", "ราคาปิด", "ปริมาณการซื้อขาย", "อัตราเงินปันผลตอบแทน"]),
        (1251, ["Дата", "Тикер", "Цена закрытия", "Объем", "Дивидендная доходность"]),
    ];

    [Fact]
    public void Any_mix_of_spellings_reads_back_the_same_market() => Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var random = new Random(seed);

            // The 13th shows the order of day and month, and the first close shows the decimal mark.
            var rows = (
                from day in new[] { 13, 1, 4, 5, 28 }
                from symbol in Symbols
                where day == 13 || random.Next(4) > 0
                select new Row(
                    new DateOnly(2019, 3, day),
                    symbol,
                    random.Next(1, 3_000_000) / (random.Next(2) == 0 ? 100m : 1000m),
                    random.Next(5) == 0 ? null : random.Next(5_000_000),
                    random.Next(900) / 10000m
                )
            ).ToArray();
            rows[0] = rows[0] with { Close = 12.5m };
            var securities = $"symbol\n{string.Join('\n', Symbols)}";
            using var clean = new DataFolder()
                .With("securities.csv", securities)
                .With(
                    "prices.csv",
                    "date,symbol,close,volume,dividend_yield\n"
                        + string.Concat(
                            rows.Select(row =>
                                string.Create(
                                    CultureInfo.InvariantCulture,
                                    $"{row.Date:O},{row.Symbol},{row.Close},{row.Volume},{row.Yield}\n"
                                )
                            )
                        )
                );
            random.Shuffle(rows);
            using var spelt = new DataFolder().With("securities.csv", securities).With("prices.csv", Spell(rows, random));

            Assert.Equal(clean.Read().ShowAll(), spelt.Read().ShowAll());
        });

    private static byte[] Spell(Row[] rows, Random random)
    {
        var (separator, dates, empty, end) = (
            Pick(",", ";", "\t", "|", "html"),
            Pick(DateFormats),
            Pick("", "-", "N/A"),
            Pick("\n", "\r\n", "\r")
        );
        var (point, group) = Pick((".", ""), (".", ","), (",", ""), (",", " "), (",", "\u00A0"), (".", "'"));
        var format = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = group };
        var (codePage, names) = Pick(Headers);
        var (percent, quotesAll, padding) = (Pick("", "sign", "header"), Pick(true, false), Pick("", "", " "));
        int[] order = [0, 1, 2, 3, 4];
        random.Shuffle(order);
        var text = new StringBuilder(separator == "html" ? "<table>" : "");
        text.Append(Pick("", Line("Made-up prices; daily, as of 30/04/2019"), Line("Report") + Line("")));
        text.Append(Line([.. order.Select(i => i == 4 && percent == "header" ? $"{names[i]} (%)" : names[i])]));
        foreach (var row in rows)
        {
            var yield = percent == "" ? Figure(row.Yield) : Figure(row.Yield * 100) + (percent == "sign" ? "%" : "");
            string[] cells = [Date(row.Date), row.Symbol, Figure(row.Close), row.Volume is { } volume ? Figure(volume) : empty, yield];
            text.Append(Line([.. order.Select(i => cells[i])])).Append(random.Next(12) == 0 ? Line("", "", "", "", "") : "");
        }

        text.Append(Pick("", Line("Source: made up"), Line("") + Line("* Closes as traded"))).Append(separator == "html" ? "</table>" : "");
        var bytes = DataFolder.Encode(text.ToString(), codePage);
        return random.Next(4) == 0 ? DataFolder.Gzip(bytes) : bytes;

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        string Figure(decimal value) => value.ToString("#,0.####", format);

        string Date(DateOnly date) =>
            dates == "serial" ? $"{date.DayNumber - new DateOnly(1899, 12, 30).DayNumber}"
            : dates == "Buddhist" ? $"{date.Day}/{date.Month}/{date.Year + 543}"
            : date.ToString(dates, CultureInfo.InvariantCulture);

        string Line(params string[] cells) =>
            separator == "html"
                ? $"<tr>{string.Concat(cells.Select(cell => $"<td>{cell}</td>"))}</tr>{end}"
                : string.Join(
                    separator,
                    cells.Select(cell => quotesAll || cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : padding + cell)
                ) + end;
    }

    private sealed record Row(DateOnly Date, string Symbol, decimal Close, int? Volume, decimal Yield);
}
