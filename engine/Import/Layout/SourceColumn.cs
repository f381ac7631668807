using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layout;

/// <summary>One column of a sheet: where its cells are, and how they are spelt. What one cell leaves open, the column decides.</summary>
internal sealed class SourceColumn(Sheet sheet, string name, string header, int position)
{
    private readonly ConventionEvidence marks = new(sheet.NoteEvidence);
    private Dictionary<string, string>? replacements;
    private string[] affixes = [];
    private Convention? mark;
    private FigureUnit headerUnit;
    private HashSet<int>? refusedLines;

    public Sheet Sheet => sheet;

    public string Name { get; } = name;

    public string Header { get; } = header;

    /// <summary>The name that its own header gives it, when it was recognised as a standard column of another name.</summary>
    public string? OwnName { get; init; }

    /// <summary>Its place in the file's rows, or -1 when it has none, as a <see cref="Constant"/> has not.</summary>
    public int Position { get; } = position;

    /// <summary>Its place among the sheet's columns.</summary>
    public int Slot { get; init; } = sheet.Columns.Count;

    public string? Constant { get; init; }

    /// <summary>Null unless it is calculated. Its cells are then those that <see cref="SheetRows"/> gives.</summary>
    public Formula? Formula { get; init; }

    /// <summary>What a calculated column's own name means in its formula: the column as it would be read without it.</summary>
    public SourceColumn? Own { get; init; }

    /// <summary>The column that each name in its formula means, once the formula is bound.</summary>
    public IReadOnlyDictionary<Syntax, SourceColumn>? Reads { get; set; }

    /// <summary>The columns, none of them calculated, that its cells come from. One that is not calculated gives itself.</summary>
    public IEnumerable<SourceColumn> Inputs => Reads?.Values.SelectMany(column => column.Inputs) ?? [this];

    /// <summary>Whether its cells are results, which have a decimal point whatever the file has.</summary>
    public bool HoldsCalculatedNumbers { get; set; }

    /// <summary>For shares calculated from a close that the file lacks: the figure for a line and a close. Its cells are empty.</summary>
    public Func<int, double, Faults, double>? FromClose { get; set; }

    public FigureUnit Unit { get; set; }

    /// <summary>Whether its cells are read just as they stand.</summary>
    public bool IsPlain => Position >= 0 && Formula is null && TakesFiguresAsTheyAre;

    /// <summary>Whether no unit or setting stands between a number and what its cell is read as.</summary>
    public bool TakesFiguresAsTheyAre => Unit == FigureUnit.Ones && replacements is null && affixes.Length == 0;

    public ColumnDates Dates { get; } = new(sheet, name, header, position);

    /// <summary>Known for every table but prices.</summary>
    public bool HasEmptyCells { get; set; }

    public bool HasDecimalComma => marks.Shown == Convention.Second || mark == Convention.Second;

    /// <summary>What its cells show or, failing them, those of the rows that are left out or still to come.</summary>
    public Convention MarksShown => marks.Shown != Convention.Unknown ? marks.Shown : sheet.Spelling.Marks(Position);

    public bool IsMarkAssumed => mark is Convention.Unknown or Convention.Both && !sheet.Grid.IsTyped;

    private bool HoldsShares => Name == "shares" || ColumnNames.Match(DataTables.Prices, Header)?.Name == "shares";

    private bool MayBeShortened => Name is "volume" or "value" || HoldsShares || MarketValues.IsName(Name);

    /// <summary>The same cells with only the unit that their header states, and none of this column's settings.</summary>
    public SourceColumn AsWritten(IReadOnlyList<Scalar> empty)
    {
        var column = new SourceColumn(sheet, Name, Header, Position) { Constant = Constant, Unit = headerUnit };
        column.Apply(new ColumnSource { Empty = empty });
        return column;
    }

    /// <summary>Notes that an expression has reported this line's cell, so that it is not counted twice.</summary>
    public void NoteRefused(int line) => (refusedLines ??= []).Add(line);

    public void Apply(ColumnSource? source)
    {
        headerUnit = Unit;
        Unit = source?.Unit ?? Unit;
        affixes = source is null ? [] : [.. source.Strip.Select(text => text.Text.Trim()).Where(text => text.Length > 0)];
        foreach (var text in sheet.Source.Empty.Concat(source?.Empty ?? []))
        {
            (replacements ??= new(StringComparer.OrdinalIgnoreCase))[text.Text] = "";
        }

        foreach (var code in source?.Codes ?? [])
        {
            (replacements ??= new(StringComparer.OrdinalIgnoreCase))[code.Id] = code.Value.Text;
        }
    }

    public ReadOnlySpan<char> Cell(RowReader row) => Clean(Position < 0 ? Constant : row[Position]);

    public ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        foreach (var affix in affixes)
        {
            cell =
                cell.EndsWith(affix, StringComparison.OrdinalIgnoreCase) ? cell[..^affix.Length].TrimEnd()
                : cell.StartsWith(affix, StringComparison.OrdinalIgnoreCase) ? cell[affix.Length..].TrimStart()
                : cell;
        }

        return replacements is not null && replacements.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var replacement)
            ? replacement
            : cell;
    }

    /// <summary>Notes what a cell proves about the decimal mark.</summary>
    public Readings ObserveNumber(ReadOnlySpan<char> cell, int line) => Observe(ReadNumber(cell), line);

    /// <inheritdoc cref="ObserveNumber"/>
    public Readings Observe(Readings readings, int line)
    {
        marks.Observe(readings, line);
        return readings;
    }

    /// <summary>The number in a cell, once the whole table has been observed; NaN when it is empty or at fault.</summary>
    public double Number(ReadOnlySpan<char> cell, int line, Faults faults)
    {
        var readings = ReadNumber(cell);
        if (readings.IsNone)
        {
            RefuseNumber(cell, line, faults);
        }

        return Number(readings, line, faults);
    }

    /// <summary>The one of a cell's readings that holds; NaN when it has none.</summary>
    public double Number(Readings readings, int line, Faults faults)
    {
        if (!readings.IsNone && readings.First != readings.Second)
        {
            CheckMarks(faults);
        }

        return readings.IsAmbiguous ? Choose(readings, line, faults) : readings.Either;
    }

    /// <summary>Reports a cell that is no number, unless it says that it is empty.</summary>
    public void RefuseNumber(ReadOnlySpan<char> cell, int line, Faults faults)
    {
        if (Words.IsNoFigure(cell))
        {
            WarnOfFailure(cell, line, faults);
        }
        else if (refusedLines?.Contains(line) != true && !faults.Counted(Kind("number")))
        {
            faults.Error(
                Kind("number"),
                sheet.At(line),
                $"{Faults.Quote(cell)} in column '{Header}' is not a number",
                cell is ParquetColumn.Unreadable ? "store the column as text, or as numbers of up to 64 bits"
                    : cell.ContainsAnyInRange('1', '9') ? "write one plain number, such as 1234.5"
                    : $"correct it; if it means no value, {sheet.Setting($"empty: [{Faults.Quote(cell)}]")}"
            );
        }
    }

    /// <summary>Reports a cell that is read as empty because its value failed to come.</summary>
    public void WarnOfFailure(ReadOnlySpan<char> cell, int line, Faults faults)
    {
        if (Words.IsFailure(cell) && !faults.Counted(Kind("failure")))
        {
            faults.Warning(
                Kind("failure"),
                sheet.At(line),
                $"{Faults.Quote(cell)} in column '{Header}' is read as empty",
                $"fetch the value and save again; if there is none, {sheet.Setting($"empty: [{Faults.Quote(cell)}]")}"
            );
        }
    }

    /// <summary>Settles a number such as 1,234 or 1.234.</summary>
    public double Choose(Readings readings, int line, Faults faults)
    {
        mark ??=
            sheet.Source.Decimal is { } given ? (given == DecimalMark.Point ? Convention.First : Convention.Second)
            : MarksShown != Convention.Unknown ? MarksShown
            : sheet.Grid.Separator == ',' ? Convention.First
            : sheet.Grid.IsTyped ? Convention.Unknown
            : sheet.ShownNearby(shown => shown.Marks);
        var hasPoint = Math.Abs(readings.First) < Math.Abs(readings.Second);
        if (mark is Convention.Unknown or Convention.Both && !hasPoint && !faults.Counted(Kind("mark")))
        {
            faults.Error(
                Kind("mark"),
                sheet.At(line),
                $"the figure in column '{Header}' may be {Decimals.Text(readings.First)} or {Decimals.Text(readings.Second)}: "
                    + "nothing shows what its comma means",
                $"{sheet.Setting("decimal: point")} if it marks thousands, or `decimal: comma`"
            );
        }

        return mark == Convention.Second ? readings.Second : readings.First;
    }

    /// <summary>Reports a column that uses both decimal marks, or not the one that dataset.yaml names.</summary>
    public void CheckMarks(Faults faults)
    {
        if (sheet.Grid.IsTyped)
        {
            return;
        }

        if (marks.Shown == Convention.Both)
        {
            faults.Once(
                Problem.Error(
                    sheet.At(marks.SecondLine),
                    $"column '{Header}' has a decimal comma here, but a decimal point at {sheet.At(marks.FirstLine)}",
                    "write the whole column one way"
                )
            );
        }
        else if (
            sheet.Source.Decimal is null
            && (marks.Shown, mark) is (Convention.First, Convention.Second) or (Convention.Second, Convention.First)
        )
        {
            // An expression had to choose before this figure was read.
            faults.Once(
                Problem.Error(
                    sheet.At(Math.Max(marks.FirstLine, marks.SecondLine)),
                    $"the figure in column '{Header}' does not have the decimal mark of the rows before it",
                    $"{sheet.Setting("decimal: point")}, or `decimal: comma`"
                )
            );
        }
        else if (sheet.Source.Decimal is { } given && marks.Shown == (given == DecimalMark.Point ? Convention.Second : Convention.First))
        {
            faults.Once(
                Problem.Error(
                    sheet.At(Math.Max(marks.FirstLine, marks.SecondLine)),
                    $"the figure in column '{Header}' does not have the decimal mark that dataset.yaml gives",
                    "correct the figure, or `decimal` for this table"
                )
            );
        }
    }

    /// <summary>What the cell in a row may mean.</summary>
    public Readings ReadNumber(RowReader row) =>
        IsPlain && FigureText.OfStored(row.StoredNumber(Position)) is { IsNone: false } stored ? stored : ReadNumber(Cell(row));

    /// <summary>What a cell may mean. Quote sites shorten what was traded, share counts and market values to 2.85M.</summary>
    public Readings ReadNumber(ReadOnlySpan<char> cell) =>
        HoldsCalculatedNumbers && FigureText.Read(cell, Unit.Power()).First is var result ? new Readings(result, result)
        : cell is [.., 'K' or 'M' or 'B' or 'T'] && Unit == FigureUnit.Ones && MayBeShortened
            ? FigureText.Read(
                cell[..^1],
                cell[^1] switch
                {
                    'K' => 3,
                    'M' => 6,
                    'B' => 9,
                    _ => 12,
                }
            )
        : FigureText.Read(cell, Unit.Power());

    private string Kind(string fault) => sheet.FaultKind(Name, fault);
}
