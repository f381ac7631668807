using System.Diagnostics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>One row of a table that an entry keeps.</summary>
internal readonly record struct KeptRow(Entry Entry, ResultTable Table, int Row)
{
    public DateOnly Date(string column = "date") => Column<DateColumn>(column)![Row]!.Value;

    public string Text(string column) => Column<TextColumn>(column)?[Row] ?? "";

    public T? Column<T>(string name)
        where T : ResultColumn => Table.Columns.FirstOrDefault(column => column.Name == name) as T;
}

/// <summary>Reads the tables that the entries keep.</summary>
internal static class KeptTables
{
    public static IEnumerable<KeptRow> RowsOf(this RecordContents record, string name) =>
        record
            .TablesCalled(name)
            .SelectMany(kept => Enumerable.Range(0, kept.Table.RowCount), (kept, row) => new KeptRow(kept.Entry, kept.Table, row));

    public static List<NoticeRow> Notices(this RecordContents record) =>
        [
            .. record
                .RowsOf(NoticeRow.Table([]).Name)
                .Select(row => new NoticeRow(
                    row.Date("announced"),
                    row.Date("effective"),
                    IndexId.Parse(row.Text("index")),
                    row.Text("change"),
                    row.Text("symbol"),
                    row.Text("name"),
                    row.Text("status"),
                    row.Text("rule"),
                    row.Text("reason")
                )
                {
                    Entry = row.Entry.Number,
                }),
        ];

    /// <summary>Rows of several entries as one table. A cell is empty where an earlier version kept no such column.</summary>
    public static ResultTable<KeptRow> Joined(ResultTable latest, IReadOnlyList<KeptRow> rows) =>
        latest.Columns.Aggregate(ResultTable.Of(latest.Name, rows), (table, column) => column switch
            {
                TextColumn => table.Text(column.Name, r => r.Column<TextColumn>(column.Name)?[r.Row]),
                DateColumn => table.Date(column.Name, r => r.Column<DateColumn>(column.Name)?[r.Row]),
                IntegerColumn => table.Integer(column.Name, r => r.Column<IntegerColumn>(column.Name)?[r.Row]),
                FlagColumn => table.Flag(column.Name, r => r.Column<FlagColumn>(column.Name)?[r.Row] == true),
                NumberColumn => table.Number(column.Name, r => r.Column<NumberColumn>(column.Name)?[r.Row]),
                _ => throw new UnreachableException(),
            });
}
