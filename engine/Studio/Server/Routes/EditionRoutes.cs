using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record EditionQuestion : Question
{
    public required string Index { get; init; }

    public required DateOnly Date { get; init; }
}

/// <param name="Name">What its `edition` key says.</param>
internal sealed record EditionInUse(string? Name, string File);

/// <summary>For a folder of editions.</summary>
internal static class EditionRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("edition", InUseAsync).WithSummary("The edition whose rules an index has on a day.");

    private static async Task<EditionInUse> InUseAsync(EditionQuestion question, Workbench workbench)
    {
        var run = (await workbench.About(question).RunAsync()).Edited.Run;
        var plan = new TraceReader(run.Methodology.Plan, run.Market, run.Result).EditionOf(IndexId.Parse(question.Index), question.Date);
        var edition = run.Methodology.Source.Sources.First(source => source.Definition.InForce == plan.Definition.InForce);
        return new(edition.Definition.Edition, edition.File.Shown);
    }
}
