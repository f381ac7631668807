using System.Text.RegularExpressions;
using MethodologyEngine.Demo;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Editing;

namespace Engine.Tests;

/// <summary>In these texts, § is the caret.</summary>
public class EditingTests
{
    private const string Head = """
        name: Test
        parameters:
          floor: { value: 20%, name: The least free float }
        fields: { free_float: fraction }
        schedules:
          twice: { day: first trading day, months: [Jan, Jul] }
        measures:
          size: close * shares
        universes:
          liquid:
            filters:
            - keep: size > 0
        indices:
          FTSE-X:
            members: liquid
          TOP:

        """;

    [Theory]
    [InlineData("§", "currency", "name")]
    [InlineData("    §", "review", "currency")]
    [InlineData("    base: 1\n    rev§", "review", "base")]
    [InlineData("    review:\n      filters:\n        - §", "keep", "filters")]
    [InlineData("    review:\n      filters:\n      - name: A\n        §", "keep", "name")]
    [InlineData("    review:\n      filters:\n      - name: A\n      - §", "name", "select")]
    [InlineData("    review:\n      filters:\n      - name: A\n      §", "select", "keep")]
    [InlineData("    review: { select: { count: 5, bu§", "buffer", "count")]
    [InlineData("    review: { select: { count: 5 },\n      §", "ranking", "select")]
    [InlineData("    review: { select: [\n    §", "weighting", "count")]
    [InlineData("    review:\n      ranking: { by: size, order: §", "smallest_first", "size")]
    [InlineData("    review:\n      from: [liquid, §", "FTSE-X", "twice")]
    [InlineData("    review:\n      from:\n        - li§", "liquid", "floor")]
    [InlineData("    review:\n      schedule: §", "twice", "liquid")]
    [InlineData("    weighting:\n      shares: { as_of: 3 tr§", "3 trading days before", "twice")]
    [InlineData("    review:\n      filters:\n        - keep: free_float >= fl§", "floor", "keep")]
    [InlineData("    review:\n      filters:\n        - size > 5 && §", "free_float", "keep")]
    [InlineData("    review:\n      ranking: §", "size", "by")]
    [InlineData("    review:\n      ranking: Months(3).§", "Average", "close")]
    [InlineData("    review:\n      ranking: Months(3).Days.Average(d => d.§", "close", "floor")]
    [InlineData("    review:\n      ranking:\n        by: >\n          size\n          + Mi§", "Min", "order")]
    [InlineData("    review:\n      filters: [{ keep: In(\"FT§", "FTSE-X", "size")]
    [InlineData("    review:\r\n      filters:\r\n        - keep: sector.§", "StartsWith", "close")]
    [InlineData("    review:\n      ranking: CalendarYears(3).§", "Beta", "close")]
    [InlineData("    review:\n      ranking: CalendarYears(3).Sum(y => y.year_before.§", "dividends", "Average")]
    [InlineData("    review:\n      select:\n        tiers: [rank <= 30, prev§", "previous_rank", "count")]
    [InlineData("    weighting:\n      steps:\n        - { per: issuer, §", "scale_to", "per")]
    [InlineData("    weighting:\n      steps:\n        - { those: weight > 5%, if: to§", "together", "limit")]
    [InlineData("    weighting:\n      steps:\n        - schedule: §", "twice", "liquid")]
    [InlineData("    weighting:\n      optimise:\n        subject_to:\n          - §", "turnover", "nearest_to")]
    [InlineData("    weighting:\n      over: §", "5 trading days", "twice")]
    [InlineData("    weighting:\n      optimise:\n        subject_to: [{ within: 3%, of: §", "FTSE-X", "liquid")]
    [InlineData("made_up_market: §", "world", "twice")]
    public void Completion_offers_what_fits_a_half_typed_place(string tail, string offered, string withheld)
    {
        var labels = Complete(Head + tail).Items.Select(item => item.Label).ToList();
        Assert.Contains(offered, labels);
        Assert.DoesNotContain(withheld, labels);
    }

    [Theory]
    [InlineData("    rev§", "review", "    review: ")]
    [InlineData("    rev§: {}", "review", "    review: {}")]
    [InlineData("    members: FTSE-§", "FTSE-X", "    members: FTSE-X")]
    [InlineData("    family: In(FT§)", "FTSE-X", "    family: In(\"FTSE-X\")")]
    public void A_completion_replaces_what_was_typed(string tail, string label, string expected)
    {
        var (text, completion) = (Head + tail, Complete(Head + tail));
        Assert.Equal(
            Head + expected,
            text[..completion.From] + completion.Items.Single(item => item.Label == label).Insert + text[(text.IndexOf('§') + 1)..]
        );
    }

    [Theory]
    [InlineData("    # re§")]
    [InlineData("    base: 1 # re§")]
    [InlineData("    name: The §")]
    [InlineData("    base: 1.§")]
    [InlineData("    nonsense:\n      §")]
    public void Comments_and_free_text_get_no_completion(string tail) => Assert.Empty(Complete(Head + tail).Items);

    [Fact]
    public void Completion_knows_the_parent_and_the_data_and_other_kinds_of_file()
    {
        const string text = "extends: examples/capped-50\nmeasures:\n  x: §";
        Assert.Contains(Complete(text).Items, item => item is { Label: "min_turnover", Detail: "parameter: 1%" });
        Assert.DoesNotContain(Complete(text).Items, item => item.Label == "net_profit");
        Assert.Contains(Complete(text, market: DemoMarket.Create()).Items, item =>
            item is { Label: "net_profit", Detail: "column of financials" }
        );
        Assert.Contains(Complete("scenarios:\n  - §", "a.scenarios.yaml").Items, item => item.Label == "expect");
        Assert.Contains(Complete("§", "dataset.yaml").Items, item => item.Label == "prices");
    }

    [Theory]
    [MemberData(nameof(Calculation.WorldExampleTests.Examples), MemberType = typeof(Calculation.WorldExampleTests))]
    public void Every_word_in_the_expressions_of_an_example_has_help(string example)
    {
        var document = DocumentOf(File.ReadAllText(Repository.PathTo($"methodologies/{example}.yaml")));

        // Not a text in quotes, the exponent of a number, or a lambda's one letter.
        var words = document
            .Spots.Where(spot => spot.Kind != SpotKind.Key && document.ValueShapeAt(spot.Path) is ({ Kind: ShapeKind.Formula }, _))
            .SelectMany(spot =>
                Regex
                    .Matches(document.Text[spot.Start..spot.End], @"(?<![\w""])(?!is\b|or\b|not\b|true\b|false\b)[A-Za-z]\w+")
                    .Select(word => (word.Value, Offset: spot.Start + word.Index + 1))
            )
            .ToList();

        Assert.DoesNotContain(words, word => Meaning.At(document, word.Offset) is null);
        Assert.All(document.Spots.Where(spot => spot.Kind == SpotKind.Key && spot.Path is not ["lookups", ..]), key =>
            Assert.NotNull(Meaning.At(document, key.Start))
        );
    }

    [Fact]
    public void Every_phrase_that_is_offered_is_one_that_the_engine_reads()
    {
        var problems = new ProblemList();
        foreach (
            var (day, cutoff) in ValueLists
                .PhrasesFor("day")
                .Select(day => (day, "14 days before"))
                .Concat(ValueLists.PhrasesFor("cutoff").Select(cutoff => ("15th", cutoff)))
        )
        {
            var text = SmallIndex.Yaml.Replace(
                "{ day: first trading day }",
                $"{{ day: {day}, cutoff: {cutoff} }}",
                StringComparison.Ordinal
            );
            Assert.DoesNotContain(Mark.AllOf(DocumentOf(text)), mark => mark.IsError);
        }

        Assert.All(ValueLists.PhrasesFor("as_of"), phrase => Assert.NotNull(Offset.Parse(new Scalar(phrase, new("")), problems)));
        Assert.All(ValueLists.PhrasesFor("after"), phrase => Assert.NotNull(Duration.Parse(new Scalar(phrase, new("")), problems)));
    }

    [Theory]
    [InlineData("    family: fl§oor", "floor (parameter)", "20%\nThe least free float", 3)]
    [InlineData("    family: Days(2).Sum(d => d.si§ze)", "size (measure)", "close * shares", 8)]
    [InlineData("    family: In(\"FTSE§-X\")", "FTSE-X (index)", "", 14)]
    [InlineData("    members: [liq§uid]", "liquid (universe)", "", 10)]
    [InlineData("    family: sh§ares", "shares (field)", "The shares in force.", null)]
    [InlineData("    family: Kno§wn(size)", "Known(x)", "Whether x has a value.", null)]
    [InlineData("    rev§iew: {}", "review", "Chooses the members on a schedule.", null)]
    public void A_word_has_help_and_a_name_has_a_definition(string tail, string title, string help, int? line)
    {
        var meaning = Meaning.At(DocumentOf(Head + tail), (Head + tail).IndexOf('§'));
        Assert.Equal((title, help, line), (meaning.Title, meaning.Help, meaning.DeclaredAt?.Line));
    }

    [Theory]
    [InlineData("parameters:\n  cap: 10%   # by law\n", "5%", "parameters:\n  cap: 5%   # by law\n")]
    [InlineData("parameters: { a: 1, cap: &c 10% } # x\n", "5%", "parameters: { a: 1, cap: &c 5% } # x\n")]
    [InlineData(
        "parameters:\n  cap:\n    # why\n    rule: 4\n    value: \"a\"\n",
        "b: #'",
        "parameters:\n  cap:\n    # why\n    rule: 4\n    value: 'b: #'''\n"
    )]
    [InlineData("extends: examples/capped-50", "5%", "extends: examples/capped-50\n\nparameters:\n  cap: 5%\n")]
    [InlineData(
        "extends: examples/capped-50\nparameters: # mine\n    a: 1\n",
        "5%",
        "extends: examples/capped-50\nparameters: # mine\n    cap: 5%\n    a: 1\n"
    )]
    [InlineData(
        "extends: examples/capped-50\nparameters: { a: 1 }\n",
        "5%",
        "extends: examples/capped-50\nparameters: { cap: 5%, a: 1 }\n"
    )]
    [InlineData(
        "extends: examples/capped-50\nparameters: { cap: 1 }\n",
        "remove",
        "extends: examples/capped-50\nparameters: { cap: 'remove' }\n"
    )]
    public void A_parameter_is_set_without_touching_anything_else(string text, string value, string expected)
    {
        var edit = ParameterEdit.Of(DocumentOf(text), "cap", value);
        Assert.Equal(expected, text[..edit.From] + edit.Insert + text[edit.To..]);
    }

    [Theory]
    [InlineData("    rev§iew: {}", "review")]
    [InlineData("    review: { ran§kng select: 5 }", "rankng")]
    [InlineData("    review: { ranking: 2 * si§zes + 1 }", "sizes")]
    [InlineData("    review: { ranking: ห§ุ้น + 1 }", "หุ้น")]
    [InlineData("    review: { ranking: Weight(\"FT§SE-X\") + 1 }", "FTSE-X")]
    [InlineData("    review:\n      schedule: 'tw§ice'  # a year", "twice")]
    [InlineData("    review:\n      schedule: tw§ice  # a year", "twice")]
    public void A_completion_replaces_the_whole_word_that_the_caret_is_in(string tail, string replaced)
    {
        var completion = Complete(Head + tail);
        Assert.Equal(replaced, DocumentOf(Head + tail).Text[completion.From..completion.To]);
    }

    [Theory]
    [InlineData("review: { schedule: twice, ranking: Months(-floor).Count() }")]
    [InlineData("review: { schedule: twice, ranking: close / (floor - 20%) }")]
    [InlineData("weighting: { steps: [{ limit: 10 * floor }] }")]
    public void Any_error_in_a_rule_names_the_parameter_that_it_reads(string rule)
    {
        var (document, problems) = (DocumentOf($"currency: THB\n{Head}    base: 1\n    {rule}"), new ProblemList());
        MethodologyEngine.Language.Plans.LoadedMethodology.TryLoad("test.yaml", new(), problems, document.Reading);
        var error = Assert.Single(problems.All, problem => problem.At?.LineText?.Contains(rule, StringComparison.Ordinal) == true);
        Assert.Single(Regex.Matches(ParameterNote.AddTo(error, document).Message, "floor"));
    }

    [Fact]
    public void The_outline_of_each_shipped_file_has_the_keys_that_the_parser_finds()
    {
        foreach (var path in BuiltIns.Paths.Where(YamlFile.IsEditionName))
        {
            var text = System.Text.Encoding.UTF8.GetString(BuiltIns.Read(path));
            var parsed = KeysOf(YamlParser.Parse(text, path, new ProblemList()), "").ToHashSet();
            var outlined = Outline
                .Of(text)
                .Where(spot => spot.Kind == SpotKind.Key)
                .Select(spot => string.Concat(spot.Path.Append(spot.Unquoted).Select(key => "/" + key)))
                .ToHashSet();
            Assert.Empty(outlined.Except(parsed));
            Assert.True(text.Contains(": *", StringComparison.Ordinal) || parsed.SetEquals(outlined), path);
        }

        static IEnumerable<string> KeysOf(YamlNode node, string path) =>
            node switch
            {
                YamlMap map => map.Entries.SelectMany(entry =>
                    KeysOf(entry.Value, $"{path}/{entry.Key.Text}").Prepend($"{path}/{entry.Key.Text}")
                ),
                YamlList list => list.Items.SelectMany(item => KeysOf(item, path)),
                _ => [],
            };
    }

    [Fact]
    public void No_scrap_of_text_stops_completion_or_help()
    {
        string[] scraps =
        [
            "\n",
            "\r\n",
            " ",
            "  ",
            "- ",
            ":",
            ": ",
            "{",
            "}",
            "[",
            "]",
            ",",
            "\"",
            "'",
            "\\",
            "#",
            "&a",
            "(",
            ")",
            ".",
            ">",
            "=>",
            "measures",
            "family",
            "size",
            "หุ้น",
            "😀",
        ];
        var random = new Random(5);
        for (var i = 0; i < 200; i++)
        {
            var cut = random.Next(Head.Length + 1);
            var document = DocumentOf(Head[..cut] + string.Concat(random.GetItems(scraps, random.Next(26))));
            for (var offset = cut; offset <= document.Text.Length; offset++)
            {
                var completion = Completion.At(document, offset);
                Assert.InRange(completion.From, 0, offset);
                Assert.InRange(completion.To, offset, document.Text.Length);
                Assert.InRange(Meaning.At(document, offset)?.From ?? 0, 0, offset);
            }
        }
    }

    private static Document DocumentOf(string text, string name = "test.yaml", Market market = null) =>
        new(new YamlFile(name), text.Replace("§", "", StringComparison.Ordinal), new ReadOptions()) { Market = market };

    private static Completion Complete(string text, string name = "test.yaml", Market market = null) =>
        Completion.At(DocumentOf(text, name, market), text.IndexOf('§'));
}
