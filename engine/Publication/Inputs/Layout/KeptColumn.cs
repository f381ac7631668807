using MethodologyEngine.Expressions;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>A column of securities, facts or financials, in the types in which the rules read it.</summary>
/// <param name="current">The same column of today's data, if it has one.</param>
internal sealed class KeptColumn(string name, Dictionary<FieldType, Cell[]> byType, Column? current) : Column
{
    public override double[] Values(FieldType type) =>
        byType.TryGetValue(type == FieldType.Fraction ? FieldType.Number : type, out var cells)
            ? Array.ConvertAll(cells, cell => cell.Number)
            : throw new ProblemException(
                null,
                $"the record does not have the column '{name}' as {type.InWords()}, since no rule read it so",
                "run these rules on the data folder"
            );

    public override string?[] Texts() =>
        Array.ConvertAll(byType.GetValueOrDefault(FieldType.Text) ?? byType.Values.First(), cell => cell.Shown);

    public override Problem? Doubt() => current?.Doubt();
}

/// <summary>A column of today's data that no rule reads, such as a sector that only a page shows.</summary>
/// <param name="rows">For each row, that of the source, if it has one.</param>
internal sealed class LentColumn(Column source, int?[] rows) : Column
{
    public override double[] Values(FieldType type) => Arranged(source.Values(type), double.NaN);

    public override string?[] Texts() => Arranged(source.Texts(), null);

    private T[] Arranged<T>(T[] cells, T empty) => Array.ConvertAll(rows, row => row is { } found ? cells[found] : empty);
}
