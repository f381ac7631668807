using Engine.Tests.Calculation;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Publishing;

public class OutlookPropertyTests
{
    private const string Yaml = """
        name: Every way of weighting
        currency: THB
        calendar: HOME
        fields: { free_float: fraction }
        universes: { all: {} }
        schedules:
          review: { day: first trading day, months: [Jan, Apr, Jul, Oct], cutoff: 3 trading days before, announce: 2 trading days before }
          often: { day: 15th, cutoff: 2 trading days before }
        indices:
          ALL: { members: all, base: 1000 }
          CAPPED: { members: all, base: 1000, weighting: { factor: free_float, rebalance: often, caps: [{ limit: 15% }] } }
          EQUAL: { members: all, base: 1000, weighting: { weight: 1, rebalance: often, over: 3 trading days } }
          TOP:
            base: 1000
            review: { schedule: review, ranking: close * shares, select: 5, reserves: 2 }
            weighting: { shares: shares, caps: [{ limit: 30% }], also_when: { any: weight > 31%, after: 2 trading days } }
          PRICES: { members: TOP, base: 1000, weighting: { shares: 1 } }
        """;

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void Each_opening_is_the_next_days_start_and_each_pro_forma_on_its_eve_is_the_review(int seed, bool hasForeignDays)
    {
        var data = new RandomMarket(seed, isStill: false);
        data.ListAtHome();
        if (hasForeignDays)
        {
            data.AddForeignDays(seed);
        }

        var checks = new OutlookChecks(Runs.Yaml(Yaml), data.Read(), new RunSettings());
        var evenings = data.Days.SkipLast(1).Where((day, i) => day >= checks.Whole.From && i % 3 == 0).Union(checks.EvesOfReviews());

        Assert.Empty(evenings.SelectMany(checks.FaultsOn));
        Assert.True(checks is { OpeningRows: > 1000, ReviewRows: > 50 });
    }
}
