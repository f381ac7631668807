using System.Globalization;
using System.Text;
using ExcelDataReader;
using MethodologyEngine.Model;
using ParquetSharp;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Reads back a table that we wrote as a workbook or as Parquet. Each row gives a column's cell as text.</summary>
internal static class TypedTables
{
    public static IEnumerable<Func<string, string>> Xlsx(string path)
    {
        using var file = File.OpenRead(path);
        System.Text.Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var workbook = ExcelReaderFactory.CreateOpenXmlReader(file);

        // A long table goes on over further sheets, each with the header.
        do
        {
            var names = workbook.Read() ? Cells() : [];
            while (workbook.Read())
            {
                var cells = Cells();
                yield return name => cells[Position(names, name)];
            }
        } while (workbook.NextResult());

        List<string> Cells() => [.. Enumerable.Range(0, workbook.FieldCount).Select(column => Text(workbook.GetValue(column)))];
    }

    public static IEnumerable<Func<string, string>> Parquet(string path)
    {
        using var file = File.OpenRead(path);
        using var reader = new ParquetFileReader(file, leaveOpen: true);
        var schema = reader.FileMetaData.Schema;
        List<string> names = [.. Enumerable.Range(0, schema.NumColumns).Select(column => schema.Column(column).Name)];
        for (var number = 0; number < reader.FileMetaData.NumRowGroups; number++)
        {
            using var group = reader.RowGroup(number);
            var count = checked((int)group.MetaData.NumRows);
            var columns = names
                .Select(
                    (_, column) =>
                    {
                        using var values = group.Column(column).LogicalReader();
                        return values.Apply(new AllValues(count));
                    }
                )
                .ToList();
            foreach (var row in Enumerable.Range(0, count))
            {
                yield return name => Text(columns[Position(names, name)].GetValue(row));
            }
        }
    }

    private static int Position(List<string> names, string name) =>
        names.IndexOf(name) is >= 0 and var column ? column : throw new FormatException($"it has no column '{name}'");

    private static string Text(object? cell) =>
        cell switch
        {
            DateTime time => DateOnly.FromDateTime(time).Iso(),
            Date date => DateOnly.FromDateTime(date.DateTime).Iso(),
            DateOnly date => date.Iso(),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private sealed class AllValues(int count) : ILogicalColumnReaderVisitor<Array>
    {
        public Array OnLogicalColumnReader<TValue>(LogicalColumnReader<TValue> columnReader) => columnReader.ReadAll(count);
    }
}
