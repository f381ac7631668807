using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Outlooks;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.History;

/// <summary>Calculates a published day again, from the rules and data that the record held when it was published or last restated.</summary>
internal static class Reproduction
{
    public static Outcome Of(RecordContents whole, DateOnly date, bool allowScripts, CancellationToken cancellation)
    {
        var published = LevelLists.Where(whole.Levels, day => day == date);
        if (published.Count == 0)
        {
            throw new ProblemException(
                null,
                $"nothing was published for {date.Iso()}"
                    + (whole.Restatements.Any(row => row.Date == date) ? " that has not been withdrawn" : ""),
                $"the record has the trading days from {whole.Entries[0].FirstDay.Iso()} to {whole.LastDay!.Value.Iso()}"
            );
        }

        // A series that a later edition added got this day from the entry that brought its back history.
        var (run, sources, own) = (new KeptRun(allowScripts, cancellation), whole.SourcesOf(date), whole.EntryOf(date));
        var byEntry = published.ToLookup(series => own?.Number > sources[series.Key].Number ? own : sources[series.Key]);
        var replays = byEntry.OrderBy(same => same.Key.Number).Select(same => Again(whole, same.Key, run)).ToList();
        var corrections = CorrectionList.Of(replays.SelectMany(again => Departures([.. byEntry[again.Entry]], again, date)), whole);

        var (entry, replay, earlier) = replays[0];
        var day = new DateRange(date, date);
        var tables = new EveningTables(replay, earlier, day);
        var notices = whole.Notices();

        // A day that was withdrawn and published again has none of its first evening's notices.
        var close = whole.Entries.LastOrDefault(one => one.Kind == EntryKind.Close && one.FirstDay <= date && date <= one.LastDay);
        var lastSent = notices.FindLast(row => row.Announced == date && row.Entry >= (close?.Number ?? 0))?.Entry;
        ResultTable[] all =
        [
            PublishedTables.Levels(published),
            .. tables.Written(notices.Where(row => row.Entry <= entry.Number && row.Announced <= date)),
            .. EveningTables.WithRows(NoticeRow.Table(notices.FindAll(row => row.Entry == lastSent))),
            PublishedTables.Corrections(corrections),
        ];
        var manifest = RecordHistory.ManifestOf(whole, day);
        manifest["reproduced"] = corrections.Count == 0;
        var output = RecordOutput.Of(manifest, FixedOptions.IsMadeUp(whole), all, [.. tables.Warnings], () =>
            Summary(whole, date, corrections)
        );
        var notice =
            lastSent is not { } number ? null
            : number == entry.Number ? NoticeOf(whole, entry, replay, tables.Outlook, run)
            : NoticeOfOther(whole, whole.Entries[number - 1], date, run);
        return new(output with { Pages = NoticePage.IfAny(notice) }, published) { Corrections = corrections };
    }

    private static EntryReplay Again(RecordContents whole, Entry entry, KeptRun run) =>
        new(
            entry,
            run.ReplayOf(whole.AsOf(entry.Number)),
            LevelLists.Where(whole.AsOf(entry.Number - 1).Levels, day => day < entry.FirstDay)
        );

    private static IEnumerable<Correction> Departures(List<KeptSeries> published, EntryReplay again, DateOnly date)
    {
        var calculated = LevelLists.Where(again.Replay.After(again.Earlier, again.Entry.FirstDay.AddDays(-1)), day => day == date);
        return LevelChange
            .Between(published, calculated.FindAll(series => published.Exists(one => one.Key == series.Key)))
            .Where(change => change.MovesLevel)
            .Select(change => Replay.Departure(change.Series, date, change.Before, change.After));
    }

    /// <summary>As it was sent, though the day has been restated since.</summary>
    private static Notice? NoticeOfOther(RecordContents whole, Entry entry, DateOnly evening, KeptRun run)
    {
        var replay = run.ReplayOf(whole.AsOf(entry.Number));
        return NoticeOf(whole, entry, replay, Outlook.Of(replay.Plan, replay.Market, replay.Settings, evening), run);
    }

    private static Notice? NoticeOf(RecordContents whole, Entry entry, Replay replay, Outlook outlook, KeptRun run)
    {
        var (before, evening) = (whole.AsOf(entry.Number - 1), replay.Settings.To!.Value);
        return entry.Kind == EntryKind.Close
            ? Notice.OfEvening(replay.Plan, replay.Market, outlook.Ahead, evening, before.LastDay, before.Notices())
            : Notice.OfRestatement(replay.Plan, replay.Market, outlook.Ahead, evening, run.ChangesIn(before, entry.FirstDay, evening));
    }

    private static Page Summary(RecordContents record, DateOnly date, List<ListedCorrection> corrections)
    {
        var upToDate = LevelLists.Where(record.Levels, day => day <= date).FindAll(series => series.Levels[^1].Date == date);
        return new(FixedOptions.NameIn(record), [RecordBlocks.LastLevels(upToDate), .. RecordBlocks.Corrections(corrections)])
        {
            Subtitle =
                corrections.Count == 0
                    ? $"Calculated again from the record alone, {date.Iso()} has the levels that were published."
                    : $"Calculated again from the record alone, {date.Iso()} does not have the levels that were published.",
            IsMadeUp = FixedOptions.IsMadeUp(record),
        };
    }

    /// <param name="Earlier">The published levels that the entry went on from.</param>
    private sealed record EntryReplay(Entry Entry, Replay Replay, List<KeptSeries> Earlier);
}
