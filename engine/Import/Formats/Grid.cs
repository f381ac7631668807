using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>One grid of cells as a file gives it: a text file, a sheet of a workbook, the tables of a page.</summary>
/// <param name="Path">As messages show it.</param>
/// <param name="Name">Relative to the data folder.</param>
internal sealed record Grid(string Path, string Name, string Format, RowReader Rows)
{
    public string? SheetName { get; init; }

    public DecodingReader? Text { get; init; }

    public char? Separator { get; init; }

    /// <summary>The end of a text file whose last line has no line end.</summary>
    public string? UnterminatedLine { get; init; }

    /// <summary>Whether its numbers were stored as numbers, and so come with a decimal point whatever its text cells use.</summary>
    public bool IsTyped { get; init; }

    /// <summary>Whether its serial dates count from 1904, as those of old Mac workbooks do.</summary>
    public bool CountsFrom1904 { get; init; }

    /// <summary>Whether it is one of several sheets, of which some may hold other things.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether the first row is certain to be the header.</summary>
    public bool StartsWithHeader { get; init; }

    /// <summary>Whether its rows were made from wider ones, and so are not the lines of its file.</summary>
    public bool IsStacked { get; init; }

    /// <summary>For a table held in memory, the place of each line from 1.</summary>
    public IReadOnlyList<Location>? Places { get; init; }

    public Location At(int line) =>
        Places is not null ? Places[Math.Max(line - 1, 0)] : new Location(SheetName is null ? Path : $"{Path}[{SheetName}]", line);
}
