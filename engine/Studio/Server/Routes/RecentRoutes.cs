using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>A methodology that was open, with its data and period. Its folders are closed to the studio until they are named again.</summary>
/// <param name="Methodology">A full path, or a built-in name.</param>
/// <param name="Data">A full path. Null for the made-up market.</param>
internal sealed record RecentWork(string Methodology, bool IsBuiltIn, string? Data, DateOnly? PeriodFrom, DateOnly? PeriodTo, bool WarmUp);

/// <summary>What the user worked on, kept in a folder of their own so that it outlasts the server.</summary>
internal static class RecentRoutes
{
    private const int Most = 8;

    private static string ListFile => UserFiles.PathTo("recent.json");

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("recent", (Question _) => Read()).WithSummary("The methodologies that were open last, latest first.");
        api.MapPost("remember", Remember).WithSummary("Puts the methodology first among those, with its data and period.");
    }

    private static RecentWork Remember(Question question, Workbench workbench)
    {
        var subject = workbench.About(question);
        var (workspace, data) = (subject.Workspace, subject.OpenData.Folder);
        var work = new RecentWork(
            workspace.IsBuiltIn ? workspace.Reference : Path.GetFullPath(workspace.Reference),
            workspace.IsBuiltIn,
            data is null ? null : Path.GetFullPath(data),
            subject.RunOptions.From,
            subject.RunOptions.To,
            subject.RunOptions.WarmUp
        );
        lock (workbench.Saving)
        {
            var list = Read().Prepend(work).DistinctBy(one => one.Methodology).Take(Most);
            Directory.CreateDirectory(Path.GetDirectoryName(ListFile)!);
            FileSaver.WriteWhole(ListFile, JsonSerializer.SerializeToUtf8Bytes(list, UserFiles.Json));
        }

        return work;
    }

    // The list is only a convenience, so one that is missing or damaged starts again.
    private static List<RecentWork> Read()
    {
        try
        {
            return [.. JsonSerializer.Deserialize<RecentWork?[]>(File.ReadAllBytes(ListFile), UserFiles.Json)?.OfType<RecentWork>() ?? []];
        }
        catch (Exception fault) when (fault is JsonException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
