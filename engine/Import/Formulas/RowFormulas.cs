using System.Globalization;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formulas;

/// <summary>Works out `where` and `calculate` for each row of a sheet. A result is a cell like any other.</summary>
internal sealed class RowFormulas
{
    private readonly Sheet sheet;
    private readonly RowsAhead rows;
    private readonly Faults reported;
    private readonly RowBinder binder;
    private readonly EvaluationContext context;
    private readonly List<(Node Test, bool IsNegation, List<SourceColumn> Columns)> conditions = [];
    private readonly List<SourceColumn> calculated;
    private readonly Result[] results;
    private readonly Dictionary<int, string[]> waitingRows = [];
    private readonly List<string> sought = [];
    private readonly Faults ignored = new();
    private List<Node>? testsOfKind;
    private Faults faults;
    private Faults doubts = new();
    private string lastText = "";
    private double laterClose = double.NaN;

    public RowFormulas(Sheet sheet, RowsAhead rows, Faults faults)
    {
        (this.sheet, this.rows, this.faults, reported) = (sheet, rows, faults, faults);
        context = EvaluationContext.OfRow(Fail);
        binder = new RowBinder(sheet, rows, Read);
        results = new Result[sheet.Columns.Count];
        calculated = [.. sheet.Columns.Where(column => column.Formula is not null)];
        calculated.ForEach(column => binder.Calculation(column));
        if (sheet.Source.Where is { } where)
        {
            conditions.AddRange(
                RowSyntax
                    .Conditions(RowSyntax.Parse(where))
                    .Select(one => (binder.Condition(where, one), Negates(one), binder.ColumnsOf(where, one)))
            );
            var pieces = RowSyntax.Pieces(RowSyntax.Parse(where)).ToList();
            if (!pieces.Exists(piece => piece is { Form: Form.Name, Word: "ToLower" or "Contains" }))
            {
                sought.AddRange(pieces.Where(piece => piece is { Form: Form.Text, Word.Length: > 0 }).Select(piece => piece.Word));
            }
        }

        binder.Waiting?.FromClose = FromClose;
    }

    public static bool AreIn(TableSource source) =>
        source.Where is not null || source.Columns.Any(column => column.Value.Calculate is not null);

    /// <summary>Whether `where` keeps the current row. Null when that is unknown, which leaves it out too.</summary>
    public bool? Keeps()
    {
        // A fault counts only if no other condition leaves the row out.
        Faults? held = null;
        var isUnknown = false;
        string? emptyText = null;
        faults = doubts;
        foreach (var (test, isNegation, _) in conditions)
        {
            Array.Clear(results);
            var value = test.Evaluate(context);
            var isAtFault = doubts.Errors > 0;
            if (doubts.ToProblems().Count > 0)
            {
                (held ??= new()).Add(doubts);
                faults = doubts = new();
            }

            if (value.IsFalse && !isAtFault)
            {
                return false;
            }

            isUnknown |= value.IsUnknown || isAtFault;
            emptyText ??= isNegation ? value.Missing : null;
        }

        if (held is not null)
        {
            reported.Add(held);
        }

        // Whoever writes Flag != "X" seldom means to lose the rows with no flag.
        if (emptyText is not null)
        {
            var name = RowBinder.AsName(emptyText);
            reported.Warning(
                $"{sheet.Table.Name} where empty",
                sheet.At(rows.Line),
                $"`where` leaves this row out, because its cell in column '{emptyText}' is empty",
                $"to keep such rows, write ({name} ?? \"\") for {name}; to leave them out, add && Known({name})"
            );
        }

        return isUnknown ? null : true;
    }

    /// <summary>Lets the calculated cells of a row that is left out be read without faults.</summary>
    public void LeaveOut()
    {
        faults = ignored;
        Array.Clear(results);
    }

    /// <summary>Why the current row is left out.</summary>
    /// <param name="figures">The columns that describe a day, and tell no series from another.</param>
    public Omission WhyLeftOut(IReadOnlyCollection<SourceColumn> figures)
    {
        testsOfKind ??= conditions.FindAll(one => !one.Columns.TrueForAll(IsFigure)).ConvertAll(one => one.Test);
        return testsOfKind.TrueForAll(test => test.Evaluate(context).IsTrue) ? Omission.OfDay : Omission.OfKind;

        bool IsFigure(SourceColumn column) =>
            column.Inputs.All(input =>
                input.Position < 0 || figures.Any(figure => figure.Inputs.Any(own => own.Position == input.Position))
            );
    }

    /// <summary>Works out every calculated cell of the current row.</summary>
    public void Calculate()
    {
        faults = reported;
        Array.Clear(results);
        if (binder.Waiting is { } waiting)
        {
            (waitingRows[rows.Line], results[waiting.Slot]) = (rows.ToArray(), new Result("", null));
        }

        foreach (var column in calculated)
        {
            ResultOf(column);
        }
    }

    public ReadOnlySpan<char> Cell(SourceColumn column) =>
        column.Formula is null ? column.Cell(rows) : column.Clean(Spelt(ResultOf(column)));

    /// <summary>What <see cref="Cell"/> may mean as a number.</summary>
    public Readings ReadNumber(SourceColumn column) =>
        column.Formula is null ? column.ReadNumber(rows)
        : column.TakesFiguresAsTheyAre && ResultOf(column).Number is { } number && double.IsFinite(number) ? new Readings(number, number)
        : column.ReadNumber(Cell(column));

    private static string Spelt(Result result) => result.Text ?? result.Number!.Value.ToString("R", CultureInfo.InvariantCulture);

    private static bool Negates(Syntax syntax) =>
        RowSyntax.Pieces(syntax).Any(piece => piece is { Form: Form.Not } or { Form: Form.Prefix or Form.Binary, Word: "!" or "!=" });

    // Full-width letters as plain ones. string.Normalize does nothing in a program that runs without ICU, as ours does.
    private static string Narrow(string text) =>
        text.AsSpan().ContainsAnyInRange('！', '～')
            ? string.Concat(text.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c))
            : text;

    private double FromClose(int line, double close, Faults later)
    {
        rows.Restore(line, waitingRows[line]);
        (laterClose, faults) = (close, later);
        Array.Clear(results);
        return binder.Waiting!.Number(Cell(binder.Waiting), line, later);
    }

    private Result ResultOf(SourceColumn column) =>
        results[column.Slot] is (null, null) ? results[column.Slot] = Evaluate(binder.Calculation(column)) : results[column.Slot];

    private Result Evaluate(Node node) =>
        node.Evaluate(context) is { IsUnknown: false } value
            ? node.Type switch
            {
                FieldType.Text => new Result(value.Text.Trim(), null),
                FieldType.Boolean => new Result(value.IsTrue ? "true" : "false", null),
                FieldType.Date => new Result(DateOnly.FromDayNumber((int)value.Number).Iso(), null),
                _ => new Result(null, Decimals.Clean(value.Number) + 0.0),
            }
            : new Result("", null);

    private RuleValue Read(SourceColumn column, FieldType? type) =>
        column == binder.LaterClose
            ? laterClose
            : type switch
            {
                FieldType.Number => Number(column),
                FieldType.Date => Date(column),
                FieldType.Boolean => TableColumn.Boolean(sheet, sheet.At(rows.Line), column.Header, Cell(column).ToString(), faults),
                _ => Text(column, isSurelyText: type is not null),
            };

    private RuleValue Text(SourceColumn column, bool isSurelyText)
    {
        var cell = column.Name is "symbol" or "other" ? SheetRows.Symbol(Cell(column)) : Words.Visible(Cell(column));
        var isEmpty = isSurelyText ? Words.IsBlank(cell) : Words.IsNoFigure(cell);
        if (isEmpty)
        {
            return RuleValue.Unknown(column.Header);
        }

        var text = lastText = cell.SequenceEqual(lastText) ? lastText : cell.ToString();
        if (faults == doubts && !sought.Contains(text) && NearlySought(text) is { } near)
        {
            reported.Warning(
                $"{sheet.Table.Name} where case",
                sheet.At(rows.Line),
                $"{Faults.Quote(text)} in column '{column.Header}' is not the \"{near}\" of `where`: "
                    + $"{(Narrow(text) == text && Narrow(near) == near ? "capitals and dots" : "full-width letters")} count",
                "correct the cell, or name both spellings in `where`"
            );
        }

        return RuleValue.Of(text);
    }

    // Other punctuation counts: A+ is not A.
    private string? NearlySought(string text) =>
        sought.Find(one => Narrow(one).Equals(Narrow(text).TrimEnd('.'), StringComparison.OrdinalIgnoreCase));

    private double Number(SourceColumn column)
    {
        var readings = column.Observe(ReadNumber(column), rows.Line);
        if (readings.IsAmbiguous && sheet.Source.Decimal is null)
        {
            rows.LookUntilShown(column, static column => column.MarksShown);
        }

        var number = readings.IsNone ? column.Number(Cell(column), rows.Line, faults) : column.Number(readings, rows.Line, faults);
        if (readings.IsNone && faults == reported && !Words.IsNoFigure(Cell(column)))
        {
            column.NoteRefused(rows.Line);
        }

        if (readings.IsAmbiguous && column.IsMarkAssumed)
        {
            sheet.AssumedPoint ??= (column.Header, rows.Line);
        }

        return number;
    }

    private double Date(SourceColumn column)
    {
        if (Words.IsNoFigure(Cell(column)))
        {
            return double.NaN;
        }

        column.Dates.Observe(Cell(column), rows.Line);
        if (sheet.Source.Dates is null && DateText.Read(Cell(column), era: Era.Common).IsAmbiguous)
        {
            rows.LookUntilShown(column, static column => column.Dates.OrderShown);
        }

        return column.Dates.Read(Cell(column), rows.Line, faults)?.DayNumber ?? double.NaN;
    }

    private void Fail(Location at, string what, string hint) =>
        faults.Error(
            $"{sheet.Table.Name} {at} {what}",
            sheet.At(rows.Line),
            $"for this row, the expression at {at} {what}",
            $"correct the row, leave it out with `where`, or {hint}"
        );

    /// <summary>A calculated cell, with neither part until it is worked out. A number is spelt only if its text is asked for.</summary>
    private readonly record struct Result(string? Text, double? Number);
}
