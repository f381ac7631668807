using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;

namespace Engine.Benchmarks;

/// <summary>A made-up market for the second yardstick's job, in any size: every weekday from 2014, with prices in Parquet.</summary>
internal sealed record FactorMarket(int Securities, int Years, int Currencies)
{
    private const int Countries = 30;
    private const int Sectors = 11;

    // Draws a walk back to its start, or within a century some price would sink to a cent and stay there.
    private const double Pull = 0.001;

    public bool HasFilePerSymbol { get; init; }

    public string Name => $"{Securities}x{Years}-in-{Currencies}-currencies{(HasFilePerSymbol ? "-files" : "")}";

    public void WriteTo(string folder)
    {
        var (random, first) = (new Random(2014), new DateOnly(2014, 1, 1));
        DateOnly[] days =
        [
            .. Enumerable
                .Range(first.DayNumber, first.AddYears(Years).DayNumber - first.DayNumber)
                .Select(DateOnly.FromDayNumber)
                .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)),
        ];
        string[] currencies =
        [
            "USD",
            .. Enumerable.Range(1, Currencies - 1).Select(n => $"X{(char)('A' + (n / 26))}{(char)('A' + (n % 26))}"),
        ];
        Stock[] stocks =
        [
            .. Enumerable.Range(0, Securities).Select(n => NewStock($"F{n:D5}", currencies[n % Currencies], days.Length, random)),
        ];

        Write(SecuritiesOf(stocks), TableFormat.Csv, folder);
        Write(RatesOf(currencies[1..], days, random), TableFormat.Csv, folder);
        if (HasFilePerSymbol)
        {
            Array.ForEach(stocks, stock =>
                Write(PricesOf(stock.Symbol, [stock], days), TableFormat.Parquet, Path.Combine(folder, "prices"))
            );
        }
        else
        {
            Write(PricesOf("prices", stocks, days), TableFormat.Parquet, folder);
        }
    }

    private static Stock NewStock(string symbol, string currency, int days, Random random)
    {
        var closes = Walk(from: 200 + (1800 * random.NextDouble()), swing: 0.002 + (0.025 * random.NextDouble()), days, random);
        var usualValue = Math.Exp(16 + Noise(random));
        return new(
            symbol,
            currency,
            Country: $"C{Lopsided(Countries):D2}",
            Sector: $"SEC{Lopsided(Sectors):D2}",
            Shares: random.Next(1_000_000, 1_000_000_000),
            Array.ConvertAll(closes, close => Math.Max(Math.Round(close, 2), 0.01)),
            Array.ConvertAll(closes, _ => Math.Round(usualValue * (0.5 + random.NextDouble())))
        );

        // The first few groups are large enough to meet their caps.
        int Lopsided(int groups) => (int)Math.Pow(groups + 1, random.NextDouble());
    }

    private static double[] Walk(double from, double swing, int days, Random random)
    {
        var values = new double[days];
        for (var day = 0; day < days; day++)
        {
            values[day] =
                (day == 0 ? from : values[day - 1])
                * Math.Exp((swing * Noise(random)) - (day == 0 ? 0 : Pull * Math.Log(values[day - 1] / from)));
        }

        return values;
    }

    /// <summary>Evenly spread, with a mean of 0 and a variance of 1.</summary>
    private static double Noise(Random random) => (random.NextDouble() - 0.5) * Math.Sqrt(12);

    private static ResultTable<Stock> SecuritiesOf(Stock[] stocks) =>
        ResultTable
            .Of("securities", stocks)
            .Text("symbol", stock => stock.Symbol)
            .Text("country", stock => stock.Country)
            .Text("currency", stock => stock.Currency)
            .Text("sector", stock => stock.Sector)
            .Integer("shares", stock => stock.Shares);

    private static ResultTable RatesOf(string[] currencies, DateOnly[] days, Random random)
    {
        var (rates, count) = (Array.ConvertAll(currencies, _ => Walk(from: 1, swing: 0.004, days.Length, random)), currencies.Length);
        return new(
            "fx",
            days.Length * count,
            [
                new DateColumn("date", row => days[row / count]),
                new TextColumn("base", row => currencies[row % count]),
                new TextColumn("quote", _ => "USD"),
                new NumberColumn("rate", row => rates[row % count][row / count], _ => 6),
            ]
        );
    }

    private static ResultTable PricesOf(string name, Stock[] stocks, DateOnly[] days) =>
        new(
            name,
            days.Length * stocks.Length,
            [
                new DateColumn("date", row => days[row / stocks.Length]),
                new TextColumn("symbol", row => stocks[row % stocks.Length].Symbol),
                new NumberColumn("close", row => stocks[row % stocks.Length].Closes[row / stocks.Length]),
                new NumberColumn("value", row => stocks[row % stocks.Length].Values[row / stocks.Length]),
            ]
        );

    private static void Write(ResultTable table, TableFormat format, string folder)
    {
        var file = OutputFile.Of(table, format);
        using var stream = File.Create(Path.Combine(Directory.CreateDirectory(folder).FullName, file.Name));
        file.Write(stream);
    }

    private sealed record Stock(
        string Symbol,
        string Currency,
        string Country,
        string Sector,
        int Shares,
        double[] Closes,
        double[] Values
    );
}
