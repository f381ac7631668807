namespace MethodologyEngine.Markets;

/// <summary>The prices in columns: for each column and security, one array over that security's days.</summary>
internal sealed class PriceTable
{
    /// <summary>For each security, the day of its first close, or <see cref="int.MaxValue"/> when it has none.</summary>
    public required int[] FirstDay { get; init; }

    /// <summary>
    /// The loaded columns, always with `close`. Element [security][i] belongs to day FirstDay[security] + i, and a
    /// security's arrays end at its last close. NaN is a missing row or an empty cell. Values are as in <see cref="Column.Values"/>.
    /// </summary>
    public required IReadOnlyDictionary<string, double[][]> Columns { get; init; }

    /// <summary>Arrays of the columns that are known to hold no NaN. Others may hold none too.</summary>
    public IReadOnlySet<double[]> WithoutGaps { get; init; } = new HashSet<double[]>();

    /// <summary>For a column of texts, its distinct texts. Its values are positions in that list.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Texts { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The latest date in the rows that `where` leaves out. The files may go on after the last day that is kept.</summary>
    public DateOnly? LastDateLeftOut { get; init; }

    /// <summary>Whether some closes were worked back from a vendor's adjusted ones, and so carry its rounding.</summary>
    public bool IsWorkedBack { get; init; }

    /// <summary>Every column that the data has, loaded or not.</summary>
    public required IReadOnlyCollection<string> Available { get; init; }
}
