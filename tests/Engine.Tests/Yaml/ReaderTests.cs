using System.Text;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Yaml;

public class ReaderTests
{
    [Fact]
    public void Symbols_and_clauses_stay_as_written()
    {
        var universe = Reading
            .Valid(Reading.Head + "universes:\n  all: { rule: 5.10, symbols: [NA, TRUE, NO, NULL, null, 0050, 1E3] }")
            .Universes.Get("all");

        Assert.Equal("5.10", universe.Rule);
        Assert.Equal(["NA", "TRUE", "NO", "NULL", "null", "0050", "1E3"], universe.Symbols.Select(symbol => symbol.Text));
    }

    [Fact]
    public void Short_forms_mean_the_same_as_long_ones()
    {
        var definition = Reading.Valid(
            Reading.Head
                + """
                in_force: 2025-01-31
                schedules:
                  review: { day: 15th, months: [january, JUL, Dec], roll: Previous }
                indices:
                  A:
                    review: { from: all, ranking: { by: size, order: smallest first }, reserves: 5 }
                    variants: { total: {} }
                    weighting: { caps: 10%, round: 7 }
                """
        );
        var index = definition.Indices.Get("A");

        Assert.Equal(new DateOnly(2025, 1, 31), definition.InForce);
        Assert.Equal([Month.Jan, Month.Jul, Month.Dec], definition.Schedules.Get("review").Months);
        Assert.Equal(Roll.Previous, definition.Schedules.Get("review").Roll);
        Assert.Equal(
            ("all", SortOrder.SmallestFirst, "5"),
            (Assert.Single(index.Review.From).Text, index.Review.Ranking.Order, index.Review.Reserves.Count.Text)
        );
        Assert.Equal(("10%", 7), (Assert.Single(index.Weighting.Caps).Limit.Text, index.Weighting.Round));
        Assert.NotNull(index.Variants.Total);
        Assert.Null(index.Variants.Net);
        Assert.Equal("review", Reading.Marked(index.Review.At));
    }

    [Fact]
    public void Anchors_are_copied_and_own_keys_win_over_merged_ones()
    {
        var indices = Reading
            .Valid(
                Reading.Head
                    + """
                    indices:
                      A:
                        review: &review { from: all, select: &n 50, filters: [&liquid { keep: value > 0 }] }
                      B:
                        review: { select: 100, <<: *review, reserves: *n, filters: [*liquid] }
                    """
            )
            .Indices;
        var review = indices.Get("B").Review;

        Assert.Equal(
            ("all", "100", "50", "value > 0"),
            (review.From[0].Text, review.Select.Count.Text, review.Reserves.Count.Text, review.Filters[0].Keep.Text)
        );
        Assert.Equal("50", Reading.Marked(review.Reserves.Count.At));
        Assert.NotEqual(indices.Get("A").Review.Filters[0].At, review.Filters[0].At);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    public void Encodings_and_line_ends_make_no_difference(string encodingName, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var problems = new ProblemList();
        byte[] bytes =
        [
            .. hasMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("name: ดัชนี 📈 ไทย\ncurrency: THB\nmeasures:\n  ขนาด: close\n".ReplaceLineEndings(lineEnd)),
        ];

        var definition = DefinitionReader.Read<MethodologyDefinition>(YamlParser.Parse(bytes, "a.yaml", problems), problems);

        Assert.Empty(problems.All);
        Assert.Equal("ดัชนี 📈 ไทย", definition.Name);
        Assert.Equal(new Location("a.yaml", 4, 9, 5, "  ขนาด: close"), definition.Measures.Get("ขนาด").Value.At);
    }

    [Fact]
    public void Tabs_that_indent_nothing_are_harmless() =>
        Assert.Equal("7", Reading.Valid(Reading.Head + "description:\tx\t# y\n\t\n\t# note\nedition: 7").Edition);

    [Fact]
    public void A_code_page_is_refused_at_its_line()
    {
        var problems = new ProblemList();

        Assert.Null(YamlParser.Parse([.. "currency: THB\nname: "u8, 0xB4, 0xD1, 0xAA], "a.yaml", problems));
        Assert.StartsWith("a.yaml:2: error: this line is not UTF-8", Assert.Single(problems.All).ToString());
    }

    [Theory]
    [InlineData("first + needle")]
    [InlineData("&anchor first + needle")]
    [InlineData("'!first + needle'")]
    [InlineData("'x == ''a'' + needle'")]
    [InlineData("\"x == \\\"a\\u0E01\\\" \\t+ needle\"")]
    [InlineData("\"first \\\n      + needle\"")]
    [InlineData("first +\n\n        second +\n     needle")]
    [InlineData(">- # why\n    first +\n      second\n\n    + needle")]
    [InlineData("|\n    first +\n    needle\n")]
    [InlineData("{ value: \"first +\n      needle\" }")]
    public void A_part_of_an_expression_is_found_in_the_file(string written)
    {
        var formula = Reading.Valid(Reading.Head + "measures:\n  a: " + written).Measures.Get("a").Value;

        Assert.Equal("needle", Reading.Marked(formula.Locate(formula.Text.IndexOf("needle", StringComparison.Ordinal), 6)));
        Assert.Equal(formula.Text[..1], Reading.Marked(formula.Locate(0, 1)));
    }

    [Fact]
    public void A_leading_not_is_kept_or_refused_wherever_it_stands()
    {
        string[] conditions =
        [
            "!a",
            "! a",
            "!a && b",
            "!a || b",
            "! a && b",
            "!(a)",
            "!In(\"X\")",
            "!!a",
            "!a.b > 1",
            "!<a> b",
            "! !a",
            "!a!b c",
        ];
        string[] places =
        [
            "\n      - keep: @",
            "\n      - @",
            " [@]",
            " [{ keep: @ }]",
            " @",
            "\n      - keep: &x @",
            "\n      - keep:\n          @",
            "\n      - keep: >\n          @",
        ];
        foreach (var (condition, place) in conditions.SelectMany(condition => places.Select(place => (condition, place))))
        {
            var (definition, problems) = Reading.Try(
                Reading.Head + "universes:\n  all:\n    filters:" + place.Replace("@", condition) + "\n"
            );

            Assert.True(
                problems.Any(problem => problem.Severity == Severity.Error && problem.Hint.Contains("quotes"))
                    || (problems.Count == 0 && definition.Universes[0].Value.Filters[0].Keep.Text == condition),
                $"{condition} in {place}: {Reading.Show(problems)}"
            );
        }
    }
}
