using System.Runtime.InteropServices;
using MethodologyEngine.Model.Tables;
using ParquetSharp;
using ParquetSharp.IO;
using Encoding = System.Text.Encoding;

namespace MethodologyEngine.Reporting.Tables;

/// <summary>Writes a table as Parquet, with typed columns that may hold nulls.</summary>
internal static class ParquetOutput
{
    private const int RowsInGroup = 250_000;

    /// <summary>The length of the library's own buffer. With another, its pages would end on other rows.</summary>
    private const int RowsInBatch = 4096;

    public static void Write(ResultTable table, Stream stream)
    {
        var columns = table.Columns.Select(Describe).ToList();

        // Through memory, since the native writer would turn the stream's IOException, such as a full disk, into one of its own.
        using var bytes = new WaitingBytes();
        using var output = new ManagedOutputStream(bytes, leaveOpen: true);
        using var writer = new ParquetFileWriter(output, [.. columns.Select(column => column.Schema)], Compression.Snappy);
        for (var first = 0; first < table.RowCount; first += RowsInGroup)
        {
            using var group = writer.AppendRowGroup();
            foreach (var column in columns)
            {
                column.Write(group, first, Math.Min(first + RowsInGroup, table.RowCount));
                bytes.MoveTo(stream);
            }
        }

        writer.Close();
        bytes.MoveTo(stream);
    }

    private static OutputColumn Describe(ResultColumn column) =>
        column switch
        {
            NumberColumn numbers => Typed(column.Name, row => numbers[row]),
            IntegerColumn integers => Typed(column.Name, row => integers[row]),
            DateColumn dates => Typed(column.Name, row => dates[row]),
            FlagColumn flags => Typed(column.Name, row => (bool?)flags[row]),
            _ => Text((TextColumn)column),
        };

    private static OutputColumn Typed<T>(string name, Func<int, T> cell)
    {
        var batch = new T[RowsInBatch];
        return new(new Column<T>(name), (group, first, end) =>
        {
            using var writer = group.NextColumn().LogicalWriter<T>();
            for (var start = first; start < end; start += RowsInBatch)
            {
                var count = Math.Min(RowsInBatch, end - start);
                for (var i = 0; i < count; i++)
                {
                    batch[i] = cell(start + i);
                }

                writer.WriteBatch(batch, 0, count);
            }
        });
    }

    // The library's own writer of strings allocates room for every cell. Here each different text is encoded once.
    private static OutputColumn Text(TextColumn column)
    {
        var encoded = new Dictionary<string, byte[]>();
        var (values, hasValue) = (new ByteArray[RowsInBatch], new short[RowsInBatch]);
        return new(new Column<string>(column.Name), (group, first, end) =>
        {
            using var writer = (ColumnWriter<ByteArray>)group.NextColumn();
            for (var start = first; start < end; start += RowsInBatch)
            {
                var (count, valueCount) = (Math.Min(RowsInBatch, end - start), 0);
                for (var i = 0; i < count; i++)
                {
                    var text = column.Spell(start + i);
                    hasValue[i] = text.Length > 0 ? (short)1 : (short)0;
                    if (text.Length > 0)
                    {
                        var bytes = CollectionsMarshal.GetValueRefOrAddDefault(encoded, text, out _) ??= Pinned(text);
                        values[valueCount++] = new(Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0), bytes.Length);
                    }
                }

                writer.WriteBatch(count, hasValue, repLevels: default, values);
            }

            GC.KeepAlive(encoded);
        });
    }

    /// <summary>UTF-8 that stays where it is, for native code to read.</summary>
    private static byte[] Pinned(string text)
    {
        var bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text), pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    private sealed record OutputColumn(Column Schema, Action<RowGroupWriter, int, int> Write);

    /// <summary>Holds the end of a file. The writer asks for its position in the whole.</summary>
    private sealed class WaitingBytes : MemoryStream
    {
        private long moved;

        public override long Position => moved + base.Position;

        public void MoveTo(Stream stream)
        {
            WriteTo(stream);
            moved += Length;
            SetLength(0);
        }
    }
}
