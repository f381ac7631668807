using MethodologyEngine.Markets;

namespace MethodologyEngine.Demo.Tables;

/// <summary>What securities have in common: the daily moves of each currency's market and each industry, and exchange rates.</summary>
internal sealed class Economy(Dice dice, Timeline timeline)
{
    private static readonly (string Base, string Quote, double Usual)[] Pairs =
    [
        ("EUR", "USD", 1.08),
        ("GBP", "USD", 1.26),
        ("USD", "JPY", 140),
        ("USD", "RUB", 80),
        ("USD", "THB", 35),
    ];

    private readonly Dictionary<string, double[]> moves = new(StringComparer.Ordinal);

    public double[] MarketMoves(string currency) => Moves(currency, drift: 0.0004, deviation: 0.0075);

    public double[] IndustryMoves(string industry) => Moves(industry, drift: 0, deviation: 0.005);

    public List<ExchangeRate> Rates()
    {
        var rates = new List<ExchangeRate>(timeline.Days * Pairs.Length);
        var paths = Array.ConvertAll(Pairs, pair => Moves(pair.Base + pair.Quote, drift: 0, deviation: 0.004));
        var current = Array.ConvertAll(Pairs, pair => pair.Usual);
        for (var day = 0; day < timeline.Days; day++)
        {
            for (var i = 0; i < Pairs.Length; i++)
            {
                current[i] *= 1 + paths[i][day];
                rates.Add(new(timeline[day], Pairs[i].Base, Pairs[i].Quote, Steps.TenThousandths(current[i])));
            }
        }

        return rates;
    }

    /// <summary>Daily returns with calm and stormy spells, drawn back towards the trend so that decades stay plausible.</summary>
    public static double[] DrawMoves(Dice dice, int days, double drift, double deviation)
    {
        var path = new double[days];
        double storm = 1,
            stretch = 0;
        for (var day = 0; day < path.Length; day++)
        {
            storm = dice.Chance(0.008) ? 2.2 : 0.85 + ((storm - 0.85) * 0.96);
            var surprise = (dice.Bell() * deviation * storm) - (stretch * 0.004);
            stretch += surprise;
            path[day] = drift + surprise;
        }

        return path;
    }

    private double[] Moves(string key, double drift, double deviation)
    {
        if (!moves.TryGetValue(key, out var path))
        {
            moves[key] = path = DrawMoves(dice, timeline.Days, drift, deviation);
        }

        return path;
    }
}
