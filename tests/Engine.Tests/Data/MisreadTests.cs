using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Data;

/// <summary>Data that could be read without a word, and give a wrong level. In a file's text, | ends a line.</summary>
public sealed class MisreadTests : IDisposable
{
    private const string Prices = "date,symbol,close,shares|2019-03-04,AAA,90,100|";
    private const string Actions = "date,symbol,action,ratio,shares|";
    private const string Rates = "date,base,quote,rate|2019-03-04,USD,THB,35|";
    private const string Members = "date,index,symbol|2019-03-04,TOP50,AAA|";
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData(
        "actions.csv:1: error: two columns could be 'date'",
        "actions.csv",
        "Date,Ex-Date,symbol,action,amount|2019-02-20,2019-03-05,AAA,dividend,0.1"
    )]
    [InlineData(
        "actions.csv:1: warning: 'date' is read as 'date'",
        "actions.csv",
        "date,ex_dividend_date,symbol,action,amount|2019-02-20,2019-03-05,AAA,dividend,0.1"
    )]
    [InlineData(
        "financials.csv:1: error: two columns",
        "financials.csv",
        "Publication Date,DATE,symbol,period|2019-02-28,2018-12-31,AAA,2018"
    )]
    [InlineData("members.csv:1: error: two columns", "members.csv", "Date,Effective Date,index,symbol|2019-03-01,2019-03-05,I,AAA")]
    [InlineData(
        "securities.csv:3: warning: the market 'main' here and 'MAIN' at securities.csv:2",
        "securities.csv",
        "symbol,market|AAA,MAIN|BBB,main"
    )]
    [InlineData(
        "facts.csv:2: warning: the sector 'Bank' here and 'BANK' at securities.csv:2",
        "securities.csv",
        "symbol,sector|AAA,BANK",
        "facts.csv",
        "date,symbol,Sector|2019-03-04,AAA,Bank"
    )]
    [InlineData(
        "members.csv:3: warning: the index 'TOP 50' here and 'TOP50' at members.csv:2",
        "members.csv",
        Members + "2019-03-04,TOP 50,BBB"
    )]
    [InlineData(
        "levels.csv:2: warning: the index 'top50' here and 'TOP50' at members.csv:2",
        "members.csv",
        Members,
        "levels.csv",
        "date,index,level|2019-03-04,top50,1000"
    )]
    [InlineData("securities.csv:2: warning: 'ETF' is not a standard type", "securities.csv", "symbol,type|AAA,ETF")]
    [InlineData(
        "prices/2019-03-04.csv: error: the title has the date 2019-03-05",
        "prices/2019-03-04.csv",
        "Exported on 2019-03-05||symbol,close|AAA,10"
    )]
    public void A_doubt_is_reported_with_the_line_that_settles_it(string expected, params string[] files)
    {
        var problems = Problems(files);

        Assert.StartsWith(expected, Assert.Single(problems.Split('\n')));
        Assert.Equal("", Problems("dataset.yaml", problems.Split('`')[1]));
    }

    [Theory]
    [InlineData(
        "prices.csv:3: warning: the shares of AAA go from 100 to 150 on 2019-03-05 and its close from 90 to 61, as in a split of 1.5, but no action",
        "prices.csv",
        Prices + "2019-03-05,AAA,61,150"
    )]
    [InlineData("as in a split of 0.8, but no action", "prices.csv", Prices + "2019-03-05,BBB,5,1|2019-03-06,AAA,112,80")]
    [InlineData(
        "as in a split of 1.25, but its split at actions.csv:2 has the ratio 1.5",
        "prices.csv",
        Prices + "2019-03-05,AAA,72,125",
        "actions.csv",
        Actions + "2019-03-05,AAA,split,1.5,"
    )]
    [InlineData(
        "prices.csv:3: warning: the shares of AAA go from 100 to 100000 on 2019-03-05, and back to 101 on 2019-03-06",
        "prices.csv",
        Prices + "2019-03-05,AAA,91,100000|2019-03-06,AAA,92,101"
    )]
    [InlineData(
        "prices.csv:3: warning: the shares of AAA are 0 from 2019-03-05",
        "prices.csv",
        Prices + "2019-03-05,AAA,91,0|2019-03-06,AAA,92,0"
    )]
    [InlineData(
        "prices.csv:3: warning: the shares of AAA are 0 from 2019-03-05",
        "prices.csv",
        Prices + "2019-03-05,AAA,91,0|2019-03-06,AAA,92,100"
    )]
    [InlineData(
        "prices.csv:3: warning: the shares of BBB are 0 from 2019-03-04",
        "prices.csv",
        Prices + "2019-03-04,BBB,5,0|2019-03-05,BBB,5,0"
    )]
    [InlineData(
        "fx.csv:3: warning: one USD costs 0.0285 THB on 2019-03-05, but one USD costs 35 THB on 2019-03-04, at fx.csv:2",
        "fx.csv",
        Rates + "2019-03-05,USD,THB,0.0285"
    )]
    [InlineData("fx.csv:3: warning: one THB costs 35 USD on 2019-03-05", "fx.csv", Rates + "2019-03-05,THB,USD,35")]
    [InlineData(
        "fx.csv:3: error: on 2019-03-04 one THB costs 35 USD here, but one USD costs 35 THB at fx.csv:2",
        "fx.csv",
        Rates + "2019-03-04,THB,USD,35"
    )]
    public void Figures_that_contradict_each_other_are_reported(string expected, params string[] files) =>
        Assert.Contains(expected, Problems(files));

    [Theory]
    [InlineData("prices.csv", "Date,Day,Timestamp,symbol,close|2019-03-04,Mon,17:00,AAA,10")]
    [InlineData("prices.csv", Prices + "2019-03-05,AAA,88,150|2019-03-06,AAA,88,900")]
    [InlineData("prices.csv", Prices + "2019-03-05,AAA,60,150", "actions.csv", Actions + "2019-03-05,AAA,split,1.5,")]
    [InlineData(
        "prices.csv",
        Prices + "2019-03-05,AAA,60,100|2019-03-06,AAA,60,150",
        "actions.csv",
        Actions + "2019-03-05,AAA,stock_dividend,0.5,"
    )]
    [InlineData("prices.csv", Prices + "2019-03-05,AAA,91,|2019-03-06,AAA,92,")]
    [InlineData("prices.csv", Prices + "2019-03-05,AAA,91,0", "actions.csv", Actions + "2019-03-05,AAA,cancellation,,100")]
    [InlineData("prices.csv", Prices + "2019-03-05,AAA,75,120", "actions.csv", Actions + "2019-03-05,AAA,placement,,20")]
    [InlineData(
        "prices.csv",
        Prices + "2019-03-05,AAA,9,1000|2019-03-06,AAA,90,100",
        "actions.csv",
        Actions + "2019-03-05,AAA,split,10,|2019-03-06,AAA,split,0.1,"
    )]
    [InlineData("fx.csv", Rates + "2019-03-04,THB,USD,0.0286|2019-03-05,USD,THB,36|2019-03-05,USD,EUR,0.9")]
    [InlineData("securities.csv", "symbol,name,type,currency,rating,green|AAA,Acme,Common,thb,A+,Yes|BBB,ACME,common,THB,A-,yes")]
    [InlineData("financials.csv", "date,symbol,period,type|2019-03-04,AAA,2018,consolidated")]
    public void Sound_data_that_looks_alike_gets_no_warning(params string[] files) => Assert.Equal("", Problems(files));

    [Theory]
    [InlineData("name", "AAA 2019-03-04=10")]
    [InlineData("title", "AAA 2019-03-05=10")]
    public void The_setting_says_whether_the_name_or_the_title_has_the_date(string place, string expected) =>
        Assert.Equal(
            expected,
            data.With("prices/2019-03-04.csv", "Exported on 2019-03-05\n\nsymbol,close\nAAA,10")
                .With("dataset.yaml", $"prices: {{ date_in: {place} }}")
                .Read()
                .Show()
        );

    [Theory]
    [InlineData("SP", "suspended")]
    [InlineData("Halted", "suspended")]
    [InlineData("trading halt", "suspended")]
    [InlineData("In default", "default")]
    public void A_status_is_known_by_its_other_names(string written, string status) =>
        Assert.Equal(
            new StatusSpell(0, status, new DateOnly(2019, 3, 4), null),
            Assert.Single(data.With("statuses.csv", $"symbol,status,from\nAAA,{written},2019-03-04").Read().Statuses)
        );

    [Fact]
    public void A_rule_that_asks_for_another_name_of_a_status_is_told_the_standard_one()
    {
        var problems = new ProblemList();
        StatusWords.WarnOfMisspelling("halted", new Location("made-up.yaml"), problems);

        Assert.Equal("did you mean 'suspended'?", Assert.Single(problems.InReadingOrder()).Hint);
    }

    [Fact]
    public void A_spreadsheets_mark_for_no_value_is_empty() =>
        Assert.Equal(
            "AAA 2019-03-04=100",
            data.With("prices.csv", (Prices + "2019-03-05,AAA,91,#N/A").Replace('|', '\n')).Read().Show("shares")
        );

    [Theory]
    [InlineData("Shares (mm)")]
    [InlineData("Shares (in MM)")]
    public void Mm_is_millions_except_in_the_form_of_a_date(string header)
    {
        var read = data.With("prices.csv", $"Date (yyyy-mm-dd),symbol,close,{header}\n2019-03-04,AAA,10,5").Inspect();

        Assert.Equal("AAA 2019-03-04=5000000", read.Market.Show("shares"));
        Assert.Null(read.Files[1].Columns[0].Unit);
    }

    [Theory]
    [InlineData("adj_close", true)]
    [InlineData("Price adjusted", true)]
    [InlineData("unadjusted_close", false)]
    [InlineData("non-adjusted close", false)]
    public void A_wide_file_named_as_adjusted_is_not_taken_for_closes(string name, bool isRefused) =>
        Assert.Equal(
            isRefused,
            Problems($"prices/{name}.csv", "date,AAA,BBB|2019-03-04,10,5")
                .Contains("does not say what its cells hold", StringComparison.Ordinal)
        );

    [Fact]
    public void A_level_of_five_digits_beside_serial_dates_is_no_date() =>
        Assert.Equal(
            [("2019-03-04", "I", 25819.65), ("2019-03-04", "J", 7577.57)],
            data.With("levels.csv", "date,I,J\n43528,25819.65,7577.57")
                .Read()
                .Levels.Select(level => (level.Date.Iso(), level.Index.ToString(), level.Level))
        );

    [Fact]
    public void A_second_file_of_securities_cannot_give_two_values() =>
        Assert.StartsWith(
            "securities/b.csv:3: error: AAA is given twice and differently: its sector is 'TECH' here, and 'BANK' at securities/b.csv:2",
            Problems("securities/a.csv", "symbol|AAA", "securities/b.csv", "symbol,sector|AAA,BANK|AAA,TECH")
        );

    private string Problems(params string[] files) => data.WithFiles(files).Problems();
}
