using MethodologyEngine.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>The result beside the text.</summary>
internal static class ResultRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("result", ResultAsync).WithSummary("One index at one review, under the edited text and the saved one.");

    private static async Task<IndexView> ResultAsync(IndexQuestion question, Workbench workbench)
    {
        var (edited, saved) = await workbench.About(question).RunAsync();
        return IndexViews.Of(edited.Run, saved?.Run, question.Index is null ? null : IndexId.Parse(question.Index), question.Date);
    }
}
