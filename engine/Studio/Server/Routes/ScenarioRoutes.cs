using MethodologyEngine.Language.Reading;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record ScenarioQuestion : Question
{
    /// <summary>Only the scenarios whose name, file or edition holds this text.</summary>
    public string? Filter { get; init; }
}

/// <param name="Scenarios">Empty when there are none, or a file has mistakes. The notices say which.</param>
/// <param name="Untested">The cited rules that no scenario exercised.</param>
internal sealed record Tested(IReadOnlyList<ScenarioRow> Scenarios, IReadOnlyList<Rule> Untested, IReadOnlyList<Notice> Notices);

/// <param name="Errors">What kept it from running.</param>
internal sealed record ScenarioRow(
    string Name,
    string Edition,
    Place Place,
    bool Passed,
    IReadOnlyList<UnmetExpectation> Failures,
    IReadOnlyList<Notice> Errors
);

internal sealed record UnmetExpectation(Place Place, string What, string Expected, string Actual);

/// <summary>The scenarios that `test` finds for a methodology. The edits may be of the scenarios' files too.</summary>
internal static class ScenarioRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("scenarios", Test)
            .WithSummary("Which scenarios pass on the edited texts. It stops when the page gives the request up.");

    private static Tested Test(ScenarioQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question);
        var options = new TestOptions
        {
            Filter = string.IsNullOrWhiteSpace(question.Filter) ? null : question.Filter,
            AllowScripts = subject.LoadOptions.AllowScripts,
            Reading = subject.Workspace.Reading(subject.Edits),
        };
        try
        {
            var results = Methodology.Test([ReferenceOf(subject.Workspace)], options, cancellation);
            return new(
                [.. results.Scenarios.Select(RowOf)],
                [.. (results.Untested ?? []).Select(rule => new Rule(rule.Rule, rule.Place, new(rule.File, rule.Line, 1))).Distinct()],
                [.. results.Warnings.Select(warning => Notice.Of(warning.Problem))]
            );
        }
        catch (MethodologyException bad)
        {
            return new([], [], [.. bad.Problems.Select(Notice.Of)]);
        }
    }

    // Without the prefix, a folder of the same name would be searched.
    private static string ReferenceOf(Workspace workspace) =>
        !workspace.IsBuiltIn ? workspace.Reference
        : workspace.Editions is [var only] ? only.Shown
        : BuiltIns.Prefix + BuiltIns.FolderOf(workspace.Editions[0].Path);

    private static ScenarioRow RowOf(ScenarioResult scenario) =>
        new(
            scenario.Name,
            scenario.Edition,
            new(scenario.File, scenario.Line, 1),
            scenario.Passed,
            [
                .. scenario.Failures.Select(failure => new UnmetExpectation(
                    new(scenario.File, failure.Line, 1),
                    failure.What,
                    failure.Expected,
                    failure.Actual
                )),
            ],
            [.. scenario.Errors.Select(error => Notice.Of(error.Problem))]
        );
}
