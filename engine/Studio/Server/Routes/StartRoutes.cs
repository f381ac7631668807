using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Starters;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <param name="Rulebooks">The built-in series and their editions. Like an example, each opens by its id as it is.</param>
/// <param name="Folders">Those that have been named.</param>
/// <param name="UsualFolder">Where a new file goes unless the request says. Null until a folder has been named.</param>
/// <param name="SuggestedFolder">One to offer when there is none. It is not open to the studio until the user confirms it.</param>
/// <param name="DataFolder">The one that --data named.</param>
/// <param name="StartedIn">The folder that the studio was started in, if it may use that.</param>
/// <param name="Places">Where a user's files usually are. None is open to the studio until the user picks it.</param>
internal sealed record Start(
    IReadOnlyList<StartingPoint> Templates,
    IReadOnlyList<StartingPoint> Examples,
    IReadOnlyList<StartingPoint> Rulebooks,
    IReadOnlyList<FolderEntry> Folders,
    string? UsualFolder,
    string SuggestedFolder,
    string? DataFolder,
    string? StartedIn,
    IReadOnlyList<Choice> Places
);

internal sealed record StartingPoint(string Id, string Name, string Description);

/// <summary>With neither a template nor something to copy, it is the blank template.</summary>
/// <param name="Name">Of the new file, with or without .yaml.</param>
internal sealed record CreateQuestion(string Name) : Question
{
    public string? Folder { get; init; }

    public string? Template { get; init; }

    /// <summary>A built-in methodology.</summary>
    public string? CopyOf { get; init; }
}

/// <summary>What a studio with no methodology starts from.</summary>
internal static class StartRoutes
{
    public static string SuggestedFolder =>
        Path.Join(
            Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments, Environment.SpecialFolderOption.DoNotVerify),
            "Methodologies"
        );

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("start", Offer).WithSummary("The templates, the built-in methodologies and the folders to start from.");
        api.MapPost("create", Create).WithSummary("Writes a new methodology into a folder. It never overwrites.");
    }

    private static Start Offer(Question question, Workbench workbench)
    {
        var builtIn = BuiltIns
            .Names.Select(name => (Name: name, Editions: BuiltIns.Editions(name)))
            .DistinctBy(one => (one.Editions[0], one.Editions.Count))
            .Select(one => (one.Name, one.Editions, new StoredText(BuiltIns.Read(one.Editions[^1].Path)!, one.Name).Text))
            .Where(one => workbench.Settings.Load.AllowScripts || !HasFunctions(one.Text))
            .Select(one => Describe(one.Name, one.Text, one.Editions.Count))
            .ToLookup(one => one.Id.StartsWith("examples/", StringComparison.Ordinal));
        return new(
            [.. Starter.Templates.Select(name => Describe(name, Starter.FromTemplate(name, name)[0].Text, editions: 1))],
            [.. builtIn[true]],
            [.. builtIn[false]],
            [.. workbench.Sandbox.Folders.Select(FolderRoutes.EntryOf)],
            workbench.UsualFolder is { } folder ? Path.GetFullPath(folder) : null,
            SuggestedFolder,
            workbench.Settings.DataFolder,
            workbench.Sandbox.Holds(workbench.Settings.WorkingFolder) ? Path.GetFullPath(workbench.Settings.WorkingFolder) : null,
            [.. UsualPlaces().Where(place => Path.IsPathFullyQualified(place.Id) && Directory.Exists(place.Id))]
        );
    }

    private static bool HasFunctions(string text) => text.Contains("\nfunctions:", StringComparison.Ordinal);

    private static Choice[] UsualPlaces() =>
        [
            new(Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments), "Documents"),
            new(Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), "Downloads"), "Downloads"),
            new(Environment.GetFolderPath(Environment.SpecialFolder.DesktopDirectory), "Desktop"),
        ];

    // A file without a description starts with a comment, whose first sentence serves.
    private static StartingPoint Describe(string id, string text, int editions)
    {
        var tree = (YamlMap)YamlParser.Parse(text, id, new ProblemList())!;
        var comment = text.Split('\n')
            .TakeWhile(line => line.StartsWith('#'))
            .Where(line => !line.Contains("$schema", StringComparison.Ordinal))
            .Select(line => line.TrimStart('#', ' '));
        var name = tree.TextOf("name") ?? id;
        return editions > 1
            ? new(id, name, FormattableString.Invariant($"All {editions} editions, each from the date on which it came into force."))
            : new(
                id,
                tree.TextOf("edition") is { } edition ? $"{name} ({edition})" : name,
                (tree.TextOf("description") ?? string.Join(' ', comment).Split(". ")[0].TrimEnd('.') + ".").Trim()
            );
    }

    private static Session Create(CreateQuestion question, Workbench workbench)
    {
        var folder = NewPlace.In(question.Folder, workbench);
        workbench.DataOf(question);
        lock (workbench.Saving)
        {
            var isFolder = question.CopyOf is not null && BuiltIns.Editions(question.CopyOf).Count > 1;
            if (!isFolder)
            {
                var open = question.Methodology ?? workbench.Settings.Reference;
                NewPlace.RefuseAmongEditions(folder, new ReadOptions { MayRead = workbench.Sandbox.Holds }, open);
            }

            var path = question switch
            {
                { CopyOf: null } => FromTemplate(NewPlace.Called(question.Name, folder, ".yaml"), question.Template),
                { Template: null } when BuiltIns.Editions(question.CopyOf).Count > 0 => BuiltInCopy
                    .Save(
                        workbench.Open(BuiltIns.Prefix + question.CopyOf.Replace(BuiltIns.Prefix, "", StringComparison.Ordinal)),
                        [],
                        folder,
                        question.Name
                    )
                    .Path,
                _ => throw new ProblemException(null, "a new methodology starts from one template, or from one that is built in"),
            };
            workbench.Open(path);
            return Session.Of(workbench.About(question with { Methodology = path, Edits = [] }));
        }
    }

    private static string FromTemplate(string path, string? template)
    {
        NewFile.CreateAll(Starter.NamedFromTemplate(path, template ?? Starter.Templates[0]));
        return path;
    }
}
