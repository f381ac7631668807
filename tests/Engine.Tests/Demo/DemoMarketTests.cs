using MethodologyEngine.Demo;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Demo;

public class DemoMarketTests
{
    private static readonly Market Market = DemoMarket.Create();

    [Fact]
    public void It_is_labelled_as_made_up_and_spans_the_stated_dates()
    {
        Assert.True(Market.IsMadeUp);
        Assert.Equal(469, Market.Securities.Count);
        Assert.Equal(469, Market.Securities.Select(security => security.Symbol).Distinct().Count());
        Assert.Equal(new DateOnly(2022, 6, 1), Market.Calendar[0]);
        Assert.Equal(new DateOnly(2025, 12, 30), Market.Calendar[Market.Calendar.LastDay]);
        Assert.Equal(new DateOnly(2026, 1, 2), Market.Calendar[Market.Calendar.LastDay + 1]);
    }

    [Fact]
    public void It_is_the_same_each_time()
    {
        var again = DemoMarket.Create();

        Assert.Equal(Market.Actions, again.Actions);
        Assert.Equal(Market.Levels, again.Levels);
    }

    [Fact]
    public void It_has_every_kind_of_action_status_and_security()
    {
        Assert.Equal(Enum.GetValues<ActionKind>(), Market.Actions.Select(action => action.Kind).Distinct().Order());
        Assert.Equal(6, Market.Statuses.Select(spell => spell.Status).Distinct().Count());
        Assert.Equal(5, Market.Attributes["type"].Texts().Distinct().Count());
        Assert.Single(Market.Securities, security => security.Renames.Count > 0);
    }

    [Theory]
    [InlineData(400, 3)]
    [InlineData(200, 2)]
    [InlineData(250, 12)]
    public void Prices_and_shares_move_with_each_action_so_that_no_holder_gains_or_loses(int securities, int years)
    {
        var market = DemoMarket.Create(securities, years);
        foreach (var action in market.Actions.Where(action => action.Kind is not (ActionKind.Merger or ActionKind.Takeover)))
        {
            var (close, shares) = (market.Prices.Columns["close"][action.Security], market.Prices.Columns["shares"][action.Security]);
            var day = market.Calendar.OnOrAfter(action.Date) - market.Prices.FirstDay[action.Security];
            var before = Array.FindLastIndex(close, day - 1, price => !double.IsNaN(price));
            var (sharesForOne, cash) = action.Kind switch
            {
                ActionKind.Split => (action.Ratio, 0),
                ActionKind.StockDividend => (1 + action.Ratio, 0),
                ActionKind.Rights => (1 + action.Ratio, -action.Ratio * action.Price),
                ActionKind.SpinOff => (1, action.Ratio * action.Price),
                ActionKind.Placement or ActionKind.Cancellation => (1, 0),
                _ => (1.0, action.Amount),
            };
            var issued = action.Kind switch
            {
                ActionKind.Placement => action.Shares,
                ActionKind.Cancellation => -action.Shares,
                _ => 0,
            };

            Assert.InRange(((close[day] * sharesForOne) + cash) / close[before], 0.9, 1.1);
            Assert.InRange(shares[day] - (shares[before] * sharesForOne) - issued, -1, 1);
        }
    }

    [Fact]
    public void A_column_can_be_read_as_another_type_only_where_its_text_could()
    {
        Assert.Contains(30101010, Market.Attributes["icb"].Values(FieldType.Number));
        var refusal = Assert.Throws<ProblemException>(() => Market.Facts.Columns["esg_rating"].Values(FieldType.Number));
        Assert.Contains("type: text", refusal.Message, StringComparison.Ordinal);
    }
}
