using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <param name="Editions">Oldest first.</param>
/// <param name="Methodology">What later requests should name. Empty when none is open.</param>
/// <param name="Identity">The same however its path was spelt.</param>
internal sealed record Session(
    IReadOnlyList<string> Editions,
    bool IsBuiltIn,
    string Data,
    bool IsMadeUp,
    string Methodology,
    string Identity,
    bool StartedWithWarmUp
)
{
    public static Session Of(Subject subject) =>
        new(
            [.. subject.Workspace.Editions.Select(edition => edition.Shown)],
            subject.Workspace.IsBuiltIn,
            subject.OpenData.Folder ?? subject.TryReadMarket()!.Source,
            subject.OpenData.IsMadeUp,
            subject.Workspace.Reference,
            subject.Workspace.Identity,
            subject.StartedWithWarmUp
        );
}

internal sealed record SaveQuestion : Question
{
    /// <summary>Where the copy of a built-in methodology goes. Without it, the current folder, or else the last one named.</summary>
    public string? Folder { get; init; }

    /// <summary>The copy's name. Without it, one such as my-set.</summary>
    public string? Name { get; init; }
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
        if (!workbench.HasMethodology(question))
        {
            var data = workbench.DataOf(question);
            return new(
                [],
                IsBuiltIn: false,
                data.Folder ?? "",
                data.IsMadeUp,
                Methodology: "",
                Identity: "",
                workbench.Settings.Run.WarmUp
            );
        }

        if (question.Methodology is { } reference)
        {
            workbench.Open(reference);
        }

        return Session.Of(workbench.About(question));
    }

    private static OpenFile Read(FileQuestion question, Workbench workbench) => workbench.About(question).Workspace.Open(question.File);

    private static Saved Save(SaveQuestion question, Workbench workbench)
    {
        lock (workbench.Saving)
        {
            var subject = workbench.About(question);
            foreach (var edit in question.Edits)
            {
                NamedData.Admit(edit.Text, subject.Workspace.Find(edit.File).Path, workbench.Sandbox.Holds);
            }

            var files = FileSaver.Save(subject.Workspace, question.Edits);
            if (!subject.Workspace.IsBuiltIn)
            {
                return new(files, Session.Of(subject));
            }

            var (path, editions) = BuiltInCopy.Save(
                subject.Workspace,
                question.Edits,
                NewPlace.In(question.Folder, workbench),
                question.Name
            );
            var copy = workbench.Open(path);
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
