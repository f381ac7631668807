using System.Globalization;

namespace Engine.Tests.Data;

/// <summary>
/// Every way to say pence, on one made-up market. A has 100 shares at 1000p, trades 50 a day, pays 20p and falls to 980p.
/// B has 100 shares at £30. So A is a quarter of £4,000 and trades £500, the price level falls to 995, and the total return stays 1000.
/// </summary>
public sealed class PenceTests : IDisposable
{
    private const string Rules = """
        name: T
        currency: GBP
        schedules:
          review: { day: first trading day, months: [Feb], cutoff: 1 trading day before }
        indices:
          X:
            base: 1000
            variants: { total: {} }
            review:
              filters:
                - { name: liquid, keep: 'Abs(value * fx - 500) < 0.001 || symbol == "B"' }
                - { name: large, keep: 'Abs(close * shares * fx - 1000) < 0.001 || symbol == "B"' }
        """;
    private const string AllMembers =
        "name: T\ncurrency: GBP\nuniverses: { all: {} }\nindices: { X: { members: all, base: 1000, variants: { total: {} } } }";
    private const string UnitSetting = "prices: { columns: { close: { unit: pence } } }";
    private const string Falling = "date,symbol,close;2024-02-01,A,1000;2024-02-02,A,980";
    private static readonly string[] Days = ["2024-01-31", "2024-02-01", "2024-02-02"];
    private static readonly string[] Labels = ["GBP", "GBp in securities", "GBX in prices", "GBX in both"];
    private static readonly string[] Units = ["none", "setting", "header"];
    private static readonly string[] Values = ["given", "given (GBX)", "calculated"];
    private static readonly string[] Dividends =
    [
        "action",
        "action GBP",
        "action GBp",
        "action (pence)",
        "column",
        "column (GBX)",
        "column (GBP)",
    ];
    private readonly TempFolder folder = new();

    public static IEnumerable<object[]> Kinds =>
        from label in Labels
        from unit in Units
        from dividend in Dividends
        select new object[] { label, unit, dividend };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_way_to_say_pence_gives_the_same_index_or_is_refused(string label, string unit, string dividend)
    {
        var isListedInPence = label is "GBp in securities" or "GBX in both";
        var isInPence = isListedInPence || (label == "GBX in prices" && unit == "none");
        foreach (var isAdjusted in new[] { false, true })
        {
            foreach (var value in Values)
            {
                var run = Run(Rules, Files(label, unit, dividend, isAdjusted, value, isInPence));

                if (isListedInPence && unit == "setting" && dividend == "action")
                {
                    Assert.Contains("drop `unit: pence` from the close", run.Exits(2).Error, StringComparison.Ordinal);
                    continue;
                }

                run.Exits(0);
                var first = Rows("weights.csv").FirstOrDefault(cells => cells[2] == "A");
                Assert.Equal(
                    (isAdjusted, value, "995.00", "1000.00", isInPence ? 1000 : 10, 0.25),
                    (isAdjusted, value, Level("price"), Level("total"), Rounded(first?[3]), Rounded(first?[7]))
                );
            }
        }
    }

    [Theory]
    [InlineData("GBX", "close", "value", "900", "")]
    [InlineData("GBX", "close", "value (pence)", "900", "")]
    [InlineData("GBX", "Close (GBX)", "value", "900", "")]
    [InlineData("GBX", "Close (GBX)", "value", "9", "GBP")]
    [InlineData("GBP", "Close (GBX)", "value", "9", "")]
    [InlineData("GBP", "Close (GBX)", "value", "900", "GBp")]
    [InlineData("GBP", "Close (GBX)", "value (pence)", "900", "")]
    [InlineData("GBP", "Close (GBX)", "value (pence)", "900", "GBX")]
    public void A_decision_removes_at_900_pence(string code, string close, string header, string value, string currency)
    {
        Run(
                AllMembers,
                ("securities.csv", $"symbol,currency,shares;A,{code},100;B,{code},100"),
                ("prices.csv", $"date,symbol,{close}" + string.Concat(Days.Select(day => $";{day},A,1000;{day},B,3000"))),
                ("decisions.csv", $"date,symbol,decision,{header},currency;2024-02-02,A,remove,{value},{currency}")
            )
            .Exits(0);

        Assert.Equal("975.00", Level("price"));
    }

    [Theory]
    [InlineData("GBX", "close", "1100")]
    [InlineData("GBX", "Close (GBX)", "1100")]
    [InlineData("GBP", "Close (GBX)", "11")]
    public void Ticks_are_in_the_currency_of_the_security(string code, string close, string trade)
    {
        Run(
                AllMembers,
                ("securities.csv", $"symbol,currency,shares;A,{code},100;B,{code},100"),
                ("prices.csv", $"date,symbol,{close};2024-02-01,A,1000;2024-02-01,B,3000")
            )
            .Exits(0);
        var ticks = folder.Write("ticks.csv", $"time,symbol,trade\n2024-02-02T10:00:00,A,{trade}\n");

        var live = Cli.Run(["live", folder.PathTo("index.yaml"), "--data", folder.PathTo("data"), "--ticks", ticks]).Exits(0);

        Assert.Contains("1025.00", live.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ZAc", "ZAR", "close", "amount")]
    [InlineData("ZAc", "ZAR", "Close (cents)", "amount (cents)")]
    [InlineData("ILA", "ILS", "close", "amount (cents)")]
    public void Other_hundredths_follow_the_same_rule(string code, string whole, string close, string amount)
    {
        Run(
                AllMembers.Replace("GBP", whole, StringComparison.Ordinal),
                ("securities.csv", $"symbol,currency,shares;A,{code},100;B,{whole},100"),
                ("prices/a.csv", Falling.Replace("close", close, StringComparison.Ordinal)),
                ("prices/b.csv", "date,symbol,close;2024-02-01,B,30;2024-02-02,B,30"),
                ("actions.csv", $"date,symbol,action,{amount};2024-02-02,A,dividend,20")
            )
            .Exits(0);

        Assert.Equal(("995.00", "1000.00"), (Level("price"), Level("total")));
    }

    [Theory]
    [InlineData("1", false)]
    [InlineData("0.01", true)]
    public void A_code_that_fx_quotes_is_divided_by_its_unit(string rate, bool warns)
    {
        var run = Run(
            AllMembers,
            ("dataset.yaml", UnitSetting),
            ("securities.csv", "symbol,currency,shares;A,GBX,100"),
            ("prices.csv", Falling),
            ("fx.csv", $"date,base,quote,rate;2024-02-01,GBX,GBP,{rate}"),
            ("actions.csv", "date,symbol,action,amount;2024-02-02,A,dividend,0.2")
        );

        Assert.Equal(warns, run.Exits(0).Error.Contains("a hundred times too small", StringComparison.Ordinal));
        Assert.Equal(("1000.00", "10"), (Level("total"), Rows("weights.csv").First()[3]));
    }

    [Fact]
    public void An_amount_in_pence_follows_the_currency_of_a_plain_file_of_prices()
    {
        Run(
                AllMembers,
                ("prices.csv", "date,symbol,close,shares,currency;2024-02-01,A,1000,100,GBX;2024-02-02,A,980,100,GBX"),
                ("actions.csv", "date,symbol,action,amount (pence);2024-02-02,A,dividend,20")
            )
            .Exits(0);

        Assert.Equal("1000.00", Level("total"));
    }

    [Fact]
    public void A_unit_beside_GBX_in_facts_is_refused()
    {
        var run = Run(
            AllMembers,
            ("dataset.yaml", UnitSetting),
            ("prices.csv", Falling),
            ("facts.csv", "date,symbol,currency,shares;2024-02-01,A,GBX,100")
        );

        Assert.Contains("move the currency from facts to securities", run.Exits(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_value_headed_in_pounds_beside_closes_in_pence_is_not_silent()
    {
        var prices = "date,symbol,close,Value (GBP)" + string.Concat(Days.Select(day => $";{day},A,1000,500;{day},B,30,500"));

        var run = Run(Rules, ("securities.csv", "symbol,currency,shares;A,GBX,100;B,GBP,100"), ("prices.csv", prices));

        Assert.Contains("column 'Value (GBP)' is read in GBX", run.Error, StringComparison.Ordinal);
    }

    private static (string, string)[] Files(string label, string unit, string dividend, bool isAdjusted, string value, bool isInPence)
    {
        var isWrittenInPence = label != "GBP" || unit != "none";
        var (high, low) = isWrittenInPence ? ("1000", "980") : ("10", "9.8");
        var (isColumn, isLabelled) = (dividend.StartsWith("column", StringComparison.Ordinal), label is "GBX in prices" or "GBX in both");
        var amount = dividend switch
        {
            "action" => isInPence ? "20" : "0.2",
            "column" => isWrittenInPence ? "20" : "0.2",
            "action GBP" or "column (GBP)" => "0.2",
            _ => "20",
        };
        var dividends = dividend.Replace("column", "Dividend", StringComparison.Ordinal);
        var traded =
            value == "calculated" ? "50"
            : isInPence || value == "given (GBX)" ? "50000"
            : "500";
        var prices =
            $"date,symbol,{(unit == "header" ? "Close (GBX)" : "close")},"
            + (value == "calculated" ? "volume" : value.Replace("given", "Value", StringComparison.Ordinal))
            + (isLabelled ? ",currency" : "")
            + (isColumn ? $",{dividends}" : "");
        foreach (var day in Days)
        {
            prices += $";{day},A,{(isAdjusted || day == Days[^1] ? low : high)},{traded}{(isLabelled ? ",GBX" : "")}";
            prices += isColumn ? $",{(day == Days[^1] ? amount : "0")}" : "";
        }

        string?[] columns =
        [
            unit == "setting" ? "close: { unit: pence }" : null,
            value == "calculated" ? "value: { calculate: close * volume }" : null,
        ];
        var source =
            "file: a.csv"
            + (
                isAdjusted ? ", adjusted: splits_and_dividends"
                : isColumn ? ", adjusted: none"
                : ""
            )
            + (isColumn ? $", dividends: {dividends}" : "")
            + (columns is [null, null] ? "" : $", columns: {{ {string.Join(", ", columns.OfType<string>())} }}");
        var action =
            $"date,symbol,action,{(dividend == "action (pence)" ? "amount (pence)" : "amount")},currency;"
            + $"{Days[^1]},A,dividend,{amount},{(dividend is "action GBP" or "action GBp" ? dividend[^3..] : "")}";
        var listed = label is "GBp in securities" or "GBX in both" ? label[..3] : "GBP";
        return
        [
            ("dataset.yaml", $"prices: [{{ {source} }}, b.csv]"),
            ("securities.csv", $"symbol,currency,shares;A,{listed},100;B,GBP,100"),
            ("a.csv", prices),
            ("b.csv", "date,symbol,close,value" + string.Concat(Days.Select(day => $";{day},B,30,500"))),
            .. isColumn ? Array.Empty<(string, string)>() : [("actions.csv", action)],
        ];
    }

    private static double Rounded(string? cell) => Math.Round(double.Parse(cell ?? "NaN", CultureInfo.InvariantCulture), 6);

    private CliResult Run(string rules, params (string Name, string Rows)[] files)
    {
        Array.ForEach(files, file => folder.Write($"data/{file.Name}", file.Rows.Replace(';', '\n') + "\n"));
        var path = folder.Write("index.yaml", rules);
        return Cli.Run(["run", path, "--data", folder.PathTo("data"), "--out", folder.PathTo("out"), "--no-report"]);
    }

    private IEnumerable<string[]> Rows(string file) => File.ReadLines(folder.PathTo($"out/{file}")).Skip(1).Select(line => line.Split(','));

    private string Level(string variant) => Rows("levels.csv").Last(cells => cells[2] == variant)[4];
}
