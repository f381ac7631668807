using static Engine.Tests.Calculation.Actions.SmallMarket;
using static Engine.Tests.Calculation.Rebalancing.RebalancingRuns;

namespace Engine.Tests.Calculation.Rebalancing;

/// <summary>A cap's groups are remembered between rebalances, and must follow every change.</summary>
public class CapGroupTests
{
    private const string Daily = "  daily: { day: every trading day }";

    // Three equal members, of which the two in one group may have 50% together.
    private const string FirstTwo = "A 25, B 25, C 50";
    private const string LastTwo = "A 50, B 25, C 25";

    [Fact]
    public void A_member_is_in_its_new_sector_from_the_day_of_the_change()
    {
        var sectors = ("facts", $"date,symbol,sector;{On(0)},A,x;{On(0)},B,x;{On(0)},C,y;{On(3)},B,y;{On(5)},B,x");
        var yaml = Given("weight: 1, rebalance: daily, caps: [{ per: sector, limit: 50% }]", Daily);

        var result = Run(yaml, Closes(7, "A 10", "B 10", "C 10"), Lists("0 A B C"), sectors);

        Assert.Equal([FirstTwo, FirstTwo, LastTwo, LastTwo, FirstTwo], Enumerable.Range(1, 5).Select(result.WeightsOn));
    }

    [Theory]
    [InlineData("per: close")]
    [InlineData("where: close == 10, per: close > 0")]
    public void A_group_by_price_follows_the_previous_close(string groups)
    {
        var yaml = Given($"weight: 1, rebalance: daily, caps: [{{ {groups}, limit: 50% }}]", Daily);

        var result = Run(yaml, Closes(6, "A 10 10 10 20", "B 10", "C 30 30 30 10"), Lists("0 A B C"));

        Assert.Equal((FirstTwo, LastTwo), (result.WeightsOn(2), result.WeightsOn(4)));
    }
}
