using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Restating;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>An evening's corrections, and the levels that restating the open ones would move.</summary>
internal sealed record Findings(IReadOnlyList<ListedCorrection> Corrections, IReadOnlyList<LevelChange> WouldMove)
{
    /// <summary>Why it is not known what would move.</summary>
    public IReadOnlyList<Problem> Warnings { get; private init; } = [];

    public List<Correction> Open => [.. Corrections.Where(listed => listed.IsOpen).Select(listed => listed.Correction)];

    /// <summary>The day from which a restatement would take in every open correction.</summary>
    public DateOnly? RestateFrom { get; private init; }

    /// <summary>The first day that the rules allow to be restated. Null when they allow any.</summary>
    public DateOnly? Limit { get; private init; }

    /// <summary>What can be done about the open corrections, within that limit.</summary>
    public string Advice
    {
        get
        {
            if (!(RestateFrom < Limit))
            {
                return $"Either `restate --from {RestateFrom?.Iso()} --reason TEXT`, or `close --let-stand REASON`.";
            }

            const string letStand = "`close --let-stand REASON` settles";
            var way = Open.Find(correction => correction.Date >= Limit) is { } allowed
                ? $"`restate --from {allowed.Date.Iso()} --reason TEXT` takes in the later corrections, and then {letStand} the rest"
                : $"{letStand} this";
            return $"The rules allow no restatement before {Limit?.Iso()}: {way}.";
        }
    }

    /// <param name="published">All levels, as they stand after this call.</param>
    /// <param name="lastDay">That of the levels.</param>
    public static Findings Of(
        IEnumerable<Correction> found,
        IReadOnlyList<KeptSeries> published,
        RecordContents record,
        PublishRequest request,
        DateOnly lastDay
    )
    {
        var corrections = CorrectionList.Of(found, record);
        if (corrections.Find(listed => listed.IsOpen) is not { } firstOpen)
        {
            return new(corrections, []);
        }

        var start = record.Entries[0].FirstDay;
        var firstDay = firstOpen.Correction.Date > start ? firstOpen.Correction.Date : start;
        try
        {
            // What an earlier correction would move is left out once that has been let stand.
            var from = corrections[0].IsOpen ? start : firstDay;
            var settings = request.Settings with { To = lastDay, Progress = null };
            var again = Recalculation.From(from, published, record, request with { Settings = settings });
            if (again.Changes.Count == 0 && AreEditsTakenBack(corrections.FindAll(listed => listed.IsOpen), record))
            {
                return new(corrections.ConvertAll(listed => listed.IsOpen ? AsNegligible(listed) : listed), []);
            }

            var moves = again.Changes.Where(change => change.MovesLevel).ToList();
            return new(CorrectionList.WithEffects(corrections, moves), moves)
            {
                RestateFrom = moves is [var first, ..] && first.Date < firstDay && first.Date >= start ? first.Date : firstDay,
                Limit = RestatementLimit.Earliest(again.Inputs.Plan, again.Inputs.Market, lastDay),
            };
        }
        catch (ProblemException failure)
        {
            const string lead = "what the corrections would move is not known, since they cannot be calculated";
            return new(corrections, [])
            {
                Warnings = [.. failure.Problems.Select(problem => Problem.Warning(problem.At, $"{lead}: {problem.Message}", problem.Hint))],
            };
        }
    }

    /// <summary>The same with none left open.</summary>
    public Findings LetStand(string reason) =>
        this with
        {
            Corrections = [.. Corrections.Select(listed => listed.IsOpen ? listed with { Stands = reason } : listed)],
            RestateFrom = null,
        };

    // Such a correction starts on the day from which an earlier evening took the edit on, and no day before it differs.
    private static bool AreEditsTakenBack(List<ListedCorrection> open, RecordContents record) =>
        open.TrueForAll(listed => listed.Correction.Table == KeptRules.Kind)
        && KeptRules.Read(record.Parts).Versions.Skip(1).Select(version => version.From).ToHashSet() is var edited
        && open.TrueForAll(listed => edited.Contains(listed.Correction.Date));

    private static ListedCorrection AsNegligible(ListedCorrection listed) =>
        listed with
        {
            Correction = listed.Correction with { IsNegligible = true },
            Cause = "an edit that was taken back, and has moved no level or divisor",
        };
}
