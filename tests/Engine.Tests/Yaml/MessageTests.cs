using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Yaml;

public class MessageTests
{
    private const string Filters = "universes:\n  all:\n    filters:\n";

    private static readonly (string Name, string Yaml)[] Mistakes =
    [
        ("tabs", "measures:\n\tsize: close\n\tmore: close"),
        ("a tab under a value", "measures:\n  size: close\n\tmore: close"),
        ("a space from a web page", "measures:\n\u00A0\u00A0size: close"),
        ("a control character", "description: a\u0007b"),
        ("curly quotes around a value", "edition: “2025”"),
        ("curly quotes in an expression", "measures:\n  thai: market == “SET”"),
        ("curly quotes around a key", "“edition”: 2025"),
        ("a key twice", "measures:\n  size: close\n  other: 1\n  size: shares"),
        ("a second document", "---\nname: Other"),
        ("a decimal comma", "indices:\n  A:\n    weighting:\n      caps:\n        - limit: 0,15"),
        ("a decimal comma in braces", "indices:\n  A:\n    weighting:\n      caps: [{ limit: 0,15, per: issuer }]"),
        ("a decimal comma in a parameter", "parameters:\n  cap: 12,5%\n  floor: 5,000,000\n  either: 1,500"),
        ("a decimal comma in a list", "universes:\n  all:\n    relax: { until: 5, steps: [{ parameter: p, values: [0,15, 0.1] }] }"),
        ("a leading !", Filters + "      - keep: !suspended"),
        ("a leading ! and a space", Filters + "      - keep: ! suspended\n      - ! watched"),
        (
            "a leading ! before more",
            Filters + "      - keep: !suspended && close > 1 # why\n      - keep: !In(\"A\")\n      - keep: !(a || b)\n      - keep: !!a"
        ),
        (
            "a leading ! in braces",
            Filters + "      - { keep: !suspended, name: A }\n      - { name: B, keep: !In(\"A\", \"B\") }\n      - { keep: !a}"
        ),
        ("a leading ! on the next line", Filters + "      - keep:\n          !suspended"),
        ("other leading signs", "measures:\n  a: > 5\n  b: - close\n  c: @x\n  d: *x\n  e: && x"),
        ("a colon in an expression", "measures:\n  size: big ? 1 : 0\n  next: big ? 2 : 0"),
        ("a colon in an item", Filters + "      - big ? a : b"),
        ("a colon in braces", Filters + "      - { keep: big ? a : b, name: A }"),
        ("a colon in a text", "description: Note: read this"),
        ("a comma in braces", Filters + "      - { keep: Min(a, b, c) > 1, name: A }\n      - { name: Size, and value, keep: a }"),
        ("a comma in square brackets", "universes:\n  all:\n    filters: [Min(a, b) > 1, c]"),
        ("a lookup in braces", "measures:\n  a: { value: tax[country] }"),
        ("a missing comma", Filters + "      - { rule: 4 keep: a }"),
        ("a # in a text", "measures:\n  a: name == \"Fund #1\"\n  b: { value: 1, name: B }\nedition: Draft #2"),
        ("a value that starts with a text", "measures:\n  a: \"SET\" == market\n  b: [1, 2].Contains(x)"),
        ("an unclosed quote", "description: \"Open\nedition: 1"),
        ("an unclosed bracket", "publish: [A, B\nedition: 1"),
        ("an unclosed brace", "measures:\n  a: { value: 1\n  b: { value: 2 }"),
        ("a backslash", "description: \"C:\\data\""),
        ("no space after a colon", "edition:2025\ndescription: x"),
        ("no space after a colon, alone", "rounding:\n  level:2"),
        ("no space after a colon, in braces", "rounding: { level:2 }"),
        ("a line between two levels", "indices:\n  A:\n    review:\n      from: all\n     select: 5"),
        ("a line indented too far", "indices:\n  A:\n    members: all\n      base: 100"),
        ("an item's key under its dash", Filters + "      - name: A\n      keep: a"),
        ("a block indented too little", "indices:\n  A:\n    review:\n    from: all\n    select: 5"),
        ("a section taken for an index", "indices:\n  A:\n    members: all\n  weighting:\n    caps: 10%"),
        ("a block indented too far", "indices:\n  A:\n    review:\n      from: all\n      weighting: { caps: 10% }"),
        ("a key of another section", "indices:\n  A:\n    caps: 10%\n    cutoff: 3 days before"),
        ("misspelt keys", Filters + "      - { kep: a, Name: A }\nin force: 2025-01-01\nflavour: mild"),
        ("a missing key", Filters + "      - name: A\nevents:\n  - when: listing"),
        ("no value", "indices:\n  A:\n    variants:\n      total:\nevents:\nmeasures:\n  a: ''"),
        ("wrong values", "in_force: 2025-02-30\nrounding: { level: two }\nfields:\n  a: { type: fracton, optional: maybe }\n  b: colour"),
        ("wrong shapes", "indices:\n  - A\nedition: [1, 2]\nuniverses:\n  all: everything\nmeasures:\n  a: { value: { b: 1 } }"),
        ("a list without brackets", "publish: A, B\nschedules:\n  review:\n    day: 15th\n    months: Jan, Jul"),
        ("a merge of no section", "rounding:\n  <<: 5"),
        ("a newer format", "format: 2\nnovelty: 1"),
        ("scenarios", "scenarios: []"),
    ];

    [Fact]
    public Task Each_mistake_has_a_place_and_says_what_to_do()
    {
        var shown = Mistakes.Select(mistake =>
        {
            var problems = Reading.Try(Reading.Head + mistake.Yaml + "\n").Problems;
            Assert.True(problems.Count > 0, mistake.Name);
            Assert.All(problems, problem => Assert.True(problem.At.Line > 2 && problem.Hint is not null, $"{mistake.Name}: {problem}"));
            return $"== {mistake.Name}\n{Reading.Show(problems)}";
        });
        return Verifier.Verify(string.Join('\n', shown));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("# only a comment\n---\n", "the file is empty")]
    [InlineData("- a\n- b", "'key: value' lines")]
    [InlineData("date,symbol,close\n2020-01-01,A,1", "'key: value' lines")]
    [InlineData("```yaml\nname: A\n```", "Markdown")]
    [InlineData("name: A", "needs the key 'currency'")]
    public void A_file_that_is_no_methodology_is_refused(string yaml, string words) =>
        Assert.Contains(words, Assert.Single(Reading.Try(yaml).Problems).Message);

    [Fact]
    public void What_is_sound_survives_the_mistakes_around_it()
    {
        var (definition, problems) = Reading.Try(
            Reading.Head
                + """
                measures:
                  first: !a
                  second: b ? 1 : 0
                  third: { valu: close * shares }
                  fourth: [1, 2]
                events:
                  - { when: listing, in: A, then: [jump, add] }
                """
        );

        Assert.Equal([4, 5, 6, 7, 9], problems.Select(problem => problem.At.Line));
        Assert.Equal(
            ["first=", "second=", "third=close * shares", "fourth="],
            definition.Measures.Select(measure => $"{measure.Id}={measure.Value.Value}")
        );
        Assert.Equal(StepKind.Add, Assert.Single(definition.Events[0].Then).Do);
    }
}
