using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Steps.FiveMembers;

namespace Engine.Tests.Calculation.Steps;

public class WeightWordTests
{
    private const string Parent = "  P: { review: {}, base: 1000, weighting: { rebalance: review, steps: [{ limit: 34% }] } }\n";
    private const string PlainParent = "  P: { members: all, base: 1000 }\nuniverses: { all: {} }\n";

    // The parent, which stands later in the file, has 34%, 27.5%, 22%, 11% and 5.5%.
    [Theory]
    [InlineData("weight: Weight(P)", "34 27.5 22 11 5.5")]
    [InlineData("weight: 1, steps: [{ limit: 2 * Weight(P) }]", "22.3333 22.3333 22.3333 22 11")]
    [InlineData("weight: 1, steps: [{ per: sector, target: 'Weight(P, sector)' }]", "27.8333 27.8333 27.8333 8.25 8.25")]
    [InlineData("steps: [{ largest: 1, scale_to: 'WeightedMean(score, P) * 10%' }]", "22.65 32.2292 25.7833 12.8917 6.4458")]
    public void A_weighting_reads_another_index_at_the_same_review(string weighting, string percents) =>
        Assert.Equal(Numbers(percents), Run(Index(weighting) + Parent, Securities(), Still()).Percents());

    [Fact]
    public void A_parent_that_does_not_rebalance_is_read_on_the_closes_of_the_cutoff()
    {
        // After the cut-off, E splits in two and then doubles.
        var prices = Prices(
            8,
            ("A", "10", "40"),
            ("B", "10", "25"),
            ("C", "10", "20"),
            ("D", "10", "10"),
            ("E", "10 10 10 5 10", "5 5 5 10")
        );

        var result = Run(Index("weight: Weight(P)") + PlainParent, Securities(), prices, ActionRows("3,E,split,2"));

        Assert.Equal([40, 25, 20, 10, 5], result.Percents());
        Assert.Equal(result.LastWeightOf("E", "P"), result.LastWeightOf("E"));
    }

    [Fact]
    public void The_weight_before_a_rebalance_is_that_of_the_cutoffs_close()
    {
        // E doubles before the second cut-off, from a fifth to a third, and again after it.
        var yaml = Index("weight: 1, steps: [{ minimum: 'Max((PreviousWeight(X) ?? 0) - 5%, 0)' }]");

        var result = Run(yaml, Securities(), Still(closesOfE: "10 10 10 10 10 10 20 20 40"));

        Assert.Equal([20, 20, 20, 20, 20], result.Percents());
        Assert.Equal([17.9167, 17.9167, 17.9167, 17.9167, 28.3333], result.Percents("2024-01-15"));
    }

    [Fact]
    public void A_review_can_read_a_weight_at_its_cutoff()
    {
        var yaml = Index("round: 6") + "  Y: { review: { schedule: third, filters: { keep: PreviousWeight(X) >= 20% } }, base: 100 }\n";

        Assert.Equal(["A", "B", "C"], Run(yaml, Securities(), Still()).Members("Y", "2024-01-15"));
    }
}
