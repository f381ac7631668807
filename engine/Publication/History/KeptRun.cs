using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.History;

/// <summary>Calculates from a record alone.</summary>
internal sealed class KeptRun(bool allowScripts, CancellationToken cancellation)
{
    public Replay ReplayOf(RecordContents record)
    {
        var settings = FixedOptions.SettingsIn(record, cancellation) with { To = record.LastDay };
        return new(KeptRules.Load(record.Parts, allowScripts), MarketParts.ToMarket(record.Parts), settings);
    }

    /// <summary>What a record has made or announced, as far as a restatement bears on it.</summary>
    /// <param name="first">The first restated day.</param>
    /// <param name="evening">The last day that the restatement leaves published.</param>
    public StandingChanges ChangesIn(RecordContents record, DateOnly first, DateOnly evening)
    {
        if (evening < first)
        {
            return new(record.Notices(), evening);
        }

        var (replay, after) = (ReplayOf(record), first.AddDays(-1));
        return new(record.Notices(), after, new ListChanges(replay.Plan, replay.Market, replay.Result).Due(after, record.LastDay!.Value));
    }
}
