using Engine.Tests.Calculation;
using Engine.Tests.Calculation.Actions;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Actions.SmallMarket;

namespace Engine.Tests.Data;

/// <summary>Securities that are absent or joined, share counts outside prices, pence, and back-tests that flatter.</summary>
public sealed class SecuritiesTests : IDisposable
{
    private const string InPounds =
        "name: T\ncurrency: GBP\nuniverses: { all: {} }\nindices: { X: { members: all, base: 1000, variants: { total: {} } } }";
    private const string Closes = "date,symbol,close;2024-01-01,A,10;2024-01-01,B,30;2024-01-02,A,12;2024-01-02,B,30";
    private const string InPence = "date,symbol,close;2024-01-01,A,1000;2024-01-01,B,30;2024-01-02,A,1200;2024-01-02,B,30";
    private static readonly (string, string) Splitting = Prices(4, ("A", "10 10 5 6", "-"), ("B", "10", "-"));
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Without_securities_the_symbols_are_those_of_prices_and_a_rename_joins_two()
    {
        var prices = ("prices", $"date,symbol,close,shares;{On(1)},NEW,12,100;{On(0)},OLD,10,100;{On(0)},B,30,100;{On(1)},b,30,100");

        var result = Calculator.Run(Runs.Yaml(WholeMarket), Runs.Tables(prices, ActionRows("1,OLD,rename,,,,,NEW")), new RunSettings());

        Assert.Equal([1000, 1050], result.Levels());
    }

    [Fact]
    public void Without_securities_a_misspelt_symbol_is_caught()
    {
        var run = RunOn(("prices.csv", Closes), ("actions.csv", "date,symbol,action,ratio;2024-01-02,AA,split,2"));

        Assert.Contains("'AA' has no close in prices", run.Exits(2).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("list.csv, sizes.csv")]
    [InlineData("sizes.csv, list.csv")]
    public void Files_of_securities_are_joined_whatever_they_call_a_company(string files)
    {
        var run = RunOn(
            ("dataset.yaml", $"securities: [{files}]"),
            ("prices.csv", Closes),
            ("list.csv", "symbol,name,sector,listed,delisted;A,Old Alder,Food,2001-01-01,2010-01-01;A,Alder,Food,2015-01-01,;B,Brix,,,"),
            ("sizes.csv", "Ticker,Name,Sector,Shares Outstanding;B,Brix plc,Oil,100;A,ALDER INC,Food,100")
        );

        run.Exits(0);
        Assert.Equal("1050.00", LastLevel());
    }

    [Fact]
    public void A_conflict_between_files_names_the_column_and_both_places()
    {
        var run = RunOn(
            ("prices.csv", Closes),
            ("securities/a.csv", "symbol,sector;A,Food;B,Oil"),
            ("securities/b.csv", "symbol,sector,shares;A,Food,1;B,Gas,1")
        );

        Assert.Matches(@"(?s)b\.csv:3.*its sector is 'Gas' here, and 'Oil' at .*a\.csv:3", run.Exits(2).Error);
    }

    [Theory]
    [InlineData("securities", "symbol,shares;A,200;B,100")]
    [InlineData("securities", "symbol,shares,date;A,100,2024-01-02;B,100,2024-01-02")]
    [InlineData("securities", "symbol,shares,as of;A,200,2024-01-03;B,100,2024-01-03")]
    [InlineData("securities", "symbol,shares,date;A,600,2024-06-28;B,100,2024-06-28")]
    [InlineData("facts", "date,symbol,shares;2023-06-30,A,100;2023-06-30,B,100")]
    [InlineData("facts", "date,symbol,shares;2023-06-30,A,100;2023-06-30,B,100;2024-01-04,A,200")]
    [InlineData("facts", "date,symbol,shares;2023-06-30,A,100;2023-06-30,B,100;2024-01-02,A,200")]
    public void A_count_moves_with_a_split_once(string table, string rows)
    {
        var result = Run(WholeMarket, Splitting, (table, rows), ActionRows("2,A,split,2", "20,A,split,3"));

        Assert.Equal([100, 100, 200, 200], result.SharesOf("A"));
        Assert.Equal([1000, 1000, 1000, 1100], result.Levels());
    }

    [Fact]
    public void An_undated_count_goes_back_through_issues_but_not_through_rights_that_lapsed()
    {
        var actions = ActionRows("1,A,placement,,,,50", "2,A,split,2", "3,A,rights,1,99");

        Assert.Equal([100, 150, 300, 300], Run(WholeMarket, Splitting, ("securities", "symbol,shares;A,300;B,1"), actions).SharesOf("A"));
    }

    [Theory]
    [InlineData("securities", "symbol,currency,marketCap;A,GBX,1200;B,GBP,1000")]
    [InlineData("securities", "symbol,currency,marketCap,date;A,GBX,1000,2024-01-02;B,GBP,1000,2024-01-02")]
    [InlineData("securities", "symbol,currency,marketCap,date;A,GBX,1200,2024-01-10;B,GBP,1000,2024-01-10")]
    [InlineData("facts", "symbol,currency,marketCap,date;A,GBX,1000,2024-01-01;B,GBP,1000,2024-01-01;A,GBX,1000,2024-01-03")]
    public void A_market_value_in_pounds_gives_shares_with_a_close_in_pence(string table, string rows)
    {
        RunOn(
                ("dataset.yaml", $"{table}: {{ columns: {{ shares: {{ calculate: marketCap / close }} }} }}"),
                ("prices.csv", Prices(4, ("A", "1000 1000 500 600", "-"), ("B", "10", "-")).Item2),
                ("actions.csv", ActionRows("2,A,split,2", "5,A,split,3").Item2),
                ($"{table}.csv", rows)
            )
            .Exits(0);

        Assert.Equal("1100.00", LastLevel());
    }

    [Fact]
    public void A_market_value_in_pounds_over_its_own_price_in_pence_is_refused()
    {
        var run = RunOn(
            ("dataset.yaml", "securities: { columns: { shares: { calculate: marketCap / price } } }"),
            ("prices.csv", InPence),
            ("securities.csv", "symbol,currency,marketCap,price;A,GBp,120000,1200;B,GBP,3000,30")
        );

        Assert.Contains("about a hundred times off", run.Exits(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Shares_in_prices_win()
    {
        var result = Run(WholeMarket, Prices(1, ("A", "10", "7"), ("B", "10", "-")), ("securities", "symbol,shares;A,300;B,5"));

        Assert.Equal([7, 5], result.SharesOf("A").Concat(result.SharesOf("B")));
    }

    [Fact]
    public void A_fact_that_ignores_a_split_is_warned_of()
    {
        var facts = ("facts", $"date,symbol,shares;{On(0)},A,200;{On(0)},B,100;{On(3)},A,200");

        Assert.True(Run(WholeMarket, Splitting, facts, ActionRows("2,A,split,2")).WarnsOf("stay at 200 after its split"));
    }

    [Theory]
    [InlineData("securities.csv", "symbol,shares;A,100;B,", "no data for shares of its member B")]
    [InlineData("facts.csv", "date,symbol,shares;2024-01-01,A,100;2024-01-02,B,100", "its first count is of 2024-01-02")]
    [InlineData("securities.csv", "symbol,marketCap;A,1200;B,3000", "shares: { calculate: marketCap / close }")]
    public void A_missing_count_is_loud(string file, string rows, string message) =>
        Assert.Contains(message, RunOn(("prices.csv", Closes), (file, rows)).Exits(2).Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("GBX", "")]
    [InlineData("GBp", "")]
    [InlineData("GBX", "date,base,quote,rate;2024-01-01,GBX,GBP,0.01")]
    [InlineData("GBp", "date,base,quote,rate;2024-01-01,GBP,USD,2")]
    public void Pence_are_hundredths_of_pounds(string code, string rates)
    {
        (string, string)[] files = [("prices.csv", InPence), ("securities.csv", $"symbol,currency,shares;A,{code},100;B,GBP,100")];

        RunOn(rates == "" ? files : [.. files, ("fx.csv", rates)]).Exits(0);

        Assert.Equal("1050.00", LastLevel());
    }

    [Fact]
    public void Pence_follow_the_pound_into_another_currency()
    {
        var result = Run(
            WholeMarket,
            ("securities", "symbol,currency;A,GBX;B,USD"),
            ("fx", $"date,base,quote,rate;{On(0)},GBP,USD,2"),
            Prices(2, ("A", "1000 900", "100"), ("B", "20", "100")),
            ActionRows("1,A,dividend,,,1,,,GBP")
        );

        Assert.Equal([1000, 950], result.Levels());
        Assert.Equal([1000, 1000], result.Levels(Variant.Total));
    }

    [Fact]
    public void A_unit_of_pence_beside_GBX_counts_once()
    {
        RunOn(
                ("dataset.yaml", "prices: [{ file: uk.csv, columns: { close: { unit: pence } } }, other.csv]"),
                ("uk.csv", "date,symbol,close;2024-01-01,A,1000;2024-01-02,A,1160"),
                ("other.csv", "date,symbol,close;2024-01-01,B,3000;2024-01-02,B,3000"),
                ("securities.csv", "symbol,currency,shares;A,GBX,100;B,GBX,100"),
                ("actions.csv", "date,symbol,action,amount (pence);2024-01-02,A,dividend,40")
            )
            .Exits(0);

        Assert.Equal(("1040.00", "1050.00"), (LastLevel(), LastLevel("total")));
    }

    [Theory]
    [InlineData("symbol,shares;A,100;B,100", "snapshot survivors")]
    [InlineData("symbol,shares,date;A,100,2024-06-28;B,100,2024-06-28", "snapshot survivors")]
    [InlineData("symbol,shares,date;A,100,2023-12-29;B,100,2023-12-29", "survivors")]
    [InlineData("symbol,shares,delisted;A,100,;B,100,2024-12-31", "snapshot")]
    public void A_back_test_says_when_it_flatters_and_still_passes_strict(string securities, string kinds)
    {
        var rows = Enumerable.Range(0, 30).Select(week => $";{Week(week)},A,{100 + week};{Week(week)},B,{100 - week}");
        (string, string)[] files = [("prices.csv", "date,symbol,close" + string.Concat(rows)), ("securities.csv", securities)];

        var run = RunOn(files, "--strict", "--json").Exits(0);

        Assert.Equal(kinds, string.Join(' ', run.Json["flatters"]!.Select(note => (string?)note["kind"])));
        Assert.Contains("This back-test may flatter", File.ReadAllText(folder.PathTo("out/report.html")), StringComparison.Ordinal);
        Assert.Contains("This back-test may flatter", RunOn(files).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Given_lists_with_dated_counts_do_not_flatter()
    {
        var rows = Enumerable.Range(0, 30).Select(week => $";{Week(week)},A,{100 + week},5");
        folder.Write("index.yaml", "name: T\ncurrency: GBP\nindices: { X: { members: given, base: 1000 } }");

        var run = RunOn(
            [("prices.csv", "date,symbol,close,shares" + string.Concat(rows)), ("members.csv", "date,index,symbol;2024-01-01,X,A")],
            "--json"
        );

        Assert.Null(run.Exits(0).Json["flatters"]);
    }

    private static string Week(int week) => new DateOnly(2024, 1, 1).AddDays(7 * week).Iso();

    private CliResult RunOn(params (string Name, string Rows)[] files) => RunOn(files, []);

    private CliResult RunOn((string Name, string Rows)[] files, params string[] options)
    {
        Array.ForEach(files, file => folder.Write($"data/{file.Name}", file.Rows.Replace(';', '\n') + "\n"));
        var rules = File.Exists(folder.PathTo("index.yaml")) ? folder.PathTo("index.yaml") : folder.Write("index.yaml", InPounds);
        return Cli.Run(["run", rules, "--data", folder.PathTo("data"), "--out", folder.PathTo("out"), "--index", "X", .. options]);
    }

    private string LastLevel(string variant = "price") =>
        File.ReadLines(folder.PathTo("out/levels.csv")).Select(line => line.Split(',')).Last(cells => cells[2] == variant)[4];
}
