using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Pages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record ExplainQuestion : IndexQuestion
{
    /// <summary>Where the run on the screen started, so that an explanation has the same sitting members.</summary>
    public DateOnly? From { get; init; }

    /// <summary>A security's symbol. Empty to explain a series.</summary>
    public string Name { get; init; } = "";
}

/// <param name="Html">From the report's templates, which encode every text.</param>
internal sealed record Explained(string Title, string Html, IReadOnlyList<RuleOutcome> Rules);

internal sealed record RuleOutcome(Rule Rule, CheckOutcome Outcome);

/// <summary>Why a security is where it is.</summary>
internal static class ExplainRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("explain", Explain).WithSummary("What `explain` says of a security, or of a series on a day.");

    private static Explained Explain(ExplainQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question);
        var methodology = subject.LoadToRun();
        var run = subject.RunOptions with
        {
            From = question.From ?? subject.RunOptions.From,
            Indices = question.Index is null ? subject.RunOptions.Indices : [question.Index],
        };
        var day = question.Date < run.From ? run.From : question.Date;
        var symbol = question.Name.Length == 0 ? null : question.Name;
        var explanation = methodology.Explain(subject.Data, symbol, day, day, run, cancellation).Explanation;
        var page = ExplanationPage.Of(explanation, methodology.Loaded.Title(), subject.OpenData.IsMadeUp, isBrief: false);
        var rules = explanation.Indices[0].Membership?.Rules ?? [];
        return new(
            page.Title,
            HtmlPage.Render(page.Blocks, headingLevel: 3),
            [.. rules.Select(rule => new RuleOutcome(Rule.Of(rule.Check.Rule)!, rule.Check.Outcome))]
        );
    }
}
