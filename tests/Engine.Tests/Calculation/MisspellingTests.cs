using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>Small slips, and small surprises, that must not pass in silence.</summary>
public class MisspellingTests
{
    private const string Head =
        "name: Test\ncurrency: THB\nschedules: { review: { day: first trading day, cutoff: 2 trading days before } }\n";

    private static readonly (string, string) Prices = (
        "prices",
        "date,symbol,close,shares;2024-01-30,A,10,100;2024-01-30,B,10,100;2024-01-31,A,10,100;"
            + "2024-02-01,A,10,100;2024-02-01,B,10,100;2024-02-02,A,10,100;2024-02-02,B,10,100"
    );

    [Theory]
    [InlineData("market == \"set\"", "no security has the market 'set', but some have 'SET'")]
    [InlineData("sector is not \"Banks\"", "no security has the sector 'Banks', but some have 'BANK'")]
    public void A_text_that_the_data_spells_otherwise_gives_a_warning(string test, string message)
    {
        var market = Tables(("securities", "symbol,market,sector;A,SET,BANK;B,mai,FOOD"), Prices);

        var result = Calculator.Run(
            Runs.Yaml(Head + $"indices: {{ X: {{ review: {{ filters: '{test} || market == \"US\"' }}, base: 1 }} }}"),
            market,
            new RunSettings()
        );

        Assert.Equal(
            message,
            Assert.Single(result.Warnings, warning => warning.Message.StartsWith("no security", StringComparison.Ordinal)).Message
        );
    }

    [Fact]
    public void Published_rows_for_a_misspelt_index_give_a_warning()
    {
        var market = Tables(("securities", "symbol;A;B"), Prices, ("levels", "date,index,level;2024-02-01,top 5,900;2024-02-01,TOP50,800"));

        var result = Calculator.Run(Runs.Yaml(Head + "indices: { TOP5: { review: {}, base: 1 } }"), market, new RunSettings());

        Assert.Equal("did you mean 'TOP5'?", Assert.Single(result.Warnings).Hint);
    }

    [Theory]
    [InlineData("close * shares", 1)]
    [InlineData("close * shares * fx", 0)]
    public void Ranking_market_values_in_several_currencies_needs_fx(string by, int warnings)
    {
        var market = Tables(("securities", "symbol,currency;A,THB;B,USD"), Prices, ("fx", "date,base,quote,rate;2024-01-30,USD,THB,35"));

        Assert.Equal(
            warnings,
            Calculator
                .Run(Runs.Yaml(Head + $"indices: {{ X: {{ review: {{ ranking: {by} }}, base: 1 }} }}"), market, new RunSettings())
                .Warnings.Count
        );
    }

    [Theory]
    [InlineData("2024-01-31", "7.5")]
    [InlineData("2024-02-02", "10")]
    public void Rights_leave_equal_weights_equal(string exDate, string closeBetween)
    {
        var market = Tables(
            ("securities", "symbol;A;B"),
            (
                "prices",
                $"date,symbol,close;2024-01-30,A,10;2024-01-30,B,10;2024-01-31,A,{closeBetween};2024-02-01,A,{closeBetween};2024-02-02,A,7.5"
            ),
            ("actions", $"date,symbol,action,ratio,price;{exDate},A,rights,1,5")
        );

        var result = Calculator.Run(
            Runs.Yaml(Head + "indices: { X: { review: {}, weighting: { weight: 1, rebalance: review }, base: 1000 } }"),
            market,
            new RunSettings { DailyWeights = true }
        );

        Assert.Equal([0.5, 0.5, 0.5, 0.5], result.Weights.Select(row => Math.Round(row.Weight, 12)));
        Assert.Equal([1000, 1000], result.Series("X").Rounded());
    }

    [Theory]
    [InlineData("X", "volume", true)]
    [InlineData("Y", "value", false)]
    public void Checking_one_index_refuses_only_a_column_that_it_cannot_do_without(string index, string column, bool isError)
    {
        var plan = Runs.Yaml(
            Head
                + "indices: { X: { review: { filters: volume > 0 }, base: 1 }, Y: { review: { filters: close > 0 || value > 0 }, base: 1 } }"
        );

        var problem = Assert.Single(
            DataCheck.Of(plan, Tables(("securities", "symbol;A;B"), Prices), new RunSettings { Indices = Ids(index) })
        );

        Assert.Equal(
            (true, isError),
            (problem.Message.Contains($"'{column}'", StringComparison.Ordinal), problem.Severity == Severity.Error)
        );
    }

    [Theory]
    [InlineData("2024-02-01", "applied")]
    [InlineData("2024-02-02", "applied before the start")]
    public void A_decision_that_shapes_the_first_day_is_shown(string start, string outcome)
    {
        var market = Tables(
            ("securities", "symbol;A;B"),
            Prices,
            ("decisions", "date,index,symbol,decision,reason;2024-02-01,X,B,remove,Asked")
        );

        var result = Calculator.Run(
            Runs.Yaml(Head + "universes: { all: {} }\nindices: { X: { members: all, base: 1 } }"),
            market,
            new RunSettings { From = Day(start) }
        );

        Assert.Equal(outcome, Assert.Single(result.Decisions).Outcome);
        Assert.Equal("A", Assert.Single(result.Weights.Select(row => row.Symbol).Distinct()));
    }
}
