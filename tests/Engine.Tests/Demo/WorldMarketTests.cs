using Engine.Benchmarks;
using MethodologyEngine;
using MethodologyEngine.Demo.World;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;

namespace Engine.Tests.Demo;

public class WorldMarketTests
{
    private const string OnWorld = """
        name: London
        currency: GBP
        made_up_market: world
        universes: { london: { filters: country == "GB" } }
        indices: { LONDON: { members: london, base: 100 } }
        """;

    private static readonly Market Market = WorldMarket.Create();

    [Fact]
    public void It_is_made_up_and_the_same_each_time()
    {
        var again = WorldMarket.Create();

        Assert.True(Market.IsMadeUp);
        Assert.Equal(225, Market.Symbols.Count());
        Assert.Equal(Market.Actions, again.Actions);
        Assert.Equal(Market.Levels, again.Levels);
    }

    [Fact]
    public void Each_exchange_has_a_day_on_which_it_alone_is_shut()
    {
        var exchanges = Market.Exchanges.Names;

        Assert.Equal(["XLON", "XNYS", "XTKS"], exchanges);
        Assert.All(exchanges, name =>
            Assert.Contains(Enumerable.Range(0, 250), day =>
                exchanges.All(other => Market.Exchanges.Called(other).Has(day) == (other != name))
            )
        );
    }

    [Fact]
    public void Prices_move_with_each_action_so_that_no_holder_gains_or_loses()
    {
        var priced = Market.Actions.Where(action => action.Date > WorldMarket.Start && action.Kind != ActionKind.Dividend).ToList();

        Assert.Equal([ActionKind.Split, ActionKind.SpinOff, ActionKind.SpecialDividend], priced.Select(a => a.Kind).Distinct().Order());
        Assert.Contains(Market.Actions, action => action.Date < WorldMarket.Start && action.Kind == ActionKind.Split);
        Assert.All(priced, action =>
        {
            var closes = Market.Prices.Columns["close"][action.Security];
            var day = Market.Calendar.OnOrAfter(action.Date) - Market.Prices.FirstDay[action.Security];
            var worth = action.Kind switch
            {
                ActionKind.Split => closes[day] * action.Ratio,
                ActionKind.SpinOff => closes[day] + (action.Ratio * action.Price),
                _ => closes[day] + action.Amount,
            };
            Assert.InRange(worth / closes[Array.FindLastIndex(closes, day - 1, close => !double.IsNaN(close))], 0.88, 1.12);
        });
    }

    [Fact]
    public void Written_as_files_it_reads_back_without_a_warning()
    {
        using var folder = new TempFolder();

        MarketWriter.Write(Market, folder.Root);
        var read = MarketReader.Read(folder.Root);

        Assert.Equal("", string.Join('\n', read.Warnings));
        Assert.Equal(Market.Actions, read.Actions.Select(action => action with { At = null }));
        Assert.Equal(Market.Prices.FirstDay, read.Prices.FirstDay);
    }

    [Fact]
    public void One_source_gives_each_methodology_the_market_that_it_names()
    {
        var data = MarketData.MadeUp();
        var (world, thai) = (Methodology.Parse(OnWorld), Methodology.Parse(OnWorld.Replace("world", "thai", StringComparison.Ordinal)));

        Assert.Equal(new DateOnly(2020, 1, 6), world.Run(data).From);
        Assert.Equal(new DateOnly(2022, 6, 1), thai.Run(data).From);
    }

    [Fact]
    public void A_revision_inherits_the_market_and_diff_refuses_to_mix_two()
    {
        using var folder = new TempFolder();
        var (world, saved) = (folder.Write("world.yaml", OnWorld), folder.PathTo("saved"));
        var (revision, thai) = (
            folder.Write("revision.yaml", "extends: world.yaml\nname: Revised"),
            folder.Write("thai.yaml", "extends: world.yaml\nname: Moved\nmade_up_market: thai")
        );

        Assert.Contains("2020-01-06", Cli.Run("run", revision, "--out", saved, "--to", "2020-03-31").Exits(0).Out);
        Cli.Run("diff", saved, world).Exits(0);
        Assert.All([world, saved], side => Assert.Contains("different made-up markets", Cli.Run("diff", side, thai).Exits(2).Error));
    }
}
