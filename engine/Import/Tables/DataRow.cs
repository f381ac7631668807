using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>One row of any table but prices. An accessor reports a cell that is at fault, and gives it as empty.</summary>
/// <param name="cells">All of them end to end, since a string for each would double the memory.</param>
/// <param name="ends">Where each cell ends.</param>
internal sealed class DataRow(Sheet sheet, int line, string cells, int[] ends)
{
    public Sheet Sheet { get; } = sheet;

    public Location At => Sheet.At(line);

    /// <summary>The cell in a column of this row's sheet; empty for none.</summary>
    public ReadOnlySpan<char> this[SourceColumn? column] =>
        column is null ? default : cells.AsSpan()[(column.Slot == 0 ? 0 : ends[column.Slot - 1])..ends[column.Slot]];

    public string? Text(string column) => this[Sheet[column]] is { IsEmpty: false } cell ? cell.ToString() : null;

    /// <summary>The cell in the column `currency`, spelt as in securities.</summary>
    public string? Currency() => Text("currency") is { } text && !Words.IsNoFigure(text) ? CodeList.Standard("currency", text) : null;

    public double Number(string column, Faults faults) => Number(Sheet[column], faults);

    public double Number(SourceColumn? column, Faults faults) =>
        this[column] is { IsEmpty: false } cell ? column!.Number(cell, line, faults) : double.NaN;

    /// <summary>The figure of a column that has <see cref="SourceColumn.FromClose"/>; NaN when it is empty or at fault.</summary>
    public double AtClose(SourceColumn column, double close, Faults faults) => column.FromClose!(line, close, faults);

    public DateOnly? Date(string column, Faults faults) =>
        Sheet[column] is { } source && this[source] is { IsEmpty: false } cell ? source.Dates.Read(cell, line, faults) : null;

    public string? RequiredText(string column, Faults faults)
    {
        var text = Text(column);
        if (text is null)
        {
            Lacks(column, faults);
        }

        return text;
    }

    public DateOnly? RequiredDate(string column, Faults faults)
    {
        var date = Date(column, faults);
        if (date is not null)
        {
            Sheet.Covers(date.Value);
            Sheet.EarlyDates.Observe(date.Value, line);
        }
        else if (Words.IsNoFigure(Text(column)))
        {
            Lacks(column, faults);
        }

        return date;
    }

    /// <summary>The position of the cell's value in a closed list; <paramref name="otherwise"/> when empty; -1 when at fault.</summary>
    public int Code(string column, CodeList codes, Faults faults, int otherwise = -1)
    {
        if ((otherwise < 0 ? RequiredText(column, faults) : Text(column)) is not { } text)
        {
            return otherwise;
        }

        var code = codes.Find(text);
        if (code < 0)
        {
            Error(faults, $"{column} code", $"{Faults.Quote(text)} is not a known {column}", Spelling.Hint(text, codes.Names));
        }

        return code;
    }

    /// <summary>A number that must be above 0, or at least 0; NaN when it is empty or at fault.</summary>
    public double Positive(string column, Faults faults, bool orZero = false)
    {
        var value = Number(column, faults);
        if (value < 0 || (value == 0 && !orZero))
        {
            Error(
                faults,
                $"{column} sign",
                $"the {column} is {Decimals.Text(value)}, but must be {(orZero ? "0 or more" : "above 0")}",
                "correct it"
            );
            return double.NaN;
        }

        return value;
    }

    public void Error(Faults faults, string kind, string message, string? hint) =>
        faults.Error($"{Sheet.Table.Name} {kind}", At, message, hint);

    public void Warn(Faults faults, string kind, string message, string? hint) =>
        faults.Warning($"{Sheet.Table.Name} {kind}", At, message, hint);

    /// <summary>Reports that this row says again what an earlier one said: a warning when they agree, else an error.</summary>
    public void Repeats(DataRow earlier, bool agrees, string subject, Faults faults)
    {
        if (agrees)
        {
            Warn(faults, "repeat", $"{subject} is given twice, here and at {earlier.At}; it counts once", "remove one of the rows");
        }
        else
        {
            var difference = RowDifference.Find(
                Sheet,
                column => this[column].ToString(),
                name => earlier.Sheet[name] is null ? null : earlier.Text(name) ?? ""
            );
            Error(
                faults,
                "conflict",
                $"{subject} is given twice and differently, here and at {earlier.At}{difference?.Clause}",
                difference?.Hint ?? "keep the row that is right"
            );
        }
    }

    /// <summary>Whether two rows say the same in a column, however it is spelt.</summary>
    public bool Agrees(DataRow other, string column) =>
        Text(column) == other.Text(column) || Number(column, new Faults()) == other.Number(column, new Faults());

    private void Lacks(string column, Faults faults) =>
        Error(faults, $"{column} empty", $"this row has no {column}", "fill it in, or remove the row");
}
