using MethodologyEngine.Import;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Studio.Editing;

namespace Engine.Tests;

/// <summary>In these texts, § is the caret.</summary>
public class SeriesStudioTests
{
    private const string Series = """
        series:
          HALF:
            base: 100
            measures:
              exposure: 50%
            level: previous * (1 + exposure * Return(TOP))

        """;

    [Fact]
    public async Task A_series_shows_its_formulas_beside_the_saved_levels_and_explains_a_day()
    {
        using var small = new SmallIndex();
        File.AppendAllText(small.Methodology, Series);
        using var studio = new RunningStudio(small);
        var (file, version) = (small.Methodology, (string)(await studio.AskAsync("file", new { file = small.Methodology }))["version"]);
        var edits = new[]
        {
            new
            {
                file,
                text = SmallIndex.Yaml + Series.Replace("50%", "200%"),
                version,
            },
        };

        var view = await studio.AskAsync("result", new { edits, index = "HALF" });
        var explained = await studio.AskAsync(
            "explain",
            new
            {
                edits,
                index = "HALF",
                date = "2024-02-29",
            }
        );

        // TOP gains 10% twice.
        Assert.Equal([100, 120, 144], view["levels"]["edited"].AsArray().Select(level => (double)level));
        Assert.Equal([100, 105, 110.25], view["levels"]["saved"].AsArray().Select(level => (double)level));
        Assert.Equal(
            ["level 144.00", "exposure 2.0000"],
            view["series"]["formulas"].AsArray().Select(row => $"{row["rule"]["name"]} {row["last"]}")
        );
        Assert.DoesNotContain("Turnover", view["headlines"].ToJsonString());
        Assert.Contains("The level on 2024-02-29 is 120.00", (string)explained["html"]);
        Assert.Null((await studio.AskAsync("result", new { edits, index = "TOP" }))["series"]);
    }

    [Theory]
    [InlineData("level: §", "previous", "close")]
    [InlineData("level: 2 * §", "own", "exposure")]
    [InlineData("level: Return(§", "HALF", "NEXT")]
    [InlineData("level: Return(§", "PARENT", "previous")]
    [InlineData("level: Return(TOP.§", "total", "Year")]
    [InlineData("level: Rate(§", "CASH", "PARENT")]
    [InlineData("level: At(§", "monthly", "TOP")]
    [InlineData("level: At(monthly).§", "level", "shares")]
    [InlineData("level: Days(20).§", "Average", "previous")]
    [InlineData("level: Days(20).Sum(d => d.§", "Return", "close")]
    [InlineData("level: Weight(TOP, §", "sector", "previous")]
    [InlineData("days_of: §", "TOP", "monthly")]
    public void Completion_in_a_series_offers_what_a_series_can_read(string line, string offered, string left)
    {
        using var small = new SmallSeries();
        var text = $"{SmallIndex.Yaml}{Series}  NEXT:\n    measures: {{ own: 1 }}\n    {line}";

        var labels = Completion.At(DocumentOf(text, small.Data), text.IndexOf('§')).Items.Select(item => item.Label).ToList();

        Assert.Contains(offered, labels);
        Assert.DoesNotContain(left, labels);
    }

    [Theory]
    [InlineData("expo§sure * Return(TOP)", "exposure (measure)")]
    [InlineData("exposure * Ret§urn(TOP)", "Return(index, [currency])")]
    [InlineData("exposure * Return(HA§LF)", "HALF (series)")]
    public void Hovering_in_a_series_gives_the_meaning_that_a_word_has_there(string formula, string title)
    {
        var text = SmallIndex.Yaml + Series.Replace("exposure * Return(TOP)", formula);

        Assert.Equal(title, Meaning.At(DocumentOf(text), text.IndexOf('§')).Title);
    }

    private static Document DocumentOf(string text, string data = null) =>
        new(new YamlFile("test.yaml"), text.Replace("§", ""), new()) { Market = data is null ? null : MarketReader.Read(data) };
}
