using System.Net;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

public sealed class GuardTests : IDisposable
{
    private readonly SmallIndex small = new();
    private readonly TempFolder outside = new();

    [Fact]
    public async Task Nothing_is_served_without_the_token()
    {
        using var studio = new RunningStudio(small);
        Assert.Equal("127.0.0.1", studio.Address.Host);
        foreach (var address in new[] { "/", "/studio.js", "/studio.css", "/?token=wrong", "/api/session" })
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await studio.GetAsync(address)).StatusCode);
        }

        Assert.Equal(
            HttpStatusCode.Forbidden,
            (await studio.SendAsync("session", new { }, request => request.Headers.Remove(RequestGuard.TokenHeader))).StatusCode
        );
        var admitted = await studio.SendAsync("session", new { });
        Assert.Equal(HttpStatusCode.OK, admitted.StatusCode);
        Assert.StartsWith(
            "default-src 'none'; script-src 'self';",
            admitted.Headers.GetValues("Content-Security-Policy").Single(),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Host", "other.example:PORT")]
    [InlineData("Host", "127.0.0.1:1")]
    public async Task Another_origin_or_host_is_refused_even_with_the_token(string header, string value)
    {
        using var studio = new RunningStudio(small);
        var response = await studio.SendAsync("session", new { }, request =>
        {
            request.Headers.Remove("Origin");
            request.Headers.Add(header, value.Replace("PORT", $"{studio.Address.Port}", StringComparison.Ordinal));
        });
        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [SkippableFact]
    public async Task A_path_outside_is_neither_read_nor_written_nor_extended()
    {
        Skip.If(OperatingSystem.IsWindows(), "making links needs rights on Windows");
        var parent = outside.Write("parent.yaml", SmallIndex.Yaml);
        File.CreateSymbolicLink(small.Folder.PathTo("link.yaml"), parent);
        Directory.CreateSymbolicLink(small.Folder.PathTo("door"), outside.Root);
        using var studio = new RunningStudio(small);
        var version = StoredText.VersionOf(File.ReadAllBytes(parent));
        foreach (var path in new[] { parent, Path.GetRelativePath(small.Folder.Root, parent), "link.yaml", "door/parent.yaml" })
        {
            var file = small.Folder.PathTo(path);
            await studio.AskAsync("file", new { file }, HttpStatusCode.Forbidden);
            await studio.AskAsync(
                "save",
                new
                {
                    edits = new[]
                    {
                        new
                        {
                            file,
                            text = "x",
                            version,
                        },
                    },
                },
                HttpStatusCode.Forbidden
            );
            var check = await studio.AskAsync("check", await studio.EditAsync(small.Methodology, _ => $"extends: {path}"));
            Assert.Contains("outside the folders", (string)check["marks"][0]["message"], StringComparison.Ordinal);
        }

        await studio.AskAsync("file", new { file = Path.Combine(small.Data, "prices.csv") }, HttpStatusCode.Forbidden);
        Assert.Equal(SmallIndex.Yaml, File.ReadAllText(parent));

        using var wider = new RunningStudio(small, null, outside.Root);
        Assert.True((bool)(await wider.AskAsync("check", await wider.EditAsync(small.Methodology, _ => "extends: link.yaml")))["isSound"]);
    }

    [Fact]
    public void A_folder_whose_name_only_starts_alike_is_outside() =>
        Assert.False(new PathSandbox([outside.Root]).Holds(outside.Root + "-2/a.yaml"));

    [Fact]
    public async Task Scripts_and_huge_or_malformed_requests_are_refused()
    {
        using var studio = new RunningStudio(small);
        var scripted = await studio.EditAsync(small.Methodology, text => text + "functions:\n  One: { code: return 1; }\n");
        Assert.Contains(
            "--allow-scripts",
            (await studio.AskAsync("result", scripted, HttpStatusCode.UnprocessableEntity)).ToJsonString(),
            StringComparison.Ordinal
        );

        var huge = await studio.SendAsync("check", new { }, request =>
        {
            request.Content = new ByteArrayContent(new byte[StudioServer.LargestRequest + 1]);
            request.Headers.ExpectContinue = true;
        });
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, huge.StatusCode);
        await studio.AskAsync("save", new { edits = new[] { new { file = small.Methodology } } }, HttpStatusCode.BadRequest);
        await studio.AskAsync("complete", new { file = small.Methodology, offset = -1 }, HttpStatusCode.BadRequest);
    }

    [Fact]
    public void A_port_that_is_taken_and_a_methodology_that_is_not_there_get_plain_errors()
    {
        using var first = new RunningStudio(small);
        var settings = new StudioSettings(small.Methodology, small.Data);
        Assert.Contains(
            "is in use",
            Assert.Throws<ProblemException>(() => new StudioServer(settings with { Port = first.Address.Port })).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "did you mean",
            Assert.Throws<ProblemException>(() => new StudioServer(settings with { Reference = small.Folder.PathTo("tpo.yaml") })).Message,
            StringComparison.Ordinal
        );
    }

    public void Dispose()
    {
        small.Dispose();
        outside.Dispose();
    }
}
