using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;

namespace Engine.Tests;

public sealed class AnalysisRouteTests : IDisposable
{
    private const string Scenarios = """
        methodology: top.yaml
        scenarios:
          - name: The two largest are chosen
            data: data
            from: 2024-02-01
            expect:
              members: { date: 2024-02-01, exactly: [A, B] }

        """;

    private readonly SmallIndex small = new();

    private object[] OneSeat => Edited(SmallIndex.Yaml.Replace("seats: 2", "seats: 1", StringComparison.Ordinal));

    [Fact]
    public async Task A_review_has_its_joiners_and_leavers_and_the_first_list_has_none()
    {
        using var studio = new RunningStudio(small);
        var moves = await studio.AskAsync("moves", new { });
        Assert.Equal(["C 2"], Rows(moves["joiners"], "symbol", "rank"));
        Assert.Equal(["B Rank 3, now a reserve"], Rows(moves["leavers"], "symbol", "reason"));
        Assert.Equal(25.0 / 58, (double)moves["joiners"][0]["weight"], 9);

        var first = await studio.AskAsync("moves", new { index = "TOP", date = "2024-02-01" });
        Assert.True((bool)first["isFirstList"]);
        Assert.Empty(first["joiners"].AsArray());
    }

    [Fact]
    public async Task Sector_weights_stand_beside_the_saved_files()
    {
        small.Folder.Write("data/securities.csv", "symbol,sector,country\nA,Banks,TH\nB,Food,TH\nC,,TH\n");
        using var studio = new RunningStudio(small);
        var sectors = await studio.AskAsync("sectors", new { edits = OneSeat, date = "2024-02-01" });
        Assert.Equal(["Banks 1 1 0.6", "Food 0 0 0.4"], Rows(sectors["groups"], "name", "members", "weight", "savedWeight"));
        Assert.Null((await studio.AskAsync("sectors", new { }))["groups"][1]["name"]);
        Assert.Equal(["TH 2"], Rows((await studio.AskAsync("sectors", new { by = "country" }))["groups"], "name", "members"));
        await studio.RefusedAsync("sectors", new { by = "colour" });
    }

    [Theory]
    [InlineData("caps: [{ name: Most, limit: 55% }]")]
    [InlineData("steps: [{ name: Most, limit: 55% }]")]
    public async Task A_weight_goes_from_its_market_value_to_its_cap(string weighting)
    {
        using var studio = new RunningStudio(small);
        var edits = Edited(SmallIndex.Yaml + $"    weighting: {{ {weighting} }}\n");
        var steps = (
            await studio.AskAsync(
                "weight",
                new
                {
                    edits,
                    name = "A",
                    date = "2024-02-01",
                }
            )
        )["steps"].AsArray();
        Assert.Equal([0.6, 0.55], steps.Select(step => Math.Round((double)step["weight"], 9)));
        Assert.Equal(16, (int)steps[1]["rule"]["place"]["line"]);
        Assert.Empty((
                await studio.AskAsync(
                    "weight",
                    new
                    {
                        edits,
                        name = "C",
                        date = "2024-02-01",
                    }
                )
            )["steps"].AsArray());
        await studio.RefusedAsync("weight", new { name = "Z" });
    }

    [Fact]
    public async Task The_text_is_compared_with_the_saved_one_or_with_another_file_in_the_folders()
    {
        using var outside = new TempFolder();
        var other = small.Folder.Write("three.yaml", SmallIndex.Yaml.Replace("seats: 2", "seats: 3", StringComparison.Ordinal));
        using var studio = new RunningStudio(small);
        Assert.Equal(["saved", other], Rows(await studio.AskAsync("compare-choices", new { }), "id"));
        Assert.False((bool)(await studio.AskAsync("compare", new { }))["differs"]);

        var saved = await studio.AskAsync("compare", new { edits = OneSeat });
        Assert.Equal(["2 1"], Rows(saved["rules"], "before", "after"));
        Assert.Contains("2024-02-01 B member reserve", Rows(saved["roles"], "date", "symbol", "before", "after"));
        Assert.Equal(["3 1"], Rows((await studio.AskAsync("compare", new { edits = OneSeat, with = other }))["rules"], "before", "after"));
        await studio.RefusedAsync("compare", new { with = outside.Write("theirs.yaml", SmallIndex.Yaml) }, HttpStatusCode.Forbidden);
        await studio.RefusedAsync("compare", new { edits = Edited("nonsense: 1") });
    }

    [Fact]
    public async Task In_a_folder_the_open_edition_alone_is_compared_with_another()
    {
        var old = small.Folder.Write("series/a.yaml", SmallIndex.Yaml + "in_force: 2020-01-01\n");
        var file = small.Folder.Write(
            "series/b.yaml",
            SmallIndex.Yaml.Replace("seats: 2", "seats: 1", StringComparison.Ordinal) + "in_force: 2024-03-01\n"
        );
        using var studio = new RunningStudio(small, small.Folder.PathTo("series"));
        var compared = await studio.AskAsync("compare", new { file, with = old });
        Assert.Equal(["2024-02-01", "2024-03-01"], Rows(compared["roles"], "date").Distinct());
    }

    [Fact]
    public async Task The_last_commit_is_compared_with_the_unsaved_text()
    {
        using var studio = new RunningStudio(small);
        Assert.Contains("no git repository", await studio.RefusedAsync("compare", new { with = "commit" }), StringComparison.Ordinal);
        Git.Run(small.Folder, "init");
        Git.Run(small.Folder, "add", "top.yaml");
        Git.Run(small.Folder, "commit", "--message=First");

        File.WriteAllText(small.Methodology, SmallIndex.Yaml.Replace("seats: 2", "seats: 3", StringComparison.Ordinal));
        Assert.Equal(
            ["2 1"],
            Rows((await studio.AskAsync("compare", new { edits = OneSeat, with = "commit" }))["rules"], "before", "after")
        );
    }

    [Fact]
    public async Task A_sweep_gives_the_figures_of_each_value_and_the_error_of_a_bad_one()
    {
        using var studio = new RunningStudio(small);
        var values = (await studio.AskAsync("sweep", new { name = "seats", values = "1..3:2, -1" }))["values"];

        // All three go from 60 to 92.8.
        Assert.Equal(["1 121", "3 154.67"], values.AsArray().Take(2).Select(one => $"{one["value"]} {one["indices"][0]["lastLevel"]}"));
        Assert.NotEmpty(values[2]["errors"].AsArray());
        await studio.RefusedAsync("sweep", new { name = "chairs", values = "1" });
        await studio.RefusedAsync("sweep", new { name = "seats", values = " " });
    }

    [Fact]
    public async Task Scenarios_pass_or_fail_on_texts_that_are_not_saved()
    {
        using var outside = new TempFolder();
        using var studio = new RunningStudio(small);
        Assert.StartsWith(
            "there are no scenarios",
            (string)(await studio.AskAsync("scenarios", new { }))["notices"][0]["message"],
            StringComparison.Ordinal
        );

        var file = small.Folder.Write("top.scenarios.yaml", Scenarios);
        Assert.Equal(
            ["The two largest are chosen true"],
            Rows((await studio.AskAsync("scenarios", new { }))["scenarios"], "name", "passed")
        );
        var failed = (await studio.AskAsync("scenarios", new { edits = OneSeat }))["scenarios"][0];
        Assert.Equal((false, 7), ((bool)failed["passed"], (int)failed["failures"][0]["place"]["line"]));

        object[] both = [.. OneSeat, new { file, text = Scenarios.Replace("[A, B]", "[A]", StringComparison.Ordinal) }];
        Assert.True((bool)(await studio.AskAsync("scenarios", new { edits = both }))["scenarios"][0]["passed"]);
        foreach (
            var (inside, beyond) in new[]
            {
                ("data: data", $"data: {outside.Root}"),
                ("top.yaml", outside.Write("theirs.yaml", SmallIndex.Yaml)),
            }
        )
        {
            var edits = new[] { new { file, text = Scenarios.Replace(inside, beyond, StringComparison.Ordinal) } };
            Assert.Contains(
                "outside the folders",
                (await studio.AskAsync("scenarios", new { edits })).ToJsonString(),
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public async Task The_tables_are_those_that_run_writes()
    {
        small.Run().Exits(0);
        using var studio = new RunningStudio(small);
        using var answer = await studio.SendAsync("download/tables", new { });
        Assert.Equal("top-tables.zip", answer.Content.Headers.ContentDisposition.FileNameStar);
        using var zip = new ZipArchive(await answer.Content.ReadAsStreamAsync());
        Assert.Equal(
            Directory.GetFiles(small.Out).Select(Path.GetFileName).Except(["report.html"]).Order(),
            zip.Entries.Select(entry => entry.Name).Order()
        );

        using var levels = await studio.SendAsync("download/tables", new { table = "levels" });
        Assert.Equal(small.Read("levels.csv"), await levels.Content.ReadAsStringAsync());
        await studio.RefusedAsync("download/tables", new { table = "../top" });
        await studio.RefusedAsync("download/tables", new { format = "pdf" }, HttpStatusCode.BadRequest);
    }

    [Theory]
    [InlineData("factsheet", "top-unsaved-factsheet-TOP.html", "121.00")]
    [InlineData("rulebook", "top-unsaved-rulebook.html", "Size is taken at the cut-off.")]
    [InlineData("paper", "top-unsaved-consultation-paper.html", "Consultation paper")]
    [InlineData("comparison", "top-unsaved-comparison.zip", "differences.csv")]
    [InlineData("sweep", "top-unsaved-sweep.zip", "sweep.csv")]
    public async Task A_download_is_of_the_edited_text_and_its_name_says_so(string what, string file, string content)
    {
        using var studio = new RunningStudio(small);
        var text = SmallIndex
            .Yaml.Replace("seats: 2", "seats: 1", StringComparison.Ordinal)
            .Replace("Top two", "<b>One", StringComparison.Ordinal);
        using var answer = await studio.SendAsync(
            $"download/{what}",
            new
            {
                edits = Edited(text),
                index = "TOP",
                name = "seats",
                values = "1,2",
            }
        );
        var body = System.Text.Encoding.UTF8.GetString(await answer.Content.ReadAsByteArrayAsync());
        Assert.Contains(content, body, StringComparison.Ordinal);
        Assert.Equal(file, answer.Content.Headers.ContentDisposition.FileNameStar);
        Assert.Equal(file.EndsWith(".html", StringComparison.Ordinal), body.Contains("&lt;b&gt;One", StringComparison.Ordinal));
    }

    public void Dispose() => small.Dispose();

    private static IEnumerable<string> Rows(JsonNode rows, params string[] columns) =>
        rows.AsArray().Select(row => string.Join(' ', columns.Select(column => row[column])));

    private object[] Edited(string text) => [new { file = small.Methodology, text }];
}
