using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <summary>
/// Looks for faults in the prices that change one exchange's sessions: stray or repeated rows on a holiday, and lost weeks.
/// The checks of the whole market miss these while the other exchanges trade.
/// </summary>
internal sealed class SessionChecks(Market market, string exchange)
{
    private const int FewestToJudge = 5;

    private readonly TradingCalendar calendar = market.Calendar;
    private readonly int[] priced = new int[market.Calendar.LastDay + 1];

    /// <summary>For each day, how many closes differ from the one before.</summary>
    private readonly int[] moved = new int[market.Calendar.LastDay + 1];

    /// <summary>The first of each kind.</summary>
    public List<Problem> Warnings()
    {
        if (market.Exchanges.Listing.Count < 2)
        {
            return [];
        }

        CountCloses();
        var sessions = Enumerable.Range(0, priced.Length).Where(day => priced[day] > 0).ToList();
        return sessions.Count == 0 ? [] : [.. Closures(sessions).Take(1), .. ThinDays(sessions).Take(1), .. RepeatedDays(sessions).Take(1)];
    }

    private void CountCloses()
    {
        foreach (var (security, closes) in market.Prices.Columns["close"].Index())
        {
            if (!Exchanges.NameComparer.Equals(market.Exchanges.NameOf(security), exchange))
            {
                continue;
            }

            var (first, previous) = (market.Prices.FirstDay[security], double.NaN);
            for (var i = 0; i < closes.Length; i++)
            {
                if (!double.IsNaN(closes[i]))
                {
                    priced[first + i]++;
                    moved[first + i] += closes[i] == previous ? 0 : 1;
                    previous = closes[i];
                }
            }
        }
    }

    private IEnumerable<Problem> Closures(List<int> sessions) =>
        from pair in sessions.Zip(sessions.Skip(1).Append(priced.Length))
        where pair.Second - pair.First > Exchanges.LongestClosure
        select Problem.Warning(
            null,
            $"no security of {exchange} has a price from {calendar[pair.First + 1].Iso()} to {calendar[pair.Second - 1].Iso()}, "
                + "so those days count as its holidays",
            "add the missing prices, unless the exchange was closed"
        );

    private IEnumerable<Problem> ThinDays(List<int> sessions) =>
        from i in Enumerable.Range(0, sessions.Count)
        let day = sessions[i]
        let around = Math.Max(priced[sessions[Math.Max(i - 1, 0)]], priced[sessions[Math.Min(i + 1, sessions.Count - 1)]])
        where around >= FewestToJudge && priced[day] * FewestToJudge <= around
        select Problem.Warning(
            null,
            $"only {priced[day]} of about {around} securities of {exchange} have a price on {calendar[day].Iso()}, "
                + "which still counts as its session",
            "remove its rows if the exchange was closed, or add the missing ones"
        );

    private IEnumerable<Problem> RepeatedDays(List<int> sessions) =>
        from pair in sessions.Skip(1).Zip(sessions.Skip(2))
        where priced[pair.Second] >= FewestToJudge && moved[pair.Second] == 0 && moved[pair.First] * 2 > priced[pair.First]
        select Problem.Warning(
            null,
            $"every close of {exchange} on {calendar[pair.Second].Iso()} is the same as on {calendar[pair.First].Iso()}, "
                + "and it still counts as its session",
            "remove its rows if the exchange was closed"
        );
}
