using MethodologyEngine.Model.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <param name="Name">The parameter.</param>
/// <param name="Values">As after `--vary NAME=`: values and ranges between commas, such as "1%, 5%..15%:2.5%".</param>
internal sealed record SweepQuestion(string Name, string Values) : Question
{
    /// <summary>Only this index, which is quicker. Without it, all.</summary>
    public string? Index { get; init; }
}

internal sealed record Swept(IReadOnlyList<SweptValue> Values, IReadOnlyList<Notice> Notices);

/// <param name="Errors">Why it could not be run, or why an index was skipped.</param>
internal sealed record SweptValue(
    string Value,
    IReadOnlyList<SweptIndex> Indices,
    IReadOnlyList<string> Errors,
    IReadOnlyList<string> Warnings
);

/// <summary>Of the price return in the index's own currency, whatever the page shows. Shares of a whole are fractions.</summary>
internal sealed record SweptIndex(
    string Index,
    DateOnly From,
    DateOnly To,
    double LastLevel,
    double Return,
    double? YearlyReturn,
    double? Volatility,
    double Drawdown,
    double? Turnover,
    int Members,
    double? TrackingError
);

/// <summary>One run for each value of a parameter. It stops when the page gives the request up.</summary>
internal static class SweepRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("sweep", Sweep).WithSummary("The figures of the edited text under each value of a parameter.");

    public static SweepResults Run(SweepQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question).For(question.Index);
        if (string.IsNullOrWhiteSpace(question.Values))
        {
            throw new ProblemException(
                null,
                $"there are no values to try for '{question.Name}'",
                "give some, such as 5%, 10% or 10..50:10"
            );
        }

        var options = new SweepOptions
        {
            Vary = [new(question.Name, question.Values.Split(',', StringSplitOptions.TrimEntries))],
            Run = subject.RunOptions with { Benchmark = question.Benchmark },
        };
        return subject.LoadToRun().Sweep(subject.Data, options, cancellation);
    }

    private static Swept Sweep(SweepQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var swept = Run(question, workbench, cancellation);
        return new(
            [
                .. swept.Variants.Select(variant => new SweptValue(
                    variant.Parameters.Values.Single(),
                    [.. variant.Statistics.Select(FiguresOf)],
                    variant.Errors,
                    variant.Warnings
                )),
            ],
            [.. swept.Output.Warnings.Select(Notice.Of)]
        );
    }

    private static SweptIndex FiguresOf(IndexStatistics of) =>
        new(
            of.Index,
            of.From,
            of.To,
            of.LastLevel,
            of.Return,
            of.YearlyReturn,
            of.Volatility,
            of.Drawdown,
            double.IsNaN(of.Turnover) ? null : of.Turnover,
            of.Members,
            of.TrackingError
        );
}
