using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Everything that reading a data folder found.</summary>
/// <param name="Market">Null when any problem is an error.</param>
/// <param name="UnusedFiles">What else is in the folder.</param>
internal sealed record DataInspection(
    Market? Market,
    IReadOnlyList<Problem> Problems,
    IReadOnlyList<FileReading> Files,
    IReadOnlyList<string> UnusedFiles
);

/// <summary>How one file, or one sheet of a workbook, was read.</summary>
/// <param name="File">Relative to the data folder.</param>
/// <param name="Format">Such as "CSV", "CSV, gzip", "Excel", "HTML" or "Parquet".</param>
internal sealed record FileReading(string File, string Table, string Format)
{
    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    /// <summary>In words, such as "comma" or "tab".</summary>
    public string? Separator { get; init; }

    /// <summary>0 when the file has no header line.</summary>
    public int HeaderLine { get; init; }

    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    /// <summary>"day first" or "month first"; null when every date reads one way only.</summary>
    public string? DateOrder { get; init; }

    public int Rows { get; init; }

    public DateOnly? FirstDate { get; init; }

    public DateOnly? LastDate { get; init; }

    /// <summary>Anything else worth knowing, such as decimal commas, a wide layout or footnotes left out.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Header">As written in the file, or where a value that has no column came from.</param>
/// <param name="Name">The column that it is read as.</param>
/// <param name="Unit">Such as "percent" or "thousands"; null when figures stand as written.</param>
internal sealed record ColumnReading(string Header, string Name, string? Unit = null);
