using System.Text;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Tables;

namespace MethodologyEngine.Reporting.Folders;

/// <summary>Its name in lower case is the file's extension.</summary>
internal enum TableFormat
{
    Csv,
    Json,
    Xlsx,
    Parquet,
}

/// <summary>A file of an <see cref="OutputFolder"/>, made only when the folder is written.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile Of(ResultTable table, TableFormat format) =>
        format switch
        {
            TableFormat.Json => Json($"{table.Name}.json", table),
            TableFormat.Xlsx => new($"{table.Name}.xlsx", stream => XlsxOutput.Write(table, stream)),
            TableFormat.Parquet => new($"{table.Name}.parquet", stream => ParquetOutput.Write(table, stream)),
            _ => new($"{table.Name}.csv", stream => CsvOutput.Write(table, stream)),
        };

    public static OutputFile Json(string name, object value) => Text(name, writer => JsonOutput.Write(value, writer));

    /// <summary>UTF-8 with no byte order mark, and line feeds on every platform.</summary>
    public static OutputFile Text(string name, Action<TextWriter> write) => new(name, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });
}
