using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <param name="Methodology">What later requests should name.</param>
/// <param name="Editions">Oldest first.</param>
internal sealed record Session(IReadOnlyList<string> Editions, bool IsBuiltIn, string Data, bool IsMadeUp, string Methodology)
{
    public static Session Of(Subject subject)
    {
        var (workspace, market) = (subject.Workspace, subject.ReadMarket());
        return new(
            [.. workspace.Editions.Select(edition => edition.Shown)],
            workspace.IsBuiltIn,
            market.Source,
            market.IsMadeUp,
            workspace.Reference
        );
    }
}

/// <param name="Files">Each file as it is now, by its name before. A built-in one has become its copy.</param>
internal sealed record Saved(IReadOnlyDictionary<string, OpenFile> Files, Session Session);

/// <summary>Opening and saving a methodology's files.</summary>
internal static class FileRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("session", Open).WithSummary("A methodology's editions, and the data that it runs on.");
        api.MapPost("file", Read).WithSummary("A file's text as it is on disk.");
        api.MapPost("save", Save).WithSummary("Saves the edits. A built-in methodology is saved as a new copy.");
    }

    private static Session Open(Question question, Workbench workbench)
    {
        if (question.Methodology is { } reference)
        {
            workbench.Refresh(reference);
        }

        return Session.Of(workbench.About(question));
    }

    private static OpenFile Read(FileQuestion question, Workbench workbench) => workbench.About(question).Workspace.Open(question.File);

    private static Saved Save(Question question, Workbench workbench)
    {
        lock (workbench.Saving)
        {
            var subject = workbench.About(question);
            var files = FileSaver.Save(subject.Workspace, question.Edits);
            if (!subject.Workspace.IsBuiltIn)
            {
                return new(files, Session.Of(subject));
            }

            var (path, editions) = BuiltInCopy.Save(subject.Workspace, question.Edits, workbench.Settings.WorkingFolder);
            var copy = new Workspace(path, workbench.Sandbox);
            foreach (var (original, copied) in editions)
            {
                files[original] = copy.Open(copied);
            }

            if (question.Methodology is null)
            {
                workbench.FollowCopy(copy);
            }

            return new(files, Session.Of(subject with { Workspace = copy }));
        }
    }
}
