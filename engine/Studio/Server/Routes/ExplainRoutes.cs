using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Model.Pages;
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

/// <param name="PricedOn">The day whose closes gave the weights. Null, with no steps, unless a review or rebalance weighted it.</param>
/// <param name="Steps">In order. The last has the weight that it was given.</param>
internal sealed record WeightStory(DateOnly? PricedOn, IReadOnlyList<WeightStep> Steps);

/// <param name="Weight">After this step.</param>
internal sealed record WeightStep(Rule Rule, double Weight, string Note);

/// <summary>Why a security is where it is.</summary>
internal static class ExplainRoutes
{
    // Weights that are summed in another order differ by less than this.
    private const double Rounding = 1e-12;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("explain", Explain).WithSummary("What `explain` says of a security, or of a series on a day.");
        api.MapPost("weight", Weigh).WithSummary("A member's weight after each step of the weighting.");
    }

    private static Explained Explain(ExplainQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question);
        var methodology = subject.LoadToRun();
        var explanation = ExplanationOf(question, subject, methodology, cancellation);
        var page = ExplanationPage.Of(explanation, methodology.Loaded.Title(), subject.OpenData.IsMadeUp, isBrief: false);
        var rules = explanation.Indices[0].Membership?.Rules ?? [];
        return new(
            page.Title,
            HtmlPage.Render(page.Blocks, headingLevel: 3),
            [.. rules.Select(rule => new RuleOutcome(Rule.Of(rule.Check.Rule)!, rule.Check.Outcome))]
        );
    }

    private static WeightStory Weigh(ExplainQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question);
        return ExplanationOf(question, subject, subject.LoadToRun(), cancellation).Indices[0].Membership switch
        {
            { WeightHistory: { } history } => new(
                history.PricedOn,
                [
                    .. history.Steps.Select(step => new WeightStep(
                        Rule.Of(step.Rule)!,
                        step.Weight,
                        step.Note.Length == 0 ? step.Summary : $"{step.Summary}; {step.Note}"
                    )),
                ]
            ),
            { Weight: { } steps } => new(steps.PricedOn, [.. StepsOf(steps)]),
            _ => new(null, []),
        };
    }

    // A weighting without steps of the author's own has up to three.
    private static IEnumerable<WeightStep> StepsOf(WeightSteps steps)
    {
        yield return new(new("", "By price and shares", null), steps.Plain, "");
        if (steps.Factor != 1 || Math.Abs(steps.Uncapped - steps.Plain) > Rounding)
        {
            var figure = steps.Figures.Count > 0 ? Rule.Of(steps.Figures[0].Rule) : null;
            var names = string.Join("; ", steps.Figures.Select(check => check.Rule));
            yield return new(
                new(figure?.Clause ?? "", "With its factor", figure?.Place),
                steps.Uncapped,
                $"A factor of {Shown.Amount(steps.Factor)}. {names}".Trim()
            );
        }

        if (steps.Caps.Count > 0 || Math.Abs(steps.Weight - steps.Uncapped) > Rounding)
        {
            var cap = steps.Caps.Count > 0 ? Rule.Of(steps.Caps[0]) : null;
            var note = $"A capping factor of {Shown.Number(steps.Capping, 4)}. {string.Join("; ", steps.Caps)}";
            yield return new(new(cap?.Clause ?? "", "With the caps", cap?.Place), steps.Weight, note.Trim());
        }
    }

    private static Explanation ExplanationOf(
        ExplainQuestion question,
        Subject subject,
        Methodology methodology,
        CancellationToken cancellation
    )
    {
        var run = subject.RunOptions with
        {
            From = question.From ?? subject.RunOptions.From,
            Indices = question.Index is null ? subject.RunOptions.Indices : [question.Index],
        };
        var day = question.Date < run.From ? run.From : question.Date;
        var symbol = question.Name.Length == 0 ? null : question.Name;
        return methodology.Explain(subject.Data, symbol, day, day, run, cancellation).Explanation;
    }
}
