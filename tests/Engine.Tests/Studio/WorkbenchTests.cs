using System.Net;
using System.Text;
using MethodologyEngine;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests;

public sealed class WorkbenchTests : IDisposable
{
    private readonly SmallIndex small = new();

    [Fact]
    public async Task An_edit_gives_its_result_beside_the_saved_one_with_the_data_read_once()
    {
        using var studio = new RunningStudio(small);
        Directory.Delete(small.Data, recursive: true);
        var view = await studio.AskAsync("result", await studio.EditAsync(small.Methodology, OneSeat));

        // A alone goes from 30 to 36.3, and is the largest at both reviews.
        Assert.Equal([100, 110, 121], view["levels"]["edited"].AsArray().Select(level => (double)level));
        Assert.StartsWith("The members differ at 2 of 2 reviews.", (string)view["difference"], StringComparison.Ordinal);
        Assert.Equal(
            ["A member ", "C reserve member", "B out reserve"],
            view["seats"].AsArray().Select(seat => $"{seat["symbol"]} {seat["role"]} {seat["savedRole"]}")
        );
        var last = view["funnel"].AsArray()[^1];
        Assert.Equal((2, 1, 2, 14), ((int)last["out"], (int)last["left"], (int)last["savedLeft"], (int)last["rule"]["place"]["line"]));
    }

    [Fact]
    public async Task Line_ends_alone_are_no_difference_from_the_saved_file()
    {
        File.WriteAllText(small.Methodology, SmallIndex.Yaml.ReplaceLineEndings("\r\n"));
        using var studio = new RunningStudio(small);
        Assert.Equal(
            "The text is the same as the saved file.",
            (string)(await studio.AskAsync("result", await studio.EditAsync(small.Methodology, text => text)))["difference"]
        );
    }

    [Fact]
    public async Task An_explanation_is_of_the_edited_text()
    {
        using var studio = new RunningStudio(small);
        var edits = new[] { new { file = small.Methodology, text = OneSeat(SmallIndex.Yaml) } };
        Assert.Contains(
            "C is a member",
            (string)
                (
                    await studio.AskAsync(
                        "explain",
                        new
                        {
                            name = "C",
                            index = "TOP",
                            date = "2024-03-01",
                        }
                    )
                )["html"],
            StringComparison.Ordinal
        );
        Assert.Contains(
            "C is a reserve",
            (string)
                (
                    await studio.AskAsync(
                        "explain",
                        new
                        {
                            edits,
                            name = "C",
                            index = "TOP",
                            date = "2024-03-01",
                        }
                    )
                )["html"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task An_edit_that_leaves_no_members_still_shows_the_funnel()
    {
        using var studio = new RunningStudio(small);
        var view = await studio.AskAsync(
            "result",
            await studio.EditAsync(small.Methodology, text => text + "      filters: [{ name: Dear, keep: close > 99 }]\n")
        );
        Assert.Null(view["levels"]);
        Assert.Equal(("Dear", 3), ((string)view["funnel"][1]["rule"]["name"], (int)view["funnel"][1]["out"]));
    }

    [Fact]
    public async Task A_newer_text_cancels_the_older_calculation()
    {
        var pause = new Pause();
        var calculations = new Calculations(MarketData.MadeUp(), new RunOptions { Progress = pause });
        var older = calculations.RunAsync(Methodology.Parse(SmallIndex.Yaml), null);
        await pause.Reached.Task;
        var newer = calculations.RunAsync(Methodology.Parse(OneSeat(SmallIndex.Yaml)), null);
        pause.Over.SetResult();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => older);
        Assert.All((await newer).Edited.Weights, member => Assert.Equal(1, member.Weight));
    }

    [Theory]
    [InlineData("utf-8", "\uFEFFa: 1\r\nb: 2\r\n", "\uFEFFa: 1\r\nnew: ไทย\r\nb: 2\r\n")]
    [InlineData("utf-8", "a: 1\r\nb: 2\nc: 3\nd: 4", "a: 1\r\nnew: ไทย\nb: 2\nc: 3\nd: 4")]
    [InlineData("utf-16", "\uFEFFa: 1\r\nb: 2", "\uFEFFa: 1\r\nnew: ไทย\r\nb: 2")]
    public async Task Saving_keeps_the_encoding_the_mark_and_the_line_ends(string encoding, string before, string after)
    {
        File.WriteAllBytes(small.Methodology, Encoding.GetEncoding(encoding).GetBytes(before));
        using var studio = new RunningStudio(small);
        await studio.AskAsync(
            "save",
            await studio.EditAsync(small.Methodology, text => text.Replace("1\nb", "1\nnew: ไทย\nb", StringComparison.Ordinal))
        );
        Assert.Equal(Encoding.GetEncoding(encoding).GetBytes(after), File.ReadAllBytes(small.Methodology));
        Assert.Equal([small.Methodology], Directory.GetFiles(small.Folder.Root));
    }

    [Fact]
    public async Task Saving_never_overwrites_a_change_on_disk()
    {
        using var studio = new RunningStudio(small);
        var edit = await studio.EditAsync(small.Methodology, OneSeat);
        File.AppendAllText(small.Methodology, "# a colleague's\n");
        await studio.AskAsync("save", edit, HttpStatusCode.Conflict);
        Assert.Equal(SmallIndex.Yaml + "# a colleague's\n", File.ReadAllText(small.Methodology));

        File.Delete(small.Methodology);
        await studio.AskAsync("save", edit, HttpStatusCode.Conflict);
        Assert.False(File.Exists(small.Methodology));
    }

    [Fact]
    public async Task A_built_in_is_saved_as_a_new_copy_and_then_that_is_edited()
    {
        var earlier = small.Folder.Write("my-capped-50.yaml", "mine");
        using var studio = new RunningStudio(small, "examples/capped-50");
        var edit = await studio.EditAsync("built-in:examples/capped-50.yaml", text =>
            text.Replace("cap: 10%", "cap: 7%", StringComparison.Ordinal)
        );
        var saved = await studio.AskAsync("save", edit);
        var copy = small.Folder.PathTo("my-capped-50-2.yaml");
        Assert.Equal(copy, (string)saved["session"]["editions"][0]);
        Assert.Equal("mine", File.ReadAllText(earlier));

        await studio.AskAsync("save", await studio.EditAsync(copy, text => text + "# more\n"));
        Assert.Matches("(?s)cap: 7%.*# more", File.ReadAllText(copy));
    }

    [Fact]
    public async Task A_built_in_series_is_edited_in_place_and_copied_whole()
    {
        using var studio = new RunningStudio(small, "set");
        var edit = await studio.EditAsync("built-in:set/2023-05.yaml", text => text + "nonsense: 1\n");
        Assert.False((bool)(await studio.AskAsync("check", edit))["isSound"]);
        await studio.AskAsync("save", edit);
        Assert.Equal(
            ["2018-11.yaml", "2023-05.yaml", "2025-01.yaml", "starter.scenarios.yaml"],
            Directory.GetFiles(small.Folder.PathTo("my-set")).Select(Path.GetFileName).Order()
        );
        Assert.Equal(
            File.ReadLines(Repository.PathTo("methodologies/set/2025-01.yaml")).Skip(1),
            File.ReadLines(small.Folder.PathTo("my-set/2025-01.yaml")).Skip(1)
        );
        Assert.EndsWith("nonsense: 1\n", File.ReadAllText(small.Folder.PathTo("my-set/2023-05.yaml")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_copy_of_one_edition_still_finds_the_edition_that_it_extends()
    {
        using var studio = new RunningStudio(small, "set/2023-05");
        await studio.AskAsync("save", await studio.EditAsync("built-in:set/2023-05.yaml", text => text + "# mine\n"));
        Cli.Run("check", small.Folder.PathTo("my-set-2023-05.yaml")).Exits(0);
    }

    [Fact]
    public async Task A_parameters_box_has_its_meaning_and_its_dates()
    {
        using var studio = new RunningStudio(small);
        var edit = await studio.EditAsync(small.Methodology, text =>
            text.Replace("seats: 2", "seats: { value: 2, means: Members, from: { 2024-03-01: 1 } }", StringComparison.Ordinal)
        );
        var box = (await studio.AskAsync("check", edit))["parameters"][0];
        Assert.Equal(("2", "Members", "1 from 2024-03-01"), ((string)box["value"], (string)box["means"], (string)box["later"]));
    }

    [Fact]
    public async Task A_folder_lists_its_editions_by_date_and_an_edit_holds_only_while_that_edition_does()
    {
        var (first, second) = (
            small.Folder.Write("series/z.yaml", SmallIndex.Yaml + "in_force: 2020-01-01\n"),
            small.Folder.Write("series/a.yaml", SmallIndex.Yaml + "in_force: 2024-03-01\n")
        );
        using var studio = new RunningStudio(small, small.Folder.PathTo("series"));
        Assert.Equal([first, second], (await studio.AskAsync("session", new { }))["editions"].AsArray().Select(file => (string)file));
        var view = await studio.AskAsync("result", await studio.EditAsync(second, OneSeat));
        Assert.Equal(["1 Mar 2024 · differs", "1 Feb 2024"], view["reviews"].AsArray().Select(review => (string)review["label"]));
    }

    public void Dispose() => small.Dispose();

    private static string OneSeat(string text) => text.Replace("seats: 2", "seats: 1", StringComparison.Ordinal);

    /// <summary>Holds a run at its first report of progress.</summary>
    private sealed class Pause : IProgress<double>
    {
        public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Over { get; } = new();

        public void Report(double value)
        {
            Reached.TrySetResult();
            Over.Task.Wait();
        }
    }
}
