using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

internal sealed record FiguresQuestion : Question
{
    public required string Index { get; init; }

    /// <summary>The day of the review.</summary>
    public required DateOnly Date { get; init; }

    public IReadOnlyList<string> Symbols { get; init; } = [];
}

/// <summary>Asked only for the rows that are listed, so that an edit does not wait for it.</summary>
internal static class FigureRoutes
{
    public static void Map(IEndpointRouteBuilder api) =>
        api.MapPost("figures", FiguresAsync).WithSummary("By symbol, the figure that decided for each of some securities at a review.");

    private static async Task<IReadOnlyDictionary<string, string>> FiguresAsync(
        FiguresQuestion question,
        Workbench workbench,
        CancellationToken cancellation
    )
    {
        var (edited, _) = await workbench.About(question).RunAsync();
        return edited.DecidingFigures(question.Index, question.Date, question.Symbols, cancellation);
    }
}
