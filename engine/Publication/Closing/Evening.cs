using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Works out a close: the new days, on the record's inputs for the published ones. It changes nothing itself.</summary>
internal sealed class Evening
{
    private readonly RecordContents record;
    private readonly PublishRequest request;
    private readonly string? letStand;
    private readonly SplicedInputs inputs;
    private readonly Replay replay;
    private readonly CarriedRates carriedRates;

    /// <summary>The last day that has been published.</summary>
    private readonly DateOnly through;

    private Evening(RecordContents record, PublishRequest given, string? letStand)
    {
        (this.record, this.letStand, through) = (record, letStand, record.LastDay ?? DateOnly.MinValue);
        request = record.IsEmpty ? given : FixedOptions.Apply(record, given);
        inputs = record.IsEmpty ? SplicedInputs.OfCurrent(record, request) : SplicedInputs.After(through, record, request);
        var settings = request.Settings.To < through ? request.Settings with { To = through } : request.Settings;

        // Of the history that a first call publishes, only the last day's rates can still be on their way.
        var calendar = inputs.Market.Calendar;
        var lastDay = Math.Min(calendar.OnOrBefore(settings.To ?? DateOnly.MaxValue), calendar.LastDay);
        carriedRates = new CarriedRates(after: record.LastDay ?? calendar[lastDay - 1]);
        replay = inputs.Run(settings with { NoteCarriedRate = carriedRates.Note });
    }

    /// <param name="letStand">The reason for letting the open corrections stand. Null to leave them open.</param>
    /// <exception cref="ProblemException">There is neither a new day nor an open correction, or a day may not be published.</exception>
    public static Outcome Close(RecordContents record, PublishRequest request, string? letStand) =>
        new Evening(record, request, letStand is null ? null : Refusals.Reason(letStand, "--let-stand")).Close();

    private Outcome Close()
    {
        Refusals.OfLostIndices(replay.Result, record.Levels, through);
        var firstNew = replay
            .Levels.SelectMany(series => series.Levels.Where(level => level.Date > through).Take(1))
            .Min(level => (DateOnly?)level.Date);
        List<ThinDay> thinDays = [.. replay.Result.ThinDays.Where(day => day.Date > through && day.Date >= replay.Result.From)];
        if (!request.Indicative)
        {
            Refusals.OfThinDays(thinDays, firstNew);
        }

        return firstNew is { } first ? Publish(first, thinDays) : WithoutNewDay();
    }

    private Outcome Publish(DateOnly first, List<ThinDay> thinDays)
    {
        var added = replay.After(record.Levels, through);
        var days = new DateRange(first, added.Max(series => series.Levels[^1].Date));
        var calendarToday = request.Data.For([request.Methodology.Plan], request.Settings.Cancellation).CalendarDays;
        var newDays = new NewDays(replay.Market, calendarToday, record.LastDay, days.To, NewDays.LatestToday);
        if (!request.AllowsGaps)
        {
            newDays.RefuseGaps();
        }

        var found = Find(added, days.To);
        var findings = letStand is null ? found : found.LetStand(letStand);
        var tables = new EveningTables(replay, record.Levels, days);
        var notice = Notice.OfEvening(replay.Plan, replay.Market, tables.Outlook.Ahead, days.To, record.LastDay, record.Notices());
        var notices = EveningTables.WithRows(NoticeRow.Table(notice?.Rows ?? [])).ToList();
        List<Problem> others =
        [
            .. newDays.Warnings,
            .. carriedRates.WarningsUpTo(days.To),
            .. EveningWarnings.OfBaseDatesAhead(replay),
            .. tables.Warnings,
            .. notice?.Warnings ?? [],
        ];
        var warnings = EveningWarnings.Of(replay, thinDays, others, record, request);
        var summary = new EveningSummary(request.Methodology.Name, request.Data.IsMadeUp, record.Levels, added, findings)
        {
            Days = days,
            Notice = notice,
            TakenAsHolidays = newDays.TakenAsHolidays,
        };
        ResultTable[] written =
        [
            PublishedTables.Levels(added),
            .. tables.Written([.. record.Notices(), .. notice?.Rows ?? []]),
            .. notices,
        ];
        var output = RecordOutput.OfCall("close", request, replay.Result, days, findings, written, warnings.Shown, summary.Page) with
        {
            Pages = NoticePage.IfAny(notice),
        };
        output.Manifest["started_record"] = record.IsEmpty;
        return new(output, added)
        {
            Corrections = findings.Corrections,
            WouldMove = findings.WouldMove,
            Entry = EntryOf(EntryKind.Close, days, found) with
            {
                Options = record.IsEmpty ? FixedOptions.Of(request, replay.Result) : [],
                Levels = added,
                Tables = [.. tables.Kept, .. notices, .. EveningTables.WithRows(warnings.Table)],
            },
        };
    }

    private Outcome WithoutNewDay()
    {
        var found = Find([], through);
        if (found.Open.Count == 0)
        {
            throw NoNewDay();
        }

        var findings = letStand is null ? found : found.LetStand(letStand);
        var summary = new EveningSummary(request.Methodology.Name, request.Data.IsMadeUp, record.Levels, [], findings);
        var warnings = EmptyIndices.WarningsOf(replay.Result, through);
        return new(RecordOutput.OfCall("close", request, replay.Result, days: null, findings, [], warnings, summary.Page), [])
        {
            Corrections = findings.Corrections,
            WouldMove = findings.WouldMove,
            Entry = letStand is null
                ? null
                : EntryOf(EntryKind.LetStand, new DateRange(through, through), found) with
                {
                    Parts = record.Parts,
                },
        };
    }

    private Findings Find(IReadOnlyList<KeptSeries> added, DateOnly last) =>
        Findings.Of(
            inputs.Corrections.Concat(replay.Departures(record.Levels, through)),
            LevelLists.Joined(record.Levels, added),
            record,
            request,
            last
        );

    private NewEntry EntryOf(EntryKind kind, DateRange days, Findings found) =>
        new(kind, days.From, days.To, Manifest.Version, DateTimeOffset.UtcNow)
        {
            Parts = inputs.Parts,
            Reason = found.Open.Count > 0 ? letStand : null,
            Standing = letStand is null ? [] : found.Open,
        };

    private ProblemException NoNewDay()
    {
        if (record.IsEmpty)
        {
            return new([.. replay.Result.Warnings, Problem.Error(null, "nothing was published: no index has a level on these days")]);
        }

        var hint = request.Settings.To is { } to && to <= through ? $"--to is {to.Iso()}" : "the data has no later day with a level";
        var nothingOpen = letStand is null ? "" : ", and no correction is open";
        return new([
            .. EmptyIndices.WarningsOf(replay.Result, through),
            Problem.Error(null, $"nothing was published: the record already ends on {through.Iso()}{nothingOpen}", hint),
        ]);
    }
}
