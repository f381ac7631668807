using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Every evening calculates the whole history again, so a warning that the record already has is not repeated.</summary>
/// <param name="Table">The new ones, for the record.</param>
internal sealed record EveningWarnings(IReadOnlyList<Problem> Shown, ResultTable Table)
{
    public const string TableName = "warnings";
    private const string MessageColumn = "message";

    /// <param name="thinDays">Those among the days that are published now.</param>
    /// <exception cref="ProblemException">The call is strict, and a warning is about the data.</exception>
    public static EveningWarnings Of(
        Replay replay,
        IReadOnlyList<ThinDay> thinDays,
        IEnumerable<Problem> others,
        RecordContents record,
        PublishRequest request
    )
    {
        var (result, methodology) = (replay.Result, request.Methodology);
        var given = record.RowsOf(TableName).Select(row => row.Text(MessageColumn)).ToHashSet();
        var current = request.Data.For([methodology.Plan], request.Settings.Cancellation);

        // A kind of fault is told by its first case, which would hide tonight's behind one of years ago.
        var ofRun = result.Warnings.Where(warning => !IsToldOfNewDaysAlone(warning)).Distinct().ToList();
        var latestCases = record.IsEmpty
            ? []
            : current.Warnings.Concat(ofRun).Where(IsNew).Select(warning => warning.Latest).OfType<Problem>();
        var empty = EmptyIndices.WarningsOf(result, record.LastDay);
        List<Problem> found =
        [
            .. new[] { ThinDay.WarningOf(thinDays) }.OfType<Problem>(),
            .. OfOtherName(record, methodology.Name),
            .. others,
            .. latestCases,
            .. current.Warnings.Union(replay.Market.Warnings),
            .. ofRun,
        ];
        var fresh = found
            .Zip(RunManifest.Portable(found, current, methodology), (warning, portable) => (Warning: warning, Portable: portable))
            .Where(one => given.Add(one.Portable.Message))
            .ToList();

        // An index that is skipped, has stopped or is empty is never left unsaid.
        List<Problem> ofEvening = [.. result.LostIndexWarnings.Union(empty).Union(fresh.Select(one => one.Warning))];
        Strictness.Enforce(request.Settings, ofEvening);
        var table = ResultTable.Of(TableName, fresh).Text(MessageColumn, r => r.Portable.Message).Text("hint", r => r.Portable.Hint);
        return new([.. ofEvening.Union(methodology.Warnings)], table);

        bool IsNew(Problem warning) => !given.Contains(warning.Message);

        bool IsToldOfNewDaysAlone(Problem warning) =>
            warning == ThinDay.WarningOf(result.ThinDays)
            || (!record.IsEmpty && warning.Message.StartsWith(PriceWarnings.LostDay, StringComparison.Ordinal));
    }

    /// <summary>For each series that starts from the base value only because its base date has not yet come.</summary>
    public static IEnumerable<Problem> OfBaseDatesAhead(Replay replay) =>
        (
            from series in replay.Result.Levels
            where series.Start == SeriesStart.Rebased
            from edition in replay.Plan.Editions
            from variant in edition.Index(series.Index.Declaration)?.Variants ?? []
            where variant.Variant == series.Variant && variant.Base.Date > replay.Result.To
            select Problem.Warning(
                null,
                $"the base date of {series.Index.Declaration}, {variant.Base.Date!.Value.Iso()}, has not come: "
                    + "these levels start from the base value, and will not give it on that day",
                "start the record on or after the base date, or `restate` from its first day then"
            ) with
            {
                IsAboutRules = true,
            }
        ).Distinct();

    private static IEnumerable<Problem> OfOtherName(RecordContents record, string name)
    {
        if (!record.IsEmpty && FixedOptions.NameIn(record) != name)
        {
            var message = $"this record was started for '{FixedOptions.NameIn(record)}', and this methodology is called '{name}'";
            yield return Problem.Warning(null, message, "if it is the wrong one, `restate` these days with the right one") with
            {
                IsAboutRules = true,
            };
        }
    }
}
