using System.Runtime.InteropServices;
using MethodologyEngine.Model;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>The bytes of the small tables, as docs/record-format.md describes them.</summary>
internal static class RowParts
{
    private const int SecuritiesInAPart = 64;

    /// <summary>A part for each month, and for the undated rows of each few securities. So an evening rewrites little.</summary>
    /// <param name="rows">In the order of <see cref="Row.Compare"/>.</param>
    public static IEnumerable<InputPart> Write(InputTable table, IEnumerable<Row> rows)
    {
        foreach (var part in rows.GroupBy(row => row.IsUndated ? ~(row.Security / SecuritiesInAPart) : row.Date.MonthNumber()))
        {
            using var bytes = new MemoryStream();
            using var writer = new BinaryWriter(bytes);
            foreach (var row in part)
            {
                writer.Write(row.Date.DayNumber);
                writer.Write(row.Security);
                Array.ForEach(row.Cells, cell => Write(writer, cell));
            }

            var key = part.Key < 0 ? $"undated {~part.Key}" : part.First().Date.Iso()[.."YYYY-MM".Length];
            yield return new InputPart(table.Kind, key, bytes.ToArray());
        }
    }

    public static IEnumerable<Row> Read(InputTable table, InputPart part)
    {
        using var reader = Open(part);
        while (reader.BaseStream.Position < part.Content.Length)
        {
            var row = new Row(DateOnly.FromDayNumber(reader.ReadInt32()), reader.ReadInt32(), new Cell[table.Value + table.Values.Length]);
            for (var position = 0; position < row.Cells.Length; position++)
            {
                row.Cells[position] = ReadCell(reader);
            }

            yield return row;
        }
    }

    public static BinaryReader Open(InputPart part)
    {
        var bytes = MemoryMarshal.TryGetArray(part.Content, out var segment) ? segment : part.Content.ToArray();
        return new BinaryReader(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false));
    }

    private static void Write(BinaryWriter writer, Cell cell)
    {
        writer.Write((byte)cell.Kind);
        switch (cell.Kind)
        {
            case CellKind.Number:
                writer.Write(cell.Figure);
                break;
            case CellKind.Text:
                writer.Write(cell.Text!);
                break;
            case CellKind.Date:
                writer.Write((int)cell.Figure);
                break;
            case CellKind.Boolean:
                writer.Write(cell.IsTrue);
                break;
        }
    }

    private static Cell ReadCell(BinaryReader reader) =>
        (CellKind)reader.ReadByte() switch
        {
            CellKind.Empty => default(Cell),
            CellKind.Number => reader.ReadDouble(),
            CellKind.Text => reader.ReadString(),
            CellKind.Date => DateOnly.FromDayNumber(reader.ReadInt32()),
            CellKind.Boolean => reader.ReadBoolean(),
            var kind => throw new InvalidDataException($"A kept cell is of the unknown kind {kind}."),
        };
}
