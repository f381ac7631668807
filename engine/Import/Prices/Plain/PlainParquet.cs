using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;
using ParquetSharp;

namespace MethodologyEngine.Import.Prices.Plain;

/// <summary>A Parquet file whose wanted columns have the usual types. It is read by column, with no text in between.</summary>
internal sealed class PlainParquet(DataFile source, Sheet sheet, PlainShape shape) : PlainFile(source, sheet, shape)
{
    private const string Format = "Parquet file";

    // What a row weighs when work is shared out.
    private const int RowBytes = 16;

    private StoredColumn? dates;
    private StoredColumn? symbols;
    private StoredColumn[] fields = [];
    private int[] groupRows = [];
    private long length;

    /// <summary>Null when the file is not plain.</summary>
    public static PlainParquet? Of(DataFile source, Sheet sheet, PlainShape shape, ParquetRows rows, DataLimits limits) =>
        BinaryFormat.Read(source.Path, Format, () =>
        {
            var columns = Enumerable.Range(0, rows.Count).Select(position => new StoredColumn(rows, position)).ToList();
            var file = new PlainParquet(source, sheet, shape)
            {
                dates = columns.ElementAtOrDefault(shape.DateColumn),
                symbols = columns.ElementAtOrDefault(shape.SymbolColumn),
                fields = [.. shape.Fields.Select(pair => columns[pair.Column.Position])],
                groupRows = rows.RowsOfGroups(),
                length = rows.FileBytes,
            };
            file.Pieces.AddRange(file.groupRows.Select((count, group) => new PlainPiece(file, group, (long)count * RowBytes)));

            // The general reader may warn of any column of moments in UTC, wanted or not.
            var mayWarn = columns.Exists(column => column.IsOfUtc && (column != file.dates || column.Zone is null));
            var rowCount = file.groupRows.Sum(count => (long)count);
            return !mayWarn && file.Pieces.Count > 0 && rowCount <= limits.PriceDays ? file : null;
        });

    public override IPieceReader Open() => new Reader(this, Guarded(() => ParquetRows.OpenReader(Source.Path, length)));

    private T Guarded<T>(Func<T> read) => BinaryFormat.Read(Source.Path, Format, read);

    private sealed class Reader(PlainParquet file, ParquetFileReader reader) : IPieceReader
    {
        private readonly int[] days = new int[PlainBatch.Capacity];

        public bool FindDates(PlainPiece piece, SeenDates seen, bool maySample) =>
            file.Guarded(() =>
            {
                using var group = reader.RowGroup(piece.Number);
                using var dates = new PlainChunk(group, file.dates!);
                return InBatches(piece, rows => dates.ReadDates(days.AsSpan(0, rows)) && seen.Add(days.AsSpan(0, rows)));
            });

        public bool Read(PlainPiece piece, PlainBatch batch) =>
            file.Guarded(() =>
            {
                using var group = reader.RowGroup(piece.Number);
                using var dates = file.dates is null ? null : new PlainChunk(group, file.dates);
                using var symbols = file.symbols is null ? null : new PlainChunk(group, file.symbols);
                var fields = new List<PlainChunk>();
                try
                {
                    fields.AddRange(file.fields.Select(column => new PlainChunk(group, column)));
                    return InBatches(piece, rows =>
                        dates?.ReadDates(batch.Days.AsSpan(0, rows)) != false
                        && symbols?.ReadSymbols(batch.Securities.AsSpan(0, rows), batch.Symbols) != false
                        && ReadFields(fields, batch, rows)
                        && batch.Commit(file.Shape, rows)
                    );
                }
                finally
                {
                    fields.ForEach(chunk => chunk.Dispose());
                }
            });

        public void Dispose() => reader.Dispose();

        private bool ReadFields(List<PlainChunk> chunks, PlainBatch batch, int rows)
        {
            for (var i = 0; i < chunks.Count; i++)
            {
                if (!chunks[i].ReadField(batch.ValuesOf(i, rows), file.Shape.Fields[i].Field, batch))
                {
                    return false;
                }
            }

            return true;
        }

        private bool InBatches(PlainPiece piece, Func<int, bool> read)
        {
            for (var left = file.groupRows[piece.Number]; left > 0; left -= PlainBatch.Capacity)
            {
                if (!read(Math.Min(left, PlainBatch.Capacity)))
                {
                    return false;
                }
            }

            return true;
        }
    }
}
