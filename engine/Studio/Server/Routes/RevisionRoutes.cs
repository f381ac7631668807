using System.Text;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Revising;
using MethodologyEngine.Studio.Starters;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record OverrideQuestion(Place Place) : RuleQuestion(Place)
{
    /// <summary>New values, by the keys that `rule` gave. An empty one takes its key away.</summary>
    public IReadOnlyDictionary<string, string?> Values { get; init; } = new Dictionary<string, string?>();

    /// <summary>Takes the whole rule away.</summary>
    public bool Remove { get; init; }
}

/// <param name="Edit">To the text of <paramref name="File"/> as the request had it, or as it is on disk if the request had none.</param>
internal sealed record Overridden(string File, TextEdit Edit);

/// <summary>`file` is the edition to revise, and without it the latest.</summary>
/// <param name="Name">Of the new file, with or without .yaml.</param>
internal sealed record ReviseQuestion(string Name) : FileQuestion
{
    public string? Folder { get; init; }

    /// <summary>What the revision calls itself under `name`.</summary>
    public string? Title { get; init; }

    /// <summary>Gives the text, and writes nothing.</summary>
    public bool Preview { get; init; }
}

/// <param name="Session">Of the new file. Null for a preview.</param>
internal sealed record Revised(string Text, Session? Session);

/// <summary>Changing a rule without finding it in the text, and keeping the changes as a short file of one's own.</summary>
internal static class RevisionRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("override", Override).WithSummary("The edit that changes or removes a rule, inherited or not. It writes nothing.");
        api.MapPost("revise", Revise).WithSummary("Saves the edits as a new file that extends the saved edition, which stays as it is.");
    }

    private static Overridden Override(OverrideQuestion question, Workbench workbench)
    {
        var subject = workbench.About(question);
        var (edition, rule) = RuleRoutes.Find(question, subject.Load());
        var document = subject.DocumentOf(edition.Path);
        var text = RuleOverride.Apply(
            document,
            rule,
            question.Remove ? null : question.Values.ToDictionary(pair => pair.Key, pair => pair.Value ?? "")
        );
        (subject with { Edits = [new(edition.Path, text), .. subject.Edits] }).Load();

        var start = document.Text.AsSpan().CommonPrefixLength(text);
        var end = document.Text[start..].Reverse().Zip(text[start..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return new(edition.Path, new(start, document.Text.Length - end, text[start..^end]));
    }

    private static Revised Revise(ReviseQuestion question, Workbench workbench)
    {
        var whole = workbench.About(question);
        var subject = whole with { Workspace = workbench.Open(whole.Workspace.EditionOrLatest(question.File).Shown) };
        var (saved, edited) = (subject.Saved.Load().Loaded.Source, subject.Load().Loaded.Source);

        // An edit counts when it is of this edition or of a parent, and then it changes a file that was read.
        if (
            subject.Edits.FirstOrDefault(edit =>
                subject.Workspace.DiffersFromDisk(edit) && !edited.Files.Any(file => Encoding.UTF8.GetString(file.Bytes) == edit.Text)
            ) is
            { } other
        )
        {
            throw new ProblemException(
                null,
                $"{other.File} has edits too, which a revision of {saved.Sources[0].Path} would leave out",
                "a revision is of one edition: open that file to revise it, or save or undo its edits first"
            );
        }

        lock (workbench.Saving)
        {
            var path = NewPlace.Called(question.Name, NewPlace.In(question.Folder, workbench), ".yaml");
            RefuseAmongEditions(path, whole.Workspace);
            var title = string.IsNullOrWhiteSpace(question.Title) ? null : question.Title;
            var text = ShortRevision.TextOf(path, title, saved.Sources[0], edited.Sources[0], subject.Workspace.Reading([]));
            if (question.Preview)
            {
                return new(text, null);
            }

            var files = Starter.Revision(path, saved.Sources[0], text);
            NewFile.CreateAll(files);
            return new(files[0].Text, Session.Of(subject.Saved with { Workspace = workbench.Open(path) }));
        }
    }

    // Every methodology in such a folder is an edition, so the revision would change what the folder means.
    private static void RefuseAmongEditions(string path, Workspace workspace)
    {
        if (
            !workspace.IsBuiltIn
            && Directory.Exists(workspace.Reference)
            && Path.GetRelativePath(workspace.Reference, Path.GetDirectoryName(Path.GetFullPath(path))!) == "."
        )
        {
            throw new ProblemException(
                null,
                "in this folder the revision would count as one more edition, so nothing was written",
                "choose another folder, such as the one above it"
            );
        }
    }
}
