using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Restating;

/// <summary>Works out a restatement. It publishes no new day, and changes nothing itself.</summary>
internal static class Restatement
{
    /// <exception cref="ProblemException">There is nothing to restate, or the rules or the data do not allow it.</exception>
    public static Outcome Of(RecordContents record, PublishRequest given, DateOnly from, string reason)
    {
        reason = Refusals.Reason(reason, "--reason");
        var days = DaysOf(record, from);
        var through = days.From.AddDays(-1);
        var request = FixedOptions.Apply(record, given with { Settings = given.Settings with { To = days.To } });
        var market = request.Data.For([request.Methodology.Plan], request.Settings.Cancellation);
        var (inputs, replay, changes, left) = Recalculation.From(days.From, record.Levels, record, request);
        RestatementLimit.Check(inputs.Plan, inputs.Market, days.From, days.To);
        Refusals.OfLostIndices(replay.Result, record.Levels, days.To);
        RefuseShortData(replay.Result, days.To, market);
        var thinDays = replay.Result.ThinDays.Where(day => day.Date >= days.From).ToList();
        if (!request.Indicative)
        {
            Refusals.OfThinDays([.. thinDays.Where(day => !WasIndicative(day, record))], first: null);
        }

        var remaining = CorrectionList.Of(left, record);
        if (changes.Count == 0 && !TakesInCorrections(record, request, left))
        {
            throw NothingToRestate(days, remaining);
        }

        List<RestatedRow> rows = [.. changes.Select(change => new RestatedRow(AsRestated(change), reason, record.Entries.Count + 1))];
        var standing = NewLevels(rows.Where(row => row.Change.After is not null));
        var tables = new EveningTables(replay, LevelLists.Where(record.Levels, date => date <= through), days);
        var warnings = EveningWarnings.Of(replay, thinDays, tables.Warnings, record, request);
        var notice = new RestatementNotice(
            request.Methodology.Name,
            request.Data.IsMadeUp,
            days,
            reason,
            [.. rows.Select(row => row.Change)]
        );
        var output = RecordOutput.OfCall(
            "restate",
            request,
            replay.Result,
            days,
            [
                PublishedTables.Levels(standing),
                PublishedTables.Restatements(rows),
                .. tables.Written,
                PublishedTables.Corrections(remaining),
            ],
            warnings.Shown,
            () => notice.Summary(remaining)
        );
        return new(output with { Pages = [(RestatementNotice.FileName, notice.Page())] }, standing)
        {
            Corrections = remaining,
            Restated = rows,
            Entry = new(EntryKind.Restate, days.From, days.To, Manifest.Version, DateTimeOffset.UtcNow)
            {
                Reason = reason,
                Parts = inputs.Parts,
                Levels = NewLevels(rows),
                Tables = [.. tables.Kept, .. EveningTables.WithRows(warnings.Table)],
            },
        };
    }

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

    // Yesterday's folder would otherwise withdraw today's levels.
    private static void RefuseShortData(RunResult result, DateOnly last, Market market)
    {
        if (result.To < last && market.Calendar[market.Calendar.LastDay] <= last)
        {
            throw new ProblemException(
                new Location(market.Source),
                $"the data ends on {result.To.Iso()}, and the record on {last.Iso()}",
                "give data that reaches the last published day"
            );
        }
    }

    /// <param name="left">Those that the restatement leaves out.</param>
    private static bool TakesInCorrections(RecordContents record, PublishRequest request, IReadOnlyList<Correction> left) =>
        Splice
            .After(record.LastDay!.Value, record, request)
            .Corrections.ExceptBy(left.Select(CorrectionList.IdentityOf), CorrectionList.IdentityOf)
            .Any();

    private static bool WasIndicative(ThinDay day, RecordContents record) =>
        record.Levels.Any(series => series.Levels.Any(level => level.Date == day.Date && level.Status == LevelStatus.Indicative));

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

    private static ProblemException NothingToRestate(DateRange days, List<ListedCorrection> earlier) =>
        new(
            null,
            $"there is nothing to restate: from {days.From.Iso()} to {days.To.Iso()}, the data and rules are those that were published",
            earlier is [var first, ..]
                ? $"{Shown.Count(earlier.Count, "correction lies", "corrections lie")} earlier: give --from {first.Correction.Date.Iso()}"
                : "correct the data or the rules first"
        );
}
