using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Data;

public class TableTests
{
    private const string Prices =
        "prices: date,symbol,close | 2019-03-04,OLD,10 | 2019-03-05,NEW,11 | 2019-06-03,OLD,50 | 2019-06-03,NEW,12";
    private const string Rename = "actions: date,symbol,action,other | 2019-03-05,OLD,rename,NEW";
    private const string Securities = "securities: symbol | A | B";
    private const string OnePrice = "prices: date,symbol,close | 2019-03-04,A,10";

    [Theory]
    [InlineData("OLD,2010-01-04,")]
    [InlineData("OLD,2010-01-04,2019-03-05")]
    [InlineData("NEW,2010-01-04,")]
    [InlineData("OLD,2010-01-04, | NEW,2010-01-04,")]
    [InlineData("OLD,2010-01-04,2019-03-05 | NEW,2019-03-05,")]
    [InlineData("NEW,, | OLD,2010-01-04,")]
    public void A_renamed_security_keeps_its_history_and_a_later_holder_of_its_symbol_is_new(string rows)
    {
        var market = Read(
            $"securities: symbol,listed,delisted | OLD,2019-06-03, | {rows}",
            Prices,
            Rename,
            "facts: date,symbol,free_float | 2019-05-30,OLD,0.3"
        );

        Assert.Equal("OLD 2019-03-04=10 2019-03-05=11 2019-06-03=12; OLD 2019-06-03=50", market.Show());
        Assert.Equal(
            (new DateOnly(2010, 1, 4), null, "NEW"),
            (market.Securities[0].Listed, market.Securities[0].Delisted, market.Securities[0].SymbolOn(new DateOnly(2019, 3, 5)))
        );
        Assert.Equal([1], market.Facts.Securities);
        Assert.Empty(market.Warnings);
    }

    [Fact]
    public void A_chain_of_renames_needs_only_the_last_row_and_two_securities_can_swap()
    {
        var market = Read(
            "securities: symbol | C | X | Y",
            "actions: date,symbol,action,other | 2019-03-06,B,rename,C | 2019-03-05,A,rename,B | 2019-03-05,X,rename,Y | 2019-03-05,Y,rename,X",
            "prices: date,symbol,close | 2019-03-04,A,10 | 2019-03-05,B,11 | 2019-03-06,C,12 | 2019-03-04,X,20 | 2019-03-05,Y,21 | 2019-03-05,X,31"
        );

        Assert.Equal("A 2019-03-04=10 2019-03-05=11 2019-03-06=12; X 2019-03-04=20 2019-03-05=21; Y 2019-03-05=31", market.Show());
    }

    [Fact]
    public void What_the_row_of_a_new_symbol_changes_holds_from_the_rename()
    {
        var market = Read(
            "securities: symbol,sector,type | OLD,BANK,Common | NEW,TECH,Common",
            "prices: date,symbol,close | 2019-03-04,OLD,10",
            Rename
        );

        Assert.Equal(
            ["BANK", "common", "TECH"],
            [.. market.Attributes["sector"].Texts(), .. market.Attributes["type"].Texts(), .. market.Facts.Columns["sector"].Texts()]
        );
        Assert.Equal([new DateOnly(2019, 3, 5)], market.Facts.Dates);
    }

    [Fact]
    public void A_merger_ends_the_listing()
    {
        var market = Read(Securities, OnePrice, "actions: date,symbol,action,other | 2019-03-08,A,Merger,B");

        Assert.Equal((new DateOnly(2019, 3, 8), 1), (market.Securities[0].Delisted, market.Actions[0].Other));
    }

    [Fact]
    public void The_same_dividend_twice_counts_once_and_a_split_comes_first()
    {
        var market = Read(
            Securities,
            OnePrice,
            "actions: date,symbol,action,ratio,amount | 2019-03-05,A,dividend,,1 | 2019-03-05,A,split,2, | 2019-03-05,A,dividend,,1.0"
        );

        Assert.Equal([ActionKind.Split, ActionKind.Dividend], market.Actions.Select(action => action.Kind));
        Assert.Equal(
            "actions:4: warning: the dividend of A on 2019-03-05 is given twice, here and at actions:2; it counts once (remove one of the rows)",
            Assert.Single(market.Warnings).ToString()
        );
    }

    [Fact]
    public void One_close_on_three_days_stays_and_a_jump_is_not_repaired()
    {
        var market = Read(
            Securities,
            "prices: date,symbol,close | 2019-03-04,A,7 | 2019-03-05,A,7 | 2019-03-06,A,7 | 2019-03-04,B,500 | 2019-03-05,B,505 | 2019-03-06,B,5.10"
        );

        Assert.Equal("A 2019-03-04=7 2019-03-05=7 2019-03-06=7; B 2019-03-04=500 2019-03-05=505 2019-03-06=5.1", market.Show());
        Assert.StartsWith("prices:7: warning: B moves from 505 to 5.1 on 2019-03-06", Assert.Single(market.Warnings).ToString());
    }

    [Fact]
    public void An_empty_fact_is_unchanged_and_none_is_a_value()
    {
        var facts = Read(
            Securities,
            OnePrice,
            "facts: date,symbol,free_float,ESG rating | 2019-02-01,A,,None | 2019-01-01,A,20%, | 2019-01-01,A,,AA"
        ).Facts;

        Assert.Equal([0.2, double.NaN], facts.Columns["free_float"].Values(FieldType.Fraction));
        Assert.Equal(["AA", "none"], facts.Columns["esg_rating"].Texts());
        Assert.Equal(
            "facts:4",
            Assert.Throws<ProblemException>(() => facts.Columns["esg_rating"].Values(FieldType.Number)).Problems[0].At.ToString()
        );
    }

    [Fact]
    public void A_restatement_is_a_row_of_its_own_and_dated_periods_take_their_length_from_their_gaps()
    {
        var table = Read(
            Securities,
            OnePrice,
            "financials: date,symbol,period,net_profit | 2019-09-02,A,2019-03-31,0.5 | 2019-05-15,A,2019-03-31,1 | 2019-08-15,A,2019-06-30,2 | 2019-02-01,B,2018-12-31,9"
        ).Financials;

        Assert.Equal([1, 2, 0.5, 9], table.Columns["net_profit"].Values(FieldType.Number));
        Assert.Equal([(3, 3), (6, 3), (3, 3), (12, 12)], table.Periods.Select(period => (period.End.Month, period.Months)));
    }

    [Theory]
    [InlineData("2016-12-31 2017-12-31 2018-12-31 2019-03-31 2019-06-30", "12 12 12 3 3")]
    [InlineData("2015-12-31 2016-12-31 2017-09-30 2018-09-30", "12 12 9 12")]
    [InlineData("2016-03-31 2016-06-30 2018-03-31", "3 3 3")]
    [InlineData("2017-12-31 2018-12-31 2018-06-30", "12 12 6")]
    public void Periods_published_later_leave_the_length_of_a_dated_period_alone(string ends, string months)
    {
        var rows = ends.Split(' ').Select((end, i) => $" | 2019-08-1{i},A,{end}");

        var table = Read(Securities, OnePrice, "financials: date,symbol,period" + string.Concat(rows)).Financials;

        Assert.Equal(months, string.Join(' ', table.Periods.Select(period => period.Months)));
    }

    [Fact]
    public void Codes_are_read_in_any_case_and_spelling()
    {
        var market = Read(
            Securities,
            OnePrice,
            "decisions: date,index,symbol,decision,value | 2019-03-04,I,A,set_factor,0.5 | 2019-03-04,I,,Set cap,15% | 2019-03-04,,B,lock_price,",
            "statuses: symbol,status,from,to | A,Adverse Opinion,2019-03-04,9999-12-31 | B,watch list,2019-03-04,2019-03-05",
            "members: date,index,symbol,role,factor | 2019-03-04,I,B,RESERVE, | 2019-03-04,I,A,,0.7",
            "levels: date,index,level,variant,currency | 2019-03-04,I,1000,Total Return,usd",
            "fx: date,base,quote,rate | 2019-03-04,usd,thb,31.5",
            "calendar: date,open | 2019-03-05,no | 2019-03-09,TRUE"
        );

        Assert.Equal(
            [(DecisionKind.Lock, 1, null), (DecisionKind.Factor, 0, 0.5), (DecisionKind.Cap, -1, (double?)0.15)],
            market.Decisions.Select(d => (d.Kind, d.Security, d.Value))
        );
        Assert.Equal(
            [("adverse_opinion", false), ("watch list", true)],
            market.Statuses.Select(spell => (spell.Status, spell.To.HasValue))
        );
        Assert.Equal([new PublishedSeat(0, false, 0.7), new PublishedSeat(1, true)], Assert.Single(market.Lists).Seats);
        Assert.Equal(
            new PublishedLevel(new DateOnly(2019, 3, 4), new IndexId("I"), Variant.Total, "USD", 1000),
            Assert.Single(market.Levels)
        );
        Assert.Equal(new ExchangeRate(new DateOnly(2019, 3, 4), "USD", "THB", 31.5), Assert.Single(market.Rates));
        Assert.Equal([6, 7, 8, 9, 11], Enumerable.Range(1, 5).Select(day => market.Calendar[day].Day));
    }

    // Each table is "name: header | row | row".
    private static Market Read(params string[] tables) =>
        MarketReader.Read(
            [
                .. tables.Select(table =>
                {
                    var (name, lines) = (table.Split(": ")[0], table.Split(": ")[1].Split(" | "));
                    return new TextTable(
                        name,
                        lines[0].Split(','),
                        lines.Skip(1).Select((line, i) => new TextRow(line.Split(','), new Location(name, i + 2))),
                        new Location(name, 1)
                    );
                }),
            ],
            "a made-up market"
        );
}
