using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.History;

/// <summary>Calculates a published day again, from the rules and data that the record held when it was published or last restated.</summary>
internal static class Reproduction
{
    public static Outcome Of(RecordContents whole, DateOnly date, bool allowScripts, CancellationToken cancellation)
    {
        var entry = whole.EntryOf(date);
        var record = whole.AsOf(entry?.Number ?? 0);
        var published = LevelLists.Where(record.Levels, day => day == date);
        if (entry is null || published.Count == 0)
        {
            throw new ProblemException(
                null,
                $"nothing was published for {date.Iso()}",
                $"the record has the trading days from {whole.Entries[0].FirstDay.Iso()} to {whole.LastDay!.Value.Iso()}"
            );
        }

        var settings = FixedOptions.SettingsIn(record, cancellation) with { To = entry.LastDay };
        var replay = new Replay(KeptRules.Load(record.Parts, allowScripts), MarketParts.ToMarket(record.Parts), settings);
        var earlier = LevelLists.Where(record.Levels, day => day < entry.FirstDay);
        var again = LevelLists.Where(replay.After(earlier, entry.FirstDay.AddDays(-1)), day => day == date);
        var departures = LevelChange
            .Between(published, again)
            .Where(change => change.MovesLevel)
            .Select(change => Replay.Departure(change.Series, date, change.Before, change.After));
        var corrections = CorrectionList.Of(departures, record);
        var day = new DateRange(date, date);
        var tables = new EveningTables(replay, earlier, day);
        var before = whole.AsOf(entry.Number - 1);
        var notice =
            entry.Kind == EntryKind.Close && entry.LastDay == date
                ? Notice.OfEvening(replay.Plan, replay.Market, tables.Outlook.Ahead, date, before.LastDay, before.Notices())
                : null;
        ResultTable[] all =
        [
            PublishedTables.Levels(published),
            .. tables.Written,
            .. EveningTables.WithRows(NoticeRow.Table(record.Notices().FindAll(row => row.Announced == date))),
            PublishedTables.Corrections(corrections),
        ];
        var manifest = RecordHistory.ManifestOf(record, day);
        manifest["reproduced"] = corrections.Count == 0;
        var output = RecordOutput.Of(manifest, FixedOptions.IsMadeUp(record), all, [.. tables.Warnings], () =>
            Summary(record, date, corrections)
        );
        return new(output with { Pages = notice is null ? [] : [(NoticePage.FileName, NoticePage.Of(notice))] }, published)
        {
            Corrections = corrections,
        };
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
}
