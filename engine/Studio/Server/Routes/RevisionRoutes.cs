using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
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
        var (saved, edited) = (subject.Saved.Load().Loaded.Source.Sources[0], subject.Load().Loaded.Source.Sources[0]);
        var edits = subject.Edits.Where(subject.Workspace.DiffersFromDisk).DistinctBy(edit => edit.File).ToList();
        edits.ForEach(edit => RefuseIfLeftOut(edit, subject, edited));
        var comments = edits.Select(edit => TypedComments.Between(subject.Workspace.Open(edit.File).Text, edit.Text, edit.File));

        lock (workbench.Saving)
        {
            var (folder, reading) = (NewPlace.In(question.Folder, workbench), subject.Workspace.Reading([]));
            var path = NewPlace.Called(question.Name, folder, ".yaml");
            NewPlace.RefuseAmongEditions(folder, reading, whole.Workspace.IsBuiltIn ? null : whole.Workspace.Reference);
            var title = string.IsNullOrWhiteSpace(question.Title) ? null : question.Title;
            var text = ShortRevision.TextOf(path, title, saved, edited, string.Concat(comments), reading);
            if (question.Preview)
            {
                return new(text, null);
            }

            var revision = new NewFile(path, SchemaCopies.Line("methodology") + text);
            NewPlace.Create([revision, .. ScenarioCopies.For(path, saved.File, reading)], reading);
            return new(revision.Text, Session.Of(subject.Saved with { Workspace = workbench.Open(path) }));
        }
    }

    // The page clears its edits once the revision is saved, so each must be in it.
    private static void RefuseIfLeftOut(EditedFile edit, Subject subject, EditionSource edition)
    {
        var (workspace, file) = (subject.Workspace, subject.Workspace.Find(edit.File));
        if (file.Identity == edition.File.Identity)
        {
            return;
        }

        List<YamlFile> lineage = [];
        MethodologyReader.Load(edition.Path, new ProblemList(), workspace.Reading(subject.Edits) with { NoteFile = lineage.Add });
        if (!lineage.Exists(parent => parent.Identity == file.Identity))
        {
            throw new ProblemException(
                null,
                $"{edit.File} has edits too, which a revision of {edition.Path} would leave out",
                "a revision is of one edition: open that file to revise it, or save or undo its edits first"
            );
        }

        var (before, after) = (TreeWith(subject.Edits.Where(other => other.File != edit.File)), TreeWith(subject.Edits));
        if (OverriddenEdits.First(before, after, edition.Tree, LanguageDescription.Methodology) is { } lost)
        {
            throw new ProblemException(
                lost.At,
                $"your edit at line {lost.At.Line} of {edit.File} is overridden in {edition.Path}, so a revision of that would leave it out",
                $"make the change in {Path.GetFileName(edition.Path)} as well, or save or undo that edit first"
            );
        }

        YamlMap? TreeWith(IEnumerable<EditedFile> edits) =>
            MethodologyReader.Load(file.Shown, new ProblemList(), workspace.Reading(edits))?.Sources[0].Tree;
    }
}
