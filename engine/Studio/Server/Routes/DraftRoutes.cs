using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record DraftQuestion : Question
{
    public required Guid Id { get; init; }
}

/// <summary>Unsaved texts, which outlast the page and the server. They are kept by full paths, so any spelling of a path finds them.</summary>
internal static class DraftRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("drafts", List).WithSummary("The methodology's drafts, newest first.");
        api.MapPost("draft", Keep).WithSummary("Keeps the edits as a draft. With no edits, forgets it.");
        api.MapPost("name-edits", (Question question, Workbench workbench) =>
                NamedAsNow(question.Edits, workbench.About(question).Workspace)
            )
            .WithSummary("Takes edits whose files are named by identity, and names them as this studio does.");
    }

    private static List<Draft> List(Question question, Workbench workbench)
    {
        var workspace = workbench.About(question).Workspace;
        var drafts = new Drafts(Drafts.UsualFolder).Of(KeyOf(workspace, workbench.Settings));
        return drafts.ConvertAll(draft => draft with { Edits = NamedAsNow(draft.Edits, workspace) });
    }

    private static Draft Keep(DraftQuestion question, Workbench workbench)
    {
        var (workspace, drafts) = (workbench.About(question).Workspace, new Drafts(Drafts.UsualFolder));
        var edits = question.Edits.Select(edit => edit with { File = workspace.Find(edit.File).Identity }).ToList();
        var draft = new Draft(question.Id, DateTimeOffset.UtcNow, edits);
        if (edits.Count == 0)
        {
            drafts.Forget(draft.Id);
        }
        else
        {
            drafts.Keep(KeyOf(workspace, workbench.Settings), draft);
        }

        return draft with
        {
            Edits = [],
        };
    }

    // A built-in's draft belongs to the folder that its copy would go to.
    private static string KeyOf(Workspace workspace, StudioSettings settings) =>
        workspace.IsBuiltIn
            ? string.Join('\n', workspace.Editions.Select(edition => edition.Identity).Append(FullPath(settings.WorkingFolder)))
            : workspace.Identity;

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static List<EditedFile> NamedAsNow(IReadOnlyList<EditedFile> edits, Workspace workspace)
    {
        List<YamlFile> sources = [.. workspace.Editions];
        var reading = workspace.Reading([]) with
        {
            Unsaved = edits.DistinctBy(edit => edit.File).ToDictionary(edit => edit.File, edit => edit.Text),
            NoteFile = sources.Add,
        };
        MethodologyReader.Load(workspace.Reference, new ProblemList(), reading);
        return [.. edits.Select(edit => edit with { File = sources.Find(file => file.Identity == edit.File)?.Shown ?? edit.File })];
    }
}
