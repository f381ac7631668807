using System.Diagnostics;
using System.IO.Compression;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Publication.Storage;

/// <summary>A table of results as compressed bytes, column by column. docs/record.md has the layout.</summary>
internal static class TableBytes
{
    private const char Text = 't';
    private const char Date = 'd';
    private const char Integer = 'i';
    private const char Flag = 'f';
    private const char Number = 'n';
    private const char Rounded = 'r';

    public static byte[] Write(ResultTable table)
    {
        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(bytes, CompressionLevel.Optimal))))
        {
            writer.Write(table.RowCount);
            writer.Write(table.Columns.Count);
            foreach (var column in table.Columns)
            {
                var (type, writeCell) = CellWriter(column, table.RowCount, writer);
                writer.Write(column.Name);
                writer.Write(type);
                for (var row = 0; row < table.RowCount; row++)
                {
                    writeCell(row);
                }
            }
        }

        return bytes.ToArray();
    }

    public static ResultTable Read(string name, ArraySegment<byte> bytes)
    {
        var packed = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
        using var reader = new BinaryReader(new BufferedStream(new ZLibStream(packed, CompressionMode.Decompress)));
        var rowCount = reader.ReadInt32();
        return new ResultTable(name, rowCount, Repeat(reader.ReadInt32(), () => ReadColumn(reader, rowCount)));
    }

    private static (char Type, Action<int> WriteCell) CellWriter(ResultColumn column, int rowCount, BinaryWriter writer)
    {
        return column switch
        {
            TextColumn texts => (Text, row => WriteText(texts[row])),
            DateColumn dates => (Date, row => WriteInteger(dates[row]?.DayNumber)),
            IntegerColumn integers => (Integer, row => WriteInteger(integers[row])),
            FlagColumn flags => (Flag, row => writer.Write(flags[row])),
            NumberColumn numbers when rowCount > 0 && numbers.Places(0) is not null => (Rounded, row => WriteRounded(numbers, row)),
            NumberColumn numbers => (Number, row => writer.Write(numbers[row] ?? double.NaN)),
            _ => throw new UnreachableException(),
        };

        void WriteText(string? text)
        {
            writer.Write(text is not null);
            if (text is not null)
            {
                writer.Write(text);
            }
        }

        void WriteInteger(int? integer)
        {
            writer.Write(integer is not null);
            if (integer is not null)
            {
                writer.Write(integer.Value);
            }
        }

        void WriteRounded(NumberColumn numbers, int row)
        {
            writer.Write(numbers[row] ?? double.NaN);
            writer.Write(checked((sbyte)numbers.Places(row)!.Value));
        }
    }

    private static ResultColumn ReadColumn(BinaryReader reader, int rowCount)
    {
        var name = reader.ReadString();
        switch (reader.ReadChar())
        {
            case Text:
                var texts = Repeat(rowCount, () => reader.ReadBoolean() ? reader.ReadString() : null);
                return new TextColumn(name, row => texts[row]);
            case Date:
                var dates = Repeat<DateOnly?>(rowCount, () => reader.ReadBoolean() ? DateOnly.FromDayNumber(reader.ReadInt32()) : null);
                return new DateColumn(name, row => dates[row]);
            case Integer:
                var integers = Repeat<int?>(rowCount, () => reader.ReadBoolean() ? reader.ReadInt32() : null);
                return new IntegerColumn(name, row => integers[row]);
            case Flag:
                var flags = Repeat(rowCount, reader.ReadBoolean);
                return new FlagColumn(name, row => flags[row]);
            case Number:
                var numbers = Repeat(rowCount, reader.ReadDouble);
                return new NumberColumn(name, row => numbers[row]);
            case Rounded:
                var rounded = Repeat(rowCount, () => (Number: reader.ReadDouble(), Places: reader.ReadSByte()));
                return new NumberColumn(name, row => rounded[row].Number, row => rounded[row].Places);
            default:
                throw new UnreachableException();
        }
    }

    private static T[] Repeat<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];
}
