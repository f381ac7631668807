using System.IO.Hashing;
using MethodologyEngine.Cli;
using Newtonsoft.Json.Linq;

namespace Engine.Tests.Commands;

public sealed class RunCommandTests : IDisposable
{
    private readonly SmallIndex small = new();

    private JObject Manifest => JObject.Parse(small.Read("manifest.json"));

    public void Dispose() => small.Dispose();

    [Fact]
    public void The_summary_names_only_the_editions_in_force()
    {
        var result = Cli.Run(
                "run",
                "set",
                "--index",
                "SET",
                "--from",
                "2024-12-02",
                "--to",
                "2025-01-31",
                "--no-report",
                "--out",
                small.Out
            )
            .Exits(0);

        Assert.StartsWith("SET Index Series (2023-05, 2025-01), ", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_writes_the_levels_and_lists()
    {
        small.Run("--no-report").Exits(0);

        Assert.Equal(
            [
                "date,index,variant,currency,level",
                "2024-02-01,TOP,price,THB,100.00",
                "2024-02-29,TOP,price,THB,110.00",
                "2024-03-01,TOP,price,THB,121.00",
            ],
            FirstCells("levels.csv", 5)
        );
        Assert.Equal(
            [
                "date,index,symbol,role,rank",
                "2024-02-01,TOP,A,member,1",
                "2024-02-01,TOP,B,member,2",
                "2024-02-01,TOP,C,reserve,3",
                "2024-03-01,TOP,A,member,1",
                "2024-03-01,TOP,B,reserve,3",
                "2024-03-01,TOP,C,member,2",
            ],
            FirstCells("reviews.csv", 5)
        );
        string[] files = ["adjustments.csv", "changes.csv", "levels.csv", "manifest.json", "reviews.csv", "weights.csv"];
        Assert.Equal(files, Directory.GetFiles(small.Out).Select(Path.GetFileName).Order());
        Assert.Equal(files, Manifest["files"].Values<string>());
    }

    [Theory]
    [InlineData("levels.csv", "date,index,variant,currency,level,exact,divisor")]
    [InlineData("reviews.csv", "date,index,symbol,role,rank,weight,factor,capping")]
    [InlineData("changes.csv", "date,index,symbol,change,rule,reason")]
    [InlineData("adjustments.csv", "date,index,symbol,cause,value_before,value_after,divisor_before,divisor_after")]
    [InlineData("weights.csv", "date,index,symbol,close,shares,factor,capping,weight")]
    public void Each_file_has_its_fixed_columns(string file, string header)
    {
        small.Run("--no-report").Exits(0);

        Assert.StartsWith(header + "\n", small.Read(file));
    }

    [Fact]
    public void The_summary_has_the_level_the_latest_moves_and_the_folder()
    {
        var summary = small.Run().Exits(0).Out;

        Assert.Matches(@"TOP +121\.00 +21\.00 +rebased", summary);
        Assert.Matches(@"TOP +2024-03-01 +C +B\n", summary);
        Assert.Contains($"Written to {small.Out}", summary);
        Assert.DoesNotContain("made up", summary);
    }

    [Fact]
    public void On_a_screen_text_in_brackets_is_not_markup()
    {
        small.Folder.Write("data/securities.csv", "symbol\nA\nB\n[red]C\n");
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace(",C,", ",[red]C,"));

        var shown = Cli.Capture(
            terminal =>
                CommandLine.Run(["run", small.Methodology, "--data", small.Data, "--out", small.Out, "--from", "2024-02-01"], terminal),
            onScreen: true
        );

        Assert.Contains("[red]C", shown.Exits(0).Out);
    }

    [Fact]
    public void The_manifest_records_inputs_parameters_and_assumptions()
    {
        small.Folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);

        small.Run("--set", "seats=1", "--assume", "greenness=7").Exits(0);

        Assert.Equal(["top.yaml", "prices.csv", "securities.csv"], Manifest["inputs"].Select(input => (string)input["name"]));
        Assert.Equal(
            Convert.ToHexStringLower(XxHash128.Hash(File.ReadAllBytes(small.Folder.PathTo("data/prices.csv")))),
            (string)Manifest["inputs"][1]["xxhash128"]
        );
        Assert.Equal("1", (string)Manifest["parameters"]["first"]["seats"]);
        var assumed = Assert.Single(Manifest["assumptions"]["assumed"]);
        Assert.Equal(("greenness", "7"), ((string)assumed["field"], (string)assumed["value"]));
        var stated = Assert.Single(Manifest["assumptions"]["stated"]);
        Assert.Equal(
            ("3.10", "indices.TOP.review.ranking", "Size is taken at the cut-off."),
            ((string)stated["rule"], (string)stated["place"], (string)stated["text"])
        );
        Assert.Equal("rebased", (string)Manifest["series"].Single(series => (string)series["index"] == "TOP")["start"]);
    }

    [Fact]
    public void An_index_that_lacks_a_column_is_skipped_unless_it_is_named()
    {
        small.Folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);

        Assert.Contains("greenness", small.Run("--index", "GREEN").Exits(2).Error);
        Assert.False(Path.Exists(small.Out));
        Assert.Contains("greenness", small.Run().Exits(0).Error);
        var skipped = Assert.Single(Manifest["skipped"]);
        Assert.Equal(("GREEN", "4.2", "greenness"), ((string)skipped["index"], (string)skipped["rule"], (string)skipped["column"]));
    }

    [Fact]
    public void The_files_are_the_same_bytes_from_another_folder_and_with_warnings()
    {
        using var elsewhere = new SmallIndex();
        foreach (var copy in new[] { small, elsewhere })
        {
            copy.Folder.Write("top.yaml", SmallIndex.Yaml + SmallIndex.GreenIndex);
            copy.Folder.Write("data/actions.csv", "date,symbol,action,amount\n2024-02-29,A,dividend,1\n2024-02-29,A,dividend,1\n");
            copy.Run().Exits(0);
        }

        Assert.Contains("actions.csv", Manifest["warnings"].Select(warning => (string)warning["file"]));
        Assert.All(Manifest["files"].Values<string>(), file => Assert.Equal(small.Read(file), elsewhere.Read(file)));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void The_built_in_market_is_labelled_in_every_output(string format)
    {
        var result = Cli.Run("run", small.Methodology, "--out", small.Out, "--no-report", "--format", format).Exits(0);

        Assert.Contains("made up", result.Out);
        Assert.True((bool)Manifest["made_up"]);
        Assert.All(["levels", "reviews", "adjustments", "weights"], (string table) =>
            Assert.Contains("made_up", small.Read($"{table}.{format}"))
        );
    }

    [Fact]
    public void Json_gives_the_whole_result_on_standard_output()
    {
        var json = small.Run("--json").Exits(0).Json;

        Assert.Equal([100, 110, 121], json["levels"].Select(row => (double)row["level"]));
        Assert.Equal("2024-03-01", (string)json["to"]);
    }

    [Fact]
    public void Bad_data_leaves_the_earlier_output_whole()
    {
        small.Run().Exits(0);
        var earlier = small.Read("levels.csv");
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("36.3", "oops"));

        Assert.Contains("prices.csv:11", small.Run().Exits(2).Error);
        Assert.Equal(earlier, small.Read("levels.csv"));
    }

    [Fact]
    public void A_folder_of_other_files_is_refused_before_anything_is_read()
    {
        small.Folder.Write("out/notes.txt", "mine");
        File.Delete(small.Methodology);

        Assert.Contains("notes.txt", small.Run().Exits(2).Error);
        Assert.Equal("mine", small.Read("notes.txt"));
    }

    [Fact]
    public void An_interrupted_run_writes_nothing()
    {
        Cli.Capture(
                terminal => CommandLine.Run(["run", small.Methodology, "--data", small.Data, "--out", small.Out], terminal),
                cancellation: new(canceled: true)
            )
            .Exits(130);

        Assert.False(Path.Exists(small.Out));
    }

    private IEnumerable<string> FirstCells(string file, int count) =>
        small.Read(file).TrimEnd().Split('\n').Select(line => string.Join(',', line.Split(',').Take(count)));
}
