using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices;

// Closes that stand still because the data has lost or copied them.
internal sealed partial class PriceChecks
{
    private const int FewestForARepeat = 5;

    /// <summary>Given the positions of a run of days without a close. A security that seldom trades has such runs by nature.</summary>
    private void CheckSilence(int security, int from, int to)
    {
        if (to - from < StaleDays || from < StaleDays || !IsDaily)
        {
            return;
        }

        // Its exchange's holidays are no silence, but no holiday lasts as long as this.
        var (sessions, firstDay) = (history.Market.Exchanges.Of(security), prices.Table.FirstDay[security]);
        if (
            sessions.CountFrom(firstDay + from, firstDay + to - 1) is > 0 and < StaleDays
            || !sessions.Latest(firstDay + from - 1, StaleDays).All(day => HasClose(security, day))
        )
        {
            return;
        }

        var (start, end) = (dates[firstDay + from], dates[firstDay + from + StaleDays - 1]);
        if (
            !(securities[security].Delisted <= end)
            && !statuses.Any(spell => spell.Security == security && spell.Status == "suspended" && spell.From <= end && !(spell.To < start))
        )
        {
            Add("silent", security, from - 1, (symbol, date) =>
                Warning(
                    $"{symbol} has a close every day until {date}, "
                        + $"and then none for {StaleDays} trading days or more; its last close stands",
                    "add the missing closes; if it was suspended, say so in statuses, or give its `delisted` date"
                )
            );
        }
    }

    // Downloads for a day on which the market was closed often give the day before again.
    private void CheckRepeatedDays(double[][] closes)
    {
        for (var day = 2; day < dates.Length; day++)
        {
            if (
                Moves(closes, day, most: 0) is (0, >= FewestForARepeat)
                && Moves(closes, day - 1, most: int.MaxValue) is var (moved, compared)
                && moved * 2 > compared
            )
            {
                Add("repeat", -1, day, RepeatOf(dates[day - 1]));
            }
        }

        static Func<string, string, Problem> RepeatOf(DateOnly before) =>
            (_, date) =>
                Warning(
                    $"every close on {date} is the same as on {before.Iso()}, and it still counts as a trading day",
                    "remove its rows if the market was closed"
                );
    }

    /// <summary>Counts the closes that differ from the day before, until they are more than <paramref name="most"/>.</summary>
    private (int Moved, int Compared) Moves(double[][] closes, int day, int most)
    {
        var (moved, compared, firstDays) = (0, 0, prices.Table.FirstDay);
        for (var security = 0; security < closes.Length && moved <= most; security++)
        {
            if (
                day - firstDays[security] is > 0 and var i
                && i < closes[security].Length
                && closes[security][i] - closes[security][i - 1] is var change
                && !double.IsNaN(change)
            )
            {
                (moved, compared) = (moved + (change == 0 ? 0 : 1), compared + 1);
            }
        }

        return (moved, compared);
    }
}
