using MethodologyEngine.Demo.Tables;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.World;

/// <summary>The columns of `securities` and `facts` in the made-up world. Stocks come in the market's order.</summary>
internal static class WorldFacts
{
    private static readonly string[] Themes = ["Makers", "Makers", "Suppliers", "Suppliers", "Users", .. Enumerable.Repeat("none", 11)];

    public static IReadOnlyDictionary<string, Column> Fixed(List<Stock> stocks)
    {
        var table = new TableBuilder();
        foreach (var stock in stocks)
        {
            table
                .Row(stock.Position)
                .Text("name", stock.Name)
                .Text("issuer", (stock.FirstLine ?? stock).Symbol)
                .Text("type", "common")
                .Text("exchange", stock.Venue.Code)
                .Text("country", stock.Venue.Country)
                .Text("currency", stock.Venue.Currency)
                .Text("sector", stock.Trade.Sector);
        }

        return table.Build().Columns;
    }

    /// <summary>A row on each stock's first day, and one each April.</summary>
    public static DatedTable Dated(List<Stock> stocks)
    {
        var table = new TableBuilder();
        foreach (var stock in stocks)
        {
            var (dice, first) = (stock.Dice, stock.Listed ?? WorldMarket.Start);
            var (freeFloat, score, spread) = (dice.Between(0.5, 1), 1 + dice.Below(7), dice.Scatter(0.7));
            var carbon = stock.Trade.Carbon * spread * spread / 2;
            var coal = dice.Chance(stock.Trade.CoalChance) && stock.Size < 300e9 ? dice.Between(0.005, 0.4) : 0;
            var theme = dice.Pick(Themes);
            var aprils = Enumerable.Range(first.Year + 1, WorldMarket.End.Year - first.Year).Select(year => new DateOnly(year, 4, 1));
            foreach (var date in aprils.Where(stock.IsListedOn).Prepend(first))
            {
                table
                    .Row(stock.Position, date)
                    .Fraction("free_float", Steps.Hundredths(freeFloat))
                    .Number("esg_score", score)
                    .Number("carbon_intensity", Steps.Hundredths(carbon))
                    .Fraction("coal_share", coal)
                    .Text("theme", theme);
                freeFloat = Math.Clamp(freeFloat + (dice.Bell() * 0.02), 0.2, 1);
                score = Math.Clamp(score + dice.Pick([-1, 0, 0, 0, 1]), 1, 7);
                carbon *= 0.95 * dice.Scatter(0.08);
                coal *= dice.Between(0.6, 1);
                theme = dice.Chance(0.06) ? dice.Pick(Themes) : theme;
            }
        }

        return table.Build();
    }
}
