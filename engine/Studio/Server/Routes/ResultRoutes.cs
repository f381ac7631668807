using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>The result beside the text.</summary>
internal static class ResultRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("result", ResultAsync).WithSummary("One index at one review, under the edited text and the saved one.");

    private static async Task<IndexView> ResultAsync(IndexQuestion question, Workbench workbench, CancellationToken cancellation)
    {
        var subject = workbench.About(question);
        var (edited, saved) = await subject.RunAsync();
        var view = IndexViews.Of(edited.Run, saved?.Run, question) with { DataVersion = subject.OpenData.Version };
        return BenchmarkView.AddTo(view, edited, question.Benchmark, cancellation);
    }
}
