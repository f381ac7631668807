using System.Globalization;
using static System.FormattableString;

namespace Engine.Tests.Data.Adjusted;

/// <summary>A made market is adjusted as a vendor does it, event by event from the oldest, and must give the levels as traded.</summary>
public sealed class VendorPropertyTests
{
    private const int Days = 90;
    private const string Rules = """
        name: Made
        currency: USD
        schedules:
          review: { day: first trading day }
        indices:
          VALUE: { review: {}, base: 1000, variants: { total: {} } }
          EQUAL: { review: {}, base: 1000, variants: { total: {} }, weighting: { weight: 1 } }
          PRICE: { review: {}, base: 1000, variants: { total: {} }, weighting: { shares: 1 } }
          TRADED: { review: {}, base: 1000, variants: { total: {} }, weighting: { weight: value } }
        """;

    private static readonly string[] Symbols = ["AAA", "BBB", "CCC", "DDD", "EEE"];
    private static readonly double[] Ratios = [2, 3, 1.5, 4, 0.1, 0.25];

    public static IEnumerable<object[]> Cases =>
        from form in "history unadjusted download website table raw".Split(' ')
        from seed in Enumerable.Range(1, 3)
        select new object[] { form, seed };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Adjusted_closes_give_the_levels_of_the_closes_as_traded(string form, int seed)
    {
        var random = new Random(seed);
        var stocks = Symbols.ToDictionary(symbol => symbol, _ => Trade(random));
        using var traded = new TempFolder();
        using var vendor = new TempFolder();
        traded.Write("securities.csv", "symbol\n" + string.Join('\n', Symbols) + "\n");
        vendor.Write("securities.csv", "symbol\n" + string.Join('\n', Symbols) + "\n");
        traded.Write(
            "prices.csv",
            Long("close,value,shares", stocks, day => Invariant($"{day.Close},{day.Close * day.Volume},{day.Shares}"))
        );
        traded.Write("actions.csv", Actions(stocks, withDividends: true));
        Save(form, vendor, stocks);

        var (expected, found) = (Levels(traded.Root, Rules), Levels(vendor.Root, Rules));

        Assert.Equal(expected.Keys, found.Keys);
        Assert.True(expected.Count > 8 * 50);
        Assert.All(expected, level => Assert.InRange(found[level.Key] / level.Value, 1 - 2e-5, 1 + 2e-5));
        Assert.True(
            expected.Last(level => level.Key.Contains("PRICE total")).Value
                > expected.Last(level => level.Key.Contains("PRICE price")).Value * 1.01
        );
    }

    /// <summary>By index, variant and date, as in "X total 2021-01-15".</summary>
    internal static Dictionary<string, double> Levels(string data, string rules)
    {
        using var folder = new TempFolder();
        Cli.Run("run", folder.Write("index.yaml", rules), "--data", data, "--out", folder.PathTo("out")).Exits(0);
        var rows = File.ReadAllLines(folder.PathTo("out/levels.csv")).Select(line => line.Split(',').ToList()).ToList();
        string Cell(List<string> row, string column) => row[rows[0].IndexOf(column)];
        return rows.Skip(1)
            .ToDictionary(
                row => $"{Cell(row, "index")} {Cell(row, "variant")} {Cell(row, "date")}",
                row => double.Parse(Cell(row, "level"), CultureInfo.InvariantCulture)
            );
    }

    private static List<Day> Trade(Random random)
    {
        var days = new List<Day>();
        var (close, shares) = (40 + (random.NextDouble() * 200), random.Next(10, 90) * 1.2e6);
        for (var date = new DateOnly(2023, 1, 2); days.Count < Days; date = date.AddDays(date.DayOfWeek == DayOfWeek.Friday ? 3 : 1))
        {
            var split = days.Count > 0 && random.Next(45) == 0 ? Ratios[random.Next(Ratios.Length)] : 1;
            var pays = days.Count > 0 && random.Next(split == 1 ? 20 : 2) == 0;
            var dividend = pays ? Math.Round(close / split * (0.005 + (random.NextDouble() * 0.03)), 3) : 0;
            close = Math.Round(((close / split) - dividend) * (0.98 + (random.NextDouble() * 0.04)), 2);
            shares *= split;
            days.Add(new Day(date, close, random.Next(1000, 9000) * 100, shares, split, dividend));
        }

        var seen = days.ConvertAll(day =>
            day with
            {
                Scaled = day.Close,
                Adjusted = day.Close,
                ScaledVolume = day.Volume,
                ScaledDividend = day.Dividend,
            }
        );
        for (var ex = 1; ex < Days; ex++)
        {
            var (split, left) = (days[ex].Split, 1 - (days[ex].Dividend * days[ex].Split / days[ex - 1].Close));
            for (var earlier = 0; earlier < ex; earlier++)
            {
                var day = seen[earlier];
                seen[earlier] = day with
                {
                    Scaled = day.Scaled / split,
                    Adjusted = day.Adjusted / split * left,
                    ScaledVolume = day.ScaledVolume * split,
                    ScaledDividend = day.ScaledDividend / split,
                };
            }
        }

        return seen;
    }

    private static void Save(string form, TempFolder folder, Dictionary<string, List<Day>> stocks)
    {
        const string Value = "columns: { value: { calculate: close * volume } }";
        folder.Write("shares.csv", Long("shares", stocks, day => Invariant($"{day.Shares}")));
        var keys = form switch
        {
            "table" => $"adjusted: splits_and_dividends, {Value}",
            "raw" => $"adjusted_close: adj, dividends: div, {Value}",
            _ => "like: yfinance",
        };
        folder.Write("dataset.yaml", $"prices: [{{ file: prices, {keys} }}, shares.csv]");
        if (form is "table" or "website")
        {
            folder.Write("actions.csv", Actions(stocks, withDividends: form == "table"));
        }

        if (form == "download")
        {
            string[] fields = ["Close", "Volume", "Dividends", "Stock Splits"];
            var rows = Enumerable
                .Range(0, Days)
                .Select(i => Iso(stocks["AAA"][i]) + string.Concat(Symbols.Select(symbol => "," + History(stocks[symbol][i]))));
            string[] head =
            [
                "Ticker" + string.Concat(Symbols.SelectMany(symbol => fields.Select(_ => "," + symbol))),
                "Price" + string.Concat(Symbols.SelectMany(_ => fields.Select(name => "," + name))),
                "Date" + new string(',', fields.Length * Symbols.Length),
            ];
            folder.Write("prices/all.csv", string.Join('\n', head.Concat(rows)) + "\n");
            return;
        }

        var (header, cells) = Columns(form);
        foreach (var (symbol, days) in stocks)
        {
            var rows = days.Select(day => $"{Iso(day)},{cells(day)}\n");
            folder.Write($"prices/{symbol}.csv", $"Date,{header}\n" + string.Concat(form == "table" ? rows.Reverse() : rows));
        }
    }

    private static (string Header, Func<Day, string> Cells) Columns(string form) =>
        form switch
        {
            "history" => ("Close,Volume,Dividends,Stock Splits", History),
            "unadjusted" => ("Adj Close,Volume,Dividends,Stock Splits,Close", day => Invariant($"{History(day)},{Single(day.Scaled)}")),
            "website" => ("Close,Adj Close,Volume", day =>
                Invariant($"{Single(day.Scaled):F6},{Single(day.Adjusted):F6},{day.ScaledVolume}")
            ),
            "table" => ("close,volume", day => Invariant($"{day.Adjusted},{day.ScaledVolume}")),
            _ => ("close,adj,volume,div", day => Invariant($"{day.Close},{day.Adjusted:F6},{day.Volume},{day.Dividend}")),
        };

    private static string History(Day day) =>
        Invariant($"{Single(day.Adjusted)},{day.ScaledVolume},{day.ScaledDividend:F6},{(day.Split == 1 ? 0 : day.Split)}");

    private static double Single(double figure) => (float)figure;

    private static string Iso(Day day) => day.Date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static string Long(string header, Dictionary<string, List<Day>> stocks, Func<Day, string> cells) =>
        $"date,symbol,{header}\n"
        + string.Concat(
            from stock in stocks
            from day in stock.Value
            from row in cells(day).Split('|', StringSplitOptions.RemoveEmptyEntries)
            select $"{Iso(day)},{stock.Key},{row}\n"
        );

    private static string Actions(Dictionary<string, List<Day>> stocks, bool withDividends) =>
        Long("action,ratio,amount", stocks, day =>
            (day.Split == 1 ? "" : Invariant($"split,{day.Split},|"))
            + (withDividends && day.Dividend > 0 ? Invariant($"dividend,,{day.Dividend}") : "")
        );

    /// <summary>A day as it was traded, and as the vendor shows it.</summary>
    private sealed record Day(DateOnly Date, double Close, double Volume, double Shares, double Split, double Dividend)
    {
        public double Scaled { get; init; }

        public double Adjusted { get; init; }

        public double ScaledVolume { get; init; }

        public double ScaledDividend { get; init; }
    }
}
