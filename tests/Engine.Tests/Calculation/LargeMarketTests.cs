using MethodologyEngine.Calculation;
using MethodologyEngine.Demo;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

/// <summary>On a market this large a run works its statistics out in bulk, and ahead on another thread.</summary>
public class LargeMarketTests
{
    [Fact]
    public void A_run_gives_the_weights_of_statistics_worked_out_day_by_day_whenever_it_starts()
    {
        var market = DemoMarket.Create(400, 11);
        var (first, middle) = (market.Calendar[market.Calendar.LastDay - 900], market.Calendar[market.Calendar.LastDay - 130]);

        var inBulk = Reviews("", first);

        // Two conditions on the days make a statistic take them one by one.
        var dayByDay = Reviews(".Where(d => true).Where(d => true)", middle);

        Assert.True(dayByDay.Count > 300);
        Assert.Equal(dayByDay, inBulk[^dayByDay.Count..]);

        List<(DateOnly, string, int?, double)> Reviews(string days, DateOnly from)
        {
            var plan = Runs.Yaml(
                $$"""
                name: Calm
                currency: THB
                schedules: { review: { day: every Monday, cutoff: 2 trading days before } }
                measures:
                  volatility: Days(90){{days}}.StdDev(d => d.price_return)
                indices:
                  CALM:
                    base: 100
                    review:
                      filters: [{ name: Liquid, keep: Days(60){{days}}.Median(d => d.value * d.fx) > 1e6 && volatility > 0 }]
                      ranking: { by: volatility, order: smallest_first }
                      select: 20
                    weighting: { weight: 1 / volatility, rebalance: review }
                """
            );
            var rows = Calculator.Run(plan, market, new RunSettings { From = from }).Reviews;
            return
            [
                .. rows.Where(row => row.Date > from).Select(row => (row.Date, row.Symbol, row.Rank, Math.Round((double)row.Weight, 14))),
            ];
        }
    }
}
