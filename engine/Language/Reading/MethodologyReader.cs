using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Reading;

/// <summary>Finds and reads a methodology: a file, a folder of editions or a built-in name.</summary>
internal sealed class MethodologyReader
{
    private readonly ProblemList problems;
    private readonly ReadOptions options;
    private readonly Dictionary<string, FileRead> inputs = [];
    private readonly List<FileRead> lineage = [];
    private readonly ReplacedValues replaced = new();

    private MethodologyReader(ProblemList problems, ReadOptions options) => (this.problems, this.options) = (problems, options);

    /// <summary>Null, with an error, when there is nothing to check. A source may come with errors too.</summary>
    public static MethodologySource? Load(string reference, ProblemList problems, ReadOptions? options = null) =>
        new MethodologyReader(problems, options ?? new ReadOptions()).Load(reference, null, null);

    /// <summary>Reads a methodology that another file names, by a path relative to that file or by a built-in name.</summary>
    public static MethodologySource? Load(Scalar reference, YamlFile namedIn, ProblemList problems, ReadOptions? options = null) =>
        new MethodologyReader(problems, options ?? new ReadOptions()).Load(reference.Text, namedIn, reference.At);

    /// <summary>The editions that such a name stands for, without reading them. Empty when it stands for none.</summary>
    public static List<YamlFile> FilesOf(string reference, YamlFile namedIn, ReadOptions options) =>
        new MethodologyReader(new ProblemList(), options).Find(reference, namedIn, null);

    /// <summary>Reads an edition again from its <see cref="EditionSource.Lineage"/>, with no disk and no built-in. Null after an error.</summary>
    public static MethodologyDefinition? Load(IReadOnlyList<FileRead> lineage, ProblemList problems)
    {
        var reader = new MethodologyReader(problems, new ReadOptions());
        YamlMap? merged = null;
        foreach (var file in lineage)
        {
            if (YamlParser.Parse(file.Bytes, file.Name, problems) is not YamlMap tree)
            {
                return null;
            }

            merged = reader.LayOver(merged, tree);
        }

        return merged is null ? null : reader.DefinitionOf(merged);
    }

    private MethodologySource? Load(string reference, YamlFile? namedIn, Location? namedAt)
    {
        var files = Find(reference, namedIn, namedAt);
        List<EditionSource> editions = [];
        foreach (var file in files)
        {
            lineage.Clear();
            if (ReadTree(file, new YamlFile(Path.GetFileName(file.Path)), namedAt, []) is { } tree)
            {
                editions.Add(new EditionSource(file, tree, DefinitionOf(tree), [.. lineage]));
            }
        }

        if (files.Count > 1)
        {
            editions = [.. editions.OrderBy(edition => edition.Definition.InForce?.DayNumber ?? -1)];
            CheckDatesInForce(editions);
        }

        FileRead[] read = [.. inputs.Values];
        Array.Sort(read, (a, b) => string.CompareOrdinal(a.Name, b.Name));
        return editions.Count == 0 || editions.Count < files.Count ? null : new MethodologySource(reference, editions, read);
    }

    // What is on disk comes before a built-in of the same name. Empty after an error.
    private List<YamlFile> Find(string reference, YamlFile? namedIn, Location? namedAt)
    {
        if (!YamlFile.IsValidPath(reference))
        {
            problems.Error(
                namedAt,
                "the methodology's name is empty or holds an invisible character",
                "give a YAML file, a folder of editions or a built-in name"
            );
            return [];
        }

        var place = namedIn?.Beside(reference) ?? new YamlFile(reference);
        var isAllowed = place.IsAllowed(options);
        options.NoteFile?.Invoke(place);
        if (isAllowed && place.Exists(options))
        {
            return [place];
        }

        var isFolder = isAllowed && place.IsFolder(options);
        var found =
            isFolder ? InFolder(place.Path, namedAt)
            : place.IsBuiltIn ? BuiltIns.Editions(place.Path)
            : [];
        found = found is [] ? BuiltIns.Editions(reference) : found;
        if (found is [] && !isAllowed)
        {
            problems.Add(place.NotAllowed(namedAt));
        }
        else if (found is [] && isFolder)
        {
            problems.Error(
                namedAt ?? new Location(place.Shown),
                $"the folder '{reference}' holds no methodology",
                "a folder of editions has a .yaml file for each, at its top level"
            );
        }
        else if (found is [])
        {
            problems.Error(
                namedAt,
                $"there is no file, folder or built-in methodology called '{YamlHints.Short(reference)}'",
                Suggest(reference, place)
            );
        }

        return found ?? [];
    }

    private List<YamlFile>? InFolder(string folder, Location? namedAt)
    {
        try
        {
            return new YamlFile(folder).Editions(options);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            problems.Error(namedAt ?? new Location(folder), $"cannot read the folder '{folder}'", "check that you may read it");
            return null;
        }
    }

    private string Suggest(string reference, YamlFile place)
    {
        var (folder, name) = (Path.GetDirectoryName(place.Path) is { Length: > 0 } parent ? parent : ".", Path.GetFileName(reference));
        var beside =
            !place.IsBuiltIn && new YamlFile(folder).IsAllowed(options) && Directory.Exists(folder)
                ? Directory
                    .EnumerateFiles(folder, "*.y*ml", new EnumerationOptions())
                    .Select(path => Path.GetFileName(path))
                    .Order(StringComparer.Ordinal)
                    .ToList()
                : [];
        if ((Spelling.Closest(name, beside) ?? Spelling.Closest(name + ".yaml", beside)) is { } file)
        {
            return $"did you mean '{reference[..^name.Length]}{file}'?";
        }

        var bare = (YamlFile.IsYamlName(reference) ? reference[..reference.LastIndexOf('.')] : reference).Replace(
            "methodologies/",
            "",
            StringComparison.Ordinal
        );
        var names = BuiltIns.Names.ToList();
        return
            (names.Find(known => known.EndsWith("/" + bare, StringComparison.OrdinalIgnoreCase)) ?? Spelling.Closest(bare, names))
                is { } closest
            ? $"did you mean the built-in '{closest}'?"
            : $"check the path; the built-in ones are: {string.Join(", ", names)}";
    }

    // `name` is the file's path from the first edition's folder, which is the same on every machine.
    private YamlMap? ReadTree(YamlFile file, YamlFile name, Location? namedAt, List<YamlFile> children)
    {
        options.NoteFile?.Invoke(file);
        if (file.ReadBytes(options, namedAt, problems) is not { } bytes || YamlParser.Parse(bytes, file.Shown, problems) is not { } node)
        {
            return null;
        }

        var read = new FileRead(file.IsBuiltIn ? file.Shown : name.Path, bytes);
        inputs.TryAdd(file.Identity, read);
        lineage.Insert(0, read);
        if (node is not YamlMap tree)
        {
            DefinitionReader.Read<MethodologyDefinition>(node, problems);
            return null;
        }

        if (tree["scenarios"] is not null && tree["indices"] is null)
        {
            problems.Error(
                tree.Entry("scenarios")!.Key.At,
                "this is a file of scenarios, not a methodology",
                "run it with 'methodology test', and end its name in .scenarios.yaml"
            );
            return null;
        }

        if (
            tree["format"] is YamlScalar format
            && Decimals.TryParse(format.Text, out var version)
            && version != MethodologyDefinition.CurrentFormat
        )
        {
            var hint =
                version > MethodologyDefinition.CurrentFormat
                    ? "install a newer version of the program"
                    : $"write 'format: {MethodologyDefinition.CurrentFormat}'";
            problems.Error(
                format.At,
                $"the file is written in format {format.Text}, and this program reads format {MethodologyDefinition.CurrentFormat}",
                hint
            );
            return null;
        }

        if (tree["extends"] is not { } extends || extends is YamlScalar { IsTilde: true })
        {
            return LayOver(null, tree);
        }

        if (FindParent(extends, [.. children, file]) is not { } parent)
        {
            return null;
        }

        var written = ((YamlScalar)extends).Text;
        var parentName =
            Path.IsPathRooted(written) || !YamlFile.IsYamlName(written)
                ? new YamlFile(Path.GetFileName(parent.Path))
                : name.Beside(written);
        return ReadTree(parent, parentName, extends.At, [.. children, file]) is { } inherited ? LayOver(inherited, tree) : null;
    }

    private MethodologyDefinition DefinitionOf(YamlMap tree) =>
        replaced.NotedIn(DefinitionReader.Read<MethodologyDefinition>(tree, problems));

    private YamlMap? LayOver(YamlMap? inherited, YamlMap tree)
    {
        if (inherited is null)
        {
            return IndexDefaults.Apply(tree, null, problems).File;
        }

        replaced.Note(inherited, tree);
        var filled = IndexDefaults.Apply(tree, inherited, problems);
        var merged = new TreeMerger(problems).Merge(filled.Parent!, filled.File, LanguageDescription.Methodology);
        return OrphanedMeasures.DropFrom(merged, inherited);
    }

    private YamlFile? FindParent(YamlNode extends, List<YamlFile> chain)
    {
        if (extends is not YamlScalar { Text.Length: > 0 } name)
        {
            problems.Error(extends.At, "'extends' must name one parent", "give a file, relative to this one, or a built-in methodology");
            return null;
        }

        switch (Find(name.Text, chain[^1], name.At))
        {
            case [var parent] when chain.Exists(file => file.Identity == parent.Identity):
                problems.Error(
                    name.At,
                    "these files extend each other in a circle: "
                        + $"{string.Join(" -> ", chain.Append(parent).Select(file => Path.GetFileName(file.Path)))}",
                    "one of them must stand alone"
                );
                return null;
            case [_] when chain.Count > YamlLimits.ExtendsDepth && !chain[^1].IsBuiltIn:
                problems.Error(
                    name.At,
                    $"'extends' goes more than {YamlLimits.ExtendsDepth} parents deep",
                    "extend a file nearer the start of the chain"
                );
                return null;
            case [var parent]:
                return parent;
            case [.., var last] all:
                var edition = last.IsBuiltIn ? Path.GetFileNameWithoutExtension(last.Path) : Path.GetFileName(last.Path);
                var example = $"{name.Text.TrimEnd('/')}/{edition}";
                problems.Error(name.At, $"'{name.Text}' has {all.Count} editions, and a file extends one", $"name it, such as '{example}'");
                return null;
            default:
                return null;
        }
    }

    private void CheckDatesInForce(List<EditionSource> editions)
    {
        EditionSource? before = null;
        foreach (var edition in editions)
        {
            var written = edition.Tree["in_force"]?.At;
            if (written is null)
            {
                problems.Error(
                    new Location(edition.Path, 1),
                    "in a folder of editions, each file needs 'in_force'",
                    "add the date from which it applies, such as 'in_force: 2025-01-01'; or name one file in place of the folder"
                );
            }
            else if (edition.Definition.InForce is { } date && before?.Definition.InForce == date)
            {
                var at = written.File == edition.Path ? written : new Location(edition.Path, 1);
                problems.Error(
                    at,
                    $"two editions are in force from {date.Iso()}: {edition.Path} and {before.Path}",
                    "give each its own 'in_force', or move one out of the folder"
                );
            }

            before = edition;
        }
    }
}
