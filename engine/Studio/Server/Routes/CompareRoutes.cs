using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting.Pages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>The edited text is side B. `file` is the edition in the editor, and without it the latest.</summary>
internal sealed record CompareQuestion : FileQuestion
{
    /// <summary>Side A: "saved", "commit" for the last commit, or any methodology that may be opened.</summary>
    public string With { get; init; } = CompareRoutes.Saved;

    /// <summary>Only this index, which is quicker. Without it, all.</summary>
    public string? Index { get; init; }
}

/// <param name="Html">The consultation paper in brief, from templates that encode every text.</param>
/// <param name="Differs">Whether any result differs. Rules may differ and give the same results.</param>
/// <param name="Roles">Every security whose role at a review differs. The paper in brief names only some.</param>
internal sealed record Compared(
    string Title,
    string Period,
    string Html,
    bool Differs,
    IReadOnlyList<RuleChange> Rules,
    IReadOnlyList<RoleChange> Roles,
    IReadOnlyList<Notice> Notices
);

/// <param name="Before">Null for a rule that is new.</param>
/// <param name="After">Null for a rule that is gone.</param>
internal sealed record RuleChange(string Title, string Clause, string? Before, string? After);

internal sealed record RoleChange(
    DateOnly Date,
    string Index,
    string Symbol,
    IndexRole Before,
    IndexRole After,
    string? Rule,
    string Reason
);

/// <summary>The edited text beside another.</summary>
internal static class CompareRoutes
{
    public const string Saved = "saved";
    private const string Commit = "commit";

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("compare-choices", Choices).WithSummary("What the text can be compared with.");
        api.MapPost("compare", Compare).WithSummary("What differs in rules and results from the saved text, a commit or another edition.");
    }

    public static DiffResults Differences(CompareQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question);
        var options = new DiffOptions
        {
            Run = subject.For(question.Index).RunOptions,
            Load = subject.LoadOptions,
            MayRead = workbench.Sandbox.Holds,
        };
        var edited = subject.IsEdited ? "edited" : null;
        if (question.With == Commit)
        {
            return subject.LoadToRun().CompareWithRevision("HEAD", subject.Data, options with { VersionB = edited }, cancellation);
        }

        var other = question.With == Saved ? subject.Saved : subject.Saved with { Workspace = workbench.Open(question.With) };

        // One edition is compared with one: in a folder, each would hold only for its own years.
        var own =
            question.With != Saved && other.Workspace.Editions.Count == 1 && subject.Workspace.Editions.Count > 1
                ? subject with
                {
                    Workspace = workbench.Open(subject.Workspace.EditionOrLatest(question.File).Shown),
                }
                : subject;
        options = options with { VersionA = question.With == Saved ? "saved" : null, VersionB = edited };
        var ours = own.LoadToRun();
        try
        {
            return other.LoadToRun().CompareWith(ours, subject.Data, options, cancellation);
        }
        catch (Exception bad) when (question.With == Saved && subject.IsEdited && ProblemsOf(bad) is { } problems)
        {
            // This throws if the fault is the edited text's. Otherwise the author would look in vain for it on the screen.
            ours.Run(subject.Data, options.Run with { Report = false }, cancellation);
            throw new ProblemException([
                Problem.Error(null, "your edited text runs, but the saved text cannot be compared with it", "compare with another file"),
                .. problems,
            ]);
        }
    }

    private static IReadOnlyList<Problem>? ProblemsOf(Exception thrown) =>
        (thrown as ProblemException)?.Problems ?? (thrown as MethodologyException)?.Problems;

    private static bool IsUnderGit(string path) =>
        Path.GetDirectoryName(path) is { } folder && (Path.Exists(Path.Join(folder, ".git")) || IsUnderGit(folder));

    private static List<Choice> Choices(FileQuestion question, Workbench workbench)
    {
        var subject = workbench.About(question);
        var (workspace, open) = (subject.Workspace, subject.Workspace.EditionOrLatest(question.File));
        var parents = subject.DocumentOf(open.Shown).Parent?.Sources.Select(parent => parent.File) ?? [];
        var editions =
            workspace.IsBuiltIn && !open.Path.StartsWith("examples/", StringComparison.Ordinal)
                ? BuiltIns.Editions(BuiltIns.FolderOf(open.Path))
                : workspace.Editions;
        var beside = workspace is { IsBuiltIn: false, Editions.Count: 1 }
            ? YamlFile.EditionsIn(Path.GetDirectoryName(open.Identity)!).Where(file => workbench.Sandbox.Holds(file.Path))
            : [];
        return
        [
            new(Saved, workspace.IsBuiltIn ? "The built-in text" : "The saved text"),
            .. workspace.IsBuiltIn || !IsUnderGit(open.Identity) ? [] : new[] { new Choice(Commit, "The last commit") },
            .. parents
                .Select(file => (File: file, Label: $"{NameOf(file)}, which it extends"))
                .Concat(editions.Concat(beside).Select(file => (File: file, Label: NameOf(file))))
                .DistinctBy(one => one.File.Identity)
                .Where(one => one.File.Identity != open.Identity)
                .Select(one => new Choice(one.File.Shown, one.Label)),
        ];

        static string NameOf(YamlFile file) => file.IsBuiltIn ? Path.ChangeExtension(file.Path, null) : Path.GetFileName(file.Path);
    }

    private static Compared Compare(CompareQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var found = Differences(question, workbench, cancellation);
        var page = found.Output.Summary();
        var problems = found.NotCompared.Select(sentence => Problem.Warning(null, sentence)).Concat(found.Output.Warnings);
        return new(
            page.Title,
            page.Subtitle ?? "",
            HtmlPage.Render([.. page.Blocks.Select(PageWording.Of)], headingLevel: 3),
            found.Differs,
            [.. found.Rules.Select(rule => new RuleChange(rule.Title, rule.B is null ? rule.RuleA : rule.RuleB, rule.A, rule.B))],
            [
                .. found.Roles.Select(role => new RoleChange(
                    role.Date,
                    role.Index,
                    role.Symbol,
                    role.RoleA,
                    role.RoleB,
                    role.Rule,
                    role.ReasonB
                )),
            ],
            [.. problems.Select(Notice.Of)]
        );
    }
}
