using System.Text.RegularExpressions;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>Finds the symbol, date or index of a file that has no column for it, in its title rows or its name.</summary>
internal sealed partial class Titles(Sheet sheet, List<string[]> rows, ReadingContext context)
{
    private readonly string stem = FolderOrigin.Stem(sheet.Grid.Name);

    // A file called prices.csv says nothing by its name.
    private bool IsNamed => !stem.Equals(sheet.Table.Name, StringComparison.OrdinalIgnoreCase);

    public void SupplyColumns()
    {
        foreach (var name in sheet.Table.Required.Where(name => sheet[name] is null && sheet.Table != DataTables.Securities))
        {
            if (
                (
                    name switch
                    {
                        "date" => Date(),
                        "symbol" => Symbol(),
                        "index" => Index(),
                        _ => null,
                    }
                )
                is var (value, origin)
            )
            {
                ColumnMap.Add(sheet, new SourceColumn(sheet, name, $"({origin}: {value})", -1) { Constant = value });
            }
        }
    }

    /// <summary>Dates a file of securities. It needs no date, so one that is unclear is only noted.</summary>
    public void DateSnapshot()
    {
        try
        {
            var errors = context.Faults.Errors;
            if (Date() is not var (text, origin))
            {
                sheet.HasUnclearDate = DatesIn(string.Join(" | ", rows.SelectMany(row => row))).Count > 0;
            }
            else if (Read(text) is { IsNone: false, IsAmbiguous: false } date && context.Faults.Errors == errors)
            {
                sheet.SnapshotDate = DateOnly.FromDayNumber((int)date.Either);
                sheet.Notes.Add($"as of {sheet.SnapshotDate.Value.Iso()}, by its {origin}");
            }
            else
            {
                sheet.HasUnclearDate = true;
            }
        }
        catch (ProblemException)
        {
            sheet.HasUnclearDate = true;
        }
    }

    [GeneratedRegex(
        @"(?<!\d)(\d{4}[-_./]\d\d?[-_./]\d\d?|\d\d?[-_./]\d\d?[-_./](\d{4}|\d\d)|\d{8}|\d{6}|\d\d?[ -]?\p{L}[\p{L}\p{M}.]{1,12}[ -]?(พ\.ศ\. ?)?\d{4}|\p{L}{3,9}\.? \d\d?,? \d{4})(?!\d)"
    )]
    private static partial Regex DatePattern();

    private (string, string)? Date()
    {
        var titled = sheet.Source.DateLabel is { } label
            ? DatesBeside(label.Text)
            : DatesIn(string.Join(" | ", rows.SelectMany(row => row)));
        var named = DatesIn(sheet.Grid.SheetName ?? "") is [var own] ? own : DatesIn(sheet.Grid.Name).LastOrDefault();
        named ??= titled is [_] && sheet.Source.DateIn != DatePlace.Name ? null : FiguresInName();
        if (titled is not [var title] || (sheet.Source.DateIn == DatePlace.Name && named is null))
        {
            return named is null || sheet.Source.DateIn == DatePlace.Title ? null : (named, "name");
        }

        if (named is not null)
        {
            var (inTitle, inName) = (Read(title), Read(named));
            var agree =
                inName.First == inTitle.First
                || inName.First == inTitle.Second
                || inName.Second == inTitle.First
                || inName.Second == inTitle.Second;
            if (agree && !inName.IsAmbiguous)
            {
                return (DateOnly.FromDayNumber((int)inName.Either).Iso(), "title and name");
            }

            if (!agree && sheet.Source.DateIn is null)
            {
                context.Faults.Error(
                    $"{sheet.Table.Name} title date",
                    sheet.At(0),
                    $"the title has the date {title}, but the name has {named}",
                    $"{sheet.Setting("date_in: name")} if the name is right, or `date_in: title`"
                );
            }

            if (!agree && sheet.Source.DateIn != DatePlace.Title)
            {
                return (named, "name");
            }
        }

        return (title, "title");
    }

    private List<string> DatesBeside(string label) =>
        [
            .. rows.Where(row => row.Any(cell => cell.Contains(label, StringComparison.OrdinalIgnoreCase)))
                .SelectMany(row => row)
                .SelectMany(cell => WideRows.IsDate(cell, sheet) ? [cell] : DatesIn(cell))
                .DistinctBy(Read),
        ];

    // The last resort, since six figures beside a date are a time of day.
    private string? FiguresInName()
    {
        var figures = DatePattern()
            .Matches(stem)
            .Select(match => match.Value)
            .LastOrDefault(text => text.Length is 6 or 8 && text.All(char.IsAsciiDigit) && !Knows(text));
        var parted = figures is null ? null : $"{figures[..2]}/{figures[2..4]}/{figures[4..]}";
        if (parted is null || sheet.Source.DateIn == DatePlace.Title || sheet.Source.Dates is not null)
        {
            return parted is not null && sheet.Source.Dates is DateOrder.Dmy or DateOrder.Mdy && !Read(parted).IsNone ? parted : null;
        }

        throw new ProblemException(
            sheet.At(0),
            "the name of this file seems to hold its date, but does not show the order of day, month and year",
            $"{sheet.Setting("dates: dmy")} if the day is first, or `dates: mdy` or `dates: ymd`"
        );
    }

    private Readings Read(string date) => DateText.Read(date, sheet.Source.Dates, sheet.Source.Years ?? Era.Common);

    private List<string> DatesIn(string text) =>
        [.. DatePattern().Matches(text).Select(match => match.Value).Where(date => !Read(date).IsNone).DistinctBy(Read)];

    private (string, string)? Symbol()
    {
        if (Labelled("symbol") is { } labelled)
        {
            return (Knows(labelled) || !Knows(labelled.Split(' ')[0]) ? labelled : labelled.Split(' ')[0], "title");
        }

        // A name is parted only at underscores and spaces: ABC-W1 is not ABC.
        var pieces = IsNamed ? stem.Split('_', ' ') : [];
        string?[] names =
        [
            sheet.Grid.SheetName,
            IsNamed ? stem : null,
            pieces.FirstOrDefault(),
            Only(pieces),
            .. sheet.Grid.Name.Split('/')[..^1].Skip(1).Select(PartitionValue),
        ];
        var inTitle = Only(rows.SelectMany(row => row))
            ?? Only(rows.SelectMany(row => row).SelectMany(cell => cell.Split(' ', ',', ':', '(', ')')).Where(word => word.Length > 1));
        return Array.Find(names, name => name is not null && Knows(name)) is { } known ? (known, "name")
            : inTitle is not null ? (inTitle, "title")
            : Array.Find(sheet.Grid.Name.Split('/')[..^1], folder =>
                folder.Split('=') is [var key, _] && ColumnNames.Standard(sheet.Table, key) == "symbol"
            )
                is { } partition
                ? (PartitionValue(partition), "name")
            : sheet.Grid.IsOptional ? (sheet.Grid.SheetName!, "name")
            : IsNamed && sheet["date"]?.Position >= 0 && (sheet.Grid.Name.Contains('/') || context.Symbols?.AcceptsAny == true)
                ? (stem, "name")
            : null;
    }

    // As in symbol=S%26J.
    private static string PartitionValue(string folder) => folder.Contains('=') ? Uri.UnescapeDataString(folder.Split('=')[^1]) : folder;

    private (string, string)? Index() =>
        Labelled("index") is { } labelled ? (labelled, "title")
        : IsNamed && sheet.Grid.Name.Contains('/') && DatePattern().Replace(stem, "").Trim('_', '-', ' ') is { Length: > 0 } name
            ? (name, "name")
        : null;

    private bool Knows(string symbol) => context.Knows(sheet.CleanSymbol(symbol));

    private string? Only(IEnumerable<string> words) =>
        words.Where(word => context.Symbols?.Periods.ContainsKey(sheet.CleanSymbol(word)) == true).Distinct().ToList() is [var only]
            ? only
            : null;

    // "Symbol: ABC", in one cell or two.
    private string? Labelled(string column)
    {
        foreach (var row in rows)
        {
            var cells = row.SelectMany(cell => cell.Split(':', 2)).Select(cell => cell.Trim()).Where(cell => cell.Length > 0).ToList();
            if (cells.FindIndex(cell => ColumnNames.Standard(sheet.Table, cell) == column) is >= 0 and var label && label + 1 < cells.Count)
            {
                return cells[label + 1];
            }
        }

        return null;
    }
}
