using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Restating;

/// <summary>Published days, calculated again from a date on today's rules and data. No level before that date moves.</summary>
/// <param name="Changes">What would take the place of the published figures.</param>
/// <param name="Remaining">The corrections of earlier days that it leaves out.</param>
internal sealed record Recalculation(Splice Inputs, Replay Replay, IReadOnlyList<LevelChange> Changes, IReadOnlyList<Correction> Remaining)
{
    /// <param name="published">The levels that stand, up to the request's last day.</param>
    public static Recalculation From(DateOnly first, IReadOnlyList<KeptSeries> published, RecordContents record, PublishRequest request)
    {
        var through = first.AddDays(-1);
        var earlier = LevelLists.Where(published, date => date <= through);
        var inputs = Splice.OfCurrent(record, request);
        var replay = inputs.Run(request.Settings);
        var departures = replay.Departures(earlier, through);
        if (departures.Count > 0)
        {
            inputs = Splice.After(through, record, request);
            replay = inputs.Run(request.Settings);
            departures = replay.Departures(earlier, through);
        }

        var changes = LevelChange.Between(LevelLists.Where(published, date => date > through), replay.After(earlier, through));
        return new(inputs, replay, changes, [.. inputs.Corrections, .. departures]);
    }
}
