using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Restating;

/// <summary>Published days, calculated again from a date on today's rules and data. No level before that date moves.</summary>
/// <param name="Changes">What would take the place of the published figures.</param>
/// <param name="Remaining">The corrections of earlier days that it leaves out.</param>
internal sealed record Recalculation(
    SplicedInputs Inputs,
    Replay Replay,
    IReadOnlyList<LevelChange> Changes,
    IReadOnlyList<Correction> Remaining
)
{
    /// <summary>The published levels that it leaves alone.</summary>
    public required IReadOnlyList<KeptSeries> Earlier { get; init; }

    /// <summary>The levels that would follow them.</summary>
    public IReadOnlyList<KeptSeries> Later { get; init; } = [];

    /// <param name="published">The levels that stand, up to the request's last day.</param>
    public static Recalculation From(DateOnly first, IReadOnlyList<KeptSeries> published, RecordContents record, PublishRequest request)
    {
        var through = first.AddDays(-1);
        var earlier = LevelLists.Where(published, date => date <= through);
        var inputs = SplicedInputs.OfCurrent(record, request);
        var replay = inputs.Run(request.Settings);
        var departures = replay.Departures(earlier, through);
        if (departures.Count > 0 || RoundsOtherwise(earlier, replay))
        {
            inputs = SplicedInputs.After(through, record, request);
            replay = inputs.Run(request.Settings);
            departures = replay.Departures(earlier, through);
        }

        var later = replay.After(earlier, through);
        var changes = LevelChange.Between(LevelLists.Where(published, date => date > through), later);
        return new(inputs, replay, changes, [.. inputs.Corrections, .. departures]) { Earlier = earlier, Later = later };
    }

    private static bool RoundsOtherwise(List<KeptSeries> published, Replay replay)
    {
        var calculated = LevelLists.ByKey(replay.Levels);
        return published.Exists(series =>
            calculated.GetValueOrDefault(series.Key) is [var now, ..] && series.Levels.Any(level => level.Places != now.Places)
        );
    }
}
