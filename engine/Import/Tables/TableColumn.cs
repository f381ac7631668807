using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>A column of securities, facts or financials, kept as text until a methodology says what it holds.</summary>
/// <param name="rows">For each row of the market's table, the row of the data that gives this column's cell.</param>
internal sealed class TableColumn(string name, DataRow?[] rows) : Column
{
    private readonly double[]?[] byType = new double[(int)FieldType.Boolean + 1][];
    private string?[]? texts;

    public override double[] Values(FieldType type)
    {
        lock (byType)
        {
            if (byType[(int)type] is null)
            {
                var faults = new Faults();
                var values = Read(type, faults);
                byType[(int)type] = faults.Errors == 0 ? values : throw new ProblemException(faults.ToProblems());
            }

            return byType[(int)type]!;
        }
    }

    /// <summary>Warns of a column of fractions whose header or setting says percent, which makes each a hundred times too small.</summary>
    public void CheckPercent(Faults faults)
    {
        if (
            Array.FindAll(rows, row => row?.Sheet[name]?.Unit == FigureUnit.Percent && row.Text(name) is [.., not '%'])
                is [{ } first, ..] scaled
            && !Array.Exists(scaled, row => row!.Number(name, new Faults()) > 0.01)
        )
        {
            first.Warn(
                faults,
                $"{name} percent",
                $"column '{first.Sheet[name]!.Header}' is read in percent, but its figures seem to be fractions: none is above 1",
                $"if they are, {first.Sheet.Setting($"columns: {{ {name}: {{ unit: ones }} }}")}"
            );
        }
    }

    /// <summary>Where a row's cell stands; null when it is empty.</summary>
    public Location? At(int row) => rows[row]?.At;

    public override string?[] Texts() =>
        texts ??= ReadCells((row, source) => CodeList.Standard(name, row[source].ToString()), empty: (string?)null);

    public override IEnumerable<(int Security, DateOnly? Date)> SnapshotDates()
    {
        lock (byType)
        {
            // A constant from dataset.yaml is the same for all, and so tells nothing of any company's future.
            var given = Enumerable.Range(0, rows.Length).Where(security => rows[security] is { } row && row.Sheet[name]?.Constant is null);
            return [.. given.Select(security => (security, SecurityRows.DateOf(rows[security]!, new Faults())))];
        }
    }

    public override Problem? Doubt() =>
        rows.OfType<DataRow>()
            .GroupBy(row => row.Sheet)
            .Select(file => file.Key[name] is { } column ? LayoutHints.OtherMeaning(file.Key, column, file) : null)
            .FirstOrDefault(doubt => doubt is not null);

    public double[] Read(FieldType type, Faults faults) => ReadCells((row, source) => Value(row, source, type, faults), empty: double.NaN);

    public static Problem NotAFraction(Sheet sheet, Location at, string column, double value) =>
        Problem.Error(
            at,
            $"{column} is {Decimals.Text(value)}, but must be a fraction from 0 to 1",
            value is > 1 and <= 100 && sheet[column]?.Unit != FigureUnit.Percent
                ? $"write {Decimals.Text(value / 100)} or {Decimals.Text(value)}%; if the whole column is in percent, "
                    + $"{sheet.Setting($"columns: {{ {column}: {{ unit: percent }} }}")}"
                : "correct it"
        );

    public static double Boolean(Sheet sheet, Location at, string column, string text, Faults faults)
    {
        var value = Words.Boolean(text);
        if (double.IsNaN(value) && !Words.IsNoFigure(text))
        {
            faults.Error(
                $"{column} boolean",
                at,
                $"{Faults.Quote(text)} in column '{column}' is neither true nor false",
                $"correct it, or {sheet.Setting($"columns: {{ {column}: {{ codes: {{ {Faults.Quote(text)}: true }} }} }}")}"
            );
        }

        return value;
    }

    private T[] ReadCells<T>(Func<DataRow, SourceColumn, T> read, T empty)
    {
        var values = new T[rows.Length];
        SourceColumn? source = null;
        Sheet? sheet = null;
        for (var i = 0; i < rows.Length; i++)
        {
            if (rows[i] is { } next && next.Sheet != sheet)
            {
                (sheet, source) = (next.Sheet, next.Sheet[name]);
            }

            values[i] = rows[i] is { } row && !row[source].IsEmpty ? read(row, source!) : empty;
        }

        return values;
    }

    private double Value(DataRow row, SourceColumn source, FieldType type, Faults faults)
    {
        switch (type)
        {
            case FieldType.Date:
                return row.Date(name, faults)?.DayNumber ?? double.NaN;
            case FieldType.Boolean:
                return Boolean(row.Sheet, row.At, name, row[source].ToString(), faults);
            default:
                var value = row.Number(source, faults);
                if (type == FieldType.Fraction && value is < 0 or > 1)
                {
                    faults.Add($"{name} fraction", NotAFraction(row.Sheet, row.At, name, value));
                }

                return value;
        }
    }
}
