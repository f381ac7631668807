using Newtonsoft.Json.Linq;

namespace Engine.Tests.Selection;

/// <summary>Tables of cases, lists of conditions and peer groups. Each expected list was worked by hand.</summary>
public sealed class CompoundTests : IDisposable
{
    private const string Sizes = "A1=40 A2X=25 A2Y=20 B1=10 B2=5 C1=";

    private const string Bands = """
        measures:
          band:
            rule: "2"
            cases:
              - { rule: 2.1, name: Large, when: size >= 30, then: '"large"' }
              - { rule: 2.2, name: Mid, when: { all: [size >= 10, { name: Not B, keep: sector != "B" }] }, then: '"mid"' }
              - { rule: 2.3, otherwise: '"small"' }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("band == \"large\"", "A1")]
    [InlineData("band == \"mid\"", "A2X A2Y")]
    [InlineData("band == \"small\"", "B1 B2")]
    [InlineData("!Known(band)", "C1")]
    public void The_first_case_that_applies_decides(string filter, string members) => Assert.Equal(members, Members(Bands, filter));

    [Fact]
    public void With_no_case_that_applies_the_measure_is_unknown() =>
        Assert.Equal("B1 B2 C1", Members("measures: { m: { cases: [{ when: size > 10, then: 1 }] } }", "!Known(m)"));

    [Fact]
    public void Random_lists_give_what_the_equal_expression_gives()
    {
        string[] leaves = ["size > 22", "size < 8", "sector == \"A\"", "sector != \"C\"", "true", "false"];
        var random = new Random(17);
        for (var i = 0; i < 40; i++)
        {
            var (yaml, expression) = List(depth: 2);
            var measures = $"measures: {{ parts: {yaml}, whole: '{expression}' }}";
            Assert.Equal("A1 A2X A2Y B1 B2 C1", Members(measures, "(parts == whole) ?? (!Known(parts) && !Known(whole))"));
        }

        (string Yaml, string Expression) List(int depth)
        {
            var items = Enumerable
                .Range(0, random.Next(1, 4))
                .Select(_ => depth > 0 && random.Next(3) == 0 ? List(depth - 1) : Leaf())
                .ToList();
            var (form, prefix, symbol) = new[] { ("all", "", " && "), ("any", "", " || "), ("none", "!", " || ") }[random.Next(3)];
            return (
                $"{{ rule: R, {form}: [{string.Join(", ", items.Select(item => item.Yaml))}] }}",
                $"{prefix}({string.Join(symbol, items.Select(item => item.Expression))})"
            );
        }

        (string Yaml, string Expression) Leaf() => leaves[random.Next(leaves.Length)] is var leaf ? ($"'{leaf}'", leaf) : default;
    }

    [Theory]
    [InlineData("mine.Sum(o => o.size) == 45", "A2X A2Y")]
    [InlineData("siblings.Sum(o => o.size) == 20", "A2X")]
    [InlineData("rivals.Count() == 2", "A1")]
    [InlineData("rivals.Count() == 1", "A2X A2Y B2")]
    [InlineData("Rank(size, large) == 1", "A1 B1")]
    [InlineData("Rank(-size, large) == 1", "A2Y B1")]
    [InlineData("!Known(of_other_size.Count())", "C1")]
    [InlineData("twins.Count() == 2", "A2X A2Y B1 B2")]
    [InlineData("Days(1).Sum(d => d.mine.Count()) == 2", "A2X A2Y")]
    public void A_peer_group_takes_a_statistic_or_a_rank(string filter, string members)
    {
        const string Peers = """
            peers:
              mine: { same: issuer }
              siblings: { same: issuer, differs: symbol }
              rivals: { same: sector, differs: issuer, where: size >= 10 }
              large: { same: sector, where: size >= 10 }
              of_other_size: { differs: size }
              twins: { same: [sector, size < 30 && size > 15] }
            """;

        Assert.Equal(members, Members(Peers, filter));
    }

    [Theory]
    [InlineData("band: '\"mid\"'", "A1 A2X A2Y B1 B2 C1")]
    [InlineData("band: { value: 'size < 8 ? \"mid\" : \"other\"' }", "B2")]
    [InlineData("band: { cases: [{ name: Large, when: size >= 22 }] }", "A2Y")]
    [InlineData("band: { cases: [{ rule: 2.1, remove: true }] }", "A1 A2X A2Y")]
    [InlineData("band: { cases: [{ name: Mid, when: size >= 10 }] }", "A2X A2Y B1")]
    [InlineData("band: { cases: [{ name: Mid, when: { all: [{ name: Not B, keep: size < 22 }] } }] }", "A2Y B1")]
    [InlineData("band: { cases: [{ name: Tiny, when: size < 8, then: '\"mid\"' }] }", "A2X A2Y B2")]
    [InlineData("band: { cases: [{ when: size < 8, then: '\"mid\"' }, { otherwise: '\"other\"' }] }", "B2")]
    public void A_child_replaces_a_measure_or_changes_one_part(string measure, string members)
    {
        Write(Bands, "band == \"mid\"");
        var child = folder.Write("child.yaml", $"extends: parent.yaml\nmeasures:\n  {measure}\n");

        Cli.Run("run", child, "--data", folder.PathTo("data"), "--out", folder.PathTo("out")).Exits(0);

        var rows = File.ReadLines(folder.PathTo("out/reviews.csv")).Select(line => line.Split(',')).ToList();
        var symbol = Array.IndexOf(rows[0], "symbol");
        Assert.Equal(members, Ladder.Sorted(rows.Where(row => row.Contains("member")).Select(row => row[symbol])));
    }

    [Theory]
    [InlineData(
        "cases:\n      - { when: size > 1, then: 1 }\n      - { otherwise: '\"a\"' }",
        16,
        "this case gives a text, but the first gives a number"
    )]
    [InlineData("cases:\n      - { otherwise: 1 }\n      - { when: size > 1, then: 1 }", 15, "'otherwise' must be the last case")]
    [InlineData("cases:\n      - { when: size > 1 }", 15, "this case needs the key 'then'")]
    [InlineData("cases:\n      - { when: size > 1, then: 1, otherwise: 2 }", 15, "'otherwise' is a case of its own")]
    [InlineData("value: 1\n    cases: [{ when: size > 1, then: 1 }]", 15, "'cases' cannot stand beside 'value'")]
    [InlineData("cases:\n      - { when: size > 1, then: \"Large cap\" }", 15, "a text needs both kinds of quotes")]
    [InlineData("any: []", 14, "the list under 'any' is empty")]
    [InlineData("name: Nothing", 13, "'m' needs the key 'value'")]
    [InlineData("all:\n      - size > 1\n      - size", 16, "this gives a number, but")]
    [InlineData("all: [m]", 14, "measure m depends on itself")]
    [InlineData("value: Rank(size, p)\npeers: { p: { differs: symbol } }", 14, "'Rank' needs a peer group with no `differs`")]
    [InlineData("value: In(p)\npeers: { p: { same: sector } }", 14, "'p' is a peer group")]
    public void A_mistake_is_reported_with_its_line(string measure, int line, string message)
    {
        var result = Cli.Run("check", Write($"measures:\n  m:\n    {measure}", "true"));

        var error = Assert.Single((result.Out + result.Error).Split('\n'), text => text.Contains(": error: ", StringComparison.Ordinal));
        Assert.Contains(FormattableString.Invariant($"parent.yaml:{line}:"), error);
        Assert.Contains(message, error);
    }

    [Fact]
    public void Explain_gives_the_outcome_of_each_part()
    {
        var file = Write(Bands, "band == \"mid\"");

        var band = Explain(file, "B1")["rules"][0]["lists"].Single();

        Assert.Equal(["2.1 does not apply", "2.2 does not apply", "2.3 applies"], Outcomes(band, "rule"));
        Assert.Equal(["size >= 10 passed", "Not B failed"], Outcomes(band["parts"][1]["lists"].Single(), "name"));
        Assert.Equal(10, (double)band["parts"][0]["comparisons"][0]["left"]["value"]);
        Assert.Equal(["2.1 unknown", "2.2 not reached", "2.3 not reached"], Outcomes(Explain(file, "C1")["rules"][0]["lists"][0], "rule"));
        Assert.Matches(@"2\.2 +Mid +applies", Cli.Run("explain", file, "A2X", "--data", folder.PathTo("data"), "--date", "2024-02-01").Out);
    }

    [Fact]
    public void A_condition_that_was_not_needed_is_shown_and_cannot_stop_the_run()
    {
        var file = Write("measures: { m: { all: [size != 5, 1 / (size - 5) > 0] } }", "m");

        var parts = Explain(file, "B2")["rules"][0]["lists"][0]["parts"];

        Assert.Equal([("failed", true), ("unknown", false)], parts.Select(part => ((string)part["outcome"], (bool)part["needed"])));
    }

    [Fact]
    public void Explain_gives_the_parts_of_an_event_and_of_a_weighting_step()
    {
        var more = """
                weighting: { steps: [{ name: Limit, limit: ceiling }] }
            measures:
              ceiling: { cases: [{ name: Large, when: size > 22, then: 30% }, { otherwise: 25% }] }
              unwanted: { any: [{ name: Tiny, keep: size < 8 }, { name: Huge, keep: size > 99 }] }
            events: [{ name: Purge, when: schedule, schedule: review, in: X, if: unwanted, then: remove }]
            """;
        var file = Write(more, "size > 0");

        var tests = Explain(file, "A1")["since_review"].ToDictionary(test => (string)test["name"], test => test["lists"][0]);

        Assert.Equal(["Tiny failed", "Huge failed"], Outcomes(tests["Purge"], "name"));
        Assert.Equal(["Large applies", "Otherwise not reached"], Outcomes(tests["Limit"], "name"));
        Assert.Equal(["Tiny passed", "Huge failed"], Outcomes(Explain(file, "B2")["since_review"][0]["lists"][0], "name"));
    }

    [Fact]
    public void A_cited_part_is_exercised_only_when_it_decides()
    {
        var measures = "measures:\n  m:\n    all:\n      - { rule: 1, keep: size > 8 }\n      - { rule: 2, keep: size < 99 }";

        var lines = new Ladder(Sizes) { More = measures }
            .Run("filters: m")
            .Exercised.Select(at => at.Line)
            .ToList();

        Assert.Contains(15, lines);
        Assert.DoesNotContain(16, lines);
    }

    [Fact]
    public void A_filter_can_be_a_list() =>
        Assert.Equal("A2X A2Y", new Ladder(Sizes).Members("filters: [{ none: [size > 30, { any: [sector == \"B\", size < 1] }] }]"));

    [Fact]
    public void The_reason_names_the_condition_that_failed_a_filter()
    {
        var ladder = new Ladder(Sizes);
        ladder.WriteData(folder);
        var file = folder.Write("m.yaml", ladder.Yaml("filters: [{ name: Fit, all: [size > 1, { name: Big, keep: size >= 12 }] }]"));

        Assert.Equal("fails Fit: 'Big' is not met, as size is 10, needs >= 12 (2 short)", (string)Explain(file, "B1")["reason"]);
    }

    private static string Members(string more, string filter) => new Ladder(Sizes) { More = more }.Members($"filters: '{filter}'");

    private static IEnumerable<string> Outcomes(JToken list, string label) =>
        list["parts"].Select(part => $"{part[label]} {part["outcome"]}");

    private string Write(string more, string filter)
    {
        var ladder = new Ladder(Sizes) { More = more };
        ladder.WriteData(folder);
        return folder.Write("parent.yaml", ladder.Yaml($"filters: '{filter}'"));
    }

    private JToken Explain(string file, string symbol) =>
        Cli.Run("explain", file, symbol, "--data", folder.PathTo("data"), "--date", "2024-02-01", "--json").Exits(0).Json["indices"][0];
}
