using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting.Folders;

namespace Engine.Tests.Output;

public sealed class OutputFolderTests : IDisposable
{
    private readonly TempFolder temp = new();

    private string Out => temp.PathTo("out");

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Claiming_creates_nothing()
    {
        OutputFolder.Claim(Out);
        OutputFolder.Claim(temp.PathTo("deep/down/out"));

        Assert.Empty(Everything());
    }

    [Fact]
    public void An_empty_folder_is_filled_and_an_earlier_output_is_replaced_whole()
    {
        Directory.CreateDirectory(Out);
        Write(Out, File("a.csv", "1"), File("b.csv", "1"));
        Write(Out + "/", File("a.csv", "2"));

        Assert.Equal(["out/a.csv", "out/manifest.json"], Everything());
        Assert.Equal("2", Read("out/a.csv"));
    }

    [Theory]
    [InlineData("out/notes.txt", "mine")]
    [InlineData("out/.hidden", "mine")]
    [InlineData("out/sub/a.csv", "mine")]
    [InlineData("out/manifest.json", """{ "files": ["a.csv", "manifest.json"] }""")]
    [InlineData("out/manifest.json", "not JSON")]
    public void A_folder_with_anything_that_we_did_not_write_is_left_alone(string name, string text)
    {
        Write(Out, File("a.csv", "1"));
        temp.Write(name, text);

        Assert.Contains("left as it is", Assert.Throws<ProblemException>(() => OutputFolder.Claim(Out)).Message);
        Assert.Equal((text, "1"), (Read(name), Read("out/a.csv")));
    }

    [Fact]
    public void A_file_saved_during_the_calculation_is_kept()
    {
        var folder = OutputFolder.Claim(Out);
        temp.Write("out/notes.txt", "mine");

        Assert.Throws<ProblemException>(() => folder.Write(Manifest.Start("run", false), [File("a.csv", "1")]));
        Assert.Equal(["out/notes.txt"], Everything());
    }

    [Theory]
    [InlineData("out")]
    [InlineData("out/below")]
    public void A_file_in_the_way_is_refused(string path)
    {
        temp.Write("out", "mine");

        Assert.Contains("'out' is a file", Assert.Throws<ProblemException>(() => OutputFolder.Claim(temp.PathTo(path))).Message);
    }

    [Fact]
    public void A_full_disk_leaves_the_earlier_output()
    {
        Write(Out, File("a.csv", "1"));

        var refusal = Assert.Throws<ProblemException>(() =>
            Write(Out, File("a.csv", "2"), new("b.csv", _ => throw new IOException("No space left on device")))
        );
        Assert.Contains("No space left", refusal.Message);
        Assert.Equal(["out/a.csv", "out/manifest.json"], Everything());
        Assert.Equal("1", Read("out/a.csv"));
    }

    [Fact]
    public void Cancelling_leaves_the_earlier_output()
    {
        Write(Out, File("a.csv", "1"));
        using var stop = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() =>
            OutputFolder.Claim(Out).Write(Manifest.Start("run", false), [File("a.csv", "2"), new("b.csv", _ => stop.Cancel())], stop.Token)
        );
        Assert.Equal(["out/a.csv", "out/manifest.json"], Everything());
        Assert.Equal("1", Read("out/a.csv"));
    }

    [Fact]
    public void A_kill_between_the_two_renames_is_undone_by_the_next_run()
    {
        Write(Out, File("a.csv", "1"));
        Directory.Move(Out, temp.PathTo(".out.methodology-old"));
        temp.Write(".out.methodology-new/a.csv", "2");
        temp.Write(".out.methodology-lock", "");

        OutputFolder.Claim(Out);

        Assert.Equal(["out/a.csv", "out/manifest.json"], Everything());
        Assert.Equal("1", Read("out/a.csv"));
    }

    [SkippableFact]
    public void A_link_to_a_folder_stays_a_link()
    {
        Skip.If(OperatingSystem.IsWindows(), "links need special rights");
        Write(temp.PathTo("real"), File("a.csv", "1"));
        Directory.CreateSymbolicLink(Out, "real");

        Write(Out, File("a.csv", "2"));

        Assert.Equal(("real", "2"), (new DirectoryInfo(Out).LinkTarget, Read("real/a.csv")));
    }

    [Fact]
    public void Runs_at_the_same_time_never_mix_their_files()
    {
        Parallel.For(0, 8, run => Write(Out, File("a.csv", $"{run}"), File("b.csv", $"{run}")));

        Assert.Equal(["out/a.csv", "out/b.csv", "out/manifest.json"], Everything());
        Assert.Equal(Read("out/a.csv"), Read("out/b.csv"));
    }

    private static OutputFile File(string name, string text) => OutputFile.Text(name, writer => writer.Write(text));

    private static void Write(string path, params OutputFile[] files) =>
        OutputFolder.Claim(path).Write(Manifest.Start("run", madeUp: false), files);

    private string Read(string name) => System.IO.File.ReadAllText(temp.PathTo(name));

    // Every file, and every folder that is empty.
    private IEnumerable<string> Everything() =>
        Directory
            .GetFileSystemEntries(temp.Root, "*", SearchOption.AllDirectories)
            .Where(path => !Directory.Exists(path) || Directory.GetFileSystemEntries(path).Length == 0)
            .Select(path => Path.GetRelativePath(temp.Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
}
