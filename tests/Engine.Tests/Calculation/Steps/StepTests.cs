using MethodologyEngine.Model.Diagnostics;
using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Steps.FiveMembers;

namespace Engine.Tests.Calculation.Steps;

/// <summary>Every value is worked by hand from 40%, 25%, 20%, 10% and 5%.</summary>
public class StepTests
{
    [Theory]
    [InlineData("{ limit: 25% }", "25 25 25 16.6667 8.3333")]
    [InlineData("{ if_any: weight > 40%, limit: 25% }", "40 25 20 10 5")]
    [InlineData("{ if: heaviest >= 40%, limit: 34% }", "34 27.5 22 11 5.5")]
    [InlineData("{ minimum: 10%, limit: 30% }", "30 27.2727 21.8182 10.9091 10")]
    [InlineData("{ limit: score * 10% }", "10 20 30 26.6667 13.3333")]
    [InlineData("{ per: issuer, limit: 52% }", "32 20 27.4286 13.7143 6.8571")]
    [InlineData("{ within: sector, limit: 30% }", "30 30 25 10 5")]
    [InlineData("{ limit: 34%, excess_to: sector == \"Oil\" }", "34 25 20 14 7")]
    [InlineData("{ those: weight > 20%, if: together > 60%, scale_to: 52% }", "32 20 27.4286 13.7143 6.8571")]
    [InlineData("{ those: weight > 20%, scale_to: 52%, others_limit: smallest }", "32 20 20 18.6667 9.3333")]
    [InlineData("{ those: weight > 20%, if: together > 65%, scale_to: 52% }", "40 25 20 10 5")]
    [InlineData("{ largest: 2, by: score, scale_to: 32% }", "32 20 16 21.3333 10.6667")]
    [InlineData("{ per: sector, target: 1 }", "23.5294 14.7059 11.7647 33.3333 16.6667")]
    [InlineData("{ per: sector, target: 50%, member_limit: 22% }", "22 18.8889 15.1111 22 22")]
    [InlineData("{ per: sector, those: sector == \"Oil\", target: 32% }", "32 20 16 21.3333 10.6667")]
    [InlineData("{ caps: [{ per: sector, limit: 68% }] }", "32 20 16 21.3333 10.6667")]
    [InlineData("{ limit: 15%, relax: { by: 4%, to: 30% } }", "23 23 23 20.6667 10.3333")]
    [InlineData("{ caps: [{ limit: 15%, relax: { by: 4%, to: 30% } }] }", "23 23 23 20.6667 10.3333")]
    [InlineData("{ limit: 30% }, { per: sector, limit: 66% }", "24 23.3333 18.6667 22.6667 11.3333")]
    public void A_step_gives_the_weights_worked_by_hand(string steps, string percents) =>
        Assert.Equal(Numbers(percents), Weigh($"steps: [{steps}]").Percents());

    [Theory]
    [InlineData("running_total > 70%", "70%", "40 25 15 13.3333 6.6667")]
    [InlineData("weight == smallest", "50%", "40 15 15 15 15")]
    public void A_step_goes_round_while_its_condition_holds(string pick, string total, string percents)
    {
        var cut = "limit: 15%, excess_to: weight < 15%, others_limit: 15%";
        var step = $"{{ those: weight > 15%, while: together > {total}, pick: {pick}, {cut} }}";

        Assert.Equal(Numbers(percents), Weigh($"steps: [{step}]").Percents());
    }

    [Fact]
    public void Repeated_steps_end_with_every_limit_met()
    {
        const string Steps = "{ per: sector, limit: 60% }, { limit: 22% }";

        var (once, repeated) = (Weigh($"steps: [{Steps}]").Percents(), Weigh($"steps: [{{ repeat: [{Steps}] }}]").Percents());

        Assert.True(once[..3].Sum() > 60.1);
        Assert.Equal((60, 22, 18), (Math.Round(repeated[..3].Sum(), 3), repeated[3], repeated[4]));
        Assert.Equal(22, repeated.Max());
    }

    [Fact]
    public void Members_that_no_step_touches_keep_a_capping_factor_of_one()
    {
        var rows = Weigh("steps: [{ limit: 34% }]").Reviews.Take(5);

        Assert.Equal([Math.Round(34 / 44.0, 12), 1, 1, 1, 1], rows.Select(row => Math.Round(row.Capping.Value, 12)));
    }

    [Fact]
    public void A_step_with_a_schedule_runs_on_its_dates_alone()
    {
        var result = Weigh("steps: [{ schedule: third, limit: 34% }]");

        Assert.Equal((40, 34), (result.Percents("2024-01-08")[0], result.Percents("2024-01-15")[0]));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_step_whose_dates_are_no_rebalances_is_warned_of() =>
        Assert.True(Weigh("steps: [{ schedule: thursday, limit: 34% }]").WarnsOf("no rebalance"));

    [Fact]
    public void A_dropped_member_leaves_the_list_and_the_level_stands()
    {
        var result = Weigh("steps: [{ drop: weight <= 10% }]");

        Assert.Equal([47.0588, 29.4118, 23.5294], result.Percents());
        Assert.DoesNotContain(result.Weights, row => row.Symbol == "E");
        Assert.All(result.Levels(), level => Assert.Equal(1000, level));
    }

    [Fact]
    public void A_member_dropped_between_reviews_is_among_the_changes()
    {
        var yaml = Index("steps: [{ name: Small, rule: '7', drop: weight < 4% }]")
            .Replace("rebalance: review", "rebalance: thursday", StringComparison.Ordinal);

        var result = Run(yaml, Securities(), Still(closesOfE: "10 10 10 10 10 10 5"));

        Assert.Contains(result.Changes, row => row is { Symbol: "E", IsAddition: false, Rule: "7" } && row.Date == Runs.Day("2024-01-11"));
    }

    [Fact]
    public void Targets_that_do_not_add_up_are_warned_of()
    {
        Assert.True(Weigh("steps: [{ per: sector, target: 40% }]").WarnsOf("do not add up to 100%"));
        Assert.Empty(Weigh("steps: [{ per: sector, target: 50% }]").Warnings);
    }

    [Theory]
    [InlineData("steps: [{ limit: 15% }]", "100% is to be shared, and those who may take it have room for 75%")]
    [InlineData("steps: [{ limit: 15%, relax: { by: 1%, to: 19% } }]", "room for 95%, even at the end of `relax`")]
    [InlineData("steps: [{ minimum: 25% }]", "the minimums come to 125%")]
    [InlineData("steps: [{ while: together > 50%, limit: 50% }]", "together > 50% still holds")]
    [InlineData("steps: [{ drop: weight > 1% }]", "drop every member")]
    [InlineData("steps: [{ repeat: [{ limit: 21% }, { per: sector, limit: 55% }] }]", "still undo each other")]
    [InlineData("if_unmet: stop, caps: [{ limit: 15% }]", "no weights of its members meet it")]
    [InlineData("steps: [{ if: weight > 24%, limit: 30% }]", "differs between A and C")]
    [InlineData("steps: [{ per: issuer, limit: score * 30% }]", "for all of AB, but it differs between A and B")]
    [InlineData("steps: [{ limit: 30% - score * 10% }]", "gives a negative weight")]
    public void What_cannot_be_done_stops_the_run_and_says_why(string weighting, string why) =>
        Assert.Contains(why, Assert.Throws<ProblemException>(() => Weigh(weighting)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("{ limit: 15% }", "20 20 20 20 20")]
    [InlineData("{ per: issuer, limit: 15% }", "15.3846 9.6154 25 25 25")]
    public void The_author_can_choose_equal_weights(string step, string percents)
    {
        var result = Weigh($"if_unmet: equal_weights, steps: [{step}]");

        Assert.Equal(Numbers(percents), result.Percents());
        Assert.True(result.WarnsOf("cannot be met, so the weights are equal"));
    }

    [Theory]
    [InlineData("reweigh", "34 30 24 12")]
    [InlineData("scale_up", "35.9788 29.1005 23.2804 11.6402")]
    public void A_member_delisted_after_the_cutoff_counts_as_the_author_says(string choice, string percents)
    {
        var yaml = Index($"late_delisting: {choice}, steps: [{{ limit: 34% }}]");

        Assert.Equal(Numbers(percents), Run(yaml, Securities(delistingOfE: On(4)), Still(closesOfE: "10 10 10 10 -")).Percents());
    }

    [Theory]
    [InlineData("{ per: issuer }", "does nothing")]
    [InlineData("{ limit: 10%, drop: weight < 1% }", "cannot share a step")]
    [InlineData("{ limit: 110% }", "out of range")]
    [InlineData("{ minimum: 20%, limit: 10% }", "is above its `limit`")]
    [InlineData("{ scale_to: 40% }", "whom to scale")]
    [InlineData("{ limit: 30%, others_limit: 10% }", "there are no others")]
    [InlineData("{ member_limit: 30% }", "members of groups")]
    [InlineData("{ limit: 30%, by: score }", "how `largest` is measured")]
    [InlineData("{ per: issuer, caps: [{ limit: 30% }] }", "work on the whole index")]
    [InlineData("{ those: together > 5%, limit: 30% }", "cannot choose them")]
    [InlineData("{ per: weight > 5%, limit: 30% }", "this reads 'weight'")]
    [InlineData("{ minimum: 1%, relax: { by: 1%, to: 5% } }", "no limit here")]
    [InlineData("{ limit: 30%, relax: { by: 1%, to: 5% } }", "below the limit of 30%")]
    [InlineData("{ limit: 2 * Weight(X) }", "depends on its own new weights")]
    public void A_step_that_has_no_meaning_is_refused(string step, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ProblemException>(() => Runs.Yaml(Index($"steps: [{step}]"))).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("measures: { weight: score }\n", "{ if_any: weight > 24%, limit: 30% }", "declares a 'weight' of its own")]
    [InlineData("  Y: { members: X, base: 100 }\n", "{ drop: weight < 1% }", "drops members")]
    [InlineData("  Y: { review: { filters: { keep: Weight(X) > 1% } }, base: 100 }\n", "{ limit: 30% }", "PreviousWeight(X)")]
    public void What_would_be_misread_beside_a_step_is_refused(string more, string step, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ProblemException>(() => Runs.Yaml(Index($"steps: [{step}]") + more)).Message,
            StringComparison.Ordinal
        );
}
