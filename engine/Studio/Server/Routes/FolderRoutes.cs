using MethodologyEngine.Import;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <param name="Path">As the user typed or pasted it: a folder, or a methodology's file.</param>
internal sealed record TypedPath(string Path) : IRequest
{
    /// <summary>Makes the folder if it is not there.</summary>
    public bool Create { get; init; }
}

internal sealed record FolderQuestion(string Folder) : IRequest;

/// <param name="File">The methodology, when the path was that of a file.</param>
internal sealed record NamedFolder(FolderListing Folder, string? File);

/// <param name="Parent">Null when it lies outside the folders that were named.</param>
/// <param name="Methodologies">Its YAML files, without scenarios and dataset.yaml.</param>
internal sealed record FolderListing(
    FolderEntry Self,
    string? Parent,
    IReadOnlyList<FolderEntry> Folders,
    IReadOnlyList<Choice> Methodologies
);

/// <param name="HasData">Whether something in it is named like a table, or dataset.yaml.</param>
/// <param name="Methodologies">How many it holds. Several may be the editions of one.</param>
internal sealed record FolderEntry(string Path, string Name, bool HasData, int Methodologies);

/// <summary>Naming a folder, and looking into those that have been named. Nothing outside them is ever listed.</summary>
internal static class FolderRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("name-folder", Name)
            .WithSummary("Opens a folder to the studio. The page sends only what its user has typed or confirmed.");
        api.MapPost("folder", List).WithSummary("What is in a folder that was named, or in one under it.");
    }

    private static NamedFolder Name(TypedPath typed, Workbench workbench)
    {
        var path = FullPathOf(typed.Path, workbench.UsualFolder);
        var isFile = File.Exists(path);
        if (isFile && !YamlFile.IsEditionName(path))
        {
            throw new ProblemException(null, $"'{path}' is neither a folder nor a methodology", "give the folder that holds it");
        }

        var folder = isFile ? Path.GetDirectoryName(path)! : path;
        if (!Directory.Exists(folder) && !typed.Create)
        {
            throw new ProblemException(null, $"there is no folder or file '{path}'", "check the path, or have the folder made");
        }

        Directory.CreateDirectory(folder);
        workbench.Sandbox.Add(path);
        workbench.Sandbox.Add(folder);
        return new(List(new(folder), workbench), isFile ? path : null);
    }

    private static FolderListing List(FolderQuestion question, Workbench workbench)
    {
        var sandbox = workbench.Sandbox;
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(sandbox.Admit(question.Folder)));
        if (!Directory.Exists(folder))
        {
            throw new ProblemException(null, $"there is no folder '{folder}'", "choose another");
        }

        var inside = EntriesOf(folder).Where(sandbox.Holds).Order(StringComparer.OrdinalIgnoreCase).ToLookup(Directory.Exists);
        return new(
            EntryOf(folder),
            Path.GetDirectoryName(folder) is { } parent && sandbox.Holds(parent) ? parent : null,
            [.. inside[true].Select(EntryOf)],
            [.. inside[false].Where(YamlFile.IsEditionName).Select(file => new Choice(file, Path.GetFileName(file)))]
        );
    }

    public static FolderEntry EntryOf(string folder)
    {
        var names = EntriesOf(folder).Select(path => Path.GetFileName(path)).ToList();
        var tables = DataTables.All.Select(table => table.Name).Append("dataset");
        var hasData = names.Select(name => name.Split('.')[0]).Intersect(tables, StringComparer.OrdinalIgnoreCase).Any();
        return new(folder, new DirectoryInfo(folder).Name, hasData, names.Count(YamlFile.IsEditionName));
    }

    // These options pass over what is hidden or may not be read.
    private static IEnumerable<string> EntriesOf(string folder) =>
        Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions());

    // Windows copies a path with quotes around it, and a Mac's user writes ~ for home.
    private static string FullPathOf(string typed, string? usualFolder)
    {
        var path = typed.Trim().Trim('"', '\'');
        if (path is "~" or ['~', '/' or '\\', ..])
        {
            path = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + path[1..];
        }

        return YamlFile.IsValidPath(path) && (usualFolder is not null || Path.IsPathFullyQualified(path))
            ? Path.GetFullPath(path, Path.GetFullPath(usualFolder ?? "."))
            : throw new ProblemException(
                null,
                $"'{typed}' is not the whole path of a folder",
                $"write it in full, as in {StartRoutes.SuggestedFolder}"
            );
    }
}
