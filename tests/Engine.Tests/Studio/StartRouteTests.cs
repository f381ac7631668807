using System.Net;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

public sealed class StartRouteTests : IDisposable
{
    private readonly TempFolder here = new();
    private readonly TempFolder outside = new();

    [Fact]
    public async Task An_empty_folder_gets_a_methodology_from_a_template_that_runs()
    {
        using var studio = StartIn(here.Root);
        Assert.Equal("", (string)(await studio.AskAsync("session", new { }))["methodology"]);
        Assert.Equal("no methodology is open", await studio.RefusedAsync("result", new { }));

        var start = await studio.AskAsync("start", new { });
        Assert.Equal(["blank", "thematic", "equal"], start["templates"].AsArray().Select(one => (string)one["id"]));
        Assert.Contains("set", start["rulebooks"].AsArray().Select(one => (string)one["id"]));
        var capped = start["examples"].AsArray().Single(one => (string)one["id"] == "examples/capped-50");
        Assert.Equal(
            ("Capped 50", "The 50 largest liquid stocks, capped twice a year."),
            ((string)capped["name"], (string)capped["description"])
        );
        Assert.All(start["examples"].AsArray(), example => Assert.True(((string)example["description"]).Length > 10, $"{example}"));

        var methodology = (string)(await studio.AskAsync("create", new { name = "ดัชนี 1", template = "thematic" }))["methodology"];
        Assert.Equal(here.PathTo("ดัชนี 1.yaml"), methodology);
        Assert.True((bool)(await studio.AskAsync("check", new { methodology, file = methodology }))["isSound"]);
        Assert.Contains("exists already", await studio.RefusedAsync("create", new { name = "ดัชนี 1" }), StringComparison.Ordinal);

        var series = await studio.AskAsync("create", new { name = "ours", copyOf = "set" });
        Assert.Equal(here.PathTo("ours/2025-01.yaml"), (string)series["editions"][2]);
    }

    [Fact]
    public async Task A_new_file_needs_a_plain_name_and_a_folder_that_was_named()
    {
        using var studio = StartIn(here.Root);
        foreach (
            var name in new[]
            {
                "",
                " ",
                "../up",
                "a/b",
                "a\\b",
                "c:d",
                ".hidden",
                "NUL",
                "dataset",
                "a.scenarios",
                "a\nb",
                new string('a', 300),
            }
        )
        {
            Assert.Contains("cannot be the name", await studio.RefusedAsync("create", new { name }), StringComparison.Ordinal);
        }

        await studio.RefusedAsync("create", new { name = "a", template = "none" });
        await studio.RefusedAsync("create", new { name = "a", copyOf = outside.Write("theirs.yaml", SmallIndex.Yaml) });
        await studio.RefusedAsync("create", new { name = "a", folder = outside.Root }, HttpStatusCode.Forbidden);
        await studio.RefusedAsync("save", new { methodology = "rts", folder = outside.Root }, HttpStatusCode.Forbidden);
        await studio.RefusedAsync("create", new { }, HttpStatusCode.BadRequest);
        Assert.Empty(Directory.GetFileSystemEntries(here.Root));
        Assert.Single(Directory.GetFileSystemEntries(outside.Root));
    }

    [SkippableFact]
    public async Task A_folder_is_listed_only_once_it_has_been_named_and_never_beyond()
    {
        Skip.If(OperatingSystem.IsWindows(), "making links needs rights on Windows");
        var file = outside.Write("mine/top.yaml", SmallIndex.Yaml);
        var folder = outside.PathTo("mine");
        outside.Write("mine/market/prices.csv", SmallIndex.Prices);
        outside.Write("mine/top.scenarios.yaml", "");
        Directory.CreateSymbolicLink(outside.PathTo("mine/door"), outside.Root);
        using var studio = StartIn(here.Root);
        await studio.RefusedAsync("folder", new { folder }, HttpStatusCode.Forbidden);

        var named = await studio.AskAsync("name-folder", new { path = $" \"{file}\" " });
        Assert.Equal(file, (string)named["file"]);
        Assert.Null(named["folder"]["parent"]);
        Assert.Equal(["top.yaml"], named["folder"]["methodologies"].AsArray().Select(one => (string)one["label"]));
        Assert.Equal(["market true"], named["folder"]["folders"].AsArray().Select(one => $"{one["name"]} {one["hasData"]}"));
        Assert.Equal(folder, (string)(await studio.AskAsync("folder", new { folder = outside.PathTo("mine/market") }))["parent"]);
        await studio.AskAsync("session", new { methodology = file });
        foreach (var beyond in new[] { outside.Root, folder + "/..", folder + "/door", "" })
        {
            await studio.RefusedAsync("folder", new { folder = beyond }, HttpStatusCode.Forbidden);
        }
    }

    [Fact]
    public async Task Started_from_the_desktop_it_has_no_folder_until_one_is_typed()
    {
        using var studio = StartIn(AppContext.BaseDirectory);
        Assert.Empty((await studio.AskAsync("start", new { }))["folders"].AsArray());
        Assert.StartsWith(
            "no folder has been chosen",
            await studio.RefusedAsync("save", new { methodology = "rts" }),
            StringComparison.Ordinal
        );
        Assert.Contains("not the whole path", await studio.RefusedAsync("name-folder", new { path = "indices" }), StringComparison.Ordinal);

        var path = outside.PathTo("new/indices");
        Assert.StartsWith("there is no folder", await studio.RefusedAsync("name-folder", new { path }), StringComparison.Ordinal);
        await studio.AskAsync("name-folder", new { path, create = true });
        var saved = await studio.AskAsync("save", new { methodology = "rts", name = "ours" });
        Assert.Equal(Path.Join(path, "ours.yaml"), (string)saved["session"]["methodology"]);
    }

    public void Dispose()
    {
        here.Dispose();
        outside.Dispose();
    }

    private static RunningStudio StartIn(string folder) => new(new StudioSettings(null, null) { WorkingFolder = folder });
}
