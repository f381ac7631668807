using System.Globalization;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation.Actions;

/// <summary>Markets of a few days, from Monday 2024-01-01, written as a row of figures for each security.</summary>
internal static class SmallMarket
{
    public const string Head = "name: Test\ncurrency: USD\nuniverses: { all: {} }\n";
    public const string WholeMarket = Head + "indices: { X: { members: all, base: 1000, variants: { total: {} } } }";

    /// <summary>The date of a trading day, counted from 0.</summary>
    public static string On(int day) => FairMarket.Dates[day].Iso();

    /// <summary>Figures are separated by spaces, and the last goes on. A close of `-` is no row, and one with `p` has no volume.</summary>
    public static (string, string) Prices(int days, params (string Symbol, string Closes, string Shares)[] securities)
    {
        var rows =
            from security in securities
            from day in Enumerable.Range(0, days)
            let close = Pick(security.Closes, day)
            where close != "-"
            select $"{On(day)},{security.Symbol},{close.TrimEnd('p')},{Pick(security.Shares, day).Trim('-')},{(close.EndsWith('p') ? 0 : 1)}";
        return ("prices", "date,symbol,close,shares,volume;" + string.Join(';', rows));

        static string Pick(string figures, int day) => figures.Split(' ') is var all ? all[Math.Min(day, all.Length - 1)] : "";
    }

    public static (string, string) ActionRows(params string[] rows) =>
        ("actions", "date,symbol,action,ratio,price,amount,shares,other,currency;" + Dated(rows, 9));

    public static (string, string) DecisionRows(params string[] rows) =>
        ("decisions", "date,index,symbol,decision,value;" + Dated(rows, 5));

    public static RunResult Run(string yaml, params (string, string)[] tables) =>
        Calculator.Run(Runs.Yaml(yaml), Runs.Tables(WithSecurities(tables)), new RunSettings { DailyWeights = true, Attribution = true });

    /// <summary>Adds a table of the securities that have prices, if there is none.</summary>
    public static (string, string)[] WithSecurities((string Name, string Csv)[] tables)
    {
        var symbols = tables.Single(table => table.Name == "prices").Csv.Split(';').Select(row => row.Split(',')[1]).Distinct();
        return Array.Exists(tables, table => table.Name == "securities") ? tables : [.. tables, ("securities", string.Join(';', symbols))];
    }

    public static double[] Levels(this RunResult result, Variant variant = Variant.Price, string index = "X") =>
        result.Series(index, variant).Rounded();

    public static double[] SharesOf(this RunResult result, string symbol) =>
        [.. result.Weights.Where(row => row.Symbol == symbol).Select(row => Math.Round(row.Shares, 6))];

    public static double LastWeightOf(this RunResult result, string symbol, string index = "X") =>
        Math.Round(result.Weights.Last(row => row.Symbol == symbol && row.Index == index).Weight, 6);

    public static bool WarnsOf(this RunResult result, string text) =>
        result.Warnings.Any(warning => warning.Message.Contains(text, StringComparison.Ordinal));

    /// <summary>Each row starts with its day's number, and may leave out its last cells.</summary>
    private static string Dated(string[] rows, int columns) =>
        string.Join(
            ';',
            rows.Select(row => row.Split(','))
                .Select(cells =>
                    cells
                        .Skip(1)
                        .Prepend(On(int.Parse(cells[0], CultureInfo.InvariantCulture)))
                        .Concat(Enumerable.Repeat("", columns - cells.Length))
                )
                .Select(cells => string.Join(',', cells))
        );
}
