using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formulas;

/// <summary>Binds the expressions of dataset.yaml to the columns of one sheet. It throws at a mistake.</summary>
/// <param name="read">Reads a cell of the current row as a type, or as any.</param>
internal sealed class RowBinder(Sheet sheet, RowsAhead rows, Func<SourceColumn, FieldType?, RuleValue> read)
{
    private readonly Dictionary<SourceColumn, Node> bound = [];
    private readonly List<SourceColumn> inProgress = [];
    private readonly Dictionary<int, SourceColumn> asWritten = [];

    /// <summary>Stands for the close in a list that has market values and no prices. It is known once the prices are read.</summary>
    public SourceColumn LaterClose { get; } = new(sheet, "close", "close", -1);

    /// <summary>The column that reads <see cref="LaterClose"/>, if any.</summary>
    public SourceColumn? Waiting { get; private set; }

    public Node Condition(Formula where, Syntax syntax) => Bind(where, syntax, null);

    /// <summary>The columns that a condition names.</summary>
    public List<SourceColumn> ColumnsOf(Formula where, Syntax syntax) =>
        [.. RowSyntax.References(syntax).Select(name => Find(where, name, null))];

    public Node Calculation(SourceColumn column)
    {
        if (bound.TryGetValue(column, out var node))
        {
            return node;
        }

        var formula = column.Formula!;
        if (inProgress.Contains(column))
        {
            var circle = inProgress.Skip(inProgress.IndexOf(column)).Append(column).Select(other => other.Name);
            throw new ProblemException(
                formula.At,
                $"column '{column.Name}' is calculated from itself: {string.Join(" → ", circle)}",
                "break the circle; for the file's own cell, write Column(\"HEADER\")"
            );
        }

        inProgress.Add(column);
        node = Bind(formula, RowSyntax.Parse(formula), column);
        inProgress.Remove(column);
        column.HoldsCalculatedNumbers = node.Type.IsNumeric();
        return bound[column] = node;
    }

    private Node Bind(Formula formula, Syntax syntax, SourceColumn? target)
    {
        var columns = RowSyntax.References(syntax).ToDictionary(name => name, name => Find(formula, name, target));
        foreach (var column in columns.Values)
        {
            CheckUse(formula, syntax, column, target);
            if (target is not null && column.Position >= 0)
            {
                sheet.CalculatedFrom.Add(column.Position);
            }
        }

        target?.Reads = columns;
        var types = new CellTypes(name => Declared(columns[name]), name => Sampled(columns[name]));
        var expected = target is null ? FieldType.Boolean : Standard(target);
        types.Assign(syntax, expected ?? (target!.Unit == FigureUnit.Ones ? null : FieldType.Number));
        var problems = new ProblemList();

        // A number may stand for a symbol or a date, and a text for a number: the column reads the result as it reads any cell.
        var node = Scope.BindInRow(formula, syntax, target is null ? expected : null, problems, (binder, name) =>
        {
            var reference = columns.Keys.FirstOrDefault(known => known == name || (known.Parts is [var called, _] && called == name));
            if (reference is null)
            {
                return binder.Fail(name, $"{RowSyntax.ByHeader} takes one header, in double quotes", "write Column(\"Weight (%)\")");
            }

            var (column, type) = (columns[reference], types[reference]);
            return new CellNode(type ?? FieldType.Text, column.Header, () => read(column, type));
        });
        problems.ThrowIfErrors();
        return node!;
    }

    private void CheckUse(Formula formula, Syntax syntax, SourceColumn column, SourceColumn? target)
    {
        if (column.Formula is not null && Calculation(column) is not null && column == Waiting)
        {
            throw new ProblemException(
                formula.At,
                $"'{column.Name}' needs the close from prices, which is not known while this file is read",
                "use the file's own columns here"
            );
        }

        if (target is { Unit: not FigureUnit.Ones } && column.Unit == target.Unit)
        {
            throw new ProblemException(
                formula.At,
                $"'{column.Header}' is already read in {Words.Key(column.Unit.ToString())}, so `unit` here would count twice",
                "remove that `unit`"
            );
        }

        // The test would quietly fail for every row, or hold for every row.
        var codes = asWritten.ContainsValue(column) ? [] : sheet.Source.Column(column.Name)?.Codes ?? [];
        var texts = RowSyntax.Pieces(syntax).Where(piece => piece.Form == Form.Text).Select(piece => piece.Word).ToList();
        if (codes.FirstOrDefault(code => texts.Contains(code.Id) && codes.All(other => other.Value.Text != code.Id)) is { } replaced)
        {
            throw new ProblemException(
                formula.At,
                $"'{column.Name}' is never \"{replaced.Id}\", since `codes` reads that as \"{replaced.Value}\"",
                $"write \"{replaced.Value}\", or Column(\"{column.Header}\") for the cell as the file has it"
            );
        }
    }

    private SourceColumn Find(Formula formula, Syntax reference, SourceColumn? target)
    {
        var (name, isPlain) = (RowSyntax.NameOf(reference), reference.Form == Form.Name);
        var named = isPlain ? sheet[name] : null;
        if (named is not null && Words.Comparer.Equals(named.Name, name))
        {
            if (named == target)
            {
                return target.Own!;
            }

            if (IsStandard(named) || sheet.Source.Column(name) is not null)
            {
                return named;
            }
        }

        var headed = sheet.FileColumns.Where(column => column.Header.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        if (headed.Count == 0)
        {
            headed.AddRange(
                sheet.FileColumns.Where(column =>
                    Words.Comparer.Equals(column.Header, name) || Words.Comparer.Equals(HeaderText.Of(column.Header).Name, name)
                )
            );
        }

        var at = formula.Locate(reference.Start, reference.End - reference.Start);
        switch (headed.DistinctBy(column => column.Position).ToList())
        {
            case [var only]:
                asWritten.TryAdd(only.Position, only.AsWritten([]));
                return asWritten[only.Position];
            case [var one, var other, ..]:
                throw new ProblemException(
                    at,
                    $"'{name}' could be {Faults.Quote(one.Header)} or {Faults.Quote(other.Header)} in {sheet.At(sheet.HeaderLine)}",
                    one.Header == other.Header ? "rename one" : $"write Column(\"{one.Header}\") or Column(\"{other.Header}\")"
                );
        }

        if (named is not null && named != target)
        {
            return named;
        }

        var isList = sheet.Table == DataTables.Securities || (sheet.Table == DataTables.Facts && !sheet.IsWide);
        if (isList && target?.Name == "shares" && Words.Comparer.Equals(name, "close"))
        {
            Waiting = target;
            return LaterClose;
        }

        var known = sheet
            .FileColumns.Select(column => isPlain ? AsName(column.Header) : column.Header)
            .Concat(sheet.Columns.Where(column => isPlain && column != target).Select(column => column.Name))
            .Distinct(Words.Comparer)
            .ToList();
        throw new ProblemException(
            at,
            $"{sheet.At(sheet.HeaderLine)} has no column '{name}'",
            Spelling.Hint(name, known, $"its columns are {string.Join(", ", known.Take(20))}; a text needs double quotes")
        );
    }

    /// <summary>A header as an expression names it.</summary>
    public static string AsName(string header) =>
        FormulaParser.IsName(header) ? header
        : header.All(c => Words.IsWordChar(c) || c == ' ') && FormulaParser.IsName(header.Replace(' ', '_')) ? header.Replace(' ', '_')
        : $"{RowSyntax.ByHeader}(\"{header}\")";

    private bool IsStandard(SourceColumn column) => sheet.Table.Columns.Concat(sheet.Table.Occasional).Contains(column.Name);

    private FieldType? Standard(SourceColumn column) =>
        !IsStandard(column) ? null
        : sheet.Table.IsDate(column.Name) ? FieldType.Date
        : column.Name switch
        {
            "symbol" or "other" or "name" or "issuer" or "currency" or "base" or "quote" or "index" or "action" => FieldType.Text,
            "close" or "volume" or "value" or "shares" or "dividend_yield" or "free_float" or "revenue" or "net_profit" => FieldType.Number,
            "dividends_paid" or "payout_ratio" or "ratio" or "price" or "amount" or "rate" or "factor" or "level" => FieldType.Number,
            _ => null,
        };

    private FieldType? Declared(SourceColumn column) =>
        column == LaterClose || column.Unit != FigureUnit.Ones ? FieldType.Number
        : asWritten.ContainsValue(column) ? null
        : Standard(column) ?? (column.Formula is not null && bound[column].Type is not FieldType.Text and var type ? Plain(type) : null);

    private static FieldType Plain(FieldType type) => type.IsNumeric() ? FieldType.Number : type;

    private FieldType? Sampled(SourceColumn column) =>
        (column.Position < 0 ? column.Constant : rows.FirstFilled(column.Position)) is not { } cell ? null
        : WideRows.IsDate(cell, sheet) && FigureText.Read(cell).IsNone ? FieldType.Date
        : FigureText.Read(cell).IsNone ? FieldType.Text
        : FieldType.Number;

    private sealed class CellNode(FieldType type, string header, Func<RuleValue> read) : Node(type, $"cell {header}")
    {
        protected override RuleValue Compute(EvaluationContext context) => read();
    }
}
