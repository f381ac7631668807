using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using nietras.SeparatedValues;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>A row of a table that a scenario holds.</summary>
internal sealed record InlineRow(IReadOnlyDictionary<string, string> Cells, Location At)
{
    public string this[string column] => Cells.GetValueOrDefault(column, "");
}

/// <summary>Reads a table written as a list of rows or as CSV text, with one row for each symbol of a range.</summary>
internal static class InlineRows
{
    public static IEnumerable<InlineRow> Read(YamlNode? table) =>
        (
            table switch
            {
                null => [],
                YamlList list => list.Items.Select(FromMap),
                YamlScalar { Text: var text } csv when text.Trim().Contains('\n') => FromCsv(csv),
                _ => [FromMap(table)],
            }
        ).SelectMany(ForEachSymbol);

    /// <summary>The text of a cell. A list is taken only where <paramref name="column"/> is symbol.</summary>
    public static string Text(string column, YamlNode cell) =>
        cell switch
        {
            YamlScalar { IsTilde: true } => "",
            YamlScalar scalar when column != "symbol" && YamlHints.IsNumberWithComma(scalar.Text) => throw new ProblemException([
                YamlHints.CommaInNumber(scalar.Text, scalar.At),
            ]),
            YamlScalar scalar => scalar.Text,
            YamlList list when column == "symbol" => string.Join(',', list.Items.Select(item => Text(column, item))),
            _ => throw new ProblemException(
                cell.At,
                $"'{column}' must be one value here",
                "only a column of prices takes a list, with a value for each day"
            ),
        };

    private static InlineRow FromMap(YamlNode row) =>
        row is YamlMap map
            ? new InlineRow(map.Entries.ToDictionary(entry => entry.Key.Text, entry => Text(entry.Key.Text, entry.Value)), map.At)
            : throw new ProblemException(
                row.At,
                "this is not a row of a table",
                "write each row as '- { date: 2024-01-02, symbol: A, ... }', or the whole table as CSV lines after '|'"
            );

    private static IEnumerable<InlineRow> FromCsv(YamlScalar csv)
    {
        var places = csv.Pieces;
        var (offset, piece) = (0, 0);
        string[]? header = null;
        foreach (var line in csv.Text.Split('\n'))
        {
            while (piece + 1 < places.Count && places[piece].Offset < offset)
            {
                piece++;
            }

            offset += line.Length + 1;
            if (line.AsSpan().Trim() is [] or ['#', ..])
            {
                continue;
            }

            var at = (places.Count == 0 ? csv.At : places[piece].At) with { Length = line.Trim().Length };
            var cells = Cells(line);
            if (header is null)
            {
                header =
                    cells.Distinct().Count() == cells.Length && !cells.Contains("")
                        ? cells
                        : throw new ProblemException(at, "each column needs a name of its own", "mend this first line");
            }
            else
            {
                yield return cells.Length <= header.Length
                    ? new InlineRow(header.Zip(cells).ToDictionary(), at)
                    : throw new ProblemException(
                        at,
                        $"this row has {cells.Length} cells, and the first line names {header.Length} columns",
                        "put a cell that holds a comma in double quotes"
                    );
            }
        }
    }

    private static string[] Cells(string line)
    {
        using var reader = new Sep(',')
            .Reader(options => options with { HasHeader = false, Unescape = true, Trim = SepTrim.All, InitialBufferLength = 1024 })
            .FromText(line);
        return reader.MoveNext() ? reader.Current[0..reader.Current.ColCount].ToStringsArray() : [];
    }

    private static IEnumerable<InlineRow> ForEachSymbol(InlineRow row) =>
        (row["symbol"].Length == 0 ? [""] : Ranges.Symbols(row["symbol"], row.At)).Select(
            (symbol, position) =>
                row with
                {
                    Cells = row.Cells.ToDictionary(
                        cell => cell.Key,
                        cell => cell.Key == "symbol" ? symbol : Ranges.Step(cell.Value, position, row.At)
                    ),
                }
        );
}
