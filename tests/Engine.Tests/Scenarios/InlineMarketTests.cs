using Engine.Tests.Yaml;
using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Scenarios;

public class InlineMarketTests
{
    private const string Week = "days: 2024-01-01..2024-01-05\n";

    private static InlineMarket Build(params string[] layers)
    {
        var problems = new ProblemList();
        var definitions = layers
            .Select(yaml => DefinitionReader.Read<MarketDefinition>(YamlParser.Parse(yaml, "market.yaml", problems), problems))
            .ToList();
        problems.ThrowIfErrors();
        return new InlineMarket(definitions);
    }

    private static string[] Rows(InlineMarket market, string table) =>
        [
            .. market
                .ToTables()
                .Where(each => each.Name == table)
                .SelectMany(each => each.Rows.Select(row => row.Cells).Prepend(each.Header))
                .Select(cells => string.Join(',', cells)),
        ];

    [Fact]
    public void Days_are_weekdays_less_holidays_and_any_single_date()
    {
        var market = Build(
                "days: [2024-01-04..2024-01-09, 2024-01-06]\nholidays: [2024-01-08, 2024-01-10]\nsecurities: { A: { close: 1 } }"
            )
            .ToMarket();

        Assert.Equal([4, 5, 6, 9, 11], Enumerable.Range(0, 5).Select(day => market.Calendar[day].Day));
        Assert.Equal(3, market.Calendar.LastDay);
    }

    [Fact]
    public void Figures_step_along_a_range_and_later_layers_win()
    {
        var market = Build(
            "days: 2024-01-02\ndefaults: { close: 2, volume: 1_000, type: common }\nsecurities:\n"
                + "  S09..S11: { shares: 3e6 by -1e6, free_float: 30% by -10% }",
            "defaults: { close: 3 }\nsecurities: { S10: { type: reit, value: 7 } }"
        );

        Assert.Equal(
            [
                "date,symbol,close,volume,value,shares",
                "2024-01-02,S09,3,1000,3000,3000000",
                "2024-01-02,S10,3,1000,7,2000000",
                "2024-01-02,S11,3,1000,3000,1000000",
            ],
            Rows(market, "prices")
        );
        Assert.Equal(["type,free_float,symbol", "common,0.3,S09", "reit,0.2,S10", "common,0.1,S11"], Rows(market, "securities"));
    }

    [Theory]
    [InlineData("securities: { A: { close: [1, 2, 3] } }", "1=1 2=2 3=3 4=3 5=3")]
    [InlineData("securities: { A: { close: [1, 2], listed: 2024-01-02, delisted: 2024-01-05 } }", "2=1 3=2 4=2")]
    [InlineData("changes: { symbol: A, from: 2024-01-03, close: 11 }", "1=10 2=10 3=11 4=11 5=11")]
    [InlineData("changes: { symbol: A, from: 2024-01-02, to: 2024-01-04, close: [11, 12] }", "1=10 2=11 3=12 4=12 5=10")]
    [InlineData("changes: [{ symbol: A, from: 2024-01-02, trades: no }, { symbol: A, date: 2024-01-04, trades: yes }]", "1=10 4=10")]
    [InlineData("prices: |\n  date,symbol,close\n\n  2024-01-02, A, \"9\"\n  2024-01-06,A,8", "1=10 2=9 3=10 4=10 5=10 6=8")]
    public void Closes_can_be_given_in_several_ways(string layer, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Rows(Build(Week + "securities: { A: { close: 10 } }", layer), "prices").Skip(1).Select(row => row[9..].Replace(",A,", "="))
            )
        );

    [Fact]
    public void A_fact_that_changes_for_a_while_goes_back()
    {
        var market = Build(
            Week + "securities: { A: { close: 1, sector: X } }\nchanges: { symbol: A, from: 2024-01-02, to: 2024-01-03, sector: Y }"
        );

        Assert.Equal(["date,symbol,sector", "2024-01-02,A,Y", "2024-01-04,A,X"], Rows(market, "facts"));
    }

    [Fact]
    public void A_fact_goes_back_to_the_latest_row_of_facts()
    {
        var market = Build(
            Week
                + "securities: { A: { close: 1, sector: X } }\nfacts: { date: 2024-01-02, symbol: A, sector: Y }\n"
                + "changes: { symbol: A, date: 2024-01-03, sector: Z }"
        );

        Assert.Equal(["date,symbol,sector", "2024-01-02,A,Y", "2024-01-03,A,Z", "2024-01-04,A,Y"], Rows(market, "facts"));
    }

    [Fact]
    public void A_row_stands_for_each_symbol_of_its_range()
    {
        var market = Build(
            Week + "securities: { A..C: { close: 1 } }\nfinancials: { date: 2024-01-02, symbol: [A..B, C], period: 2023, revenue: 10 by 5 }"
        );

        Assert.Equal(
            ["date,symbol,period,revenue", "2024-01-02,A,2023,10", "2024-01-02,B,2023,15", "2024-01-02,C,2023,20"],
            Rows(market, "financials")
        );
    }

    [Fact]
    public void Prices_follow_a_rename()
    {
        var market = Build(
            Week
                + "securities: { OLD: { close: 1 } }\nactions: { date: 2024-01-04, symbol: OLD, action: rename, other: NEW }\n"
                + "changes: { symbol: NEW, from: 2024-01-05, close: 2 }"
        );

        Assert.Equal(["2024-01-03,OLD,1", "2024-01-04,NEW,1", "2024-01-05,NEW,2"], Rows(market, "prices")[^3..]);
        Assert.Equal("NEW", Assert.Single(market.ToMarket().Securities).SymbolOn(new DateOnly(2024, 1, 4)));
    }

    [Fact]
    public Task Mistakes_are_located_in_the_scenario()
    {
        const string one = Week + "securities: { A: { close: 10 } }\n";
        string[] markets =
        [
            "securities: { A: { close: 10 } }",
            "days: 2024-01-05..2024-01-01",
            "days: 1900-01-01..2024-01-01",
            "days: 5 January",
            Week,
            Week + "securities: { A: { shares: 10 } }",
            Week + "securities: { S1..T9: { close: 10 } }",
            Week + "securities: { S1..S9999: { close: 10 } }",
            "days: 1980-01-01..2024-01-01\nsecurities: { S1..S999: {} }",
            Week + "securities: { A..C: { close: 10 by x } }",
            Week + "securities:\n  A:\n    close: 10\n    shares: many",
            Week + "securities:\n  A:\n    close: 10,5",
            Week + "securities: { A: { close: 10, sector: [X, Y] } }",
            one + "changes: { symbol: A, close: 11 }",
            one + "changes: { symbol: B, from: 2024-01-02, close: 11 }",
            one + "changes: { symbol: A, date: 2024-01-06, close: 11 }",
            one + "changes: { symbol: A, date: 2024-01-02, sector: X }",
            one + "changes: { symbol: A, date: 2024-01-02, trades: little }",
            one + "prices: { symbol: A, close: 11 }",
            one + "statuses: suspended",
            one + "actions: |\n  date,symbol,action,ratio\n  2024-01-02,A,split,2\n  2024-01-03,A,split,1,5",
            one + "actions: |\n  date,symbol,action,ratio\n  2024-01-02,A,split,2\n  2024-01-03,A,splat,2",
            one + "actions: |\n  date,symbol,date\n  2024-01-02,A,split",
        ];

        var problems = markets
            .SelectMany(yaml =>
                Assert.Throws<ProblemException>(() => Build(yaml).ToMarket()).Problems.Where(problem => problem.Severity == Severity.Error)
            )
            .ToList();

        Assert.All(problems, problem => Assert.True(problem.At is { File: "market.yaml", Line: > 0 }, problem.ToString()));
        return Verifier.Verify(Reading.Show(problems));
    }
}
