using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Yaml;

public class LimitTests
{
    private static void AssertRefused(string yaml, string words) =>
        Assert.Contains(words, Assert.Single(Reading.Try(yaml).Problems).Message);

    [Fact]
    public void A_file_has_a_largest_size()
    {
        using var folder = new TempFolder();
        var problems = new ProblemList();

        Assert.Null(MethodologyReader.Load(folder.Write("big.yaml", new string('#', YamlLimits.FileBytes + 1)), problems));
        Assert.Contains("larger than 4 MB", Assert.Single(problems.All).Message);
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void Nesting_has_a_limit(string opener) =>
        AssertRefused(string.Concat(Enumerable.Repeat(opener, 100_000)), "nested more than 50");

    [Fact]
    public void Aliases_count_towards_nesting() =>
        AssertRefused(
            "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, 60).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n")),
            "nested more than 50"
        );

    [Fact]
    public void Aliases_cannot_multiply_without_bound() =>
        AssertRefused(
            "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n")),
            "more than 500000 values"
        );

    [Fact]
    public void An_anchor_cannot_hold_itself() => AssertRefused(Reading.Head + "publish: &a [*a]", "no anchor called 'a'");

    [Fact]
    public void Only_so_many_mistakes_are_listed()
    {
        var problems = Reading.Try(Reading.Head + string.Concat(Enumerable.Range(0, 5000).Select(i => $"key{i}: 1\n"))).Problems;

        Assert.Equal(YamlLimits.Mistakes + 1, problems.Count);
        Assert.Contains(problems, problem => problem.Message.Contains("more than 200 mistakes"));
    }

    [Fact]
    public void Many_warnings_do_not_hide_an_unknown_key()
    {
        var warnings = string.Concat(Enumerable.Range(0, YamlLimits.Mistakes + 1).Select(i => $"  m{i}: close #note\n"));

        Assert.Contains(Reading.Try($"{Reading.Head}measures:\n{warnings}roundin: {{}}\n").Problems, problem =>
            problem.Severity == Severity.Error
        );
    }

    [Theory]
    [InlineData(YamlLimits.ExtendsDepth, false)]
    [InlineData(YamlLimits.ExtendsDepth + 1, true)]
    public void Extends_has_a_greatest_depth(int parents, bool isRefused)
    {
        using var folder = new TempFolder();
        var problems = new ProblemList();
        var files = Enumerable
            .Range(0, parents + 1)
            .Select(i => folder.Write($"{i}.yaml", i == 0 ? Reading.Head : $"extends: {i - 1}.yaml"))
            .ToList();

        Assert.Equal(isRefused, MethodologyReader.Load(files[^1], problems) is null);
        Assert.Equal(isRefused, problems.All.Any(problem => problem.Message.Contains("more than 10 parents deep")));
    }
}
