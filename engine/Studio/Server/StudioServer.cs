using System.Net;
using System.Net.Sockets;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Server.Routes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MethodologyEngine.Studio.Server;

/// <summary>Serves the page and its questions on 127.0.0.1.</summary>
internal sealed class StudioServer : IDisposable
{
    public const int LargestRequest = 2 * YamlLimits.FileBytes;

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
        builder.Services.AddSingleton(workbench).AddRouting().AddOpenApi(ApiDescription.Configure);
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
            json.SerializerOptions.Encoder = JavaScriptEncoder.Default;
            json.SerializerOptions.RespectNullableAnnotations = true;
            json.SerializerOptions.RespectRequiredConstructorParameters = true;
        });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = LargestRequest;
                kestrel.Listen(IPAddress.Loopback, settings.Port);
            });
        app = builder.Build();
        app.Use(GuardAsync);
        app.UseRouting();
        AllRoutes.Map(
            app.MapGroup("/api")
                .WithTags("Studio")
                .WithMetadata(
                    new ProducesResponseTypeMetadata(StatusCodes.Status422UnprocessableEntity, typeof(Notice[]), ["application/json"])
                )
        );
        app.MapOpenApi(ApiDescription.Address);
        app.MapFallback("{*path}", ServePageAsync);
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

    private async Task GuardAsync(HttpContext context, RequestDelegate route)
    {
        try
        {
            gate.Admit(context);

            // A body is JSON, whatever the caller says of it.
            context.Request.ContentType = "application/json";
            await route(context);

            // Minimal APIs set only the status when a body cannot be read to its end.
            if (context.Response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
            {
                throw new BadHttpRequestException("The body cannot be read.", status);
            }
        }
        catch (Exception thrown) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await Refusals.WriteAsync(context, thrown);
        }
    }

    private Task ServePageAsync(HttpContext context)
    {
        var path = context.Request.Path.Value ?? "";
        var (type, text) = (HttpMethods.IsGet(context.Request.Method) ? PageFiles.At(path) : null)
            ?? throw new RefusalException(HttpStatusCode.NotFound, "There is nothing at this address.");
        context.Response.ContentType = type;
        return context.Response.WriteAsync(
            path == "/"
                ? text.Replace("{{token}}", gate.Token, StringComparison.Ordinal)
                    .Replace("{{nonce}}", gate.StyleNonce, StringComparison.Ordinal)
                : text,
            context.RequestAborted
        );
    }

    /// <summary>The command handles Ctrl-C itself.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
