using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>A row of a kept table.</summary>
/// <param name="Security">The record's number for it, or <see cref="NoSecurity"/>.</param>
/// <param name="Cells">In the order of its <see cref="InputTable"/>: the keys, then the values.</param>
internal sealed record Row(DateOnly Date, int Security, params Cell[] Cells)
{
    public const int NoSecurity = -1;

    /// <summary>The date of a row that has none.</summary>
    public static DateOnly Undated => DateOnly.MinValue;

    /// <summary>Where the current data has it. That is not kept, and plays no part in comparing rows.</summary>
    public Location? At { get; init; }

    public bool IsUndated => Date == Undated;

    public Cell this[int position] => Cells[position];

    public Cell this[InputTable table, string cell] => Cells[table.PositionOf(cell)];

    /// <summary>By date, security and cells.</summary>
    public static int Compare(Row one, Row other) =>
        one.Date != other.Date ? one.Date.CompareTo(other.Date) : CompareKeys(one, other, one.Cells.Length);

    /// <summary>By security and the first cells.</summary>
    public static int CompareKeys(Row one, Row other, int keys)
    {
        var order = one.Security - other.Security;
        for (var position = 0; position < keys && order == 0; position++)
        {
            order = Cell.Compare(one[position], other[position]);
        }

        return order;
    }

    /// <summary>Takes rows for equal when they have the same security and first cells.</summary>
    public static IEqualityComparer<Row> ByKeys(int keys) =>
        EqualityComparer<Row>.Create(
            (one, other) => CompareKeys(one!, other!, keys) == 0,
            row => row.Cells.Take(keys).Aggregate(row.Security, HashCode.Combine)
        );

    /// <summary>Takes rows for equal when they have the same date, security and keys.</summary>
    public static IEqualityComparer<Row> ByDateAndKeys(InputTable table) =>
        EqualityComparer<Row>.Create(
            (one, other) => one!.Date == other!.Date && CompareKeys(one, other, table.Keys.Length) == 0,
            row => HashCode.Combine(row.Date, row.Cells.Take(table.Keys.Length).Aggregate(row.Security, HashCode.Combine))
        );

    public Row With(InputTable table, string cell, Cell value)
    {
        Cell[] cells = [.. Cells];
        cells[table.PositionOf(cell)] = value;
        return this with { Cells = cells };
    }

    public bool Equals(Row? other) => other is not null && Compare(this, other) == 0;

    public override int GetHashCode() => HashCode.Combine(Date, Cells.Aggregate(Security, HashCode.Combine));
}
