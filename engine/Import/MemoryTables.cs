using System.Data;
using System.Globalization;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Spells a caller's typed cells as a clean CSV file would, so that they meet the same checks.</summary>
internal static class MemoryTables
{
    /// <summary>A problem's line is the row's number, counted from 1.</summary>
    public static TextTable Copy(System.Data.DataTable table) =>
        new(
            table.TableName,
            [.. table.Columns.Cast<DataColumn>().Select(column => column.ColumnName)],
            [
                .. table
                    .Rows.Cast<System.Data.DataRow>()
                    .Where(row => row.RowState != DataRowState.Deleted)
                    .Select((row, position) => new TextRow([.. row.ItemArray.Select(Spell)], new Location(table.TableName, position + 1))),
            ],
            new Location(table.TableName)
        );

    private static string? Spell(object? cell) =>
        cell switch
        {
            null or DBNull or double.NaN or float.NaN => null,
            bool flag => flag ? "true" : "false",
            DateOnly date => date.Iso(),
            DateTime time => DateOnly.FromDateTime(time).Iso(),
            DateTimeOffset time => DateOnly.FromDateTime(time.DateTime).Iso(),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
