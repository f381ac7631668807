using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Studio.Lsp;
using MethodologyEngine.Studio.Server;

namespace Engine.Tests.Machines;

/// <summary>Folders as they are on an author's machine: shown in Finder or Explorer, open in Excel, or on a network.</summary>
public sealed class DesktopFolderTests : IDisposable
{
    private static readonly string[] Litter =
    [
        ".DS_Store",
        "Thumbs.db",
        "Desktop.ini",
        "~$prices.xlsx",
        ".~lock.prices.csv#",
        "._prices.csv",
        "._top.yaml",
        "~$top.scenarios.yaml",
    ];

    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void What_a_file_manager_leaves_neither_stops_a_run_nor_changes_its_files()
    {
        small.Folder.Write("rules/top.yaml", SmallIndex.Yaml);
        string[] run = ["run", small.Folder.PathTo("rules"), "--data", small.Data, "--out", small.Out, "--from", "2024-02-01"];
        var printed = Cli.Run(run).Exits(0);
        var (manifest, dataVersion) = (small.Read("manifest.json"), OpenData.VersionOf(small.Data));
        string[] folders = ["rules", "data", "out"];
        var left = folders.SelectMany(folder => Litter.Select(name => small.Folder.Write($"{folder}/{name}", "\0\u0001"))).ToList();

        Assert.Equal(printed, Cli.Run(run));

        Assert.Equal((manifest, dataVersion), (small.Read("manifest.json"), OpenData.VersionOf(small.Data)));
        Assert.All(left, path => Assert.True(File.Exists(path), path));
        Assert.Empty(Directory.GetDirectories(small.Out));
    }

    [Fact]
    public void Nor_is_it_taken_for_a_scenario()
    {
        Cli.Run("new", small.Folder.PathTo("rules/mine")).Exits(0);
        Array.ForEach(Litter, name => small.Folder.Write($"rules/{name}", "\0\u0001"));

        Assert.Contains("1 passed", Cli.Run("test", small.Folder.PathTo("rules")).Exits(0).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void An_open_file_is_named_before_the_data_is_read()
    {
        small.Run("--no-report").Exits(0);
        small.Folder.Write("data/prices.csv", "not prices");
        using var excel = OpenInExcel("levels.csv");

        Assert.Matches(@"(?s)levels\.csv.*open in another program", small.Run("--no-report").Exits(2).Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_file_opened_during_the_run_leaves_the_earlier_output_whole(bool inPlace)
    {
        Write(Claim(inPlace), "1", "a.csv", "b.csv");
        var folder = Claim(inPlace);
        using (OpenInExcel("b.csv"))
        {
            Assert.Contains("is open in", Assert.Throws<ProblemException>(() => Write(folder, "2", "a.csv", "b.csv")).Message);
        }

        Assert.Equal("a.csv=1 b.csv=1 manifest.json", Contents());
    }

    [Theory]
    [InlineData(".methodology-old/a.csv")]
    [InlineData(".methodology-old/b.csv")]
    [InlineData("c.csv")]
    [InlineData("d.csv")]
    public void A_file_that_will_not_move_in_place_leaves_the_earlier_output_whole(string blocked)
    {
        Write(Claim(inPlace: true), "1", "a.csv", "b.csv");
        var obstacle = Path.Join(small.Out, blocked);

        // No file can take the place of a folder.
        Assert.Throws<ProblemException>(() =>
            Claim(inPlace: true)
                .Write(
                    Manifest.Start("run", false),
                    Files("2", "a.csv", "c.csv", "d.csv"),
                    () => Directory.CreateDirectory(obstacle),
                    default
                )
        );

        Assert.Equal($"a.csv=1 b.csv=1 {(blocked.Contains('/') ? "" : blocked + " ")}manifest.json", Contents());
    }

    [Theory]
    [InlineData(".methodology-new", "a.csv=1 b.csv=1 manifest.json")]
    [InlineData(".methodology-ready", "a.csv=2 manifest.json")]
    public void A_kill_in_place_is_undone_or_finished_by_the_next_run(string stage, string expected)
    {
        Write(Claim(inPlace: true), "1", "a.csv", "b.csv");
        var aside = Directory.CreateDirectory(Path.Join(small.Out, ".methodology-old")).FullName;
        Array.ForEach(Directory.GetFiles(small.Out), path => File.Move(path, Path.Join(aside, Path.GetFileName(path))));
        Write(OutputFolder.Claim(Path.Join(small.Out, stage)), "2", "a.csv");

        Claim(inPlace: false);

        Assert.Equal(expected, Contents());
    }

    [Theory]
    [InlineData(@"\\office\indices\my rules\a.yaml", '\\', "file://office/indices/my%20rules/a.yaml")]
    [InlineData(@"C:\rules\a.yaml", '\\', "file:///C%3A/rules/a.yaml")]
    [InlineData("/rules/#1.yaml", '/', "file:///rules/%231.yaml")]
    public void An_editor_is_given_a_network_path_with_its_host(string path, char separator, string uri) =>
        Assert.Equal(uri, OpenDocuments.FileUri(path, separator));

    [Theory]
    [InlineData("b.yaml", "//office/indices/rules/b.yaml")]
    [InlineData("../b.yaml", "//office/indices/b.yaml")]
    [InlineData("../../../b.yaml", "//office/indices/b.yaml")]
    [InlineData(@"\\other\share\b.yaml", "//other/share/b.yaml")]
    public void A_parent_on_a_network_keeps_its_host(string written, string path) =>
        Assert.Equal(path, new YamlFile(@"\\office\indices\rules\a.yaml").Beside(written).Path);

    [Theory]
    [InlineData("--template", "blank", "mine.yaml", "methodology")]
    [InlineData("--template", "thematic", "mine.scenarios.yaml", "scenario")]
    [InlineData("--extends", "rts", "mine.yaml", "methodology")]
    [InlineData("--extends", "rts", "mine.scenarios.yaml", "scenario")]
    [InlineData("--layout", "yfinance", "mine.yaml", "dataset")]
    public void A_new_file_names_a_schema_that_exists(string option, string value, string file, string schema)
    {
        Cli.Run("new", small.Folder.PathTo("my rules/mine"), option, value).Exits(0);

        AssertSchema(schema, small.Folder.PathTo($"my rules/{file}"));
    }

    [Theory]
    [InlineData("examples/capped-50", "my-capped-50.yaml")]
    [InlineData("set", "my-set/2023-05.yaml")]
    public async Task So_does_the_copy_of_a_built_in(string builtIn, string copy)
    {
        using var studio = new RunningStudio(small, builtIn);

        await studio.AskAsync("save", new { });

        AssertSchema("methodology", small.Folder.PathTo(copy));
    }

    private static void AssertSchema(string schema, string file)
    {
        var named = File.ReadLines(file).Single(line => line.Contains("$schema=", StringComparison.Ordinal)).Split('=')[1];
        Assert.Equal(
            File.ReadAllText(Repository.PathTo($"schemas/{schema}.schema.json")),
            File.ReadAllText(Path.Join(Path.GetDirectoryName(file), named))
        );
    }

    private static IEnumerable<OutputFile> Files(string text, params string[] names) =>
        names.Select(name => OutputFile.Text(name, writer => writer.Write(text)));

    private static void Write(OutputFolder folder, string text, params string[] names) =>
        folder.Write(Manifest.Start("run", madeUp: false), Files(text, names));

    private OutputFolder Claim(bool inPlace) => OutputFolder.Claim(small.Out, keepsOthers: inPlace, default);

    private FileStream OpenInExcel(string name) => new(Path.Join(small.Out, name), FileMode.Open, FileAccess.ReadWrite, FileShare.None);

    private string Contents() =>
        string.Join(
            ' ',
            new DirectoryInfo(small.Out)
                .GetFileSystemInfos()
                .Select(entry => entry is FileInfo { Extension: ".csv" } ? $"{entry.Name}={small.Read(entry.Name)}" : entry.Name)
                .Order(StringComparer.Ordinal)
        );
}
