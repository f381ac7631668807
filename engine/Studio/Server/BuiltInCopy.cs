using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Studio.Revising;
using MethodologyEngine.Studio.Starters;

namespace MethodologyEngine.Studio.Server;

/// <summary>Saves a built-in methodology, with its edits and its scenarios, as a new file or folder.</summary>
internal static class BuiltInCopy
{
    /// <returns>The copy's path, and that of each edition's copy by the edition's name.</returns>
    public static (string Path, Dictionary<string, string> Editions) Save(
        Workspace builtIn,
        IReadOnlyList<EditedFile> edits,
        string folder,
        string? name
    )
    {
        var editions = builtIn.Editions;
        var isSeries = editions.Count > 1;
        var extension = isSeries ? "" : ".yaml";
        var target = name is null ? FreeName(editions, folder, extension) : NewPlace.Called(name, folder, extension);
        NewFile CopyOf(YamlFile edition, string path)
        {
            var text = SchemaCopies.Repointed(edits.FirstOrDefault(edit => edit.File == edition.Shown)?.Text ?? builtIn.Read(edition).Text);
            return new(path, isSeries ? text : StandingAlone(edition, text));
        }

        if (isSeries)
        {
            CreateFolder(target, draft =>
                [
                    .. editions.Select(edition => CopyOf(edition, Path.Join(draft, Path.GetFileName(edition.Path)))),
                    .. ScenarioCopies.OfSeries(BuiltIns.FolderOf(editions[0].Path), draft),
                ]
            );
        }
        else
        {
            var reading = builtIn.Reading([]);
            NewPlace.RefuseAmongEditions(folder, reading);
            NewPlace.Create([CopyOf(editions[0], target), .. ScenarioCopies.For(target, editions[0], reading)], reading);
        }

        return (
            target,
            editions.ToDictionary(
                edition => edition.Shown,
                edition => isSeries ? Path.Join(target, Path.GetFileName(edition.Path)) : target
            )
        );
    }

    // Whole or not at all: a folder that lacked an edition would still run.
    private static void CreateFolder(string target, Func<string, IReadOnlyList<NewFile>> filesIn)
    {
        var draft = Directory.CreateDirectory(FileSaver.DraftBeside(target)).FullName;
        try
        {
            NewFile.CreateAll(filesIn(draft));
            Directory.Move(draft, target);
        }
        finally
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }
        }
    }

    // Not under the built-in's own name, or the copy would silently stand in for it in later commands.
    private static string FreeName(IReadOnlyList<YamlFile> editions, string folder, string extension)
    {
        var stem = (editions.Count > 1 ? BuiltIns.FolderOf(editions[0].Path) : Path.ChangeExtension(editions[0].Path, null))
            .Replace("examples/", "", StringComparison.Ordinal)
            .Replace('/', '-');
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(n => Path.Join(folder, $"my-{stem}{(n == 1 ? "" : $"-{n}")}{extension}"))
            .First(path =>
                ScenarioCopies.PlacesBeside(path) is var beside && new[] { path, beside.File, beside.Folder }.All(NewPlace.IsFree)
            );
    }

    // One edition is copied without the file beside it that it extends, so the copy names the built-in.
    private static string StandingAlone(YamlFile edition, string text) =>
        BuiltIns
            .Editions(BuiltIns.FolderOf(edition.Path))
            .Aggregate(text, (copy, sibling) =>
                copy.Replace(
                    $"\nextends: {Path.GetFileName(sibling.Path)}",
                    $"\nextends: {Path.ChangeExtension(sibling.Path, null)}",
                    StringComparison.Ordinal
                )
            );
}
