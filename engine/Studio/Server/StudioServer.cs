using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MethodologyEngine.Studio.Server;

/// <summary>Serves the page and its questions on 127.0.0.1.</summary>
internal sealed class StudioServer : IDisposable
{
    public const int LargestRequest = 2 * YamlLimits.FileBytes;
    private const string Api = "/api/";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly RequestGuard gate = new();
    private readonly Workbench workbench;
    private readonly WebApplication app;

    /// <summary>Reads the market, and starts to listen.</summary>
    /// <exception cref="ProblemException">There is no such methodology, the data has errors, or the port is taken.</exception>
    public StudioServer(StudioSettings settings, CancellationToken cancellation = default)
    {
        workbench = new Workbench(settings, cancellation);

        // An empty builder reads no settings file and no environment, so nothing can add an address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = LargestRequest;
                kestrel.Listen(IPAddress.Loopback, settings.Port);
            });
        app = builder.Build();
        app.Run(ServeAsync);
        try
        {
            app.StartAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            ((IDisposable)app).Dispose();
            throw new ProblemException(
                null,
                $"port {settings.Port} is in use, or not open to you",
                "choose another with --port, or leave that out for a free one"
            );
        }

        Address = $"{app.Urls.Single()}/?token={gate.Token}";
    }

    /// <summary>With the token.</summary>
    public string Address { get; }

    public void Dispose()
    {
        workbench.Stop();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        app.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)app).Dispose();
    }

    private async Task ServeAsync(HttpContext context)
    {
        var (request, response, path) = (context.Request, context.Response, context.Request.Path.Value ?? "");
        try
        {
            gate.Admit(context);
            if (HttpMethods.IsPost(request.Method) && path.StartsWith(Api, StringComparison.Ordinal))
            {
                var question = await JsonSerializer.DeserializeAsync<Question>(request.Body, Json, context.RequestAborted);
                var answer = await workbench.AnswerAsync(
                    path[Api.Length..],
                    question is null || question.Edits.Contains(null) ? throw new JsonException() : question,
                    context.RequestAborted
                );
                await response.WriteAsJsonAsync(answer, Json, context.RequestAborted);
                return;
            }

            var (type, text) = (HttpMethods.IsGet(request.Method) ? PageFiles.At(path) : null)
                ?? throw new RefusalException(HttpStatusCode.NotFound, "There is nothing at this address.");
            response.ContentType = type;
            await response.WriteAsync(
                path == "/"
                    ? text.Replace("{{token}}", gate.Token, StringComparison.Ordinal)
                        .Replace("{{nonce}}", gate.StyleNonce, StringComparison.Ordinal)
                    : text,
                context.RequestAborted
            );
        }
        catch (Exception thrown) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, problems) = Explain(thrown is AggregateException several ? several.Flatten().InnerExceptions[0] : thrown);
            (response.StatusCode, response.ContentType) = ((int)status, "text/plain; charset=utf-8");
            await (
                HttpMethods.IsGet(request.Method)
                    ? response.WriteAsync(problems[0].Message)
                    : response.WriteAsJsonAsync(problems.Select(Notice.Of), Json)
            );
        }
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

    /// <summary>The command handles Ctrl-C itself.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
