using MethodologyEngine.Demo.Tables;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.World;

/// <summary>A stock's prices and actions. The price moves with each action, so that no holder gains or loses by it.</summary>
/// <remarks>Each column starts on <see cref="FirstDay"/>, and is NaN on the holidays of the stock's exchange.</remarks>
internal sealed class StockWalk
{
    /// <summary>The part of a parent's value that a spin-off takes.</summary>
    public const double ShareSpunOff = 0.2;

    private const double SpinOffRatio = 0.5;

    private readonly WorldEconomy economy;
    private double price;
    private double shares;

    /// <param name="parent">The walk of the company that spun it off.</param>
    public StockWalk(Stock stock, WorldEconomy economy, StockWalk? parent)
    {
        (Stock, this.economy) = (stock, economy);
        var calendar = economy.Calendar;
        FirstDay = calendar.OnOrAfter(stock.Venue.SessionFrom(stock.Listed ?? WorldMarket.Start));
        var lastDay = stock.Delisted is { } delisted ? calendar.OnOrAfter(delisted) - 1 : calendar.LastDay;
        while (!stock.Venue.IsOpen(calendar[lastDay]))
        {
            lastDay--;
        }

        (Close, Volume, Value, Shares, Yield, Returns) = (Empty(), Empty(), Empty(), Empty(), Empty(), Empty());
        price = parent?.Actions.Find(action => action.Other == stock.Position)!.Price ?? stock.Venue.UsualPrice * stock.Dice.Scatter(0.5);
        shares = Steps.Whole(
            parent is null
                ? stock.Size * economy.PerDollar(stock.Venue.Currency, FirstDay) / price
                : parent.Shares[FirstDay - parent.FirstDay] * SpinOffRatio
        );
        Actions = Payouts.Draw(stock, price);

        double[] Empty() => [.. Enumerable.Repeat(double.NaN, lastDay - FirstDay + 1)];
    }

    public Stock Stock { get; }

    public int FirstDay { get; }

    public List<CorporateAction> Actions { get; }

    public double[] Close { get; }

    public double[] Volume { get; }

    public double[] Value { get; }

    public double[] Shares { get; }

    public double[] Yield { get; }

    /// <summary>The price return since the session before.</summary>
    public double[] Returns { get; }

    /// <summary>The stock's own moves, apart from those of its market and sector.</summary>
    public double[] OwnMoves { get; private set; } = [];

    /// <param name="firstLine">The walk of the company's first line, whose moves a second line shares.</param>
    public void Draw(Stock? spunOff, StockWalk? firstLine)
    {
        var (dice, venue) = (Stock.Dice, Stock.Venue);
        OwnMoves = firstLine?.OwnMoves ?? Economy.DrawMoves(dice, economy.Days, drift: 0, dice.Between(0.007, 0.016));
        var (ofVenue, ofSector) = (economy.MovesOf(venue.Code), economy.MovesOf(Stock.Trade.Sector));
        var (beta, turnover) = (dice.Between(0.6, 1.4), 0.003 * dice.Scatter(0.6));
        var actions = Actions.ToLookup(action => action.Date);
        var dividend = Actions.FindLast(action => action.Kind == ActionKind.Dividend && action.Date <= WorldMarket.Start)?.Amount ?? 0;
        var growth = 1.0;
        for (var i = 0; i < Close.Length; i++)
        {
            var (day, date) = (FirstDay + i, economy.Calendar[FirstDay + i]);
            growth *= i == 0 ? 1 : 1 + (beta * economy.World[day]) + ofVenue[day] + ofSector[day] + OwnMoves[day];
            if (!venue.IsOpen(date))
            {
                continue;
            }

            var paid = 0.0;
            foreach (var action in i == 0 ? [] : actions[date].OrderBy(action => action.Kind).ToArray())
            {
                var ratio = action.Kind == ActionKind.Split ? action.Ratio : 1;
                (price, shares) = (price / ratio, Steps.Whole(shares * ratio));
                dividend = action.Kind == ActionKind.Dividend ? action.Amount : dividend / ratio;
                paid += action.Kind == ActionKind.Split ? 0 : action.Amount;
            }

            if (date == spunOff?.Listed)
            {
                SpinOff(spunOff, date);
            }

            // Buy-backs and new shares show once a year, far from any split.
            if (date.Month == 7 && date == venue.SessionFrom(date.Year, 7, 1))
            {
                shares = Steps.Whole(shares * dice.Between(0.98, 1.015));
            }

            var close = Steps.Price((price - paid) * growth);
            (Close[i], Returns[i], Shares[i]) = (close, (close / price) - 1, shares);
            Volume[i] = Steps.Whole(shares * turnover * dice.Scatter(0.4));
            Value[i] = Steps.Whole(Volume[i] * close);
            Yield[i] = Steps.TenThousandths(dividend * venue.DividendsAYear / close);
            (price, growth) = (close, 1);
        }
    }

    /// <summary>Its market value in dollars at its last close up to a day; 0 before its first.</summary>
    public double DollarsOn(int day)
    {
        var i = day < FirstDay ? -1 : Array.FindLastIndex(Close, Math.Min(day - FirstDay, Close.Length - 1), close => !double.IsNaN(close));
        return i < 0 ? 0 : Close[i] * Shares[i] / economy.PerDollar(Stock.Venue.Currency, day);
    }

    private void SpinOff(Stock spunOff, DateOnly date)
    {
        var newPrice = Steps.Price(price * ShareSpunOff / SpinOffRatio);
        price -= newPrice * SpinOffRatio;
        Actions.Add(
            new CorporateAction(date, Stock.Position, ActionKind.SpinOff)
            {
                Ratio = SpinOffRatio,
                Price = newPrice,
                Other = spunOff.Position,
            }
        );
    }
}
