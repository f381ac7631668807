using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Outlooks;
using MethodologyEngine.Publication.Restating;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.History;

/// <summary>All that a record holds, as tables and pages. It calculates nothing.</summary>
internal static class RecordHistory
{
    public static Outcome Of(RecordContents record)
    {
        List<RestatedRow> restated =
        [
            .. record
                .Restatements.Select(row => new RestatedRow(
                    new(row.Series, row.Date, row.Before, row.After),
                    row.Entry.Reason ?? "",
                    row.Entry.Number
                ))
                .OrderBy(row => row.Change.Date)
                .ThenBy(row => row.Change.Series.Index, StringComparer.Ordinal),
        ];
        var (days, isMadeUp) = (new DateRange(record.Entries[0].FirstDay, record.LastDay!.Value), FixedOptions.IsMadeUp(record));
        List<ListedCorrection> standing = [.. record.Standing.Select(one => new ListedCorrection(one.Correction, one.Entry.Reason))];
        var restatements = record.Entries.Where(entry => entry.Kind == EntryKind.Restate).ToList();
        var notices = record.Notices();
        ResultTable[] tables =
        [
            PublishedTables.Levels(record.Levels),
            PublishedTables.Restatements(restated),
            Kept(OutlookTables.Constituents([]), _ => true).Integer("entry", r => r.Entry.Number).Flag("superseded", IsSuperseded),
            Kept(RunTables.Changes([]), row => !IsSuperseded(row)),
            Kept(OutlookTables.ReserveChanges([]), row => !IsSuperseded(row)),
            NoticeRow.Table(notices).Integer("entry", row => row.Entry),
            PublishedTables.Corrections(standing),
            Entries(record.Entries),
            Warnings([.. record.RowsOf(EveningWarnings.TableName)]),
        ];
        var output = RecordOutput.Of(ManifestOf(record, days), isMadeUp, tables, [], () => Summary(record, days, restatements, restated));
        return new(output with { Pages = [.. restatements.Select(NoticeOf)] }, record.Levels)
        {
            Restated = restated,
            Corrections = standing,
        };

        ResultTable<KeptRow> Kept(ResultTable columns, Func<KeptRow, bool> isShown) =>
            KeptTables.Joined(columns, [.. record.RowsOf(columns.Name).Where(isShown).OrderBy(row => row.Date())]);

        bool IsSuperseded(KeptRow row) => restatements.Exists(entry => entry.Number > row.Entry.Number && entry.FirstDay <= row.Date());

        (string, Page) NoticeOf(Entry entry)
        {
            var notice = new RestatementNotice(
                FixedOptions.NameIn(record),
                isMadeUp,
                new(entry.FirstDay, entry.LastDay),
                entry.Reason!,
                entry.Time
            )
            {
                Changes = [.. restated.Where(row => row.Entry == entry.Number).Select(row => row.Change)],
                Members = notices.FindAll(row => row.Entry == entry.Number),
            };
            return (FormattableString.Invariant($"restatement-{entry.Number}.html"), notice.Page());
        }
    }

    public static JsonMap ManifestOf(RecordContents record, DateRange days)
    {
        var manifest = Manifest.Start("history", FixedOptions.IsMadeUp(record));
        manifest["methodology"] = new JsonMap { ["name"] = FixedOptions.NameIn(record) };
        manifest["from"] = days.From;
        manifest["to"] = days.To;
        return manifest;
    }

    private static ResultTable<Entry> Entries(IReadOnlyList<Entry> entries) =>
        ResultTable
            .Of("entries", entries)
            .Integer("entry", r => r.Number)
            .Text("kind", r => r.Kind switch
                {
                    EntryKind.Close => "close",
                    EntryKind.Restate => "restate",
                    _ => "let stand",
                })
            .Date("from", r => r.FirstDay)
            .Date("to", r => r.LastDay)
            .Text("reason", r => r.Reason)
            .Text("version", r => r.EngineVersion)
            .Text("time", r => FormattableString.Invariant($"{r.Time.UtcDateTime:s}Z"));

    // The name "warnings" is the manifest's, beside which the tables stand in the JSON.
    private static ResultTable<KeptRow> Warnings(IReadOnlyList<KeptRow> rows) =>
        ResultTable
            .Of("past_warnings", rows)
            .Date("date", r => r.Entry.LastDay)
            .Text("message", r => r.Text("message"))
            .Text("hint", r => r.Text("hint"));

    private static Page Summary(RecordContents record, DateRange days, List<Entry> restatements, List<RestatedRow> restated)
    {
        List<Block> blocks = [RecordBlocks.LastLevels(record.Levels)];
        if (restatements.Count > 0)
        {
            blocks.Add(new Paragraph($"{Shown.Count(restatements.Count, "restatement")}:"));
            blocks.Add(
                PageTable
                    .Of(restatements)
                    .Key("From", r => r.FirstDay.Iso())
                    .Key("To", r => r.LastDay.Iso())
                    .Number("Levels", r => Shown.Number(restated.Count(row => row.Entry == r.Number)))
                    .Column("Reason", r => r.Reason)
                    .Build()
            );
        }

        var closes = Shown.Count(record.Entries.Count(entry => entry.Kind == EntryKind.Close), "close");
        return new(FixedOptions.NameIn(record), blocks)
        {
            Subtitle = $"Published from {days.From.Iso()} to {days.To.Iso()}, in {closes}.",
            IsMadeUp = FixedOptions.IsMadeUp(record),
        };
    }
}
