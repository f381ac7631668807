using System.Globalization;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>The first rows of a sheet, among which its titles and header are sought.</summary>
internal sealed class SheetHead
{
    private const int FirstRows = 3;
    private const int RowsSearched = 60;
    private const int LastHeaderLine = 10_000;
    private readonly Sheet sheet;
    private readonly DataLimits limits;
    private readonly List<int> lines = [];
    private bool ended;

    public SheetHead(Sheet sheet, DataLimits limits)
    {
        (this.sheet, this.limits) = (sheet, limits);

        // The first rows of a Parquet file cost a page of every column.
        ReadTo(sheet.Grid.StartsWithHeader ? 1 : FirstRows);
    }

    /// <summary>The rows read so far that are not empty.</summary>
    public List<string[]> Rows { get; } = [];

    public int LineOf(int row) => lines[row];

    public static bool IsFigureOrDate(string cell) => !FigureText.Read(cell).IsNone || !DateText.Read(cell, era: Era.Common).IsNone;

    /// <summary>The rows from one on, through to the end of the sheet.</summary>
    public RowReader From(int row) =>
        new ListedRows(Rows.Skip(row).Select((cells, i) => new RawRow(lines[row + i], cells)), ended ? null : sheet.Grid.Rows);

    /// <summary>The <see cref="Rows"/>, with some that follow the header.</summary>
    public List<string[]> WithFirstRows()
    {
        ReadTo(FirstRows);
        return Rows;
    }

    public void ReadAll() => ReadTo(RowsSearched);

    /// <summary>The row that names most of the table's columns, alone or with the row below it.</summary>
    public Header FindHeader()
    {
        var given = GivenRow();
        if (sheet.Source.Header.Count > 0)
        {
            return new Header([.. sheet.Source.Header.Select(name => name.Text)], given ?? -1, given + 1 ?? 0);
        }

        if (sheet.Grid.StartsWithHeader)
        {
            return new Header(Rows[0], 0, 1);
        }

        var first = given ?? 0;
        var names = ColumnMap.Recognised(sheet, Rows[first]);
        if (names.IsSupersetOf(sheet.Table.Required) && names.Count >= 3)
        {
            return WithUnits(first);
        }

        ReadAll();
        var candidates = given is null ? Enumerable.Range(0, Rows.Count).ToList() : [first];
        var single = candidates.MaxBy(row =>
            Score(Rows[row]) is > 0 and var score ? (score, Rows[row].Count(cell => cell.Length > 0)) : (0, 0)
        );
        var joined = candidates
            .Where(row => row + 1 < Rows.Count && !Rows[row + 1].Any(IsFigureOrDate) && Rows[row].Count(cell => cell.Length > 0) > 1)
            .Select(row => new Header(Join(Rows[row], Rows[row + 1]), row, row + 2))
            .MaxBy(header => Score(header.Cells));
        return
            joined is not null
            && Score(joined.Cells) > Score(Rows[single])
            && (sheet.Table != DataTables.Securities || joined.Row <= single)
            ? joined
            : WithUnits(single);
    }

    private int Score(string[] cells) =>
        sheet.Source.Columns.Count == 0 && Array.TrueForAll(cells, cell => ColumnNames.LacksLetters(cell))
            ? 0
            : ColumnMap.Recognised(sheet, cells).Count;

    private int? GivenRow()
    {
        if (sheet.Source.HeaderLine is not { } given)
        {
            return null;
        }

        if (!int.TryParse(given.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var line) || line is < 1 or > LastHeaderLine)
        {
            throw new ProblemException(
                given.At,
                $"'{given.Text}' is not a line number from 1 to {LastHeaderLine}",
                "count the lines of the file from 1"
            );
        }

        ReadTo(line + 2);
        return lines.IndexOf(line) is >= 0 and var row
            ? row
            : throw new ProblemException(given.At, $"line {line} of {sheet.Grid.Name} is empty", "count the lines of the file from 1");
    }

    // A second row may hold units, or the names again in another language, or only a rule of dashes.
    private Header WithUnits(int row)
    {
        ReadTo(row + 2);
        var (upper, lower) = (Rows[row], row + 1 < Rows.Count ? Rows[row + 1] : []);
        var key = Array.FindIndex(upper, cell => ColumnMap.Recognise(sheet, cell) == (sheet.Table.IsDate("date") ? "date" : "symbol"));
        var keyCell = Cell(lower, key);
        var isHeader =
            key >= 0
            && lower.Length > 0
            && keyCell is not [>= '0' and <= '9', ..]
            && (
                lower.All(cell =>
                    cell.Trim('-', '=').Length == 0
                    || (HeaderText.UnitOf(cell) is not null && (cell != keyCell || sheet.Table.IsDate("date")))
                ) || (Score(lower) >= 2 && !lower.Any(IsFigureOrDate) && ColumnMap.Recognise(sheet, keyCell) is not null)
            );
        return !isHeader
            ? new Header(upper, row, row + 1)
            : new Header(
                [.. upper.Select((cell, i) => HeaderText.UnitOf(Cell(lower, i)) is null ? cell : WithUnit(cell, lower[i]))],
                row,
                row + 2
            );
    }

    private string[] Join(string[] upper, string[] lower) =>
        [
            .. Enumerable
                .Range(0, Math.Max(upper.Length, lower.Length))
                .Select(i =>
                {
                    var (above, below) = (Cell(upper, i), Cell(lower, i));
                    return below.Length == 0 || above == below ? above
                        : above.Length == 0 ? below
                        : HeaderText.UnitOf(below) is not null && ColumnMap.Recognise(sheet, below) is null ? WithUnit(above, below)
                        : ColumnMap.Recognise(sheet, $"{above} {below}") is not null
                        || above.StartsWith("adj", StringComparison.OrdinalIgnoreCase)
                            ? $"{above} {below}"
                        : below;
                }),
        ];

    private static string WithUnit(string name, string unit) => name.Length == 0 ? "" : $"{name} ({unit.Trim('(', ')', '[', ']')})";

    public static string Cell(string[] row, int column) => column >= 0 && column < row.Length ? row[column] : "";

    private void ReadTo(int count)
    {
        var reader = sheet.Grid.Rows;
        while (Rows.Count < count && !(ended = ended || !reader.Next()))
        {
            if (reader.Count > limits.Columns)
            {
                throw new ProblemException(
                    sheet.At(reader.Line),
                    $"this row has more than the limit of {limits.Columns} columns",
                    "give the table a row for each date and symbol"
                );
            }

            if (reader.ToArray() is var cells && (cells.Any(cell => cell.Length > 0) || (sheet.Grid.StartsWithHeader && Rows.Count == 0)))
            {
                Rows.Add(cells);
                lines.Add(reader.Line);
            }
        }
    }
}

/// <param name="Row">Its place among the <see cref="SheetHead.Rows"/>; -1 when dataset.yaml gives it.</param>
/// <param name="FirstData">The place of the row after it.</param>
internal sealed record Header(string[] Cells, int Row, int FirstData);
