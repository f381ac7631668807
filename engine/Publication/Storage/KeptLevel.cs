using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Storage;

/// <summary>The record stores these numbers.</summary>
internal enum LevelStatus : byte
{
    Firm = 1,
    Indicative = 2,
    Restated = 3,
    Withdrawn = 4,
}

/// <param name="Index">As levels.csv spells it.</param>
internal sealed record SeriesKey(string Index, Variant Variant, string Currency);

/// <param name="Divisor">NaN when the series has none.</param>
internal readonly record struct KeptLevel(DateOnly Date, double Exact, double Divisor, int Places, LevelStatus Status)
{
    public double Level => Decimals.Round(Exact, Places);

    /// <summary>Takes back the level of a day that the series should not have had.</summary>
    public static KeptLevel Withdrawn(DateOnly date) => new(date, double.NaN, double.NaN, 0, LevelStatus.Withdrawn);
}

/// <param name="Levels">Oldest first.</param>
internal sealed record KeptSeries(SeriesKey Key, IReadOnlyList<KeptLevel> Levels);

/// <summary>A level that an entry put in place of another.</summary>
/// <param name="Before">Null for a day that had been missed.</param>
/// <param name="After">Null for a level that was withdrawn.</param>
internal sealed record RestatedLevel(Entry Entry, SeriesKey Series, DateOnly Date, KeptLevel? Before, KeptLevel? After);
