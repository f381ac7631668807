using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record DiskQuestion : Question
{
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The id of a draft to look for.</summary>
    public Guid? Draft { get; init; }
}

/// <param name="Versions">By file. One that is not there, or cannot be read, has the version "absent".</param>
/// <param name="Editions">The files now in a folder of editions. Empty for any other methodology.</param>
internal sealed record OnDisk(IReadOnlyDictionary<string, string> Versions, IReadOnlyList<string> Editions, bool HasDraft);

/// <summary>The page asks this every second. Unlike a watcher of files, that works on network drives too.</summary>
internal static class DiskRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api.MapPost("disk", Look).WithSummary("The versions that files have on disk now.");

    private static OnDisk Look(DiskQuestion question, Workbench workbench)
    {
        var workspace = workbench.About(question).Workspace;
        var isFolder = !workspace.IsBuiltIn && Directory.Exists(workspace.Reference);
        return new(
            question.Files.OfType<string>().Distinct().ToDictionary(file => file, file => VersionOf(file, workspace)),
            isFolder ? YamlFile.EditionsIn(workspace.Reference).ConvertAll(edition => edition.Shown) : [],
            question.Draft is { } id && new Drafts(Drafts.UsualFolder).Has(id)
        );
    }

    private static string VersionOf(string shown, Workspace workspace) =>
        YamlFile.IsValidPath(shown)
        && YamlFile.IsYamlName(shown)
        && new YamlFile(shown).ReadBytes(workspace.Reading([]), null, new ProblemList()) is { } bytes
            ? StoredText.VersionOf(bytes)
            : FileSaver.Absent;
}
