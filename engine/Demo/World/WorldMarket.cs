using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.World;

/// <summary>The built-in market of three exchanges. All of it is made up from a fixed seed, and it is the same on every machine.</summary>
internal static class WorldMarket
{
    private const ulong Seed = 2020;

    /// <summary>The first day with prices. All three exchanges trade on it.</summary>
    public static DateOnly Start { get; } = new(2020, 1, 6);

    public static DateOnly End { get; } = new(2025, 12, 31);

    public static Market Create()
    {
        var dice = new Dice(Seed);
        var economy = new WorldEconomy(dice.Fork(), Calendar());
        var cast = new WorldCast(dice.Fork()).Draw();
        List<Stock> stocks = [.. cast.OrderBy(stock => stock.Symbol, StringComparer.Ordinal)];
        foreach (var (position, stock) in stocks.Index())
        {
            stock.Position = position;
        }

        var walks = DrawPrices(cast, economy);
        var publications = new WorldPublications(walks, economy);
        var (money, spots) = (new WorldMoney(dice.Fork(), economy), economy.Rates());
        return new Market
        {
            Source = "the built-in made-up world market",
            IsMadeUp = true,
            Calendar = economy.Calendar,
            Securities = stocks.ConvertAll(stock => new Security(
                stock.Symbol,
                stock.Name,
                stock.Listed ?? new DateOnly(Payouts.FirstYear - 5, 1, 4),
                stock.Delisted
            )),
            Attributes = WorldFacts.Fixed(stocks),
            Prices = PricesOf(walks),
            Facts = WorldFacts.Dated(stocks),
            Actions = [.. walks.SelectMany(walk => walk.Actions).OrderBy(action => (action.Date, action.Security, action.Kind))],
            Rates = spots,
            ForwardColumn = new(money.Forwards(spots), []),
            RatesTable = new(money.Rates(), []),
            Lists = publications.Lists(),
            Levels = [.. publications.Levels().Concat(money.Levels()).OrderBy(level => level.Date).ThenBy(level => level.Index)],
        };
    }

    private static TradingCalendar Calendar()
    {
        var dates = Enumerable.Range(0, End.DayNumber - Start.DayNumber + 1).Select(Start.AddDays);
        var newYear = new Dictionary<DateOnly, bool> { [End.AddDays(1)] = false };
        return new TradingCalendar([.. dates.Where(date => Array.Exists(Venue.All, venue => venue.IsOpen(date)))], newYear);
    }

    /// <returns>In the market's order.</returns>
    private static List<StockWalk> DrawPrices(List<Stock> cast, WorldEconomy economy)
    {
        var walks = new Dictionary<Stock, StockWalk>();
        foreach (var stock in cast)
        {
            walks[stock] = new StockWalk(stock, economy, stock.Parent is null ? null : walks[stock.Parent]);
            walks[stock].Draw(cast.Find(other => other.Parent == stock), stock.FirstLine is null ? null : walks[stock.FirstLine]);
        }

        return [.. walks.Values.OrderBy(walk => walk.Stock.Position)];
    }

    private static PriceTable PricesOf(List<StockWalk> walks)
    {
        var columns = new Dictionary<string, double[][]>(StringComparer.Ordinal)
        {
            ["close"] = [.. walks.Select(walk => walk.Close)],
            ["volume"] = [.. walks.Select(walk => walk.Volume)],
            ["value"] = [.. walks.Select(walk => walk.Value)],
            ["shares"] = [.. walks.Select(walk => walk.Shares)],
            ["dividend_yield"] = [.. walks.Select(walk => walk.Yield)],
        };
        return new()
        {
            FirstDay = [.. walks.Select(walk => walk.FirstDay)],
            Columns = columns,
            Available = columns.Keys,
        };
    }
}
