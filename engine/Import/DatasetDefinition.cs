using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import;

internal enum DateOrder
{
    [Doc("Day, month, year: 31/12/2019.")]
    Dmy,

    [Doc("Month, day, year: 12/31/2019.")]
    Mdy,

    [Doc("Year, month, day, even when the year has two digits: 19/12/31 or 191231.")]
    Ymd,
}

internal enum Era
{
    [Doc("A two-digit year is from 1950 to 2049.")]
    Common,

    [Doc("A two-digit year is Buddhist: 62 is 2562, which is 2019.")]
    Buddhist,
}

internal enum DecimalMark
{
    [Doc("1,234.5")]
    Point,

    [Doc("1.234,5 or 1 234,5")]
    Comma,
}

internal enum FigureUnit
{
    [Doc("As written, whatever the header says.")]
    Ones,

    [Doc("5 is 5,000.")]
    Thousands,

    [Doc("5 is 5,000,000.")]
    Millions,

    [Doc("5 is 5,000,000,000.")]
    Billions,

    [Doc("45 is 0.45.")]
    Percent,

    [Doc("250 is 2.50; also for cents, satang and kopecks.")]
    Pence,
}

internal enum DatePlace
{
    [Doc("The name of the file or sheet.")]
    Name,

    [Doc("The rows above the header.")]
    Title,
}

internal enum Adjustment
{
    [Doc("The figures are as traded.")]
    None,

    [Doc("Closes, volumes and dividends are scaled for later splits.")]
    Splits,

    [Doc("Closes are scaled for later dividends too, unless the file has an adjusted_close beside them.")]
    SplitsAndDividends,
}

internal enum UnknownSymbols
{
    [Doc("Their rows are left out, with one warning.")]
    Warn,

    [Doc("Their rows are left out without a word.")]
    Skip,

    [Doc("They are an error.")]
    Refuse,
}

/// <summary>The keys that can be set for the whole folder and for each table.</summary>
internal abstract record SpellingSection : Section
{
    [Doc("The encoding of text files, such as utf-8, utf-16, windows-874 (Thai) or windows-1251 (Cyrillic).")]
    public Scalar? Encoding { get; init; }

    [Doc("What parts the cells of a text file: comma, semicolon, tab, space, or any one character.")]
    public Scalar? Separator { get; init; }

    [Doc("The decimal mark.")]
    public DecimalMark? Decimal { get; init; }

    [Doc("The order of day, month and year in dates that are all figures.")]
    public DateOrder? Dates { get; init; }

    [Doc("How to read two-digit years. Buddhist years of four digits need no setting.")]
    public Era? Years { get; init; }

    [Doc("Where the UTC time stamps of a Parquet file get their dates: an offset such as +07:00, or a name such as Asia/Bangkok.")]
    public Scalar? TimeZone { get; init; }

    [Doc("More texts that mean an empty cell. A dash and N/A always do.")]
    public IReadOnlyList<Scalar> Empty { get; init; } = [];
}

[Doc("How the files of a data folder map onto the standard tables. Say only what cannot be told from the files.")]
internal sealed record DatasetDefinition : SpellingSection
{
    [Doc("One row for each security.")]
    public IReadOnlyList<TableSource> Securities { get; init; } = [];

    [Doc("One row for each security and trading day.")]
    public IReadOnlyList<TableSource> Prices { get; init; } = [];

    [Doc("Values that hold from a date, such as free float.")]
    public IReadOnlyList<TableSource> Facts { get; init; } = [];

    [Doc("Published figures for each reporting period.")]
    public IReadOnlyList<TableSource> Financials { get; init; } = [];

    [Doc("Suspensions and other spells.")]
    public IReadOnlyList<TableSource> Statuses { get; init; } = [];

    [Doc("Corporate actions.")]
    public IReadOnlyList<TableSource> Actions { get; init; } = [];

    [Doc("Exchange rates, spot and forward.")]
    public IReadOnlyList<TableSource> Fx { get; init; } = [];

    [Doc("Interest rates, each with a name.")]
    public IReadOnlyList<TableSource> Rates { get; init; } = [];

    [Doc("Published lists of members.")]
    public IReadOnlyList<TableSource> Members { get; init; } = [];

    [Doc("Published index levels.")]
    public IReadOnlyList<TableSource> Levels { get; init; } = [];

    [Doc("A committee's decisions.")]
    public IReadOnlyList<TableSource> Decisions { get; init; } = [];

    [Doc("Holidays and extra sessions.")]
    public IReadOnlyList<TableSource> Calendar { get; init; } = [];

    /// <summary>Where a table comes from, with the folder's settings filled in.</summary>
    public List<TableSource> SourcesOf(DataTable table)
    {
        var sources = table.Name switch
        {
            "securities" => Securities,
            "prices" => Prices,
            "facts" => Facts,
            "financials" => Financials,
            "statuses" => Statuses,
            "actions" => Actions,
            "fx" => Fx,
            "rates" => Rates,
            "members" => Members,
            "levels" => Levels,
            "decisions" => Decisions,
            _ => Calendar,
        };
        return
        [
            .. sources
                .DefaultIfEmpty(TableSource.Plain)
                .Select(source =>
                    source with
                    {
                        Encoding = source.Encoding ?? Encoding,
                        Separator = source.Separator ?? Separator,
                        Decimal = source.Decimal ?? Decimal,
                        Dates = source.Dates ?? Dates,
                        Years = source.Years ?? Years,
                        TimeZone = source.TimeZone ?? TimeZone,
                        Empty = [.. source.Empty, .. Empty],
                    }
                ),
        ];
    }
}

[Doc("Files that hold a table, or part of it, and are written alike.")]
internal sealed record TableSource : SpellingSection
{
    public static TableSource Plain { get; } = new();

    [Doc("A file, a folder, or a pattern such as eod/*.csv. Without it, the file or folder named like the table.")]
    [Shorthand]
    public IReadOnlyList<Scalar> File { get; init; } = [];

    [Doc("The sheets of a workbook to read; * is all of them.")]
    public IReadOnlyList<Scalar> Sheet { get; init; } = [];

    [Doc("The line or row on which the header stands.")]
    public Scalar? HeaderLine { get; init; }

    [Doc("The names of the columns in order, for a file that has no header.")]
    public IReadOnlyList<Scalar> Header { get; init; } = [];

    [Doc("For a table with a column for each symbol or rate, what its cells hold, such as close, free_float or value.")]
    public Scalar? Wide { get; init; }

    [Doc("For files with no column of dates, where the date stands. Needed when the title and the name disagree.")]
    public DatePlace? DateIn { get; init; }

    [Doc("Keeps only the rows for which this is true, such as SERIES == \"EQ\". Its names are the file's headers.")]
    public Formula? Where { get; init; }

    [Doc("Each column by the name that methodologies use, and where it comes from.")]
    public IReadOnlyList<Named<ColumnSource>> Columns { get; init; } = [];

    [Doc("What to do with symbols that securities lacks. Without it, refuse in actions, members and decisions, and warn elsewhere.")]
    public UnknownSymbols? UnknownSymbols { get; init; }

    [Doc("What the vendor has adjusted these prices for. They are worked back to the prices as traded. In actions, only splits.")]
    public Adjustment? Adjusted { get; init; }

    [Doc("In prices, the columns that give the cash paid for one share on its ex-date. Several are added up.")]
    public IReadOnlyList<Scalar> Dividends { get; init; } = [];

    [Doc("In prices, the column that gives a split as new shares for one old, and 0, 1 or nothing on other days.")]
    public Scalar? Splits { get; init; }

    [Doc("In prices, a column beside the close that is adjusted for splits and dividends. Its steps give those that no column does.")]
    public Scalar? AdjustedClose { get; init; }

    [Doc("Whether the share counts beside adjusted closes are scaled for later splits too. Without it, they are those of their day.")]
    public bool? SharesAdjusted { get; init; }

    public ColumnSource? Column(string name) => Columns.FirstOrDefault(column => Words.Comparer.Equals(column.Id, name))?.Value;
}

[Doc("Where a column comes from.")]
internal sealed record ColumnSource : Section
{
    [Doc("Its header in the file.")]
    [Shorthand]
    public Scalar? From { get; init; }

    [Doc("One value for every row, when the file has no such column.")]
    public Scalar? Value { get; init; }

    [Doc("Works it out from the row's other cells, such as close * volume.")]
    public Formula? Calculate { get; init; }

    [Doc("The unit of its figures. Without it, what the header says in brackets.")]
    public FigureUnit? Unit { get; init; }

    [Doc("Each text in the file, and what to read it as.")]
    public IReadOnlyList<Named<Scalar>> Codes { get; init; } = [];

    [Doc("Texts to take off the start or end of each cell, such as .BK or TB Equity.")]
    public IReadOnlyList<Scalar> Strip { get; init; } = [];

    [Doc("More texts that mean an empty cell in this column, such as 0.")]
    public IReadOnlyList<Scalar> Empty { get; init; } = [];
}
