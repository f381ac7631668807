using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices;

/// <summary>What the checks need to know of a security's closes: which are trades, in what currency, and how much they move.</summary>
internal sealed class CloseHistory
{
    // Trading days on either side of the day in question.
    private const int Window = 60;

    // Counts as one day's move, so that a few flat closes do not make every move look large.
    private const double AssumedMove = 0.01;

    // A day's move beyond this is an unrecorded action or a fault.
    private const double LargestMove = 0.5;
    private const int FewestForAMarket = 5;

    private readonly double[][] closes;
    private readonly int[] firstDays;
    private readonly ExchangeRates rates;
    private readonly List<CorporateAction>?[] actions;
    private readonly Dictionary<(int From, int To), double> marketMoves = [];

    public CloseHistory(Market market)
    {
        Market = market;
        (closes, firstDays) = (market.Prices.Columns["close"], market.Prices.FirstDay);
        Trades = new Trades(market, new StatusHistory(market));
        Currencies = new CurrencyHistory(market, Trades, usual: null);
        rates = new ExchangeRates(market);
        actions = new List<CorporateAction>?[closes.Length];
        foreach (var action in market.Actions)
        {
            (actions[action.Security] ??= []).Add(action);
        }
    }

    public Market Market { get; }

    public Trades Trades { get; }

    public CurrencyHistory Currencies { get; }

    /// <summary>Those of the fx table, in order.</summary>
    public List<string> QuotedCurrencies =>
        field ??= [.. Market.Rates.SelectMany(rate => new[] { rate.Base, rate.Quote }).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>In order of date and kind.</summary>
    public List<CorporateAction> ActionsOf(int security) => actions[security] ?? [];

    /// <summary>NaN on a day without one.</summary>
    public double Close(int security, int day) =>
        (long)day - firstDays[security] is >= 0 and var position && position < closes[security].Length
            ? closes[security][position]
            : double.NaN;

    /// <summary>The last day with a trade before a day, or else the day of the first close.</summary>
    public int TradeBefore(int security, int day)
    {
        var before = Math.Min(day, firstDays[security] + closes[security].Length) - 1;
        while (before > firstDays[security] && !Trades.Happened(security, before))
        {
            before--;
        }

        return before;
    }

    /// <summary>The rate at the close before a day, or the day's own if that is the first. NaN when there is none.</summary>
    public double Rate(string? from, string? to, int day)
    {
        if (from == to || from is null || to is null)
        {
            return from == to ? 1 : double.NaN;
        }

        var series = rates.Between(from, to);
        return double.IsNaN(series.On(day - 1)) ? series.On(day) : series.On(day - 1);
    }

    /// <summary>The root mean square of the daily log returns around a day.</summary>
    /// <param name="exDays">The days to leave out, since actions move the close on them.</param>
    public double UsualMove(int security, int day, IReadOnlySet<int> exDays)
    {
        var (squares, count, before) = (AssumedMove * AssumedMove, 1, -1);
        for (var other = Math.Max(day - Window, firstDays[security]); other <= day + Window; other++)
        {
            if (!Trades.Happened(security, other))
            {
                continue;
            }

            var move = Math.Log(Close(security, other) / Close(security, before));
            if (Math.Abs(move) < LargestMove && !exDays.Contains(other))
            {
                (squares, count) = (squares + (move * move / (other - before)), count + 1);
            }

            before = other;
        }

        return Math.Sqrt(squares / count);
    }

    /// <summary>The median log return of all securities between two days; 0 when they are too few to be a market.</summary>
    public double MarketMove(int from, int to)
    {
        if (!marketMoves.TryGetValue((from, to), out var median))
        {
            var moves = Enumerable
                .Range(0, closes.Length)
                .Select(security => Close(security, to) / Close(security, from))
                .Where(move => !double.IsNaN(move))
                .ToList();
            moves.Sort();
            median = marketMoves[(from, to)] = moves.Count < FewestForAMarket ? 0 : Math.Log(moves[moves.Count / 2]);
        }

        return median;
    }
}
