using System.IO.Enumeration;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>A data folder: which files hold which table, by their names or by dataset.yaml.</summary>
internal sealed class FolderOrigin : TableOrigin
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".prn", ".xlsx", ".xlsm", ".xls", ".html", ".htm", ".parquet"];
    private readonly ReadingContext context;
    private readonly List<string> entries;
    private readonly Dictionary<string, DataFile> used = [];
    private readonly Dictionary<string, List<TablePart>> parts = [];
    private readonly bool namesRates;
    private readonly FolderLayouts layouts;
    private readonly DatasetDefinition dataset;

    /// <exception cref="ProblemException">There is no such folder, or its dataset.yaml is at fault.</exception>
    public FolderOrigin(string folder, ReadingContext context)
    {
        (Name, this.context) = (folder, context);
        if (!Directory.Exists(folder))
        {
            throw File.Exists(folder)
                ? new ProblemException(
                    new Location(folder),
                    "this is a file, but the data must be a folder",
                    "give the folder that holds securities.csv and prices.csv"
                )
                : new ProblemException(new Location(folder), "there is no such data folder", "check the path");
        }

        try
        {
            entries = Entries("");
            dataset = entries.Find(name => name.ToLowerInvariant() is "dataset.yaml" or "dataset.yml") is { } settings
                ? ReadDataset(Use(settings))
                : new DatasetDefinition();
            namesRates = dataset.Rates.Count > 0;
            layouts = new FolderLayouts(dataset, ReadLayout);
            foreach (var table in DataTables.All)
            {
                parts[table.Name] = IsAskedFor(table) ? Parts(table, dataset) : RatesByName(dataset);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ProblemException(new Location(folder), $"this folder cannot be read: {fault.Message}", "check that you may read it");
        }

        WarnOfNearMisses();
    }

    public override string Name { get; }

    public override IReadOnlyList<InputFile> Inputs
    {
        get
        {
            var inputs = used.Values.Select(file => new InputFile(file.Name, file.Hash!)).ToList();
            inputs.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
            return inputs;
        }
    }

    public IEnumerable<string> UsedPaths => used.Values.Select(file => file.Path);

    public override IReadOnlyList<TablePart> PartsOf(DataTable table) => parts[table.Name];

    // Any other table's name leaves no doubt of what its file holds.
    public override bool IsAskedFor(DataTable table) => table != DataTables.Rates || namesRates;

    public override void Forget(DataTable table)
    {
        var files = parts[table.Name].Select(part => part.File).ToList();
        parts[table.Name] = [];
        foreach (var file in files.Except(parts.Values.SelectMany(others => others).Select(part => part.File)).OfType<DataFile>())
        {
            used.Remove(file.Name);
        }
    }

    public override string HowToAdd(DataTable table) =>
        UnusedFiles().FindAll(name => Path.GetExtension(name).StartsWith(".xls", StringComparison.OrdinalIgnoreCase)) is [var workbook]
            ? $"add {table.Name}.csv; if the table is in {workbook}, write `{table.Name}: {workbook}` in dataset.yaml"
        : table == DataTables.Prices && UnusedFiles().FindAll(IsTable) is [_, ..] loose ? HowToNamePrices(loose)
        : $"add {table.Name}.csv, or name its file in dataset.yaml: `{table.Name}: FILE`";

    public override Func<string, string?> HowToReadColumn() =>
        new UnreadFiles(
            [.. UnusedFiles().Where(IsTable).Select(name => new DataFile(PathOf(name), name))],
            dataset,
            (NamedEntries(DataTables.Securities), NamedEntries(DataTables.Facts)),
            context.Limits
        ).HowToRead;

    public override void WarnOfUnread()
    {
        foreach (var file in used.Values)
        {
            foreach (var (sheet, table, beside) in file.SheetsPassed)
            {
                if (!file.SheetsRead.Contains(sheet) && (beside is not null || IsMissed(table)))
                {
                    context.Faults.Once(
                        Problem.Warning(
                            new Location($"{file.Path}[{sheet}]"),
                            $"this sheet is not read, though it seems to hold rows of the {table.Name} table",
                            beside is null
                                ? $"to read it, write `{table.Name}: {file.Name}` in dataset.yaml; otherwise rename or hide it"
                                : $"in dataset.yaml, write `{table.Name}: "
                                    + $"{{ file: {file.Name}, sheet: ['{beside}', '{sheet}'] }}`, or name only the first"
                        )
                    );
                }
            }
        }
    }

    public List<string> UnusedFiles() =>
        entries.FindAll(entry =>
            !used.ContainsKey(entry) && !used.Keys.Any(name => name.StartsWith(entry + "/", StringComparison.Ordinal))
        );

    /// <summary>A file's name without its folders and extensions.</summary>
    public static string Stem(string name)
    {
        var stem = WithoutGz(name[(name.LastIndexOf('/') + 1)..]);
        return IsTable(stem) ? stem[..stem.LastIndexOf('.')] : stem;
    }

    private static string WithoutGz(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    private static bool IsTable(string name) => Extensions.Contains(Path.GetExtension(WithoutGz(name)).ToLowerInvariant());

    // Downloads are often saved straight into the data folder, one for each symbol.
    private string HowToNamePrices(List<string> loose)
    {
        var pattern = "*" + loose[0][Stem(loose[0]).Length..];
        var files = entries.Where(name => FileSystemName.MatchesSimpleExpression(pattern, name)).SequenceEqual(loose)
            ? $"'{pattern}'"
            : $"[{string.Join(", ", loose.Take(3).Select(name => $"'{name}'"))}{(loose.Count > 3 ? ", ..." : "")}]";
        var (subject, them) = loose.Count == 1 ? ($"{loose[0]} holds", "it") : ($"{loose[0]} and the like hold", "them");
        return $"add prices.csv; if {subject} the prices, write `prices: {{ file: {files} }}` in dataset.yaml, "
            + $"or move {them} into a folder called prices";
    }

    private DatasetDefinition ReadDataset(DataFile file)
    {
        var problems = new ProblemList();
        var bytes = new YamlFile(file.Path).ReadBytes(new ReadOptions(), null, problems) ?? [];
        var hash = new System.IO.Hashing.XxHash128();
        hash.Append(bytes);
        file.Hash = DataFile.Hex(hash);
        var dataset = DatasetDefinition.Parse(bytes, file.Path, problems);
        foreach (var warning in problems.All)
        {
            context.Faults.Once(warning);
        }

        return dataset;
    }

    private DatasetDefinition ReadLayout(Scalar like)
    {
        var name = string.Join('/', like.Text.Replace('\\', '/').Split('/').Where(step => step != "."));
        return YamlFile.IsValidPath(name) && File.Exists(PathOf(name))
            ? ReadDataset(Use(name))
            : throw new ProblemException(
                like.At,
                $"there is no layout file '{like.Text}'",
                Spelling.Hint(like.Text, entries.Where(YamlFile.IsYamlName), "give its path from the data folder")
            );
    }

    private List<TablePart> Parts(DataTable table, DatasetDefinition dataset)
    {
        var found = new List<TablePart>();
        foreach (var written in dataset.SourcesOf(table))
        {
            var (source, forms) = layouts.Apply(table, written);
            foreach (var name in source.File.Count == 0 ? NamedLike(table) : [.. source.File.SelectMany(Matching).Distinct()])
            {
                var file = Use(name);
                found.Add(
                    new TablePart(source, new Location(file.Path), reading => file.Open(table, source, reading))
                    {
                        File = file,
                        Forms = forms,
                    }
                );
            }
        }

        return found;
    }

    // What is called rates may hold anything, such as the exchange rates that dataset.yaml gives to fx.
    private List<TablePart> RatesByName(DatasetDefinition dataset)
    {
        if (NamedEntries(DataTables.Rates).Except(UnusedFiles()).Any())
        {
            return [];
        }

        try
        {
            return Parts(DataTables.Rates, dataset);
        }
        catch (ProblemException givenTwice)
        {
            return [new TablePart(TableSource.Plain, new Location(Name), _ => throw new ProblemException(givenTwice.Problems))];
        }
    }

    // A series that reads a rate says so when there is none.
    private bool IsMissed(DataTable table) => parts[table.Name].Count == 0 && table != DataTables.Rates;

    private List<string> NamedEntries(DataTable table) =>
        entries.FindAll(name =>
            Stem(name).Equals(table.Name, StringComparison.OrdinalIgnoreCase) && (IsTable(name) || Directory.Exists(PathOf(name)))
        );

    private List<string> NamedLike(DataTable table)
    {
        var named = NamedEntries(table);
        return named.Count <= 1
            ? [.. named.SelectMany(Tables)]
            : throw new ProblemException(
                new Location(PathOf(named[1])),
                $"the {table.Name} table is given twice: {string.Join(" and ", named)}",
                $"remove one, or choose in dataset.yaml: `{table.Name}: {named[0]}`"
            );
    }

    private List<string> Matching(Scalar pattern)
    {
        var path = pattern.Text.Replace('\\', '/');

        // On Windows the root may be a drive, or a network share with its host.
        var root = path[..Path.GetPathRoot(path.AsSpan()).Length];
        List<string> matches = YamlFile.IsValidPath(path) ? [root] : [];
        foreach (var step in path[root.Length..].Split('/').Where(step => step is not ("" or ".")))
        {
            matches =
            [
                .. matches
                    .Where(folder => Directory.Exists(PathOf(folder)))
                    .SelectMany(folder =>
                        Path.Exists(PathOf(Join(folder, step)))
                            ? [Join(folder, step)]
                            : Entries(folder)
                                .Where(name =>
                                    FileSystemName.MatchesSimpleExpression(step, Path.GetFileName(name)) && !YamlFile.IsYamlName(name)
                                )
                    ),
            ];
        }

        var files = matches.SelectMany(Tables).ToList();
        return files.Count > 0
            ? files
            : throw new ProblemException(
                pattern.At,
                $"no file matches '{pattern.Text}'",
                Spelling.Hint(pattern.Text, entries, "give its path from the data folder")
            );
    }

    // The file itself, or the tables in a folder and the folders under it.
    private List<string> Tables(string name)
    {
        if (!Directory.Exists(PathOf(name)))
        {
            return [name];
        }

        var tables = new List<string>();
        foreach (var entry in Entries(name))
        {
            var info = new DirectoryInfo(PathOf(entry));
            if (info.Exists ? info.LinkTarget is null : IsTable(entry) && !Stem(entry).Equals("readme", StringComparison.OrdinalIgnoreCase))
            {
                tables.AddRange(Tables(entry));
            }
            else if (!Stem(entry).StartsWith("readme", StringComparison.OrdinalIgnoreCase) && info.Name != "_SUCCESS")
            {
                context.Faults.Warning(
                    "not a table",
                    new Location(PathOf(entry)),
                    "this is not named like a table, so it is not read",
                    "if it is one, give it an extension such as .csv"
                );
            }
        }

        return tables;
    }

    // Hidden files, and the lock files of an open workbook, are not data.
    private List<string> Entries(string folder)
    {
        var names = Directory
            .GetFileSystemEntries(PathOf(folder))
            .Select(path => Path.GetFileName(path))
            .Where(name => name[0] is not ('.' or '~') && name != "__MACOSX" && !SystemFiles.Includes(name))
            .Select(name => Join(folder, name))
            .ToList();
        names.Sort(StringComparer.Ordinal);
        return names;
    }

    // An optional table under a wrong name would otherwise be missed in silence.
    private void WarnOfNearMisses()
    {
        var absent = DataTables.All.Where(IsMissed).Select(table => table.Name).ToList();
        foreach (var entry in UnusedFiles().Where(entry => !YamlFile.IsYamlName(entry)))
        {
            var stem = Words.SnakeCase(entry.Split('.')[0]);
            if (
                (
                    absent.Find(name => stem.Split('_').Contains(name) || name == stem + "es")
                    ?? (stem.Length > 3 ? Spelling.Closest(stem, absent) : null)
                ) is
                { } table
            )
            {
                context.Faults.Once(
                    Problem.Warning(
                        new Location(PathOf(entry)),
                        $"this is not read, though its name is like that of the {table} table",
                        $"if it is that table, call it {table}.csv or the like, or write `{table}: {entry}` in dataset.yaml"
                    )
                );
            }
            else if (IsTable(entry) && TableLike(stem) is { } whole && parts[whole.Name].TrueForAll(part => part.Source.File.Count == 0))
            {
                var files = string.Join(", ", NamedEntries(whole).Append(entry));
                context.Faults.Once(
                    Problem.Warning(
                        new Location(PathOf(entry)),
                        $"this is not read, though its name suggests rows of the {whole.Name} table",
                        $"to read it, write `{whole.Name}: [{files}]` in dataset.yaml; otherwise move it out of the folder"
                    )
                );
            }
        }
    }

    private DataTable? TableLike(string stem) =>
        string.Concat(stem.Where(char.IsLetter)) switch
        {
            "dividend" or "dividends" or "split" or "splits" or "rights" or "mergers" or "renames" or "corporateactions" =>
                DataTables.Actions,
            "freefloat" or "freefloats" or "float" => DataTables.Facts,
            "shares" or "volume" or "volumes" => DataTables.Prices,
            "suspensions" => DataTables.Statuses,
            "holidays" => DataTables.Calendar,
            "constituents" => DataTables.Members,
            _ => DataTables.All.FirstOrDefault(table => table.IsNumbered(stem) && (IsMissed(table) || parts[table.Name].Count > 0)),
        };

    private static string Join(string folder, string name) => folder is "" or [.., '/'] ? folder + name : $"{folder}/{name}";

    private string PathOf(string name) => Path.Combine(Name, name);

    private DataFile Use(string name) => used.TryGetValue(name, out var file) ? file : used[name] = new DataFile(PathOf(name), name);
}
