namespace Engine.Tests.Docs;

public class FirstBackTestTests
{
    private const string Page = "docs/first-back-test.md";

    // The levels that the page shows were worked out separately, from the made-up closes before they were adjusted.
    [Fact]
    public async Task The_walk_through_runs_as_it_is_written_with_no_warning()
    {
        using var folder = new TempFolder();
        var downloads = Repository.PathTo("docs/first-back-test");
        foreach (var file in Directory.EnumerateFiles(downloads, "*.csv", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(downloads, file), File.ReadAllText(file));
        }

        var yaml = DocBlocks.Of(Page).FindAll(block => block.Language == "yaml");
        folder.Write("downloads/dataset.yaml", yaml[0].Text);
        folder.Write("power.yaml", yaml[1].Text);
        var printed = new Dictionary<string, string>();
        foreach (var words in DocBlocks.Lines(DocBlocks.Joined(Page, "sh")).Select(line => line.Split(' ')[1..]))
        {
            using var program = BuiltProgram.Start(folder.Root, words);
            var texts = await Task.WhenAll(program.StandardOutput.ReadToEndAsync(), program.StandardError.ReadToEndAsync());
            await program.WaitForExitAsync();
            Assert.Equal((0, ""), (program.ExitCode, texts[1]));
            printed[words[0]] = texts[0];
        }

        Assert.Subset(DocBlocks.Lines(printed["run"]).ToHashSet(), DocBlocks.Lines(DocBlocks.Joined(Page, "text")).ToHashSet());
        Assert.Contains("Fails Trades enough", printed["explain"]);
        Assert.Contains("delisted", File.ReadAllText(folder.PathTo("out/report.html")));
    }
}
