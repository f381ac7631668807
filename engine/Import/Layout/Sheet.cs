using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Formulas;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>A grid understood as part of a table: which column is which.</summary>
internal sealed class Sheet(DataTable table, Grid grid, TableSource source, IReadOnlyList<Sheet> siblings)
{
    private readonly List<SourceColumn> columns = [];
    private readonly Dictionary<string, SourceColumn> byName = new(Words.Comparer);

    // Asked for every cell, and much quicker than matching loosely.
    private readonly Dictionary<string, SourceColumn> byExactName = [];
    private DateOnly? firstDate;
    private DateOnly? lastDate;

    public DataTable Table { get; } = table;

    public Grid Grid { get; } = grid;

    public TableSource Source { get; } = source;

    /// <summary>The same for all the files of a source, whichever form of its layout each has.</summary>
    public TableSource Declared { get; init; } = source;

    public IReadOnlyList<SourceColumn> Columns => columns;

    /// <summary>The table's sheets so far, with this one.</summary>
    public IReadOnlyList<Sheet> Siblings { get; } = siblings;

    public EarlyDates EarlyDates { get; } = new();

    public int HeaderLine { get; set; }

    public int Rows { get; set; }

    /// <summary>How many rows `where` left out.</summary>
    public int LeftOut { get; set; }

    /// <summary>How many of those it left out for an empty cell.</summary>
    public int LeftOutAsUnknown { get; set; }

    /// <summary>The columns that the file itself has, with any whose place a calculated one took.</summary>
    public List<SourceColumn> FileColumns { get; } = [];

    /// <summary>The positions of the file's columns that some `calculate` reads.</summary>
    public HashSet<int> CalculatedFrom { get; } = [];

    /// <summary>Empty unless the source has `where` or `calculate`.</summary>
    public FileSpelling Spelling => field ??= new(NoteEvidence);

    /// <summary>The first figure such as 1.234 that an expression read while nothing showed what its point means.</summary>
    public (string Header, int Line)? AssumedPoint { get; set; }

    /// <summary>Opens the file again; null when its lines are not its rows.</summary>
    public Func<IEnumerable<Grid>>? Reopen { get; init; }

    /// <summary>Whether the file has a column for each symbol or date, which is read as a row for each cell.</summary>
    public bool IsWide { get; set; }

    /// <summary>For a file of securities without a column of dates, the date in its title or name.</summary>
    public DateOnly? SnapshotDate { get; set; }

    /// <summary>Whether such a file has a date there that cannot be read in just one way.</summary>
    public bool HasUnclearDate { get; set; }

    public List<string> Notes { get; } = [];

    /// <summary>What its columns show so far.</summary>
    public Conventions Shown =>
        columns.Aggregate(default(Conventions), (all, column) => all.With(new(column.MarksShown, column.Dates.OrderShown)));

    /// <summary>Null until some sheet of the table has had to ask what the others show.</summary>
    public SiblingEvidence? CountedIn { get; set; }

    public SourceColumn? this[string name] => byExactName.TryGetValue(name, out var column) ? column : byName.GetValueOrDefault(name);

    /// <summary>The key under which a column's faults of one kind are counted.</summary>
    public string FaultKind(string column, string fault) => $"{Table.Name} {column} {fault}";

    public Location At(int line) => Grid.At(line);

    /// <summary>A title or header as it would be read in the column of symbols.</summary>
    public string CleanSymbol(string text)
    {
        var column = new SourceColumn(this, "symbol", "", -1);
        column.Apply(Source.Column("symbol"));
        return SheetRows.Symbol(column.Clean(text)).ToString();
    }

    public void Add(SourceColumn column)
    {
        if (column.Slot < columns.Count)
        {
            var replaced = columns[column.Slot];
            byName.Where(pair => pair.Value == replaced).ToList().ForEach(pair => byName.Remove(pair.Key));
            columns[column.Slot] = column;
        }
        else
        {
            columns.Add(column);
        }

        if (column is { Position: >= 0, Formula: null })
        {
            FileColumns.Add(column);
        }

        NoteEvidence();
        byName[column.Name] = column;
        if (column.OwnName is not null)
        {
            byName.TryAdd(column.OwnName, column);
        }

        foreach (var name in byExactName.Keys.Where(name => Words.Comparer.Equals(name, column.Name)).Append(column.Name).ToList())
        {
            byExactName[name] = column;
        }
    }

    /// <summary>Tells the user which line of dataset.yaml settles a doubt about this table.</summary>
    public string Setting(string setting) =>
        Grid.Places is null ? $"in dataset.yaml, write `{Table.Name}: {{ {setting} }}`" : "write it plainly";

    /// <summary>What the other columns of this file show or, failing them, the table's other files that are written alike.</summary>
    public Convention ShownNearby(Func<Conventions, Convention> which) =>
        which(Shown) is var here && (here != Convention.Unknown || Siblings.Count == 0)
            ? here
            : which((Siblings[0].CountedIn ?? new SiblingEvidence(Siblings)).Like(this));

    /// <summary>Must be called whenever <see cref="Shown"/> may have changed.</summary>
    public void NoteEvidence() => CountedIn?.NoteChange(this);

    /// <summary>The cells of a line, read from the file again for a message. Null when they cannot be had.</summary>
    public string[]? CellsOn(int line)
    {
        foreach (var again in IsWide || Reopen is null ? [] : Reopen())
        {
            using var rows = again.Rows;
            while (again.SheetName == Grid.SheetName && rows.Next())
            {
                if (rows.Line == line)
                {
                    return rows.ToArray();
                }
            }
        }

        return null;
    }

    public void Covers(DateOnly date)
    {
        firstDate = firstDate < date ? firstDate : date;
        lastDate = lastDate > date ? lastDate : date;
    }

    public FileReading Describe() =>
        new(Grid.Name, Table.Name, Grid.Format)
        {
            Sheet = Grid.SheetName,
            Encoding = Grid.Text?.EncodingName,
            Separator = Grid.Separator switch
            {
                null => null,
                ',' => "comma",
                ';' => "semicolon",
                '\t' => "tab",
                ' ' => "space",
                var other => other.ToString(),
            },
            HeaderLine = HeaderLine,
            Columns =
            [
                .. columns.Select(column => new ColumnReading(
                    column.Header,
                    column.Name,
                    column.Unit == FigureUnit.Ones ? null : Words.Key(column.Unit.ToString())
                )),
            ],
            DateOrder = columns.Select(column => column.Dates.OrderUsed).FirstOrDefault(way => way != Convention.Unknown) switch
            {
                Convention.First => "day first",
                Convention.Second => "month first",
                _ => null,
            },
            Rows = Rows,
            FirstDate = firstDate,
            LastDate = lastDate,
            Notes = columns.Any(column => column.HasDecimalComma)
                ? [.. Notes, .. SettingNotes(), "decimal comma"]
                : [.. Notes, .. SettingNotes()],
        };

    private IEnumerable<string> SettingNotes()
    {
        if ((Source.Like is { Text: not "none" } like ? $"like {like}" : LayoutHints.For(this)) is { } layout)
        {
            yield return layout;
        }

        if (Source.Where is { } where)
        {
            var unknown = LeftOutAsUnknown == 0 ? "" : $", {LeftOutAsUnknown} for an empty cell";
            yield return $"where {where}: {LeftOut} {(LeftOut == 1 ? "row" : "rows")} left out{unknown}";
        }

        foreach (var column in columns.Where(column => column.Formula is not null))
        {
            yield return $"{column.Name} is calculated as {column.Formula}";
        }
    }
}
