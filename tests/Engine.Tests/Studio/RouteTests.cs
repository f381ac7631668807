using System.Net;
using Engine.Tests.Yaml;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

public sealed class RouteTests : IDisposable
{
    private readonly SmallIndex small = new();

    [Fact]
    public async Task The_description_that_the_pages_types_come_from_is_current()
    {
        using var studio = new RunningStudio(small);
        var described = await (await studio.GetAsync(ApiDescription.Address + studio.Address.Query)).Content.ReadAsStringAsync();
        GeneratedFileTests.AssertCurrent("engine/Studio/Page/openapi.json", described.ReplaceLineEndings("\n") + "\n");
    }

    [Fact]
    public async Task Every_route_needs_the_token_and_refuses_a_body_that_is_no_question()
    {
        using var studio = new RunningStudio(small);
        var described = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(Repository.PathTo("engine/Studio/Page/openapi.json")));
        foreach (var route in described["paths"].AsObject().Select(path => path.Key["/api/".Length..]))
        {
            var withoutToken = await studio.SendAsync(route, new { }, request => request.Headers.Remove(RequestGuard.TokenHeader));
            Assert.Equal(HttpStatusCode.Forbidden, withoutToken.StatusCode);
            foreach (var body in new[] { "", "null", "[]", "{" })
            {
                var refused = await studio.SendAsync(route, new { }, request => request.Content = new StringContent(body));
                Assert.Contains("cannot read this request", await refused.Content.ReadAsStringAsync(), StringComparison.Ordinal);
            }
        }

        Assert.Equal(HttpStatusCode.Forbidden, (await studio.GetAsync(ApiDescription.Address)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await studio.GetAsync("/api/session" + studio.Address.Query)).StatusCode);
        await studio.AskAsync("nothing", new { }, HttpStatusCode.NotFound);
        await studio.AskAsync("check", new { edits = new object[] { null } }, HttpStatusCode.BadRequest);
        Assert.Null(await studio.AskAsync("meaning", new { file = small.Methodology, offset = SmallIndex.Yaml.Length }));
        var asPlainText = await studio.SendAsync("session", new { }, request => request.Content = new StringContent("{}"));
        Assert.Equal(HttpStatusCode.OK, asPlainText.StatusCode);
    }

    [Fact]
    public async Task A_copy_saved_in_one_tab_leaves_another_on_the_built_in()
    {
        const string methodology = "examples/capped-50";
        const string file = "built-in:examples/capped-50.yaml";
        using var studio = new RunningStudio(small, methodology);
        var copy = await studio.AskAsync("save", new { methodology });
        Assert.Equal(small.Folder.PathTo("my-capped-50.yaml"), (string)copy["session"]["methodology"]);

        var edits = new[] { new { file, text = SmallIndex.Yaml } };
        Assert.Equal("TOP", (string)(await studio.AskAsync("result", new { methodology, edits }))["index"]);
        Assert.True((bool)(await studio.AskAsync("session", new { }))["isBuiltIn"]);
    }

    [Fact]
    public async Task A_request_names_only_a_built_in_or_what_lies_in_the_folders()
    {
        using var outside = new TempFolder();
        using var studio = new RunningStudio(small);
        foreach (
            var methodology in new[] { outside.Write("other.yaml", SmallIndex.Yaml), outside.Root, outside.PathTo("none.yaml"), "", "\0" }
        )
        {
            await studio.AskAsync("result", new { methodology }, HttpStatusCode.Forbidden);
        }

        var beside = small.Folder.Write("beside.yaml", SmallIndex.Yaml);
        Assert.Equal(beside, (string)(await studio.AskAsync("session", new { methodology = beside }))["editions"][0]);
        Assert.Equal(3, (await studio.AskAsync("session", new { methodology = "set" }))["editions"].AsArray().Count);
    }

    public void Dispose() => small.Dispose();
}
