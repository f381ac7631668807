using System.Globalization;
using MethodologyEngine.Model;
using Parquet;
using Parquet.Schema;

namespace MethodologyEngine.Files;

/// <summary>The rows of a Parquet file, after a first one with the names of its columns. Lines count rows in the same way.</summary>
internal sealed class ParquetRows(ParquetReader reader, ParquetBytes bytes, string path, ReadingContext context) : RowReader
{
    private const string Format = "Parquet file";
    private readonly DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
    private Func<int, string?>[] columns = [];
    private int group;
    private int row = -1;
    private long rows;

    public override int Count => fields.Length;

    public override ReadOnlySpan<char> this[int column] => column >= Count ? default : (Line == 1 ? fields[column].Name : columns[column](row)).AsSpan().Trim();

    public static IEnumerable<Grid> Open(FileStream stream, DataFile file, ReadingContext context)
    {
        using var bytes = new ParquetBytes(stream);
        var rows = Library.Await(file.Path, Format, async () =>
        {
            bytes.TryFooter();
            bytes.StartPass();
            return new ParquetRows(await ParquetReader.CreateAsync(bytes, new ParquetOptions { TreatByteArrayAsString = true }), bytes, file.Path, context);
        });
        yield return new Grid(file.Path, file.Name, "Parquet", rows) { IsTyped = true, StartsWithHeader = true };
    }

    public override bool Next()
    {
        if (Line++ == 0)
        {
            return true;
        }

        for (row++; row >= rows; row = 0)
        {
            if (group == reader.RowGroupCount)
            {
                return false;
            }

            columns = Library.Await(path, Format, ReadGroup);
        }

        return true;
    }

    private static string Figure<T>(T number)
        where T : IFormattable => FigureText.Unmistakable(number.ToString(null, CultureInfo.InvariantCulture));

    private async Task<Func<int, string?>[]> ReadGroup()
    {
        using var part = reader.OpenRowGroupReader(group++);
        rows = part.RowCount;
        var most = Math.Min(context.Limits.GroupBytes, context.Limits.MemoryBytes);
        if (rows < 0 || Math.Max(rows * 16.0 * fields.Length, part.RowGroup.TotalByteSize) > most)
        {
            throw new ProblemException(new Location(path), $"a row group of this file unpacks to more than the limit of {DataLimits.Size(most)}", "write it with smaller row groups");
        }

        // The library would fill a column that is too short with zeros, or with what it last read.
        if (fields.Any(field => part.GetMetadata(field)?.MetaData?.NumValues != rows))
        {
            throw new InvalidDataException();
        }

        bytes.StartPass();
        var read = new Func<int, string?>[fields.Length];
        for (var i = 0; i < read.Length; i++)
        {
            var (field, type) = (fields[i], fields[i].ClrType);
            read[i] = await (type == typeof(double) ? Values<double>(part, field, Figure)
                : type == typeof(float) ? Values<float>(part, field, Figure)
                : type == typeof(decimal) ? Values<decimal>(part, field, Figure)
                : type == typeof(long) ? Values<long>(part, field, Figure)
                : type == typeof(ulong) ? Values<ulong>(part, field, Figure)
                : type == typeof(int) ? Values<int>(part, field, Figure)
                : type == typeof(uint) ? Values<uint>(part, field, Figure)
                : type == typeof(short) ? Values<short>(part, field, Figure)
                : type == typeof(ushort) ? Values<ushort>(part, field, Figure)
                : type == typeof(sbyte) ? Values<sbyte>(part, field, Figure)
                : type == typeof(byte) ? Values<byte>(part, field, Figure)
                : type == typeof(bool) ? Values<bool>(part, field, truth => truth ? "TRUE" : "FALSE")
                : type == typeof(DateOnly) ? Values<DateOnly>(part, field, Dates.Iso)
                : type == typeof(DateTime) ? Values<DateTime>(part, field, time => Day(field, time))
                : type == typeof(string) || type == typeof(ReadOnlyMemory<char>) ? Texts(part, field)
                : Task.FromResult<Func<int, string?>>(_ => $"(a Parquet value of type {type.Name})"));
        }

        return read;
    }

    private string Day(DataField field, DateTime time)
    {
        if (time.TimeOfDay.Hours >= 12 && field is DateTimeDataField { IsAdjustedToUTC: true } && !context.Faults.Counted("parquet time"))
        {
            context.Faults.Warning("parquet time", new Location(path, Line), $"column '{field.Name}' holds moments in UTC, and their UTC date is used",
                "if they are midnights further east, that is a day early: store plain dates");
        }

        return DateOnly.FromDateTime(time).Iso();
    }

    private async Task<Func<int, string?>> Texts(ParquetRowGroupReader part, DataField field)
    {
        var texts = new string?[rows];
        await part.ReadAsync(field, texts.AsMemory());
        return at => texts[at];
    }

    private async Task<Func<int, string?>> Values<T>(ParquetRowGroupReader part, DataField field, Func<T, string> show)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[rows];
            await part.ReadAsync(field, optional.AsMemory());
            return at => optional[at] is { } value ? show(value) : null;
        }

        var values = new T[rows];
        await part.ReadAsync(field, values.AsMemory());
        return at => show(values[at]);
    }
}
