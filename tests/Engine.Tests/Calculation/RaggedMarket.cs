using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using static System.FormattableString;

namespace Engine.Tests.Calculation;

/// <summary>
/// A made-up market in which few windows are whole: three exchanges with their own holidays, listings, delistings, missing rows and
/// cells, prices that stand still, splits, dividends, a change of currency, and exchange rates that start late or pause.
/// </summary>
internal static class RaggedMarket
{
    public const int Days = 150;

    private const int Securities = 29;

    public static Market Of(int seed)
    {
        var random = new Random(seed);
        var dates = Enumerable.Range(0, Days * 2).Select(new DateOnly(2022, 1, 3).AddDays).Where(TradingCalendar.IsWeekday).ToArray();
        string[] exchanges = ["HOME", "EAST", "WEST"],
            currencies = ["USD", "EUR", "USD", "EUR", "JPY"];
        var holidays = exchanges.Select(_ => Enumerable.Range(1, Days - 2).Where(_ => random.Next(15) == 0).ToHashSet()).ToArray();
        holidays[0].ExceptWith(holidays[1]);
        List<string> securities = ["symbol,exchange,currency,sector,listed,delisted"],
            prices = ["date,symbol,close,volume,shares"],
            actions = ["date,symbol,action,ratio,amount"],
            facts = ["date,symbol,currency,free_float", $"{dates[70].Iso()},S2,EUR,"],
            rates = ["date,base,quote,rate"];
        for (var s = 0; s < Securities; s++)
        {
            var (first, end) = (s % 4 == 3 ? random.Next(Days - 20) : 0, s % 7 == 6 ? random.Next(Days - 19, Days) : Days);
            var (listed, delisted) = (first > 0 && s % 8 == 3 ? dates[first].Iso() : "", end < Days ? dates[end].Iso() : "");
            securities.Add($"S{s},{exchanges[s % 3]},{currencies[s % 5]},{(s % 6 == 5 ? "" : $"K{s % 2}")},{listed},{delisted}");
            facts.Add($"{dates[random.Next(Days / 2) * (s % 2)].Iso()},S{s},,0.{random.Next(1, 10)}");
            var (close, shares) = (random.Next(20, 200) * 1.0, 1000.0);
            for (var day = first; day < end; day++)
            {
                if (day > first && (holidays[s % 3].Contains(day) || (s > 2 && random.Next(20) == 0)))
                {
                    continue;
                }

                if (day > first && random.Next(40) == 0)
                {
                    var isSplit = random.Next(2) == 0;
                    actions.Add($"{dates[day].Iso()},S{s},{(isSplit ? "split,2," : "dividend,,0.05")}");
                    (close, shares) = isSplit ? (close / 2, shares * 2) : (close, shares);
                }

                close = s % 9 == 8 ? close : Math.Round(close * (1 + ((random.NextDouble() - 0.5) / 10)), 2);
                var volume = s % 5 == 0 && random.Next(50) == 0 ? "" : $"{random.Next(8) * 100}";
                prices.Add(Invariant($"{dates[day].Iso()},S{s},{close},{volume},{shares}"));
            }
        }

        for (var day = 0; day < Days; day++)
        {
            if (day == 0 || random.Next(30) > 0)
            {
                rates.Add(Invariant($"{dates[day].Iso()},EUR,USD,{1 + (random.NextDouble() / 10)}"));
            }

            if (day is > 8 and (< 90 or > 102))
            {
                rates.Add(Invariant($"{dates[day].Iso()},USD,JPY,{100 + random.NextDouble()}"));
            }
        }

        return Runs.Tables(
            ("securities", string.Join(';', securities)),
            ("prices", string.Join(';', prices)),
            ("actions", string.Join(';', actions)),
            ("facts", string.Join(';', facts)),
            ("fx", string.Join(';', rates))
        );
    }
}
