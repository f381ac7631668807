using System.Globalization;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using nietras.SeparatedValues;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>An output folder of `run` or `review`, read back. Its result has the rows of the tables, and no traces.</summary>
internal sealed record SavedRun(string Folder, SavedManifest Manifest, RunResult Result)
{
    /// <summary>The folder in which new files wait while they replace the old ones, one by one.</summary>
    public const string HalfMoved = ".methodology-ready";

    private const string SaveAgain = "save the run again";
    private static readonly string[] Formats = ["csv", "json", "xlsx", "parquet"];

    public static bool IsAt(string path) =>
        Directory.Exists(path) && File.Exists(Path.Combine(path, Runs.Manifest.FileName)) && !Directory.EnumerateFiles(path).Any(IsEdition);

    public static SavedRun Read(string folder)
    {
        if (Directory.Exists(Path.Combine(folder, HalfMoved)))
        {
            throw new ProblemException(new Location(folder), "the writing of this run was cut short", "approve it again, or " + SaveAgain);
        }

        var (manifest, format) = (ManifestIn(folder), FormatIn(folder));
        var levels = Rows("levels", row =>
            (
                Date: row.Date,
                Index: IndexId.Parse(row["index"]),
                Variant: Enum.Parse<Variant>(row["variant"], ignoreCase: true),
                Currency: row["currency"],
                Places: PlacesOf(row["level"]),
                Exact: AsPublished(row["level"], row.Number("exact"))
            )
        );
        return new SavedRun(
            folder,
            manifest,
            RunResult.Empty with
            {
                From = manifest.From,
                To = manifest.To,
                WarmedUpFrom = manifest.WarmedUpFrom,
                Stopped = manifest.Stopped,
                Levels =
                [
                    .. levels
                        .GroupBy(row => (row.Index, row.Variant, row.Currency))
                        .Select(rows => new LevelSeries(
                            rows.Key.Index,
                            rows.Key.Variant,
                            rows.Key.Currency,
                            [.. rows.Select(row => row.Date)],
                            [.. rows.Select(row => row.Exact)],
                            [],
                            rows.Max(row => row.Places),
                            SeriesStart.Rebased
                        )),
                ],
                Reviews = Rows("reviews", row => new ReviewRow(
                    row.Date,
                    IndexId.Parse(row["index"]),
                    row["symbol"],
                    row.Either("role", "reserve", "member"),
                    row["rank"].Length == 0 ? null : (int)row.Number("rank"),
                    row["weight"].Length == 0 ? null : row.Number("weight"),
                    null,
                    null
                )),
                Changes = Rows("changes", row => new ChangeRow(
                    row.Date,
                    IndexId.Parse(row["index"]),
                    row["symbol"],
                    row.Either("change", "add", "remove"),
                    row["rule"],
                    row["reason"]
                )),
                Weights = Rows("weights", row => new WeightRow(
                    row.Date,
                    IndexId.Parse(row["index"]),
                    row["symbol"],
                    -1,
                    double.NaN,
                    double.NaN,
                    double.NaN,
                    double.NaN,
                    row.Number("weight")
                )),
            }
        );

        List<T> Rows<T>(string table, Func<Row, T> read) =>
            manifest.IsReview && table != "reviews" ? [] : Reading(Path.Combine(folder, $"{table}.{format}"), path => !File.Exists(path)
                        ? throw new ProblemException(new Location(folder), $"this saved run has no {table}.{format}", SaveAgain)
                        : format switch
                        {
                            "csv" => FromCsv(path, read),
                            "json" => FromJson(path, read),
                            _ =>
                            [
                                .. (format == "xlsx" ? TypedTables.Xlsx(path) : TypedTables.Parquet(path)).Select(cell =>
                                    read(new Row(cell))
                                ),
                            ],
                        });
    }

    public static SavedManifest ManifestIn(string folder) =>
        Reading(Path.Combine(folder, Runs.Manifest.FileName), path => SavedManifest.Read(File.ReadAllText(path), new Location(path)));

    /// <summary>The extension of its tables. The manifest decides, since someone may keep a converted copy beside them.</summary>
    public static string FormatIn(string folder)
    {
        var written = Runs.Manifest.FilesIn(folder);
        return Array.Find(Formats, format => written.Contains($"reviews.{format}"))
            ?? Array.Find(Formats, format => File.Exists(Path.Combine(folder, $"reviews.{format}")))
            ?? Formats[0];
    }

    // A note beside a saved run may be YAML too.
    private static bool IsEdition(string path) =>
        YamlFile.IsEditionName(path)
        && File.ReadLines(path).Any(line => line.Split(':')[0].Trim(' ', '"') is "indices" or "series" or "extends");

    private static int PlacesOf(string level) =>
        level.Contains('.', StringComparison.Ordinal) ? level.Length - level.IndexOf('.', StringComparison.Ordinal) - 1 : 0;

    // Where the two columns disagree, someone has changed the published one, and that must show.
    private static double AsPublished(string level, double exact) =>
        NumberText.Rounded(exact, PlacesOf(level)) == level ? exact : double.Parse(level, CultureInfo.InvariantCulture);

    private static T Reading<T>(string path, Func<string, T> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception fault)
            when (fault
                    is JsonException
                        or FormatException
                        or InvalidDataException
                        or InvalidCastException
                        or ArgumentException
                        or KeyNotFoundException
                        or NotSupportedException
                        or OverflowException
                        or ExcelDataReader.Exceptions.ExcelReaderException
                        or System.Xml.XmlException
                        or ParquetSharp.ParquetException
            )
        {
            throw new ProblemException(
                new Location(path),
                $"this is not as the program wrote it: {fault.Message.Split('\n')[0].TrimEnd('.', '\r')}",
                SaveAgain
            );
        }
    }

    private static List<T> FromCsv<T>(string path, Func<Row, T> read)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(path);
        var (rows, names) = (new List<T>(), reader.Header.ColNames.ToList());
        if (!names.Contains("date"))
        {
            throw new FormatException("it has no column 'date'");
        }

        foreach (var row in reader)
        {
            var cells = row[..].ToStringsArray();
            rows.Add(
                read(
                    new Row(name =>
                        names.IndexOf(name) is >= 0 and var column
                            ? Unguarded(cells[column])
                            : throw new FormatException($"it has no column '{name}'")
                    )
                )
            );
        }

        return rows;

        // The writer puts an apostrophe before text that a spreadsheet would run.
        static string Unguarded(string cell) =>
            cell is ['\'', .. var rest] && rest.TrimStart() is ['=' or '+' or '-' or '@', ..] ? rest : cell;
    }

    private static List<T> FromJson<T>(string path, Func<Row, T> read)
    {
        using var json = new JsonTextReader(File.OpenText(path))
        {
            DateParseHandling = DateParseHandling.None,
            FloatParseHandling = FloatParseHandling.Decimal,
        };
        return
        [
            .. JArray
                .Load(json)
                .Cast<JObject>()
                .Select(row => read(new Row(name => Convert.ToString(((JValue?)row[name])?.Value, CultureInfo.InvariantCulture) ?? ""))),
        ];
    }

    private sealed class Row(Func<string, string> cell)
    {
        public DateOnly Date =>
            Dates.TryParseIso(this["date"], out var date) ? date : throw new FormatException($"'{this["date"]}' is no date");

        public string this[string column] => cell(column);

        public double Number(string column) =>
            Decimals.TryParse(this[column], out var number)
                ? number
                : throw new FormatException($"the {column} '{this[column]}' is no number");

        public bool Either(string column, string yes, string no) =>
            this[column] == yes
            || (this[column] == no ? false : throw new FormatException($"the {column} '{this[column]}' is neither {yes} nor {no}"));
    }
}
