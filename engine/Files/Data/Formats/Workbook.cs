using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>The sheets of an .xlsx or .xls workbook, with each cell as the text that it shows.</summary>
internal sealed class Workbook(IExcelDataReader reader, string path) : RowReader
{
    private string?[] cells = [];

    public override int Count => cells.Length;

    public override ReadOnlySpan<char> this[int column] => column < cells.Length ? cells[column].AsSpan().Trim() : default;

    public static IEnumerable<Grid> Open(FileStream stream, DataFile file, DataTable table, TableSource source, DataLimits limits)
    {
        using var reader = Library.Call(file.Path, "workbook", () => Create(stream, file.Path, limits));
        var names = Library.Call(file.Path, "workbook", () => SheetNames(reader));
        var chosen = Choose(names, table, source, file.Name);
        foreach (var (name, _) in names)
        {
            if (chosen.Contains(name))
            {
                yield return new Grid(file.Path, file.Name, "Excel", new Workbook(reader, file.Path))
                {
                    SheetName = name,
                    IsTyped = true,
                    IsOptional = chosen.Count > 1 && source.Sheet.All(sheet => sheet.Text == "*"),
                };
            }

            Library.Call(file.Path, "workbook", reader.NextResult);
        }
    }

    public override bool Next() => Library.Call(path, "workbook", () =>
    {
        if (!reader.Read())
        {
            return false;
        }

        Line++;
        cells = cells.Length == reader.FieldCount ? cells : new string?[reader.FieldCount];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = reader.GetValue(i) switch
            {
                bool truth => truth ? "TRUE" : "FALSE",
                DateTime time => DateOnly.FromDateTime(time).Iso(),
                double number => Shown(number, reader.GetNumberFormatString(i) ?? ""),
                int number => Shown(number, reader.GetNumberFormatString(i) ?? ""),
                var other => Convert.ToString(other, CultureInfo.InvariantCulture),
            };
        }

        return true;
    });

    // A symbol such as 0050 or 1E3 survives in a number's format. Each of these spellings still reads as the same number.
    private static string Shown(double number, string format)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        if (format.EndsWith('%') && !format.EndsWith("\\%", StringComparison.Ordinal) && !text.Contains('E'))
        {
            return FigureText.Unmistakable((decimal.Parse(text, CultureInfo.InvariantCulture) * 100).ToString("0.####################", CultureInfo.InvariantCulture)) + "%";
        }

        var isWhole = !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        return isWhole && format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0') ? text.PadLeft(format.Length, '0')
            : isWhole && format.Contains("E+", StringComparison.OrdinalIgnoreCase) && text.TrimEnd('0') is { Length: > 0 } digits && digits != text ? $"{digits}E{text.Length - digits.Length}"
            : FigureText.Unmistakable(text);
    }

    private static IExcelDataReader Create(FileStream stream, string path, DataLimits limits)
    {
        var size = stream.Length;
        if (stream.ReadByte() == 'P')
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            size = zip.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase))
                ? zip.Entries.Sum(entry => entry.Length)
                : throw new ProblemException(new Location(path), "this is a zip file, but not an Excel workbook", "unpack it, or save the table as .xlsx or CSV");
        }

        var most = limits.Unpacked(stream.Length, limits.WorkbookBytes);
        stream.Position = size <= most ? 0 : throw limits.UnpacksTooFar(path, most);

        // ExcelDataReader asks the runtime for Windows code pages by number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static List<(string Name, bool IsInUse)> SheetNames(IExcelDataReader reader)
    {
        var names = new List<(string, bool)>();
        do
        {
            names.Add((reader.Name ?? "", reader.VisibleState == "visible" && reader.FieldCount > 0));
        }
        while (reader.NextResult());
        reader.Reset();
        return names;
    }

    private static List<string> Choose(List<(string Name, bool IsInUse)> sheets, DataTable table, TableSource source, string file)
    {
        var (names, inUse) = (sheets.ConvertAll(sheet => sheet.Name), sheets.Where(sheet => sheet.IsInUse).Select(sheet => sheet.Name).ToList());
        if (source.Sheet.Count > 0)
        {
            return [.. source.Sheet.SelectMany(wanted => wanted.Text == "*" ? inUse : [names.Find(name => name.Trim().Equals(wanted.Text, StringComparison.OrdinalIgnoreCase))
                ?? throw new ProblemException(wanted.At, $"{file} has no sheet called '{wanted.Text}'", Spelling.Hint(wanted.Text, names))])];
        }

        return names.Find(name => Words.Comparer.Equals(name, table.Name)) is { } own ? [own] : inUse;
    }
}
