using System.Text;
using System.Xml.Linq;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Reporting.Pages;

namespace Engine.Tests.Answers;

/// <summary>Saved runs as baselines, and what `diff` gives a CI job.</summary>
public sealed class ApprovalTests : IDisposable
{
    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("--format csv --index TOP --to 2024-02-29 --daily-weights")]
    [InlineData("--format json --warm-up --no-report")]
    [InlineData("--format xlsx --set seats=1")]
    [InlineData("--format parquet --strict")]
    public void An_approved_run_is_what_its_own_command_would_write_now(string options)
    {
        // Without C's leap, of which a strict run would complain.
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("C,10,", "C,19,"));
        small.Run(options.Split(' ')).Exits(0);
        string[] notes = ["NOTES.md", "sign-off.yaml", "minutes/march.txt"];
        Array.ForEach(notes, note => small.Folder.Write($"out/{note}", "by: the committee"));
        Diff().Exits(0);
        RankSmallestFirst();

        Diff().Exits(1);
        var approval = Diff("--approve").Exits(0).Out;
        Diff().Exits(0);

        Assert.Contains("The results differ for TOP", approval);
        Assert.Contains("Approved.", approval);
        Assert.All(notes, note => Assert.Equal("by: the committee", small.Read(note)));
        Directory.Move(small.Out, small.Folder.PathTo("approved"));
        small.Run(options.Split(' ')).Exits(0);
        Assert.Equal(Files(small.Out), Files(small.Folder.PathTo("approved")).Where(file => !notes.Contains(file.Name)));
    }

    [Fact]
    public void A_saved_review_is_approved_as_a_review()
    {
        Cli.Run("review", small.Methodology, "--data", small.Data, "--date", "2024-04", "--out", small.Out).Exits(0);
        RankSmallestFirst();

        Assert.Equal(
            ["manifest.json", "notice.html", "reviews.csv"],
            Diff("--approve", "--json").Exits(0).Json["approved"].Values<string>()
        );
        Assert.Contains("2024-04-01,TOP,C,member", small.Read("reviews.csv"));
        Diff().Exits(0);
    }

    [Theory]
    [InlineData("", "--to is not as it was saved", "--to", "2024-02-29")]
    [InlineData("", "--set is not as it was saved", "--set", "seats=1")]
    [InlineData("nonsense: 1", "nonsense")]
    public void A_refused_approval_changes_nothing(string extra, string message, params string[] more)
    {
        small.Run().Exits(0);
        var before = Files(small.Out);
        RankSmallestFirst();
        File.AppendAllText(small.Methodology, extra);

        Assert.Contains(message, Diff(["--approve", .. more]).Exits(2).Error);
        Assert.Equal(before, Files(small.Out));
    }

    [Fact]
    public void Only_a_saved_run_is_replaced() =>
        Assert.Contains("is no saved run", Cli.Run("diff", small.Data, small.Methodology, "--approve").Exits(2).Error);

    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void A_damaged_table_is_named(string format)
    {
        small.Run("--format", format).Exits(0);
        small.Folder.Write($"out/levels.{format}", "this is no table at all");

        Assert.Contains($"levels.{format}: error: this is not as the program wrote it", Diff().Exits(2).Error);
    }

    [Fact]
    public void Markdown_and_JUnit_name_what_differs_and_keep_text_as_text()
    {
        var proposal = small.Folder.Write("new.yaml", "extends: top.yaml\nname: '<b>@all</b> [x](y)'\nparameters: { seats: 3 }");
        var (page, junit) = (small.Folder.PathTo("diff.md"), small.Folder.PathTo("diff.xml"));

        Cli.Run("diff", small.Methodology, proposal, "--data", small.Data, "--markdown", page, "--junit", junit).Exits(1);

        Assert.StartsWith("# \\<b\\>@\u2060all\\</b\\> \\[x\\](y)", File.ReadAllText(page), StringComparison.Ordinal);
        Assert.Contains("| joins | B |", File.ReadAllText(page));
        var root = XDocument.Load(junit).Root;
        Assert.Equal((1, 1), ((int)root.Attribute("tests"), (int)root.Attribute("failures")));
        Assert.Contains("2024-03-01 B: from reserve to member", root.Descendants("failure").Single().Value);
        Assert.All(root.DescendantsAndSelf().Where(node => node.Name != "failure"), node =>
            Assert.True((double)node.Attribute("time") >= 0)
        );
    }

    [Fact]
    public void A_long_comment_is_cut_to_the_limit_and_says_so()
    {
        var text = MarkdownComment.Render(new Page("Long", [.. Enumerable.Repeat(new Paragraph(new string('é', 500)), 200)]));

        Assert.InRange(Encoding.UTF8.GetByteCount(text), 50_000, MarkdownComment.MostBytes);
        Assert.Contains("The rest is left out for length.", text);
    }

    private static List<(string Name, string Bytes)> Files(string folder) =>
        [
            .. Directory
                .GetFiles(folder)
                .Order(StringComparer.Ordinal)
                .Select(file => (Path.GetFileName(file), Convert.ToHexString(File.ReadAllBytes(file)))),
        ];

    private void RankSmallestFirst() => small.Folder.Write("top.yaml", SmallIndex.Yaml.Replace("close * shares", "1 / close"));

    private CliResult Diff(params string[] more) => Cli.Run(["diff", small.Out, small.Methodology, "--data", small.Data, .. more]);
}
