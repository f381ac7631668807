using System.Net;
using System.Text.Json;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace MethodologyEngine.Studio.Server;

/// <summary>Turns whatever stopped a request into a status, and notices that the author can act on.</summary>
internal static class Refusals
{
    public static Task WriteAsync(HttpContext context, Exception thrown)
    {
        var (status, problems) = Explain(thrown is AggregateException several ? several.Flatten().InnerExceptions[0] : thrown);
        var response = context.Response;
        (response.StatusCode, response.ContentType) = ((int)status, "text/plain; charset=utf-8");
        return HttpMethods.IsGet(context.Request.Method)
            ? response.WriteAsync(problems[0].Message)
            : response.WriteAsJsonAsync(problems.Select(Notice.Of));
    }

    private static (HttpStatusCode, IReadOnlyList<Problem>) Explain(Exception thrown) =>
        thrown switch
        {
            _ when MemoryShortage.Caused(thrown) => (
                HttpStatusCode.UnprocessableEntity,
                [Problem.Error(null, "There is not enough memory for this.", "start the studio with more memory, or with less data")]
            ),
            RefusalException refusal => (refusal.Status, [Problem.Error(null, refusal.Message)]),
            ProblemException bad => (HttpStatusCode.UnprocessableEntity, bad.Problems),
            MethodologyException bad => (HttpStatusCode.UnprocessableEntity, bad.Problems),
            OperationCanceledException => (
                HttpStatusCode.Gone,
                [Problem.Error(null, "A newer edit, perhaps in another tab, took the place of this one.")]
            ),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => (
                HttpStatusCode.RequestEntityTooLarge,
                [Problem.Error(null, "The text is too large for the studio.")]
            ),
            BadHttpRequestException or JsonException => (
                HttpStatusCode.BadRequest,
                [Problem.Error(null, "The studio cannot read this request.")]
            ),
            IOException or UnauthorizedAccessException => (HttpStatusCode.UnprocessableEntity, [Problem.Error(null, thrown.Message)]),
            _ => (
                HttpStatusCode.InternalServerError,
                [
                    Problem.Error(
                        null,
                        $"This is a bug in methodology {Manifest.Version}, and no fault of yours: {thrown.Message}",
                        "please report it, with the text that you were editing"
                    ),
                ]
            ),
        };
}
