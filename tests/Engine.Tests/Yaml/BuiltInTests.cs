using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Yaml;

public class BuiltInTests
{
    [Theory]
    [InlineData("set", "set/2018-11.yaml set/2023-05.yaml set/2025-01.yaml")]
    [InlineData("SET/2025-01", "set/2025-01.yaml")]
    [InlineData("ftse-set", "ftse-set/4.4.yaml")]
    [InlineData("ftse-set/4.4", "ftse-set/4.4.yaml")]
    [InlineData("rts/", "rts/standard.yaml")]
    public void A_name_gives_its_editions(string name, string files)
    {
        var source = MethodologyReader.Load(name, new ProblemList());

        Assert.All(source.Sources, edition => Assert.True(edition.IsBuiltIn));
        Assert.Equal(files, string.Join(' ', source.Sources.Select(edition => edition.File.Path)));
    }

    [Theory]
    [InlineData("ftse_set", "ftse-set")]
    [InlineData("set/2025-1", "set/2025-01")]
    [InlineData("methodologies/rts/standard.yaml", "rts/standard")]
    public void An_unknown_name_gets_a_suggestion(string name, string meant)
    {
        var problems = new ProblemList();

        Assert.Null(MethodologyReader.Load(name, problems));
        Assert.Equal($"did you mean the built-in '{meant}'?", Assert.Single(problems.All).Hint);
    }

    [Fact]
    public void A_file_can_extend_a_built_in_edition() => Assert.Equal("THB", Reading.Valid("extends: set/2025-01\nname: Mine").Currency);
}
