using MethodologyEngine.Demo.World;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Data;

/// <summary>The rates table, forward rates, and data that has only published levels.</summary>
public class SeriesDataTests
{
    private const string Levels = "date,index,level|2019-03-04,P,100|2019-03-06,P,102|2019-03-05,Q,50";

    private static DateOnly March(int day) => new(2019, 3, day);

    private static ExchangeRates ForwardsOf(Market market) => new(market, quoted: market.Forwards);

    private static DataFolder LevelsAlone(params string[] files) => new DataFolder { IsCompleted = false }.WithFiles(files);

    [Fact]
    public void A_rate_holds_until_the_next_and_tells_its_date()
    {
        using var data = new DataFolder().WithFiles(
            "rates.csv",
            "date,name,value|2019-03-05,CASH,-0.004|2019-02-01,cash,0|2019-03-04,CASH,|2019-03-04,OTHER,5.25%"
        );

        var rates = data.Read().NamedRates;

        Assert.Equal("", data.Problems());
        Assert.Null(rates["CASH"].Latest(new DateOnly(2019, 1, 31)));
        Assert.Equal(new DatedValue(new DateOnly(2019, 2, 1), 0), rates["CASH"].Latest(March(4)));
        Assert.Equal(new DatedValue(March(5), -0.004), rates["Cash"].Latest(March(5)));
        Assert.Equal(new DatedValue(March(4), 0.0525), rates["OTHER"].Latest(March(29)));
        Assert.Contains("rates.csv", data.Read().Inputs.Select(input => input.Name));
    }

    [Theory]
    [InlineData("rates.csv", "Date;Series;Rate (%)|04.03.2019;CASH;5,25", "")]
    [InlineData("rates.tsv", "date\tname\tvalue\n2019-03-04\tCASH\t5.25", "rates: { columns: { value: { unit: percent } } }")]
    [InlineData("rates.csv", "date,OTHER,CASH|2019-03-04,1%,5.25%", "rates: { wide: value }")]
    [InlineData("rates.csv", "name,2019-03-01,2019-03-04|CASH,5%,5.25%", "rates: { wide: value }")]
    [InlineData("sofr.csv", "DATE,CASH|2019-03-04,5.25", "rates: { file: sofr.csv, wide: value, columns: { value: { unit: percent } } }")]
    [InlineData("sofr.csv", "DATE,X|2019-03-04,0.0525", "rates: { file: sofr.csv, columns: { name: { value: CASH }, value: X } }")]
    [InlineData("rates/2019.csv", "date,name,value|2019-03-04,CASH,0.0525", "")]
    public void Rates_are_read_in_the_usual_layouts(string file, string rows, string settings)
    {
        using var data = new DataFolder().WithFiles(file, rows, "dataset.yaml", settings + "|");

        Assert.Equal("", data.Problems());
        Assert.Equal(0.0525, data.Read().NamedRates["CASH"].Latest(March(4)).Value.Value, 15);
    }

    [Theory]
    [InlineData("5.25", "", "rates.csv:2: warning: the rate CASH is 5.25, which is read as 525%")]
    [InlineData("0.25", "", "read as 25%")]
    [InlineData("-0.5", "", "read as -50%")]
    [InlineData("45%", "", "")]
    [InlineData("0.45", "rates: { columns: { value: { unit: ones } } }", "")]
    public void A_percentage_without_its_sign_is_warned_of(string value, string settings, string warning)
    {
        using var data = new DataFolder().WithFiles(
            "rates.csv",
            $"date,name,value|2019-03-04,CASH,{value}|",
            "dataset.yaml",
            settings + "|"
        );

        Assert.Equal(warning.Length == 0 ? 0 : 1, data.Read().Warnings.Count);
        Assert.Contains(warning, data.Problems());
    }

    [Theory]
    [InlineData("2019-03-04,CASH,high", "'high' in column 'value' is not a number")]
    [InlineData("2019-03-04,,0.01", "this row has no name")]
    [InlineData("2019-03-01,cash,0.02", "the rate CASH on 2019-03-01 is given twice and differently")]
    public void A_bad_row_of_rates_fails_the_check_and_whatever_reads_a_rate(string row, string message)
    {
        using var data = new DataFolder().WithFiles("rates.csv", $"date,name,value|2019-03-01,CASH,0.01|{row}|");

        var market = data.Read();

        Assert.Contains($"rates.csv:3: error: {message}", data.Problems());
        Assert.Contains(message, Assert.Throws<ProblemException>(() => market.NamedRates).Problems[0].Message);
    }

    [Theory]
    [InlineData("rates.csv", "country,withholding|US,0.3")]
    [InlineData("rates.csv", "date,USD,EUR|2019-03-04,35,39")]
    [InlineData("rates.csv", "")]
    [InlineData("rates.xlsx", "PK\u0003\u0004 damaged")]
    [InlineData("rates.csv", "a,b", "rates.txt", "c,d")]
    [InlineData("rates_2019.csv", "a,b", "dates.csv", "c,d")]
    public void A_file_that_is_only_called_rates_changes_nothing(params string[] files)
    {
        using var data = new DataFolder().WithFiles(files);

        var market = data.Read();

        Assert.Empty(market.Warnings);
        Assert.Equal(["prices.csv", "securities.csv"], market.Inputs.Select(input => input.Name));
        Assert.NotNull(data.Inspect().Market);
        Assert.Contains(files[0], data.Inspect().UnusedFiles);
    }

    [Fact]
    public void A_file_called_rates_may_be_the_fx_table()
    {
        using var data = new DataFolder().WithFiles(
            "rates.csv",
            "date,base,quote,rate|2019-03-04,USD,NOK,10|",
            "dataset.yaml",
            "fx: rates.csv"
        );

        Assert.Equal("", data.Problems());
        Assert.Single(data.Read().Rates);
        Assert.Empty(data.Read().NamedRates);
    }

    [Fact]
    public void Forwards_are_carried_inverted_and_crossed()
    {
        using var data = new DataFolder().WithFiles(
            "fx.csv",
            "date,base,quote,rate,Forward|2019-03-04,GBP,USD,1.2,1.25|2019-03-05,GBP,USD,1.3,|2019-03-05,USD,JPY,101,100|"
        );

        var forwards = ForwardsOf(data.Read());

        Assert.Equal([0.8, 0.8], forwards.Between("USD", "GBP").Rates);
        Assert.Equal([0, 1], forwards.Between("USD", "GBP").Ages);
        Assert.Equal([double.NaN, 125], forwards.Between("GBP", "JPY").Rates);
    }

    [Theory]
    [InlineData("12.5", "no price of one GBP in USD beside a rate of 1.3")]
    [InlineData("-3", "not forward points")]
    [InlineData("0.77", "quoted like `rate`")]
    [InlineData("1M", "is not a number")]
    public void Another_column_called_forward_stops_only_what_reads_forwards(string cell, string message)
    {
        using var data = new DataFolder().WithFiles("fx.csv", $"date,base,quote,rate,forward|2019-03-04,GBP,USD,1.3,{cell}|");

        var market = data.Read();

        Assert.Empty(market.Warnings);
        Assert.Equal(1.3, Assert.Single(market.Rates).Rate);
        Assert.Contains("fx.csv:2: warning", data.Problems());
        Assert.Contains(message, Assert.Throws<ProblemException>(() => market.Forwards).Problems[0].ToString());
    }

    [Theory]
    [InlineData("levels.csv", Levels)]
    [InlineData("levels.csv", "date,P,Q|2019-03-04,100,|2019-03-05,,50|2019-03-06,102,")]
    [InlineData("levels.csv", Levels, "securities.csv", "symbol|", "prices.csv", "date,symbol,close|")]
    public void Levels_alone_are_a_market_whose_days_are_their_dates(params string[] files)
    {
        using var data = LevelsAlone([.. files, "calendar.csv", "date,open|2019-03-07,false|"]);

        var market = data.Read();

        Assert.Equal("", data.Problems());
        Assert.False(market.HasSecurities);
        Assert.Equal(2, market.Calendar.LastDay);
        Assert.Equal([March(4), March(5), March(6), March(8)], Enumerable.Range(0, 4).Select(day => market.Calendar[day]));
        Assert.Equal(new DatedValue(March(4), 100), PublishedLevels.Dated(market, new IndexId("P"), Variant.Price, "USD").Latest(March(5)));
        Assert.Null(PublishedLevels.Dated(market, new IndexId("P"), Variant.Total, "USD"));
    }

    [Theory]
    [InlineData("there is no prices table", "levels.csv", Levels, "members.csv", "date,index,symbol|2019-03-04,P,AAA")]
    [InlineData("there is no prices table", "levels.csv", Levels, "securities.csv", "symbol|AAA")]
    [InlineData("the levels table has no rows", "levels.csv", "date,index,level|")]
    public void Half_a_market_is_refused(string message, params string[] files)
    {
        using var data = LevelsAlone(files);

        Assert.Null(data.Inspect().Market);
        Assert.Contains(message, data.Problems());
    }

    [Fact]
    public void Tables_in_memory_have_rates_too()
    {
        var (levels, rates) = (new System.Data.DataTable("levels"), new System.Data.DataTable("rates"));
        levels.Columns.AddRange([new("date"), new("index"), new("level")]);
        levels.Rows.Add("2019-03-04", "P", 100);
        rates.Columns.AddRange([new("date", typeof(DateOnly)), new("name"), new("value", typeof(double))]);
        rates.Rows.Add(March(4), "CASH", 0.00005);

        var market = MarketReader.Read([MemoryTables.Copy(levels), MemoryTables.Copy(rates)], "memory");

        Assert.Equal(0.00005, market.NamedRates["CASH"][0].Value);
    }

    [Fact]
    public void The_made_up_world_prices_a_forward_by_its_two_interest_rates()
    {
        var world = WorldMarket.Create();
        var (view, date) = (MarketView.Of(world, "USD"), world.Calendar[500]);
        var (dollars, rupees) = (world.NamedRates["CASH"].Latest(date).Value.Value, world.NamedRates["INR_1D"].Latest(date).Value.Value);

        var carry = ForwardsOf(world).Between("USD", "INR").On(500) / view.Rates.Between("USD", "INR").On(500);

        Assert.Equal((12 + rupees) / (12 + dollars), carry, 7);
        Assert.Equal(["BONDS", "BROAD", "NIFTY50", "NIFTY50_TR"], world.Levels.Take(4).Select(level => level.Index.ToString()));
    }
}
