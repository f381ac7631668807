using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Editing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record CaretQuestion : FileQuestion
{
    public int Offset { get; init; }
}

internal sealed record ParameterQuestion : FileQuestion
{
    public string Name { get; init; } = "";

    public string Value { get; init; } = "";
}

/// <param name="Marks">In the open file.</param>
/// <param name="Sources">The files on disk that the methodology is read from, and any parent that it names in vain.</param>
internal sealed record Checked(
    bool IsSound,
    IReadOnlyList<Mark> Marks,
    IReadOnlyList<Notice> Notices,
    IReadOnlyList<Parameter> Parameters,
    IReadOnlyList<string> Sources
);

/// <param name="Later">Its later values, such as "2% from 2026-07-01".</param>
internal sealed record Parameter(string Name, string Value, FieldType Type, string? Note, Place? Place, string? Means, string? Later);

/// <param name="Place">Where it is declared.</param>
internal sealed record WordMeaning(int From, int To, string Title, string? Help, Place? Place);

/// <summary>What the editor asks about the text. Nothing here calculates.</summary>
internal static class EditingRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("check", Check).WithSummary("The mistakes in the text, and its parameters.");
        api.MapPost("complete", Complete).WithSummary("What may be typed at a place.");
        api.MapPost("meaning", MeaningAt).WithSummary("What the word at a place means, or null.");
        api.MapPost("parameter", SetParameter).WithSummary("The edit that gives a parameter a value.");
    }

    private static Checked Check(FileQuestion question, Workbench workbench)
    {
        var (subject, problems) = (workbench.About(question), new ProblemList());
        var document = subject.DocumentOf(question.File);
        List<YamlFile> sources = [];
        var reading = subject.Workspace.Reading(subject.Edits) with { NoteFile = sources.Add };
        var loaded = LoadedMethodology.TryLoad(subject.Workspace.Reference, subject.LoadOptions.ToSettings(), problems, reading);
        var methodology = loaded is null ? null : new Methodology(loaded);
        subject.NoteMadeUpMarketOf(methodology);
        var found = problems.All.Select(problem => ParameterNote.AddTo(problem, document)).ToList();
        return new(
            methodology is not null,
            [
                .. found
                    .Where(problem => problem.At?.File == document.File.Shown)
                    .Select(problem => Mark.Of(PageWording.Of(problem), document)),
            ],
            [.. found.Select(Notice.Of)],
            [
                .. document
                    .Declarations.Where(name => name is { Kind: NameKind.Parameters, Value: not null })
                    .Select(name => new Parameter(
                        name.Name,
                        name.Value!,
                        Expressions.Literals.TypeOf(name.Value!),
                        name.Note,
                        Place.Of(name.At),
                        name.Means,
                        name.LaterInWords
                    )),
            ],
            [
                .. sources
                    .Where(file => !file.IsBuiltIn && YamlFile.IsYamlName(file.Path))
                    .DistinctBy(file => file.Identity)
                    .Select(file => file.Shown),
            ]
        );
    }

    private static Completion Complete(CaretQuestion question, Workbench workbench) =>
        Completion.At(workbench.About(question).DocumentOf(question.File, question.Offset), question.Offset);

    private static WordMeaning? MeaningAt(CaretQuestion question, Workbench workbench) =>
        Hover.At(workbench.About(question).DocumentOf(question.File, question.Offset), question.Offset) is { } meaning
            ? new(meaning.From, meaning.To, meaning.Title, meaning.Help, Place.Of(meaning.DeclaredAt))
            : null;

    private static ParameterEdit SetParameter(ParameterQuestion question, Workbench workbench)
    {
        var document = workbench.About(question).DocumentOf(question.File);
        ParameterEdit.CheckKind(document, question.Name, question.Value);
        return ParameterEdit.Of(document, question.Name, question.Value);
    }
}
