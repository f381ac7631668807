using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.History;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Restating;

/// <summary>Works out a restatement. It publishes no new day, and changes nothing itself.</summary>
internal static class Restatement
{
    /// <param name="withdraw">Takes the days back, in place of calculating them again.</param>
    /// <exception cref="ProblemException">There is nothing to restate, or the rules or the data do not allow it.</exception>
    public static Outcome Of(RecordContents record, PublishRequest given, DateOnly from, string reason, bool withdraw)
    {
        reason = Refusals.Reason(reason, "--reason");
        var days = DaysOf(record, from);
        var request = FixedOptions.Apply(record, given with { Settings = given.Settings with { To = days.To } });
        var again = withdraw ? Withdrawal.From(days.From, record, request) : Checked(days, record, request);
        days = withdraw ? new(again.Changes[0].Date, days.To) : days;

        var (replay, levels) = (again.Replay, LevelLists.Joined(again.Earlier, again.Later));
        var evening = levels.Max(series => series.Levels[^1].Date);
        var findings = Findings.Of(again.Remaining, levels, record, request, evening);
        if (again.Changes.Count == 0 && !TakesInCorrections(record, request, again.Remaining))
        {
            throw NothingToRestate(days, findings, RestatementLimit.Earliest(replay.Plan, replay.Market, days.To));
        }

        List<RestatedRow> rows = [.. again.Changes.Select(change => new RestatedRow(AsRestated(change), reason, record.Entries.Count + 1))];
        var newLevels = NewLevels(rows.Where(row => row.Change.After is not null));
        var tables = new EveningTables(replay, again.Earlier, new DateRange(days.From, evening));
        var told = new KeptRun(request.Methodology.Settings.AllowScripts, request.Settings.Cancellation).ChangesIn(
            record,
            days.From,
            evening
        );
        var ofMembers = Notice.OfRestatement(replay.Plan, replay.Market, tables.Outlook.Ahead, evening, told);
        var notice = new RestatementNotice(request.Methodology.Name, request.Data.IsMadeUp, days, reason, DateTimeOffset.UtcNow)
        {
            Changes = [.. rows.Select(row => row.Change)],
            Members = ofMembers?.Rows ?? [],
        };
        var notices = EveningTables.WithRows(NoticeRow.Table(notice.Members)).ToList();
        var warnings = EveningWarnings.Of(
            replay,
            ThinDays(replay, days),
            tables.Warnings.Concat(ofMembers?.Warnings ?? []),
            record,
            request
        );
        ResultTable[] written =
        [
            PublishedTables.Levels(newLevels),
            PublishedTables.Restatements(rows),
            .. tables.Written([.. record.Notices(), .. notice.Members]),
            .. notices,
        ];
        var output = RecordOutput.OfCall("restate", request, replay.Result, days, findings, written, warnings.Shown, () =>
            notice.Summary(findings)
        );
        return new(output with { Pages = [(RestatementNotice.FileName, notice.Page()), .. NoticePage.IfAny(ofMembers)] }, newLevels)
        {
            Corrections = findings.Corrections,
            WouldMove = findings.WouldMove,
            Restated = rows,
            Entry = new(EntryKind.Restate, days.From, days.To, Manifest.Version, notice.Issued)
            {
                Reason = reason,
                Parts = again.Inputs.Parts,
                Levels = NewLevels(rows),

                // The record has the tables of an evening that lies before the restated days.
                Tables = [.. evening < days.From ? [] : tables.Kept, .. notices, .. EveningTables.WithRows(warnings.Table)],
            },
        };
    }

    private static Recalculation Checked(DateRange days, RecordContents record, PublishRequest request)
    {
        var again = Recalculation.From(days.From, record.Levels, record, request);
        Withdrawal.RefuseShortData(again, days.To);
        RestatementLimit.Check(again.Inputs.Plan, again.Inputs.Market, days.From, days.To);
        Refusals.OfLostIndices(again.Replay.Result, record.Levels, days.To);
        if (again.Earlier.Count + again.Later.Count == 0)
        {
            throw new ProblemException(null, "the data gives no level on any published day", "check --data, or start a new record");
        }

        if (!request.Indicative)
        {
            var turning = again.Changes.Where(TurnsIndicative).Select(change => change.Date).ToHashSet();
            Refusals.OfThinDays(
                ThinDays(again.Replay, days).FindAll(day => turning.Contains(day.Date) && !WasIndicative(day, record)),
                first: null
            );
        }

        return again;
    }

    private static List<ThinDay> ThinDays(Replay replay, DateRange days) => [.. replay.Result.ThinDays.Where(day => day.Date >= days.From)];

    private static DateRange DaysOf(RecordContents record, DateOnly from)
    {
        if (record.LastDay is not { } last)
        {
            throw new ProblemException(null, "nothing has been published in this record", "check --record; `close` starts one");
        }

        var start = record.Entries[0].FirstDay;
        return from <= last
            ? new(from > start ? from : start, last)
            : throw new ProblemException(
                null,
                $"--from is {from.Iso()}, but the record ends on {last.Iso()}",
                "`close` publishes new days"
            );
    }

    /// <param name="left">Those that the restatement leaves out.</param>
    private static bool TakesInCorrections(RecordContents record, PublishRequest request, IReadOnlyList<Correction> left) =>
        SplicedInputs
            .After(record.LastDay!.Value, record, request)
            .Corrections.ExceptBy(left.Select(CorrectionList.IdentityOf), CorrectionList.IdentityOf)
            .Any();

    private static bool TurnsIndicative(LevelChange change) =>
        change.After?.Status == LevelStatus.Indicative && change.Before?.Status != LevelStatus.Indicative;

    private static bool WasIndicative(ThinDay day, RecordContents record) =>
        record
            .Levels.Where(series => IndexId.Parse(series.Key.Index).Declaration == day.Index)
            .Any(series => series.Levels.Any(level => level.Date == day.Date && level.Status == LevelStatus.Indicative));

    /// <summary>A level that still lacks its prices stays indicative.</summary>
    private static LevelChange AsRestated(LevelChange change) =>
        change.After is { Status: LevelStatus.Firm } after ? change with { After = after with { Status = LevelStatus.Restated } } : change;

    private static List<KeptSeries> NewLevels(IEnumerable<RestatedRow> rows) =>
        [
            .. rows.Select(row => row.Change)
                .GroupBy(
                    change => change.Series,
                    (key, own) => new KeptSeries(key, [.. own.Select(change => change.After ?? KeptLevel.Withdrawn(change.Date))])
                ),
        ];

    private static ProblemException NothingToRestate(DateRange days, Findings earlier, DateOnly? limit)
    {
        var problem =
            $"there is nothing to restate: from {days.From.Iso()} to {days.To.Iso()}, the data and rules are those that were published";
        var dates = earlier.Corrections.Where(listed => !listed.Correction.IsNegligible).Select(listed => listed.Correction.Date).ToList();
        var lead = $"{Shown.Count(dates.Count, "correction lies", "corrections lie")} earlier";
        var allowed = dates.FindAll(date => !(date < limit));
        var hint =
            dates.Count == 0 ? "correct the data or the rules first"
            : allowed is [var first, ..] ? $"{lead}: give --from {first.Iso()}"
            : earlier.Open.Count > 0 ? $"{lead} than the rules allow a restatement: `close --let-stand REASON` settles this"
            : $"{lead} than the rules allow a restatement";
        return new(null, problem, hint);
    }
}
