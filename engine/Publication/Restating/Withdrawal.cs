using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Restating;

/// <summary>Takes back a record's last days, which were published by mistake. That is done only when it is asked for.</summary>
internal static class Withdrawal
{
    /// <exception cref="ProblemException">No day would be left, the data still has one of them, or the rules do not allow it.</exception>
    public static Recalculation From(DateOnly first, RecordContents record, PublishRequest request)
    {
        var earlier = LevelLists.Where(record.Levels, date => date < first);
        var through = earlier.Max(series => (DateOnly?)series.Levels[^1].Date)
            ?? throw new ProblemException(null, "this would withdraw every published day", "give a later --from, or start a new record");
        var changes = LevelChange.Between(LevelLists.Where(record.Levels, date => date >= first), []);
        var inputs = SplicedInputs.After(through, record, request);
        if (changes.Find(change => HasPrices(inputs.Market, change.Date)) is { } priced)
        {
            throw new ProblemException(
                new Location(inputs.Market.Source),
                $"{priced.Date.Iso()} cannot be withdrawn, since the data still has it",
                "take its prices out of data that goes back before it; to correct its levels, leave --withdraw out"
            );
        }

        RestatementLimit.Check(inputs.Plan, MarketParts.ToMarket(record.Parts), changes[0].Date, changes[^1].Date);
        var replay = inputs.Run(request.Settings with { To = through });
        return new(inputs, replay, changes, [.. inputs.Corrections, .. replay.Departures(earlier, through)]) { Earlier = earlier };
    }

    /// <summary>Yesterday's folder would otherwise withdraw today's levels.</summary>
    public static void RefuseShortData(Recalculation again, DateOnly last)
    {
        var (market, end) = (again.Inputs.Market, again.Replay.Result.To);
        if (market.Calendar[market.Calendar.LastDay] <= last && again.Changes.FirstOrDefault(change => change.Date > end) is { } lost)
        {
            throw new ProblemException(
                new Location(market.Source),
                $"the data ends on {end.Iso()}, and the record on {last.Iso()}",
                "give data that reaches the last published day; "
                    + $"if the days after it were published by mistake, `restate --from {lost.Date.Iso()} --withdraw` takes them back"
            );
        }
    }

    private static bool HasPrices(Market market, DateOnly date) =>
        market.Calendar.OnOrBefore(date) is var day && day <= market.Calendar.LastDay && market.Calendar[day] == date;
}
