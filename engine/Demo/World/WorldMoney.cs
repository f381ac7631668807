using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Demo.World;

/// <summary>What series read in the made-up world: interest rates, forwards, and an index whose stocks are not here.</summary>
internal sealed class WorldMoney
{
    private readonly WorldEconomy economy;
    private readonly Dictionary<string, double[]> interest = new(StringComparer.Ordinal);
    private readonly double[] indianMoves;

    public WorldMoney(Dice dice, WorldEconomy economy)
    {
        this.economy = economy;
        foreach (var (currency, usual) in new[] { ("USD", 0.025), ("GBP", 0.03), ("INR", 0.06), ("JPY", 0.001) })
        {
            interest[currency] = Wander(dice.Fork(), usual);
        }

        indianMoves = Tables.Economy.DrawMoves(dice.Fork(), economy.Days, drift: 0.0004, deviation: 0.008);
    }

    public Dictionary<string, DatedValues> Rates() =>
        new(StringComparer.OrdinalIgnoreCase) { ["CASH"] = Dated(interest["USD"]), ["INR_1D"] = Dated(interest["INR"]) };

    /// <summary>For one month, at the price that leaves no gain in borrowing one currency to lend the other.</summary>
    public List<ExchangeRate> Forwards(IEnumerable<ExchangeRate> spots) =>
        [
            .. from spot in spots
            let day = economy.Calendar.OnOrAfter(spot.Date)
            let carry = (1 + (interest[spot.Quote][day] / 12)) / (1 + (interest[spot.Base][day] / 12))
            select spot with
            {
                Rate = Steps.Whole(spot.Rate * carry * 1e6) / 1e6,
            },
        ];

    /// <summary>They only borrow the ids of real indices, so that the examples on those run.</summary>
    public IEnumerable<PublishedLevel> Levels()
    {
        const double DailyYield = 0.013 / 260;
        var (price, total) = (12_000.0, 17_000.0);
        for (var day = 0; day < economy.Days; day++)
        {
            price *= 1 + indianMoves[day];
            total *= 1 + indianMoves[day] + DailyYield;
            yield return new(economy.Calendar[day], new IndexId("NIFTY50"), Variant.Price, null, Steps.Hundredths(price));
            yield return new(economy.Calendar[day], new IndexId("NIFTY50_TR"), Variant.Price, null, Steps.Hundredths(total));
        }
    }

    private DatedValues Dated(double[] values) => new(values.Select((value, day) => new DatedValue(economy.Calendar[day], value)));

    private double[] Wander(Dice dice, double usual)
    {
        var (path, rate) = (new double[economy.Days], usual);
        for (var day = 0; day < path.Length; day++)
        {
            rate += ((usual - rate) * 0.002) + (dice.Bell() * 0.0003);
            path[day] = Steps.TenThousandths(rate);
        }

        return path;
    }
}
