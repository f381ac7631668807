using System.Text.RegularExpressions;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Gives a row for each date and pair of exchange rates that have a column for each currency or pair.</summary>
internal static partial class WideRates
{
    /// <summary>The grid with its rows made long, and how to read that. One that is not wide keeps its rows.</summary>
    public static (Grid Grid, TableSource Source) Stacked(Grid grid, TableSource source)
    {
        var head = new GridHead(grid, source);
        var (line, header) = head.Headers.Find(row =>
            row.Cells.Skip(1).Any(cell => cell.Length > 0)
            && (IsDateHeader(row.Cells, source) || row.Cells[0].Length == 0)
            && row.Cells.Any(cell => IsPairOrCurrency(Coded(cell, source)))
        );
        if (header is null || (source.Wide is null && IsLong(head, source)))
        {
            return source.Wide is { } wide
                ? throw new ProblemException(
                    wide.At,
                    $"{grid.Name} is not a wide table of exchange rates",
                    "it needs a column of dates, and others headed by a currency or a pair, such as USD or EUR/USD"
                )
                : (head.Whole, source);
        }

        if (source.Wide is { } field && ColumnNames.Standard(DataTables.Fx, field.Text) != "rate")
        {
            throw new ProblemException(field.At, $"a wide table of fx cannot hold '{field.Text}'", "write `wide: rate`");
        }

        var date = Math.Max(Array.FindIndex(header, cell => IsDateHeader([cell], source)), 0);
        var pairs = header.Select((cell, i) => i == date ? null : PairOf(cell, header, source, grid.At(line))).ToArray();
        string[] names = [header[date].Length > 0 ? header[date] : "date", "base", "quote", "rate"];
        var rows = Stack(head.After(line), date, pairs, Array.FindLastIndex(header, cell => cell.Length > 0) + 1, grid);
        return (
            grid with
            {
                Rows = new ListedRows(rows.Prepend(new RawRow(line, names))),
                StartsWithHeader = true,
                IsStacked = true,
                UnterminatedLine = null,
            },
            source with
            {
                Wide = null,
                Header = [],
                HeaderLine = null,
                Columns = [.. source.Columns.Where(column => Words.Key(column.Id) is not ("base" or "quote"))],
            }
        );
    }

    [GeneratedRegex(@"^([A-Z]{3})[/_. -]?([A-Z]{3})(=X| Curncy)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pair();

    private static bool IsCurrency(string text) => text.Length == 3 && text.All(char.IsAsciiLetter);

    // Many words have six letters, so a pair in lower case needs its slash.
    private static bool IsPair(string text) => Pair().IsMatch(text) && (text.Contains('/') || !text[..6].Any(char.IsLower));

    private static bool IsPairOrCurrency(string text) =>
        IsPair(text) || (IsCurrency(text) && ColumnNames.Standard(DataTables.Fx, text) is null);

    private static bool IsDateHeader(string[] cells, TableSource source) =>
        Array.Exists(cells, cell =>
            source.Column("date")?.From is { } from
                ? Words.Comparer.Equals(cell, from.Text)
                : ColumnNames.Standard(DataTables.Fx, cell) == "date"
        );

    private static bool IsLong(GridHead head, TableSource source) =>
        source.Column("rate") is { From: not null } or { Value: not null }
        || source.Columns.Any(column =>
            Words.Key(column.Id) == "rate" && column.Value.Calculate is not null && !RowSyntax.ReadsItself(column)
        )
        || (source.Column("base")?.Value is not null && source.Column("quote")?.Value is not null)
        || head.Headers.Exists(row =>
            IsDateHeader(row.Cells, source)
            && row.Cells.Any(cell => ColumnNames.Standard(DataTables.Fx, cell) is "base" or "quote" or "rate")
        )
        || head.Headers.Exists(row => row.Cells.Contains("rate", Words.Comparer));

    private static string Coded(string header, TableSource source) =>
        (source.Column("base")?.Codes ?? [])
            .Concat(source.Column("quote")?.Codes ?? [])
            .FirstOrDefault(code => code.Id.Equals(header, StringComparison.OrdinalIgnoreCase))
            ?.Value.Text
        ?? header;

    // Null for a column that is not read.
    private static (string Base, string Quote)? PairOf(string cell, string[] header, TableSource source, Location at)
    {
        var (text, one, other) = (Coded(cell, source), source.Column("base")?.Value?.Text, source.Column("quote")?.Value?.Text);
        if (Words.IsBlank(text) || text.StartsWith("Unnamed: ", StringComparison.Ordinal))
        {
            return null;
        }

        if (IsPair(text))
        {
            var parts = Pair().Match(text.ToUpperInvariant()).Groups;
            var pair = (Base: parts[1].Value, Quote: parts[2].Value);
            return (CodeList.Currency(one) ?? pair.Base, CodeList.Currency(other) ?? pair.Quote) == pair
                ? pair
                : throw new ProblemException(
                    at,
                    $"column {Faults.Quote(cell)} is the price of one {pair.Base} in {pair.Quote}, against what dataset.yaml says",
                    "remove `base` and `quote` there; if the pair is written the other way round, turn it with `codes`"
                );
        }

        if (!IsCurrency(text))
        {
            throw new ProblemException(
                at,
                $"column {Faults.Quote(cell)} is headed by neither a currency nor a pair, such as USD or EUR/USD",
                $"in dataset.yaml, give fx `columns: {{ {(one is null ? "base" : "quote")}: {{ codes: {{ {Faults.Quote(cell)}: CODE }} }} }}`;"
                    + " a dash for CODE leaves the column out"
            );
        }

        return (one, other) switch
        {
            (not null, null) => (one, text),
            (null, not null) => (text, other),
            (null, null) => throw new ProblemException(
                at,
                "this table has a column for each currency, but does not say against which currency, or which way round",
                LayoutHints.For(DataTables.Fx, header)
                    ?? $"in dataset.yaml, write `fx: {{ columns: {{ quote: {{ value: CODE }} }} }}` if a cell is the price of one {text} "
                        + $"in that currency, or `base` for `quote` if it is what one unit of that currency costs in {text}"
            ),
            _ => throw new ProblemException(
                at,
                "this table has a column for each currency, but dataset.yaml gives both `base` and `quote`",
                "keep the one that all the columns share"
            ),
        };
    }

    private static IEnumerable<RawRow> Stack(RowReader rows, int date, (string Base, string Quote)?[] pairs, int width, Grid grid)
    {
        while (rows.Next())
        {
            var cells = rows.ToArray();
            if (cells.Count(cell => cell.Length > 0) < 2)
            {
                // A footnote is judged as in any table. A date alone has no rates.
                if (!Array.Exists(cells, cell => !DateText.Read(cell, era: Era.Common).IsNone))
                {
                    yield return new RawRow(rows.Line, cells);
                }

                continue;
            }

            if (grid.Separator is not null && (cells.Length < width || cells.Skip(width).Any(cell => cell.Length > 0)))
            {
                throw new ProblemException(
                    grid.At(rows.Line),
                    $"this row has {cells.Length} cells, but the header has {width}",
                    "give every column a cell, and put one that holds the separator in quotes, as in \"1,000\""
                );
            }

            var isHeaderAgain = ColumnNames.Standard(DataTables.Fx, SheetHead.Cell(cells, date)) == "date";
            for (var i = 0; i < Math.Min(pairs.Length, cells.Length); i++)
            {
                if (pairs[i] is not var (one, other) || (Words.IsNoFigure(cells[i]) && !Words.IsFailure(cells[i])))
                {
                    continue;
                }

                // A header that comes again in another order must not pass, and fails as a row.
                if (
                    !isHeaderAgain
                    || Words.Key(cells[i]) is var key && key != Words.Key(one + other) && key != Words.Key(one) && key != Words.Key(other)
                )
                {
                    yield return new RawRow(rows.Line, [SheetHead.Cell(cells, date), one, other, cells[i]]);
                }
            }
        }
    }
}
