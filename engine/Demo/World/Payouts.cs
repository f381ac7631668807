using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.World;

/// <summary>Draws a stock's dividends and splits, from years before its prices.</summary>
internal static class Payouts
{
    public const int FirstYear = 2010;

    /// <param name="price">That of one share when the prices start.</param>
    /// <returns>In order of date. Each amount is for one share of its own day.</returns>
    public static List<CorporateAction> Draw(Stock stock, double price)
    {
        var (dice, venue) = (stock.Dice, stock.Venue);
        var (pays, isSteady) = (dice.Chance(0.85), dice.Chance(0.35));
        var (firstMonth, day, monthsApart) = (1 + dice.Below(3), 2 + dice.Below(18), 12 / venue.DividendsAYear);
        var splits = DrawSplits(stock);
        List<CorporateAction> actions = [.. splits];

        // For one share of the first priced day.
        var payment = price * dice.Between(0.006, 0.02) / venue.DividendsAYear;
        for (var year = FirstYear; year <= WorldMarket.End.Year; year++)
        {
            payment *= Growth(dice, isSteady);
            for (var month = firstMonth; pays && month <= 12; month += monthsApart)
            {
                Pay(ActionKind.Dividend, venue.SessionFrom(year, month, day), payment);
            }

            if (pays && dice.Chance(0.03))
            {
                Pay(ActionKind.SpecialDividend, venue.SessionFrom(year, 8, 22), price * 0.02);
            }
        }

        return [.. actions.Where(action => stock.IsListedOn(action.Date) && action.Date != stock.Listed).OrderBy(action => action.Date)];

        void Pay(ActionKind kind, DateOnly date, double amount) =>
            actions.Add(
                new CorporateAction(date, stock.Position, kind)
                {
                    Amount = Steps.TenThousandths(amount * SharesBy(WorldMarket.Start) / SharesBy(date)),
                }
            );

        double SharesBy(DateOnly date) => splits.Where(split => split.Date <= date).Aggregate(1.0, (shares, split) => shares * split.Ratio);
    }

    /// <summary>A steady payer seldom misses a rise. The others often hold their dividend, and sometimes cut it.</summary>
    private static double Growth(Dice dice, bool isSteady) =>
        dice.Chance(isSteady ? 0.96 : 0.65) ? dice.Between(1.02, 1.09)
        : dice.Chance(0.7) ? 1
        : 0.8;

    private static List<CorporateAction> DrawSplits(Stock stock)
    {
        var splits = new List<CorporateAction>();
        for (var year = FirstYear; year <= WorldMarket.End.Year; year++)
        {
            var date = stock.Venue.SessionFrom(year, stock.Dice.Pick([2, 3, 11]), 1 + stock.Dice.Below(24));
            if (stock.Dice.Chance(0.025) && stock.IsListedOn(date) && date != stock.Listed)
            {
                splits.Add(new CorporateAction(date, stock.Position, ActionKind.Split) { Ratio = stock.Dice.Pick([2.0, 2, 3, 4, 0.5]) });
            }
        }

        return splits;
    }
}
