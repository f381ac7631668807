using System.IO.Enumeration;
using System.Text;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>A dataset.yaml or a layout has the engine read files. One that the page saves must keep to the named folders.</summary>
internal static class NamedData
{
    /// <exception cref="ProblemException">As this folder's dataset.yaml, it leads to a file that may not be read.</exception>
    public static void AdmitDataset(string text, string folder, Func<string, bool> mayRead)
    {
        var dataset = Parse(Encoding.UTF8.GetBytes(text), Path.Join(folder, "dataset.yaml"));
        if (NamesIn(dataset, folder, mayRead).Find(name => !StaysWithin(name.Text, folder, mayRead)) is { } outside)
        {
            throw new ProblemException(
                outside.At,
                $"'{outside.Text}' leads outside the folders that the studio was given, so dataset.yaml was not saved",
                "move it into the data folder, look inside its folder under Open, or edit dataset.yaml in another program"
            );
        }

        // The page can save that one too, and its paths are then checked only from its own folder.
        if (LayoutsOf(dataset).FirstOrDefault(name => IsDataset(PathSandbox.RealPath(FullPath(name.Text, folder))!)) is { } other)
        {
            throw new ProblemException(other.At, "a dataset.yaml cannot serve as a layout here, so nothing was saved", "use a copy of it");
        }
    }

    /// <summary>For any YAML file that the page saves, since any can serve as a layout. A methodology does not read as one.</summary>
    /// <exception cref="ProblemException">It could lead to a file that may not be read.</exception>
    public static void Admit(string text, string path, Func<string, bool> mayRead)
    {
        var definition = Parse(Encoding.UTF8.GetBytes(text), path);
        if (IsDataset(path) && new FileInfo(path).LinkTarget is null)
        {
            AdmitDataset(text, Path.GetDirectoryName(Path.GetFullPath(path))!, mayRead);
        }
        else if (FilesOf(definition).Concat(LayoutsOf(definition)).FirstOrDefault() is { } name)
        {
            // Its paths start from whichever data folder uses it, so where they lead cannot be told.
            throw new ProblemException(
                name.At,
                "the studio does not save a layout that names files, so nothing was saved",
                "name them in the data folder's dataset.yaml"
            );
        }
    }

    // Its layout files, and the files, folders and patterns that it and they name, each from the data folder.
    private static List<Scalar> NamesIn(DatasetDefinition dataset, string folder, Func<string, bool> mayRead)
    {
        var inLayouts =
            from name in LayoutsOf(dataset)
            let layout = new YamlFile(FullPath(name.Text, folder))
            let bytes = layout.ReadBytes(new ReadOptions { MayRead = mayRead }, null, new ProblemList())
            from file in FilesOf(Parse(bytes ?? [], layout.Path))
            select file;
        return [.. LayoutsOf(dataset), .. FilesOf(dataset), .. inLayouts];
    }

    private static string FullPath(string name, string folder) => Path.GetFullPath(name.Replace('\\', '/'), Path.GetFullPath(folder));

    private static bool IsDataset(string path) => Path.GetFileName(path).ToLowerInvariant() is "dataset.yaml" or "dataset.yml";

    // Step by step, as the reader goes: a pattern may match a link, or be followed by `..`.
    private static bool StaysWithin(string name, string folder, Func<string, bool> mayRead)
    {
        var pattern = name.Replace('\\', '/');
        var root = Path.GetPathRoot(pattern.AsSpan()).ToString();
        List<string> places = [FullPath(root, folder)];
        foreach (var step in pattern[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var searched = step.AsSpan().ContainsAny('*', '?') ? places : [];
            if (!searched.TrueForAll(place => mayRead(place)))
            {
                return false;
            }

            var matches = searched
                .Where(Directory.Exists)
                .SelectMany(Directory.EnumerateFileSystemEntries)
                .Where(entry => FileSystemName.MatchesSimpleExpression(step, Path.GetFileName(entry)));
            places = [.. places.Select(place => Path.GetFullPath(Path.Join(place, step))).Union(matches)];
        }

        return places.TrueForAll(place => mayRead(place) && (!Directory.Exists(place) || LinkedFilesIn(place).All(mayRead)));
    }

    // Within a folder of tables, the reader follows a link to a file, and none to a folder.
    private static FileSystemEnumerable<string> LinkedFilesIn(string folder) =>
        new(folder, (ref entry) => entry.ToFullPath(), new() { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };

    private static IEnumerable<Scalar> FilesOf(DatasetDefinition dataset) =>
        DataTables.All.SelectMany(dataset.Listed).SelectMany(source => source.File).Where(name => YamlFile.IsValidPath(name.Text));

    private static IEnumerable<Scalar> LayoutsOf(DatasetDefinition dataset) =>
        DataTables
            .All.SelectMany(dataset.Listed)
            .Select(source => source.Like)
            .Prepend(dataset.Like)
            .OfType<Scalar>()
            .Where(name => YamlFile.IsYamlName(name.Text) && YamlFile.IsValidPath(name.Text));

    // The engine follows nothing in a file with mistakes.
    private static DatasetDefinition Parse(byte[] bytes, string path)
    {
        try
        {
            return DatasetDefinition.Parse(bytes, path, new ProblemList());
        }
        catch (ProblemException)
        {
            return new DatasetDefinition();
        }
    }
}
