using MethodologyEngine.Demo.Tables;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.World;

/// <summary>What the stocks of the made-up world have in common: the days, the daily moves of markets and sectors, and rates.</summary>
internal sealed class WorldEconomy
{
    // What a dollar costs at the start. No stock is priced in rupees, but an index can be.
    private static readonly (string Currency, double Usual)[] Dollar = [("GBP", 0.77), ("INR", 72), ("JPY", 110)];

    private readonly Dice dice;
    private readonly Dictionary<string, double[]> moves = new(StringComparer.Ordinal);
    private readonly Dictionary<string, double[]> perDollar = new(StringComparer.Ordinal);

    public WorldEconomy(Dice dice, TradingCalendar calendar)
    {
        (this.dice, Calendar) = (dice, calendar);
        World = Economy.DrawMoves(dice, Days, drift: 0.0004, deviation: 0.007);
        foreach (var (currency, usual) in Dollar)
        {
            perDollar[currency] = Array.ConvertAll(Path(usual, drift: 0, deviation: 0.004), Steps.TenThousandths);
        }
    }

    public TradingCalendar Calendar { get; }

    public int Days => Calendar.LastDay + 1;

    /// <summary>The move that all stocks share.</summary>
    public double[] World { get; }

    /// <summary>The further move of an exchange or a sector.</summary>
    public double[] MovesOf(string group)
    {
        if (!moves.TryGetValue(group, out var path))
        {
            moves[group] = path = Economy.DrawMoves(dice, Days, drift: 0, deviation: 0.004);
        }

        return path;
    }

    public double PerDollar(string currency, int day) => perDollar.TryGetValue(currency, out var rates) ? rates[day] : 1;

    public List<ExchangeRate> Rates() =>
        [
            .. from day in Enumerable.Range(0, Days)
            from pair in Dollar
            select new ExchangeRate(Calendar[day], "USD", pair.Currency, PerDollar(pair.Currency, day)),
        ];

    /// <summary>A figure that wanders from day to day.</summary>
    public double[] Path(double first, double drift, double deviation)
    {
        var level = first;
        return Array.ConvertAll(Economy.DrawMoves(dice, Days, drift, deviation), move => level *= 1 + move);
    }
}
