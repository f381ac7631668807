using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using MethodologyEngine;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

/// <summary>A studio in this process, on the market of a <see cref="SmallIndex"/>, and a client that acts as its page does.</summary>
internal sealed class RunningStudio : IDisposable
{
    private readonly StudioServer server;
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });

    public RunningStudio(SmallIndex small, string reference = null, params string[] folders)
    {
        server = new StudioServer(
            new StudioSettings(reference ?? small.Methodology, small.Data)
            {
                Run = new RunOptions { From = new DateOnly(2024, 2, 1) },
                WorkingFolder = small.Folder.Root,
                Folders = folders,
            }
        );
    }

    public RunningStudio(StudioSettings settings) => server = new StudioServer(settings);

    public Uri Address => new(server.Address);

    public async Task<HttpResponseMessage> SendAsync(string route, object question, Action<HttpRequestMessage> change = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Address, $"/api/{route}"))
        {
            Content = JsonContent.Create(question),
        };
        request.Headers.Add(RequestGuard.TokenHeader, Address.Query["?token=".Length..]);
        request.Headers.Add("Origin", Address.GetLeftPart(UriPartial.Authority));
        change?.Invoke(request);
        return await client.SendAsync(request);
    }

    public Task<HttpResponseMessage> GetAsync(string address) => client.GetAsync(new Uri(Address, address));

    public async Task<JsonNode> AskAsync(string route, object question, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await SendAsync(route, question);
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {body}");
        return JsonNode.Parse(body);
    }

    /// <summary>The first message of a refusal.</summary>
    public async Task<string> RefusedAsync(string route, object question, HttpStatusCode status = HttpStatusCode.UnprocessableEntity) =>
        (string)(await AskAsync(route, question, status))[0]["message"];

    /// <summary>Opens a file and edits it, giving the question that the page would then ask.</summary>
    public async Task<object> EditAsync(string file, Func<string, string> edit)
    {
        var open = await AskAsync("file", new { file });
        return new
        {
            file,
            edits = new[]
            {
                new
                {
                    file,
                    text = edit((string)open["text"]),
                    version = (string)open["version"],
                },
            },
        };
    }

    public void Dispose()
    {
        client.Dispose();
        server.Dispose();
    }
}
