using MethodologyEngine.Import;
using MethodologyEngine.Import.Prices.Plain;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Data;

/// <summary>A cell that changes what its row means is used, refused or warned of.</summary>
public class DroppedFigureTests
{
    private const string Actions = "date,symbol,action,ratio,price,amount,shares,other|2019-04-01,AAA,";
    private const string Decisions = "date,index,symbol,decision,value,currency|2019-03-05,I,AAA,";
    private const string InKroner = "symbol,currency|AAA,NOK|BBB,NOK";

    [Theory]
    [InlineData("actions", Actions + "split,2,,0.5,,", "the split of AAA has '0.5' in the column 'amount'")]
    [InlineData("actions", Actions + "stock_dividend,0.1,,,,BBB", "are a `spin_off`")]
    [InlineData("actions", Actions + "dividend,0.1,,0.5,,", "column 'ratio'")]
    [InlineData("actions", Actions + "rights,0.5,4,,700,", "column 'shares'")]
    [InlineData("actions", Actions + "placement,,4,,700,", "valued at the previous close")]
    [InlineData("actions", Actions + "merger,1,,,,BBB", "column 'ratio'")]
    [InlineData("actions", Actions + "takeover,,,12,,", "leaves at `price`")]
    [InlineData("actions", Actions + "rename,0.1,,,,NEW", "the rename of AAA has '0.1'")]
    [InlineData("actions", "date,symbol,action,amount,Status|2019-04-01,AAA,dividend,1,Cancelled", "counts all the same")]
    [InlineData("actions", "date,symbol,action,amount,is_deleted|2019-04-01,AAA,dividend,1,Y", "counts all the same")]
    [InlineData("actions", "date,symbol,action,amount,unit|2019-04-01,AAA,dividend,1,pence", "taken as they stand")]
    [InlineData("actions", "date,symbol,action,amount,tax_rate|2019-04-01,AAA,dividend,1,15%", "before tax")]
    [InlineData("actions", "date,symbol,action,amount,basis|2019-04-01,AAA,dividend,1,net", "before tax")]
    [InlineData("actions", "date,symbol,action,amount,kind|2019-04-01,AAA,dividend,1,Special", "ordinary cash dividend")]
    [InlineData("actions", "date,symbol,action,ratio,old_shares|2019-04-01,AAA,split,3,2", "for one share")]
    [InlineData("actions", "date,symbol,action,Amount (USD)|2019-04-01,AAA,dividend,1", "such as NOK, and not in USD")]
    [InlineData("decisions", Decisions + "add,0.5,", "the decision 'add' has '0.5'")]
    [InlineData("decisions", Decisions + "unlock,9,", "the decision 'unlock' has '9'")]
    [InlineData("decisions", Decisions + "remove,at cost,", "one plain number")]
    [InlineData("decisions", Decisions + "remove,1000,", "but AAA closes at 10")]
    [InlineData("decisions", Decisions + "remove,1,USD", "no rate into NOK")]
    [InlineData("decisions", "date,symbol,decision,until|2019-03-05,AAA,lock,2019-04-01", "does not end then")]
    [InlineData("members", "date,index,symbol,role,factor|2019-03-05,I,AAA,reserve,0.5", "a reserve has no capping factor")]
    [InlineData("members", "date,index,symbol,change|2019-03-05,I,AAA,add|2019-03-05,I,BBB,remove", "whole list")]
    [InlineData("members", "date,index,symbol,End Date|2019-03-05,I,AAA,2019-06-01", "whole list")]
    [InlineData("levels", "date,index,level,return_type|2019-03-05,I,100,TR", "taken for a price level")]
    [InlineData("fx", "date,base,quote,rate,nominal|2019-03-05,JPY,NOK,7,100", "for one unit")]
    [InlineData("calendar", "date,open,exchange|2019-05-01,false,XOSL|2019-07-04,false,XNYS", "whole market, XNYS too")]
    [InlineData("financials", "date,symbol,period,revenue,currency|2019-03-05,AAA,2018,5,USD", "not converted into NOK")]
    [InlineData("financials", "date,symbol,period,revenue,unit|2019-03-05,AAA,2018,5,millions", "taken as they stand")]
    [InlineData("facts", "date,symbol,delisted|2019-03-05,AAA,2019-04-01", "give that date in securities")]
    [InlineData("prices", "date,symbol,close,Dividends|2019-03-05,AAA,10,0.5|", "prices: { dividends: Dividends }")]
    [InlineData("prices", "date,symbol,Close (USD)|2019-03-05,AAA,10|", "and not in USD")]
    public void A_cell_that_is_not_used_has_a_warning_and_the_folder_opens(string table, string rows, string words)
    {
        using var data = new DataFolder().WithFiles("securities.csv", InKroner, $"{table}.csv", rows);

        var warning = Assert.Single(data.Read().Warnings).ToString();

        Assert.Contains($"{table}.csv:", warning, StringComparison.Ordinal);
        Assert.Contains(words, warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("actions", Actions + "dividend,1,0,0.5,0.0,AAA")]
    [InlineData("actions", Actions + "split,2,NaN,-,,")]
    [InlineData("actions", "date,symbol,action,amount,status,tax,unit,pay_date|2019-04-01,AAA,dividend,1,paid,0,per share,2019-05-01")]
    [InlineData("members", "date,index,symbol,role,factor,weight|2019-03-05,I,AAA,reserve,1,0.2")]
    [InlineData("fx", "date,base,quote,rate,forward,nominal|2019-03-05,USD,NOK,10,10.1,1")]
    [InlineData("calendar", "date,open,exchange|2019-05-01,false,XOSL")]
    [InlineData("financials", "date,symbol,period,revenue,currency|2019-03-05,AAA,2018,5,nok")]
    public void A_cell_that_changes_nothing_has_none(string table, string rows)
    {
        using var data = new DataFolder().WithFiles("securities.csv", InKroner, $"{table}.csv", rows);

        Assert.Equal("", data.Problems());
    }

    [Theory]
    [InlineData("remove,0,", 0)]
    [InlineData("lock,0,", 0)]
    [InlineData("remove,6,", 6)]
    [InlineData("remove,1.5,usd", 15)]
    [InlineData("factor,0.5,USD", 0.5)]
    public void A_decision_s_price_is_kept_in_its_security_s_currency(string decision, double value)
    {
        using var data = new DataFolder().WithFiles(
            "securities.csv",
            InKroner,
            "decisions.csv",
            Decisions + decision,
            "fx.csv",
            "date,base,quote,rate|2019-03-04,USD,NOK,10|2019-03-05,USD,NOK,11"
        );

        Assert.Equal(value, Assert.Single(data.Read().Decisions).Value);
    }

    [Fact]
    public void A_takeover_keeps_its_currency_and_a_price_of_0()
    {
        using var data = new DataFolder().WithFiles("actions.csv", "date,symbol,action,price,Ccy|2019-04-01,AAA,takeover,0,usd");

        var takeover = Assert.Single(data.Read().Actions);

        Assert.Equal((0, "USD"), (takeover.Price, takeover.Currency));
    }

    [Fact]
    public void A_rate_for_pence_is_not_one_for_pounds()
    {
        using var data = new DataFolder().WithFiles("fx.csv", "date,base,quote,rate|2019-03-04,gbp,GBp,100");

        var rate = Assert.Single(data.Read().Rates);

        Assert.Equal(("GBP", "GBp"), (rate.Base, rate.Quote));
    }

    [Theory]
    [InlineData("USD", true)]
    [InlineData("usd", false)]
    public void The_currency_of_prices_is_loaded_unasked_by_either_reader(string dollars, bool isPlain)
    {
        using var data = new DataFolder().WithFiles(
            "securities.csv",
            "symbol|AAA|BBB",
            "prices.csv",
            $"date,symbol,close,currency|2019-03-04,BBB,9,GBp|2019-03-04,AAA,10,{dollars}|2019-03-05,AAA,10,|2019-03-06,AAA,10,EUR|"
        );
        var request = new DataRequest { PriceColumns = new Dictionary<string, FieldType>() };
        var context = new ReadingContext(request, DataLimits.Standard, new PlainParallelism(2));

        var prices = MarketReader.Inspect(data.Root, context).Market.Prices;

        var cells = prices.Columns["currency"].SelectMany(days => days);
        Assert.Equal(["USD", null, "EUR", "GBp"], cells.Select(cell => double.IsNaN(cell) ? null : prices.Texts["currency"][(int)cell]));
        Assert.Equal(isPlain, context.UsedPlainReader);
    }

    [Theory]
    [InlineData("FY2022 2023-03-31", "12 3")]
    [InlineData("FY2022 2023-12-31", "12 12")]
    [InlineData("2023Q1 2023-06-30 2023-09-30", "3 3 3")]
    [InlineData("2022-06-30 2022H2 2023-06-30", "12 6 6")]
    [InlineData("2023Q1 2023-03-31", "3 3")]
    public void A_period_given_by_its_end_reaches_back_to_a_labelled_one(string periods, string months)
    {
        var rows = periods.Split(' ').Select((period, i) => $"|2024-0{i + 1}-15,AAA,{period},5");
        using var data = new DataFolder().WithFiles("financials.csv", "date,symbol,period,revenue" + string.Concat(rows));

        var market = data.Read();

        Assert.Equal(months, string.Join(' ', market.Financials.Periods.Select(period => period.Months)));
        Assert.Contains("mix labels", Assert.Single(market.Warnings).Message, StringComparison.Ordinal);
    }
}
