using MethodologyEngine.Model.Diagnostics;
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

    private readonly (int Index, string Name)[] columns = [.. AsPandasWritesCsv(FlatColumns(reader.FileMetaData.Schema), source)];
    private readonly Dictionary<int, string?> zones = [];
    private readonly int groupCount = reader.FileMetaData.NumRowGroups;
    private Func<int, string?>[] cells = [];
    private int nextGroup;
    private int rowsInGroup;
    private int row = -1;

    public override int Count => columns.Length;

    public override ReadOnlySpan<char> this[int column] =>
        column >= Count ? default : (Line == 1 ? columns[column].Name : cells[column](row)).AsSpan().Trim();

    public static IEnumerable<Grid> Open(FileStream stream, DataFile file, DataTable table, TableSource source, ReadingContext context)
    {
        using var reader = BinaryFormat.Read(file.Path, Format, () => OpenReader(stream));
        var dates = new ParquetDates(file.Path, table, source, context.Faults);
        var rows = BinaryFormat.Read(file.Path, Format, () => new ParquetRows(reader, stream, file.Path, source, dates, context.Limits));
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

    public override bool Next()
    {
        if (Line++ == 0)
        {
            return true;
        }

        for (row++; row >= rowsInGroup; row = 0)
        {
            if (nextGroup == groupCount)
            {
                return false;
            }

            cells = BinaryFormat.Read(path, Format, ReadGroup);
        }

        return true;
    }

    private static ParquetFileReader OpenReader(FileStream stream)
    {
        // The native reader allocates what a footer claims. No true text or list in it is longer than the file.
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.SetThriftStringSizeLimit((int)Math.Min(stream.Length, properties.ThriftStringSizeLimit));
        properties.SetThriftContainerSizeLimit((int)Math.Min(stream.Length, properties.ThriftContainerSizeLimit));
        return new ParquetFileReader(stream, properties, leaveOpen: true);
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

    private Func<int, string?>[] ReadGroup()
    {
        using var group = reader.RowGroup(nextGroup++);
        rowsInGroup = CheckedRowCount(group.MetaData);
        return Array.ConvertAll(columns, column =>
        {
            using var chunk = group.Column(column.Index);
            return new ParquetColumn(chunk, rowsInGroup).ReadCells(moments =>
                dates.FromUtc(moments, column.Name, ZoneOf(column.Index), Line)
            );
        });
    }

    private string? ZoneOf(int column) =>
        zones.TryGetValue(column, out var zone) ? zone : zones[column] = ParquetZones.Named(reader, stream, column);

    private int CheckedRowCount(RowGroupMetaData group)
    {
        var limit = Math.Min(limits.GroupBytes, limits.MemoryBytes);
        if (group.NumRows < 0 || Math.Max((double)group.NumRows * BytesPerCell * columns.Length, group.TotalByteSize) > limit)
        {
            throw new ProblemException(
                new Location(path),
                $"a row group of this file unpacks to more than the limit of {DataLimits.Size(limit)}",
                "write it with smaller row groups"
            );
        }

        foreach (var column in columns)
        {
            using var chunk = group.GetColumnChunkMetaData(column.Index);
            if (chunk.NumValues != group.NumRows)
            {
                throw new InvalidDataException("A column and its row group differ in length.");
            }
        }

        return checked((int)group.NumRows);
    }
}
