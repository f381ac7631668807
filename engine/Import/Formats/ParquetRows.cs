using MethodologyEngine.Model.Diagnostics;
using NodaTime;
using ParquetSharp;

namespace MethodologyEngine.Import.Formats;

/// <summary>The rows of a Parquet file, after a first one with the names of its columns. Lines count rows in the same way.</summary>
internal sealed class ParquetRows(
    ParquetFileReader reader,
    FileStream stream,
    string path,
    TableSource source,
    ParquetDates dates,
    DataLimits limits
) : RowReader
{
    private const string Format = "Parquet file";
    private const string UnnamedIndex = "__index_level_0__";
    private const int BytesPerCell = 16;

    // The first batch is small, since often only the head of a file is wanted.
    private const int FirstBatchRows = 4;
    private const int BatchRows = 4096;

    private readonly (int Index, string Name)[] columns = [.. AsPandasWritesCsv(FlatColumns(reader.FileMetaData.Schema), source)];
    private readonly Dictionary<int, string?> zones = [];
    private readonly long limit = Math.Min(limits.GroupBytes, limits.MemoryBytes);
    private readonly int groupCount = reader.FileMetaData.NumRowGroups;
    private readonly List<ColumnReader> chunks = [];
    private ParquetCells[] cells = [];
    private RowGroupReader? group;
    private int nextGroup;
    private int rowsLeftInGroup;
    private int rowsInBatch;
    private int row = -1;

    public override int Count => columns.Length;

    public long FileBytes => stream.Length;

    public override ReadOnlySpan<char> this[int column] =>
        column >= Count ? default : (Line == 1 ? columns[column].Name : cells[column].Text(row)).AsSpan().Trim();

    public override double StoredNumber(int column) =>
        column < Count && Line > 1 && cells[column].Number is { } number ? number(row) : double.NaN;

    public static IEnumerable<Grid> Open(FileStream stream, DataFile file, DataTable table, TableSource source, ReadingContext context)
    {
        using var reader = BinaryFormat.Read(file.Path, Format, () => OpenReader(file.Path, stream.Length));
        var dates = new ParquetDates(file.Path, table, source, context.Faults);
        using var rows = BinaryFormat.Read(file.Path, Format, () =>
            new ParquetRows(reader, stream, file.Path, source, dates, context.Limits)
        );
        if (rows.Count == 0)
        {
            throw new ProblemException(
                new Location(file.Path),
                "this Parquet file has no column of plain values",
                "give each field a column of its own, outside any list or struct"
            );
        }

        yield return new Grid(file.Path, file.Name, "Parquet", rows) { IsTyped = true, StartsWithHeader = true };
    }

    public static ParquetFileReader OpenReader(string path, long length)
    {
        // The library's own pool takes tens of megabytes for each thread.
        using var properties = ReaderProperties.WithMemoryPool(MemoryPool.SystemMemoryPool());

        // The native reader allocates what a footer claims. No true text or list in it is longer than the file.
        properties.SetThriftStringSizeLimit((int)Math.Min(length, properties.ThriftStringSizeLimit));
        properties.SetThriftContainerSizeLimit((int)Math.Min(length, properties.ThriftContainerSizeLimit));

        // Otherwise it holds a whole column of a row group in memory, and not a page.
        properties.EnableBufferedStream();
        return new ParquetFileReader(path, properties);
    }

    public override bool Next()
    {
        if (Line++ == 0)
        {
            return true;
        }

        for (row++; row >= rowsInBatch; row = 0)
        {
            if (rowsLeftInGroup == 0 && nextGroup == groupCount)
            {
                return false;
            }

            cells = BinaryFormat.Read(path, Format, ReadBatch);
        }

        return true;
    }

    /// <summary>The place of a column among all the file's, and its description.</summary>
    public (int Index, ColumnDescriptor Column) Stored(int position) =>
        (columns[position].Index, reader.FileMetaData.Schema.Column(columns[position].Index));

    /// <inheritdoc cref="ParquetDates.ZoneOf"/>
    public (DateTimeZone? Zone, bool DoubtsLateMoments) ZoneOf(int position) => dates.ZoneOf(NamedZone(columns[position].Index));

    public int[] RowsOfGroups() =>
        [
            .. Enumerable
                .Range(0, groupCount)
                .Select(number =>
                {
                    using var other = reader.RowGroup(number);
                    return CheckedRowCount(other.MetaData);
                }),
        ];

    public override void Dispose()
    {
        CloseGroup();
        base.Dispose();
    }

    // Lists, maps and structs have no place in a table.
    private static IEnumerable<(int Index, string Name)> FlatColumns(SchemaDescriptor schema)
    {
        for (var index = 0; index < schema.NumColumns; index++)
        {
            var column = schema.Column(index);
            using var columnPath = column.Path;
            if (column.MaxRepetitionLevel == 0 && columnPath.ToDotVector() is [var name])
            {
                yield return (index, name);
            }
        }
    }

    // pandas stores an unnamed index last, under a name of its own making. In a CSV file it stands first, under an empty header.
    private static IEnumerable<(int Index, string Name)> AsPandasWritesCsv(
        IEnumerable<(int Index, string Name)> columns,
        TableSource source
    )
    {
        bool IsUnnamedIndex(string name) =>
            name == UnnamedIndex && source.Header.Count == 0 && source.Columns.All(column => column.Value.From?.Text != name);

        return columns
            .Select(column => IsUnnamedIndex(column.Name) ? (column.Index, Name: "") : column)
            .OrderBy(column => column.Name != "");
    }

    private ParquetCells[] ReadBatch()
    {
        var startsGroup = rowsLeftInGroup == 0;
        if (startsGroup)
        {
            CloseGroup();
            group = reader.RowGroup(nextGroup++);
            rowsLeftInGroup = CheckedRowCount(group.MetaData);
            chunks.AddRange(columns.Select(column => group.Column(column.Index)));
        }

        rowsInBatch = Math.Min(rowsLeftInGroup, Line == 2 ? FirstBatchRows : BatchRows);
        rowsLeftInGroup -= rowsInBatch;
        return
        [
            .. columns.Select(
                (column, position) =>
                    new ParquetColumn(chunks[position], rowsInBatch).ReadCells(moments =>
                        dates.FromUtc(moments, column.Name, NamedZone(column.Index), Line, startsGroup)
                    )
            ),
        ];
    }

    private void CloseGroup()
    {
        chunks.ForEach(chunk => chunk.Dispose());
        chunks.Clear();
        group?.Dispose();
        (group, cells) = (null, []);
    }

    private string? NamedZone(int column) =>
        zones.TryGetValue(column, out var zone) ? zone : zones[column] = ParquetZones.Named(reader, stream, column);

    private int CheckedRowCount(RowGroupMetaData stated)
    {
        if (stated.NumRows < 0 || Math.Max((double)stated.NumRows * BytesPerCell * columns.Length, stated.TotalByteSize) > limit)
        {
            throw new ProblemException(
                new Location(path),
                $"a row group of this file unpacks to more than the limit of {DataLimits.Size(limit)}",
                "write it with smaller row groups"
            );
        }

        foreach (var column in columns)
        {
            using var chunk = stated.GetColumnChunkMetaData(column.Index);
            if (chunk.NumValues != stated.NumRows)
            {
                throw new InvalidDataException("A column and its row group differ in length.");
            }
        }

        return checked((int)stated.NumRows);
    }
}
