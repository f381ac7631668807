using System.Globalization;
using System.IO.Compression;
using System.Reflection;
using System.Text;
using ExcelDataReader;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Formats;

/// <summary>The sheets of an .xlsx or .xls workbook, with each cell as the text that it shows.</summary>
internal sealed class Workbook(IExcelDataReader reader, string path) : RowReader
{
    private const int MostRows = 1 << 20,
        MostXlsxColumns = 16_384,
        MostXlsColumns = 256;
    private readonly ILookup<int, CellRange> merges = (reader.MergeCells ?? [])
        .Where(range => range.FromColumn == range.ToColumn)
        .ToLookup(range => range.FromRow);
    private readonly List<(CellRange Range, string Text)> carried = [];
    private string?[] cells = [];

    public override int Count => cells.Length;

    public override ReadOnlySpan<char> this[int column] => column < cells.Length ? cells[column].AsSpan().Trim() : default;

    public static IEnumerable<Grid> Open(FileStream stream, DataFile file, DataTable table, TableSource source, DataLimits limits)
    {
        var mostColumns = stream.ReadByte() == 'P' ? MostXlsxColumns : MostXlsColumns;
        stream.Position = 0;
        using var reader = BinaryFormat.Read(file.Path, "workbook", () => Create(stream, file.Path, limits));
        var tabs = BinaryFormat.Read(file.Path, "workbook", () => Tabs(reader));
        var chosen = Choose(tabs, table, source, file.Name);
        NotePassed(tabs, chosen, table, source, file);
        foreach (var (name, _, _) in tabs)
        {
            if (chosen.Contains(name))
            {
                CheckExtent(reader, mostColumns, file.Path, limits);
                file.SheetsRead.Enqueue(name);
                yield return new Grid(file.Path, file.Name, "Excel", new Workbook(reader, file.Path))
                {
                    SheetName = name,
                    IsTyped = true,
                    CountsFrom1904 = CountsFrom1904(reader),
                    IsOptional = chosen.Count > 1 && source.Sheet.All(sheet => sheet.Text == "*"),
                };
            }

            BinaryFormat.Read(file.Path, "workbook", reader.NextResult);
        }
    }

    public override bool Next() => BinaryFormat.Read(path, "workbook", () =>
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
                    DateTimeOffset time => WorkbookCells.Iso(time, reader.GetNumberFormatString(i) ?? ""),
                    double number => WorkbookCells.Shown(number, reader.GetNumberFormatString(i) ?? ""),
                    int number => WorkbookCells.Shown(number, reader.GetNumberFormatString(i) ?? ""),
                    var other => Convert.ToString(other, CultureInfo.InvariantCulture),
                };
            }

            if (merges.Count > 0)
            {
                FillMerged();
            }

            return true;
        });

    // A date or text merged down several rows of figures belongs to each. In a header it stands once.
    private void FillMerged()
    {
        carried.RemoveAll(merge => merge.Range.ToRow < Line - 1);
        if (!Enumerable.Range(0, cells.Length).Any(column => reader.GetValue(column) is double or int or DateTime))
        {
            return;
        }

        carried.ForEach(merge => cells[merge.Range.FromColumn] = merge.Text);
        carried.AddRange(
            merges[Line - 1]
                .Where(range => range.FromColumn < cells.Length && reader.GetValue(range.FromColumn) is string or DateTime)
                .Select(range => (range, cells[range.FromColumn]!))
        );
    }

    // The library dates only cells that have a date format, and has no public way to ask where the others count from.
    private static bool CountsFrom1904(IExcelDataReader reader)
    {
        const BindingFlags AnyProperty = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var book = reader.GetType().GetProperty("Workbook", AnyProperty)!.GetValue(reader)!;
        return (bool)book.GetType().GetProperty("IsDate1904", AnyProperty)!.GetValue(book)!;
    }

    private static IExcelDataReader Create(FileStream stream, string path, DataLimits limits)
    {
        CompoundFile.CheckHeader(stream);
        var size = stream.Length;
        if (stream.ReadByte() == 'P')
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            size = zip.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase))
                ? zip.Entries.Sum(entry => entry.Length)
                : throw new ProblemException(
                    new Location(path),
                    "this is a zip file, but not an Excel workbook",
                    "unpack it, or save the table as .xlsx or CSV"
                );
        }

        var most = limits.Unpacked(stream.Length, limits.WorkbookBytes);
        stream.Position = size <= most ? 0 : throw limits.UnpacksTooFar(path, most);

        // ExcelDataReader asks the runtime for Windows code pages by number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    // One stray cell far out makes every empty cell before it part of the sheet, at no cost to the file's size.
    private static void CheckExtent(IExcelDataReader sheet, int mostColumns, string path, DataLimits limits)
    {
        if (
            sheet.RowCount is < 0 or > MostRows
            || sheet.FieldCount > mostColumns
            || (long)sheet.RowCount * sheet.FieldCount > limits.SheetCells
        )
        {
            throw new ProblemException(
                new Location(path),
                FormattableString.Invariant(
                    $"the sheet {Faults.Quote(sheet.Name ?? "")} spans {(uint)sheet.RowCount:N0} rows and {sheet.FieldCount:N0} columns, which is past the limit"
                ),
                "delete the empty rows and columns beyond the table, or save it as CSV"
            );
        }
    }

    private static List<Tab> Tabs(IExcelDataReader reader)
    {
        var tabs = new List<Tab>();
        do
        {
            var isInUse = reader.VisibleState == "visible" && reader.FieldCount > 0;

            // Reading a row allocates all its cells, and one stray cell can claim billions of them.
            var hasFirstRow = isInUse && reader.FieldCount <= MostXlsxColumns && reader.Read();
            string[] firstRow = hasFirstRow ? [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).OfType<string>()] : [];
            tabs.Add(new Tab(reader.Name ?? "", isInUse, firstRow));
        } while (reader.NextResult());
        reader.Reset();
        return tabs;
    }

    private static List<string> Choose(List<Tab> sheets, DataTable table, TableSource source, string file)
    {
        var (names, inUse) = (
            sheets.ConvertAll(sheet => sheet.Name),
            sheets.Where(sheet => sheet.IsInUse).Select(sheet => sheet.Name).ToList()
        );
        if (source.Sheet.Count > 0)
        {
            return
            [
                .. source.Sheet.SelectMany(wanted =>
                    wanted.Text == "*"
                        ? inUse
                        :
                        [
                            names.Find(name => name.Trim().Equals(wanted.Text, StringComparison.OrdinalIgnoreCase))
                                ?? throw new ProblemException(
                                    wanted.At,
                                    $"{file} has no sheet called '{wanted.Text}'",
                                    Spelling.Hint(wanted.Text, names)
                                ),
                        ]
                ),
            ];
        }

        return names.Find(name => Words.Comparer.Equals(name, table.Name)) is { } own ? [own] : inUse;
    }

    private static void NotePassed(List<Tab> sheets, List<string> chosen, DataTable table, TableSource source, DataFile file)
    {
        var own = source.Sheet.Count == 0 ? sheets.Find(sheet => chosen.Contains(sheet.Name)) : null;
        foreach (var sheet in sheets.Where(sheet => sheet.IsInUse && !chosen.Contains(sheet.Name)))
        {
            if (DataTables.All.FirstOrDefault(other => Words.Comparer.Equals(sheet.Name, other.Name)) is { } named)
            {
                file.SheetsPassed.Enqueue(new PassedSheet(sheet.Name, named, null));
            }
            else if (
                own is not null
                && (table.IsNumbered(sheet.Name) || (own.FirstRow.Length > 1 && own.FirstRow.SequenceEqual(sheet.FirstRow)))
            )
            {
                file.SheetsPassed.Enqueue(new PassedSheet(sheet.Name, table, own.Name));
            }
        }
    }

    private sealed record Tab(string Name, bool IsInUse, string[] FirstRow);
}
