using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>A rule is not tested every day. It must be on each day when what it reads has changed.</summary>
public class RetestTests
{
    private static readonly Market Market = Tables(
        ("securities", "symbol;A;B"),
        (
            "prices",
            "date,symbol,close,shares;"
                + string.Join(';', Enumerable.Range(4, 5).Select(day => $"2019-03-0{day},A,10,100;2019-03-0{day},B,10,100"))
        ),
        ("members", "date,index,symbol;2019-03-04,THEIRS,A;2019-03-07,THEIRS,B")
    );

    [Fact]
    public void An_index_follows_a_published_list_from_the_day_of_each_new_one()
    {
        var plan = Runs.Yaml(
            "name: Test\ncurrency: THB\nuniverses: { theirs: { filters: 'PublishedIn(\"THEIRS\")' } }\nindices: { X: { members: theirs, base: 100 } }"
        );

        var result = Calculator.Run(plan, Market, new RunSettings());

        Assert.Equal(
            ["2019-03-07 A False", "2019-03-07 B True"],
            result.Changes.Select(change => $"{change.Date.Iso()} {change.Symbol} {change.IsAddition}")
        );
    }

    [Theory]
    [InlineData("!WasIn(THEIRS) && HadMembers(THEIRS) && symbol_is_a", new[] { 100.0, 100, 100, 100, 150 })]
    [InlineData("!In(THEIRS) && symbol_is_a", new[] { 100.0, 100, 100, 150, 150 })]
    public void A_price_rule_applies_from_the_day_when_a_list_makes_it_true(string when, double[] levels)
    {
        var plan = Runs.Yaml(
            $$"""
            name: Test
            currency: THB
            measures: { symbol_is_a: issuer == "A" }
            universes: { all: {} }
            indices:
              THEIRS: { members: given, base: 100 }
              X: { members: all, base: 100, price: [{ when: '{{when}}', use: 20 }] }
            """
        );

        Assert.Equal(levels, Calculator.Run(plan, Market, new RunSettings()).Series("X").Rounded());
    }
}
