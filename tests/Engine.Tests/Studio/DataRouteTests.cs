using System.Net;
using System.Text.Json.Nodes;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

public sealed class DataRouteTests : IDisposable
{
    private readonly SmallIndex small = new();

    [Fact]
    public async Task The_report_says_how_each_file_was_read_and_which_column_the_rules_miss()
    {
        File.AppendAllText(small.Methodology, SmallIndex.GreenIndex);
        small.Folder.Write("data/notes.txt", "ours");
        using var studio = new RunningStudio(small);
        var report = await studio.AskAsync("data", new { });
        Assert.Equal(["securities 3", "prices 12"], report["files"].AsArray().Select(file => $"{file["table"]} {file["rows"]}"));
        Assert.Equal("notes.txt", (string)report["unusedFiles"][0]);
        Assert.Equal(
            (3, 4, "2024-03-01"),
            ((int)report["span"]["securities"], (int)report["span"]["tradingDays"], (string)report["span"]["to"])
        );
        Assert.Contains("greenness", report["notices"].ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Changed_files_are_noticed_and_count_once_they_are_read_again()
    {
        using var studio = new RunningStudio(small);
        var before = await studio.AskAsync("result", new { });
        Assert.Equal((string)before["dataVersion"], (string)(await studio.AskAsync("data-version", new { }))["onDisk"]);

        // A and C then go from 58 to 69.6.
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("A,36.3", "A,42.10", StringComparison.Ordinal));
        var onDisk = (string)(await studio.AskAsync("data-version", new { }))["onDisk"];
        Assert.NotEqual((string)before["dataVersion"], onDisk);
        Assert.Equal([100, 110, 121], LevelsOf(await studio.AskAsync("result", new { })));

        await studio.AskAsync("reload-data", new { });
        var after = await studio.AskAsync("result", new { });
        Assert.Equal([100, 110, 132], LevelsOf(after));
        Assert.Equal(onDisk, (string)after["dataVersion"]);
    }

    [Fact]
    public async Task Bad_data_stops_the_result_but_not_editing_or_saving_or_another_tab()
    {
        small.Folder.Write("other/prices.csv", SmallIndex.Prices.Replace("B,22", "B,twenty", StringComparison.Ordinal));
        var data = small.Folder.PathTo("other");
        using var studio = new RunningStudio(small);
        var report = await studio.AskAsync("data", new { data });
        Assert.Null(report["span"]);
        Assert.Contains("prices.csv:9", (string)report["notices"][0]["message"], StringComparison.Ordinal);
        Assert.Contains("twenty", await studio.RefusedAsync("result", new { data }), StringComparison.Ordinal);
        await studio.AskAsync("check", new { data, file = small.Methodology });
        Assert.Equal(data, (string)(await studio.AskAsync("save", new { data }))["session"]["data"]);
        Assert.Equal([100, 110, 121], LevelsOf(await studio.AskAsync("result", new { })));

        small.Folder.Write("other/prices.csv", SmallIndex.Prices);
        Assert.NotNull((await studio.AskAsync("data", new { data }))["span"]);
        Assert.Equal([100, 110, 121], LevelsOf(await studio.AskAsync("result", new { data })));
    }

    [Fact]
    public async Task Data_outside_the_folders_is_refused_unless_it_was_given_at_the_start()
    {
        using var outside = new TempFolder();
        outside.Write("prices.csv", SmallIndex.Prices);
        var data = outside.Root;
        using var studio = new RunningStudio(small);
        foreach (var route in new[] { "data", "reload-data", "data-version", "result", "session" })
        {
            await studio.RefusedAsync(route, new { data }, HttpStatusCode.Forbidden);
        }

        using var given = new RunningStudio(new StudioSettings(small.Methodology, data));
        await given.AskAsync("data", new { data });
        await given.RefusedAsync("file", new { file = outside.Write("beside.yaml", "") }, HttpStatusCode.Forbidden);
        Assert.True((bool)(await given.AskAsync("session", new { data = OpenData.MadeUp }))["isMadeUp"]);
    }

    [Fact]
    public async Task An_empty_data_folder_has_the_headers_that_the_rules_need()
    {
        using var studio = new RunningStudio(small);
        await studio.AskAsync("create-data", new { name = "market" });
        Assert.Equal("date,symbol,close,shares\n", File.ReadAllText(small.Folder.PathTo("market/prices.csv")));
        Assert.Contains("exists already", await studio.RefusedAsync("create-data", new { name = "data" }), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_period_is_the_requests_own()
    {
        using var studio = new RunningStudio(small);
        Assert.Equal([100, 110], LevelsOf(await studio.AskAsync("result", new { periodTo = "2024-02-29" })));
        Assert.Equal([100, 110], LevelsOf(await studio.AskAsync("result", new { periodFrom = "2024-02-29" })));
        await studio.RefusedAsync("result", new { periodFrom = "2024-03-01", periodTo = "2024-02-01" });
        await studio.RefusedAsync("result", new { periodFrom = "soon" }, HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task The_levels_and_figures_are_of_the_variant_and_currency_that_the_answer_names()
    {
        small.Folder.Write("data/actions.csv", "date,symbol,action,amount\n2024-02-29,A,dividend,5\n");
        small.Folder.Write(
            "data/fx.csv",
            "date,base,quote,rate\n2024-01-31,USD,THB,40\n2024-02-01,USD,THB,40\n2024-02-29,USD,THB,20\n2024-03-01,USD,THB,20\n"
        );
        using var studio = new RunningStudio(small);
        var edits = new[]
        {
            new { file = small.Methodology, text = SmallIndex.Yaml + "    variants: { total: {} }\n    currencies: [USD]\n" },
        };

        // With the dividend, 50 becomes 60.
        var total = await studio.AskAsync("result", new { edits, variant = "total" });
        Assert.Equal([100, 120, 132], LevelsOf(total));
        Assert.Equal("132.00", (string)total["headlines"][0]["value"]);
        Assert.StartsWith("Total return in THB", (string)total["period"], StringComparison.Ordinal);
        Assert.EndsWith("The saved file lacks this variant or currency.", (string)total["difference"], StringComparison.Ordinal);
        Assert.Equal([100, 220, 242], LevelsOf(await studio.AskAsync("result", new { edits, currency = "USD" })));

        var nearest = (
            await studio.AskAsync(
                "result",
                new
                {
                    edits,
                    variant = "net",
                    currency = "EUR",
                }
            )
        )["shown"];
        Assert.Equal(("price", "THB"), ((string)nearest["variant"], (string)nearest["currency"]));
        Assert.Equal(["THB", "USD"], nearest["currencies"].AsArray().Select(code => (string)code));
        await studio.RefusedAsync("result", new { variant = "gross" }, HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task A_benchmark_starts_from_the_indexs_level_on_their_first_common_day()
    {
        small.Folder.Write("data/levels.csv", "date,index,level\n2024-02-29,WIDE,2000\n2024-03-01,WIDE,2100\n");
        using var studio = new RunningStudio(small);
        var view = await studio.AskAsync("result", new { benchmark = "WIDE" });
        Assert.Equal(["WIDE"], view["benchmarks"].AsArray().Select(choice => (string)choice["id"]));
        Assert.Equal(
            [null, 110, 115.5],
            view["benchmark"]["levels"].AsArray().Select(level => level is null ? (double?)null : Math.Round((double)level, 6))
        );
        Assert.Equal(["+10.0%", "+5.0%"], view["benchmark"]["headlines"].AsArray().Take(2).Select(figure => (string)figure["value"]));

        var unknown = await studio.AskAsync("result", new { benchmark = "WIDER" });
        Assert.Null(unknown["benchmark"]);
        Assert.StartsWith("the benchmark 'WIDER' is no index", (string)unknown["notices"][0]["message"], StringComparison.Ordinal);
    }

    public void Dispose() => small.Dispose();

    private static IEnumerable<double> LevelsOf(JsonNode view) => view["levels"]["edited"].AsArray().Select(level => (double)level);
}
