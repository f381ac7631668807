using System.Net;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

public sealed class DatasetRouteTests : IDisposable
{
    private const string Layout = "in dataset.yaml, write `prices: { like: yfinance }`";

    private readonly SmallIndex small = new();

    private string DatasetPath => small.Folder.PathTo("data/dataset.yaml");

    [Theory]
    [InlineData(Layout, "", "prices: { like: yfinance }\n")]
    [InlineData(Layout, "# ours", "# ours\nprices: { like: yfinance }\n")]
    [InlineData(Layout, "prices:\n  file: a.csv # ours\nfx: b.csv\n", "prices:\n  file: a.csv # ours\n  like: yfinance\nfx: b.csv\n")]
    [InlineData(Layout, "fx: b.csv\n", "fx: b.csv\n\nprices:\n  like: yfinance\n")]
    [InlineData(Layout, "prices: { like: nse }\n", null)]
    [InlineData(Layout, "prices: [a.csv, b.csv]\n", null)]
    [InlineData(Layout, "prices: { file\n", null)]
    [InlineData("in dataset.yaml, write `prices: { time_zone: ZONE }`", "", null)]
    [InlineData("so write `adjusted: none` in dataset.yaml", "", null)]
    public void An_offer_adds_a_whole_line_and_replaces_nothing_of_the_author(string hint, string dataset, string? expected) =>
        Assert.Equal(expected, DatasetOffer.Of([Problem.Warning(null, "", hint)], [], dataset).SingleOrDefault()?.Text);

    [Fact]
    public async Task Only_the_version_that_was_read_is_written_over()
    {
        small.Folder.Write("data/dataset.csv", "not the settings");
        using var studio = new RunningStudio(small);
        var version = (string)(await studio.AskAsync("data", new { }))["dataset"]["version"];
        await studio.AskAsync("save-dataset", new { dataset = new { text = "# first\n", version } });
        await studio.RefusedAsync("save-dataset", new { dataset = new { text = "# second\n", version } }, HttpStatusCode.Conflict);
        Assert.Equal("# first\n", await File.ReadAllTextAsync(DatasetPath));
        Assert.Equal("not the settings", await File.ReadAllTextAsync(small.Folder.PathTo("data/dataset.csv")));
    }

    [Fact]
    public async Task Nothing_is_written_in_a_folder_that_was_not_named_or_through_a_link_to_one()
    {
        using var other = new TempFolder();
        using var studio = new RunningStudio(small);
        var dataset = new { text = "# mine\n", version = "absent" };
        File.CreateSymbolicLink(DatasetPath, other.PathTo("dataset.yaml"));
        await studio.RefusedAsync("save-dataset", new { dataset }, HttpStatusCode.Forbidden);
        await studio.RefusedAsync("save-dataset", new { dataset, data = other.Root }, HttpStatusCode.Forbidden);
        Assert.Empty(Directory.GetFileSystemEntries(other.Root));
    }

    [Theory]
    [InlineData("prices: { like: ours.yaml }", "data/ours.yaml", true)]
    [InlineData("fx: [../common/fx.csv]", "common/fx.csv", true)]
    [InlineData("fx: { file: '../common/*.csv' }", "common/fx.csv", true)]
    [InlineData("fx: [../common/fx.csv]", "common/other.csv", false)]
    [InlineData("prices: { like: yfinance }", "data/index.yaml", false)]
    [InlineData("", "data/top-levels.csv", false)]
    [InlineData("", "data/top-factsheet.html", false)]
    [InlineData("", "data/out/levels.csv", false)]
    [InlineData("", "data/actions/2024/01/02/a/b/c.csv", true)]
    [InlineData("fx: rates.dat", "data/rates.dat", true)]
    public void Only_a_file_that_is_read_is_data_wherever_it_lies(string dataset, string file, bool isData)
    {
        File.WriteAllText(DatasetPath, dataset);
        small.Folder.Write(file, "prices: { adjusted: none }");
        var before = OpenData.VersionOf(small.Data);
        small.Folder.Write(file, "prices: { adjusted: none } # newer");
        Assert.Equal(isData, before != OpenData.VersionOf(small.Data));
    }

    [Fact]
    public async Task A_warm_up_calculates_from_the_first_day_and_keeps_its_level()
    {
        using var studio = new RunningStudio(small);
        var cold = await studio.AskAsync("result", new { periodFrom = "2024-02-02" });
        var warm = await studio.AskAsync("result", new { periodFrom = "2024-02-02", warmUp = true });
        Assert.Equal((100, 110), ((double)cold["levels"]["edited"][0], (double)warm["levels"]["edited"][0]));

        using var warmed = new RunningStudio(new StudioSettings(small.Methodology, small.Data) { Run = new() { WarmUp = true } });
        var overridden = await warmed.AskAsync("result", new { periodFrom = "2024-02-02", warmUp = false });
        Assert.Equal(100, (double)overridden["levels"]["edited"][0]);
    }

    public void Dispose() => small.Dispose();
}
