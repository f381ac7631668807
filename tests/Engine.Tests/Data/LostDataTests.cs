using MethodologyEngine.Model;

namespace Engine.Tests.Data;

/// <summary>Rows and figures that could be dropped, cut or misplaced without a word. In a file's text, | ends a line.</summary>
public sealed class LostDataTests : IDisposable
{
    private const string Actions = "date,symbol,action,ratio,amount|2019-03-04,AAA,dividend,,1|";
    private const string Shares = "date,symbol,close,shares|2019-03-04,AAA,10,5000|2019-03-05,AAA,11,5000|";
    private const string Wide = "date,AAA,BBB|2019-03-04,10,5|";
    private const string Closes = "date,symbol,close|2019-03-08,AAA,10|2019-03-11,AAA,11|";
    private const string TwoSources = "prices: [prices.csv, more.csv]";
    private static readonly string[] Five = ["A", "B", "C", "D", "E"];
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("error: this table is headed 'Adj Close'", "prices.csv", "Adj Close|" + Wide)]
    [InlineData(
        "warning: the cells of this table are read as closes as traded, though it is called 'Adjusted for splits'",
        "prices.csv",
        "Adjusted for splits|" + Wide
    )]
    [InlineData("though it is called 'PX_OPEN'", "prices/PX_OPEN.csv", Wide)]
    [InlineData("though it is called 'Volume'", "prices.csv", "Volume|" + Wide)]
    [InlineData("warning: 'm' in the name may be a unit", "prices/close.csv", Wide, "prices/volume_m.csv", Wide)]
    [InlineData(
        "`prices: { columns: { symbol: { strip: TB Equity } } }`",
        "prices.csv",
        "Dates,AAA TB Equity,BBB TB Equity|2019-03-04,10,5"
    )]
    [InlineData("`prices: { columns: { symbol: { strip: .BK } } }`", "prices.csv", ",AAA.BK,BBB.BK|Dates,PX_LAST,PX_LAST|2019-03-04,10,5")]
    [InlineData("warning: 'EQY_SH_OUT' is read as single shares", "prices.csv", "date,symbol,close,EQY_SH_OUT|2019-03-04,AAA,10,285.6")]
    [InlineData(
        "actions.csv:3: error: '########' in column 'date' is not a date (a spreadsheet",
        "actions.csv",
        Actions + "########,AAA,dividend,,2"
    )]
    [InlineData("members.csv:2: error: '########'", "members.csv", "date,index,symbol|########,TOP,AAA")]
    [InlineData("actions.csv:3: warning: this line looks like a row", "actions.csv", Actions + "* 2019-03-05,AAA,dividend,,2")]
    [InlineData("facts.csv:2: warning: this line looks like a row", "facts.csv", "date,symbol,free_float|#REF!,AAA,0.4")]
    [InlineData(
        "prices.csv:3: warning: '#N/A Requesting Data...' in column 'close' is read as empty (and 1 more",
        "prices.csv",
        Wide + "2019-03-05,#N/A Requesting Data...,#N/A Limit"
    )]
    [InlineData("prices.csv:4: warning: '#N/A Limit'", "prices.csv", Closes + "2019-03-11,BBB,#N/A Limit")]
    [InlineData("facts.csv:2: warning: '#N/A Limit'", "facts.csv", "date,symbol,free_float|2019-03-04,AAA,#N/A Limit")]
    [InlineData("ends in '500' where earlier rows have '5000'", "prices.csv", Shares + "2019-03-06,AAA,12,500")]
    [InlineData("ends in '12.', with fewer decimals", "prices.csv", Closes + "2019-03-12,AAA,12.")]
    [InlineData(
        "its last day stops before 'BBB'",
        "prices.csv",
        "date,symbol,close|2019-03-04,AAA,10|2019-03-04,BBB,5|2019-03-05,AAA,11|2019-03-05,BBB,6|2019-03-06,AAA,12"
    )]
    [InlineData(
        "prices.csv:4: warning: the shares of AAA go from 5000 to 5000000 on 2019-03-06 with no action",
        "prices.csv",
        Shares + "2019-03-06,AAA,12,5000000|"
    )]
    [InlineData(
        "actions.csv:3: warning: this row is dated 1962-03-05, decades before the first price on 2019-03-04 (a spreadsheet",
        "actions.csv",
        Actions + "1962-03-05,AAA,dividend,,2"
    )]
    [InlineData("facts.csv:2: warning: this row is dated 1962-03-05", "facts.csv", "date,symbol,free_float|1962-03-05,AAA,0.4")]
    [InlineData("`actions: [actions.csv, dividends.csv]`", "actions.csv", Actions, "dividends.csv", Actions)]
    [InlineData("prices (2).csv: warning: this is not read", "prices (2).csv", Closes)]
    [InlineData(
        "facts.csv:1: warning: column 'Volume' has empty cells",
        "facts.csv",
        "date,symbol,Volume|2019-03-04,AAA,500|2019-03-05,AAA,-"
    )]
    [InlineData("calendar.csv:2: warning: 'NULL' does not say whether the market is open", "calendar.csv", "date,open|2019-03-06,NULL")]
    [InlineData(
        "prices.csv:2: error: 2019-06-02 in column 'date' may be 2019-02-06",
        "prices.csv",
        "date,symbol,close|2019-06-02,AAA,1|2019-01-05,AAA,1|13/02/2019,AAA,1"
    )]
    [InlineData(
        "facts.csv:2: warning: 2019-04-03 in column 'date' may be 2019-03-04",
        "facts.csv",
        "date,symbol,free_float|2019-04-03,AAA,0.4|13/03/2019,AAA,0.5"
    )]
    [InlineData(
        "more.csv:2: warning: the volume of AAA on 2019-03-09 is left out",
        "prices.csv",
        Closes,
        "more.csv",
        "date,symbol,volume|2019-03-09,AAA,7",
        "dataset.yaml",
        TwoSources
    )]
    [InlineData(
        "more.csv:2: warning: the shares of AAA on 2019-03-09 are left out",
        "prices.csv",
        Closes,
        "more.csv",
        "date,symbol,shares|2019-03-09,AAA,7",
        "dataset.yaml",
        TwoSources,
        "actions.csv",
        Actions + "2019-03-11,AAA,stock_dividend,0.1,"
    )]
    [InlineData(
        "has two values of shares",
        "prices.csv",
        Closes,
        "more.csv",
        "date,symbol,shares|2019-03-09,AAA,7|2019-03-09,AAA,8",
        "dataset.yaml",
        TwoSources
    )]
    [InlineData("`prices: { dates: dmy }`", "prices/px_04032019.csv", "symbol,close|AAA,10")]
    [InlineData(
        "prices.csv:5: error: a block of rows for another symbol",
        "prices.csv",
        "AAA|Date,Close|2019-03-04,10||BBB|Date,Close|2019-03-05,11"
    )]
    [InlineData(
        "the ratio '2 for 1' is not a number (write one number: new shares for one old)",
        "actions.csv",
        Actions + "2019-03-05,AAA,split,2 for 1,"
    )]
    [InlineData("'10 baht' in column 'close' is not a number (write one plain number", "prices.csv", Closes + "2019-03-12,AAA,10 baht")]
    public void It_is_reported(string expected, params string[] files) => Assert.Contains(expected, data.WithFiles(files).Problems());

    [Theory]
    [InlineData("prices/Mar 2019.csv", Wide)]
    [InlineData("prices.csv", "Closes, not adjusted|" + Wide)]
    [InlineData("prices.csv", Closes + "* Source: the exchange, March 4, 2019|# made up|#N/A,#N/A,#N/A")]
    [InlineData("prices.csv", Wide + "2019-03-05,#N/A N/A,5")]
    [InlineData("prices.csv", Shares + "2019-03-06,AAA,12,5000")]
    [InlineData(
        "prices.csv",
        Shares + "2019-03-06,AAA,12,5000000",
        "actions.csv",
        "date,symbol,action,shares|2019-03-01,AAA,placement,4995000"
    )]
    [InlineData("actions.csv", Actions + "1975-03-05,AAA,dividend,,2|1988-03-05,AAA,dividend,,2")]
    [InlineData("facts.csv", "date,symbol,free_float|1962-01-01,AAA,0.4")]
    [InlineData("facts.csv", "date,symbol,free_float|2019-04-03,AAA,0.4|2019-04-23,AAA,0.4|13/03/2019,AAA,0.5")]
    [InlineData("actions.csv", Actions, "dividends.csv", Actions, "dataset.yaml", "actions: actions.csv")]
    public void Sound_data_that_looks_alike_is_not(params string[] files) => Assert.Equal("", data.WithFiles(files).Problems());

    [Theory]
    [InlineData("shares", "AAA 2019-03-04=10000000; BBB 2019-03-04=5000000", "prices/close.csv", Wide, "prices/shares_mn.csv", Wide)]
    [InlineData(
        "shares",
        "AAA 2019-03-04=7000000",
        "prices/PX_LAST.csv",
        Wide,
        "prices/EQY_SH_OUT.csv",
        "date,AAA,BBB|2019-03-04,7000000,"
    )]
    [InlineData("volume", "AAA 2019-03-04=10; BBB 2019-03-04=5", "prices/close.csv", Wide, "prices/b.csv", "Sum of volume|" + Wide)]
    [InlineData(
        "shares",
        "AAA 2019-03-08=70 2019-03-11=72",
        "prices.csv",
        Closes,
        "more.csv",
        "date,symbol,shares|2018-12-31,AAA,70|2018-06-30,AAA,69|2019-03-09,AAA,71|2019-03-10,AAA,72",
        "dataset.yaml",
        TwoSources
    )]
    [InlineData(
        "score",
        "AAA 2019-03-11=3",
        "prices.csv",
        Closes,
        "more.csv",
        "date,symbol,score|2019-03-09,AAA,3",
        "dataset.yaml",
        TwoSources
    )]
    [InlineData("close", "AAA 2019-03-04=10", "prices/EQ040319.csv", "symbol,close|AAA,10", "dataset.yaml", "dates: dmy")]
    [InlineData("close", "AAA 2019-03-04=10", "prices/2019-03-04_101112.csv", "symbol,close|AAA,10", "dataset.yaml", "dates: dmy")]
    [InlineData("close", "S&J 2019-03-04=10", "securities.csv", "symbol|S&J", "prices/symbol=S%26J/data_0.csv", "date,close|2019-03-04,10")]
    [InlineData(
        "close",
        "AAA 2019-03-04=10",
        "prices.csv",
        "history||BOARDID;TRADEDATE;SECID;CLOSE|TQBR;2019-03-04;AAA;10||history.cursor||INDEX;TOTAL;PAGESIZE|0;1;100|"
    )]
    [InlineData(
        "close",
        "AAA 2019-03-04=10; BBB 2019-03-04=5",
        "prices.csv",
        "Row Labels,AAA,BBB,Grand Total|2019-03-04,10,5,15|Grand Total,10,5,15"
    )]
    [InlineData("close", "AAA 2019-03-04=10", "prices.csv", "<TICKER>,<DTYYMMDD>,<CLOSE>|AAA,190304,10")]
    [InlineData(
        "volume",
        "AAA 2019-03-04=2850000 2019-03-05=950500",
        "prices.csv",
        "Date,symbol,Price,Vol.|2019-03-04,AAA,10,2.85M|2019-03-05,AAA,10,950.50K"
    )]
    [InlineData(
        "close",
        "AAA 2019-03-04=10.5",
        "prices.xls",
        "<table><tr><td>date<td>symbol<td>close<sup>a<tr><td>2019-03-04<td>AAA<td>10.5<sup><a>1</a></sup></table>"
    )]
    public void It_is_read_as_meant(string column, string expected, params string[] files)
    {
        var market = data.WithFiles(files).Read();

        Assert.Equal(expected, market.Show(column));
        Assert.Empty(market.Warnings);
    }

    [Theory]
    [InlineData("4 มี.ค. 2562", "2019-03-04")]
    [InlineData("4-เม.ย.-62", "2019-04-04")]
    public void Thai_months_show_the_code_page(string date, string iso) =>
        Assert.Equal($"AAA {iso}=10", data.With("prices.csv", DataFolder.Encode($"date,symbol,close\n{date},AAA,10\n", 874)).Read().Show());

    [Theory]
    [InlineData("a", "b")]
    [InlineData("b", "a")]
    public void Only_one_file_of_securities_needs_the_dates_of_listing(string dated, string other) =>
        Assert.Equal(
            new DateOnly(2010, 1, 4),
            Assert
                .Single(
                    data.WithFiles(
                            $"securities/{dated}.csv",
                            "symbol,listed|AAA,2010-01-04",
                            $"securities/{other}.csv",
                            "symbol,sector|AAA,BANK"
                        )
                        .Read()
                        .Securities
                )
                .Listed
        );

    [Fact]
    public void A_jump_is_not_blamed_on_a_missing_action_while_an_action_is_at_fault() =>
        Assert.DoesNotContain(
            "no action",
            data.WithFiles("prices.csv", Closes + "2019-03-12,AAA,5.5", "actions.csv", Actions + "12/3/2019,AAA,split,2,").Problems()
        );

    [Theory]
    [InlineData(25, 99, "", true)]
    [InlineData(25, 50, "", true)]
    [InlineData(25, 40, "", false)]
    [InlineData(25, 99, "A,suspended,2019-01-26", false)]
    public void Weeks_without_a_close_are_reported(int from, int to, string status, bool isReported)
    {
        var problems = data.WithFiles("statuses.csv", $"symbol,status,from|{status}")
            .With("prices.csv", Daily((day, symbol) => symbol == "A" && day >= from && day < to ? null : 100 + day))
            .Problems();

        Assert.Equal(isReported, problems.Contains("A has a close every day until 2019-01-25, and then none", StringComparison.Ordinal));
    }

    [Fact]
    public void A_day_that_repeats_the_one_before_is_reported() =>
        Assert.StartsWith(
            "prices.csv:22: warning: every close on 2019-01-05 is the same as on 2019-01-04, and it still counts as a trading day (remove",
            data.With("prices.csv", Daily((day, _) => 100 + (day == 4 ? 3 : day))).Problems()
        );

    private string Daily(Func<int, string, int?> close)
    {
        data.WithFiles("securities.csv", $"symbol|{string.Join('|', Five)}");
        return "date,symbol,close\n"
            + string.Concat(
                Enumerable
                    .Range(0, 60)
                    .SelectMany(day =>
                        Five.Select(symbol => $"{new DateOnly(2019, 1, 1).AddDays(day).Iso()},{symbol},{close(day, symbol)}\n")
                    )
            );
    }
}
