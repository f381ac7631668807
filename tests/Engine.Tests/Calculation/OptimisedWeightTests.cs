using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

/// <summary>
/// Four made-up stocks, whose prices stand still. The parent has 40%, 30%, 20% and 10% in February, and 20%, 30%, 20% and 30% in March.
/// A and B are Tech, C is Food and D is Coal. Their carbon is 10, 20, 30 and 140, so the parent's is 30 in February.
/// </summary>
public class OptimisedWeightTests
{
    private const string February = "2024-02-01";
    private const string March = "2024-03-01";

    private static readonly Market Market = Runs.Tables(
        ("securities", "symbol,sector,carbon,score; A,Tech,10,4; B,Tech,20,; C,Food,30,8; D,Coal,140,2"),
        ("facts", "date,symbol,size; 2024-01-31,A,4; 2024-01-31,B,3; 2024-01-31,C,2; 2024-01-31,D,1; 2024-02-29,A,2; 2024-02-29,D,3"),
        (
            "prices",
            "date,symbol,close;"
                + string.Concat(
                    from day in new[] { "2024-01-31", February, "2024-02-29", March }
                    from symbol in "ABCD"
                    select $"{day},{symbol},10;"
                )
        )
    );

    [Theory]
    [InlineData("", "40 30 20 10")]
    [InlineData("{ at_most: 34% }", "34 33 22 11")]
    [InlineData("{ at_least: 19% }", "35.4286 26.5714 19 19")]
    [InlineData("{ at_most: 50%, of: PARENT, where: sector == \"Coal\" }", "42.2222 31.6667 21.1111 5")]
    [InlineData("{ at_most: 0, where: sector == \"Tech\" }", "0 0 66.6667 33.3333")]
    [InlineData("{ per: sector, at_most: 49% }", "28 21 34 17")]
    [InlineData("{ per: sector, at_least: 28% }", "25.1429 18.8571 28 28")]
    [InlineData("{ together: carbon > 25, at_least: 58% }", "24 18 38.6667 19.3333")]
    [InlineData("{ at_most: 20%, where: carbon == 10 }, { per: sector, within: 4%, of: PARENT }", "20 46 22.6667 11.3333")]
    // w = b × (1 − k × (carbon − 30)). The parent's variance of carbon is 1400, so a mean of 23 needs k = 7 ÷ 1400.
    [InlineData("{ mean: carbon, at_most: 23 }", "44 31.5 20 4.5")]
    [InlineData("{ mean: carbon, at_least: 37 }", "36 28.5 20 15.5")]
    [InlineData("{ mean: carbon * 1e9, at_most: 23 / 30, of: PARENT }", "44 31.5 20 4.5")]
    [InlineData("{ mean: carbon, at_most: 'WeightedMean(carbon, PARENT) - 7' }", "44 31.5 20 4.5")]
    // Tech's mean of 12 needs A = 4 × B. Together at t, they add t² × (0.64 ÷ 0.4 + 0.04 ÷ 0.3), as one stock of 15 ÷ 26 would.
    [InlineData("{ mean: carbon, at_most: 12, together: sector == \"Tech\" }", "52.6316 13.1579 22.807 11.4035")]
    public void The_weights_are_the_nearest_that_meet_the_constraints(string constraints, string expected) =>
        Assert.Equal(Percents(expected), WeightsOn(February, Run(constraints)));

    // In March the parent moves 20 points from A to D, and the index can follow by only 5.
    [Fact]
    public void Turnover_is_limited_from_the_second_review_on()
    {
        var result = Run("{ turnover: 5% }");

        Assert.Equal([40, 30, 20, 10], WeightsOn(February, result));
        Assert.Equal([35, 30, 20, 15], WeightsOn(March, result));
    }

    [Fact]
    public void A_run_that_starts_late_says_that_its_first_review_had_no_limit_on_turnover()
    {
        var plan = Runs.Yaml(Yaml("{ name: Churn, turnover: 5% }", "true", "", ""));

        var result = Calculator.Run(plan, Market, new RunSettings { From = Runs.Day(March), WarnsOfEarlierHistory = true });

        Assert.Equal([20, 30, 20, 30], WeightsOn(March, result));
        Assert.Contains($"rule 'Churn' did not apply on {March}", Assert.Single(result.Warnings).Message);
    }

    // A leaves with 40%. That is all the turnover allowed, so none of the others can fall, and they reach the parent's proportions.
    [Fact]
    public void A_leaver_counts_in_the_turnover_which_is_loosened_just_enough()
    {
        var result = Run("{ name: Churn, turnover: 5%, relax: { by: 5%, to: 90% } }", keep: "size != 2 || carbon != 10");

        Assert.Equal([37.5, 25, 37.5], WeightsOn(March, result));
        Assert.Equal($"rule 'Churn' of X was relaxed from 5% to 40%: 1 day ({March})", Assert.Single(result.Warnings).Message);
    }

    // The sectors' limit and twice the stocks' must reach 100%. One by one, 34% does it. In turn: 26%, 40%, 30%.
    [Theory]
    [InlineData("one_by_one", "from 22% to 34%", "", "20.5714 15.4286 34 30")]
    [InlineData("in_turn", "from 22% to 30%", "from 36% to 40%", "22.8571 17.1429 30 30")]
    public void Several_constraints_are_loosened_in_the_stated_order(string order, string stocks, string sectors, string expected)
    {
        var result = Run(
            "{ name: Stocks, at_most: 22%, relax: { by: 4%, to: 40% } }, "
                + "{ name: Sectors, per: sector, at_most: 36%, relax: { by: 4%, to: 60% } }",
            more: $"relax_order: {order}"
        );

        Assert.Equal(Percents(expected), WeightsOn(February, result));
        Assert.Contains(result.Warnings, warning => warning.Message.Contains($"'Stocks' of X was relaxed {stocks}"));
        Assert.Equal(sectors.Length > 0, result.Warnings.Any(warning => warning.Message.Contains($"'Sectors' of X was relaxed {sectors}")));
    }

    [Fact]
    public void A_least_weight_is_relaxed_downwards_and_the_last_step_may_be_short() =>
        Assert.Equal([28, 24, 24, 24], WeightsOn(February, Run("{ at_least: 30%, relax: { by: 4%, to: 24% } }")));

    [Theory]
    [InlineData("{ name: Small, at_most: 20% }", "true", "no weights meet it, as the limits of the 4 members add up to only 80%")]
    [InlineData("{ name: Band, per: sector, within: 3%, of: PARENT }", "carbon < 100", "as Coal must weigh at least 7% but has no members")]
    [InlineData(
        "{ name: Floor, at_least: 10% }, { name: Idle, at_most: 90% }, "
            + "{ name: Clean, mean: carbon, at_most: 20, relax: { by: 1, to: 25 } }",
        "true",
        "rule 'Floor' of X cannot be met on 2024-02-01: no weights meet it together with 'Clean' (relaxed from 20 to 25)"
    )]
    [InlineData("{ per: sector, at_most: carbon / 100 }", "true", "carbon / 100 is 0.1 for A and 0.2 for B")]
    public void The_run_stops_and_says_why(string constraints, string keep, string message) =>
        Assert.EndsWith(message, Assert.Throws<ProblemException>(() => Run(constraints, keep)).Problems[0].Message);

    [Theory]
    [InlineData("at_most: 'sector == \"Tech\" ? 20 : 30'", "above 100%")]
    [InlineData("per: sector, at_most: 'sector == \"Tech\" ? 20 : 30'", "above 100%")]
    [InlineData("within: size * 5, of: PARENT", "above 100%")]
    [InlineData("turnover: 'size > 0 ? 5 : 6'", "above 100%")]
    [InlineData("at_most: 5%, where: carbon > 500", "no member meets carbon > 500")]
    [InlineData("at_most: 5%, together: carbon > 500", "no member meets")]
    [InlineData("per: sector, within: 1%, of: PARENT, where: carbon > 500", "no member meets")]
    [InlineData("mean: carbon, at_least: 5, together: carbon > 500", "no member meets")]
    public void A_constraint_that_can_limit_nothing_is_warned_of(string constraint, string message)
    {
        var warning = Assert.Single(Run($"{{ name: Idle, {constraint} }}").Warnings);

        Assert.StartsWith("rule 'Idle' of X", warning.Message, StringComparison.Ordinal);
        Assert.Contains(message, warning.Message);
        Assert.True(warning.IsAboutRules);
    }

    [Theory]
    [InlineData("{ at_most: 'sector == \"Tech\" ? 30% : 2' }", "true")]
    [InlineData("{ at_most: size * 5, of: PARENT }", "true")]
    [InlineData("{ mean: carbon, at_most: 500 }", "true")]
    [InlineData("{ together: carbon > 100, at_most: 50%, of: PARENT }", "carbon < 100")]
    public void A_constraint_that_merely_has_room_is_not_warned_of(string constraint, string keep) =>
        Assert.Empty(Run(constraint, keep).Warnings);

    [Theory]
    [InlineData("at_least: 120%")]
    [InlineData("at_most: 50%")]
    [InlineData("at_least: 100%, relax: { by: 10%, to: 50% }")]
    public void A_multiple_of_a_negative_mean_stops_the_run(string limit)
    {
        var problem = Assert.Throws<ProblemException>(() => Run($"{{ mean: carbon - 40, of: PARENT, {limit} }}")).Problems[0];

        Assert.EndsWith("averages -10 for PARENT", problem.Message, StringComparison.Ordinal);
        Assert.Matches("`within`.*WeightedMean", problem.Hint);
    }

    [Theory]
    [InlineData("at_least: 100%, of: PARENT", "40 30 20 10")]
    [InlineData("within: 1, of: PARENT", "40 30 20 10")]
    [InlineData("at_least: 'WeightedMean(carbon - 40, PARENT) + 7'", "36 28.5 20 15.5")]
    public void A_negative_mean_can_be_limited_in_other_ways(string limit, string expected) =>
        Assert.Equal(Percents(expected), WeightsOn(February, Run($"{{ mean: carbon - 40, {limit} }}")));

    [Fact]
    public void Equal_weights_can_be_asked_for_in_place_of_stopping()
    {
        var result = Run("{ at_most: 20% }", weighting: "if_unmet: equal_weights");

        Assert.Equal([25, 25, 25, 25], WeightsOn(February, result));
        Assert.Contains("cannot be met", Assert.Single(result.Warnings).Message);
    }

    [Fact]
    public void A_figure_that_the_parent_lacks_is_not_taken_for_zero()
    {
        var result = Run("{ mean: score, at_least: 100%, of: PARENT }", keep: "Known(score)");

        Assert.Empty(WeightsOn(February, result));
        Assert.Contains(result.Warnings, warning => warning.Message.Contains("no data for score of B"));
    }

    [Theory]
    [InlineData("{ per: sector }", "has no limit")]
    [InlineData("{ at_most: 5 }", "5 is out of range")]
    [InlineData("{ at_least: 5%, at_most: 4% }", "is above its `at_most`")]
    [InlineData("{ within: 3% }", "does not say of what")]
    [InlineData("{ within: 3%, of: PARNET }", "no index called 'PARNET'")]
    [InlineData("{ within: 3%, of: X }", "depends on its own new weights")]
    [InlineData("{ turnover: 3%, per: sector }", "about the whole index")]
    [InlineData("{ per: sector, together: carbon > 1, at_most: 9% }", "cannot share")]
    [InlineData("{ at_most: weight }", "which only the conditions and limits")]
    [InlineData("{ at_least: 1%, at_most: 9%, relax: { by: 1%, to: 20% } }", "several limits")]
    [InlineData("{ at_most: size / 10, relax: { by: 1%, to: 20% } }", "a number or a parameter")]
    [InlineData("{ at_least: 5%, relax: { by: 1%, to: 20% } }", "would tighten")]
    [InlineData("{ at_most: 5%, relax: { by: 1e-9, to: 20% } }", "more than 1000 steps")]
    [InlineData("", "exactly one objective", "least_variance: 20")]
    [InlineData("", "two or more constraints", "relax_order: in_turn")]
    [InlineData("", "cannot go with it", "", "factor: size")]
    public void A_mistake_is_refused(string constraints, string message, string more = "", string weighting = "")
    {
        var error = Assert.Throws<ProblemException>(() => Runs.Yaml(Yaml(constraints, "true", more, weighting)));

        Assert.Contains(message, error.Problems[0].Message);
    }

    // In dollars A returns +10%, −10%, 0. B's price stands still, and its pound returns +20%, +20%, −40%. They are uncorrelated, with
    // variances as 1 to 12. On the second day London is shut. In pounds B has no risk at all.
    [Theory]
    [InlineData("", "92.3077 7.6923")]
    [InlineData(", in_local_currency: true", "0 100")]
    public void Returns_are_paired_by_date_and_converted(string key, string expected)
    {
        var market = Runs.Tables(
            ("securities", "symbol,exchange,currency; A,XNYS,USD; B,XLON,GBP"),
            (
                "prices",
                "date,symbol,close; 2024-01-26,A,100; 2024-01-26,B,5; 2024-01-29,A,110; 2024-01-29,B,5; 2024-01-30,A,99;"
                    + "2024-01-31,A,99; 2024-01-31,B,5; 2024-02-01,A,99; 2024-02-01,B,5"
            ),
            ("fx", "date,base,quote,rate; 2024-01-26,GBP,USD,1; 2024-01-29,GBP,USD,1.2; 2024-01-30,GBP,USD,1.44; 2024-01-31,GBP,USD,0.864")
        );
        var plan = Runs.Yaml(
            $$"""
            name: Calm
            currency: USD
            schedules: { review: { day: first trading day } }
            indices:
              X: { base: 100, review: {}, weighting: { optimise: { least_variance: { days: 3{{key}} } } } }
            """
        );

        var result = Calculator.Run(plan, market, new RunSettings { From = Runs.Day(February) });

        Assert.Equal(Percents(expected), WeightsOn(February, result));
        Assert.Equal(key.Length > 0, result.Warnings.Any(warning => warning.Message.Contains("did not move")));
    }

    [Fact]
    public void Explain_and_doc_word_each_constraint()
    {
        using var folder = new TempFolder();
        const string Constraints =
            "{ at_most: 50%, of: PARENT, where: carbon > 99 }, { per: sector, at_most: 40%, relax: { by: 9%, to: 49% } }";
        var file = folder.Write("m.yaml", Yaml(Constraints, "true", "", ""));
        folder.Write("data/securities.csv", "symbol,sector,carbon,size\nA,Tech,10,4\nB,Tech,20,3\nC,Food,30,2\nD,Coal,140,1\n");
        var rows = from day in (string[])["2024-01-31", February] from symbol in "ABCD" select $"{day},{symbol},10\n";
        folder.Write("data/prices.csv", "date,symbol,close\n" + string.Concat(rows));

        var explained = Cli.Run("explain", file, "D", "--index", "X", "--date", February, "--data", folder.PathTo("data")).Exits(0).Out;

        Assert.Contains("it weighs 5%, the most allowed (10% in PARENT)", explained);
        Assert.Contains("relaxed from 40% to 49%; binds for Tech", explained);
        Assert.Contains("its group Coal weighs 5%, below 49%", explained);
        Assert.Contains("Each member's weight is at most 50% of that in PARENT.", Cli.Run("doc", file).Exits(0).Out);
    }

    private static double[] Percents(string text) => Array.ConvertAll(text.Split(' '), Runs.Number);

    private static double[] WeightsOn(string date, RunResult result) =>
        [
            .. result
                .Reviews.Where(row => row.Index == "X" && row.Date == Runs.Day(date))
                .OrderBy(row => row.Symbol, StringComparer.Ordinal)
                .Select(row => Math.Round(100 * row.Weight.Value, 4)),
        ];

    private static RunResult Run(string constraints, string keep = "true", string more = "", string weighting = "") =>
        Calculator.Run(Runs.Yaml(Yaml(constraints, keep, more, weighting)), Market, new RunSettings { From = Runs.Day(February) });

    private static string Yaml(string constraints, string keep, string more, string weighting) =>
        $$"""
            name: Optimised
            currency: USD
            fields: { size: number, carbon: number, score: number }
            schedules: { review: { day: first trading day } }
            indices:
              X:
                base: 100
                review: { filters: [{ keep: {{keep}} }] }
                weighting:
                  {{weighting}}
                  optimise:
                    nearest_to: Weight(PARENT)
                    subject_to: [{{constraints}}]
                    {{more}}
              PARENT: { base: 100, review: {}, weighting: { weight: size } }
            """;
}
