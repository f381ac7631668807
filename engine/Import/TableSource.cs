using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import;

[Doc("Files that hold a table, or part of it, and are written alike.")]
internal sealed record TableSource : SpellingSection
{
    public static TableSource Plain { get; } = new();

    [Doc("A file, a folder, or a pattern such as eod/*.csv. Without it, the file or folder named like the table.")]
    [Shorthand]
    public IReadOnlyList<Scalar> File { get; init; } = [];

    [Doc("The layout of these files, such as nse, or a layout file of your own, or none. The keys here win over the layout's.")]
    public Scalar? Like { get; init; }

    [Doc("Headers that a file must have. In a layout, each file is read by the first form whose headers it has.")]
    public IReadOnlyList<Scalar> Headers { get; init; } = [];

    [Doc("The sheets of a workbook to read; * is all of them.")]
    public IReadOnlyList<Scalar> Sheet { get; init; } = [];

    [Doc("The line or row on which the header stands.")]
    public Scalar? HeaderLine { get; init; }

    [Doc("The names of the columns in order, for a file that has no header.")]
    public IReadOnlyList<Scalar> Header { get; init; } = [];

    [Doc("For a table with a column for each symbol, rate or currency, what its cells hold, such as close, value or rate.")]
    public Scalar? Wide { get; init; }

    [Doc("For files with no column of dates, where the date stands. Needed when the title and the name disagree.")]
    public DatePlace? DateIn { get; init; }

    [Doc("For a title with several dates, words on the line of the right one, such as Holdings as of.")]
    public Scalar? DateLabel { get; init; }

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

    [Doc("In prices, a column with the shares that one has become by some later day, so that it falls on a split. Or its other headers.")]
    public IReadOnlyList<Scalar> CumulativeSplits { get; init; } = [];

    [Doc("In prices, a column beside the close that is adjusted for splits and dividends. Its steps give those that no column does.")]
    public Scalar? AdjustedClose { get; init; }

    [Doc("Whether the share counts beside adjusted closes are scaled for later splits too. Without it, they are those of their day.")]
    public bool? SharesAdjusted { get; init; }

    /// <summary>Whether `adjusted` is a layout's habit, and not the user's own word.</summary>
    internal bool IsAdjustedByLayout { get; init; }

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

    [Doc("Whether a file may lack it, or what it is calculated from.")]
    public bool? Optional { get; init; }

    [Doc("The unit of its figures. Without it, what the header says in brackets.")]
    public FigureUnit? Unit { get; init; }

    [Doc("Each text in the file, and what to read it as.")]
    public IReadOnlyList<Named<Scalar>> Codes { get; init; } = [];

    [Doc("Texts to take off the start or end of each cell, such as .BK or TB Equity.")]
    public IReadOnlyList<Scalar> Strip { get; init; } = [];

    [Doc("More texts that mean an empty cell in this column, such as 0.")]
    public IReadOnlyList<Scalar> Empty { get; init; } = [];
}
