using System.Globalization;
using System.Text;
using MethodologyEngine.Import;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Data;

/// <summary>In these markets, the days are 4 March 2019 and those after it.</summary>
public class ContradictedActionTests
{
    private const string Actions = "date,symbol,action,ratio,price,amount,shares,other,currency|";
    private const string Rates = "date,base,quote,rate|2019-03-01,USD,NOK,10";
    private static readonly DateOnly Start = new(2019, 3, 4);

    [Theory]
    [InlineData("50 50 49.9 50", "06,AAA,dividend,,,10,,,", "dividend of 10 on 2019-03-06, but its close only moves from 50 to 49.9")]
    [InlineData("50 50 50 50", "06,AAA,special_dividend,,,2.5,,,", "special_dividend of 2.5")]
    [InlineData("50 50 50 50", "06,AAA,capital_repayment,,,5,,,", "capital_repayment of 5")]
    [InlineData("50 50.1 50.2 50.1", "06,AAA,stock_dividend,0.05,,,,,", "already adjusted")]
    [InlineData("50 50 50 50", "06,AAA,split,1.1,,,,,", "already adjusted")]
    [InlineData("50 50 50 50", "06,AAA,rights,0.5,20,,,,", "rights issue of 0.5 at 20")]
    [InlineData("50 50 50 50", "06,AAA,spin_off,0.5,10,,,BBB,", "spin_off of 0.5 at 10")]
    [InlineData("50 50 25 25", "06,AAA,split,2,,,,,|2019-03-06,AAA,dividend,,,5,,,", "dividend of 5 on 2019-03-06, but its close moves")]
    [InlineData("50 50 50 50", "06,AAA,dividend,,,0.5,,,USD", "dividend of 0.5 USD")]
    [InlineData("50 50 45 45", "06,AAA,dividend,,,0.5,,,UDS", "no rate into NOK")]
    [InlineData("60 60 20 20", "06,AAA,split,4,,,,,", "split of 4 would lead to about 15")]
    [InlineData("60 60 48 48", "06,AAA,split,1.5,,,,,", "split of 1.5 would lead to about 40")]
    [InlineData("60 60 50 50", "06,AAA,stock_dividend,0.1,,,,,", "would lead to about 54.5455")]
    [InlineData("60 60 50 50", "06,AAA,rights,2,30,,,,", "rights issue of 2 at 30 would lead to about 40")]
    [InlineData("60 60 50 50", "06,AAA,rights,0.5,3000,,,,", "as if it were a hundredth as much")]
    [InlineData("50 50 45 45", "06,AAA,dividend,,,0.05,,,", "as if it were a hundred times as much")]
    [InlineData("50 50 45 45", "06,AAA,dividend,,,0.5,,,", "as if it were in USD")]
    [InlineData("50 50 49 49", "06,AAA,dividend,,,100,,,", "dividend of 100")]
    [InlineData("50 49.8 49.8 49.8", "05,AAA,dividend,,,0.2,,,|2019-03-07,AAA,dividend,,,0.2,,,", "repeat the dividend on 2019-03-05")]
    [InlineData("50 49 49 49 49 49 49 49 49 49 49", "05,AAA,dividend,,,1,,,|2019-03-14,AAA,dividend,,,1,,,", "seems to repeat")]
    [InlineData("50 49 49 49", "05,AAA,dividend,,,1,,,|2019-03-05,AAA,special_dividend,,,1,,,", "seems to repeat")]
    [InlineData("50 25 25 25", "05,AAA,split,2,,,,,|2019-03-06,AAA,stock_dividend,1,,,,,", "seems to repeat the split")]
    [InlineData("50 50 50 50", "05,AAA,placement,,,,70,,|2019-03-07,AAA,placement,,,,70,,", "placement of 70 shares")]
    [InlineData("50 50 50 50", "07,AAA,takeover,,5200,,,,", "has the price 5200, but AAA closes at 50 on 2019-03-06")]
    [InlineData("50 50 50 50", "07,AAA,takeover,,52,,,,USD", "has the price 52")]
    public void An_action_that_the_closes_contradict_has_one_warning(string closes, string actions, string words)
    {
        using var data = Market(closes, actions);

        var warning = Assert.Single(data.Read().Warnings).ToString();

        Assert.Contains("actions.csv:", warning, StringComparison.Ordinal);
        Assert.Contains(words, warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("50 50 50 50", "06,AAA,dividend,,,0.5,,,")] // too small to tell
    [InlineData("50 50 40 40", "06,AAA,dividend,,,0.3,,,")] // bad news on the ex-date
    [InlineData("50 54 49 49 53 48", "07,AAA,dividend,,,2.5,,,")] // lost in this stock's usual moves
    [InlineData("50 49 48 48", "05,AAA,dividend,,,1,,,|2019-03-06,AAA,dividend,,,1,,,")] // two falls
    [InlineData("50 50 45 45", "06,AAA,dividend,,,0.5,,,USD")]
    [InlineData("50 50 50 50", "06,AAA,rights,1,55,,,,")] // not worth taking up
    [InlineData("60 60 30 30", "06,AAA,rights,1,20,,,,|2019-03-06,AAA,dividend,,,20,,,")] // (60 - 20 + 20) / 2
    [InlineData("60 - - 20", "05,AAA,dividend,,,20,,,|2019-03-06,AAA,split,2,,,,,")] // (60 - 20) / 2
    [InlineData("0.05 0.05 0.05 0.05", "06,AAA,stock_dividend,0.1,,,,,")] // under a tick
    [InlineData("50 50 50 50", "07,AAA,takeover,,0,,,,")]
    [InlineData("50 50 50 50", "07,AAA,takeover,,6,,,,USD")]
    public void An_action_that_the_closes_allow_has_none(string closes, string actions)
    {
        using var data = Market(closes, actions);

        Assert.Equal("", data.Problems());
    }

    [Theory]
    [InlineData(10, "")]
    [InlineData(40, "split of 4 on 2019-03-05, but its close only moves from 40 to 40 when it next trades, on 2019-03-07")]
    public void An_action_in_a_suspension_is_judged_by_the_next_trade(int close, string words)
    {
        using var data = Market("", "05,AAA,split,4,,,,,")
            .WithFiles(
                "statuses.csv",
                "symbol,status,from,to|AAA,suspended,2019-03-05,2019-03-06",
                "prices.csv",
                $"date,symbol,close,volume|2019-03-04,AAA,40,7|2019-03-05,AAA,40,0|2019-03-06,AAA,40,0|2019-03-07,AAA,{close},7|"
            );

        var market = data.Read(new DataRequest { PriceColumns = new Dictionary<string, FieldType>() });

        Assert.Equal([7, 0, 0, 7], market.Prices.Columns["volume"][0]);
        Assert.Equal(words == "" ? 0 : 1, market.Warnings.Count);
        Assert.Contains(words, string.Concat(market.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fault_in_a_volume_that_no_rule_reads_is_only_a_warning()
    {
        using var data = Market("", "05,AAA,dividend,,,0.1,,,")
            .WithFiles(
                "statuses.csv",
                "symbol,status,from,to|BBB,suspended,2019-03-05,",
                "prices.csv",
                "date,symbol,close,volume|2019-03-04,AAA,40,many|2019-03-05,AAA,40,-1|"
            );

        Assert.Equal(2, data.Read(new DataRequest { PriceColumns = new Dictionary<string, FieldType>() }).Warnings.Count);
        Assert.Null(data.Inspect().Market);
    }

    [Theory]
    [InlineData("50 50 5 5", "usd", "")]
    [InlineData("50 50 5 5", "UDS", "changes from NOK to UDS by 2019-03-06, but the fx table has no rate")]
    [InlineData("50 50 50 50", "usd", "its change of currency from NOK to USD would lead to about 5")]
    public void A_change_of_currency_must_show_in_the_close(string closes, string currency, string words)
    {
        using var data = Market(closes, "04,BBB,dividend,,,1,,,").WithFiles("facts.csv", $"date,symbol,Ccy|2019-03-06,AAA,{currency}");

        Assert.Equal(words == "" ? 0 : 1, data.Read().Warnings.Count);
        Assert.Contains(words, data.Problems(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_spun_off_company_s_first_close_is_compared_with_its_stated_price()
    {
        using var data = Market("", "05,AAA,spin_off,0.25,40,,,BBB,")
            .WithFiles("prices.csv", "date,symbol,close|2019-03-04,AAA,50|2019-03-05,AAA,40|2019-03-05,BBB,2.5|");

        Assert.Contains("has the price 40, but BBB closes at 2.5", data.Problems(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(0)]
    [InlineData(2)]
    public void Counts_that_show_their_splits_early_or_late_are_no_fault(int lag)
    {
        var rows = Enumerable
            .Range(0, 16)
            .Select(day => $"{Day(day)},AAA,{(day is >= 4 and < 11 ? 10 : 50)},{(day - lag is >= 4 and < 11 ? 500 : 100)}|");
        using var data = Market("", "08,AAA,split,5,,,,,|2019-03-15,AAA,split,0.2,,,,,")
            .WithFiles("prices.csv", "date,symbol,close,shares|" + string.Concat(rows));

        Assert.Equal("", data.Problems());
    }

    [Fact]
    public void A_day_on_which_the_whole_market_rises_hides_a_dividend()
    {
        var rows =
            from day in Enumerable.Range(0, 3)
            from symbol in "ABCDE"
            select $"{Day(day)},{symbol},{(day < 2 || symbol == 'A' ? 50 : 55)}|";
        using var data = Market("", "06,A,dividend,,,5,,,")
            .WithFiles("securities.csv", "symbol|A|B|C|D|E", "prices.csv", "date,symbol,close|" + string.Concat(rows));

        Assert.Equal("", data.Problems());
    }

    [Theory]
    [InlineData(1, "")]
    [InlineData(0.7, "")]
    [InlineData(0, "dividends of all securities, the closes")]
    public void Many_small_dividends_together_show_adjusted_closes(double shareFallen, string words) =>
        Assert.All(Enumerable.Range(0, 5), seed =>
        {
            using var data = NoisyMarket(new Random(seed), shareFallen);

            var warnings = data.Read().Warnings;

            Assert.Equal(words == "" ? 0 : 1, warnings.Count);
            Assert.Contains(words, string.Concat(warnings), StringComparison.Ordinal);
        });

    /// <summary>Twenty stocks that move by up to 2% a day, and pay 1% about every 30 days.</summary>
    private static DataFolder NoisyMarket(Random random, double shareFallen)
    {
        var (prices, actions) = (new StringBuilder("date,symbol,close|"), new StringBuilder("date,symbol,action,amount|"));
        for (var stock = 0; stock < 20; stock++)
        {
            var close = 100.0;
            for (var day = 0; day < 300; day++)
            {
                if (day % 30 == stock + 1)
                {
                    actions.Append(CultureInfo.InvariantCulture, $"{Day(day)},S{stock},dividend,{close / 100:F4}|");
                    close -= close / 100 * shareFallen;
                }

                close *= 0.98 + (0.04 * random.NextDouble());
                prices.Append(CultureInfo.InvariantCulture, $"{Day(day)},S{stock},{close:F4}|");
            }
        }

        var symbols = string.Concat(Enumerable.Range(0, 20).Select(stock => $"|S{stock}"));
        return new DataFolder().WithFiles("securities.csv", "symbol" + symbols, "prices.csv", $"{prices}", "actions.csv", $"{actions}");
    }

    private static string Day(int day) => Start.AddDays(day).Iso();

    /// <param name="closes">Of AAA, in NOK. A dash is a day on which only another stock trades.</param>
    /// <param name="actions">From the day of March on.</param>
    private static DataFolder Market(string closes, string actions)
    {
        var rows = closes.Split(' ').Select((close, day) => close == "-" ? $"{Day(day)},CCC,1|" : $"{Day(day)},AAA,{close}|");
        return new DataFolder().WithFiles(
            "securities.csv",
            "symbol,currency|AAA,NOK|BBB,NOK|CCC,NOK",
            "prices.csv",
            "date,symbol,close|" + string.Concat(rows),
            "actions.csv",
            $"{Actions}2019-03-{actions}|",
            "fx.csv",
            Rates
        );
    }
}
