using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Studio.Editing;

namespace Engine.Tests;

public sealed class HoverTests : IDisposable
{
    private const string Yaml = """
        name: Test
        currency: THB
        parameters: { floor: 20% }
        fields: { free_float: fraction }
        universes:
          liquid:
            filters:
              - keep: free_float >= floor
              - keep: >-
                  close > 1
                  && shares > 2
        indices:
          ALL: { members: liquid, base: 100 }

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("float >=", "In words: its free float is at least 20%")]
    [InlineData("= floor", "its free float is at least 20%")]
    [InlineData("hares > 2", "In words: its closing price is more than 1, and its shares")]
    public void An_expression_is_given_in_words_wherever_the_pointer_is(string at, string words) =>
        Assert.Contains(words, HoverAt(Yaml, at).Help, StringComparison.Ordinal);

    [Fact]
    public void What_is_not_yet_saved_is_worded() =>
        Assert.EndsWith(
            "at least 30%",
            HoverAt(Yaml.Replace("20%", "30%", StringComparison.Ordinal), "float >=").Help,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_broken_expression_keeps_the_help_of_its_words() =>
        Assert.DoesNotContain(
            "In words",
            HoverAt(Yaml.Replace(">= floor", ">= (", StringComparison.Ordinal), "float >=").Help,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_built_in_file_is_worded_too()
    {
        var file = MethodologyReader.Load("set/2025-01", new()).Sources[^1].File;
        var text = File.ReadAllText(Repository.PathTo("methodologies/set/2025-01.yaml"));

        var hover = Hover.At(
            new Document(file, text, new ReadOptions()),
            text.IndexOf("float >= min_free_float", StringComparison.Ordinal)
        );

        Assert.EndsWith("In words: its free float is at least 20%", hover.Help, StringComparison.Ordinal);
    }

    private Meaning HoverAt(string text, string at) =>
        Hover.At(
            new Document(new YamlFile(folder.Write("m.yaml", Yaml)), text, new ReadOptions()),
            text.IndexOf(at, StringComparison.Ordinal)
        );
}
