namespace Engine.Tests;

public sealed class NamedDataTests : IDisposable
{
    private readonly SmallIndex small = new();
    private readonly TempFolder outside = new();

    public NamedDataTests()
    {
        var elsewhere = outside.Write("list.csv", "symbol\nA\nB\nC\n");
        small.Folder.Write("common/list.csv", "symbol\nA\nB\nC\n");
        small.Folder.Write("data/ours.yaml", $"securities: '{elsewhere}'\n");
        Directory.CreateSymbolicLink(small.Folder.PathTo("data/link"), outside.Root);
        Directory.CreateDirectory(small.Folder.PathTo("data/lists"));
        File.CreateSymbolicLink(small.Folder.PathTo("data/lists/list.csv"), elsewhere);
    }

    private string DatasetPath => small.Folder.PathTo("data/dataset.yaml");

    [Theory]
    [InlineData("securities: 'OUTSIDE/list.csv'")]
    [InlineData("securities: { file: [securities.csv, ../../list.csv] }")]
    [InlineData("securities: '*/../../../list.csv'")]
    [InlineData("securities: 'lin?/list.csv'")]
    [InlineData("securities: lists")]
    [InlineData("like: 'OUTSIDE/layout.yaml'")]
    [InlineData("securities: { like: ours.yaml }")]
    [InlineData("like: deeper/dataset.yaml")]
    public async Task The_page_cannot_save_a_dataset_that_leads_outside(string text)
    {
        text = text.Replace("OUTSIDE", outside.Root, StringComparison.Ordinal);
        using var studio = new RunningStudio(small);
        await studio.RefusedAsync("save-dataset", new { dataset = new { text, version = "absent" } });
        await studio.RefusedAsync(
            "save",
            new
            {
                edits = new[]
                {
                    new
                    {
                        file = DatasetPath,
                        text,
                        version = "absent",
                    },
                },
            }
        );
        Assert.False(File.Exists(DatasetPath));
    }

    [Fact]
    public async Task The_page_cannot_save_a_layout_that_names_a_file()
    {
        using var studio = new RunningStudio(small);
        var (text, version) = ("securities: ../../list.csv\n", "absent");
        var asFile = new
        {
            edits = new[]
            {
                new
                {
                    file = small.Folder.PathTo("data/new.yaml"),
                    text,
                    version,
                },
            },
        };
        var asCopy = new { methodology = "examples/dow", edits = new[] { new { file = "built-in:examples/dow.yaml", text } } };
        Assert.Contains("layout", await studio.RefusedAsync("save", asFile), StringComparison.Ordinal);
        Assert.Contains("layout", await studio.RefusedAsync("save", asCopy), StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_may_name_another_named_folder_and_the_users_own_file_leads_anywhere()
    {
        using var studio = new RunningStudio(small);
        var saved = await studio.AskAsync(
            "save-dataset",
            new { dataset = new { text = "securities: ../common/*.csv", version = "absent" } }
        );
        Assert.Equal(3, (int)saved["span"]["securities"]);

        await File.WriteAllTextAsync(DatasetPath, "securities: { like: ours.yaml }\n");
        Assert.Contains(
            outside.Root,
            (await studio.AskAsync("data", new { }))["files"].AsArray().Select(file => Path.GetDirectoryName((string)file["file"]))
        );
    }

    public void Dispose()
    {
        small.Dispose();
        outside.Dispose();
    }
}
