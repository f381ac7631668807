using MethodologyEngine.Demo.Cast;

namespace MethodologyEngine.Demo.World;

/// <summary>Draws the companies of the made-up world, and when each is listed.</summary>
internal sealed class WorldCast(Dice dice)
{
    private const double Billion = 1e9;

    // Large enough that the caps of well-known rulebooks bind, in the whole market and in two sectors.
    private static readonly (Trade Trade, double Billions)[] Giants =
    [
        (Trade.Technology, 3600),
        (Trade.Technology, 1300),
        (Trade.Technology, 1000),
        (Trade.Health, 850),
        (Trade.Financials, 700),
        (Trade.Energy, 760),
        (Trade.Energy, 520),
    ];

    private static readonly Trade[] InNewYork =
    [
        Trade.Energy,
        Trade.Technology,
        Trade.Health,
        Trade.Financials,
        Trade.Industrials,
        Trade.Technology,
        Trade.Energy,
        Trade.Utilities,
        Trade.Health,
    ];

    private static readonly Trade[] Elsewhere =
    [
        Trade.Financials,
        Trade.Industrials,
        Trade.Health,
        Trade.Technology,
        Trade.Utilities,
        Trade.Energy,
    ];

    private readonly Names names = new(dice.Fork());
    private readonly List<Stock> stocks = [];

    /// <summary>A parent comes before what it spins off, and a company's first line before its second.</summary>
    public List<Stock> Draw()
    {
        var giants = Array.ConvertAll(Giants, giant => Add(Venue.NewYork, giant.Trade, giant.Billions * Billion));
        var american = AddMany(Venue.NewYork, InNewYork, count: 126, largest: 220 * Billion);
        var british = AddMany(Venue.London, Elsewhere, count: 42, largest: 160 * Billion);
        var japanese = AddMany(Venue.Tokyo, Elsewhere, count: 42, largest: 180 * Billion);

        Array.ForEach([giants[1], giants[4], american[4], american[29], british[2]], AddSecondLine);
        Stagger([american[12], american[47], american[70], american[91], british[15], japanese[9]], (stock, date) => stock.Listed = date);
        Stagger([american[18], japanese[20], american[33], american[58], british[11], american[24], american[103]], (stock, date) =>
            stock.Delisted = stock.Venue.SessionFrom(date.AddDays(70))
        );
        AddSpinOff(american[3], 2021, 10);
        AddSpinOff(japanese[4], 2023, 4);
        AddSpinOff(american[11], 2024, 7);
        return stocks;
    }

    /// <summary>Gives each a session, some ten months after the one before.</summary>
    private static void Stagger(Stock[] chosen, Action<Stock, DateOnly> take)
    {
        foreach (var (i, stock) in chosen.Index())
        {
            take(stock, stock.Venue.SessionFrom(WorldMarket.Start.AddDays(190 + (i * 295))));
        }
    }

    private Stock[] AddMany(Venue venue, Trade[] inTurn, int count, double largest) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(rank => Add(venue, inTurn[rank % inTurn.Length], largest / (1 + (0.06 * rank) + (0.002 * rank * rank)))),
        ];

    private Stock Add(Venue venue, Trade trade, double size)
    {
        var (symbol, name) = names.Next(trade.Word);
        stocks.Add(new Stock(symbol, name, venue, trade, size, dice.Fork()));
        return stocks[^1];
    }

    private void AddSecondLine(Stock first) =>
        stocks.Add(
            new Stock($"{first.Symbol}.B", $"{first.Name} B", first.Venue, first.Trade, first.Size * 0.3, dice.Fork()) { FirstLine = first }
        );

    private void AddSpinOff(Stock parent, int year, int month)
    {
        var (symbol, name) = names.Next(parent.Trade.Word);
        stocks.Add(
            new Stock(symbol, name, parent.Venue, parent.Trade, parent.Size * StockWalk.ShareSpunOff, dice.Fork())
            {
                Parent = parent,
                Listed = parent.Venue.SessionFrom(year, month, 25),
            }
        );
    }
}
