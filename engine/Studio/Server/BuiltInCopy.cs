using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Studio.Starters;

namespace MethodologyEngine.Studio.Server;

/// <summary>Saves a built-in methodology, with its edits, as a new file or folder.</summary>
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
        var draft = Directory.CreateDirectory(FileSaver.DraftBeside(target)).FullName;
        try
        {
            foreach (var edition in editions)
            {
                var stored = builtIn.Read(edition);
                var text = SchemaCopies.Repointed(edits.FirstOrDefault(edit => edit.File == edition.Shown)?.Text ?? stored.Text);
                SchemaCopies.Provide(isSeries ? draft : Path.GetDirectoryName(Path.GetFullPath(target))!, text);
                FileSaver.WriteNew(
                    Path.Join(draft, Path.GetFileName(edition.Path)),
                    stored.Encode(isSeries ? text : StandingAlone(edition, text))
                );
            }

            if (isSeries)
            {
                Directory.Move(draft, target);
            }
            else
            {
                File.Move(Path.Join(draft, Path.GetFileName(editions[0].Path)), target, overwrite: false);
            }
        }
        finally
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }
        }

        return (
            target,
            editions.ToDictionary(
                edition => edition.Shown,
                edition => isSeries ? Path.Join(target, Path.GetFileName(edition.Path)) : target
            )
        );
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
            .First(NewPlace.IsFree);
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
