using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>The levels that would move on or after some day.</summary>
internal sealed record Effect(int Levels, DateOnly First, DateOnly Last, IReadOnlyList<string> Indices, LevelChange Largest);

/// <param name="Stands">Why it was let stand. Null unless it was.</param>
internal sealed record ListedCorrection(Correction Correction, string? Stands)
{
    public bool IsOpen => Stands is null && !Correction.IsNegligible;

    public string Status =>
        IsOpen ? "open"
        : Stands is null ? "negligible"
        : "stands";

    /// <summary>What probably lies behind a correction of the calculation.</summary>
    public string? Cause { get; init; }

    /// <summary>Of all corrections together, from this one's date. Null when no level would move.</summary>
    public Effect? Effect { get; init; }
}

/// <summary>Says of each correction whether it is open, and what it would move.</summary>
internal static class CorrectionList
{
    public static List<ListedCorrection> Of(IEnumerable<Correction> corrections, RecordContents record)
    {
        var reasons = record
            .Standing.DistinctBy(standing => IdentityOf(standing.Correction))
            .ToDictionary(standing => IdentityOf(standing.Correction), standing => standing.Entry.Reason);
        return
        [
            .. corrections
                .OrderBy(correction => correction.Date)
                .Select(correction => new ListedCorrection(correction, reasons.GetValueOrDefault(IdentityOf(correction)))
                {
                    Cause = correction.Table == Replay.CalculationTable ? CauseOf(correction, record) : null,
                }),
        ];
    }

    /// <param name="moves">By date.</param>
    public static List<ListedCorrection> WithEffects(IReadOnlyList<ListedCorrection> corrections, IReadOnlyList<LevelChange> moves)
    {
        // From the last day back, so that each date's effect builds on the next one's.
        var effects = new Dictionary<DateOnly, Effect?>();
        var (effect, left) = ((Effect?)null, moves.Count);
        var dates = corrections
            .Where(listed => listed.IsOpen)
            .Select(listed => listed.Correction.Date)
            .Distinct()
            .OrderDescending()
            .ToList();
        foreach (var date in dates)
        {
            // A correction can reach back, as when it changes the level that a base date scales by.
            while (left > 0 && (moves[left - 1].Date >= date || date == dates[^1]))
            {
                effect = Including(effect, moves[--left]);
            }

            effects[date] = effect;
        }

        return [.. corrections.Select(listed => listed.IsOpen ? listed with { Effect = effects[listed.Correction.Date] } : listed)];
    }

    public static Correction IdentityOf(Correction correction) => correction with { At = null, CountsFrom = null, IsNegligible = false };

    private static Effect Including(Effect? later, LevelChange move)
    {
        var index = IndexId.Parse(move.Series.Index).Declaration;
        return later is null
            ? new(1, move.Date, move.Date, [index], move)
            : new(
                later.Levels + 1,
                move.Date,
                later.Last,
                later.Indices.Contains(index) ? later.Indices : [.. later.Indices.Append(index).Order(StringComparer.Ordinal)],
                Math.Abs(move.Points ?? 0) >= Math.Abs(later.Largest.Points ?? 0) ? move : later.Largest
            );
    }

    private static string CauseOf(Correction correction, RecordContents record)
    {
        var version = record.EntryOf(correction.Date)?.EngineVersion ?? Manifest.Version;
        var isFirstLevel = record.Levels.Any(series => series.Key.Index == correction.Subject && series.Levels[0].Date == correction.Date);
        return version != Manifest.Version ? $"it was published by version {version}, and this is {Manifest.Version}"
            : isFirstLevel ? "probably the base date has come, and sets the scale of the whole series"
            : "probably later data bears on this day: an action or its share count, a new company's first price, or a holiday";
    }
}
