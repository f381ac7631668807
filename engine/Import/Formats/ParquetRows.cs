using System.Globalization;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using Parquet;
using Parquet.Schema;

namespace MethodologyEngine.Import.Formats;

/// <summary>The rows of a Parquet file, after a first one with the names of its columns. Lines count rows in the same way.</summary>
internal sealed class ParquetRows(ParquetReader reader, ParquetBytes bytes, string path, ParquetDates dates, ReadingContext context)
    : RowReader
{
    public const string Unreadable = "(a Parquet value of an unusual type)";
    private const string Format = "Parquet file";

    // Before the fields, whose types it changes.
    private readonly Dictionary<string, PackedIntegers> packed = PackedIntegers.TakeFrom(reader.Metadata!);
    private readonly DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
    private Func<int, string?>[] columns = [];
    private int group;
    private int row = -1;
    private long rows;

    public override int Count => fields.Length;

    public override ReadOnlySpan<char> this[int column] =>
        column >= Count ? default : (Line == 1 ? fields[column].Name : columns[column](row)).AsSpan().Trim();

    public static IEnumerable<Grid> Open(FileStream stream, DataFile file, DataTable table, TableSource source, ReadingContext context)
    {
        using var bytes = new ParquetBytes(stream);

        // The library is called on another thread, which would see other faults.
        var faults = context.Faults;
        var rows = Library.Await(file.Path, Format, async () =>
        {
            bytes.TryFooter();
            bytes.StartPass();
            var reader = await ParquetReader.CreateAsync(bytes, new ParquetOptions { TreatByteArrayAsString = true });
            var arrowSchema = (reader.Metadata!.KeyValueMetadata ?? []).Find(pair => pair.Key == "ARROW:schema")?.Value;
            return new ParquetRows(
                reader,
                bytes,
                file.Path,
                new ParquetDates(file.Path, table, source, arrowSchema ?? "", faults),
                context
            );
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
            throw new ProblemException(
                new Location(path),
                $"a row group of this file unpacks to more than the limit of {DataLimits.Size(most)}",
                "write it with smaller row groups"
            );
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
            read[i] = await (
                packed.TryGetValue(field.Name, out var meaning) ? Unpacked(part, field, meaning)
                : type == typeof(double) ? Values<double>(part, field, Figure)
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
                : type == typeof(DateTime) ? Moments(part, field)
                : type == typeof(string) || type == typeof(ReadOnlyMemory<char>) ? Texts(part, field)
                : Task.FromResult<Func<int, string?>>(_ => Unreadable)
            );
        }

        return read;
    }

    private Func<int, string?> Days(DateTime?[] moments, DataField field, bool areUtc)
    {
        var days = dates.Of(moments, field.Name, areUtc, Line);
        return at => days[at];
    }

    private async Task<Func<int, string?>> Moments(ParquetRowGroupReader part, DataField field) =>
        Days(await Optional<DateTime>(part, field), field, field is DateTimeDataField { IsAdjustedToUTC: true });

    private async Task<Func<int, string?>> Unpacked(ParquetRowGroupReader part, DataField field, PackedIntegers meaning)
    {
        var numbers =
            field.ClrType == typeof(long)
                ? await Optional<long>(part, field)
                : Array.ConvertAll(await Optional<int>(part, field), number => (long?)number);
        var unit = new decimal(1, 0, 0, false, (byte)meaning.Scale);
        return meaning.Moment is { } moment
            ? Days(Array.ConvertAll(numbers, number => number is null ? (DateTime?)null : moment(number.Value)), field, meaning.IsUtc)
            : at => numbers[at] is { } number ? Figure(number * unit) : null;
    }

    private async Task<T?[]> Optional<T>(ParquetRowGroupReader part, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[rows];
            await part.ReadAsync(field, optional.AsMemory());
            return optional;
        }

        var values = new T[rows];
        await part.ReadAsync(field, values.AsMemory());
        return Array.ConvertAll(values, value => (T?)value);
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
            var optional = await Optional<T>(part, field);
            return at => optional[at] is { } value ? show(value) : null;
        }

        var values = new T[rows];
        await part.ReadAsync(field, values.AsMemory());
        return at => show(values[at]);
    }
}
