using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Output;

public class ProblemTextTests
{
    [Fact]
    public void An_error_names_the_place_shows_the_line_and_says_what_to_do() =>
        Assert.Equal(
            """
            green.yaml:14:15: error: no field or measure called 'free_flaot'
               14 |         keep: free_flaot >= min_free_float
                  |               ^^^^^^^^^^ did you mean 'free_float'?
            """,
            ProblemText.Render(
                Problem.Error(
                    new("green.yaml", 14, 15, 10, "        keep: free_flaot >= min_free_float"),
                    "no field or measure called 'free_flaot'",
                    "did you mean 'free_float'?"
                )
            )
        );

    [Fact]
    public void Without_a_column_the_hint_has_a_line_of_its_own() =>
        Assert.Equal(
            "prices.csv:3: warning: odd\n    3 | a,b\n  hint: mend it",
            ProblemText.Render(Problem.Warning(new("prices.csv", 3, LineText: "a,b"), "odd", "mend it"))
        );

    [Fact]
    public void Control_characters_are_spelt_out_and_the_carets_still_line_up() =>
        Assert.Equal(
            "a.yaml:1:7: error: no '\\u001b[2J' here\n    1 | \\u001b ที่ oops\n      |          ^^^^",
            ProblemText.Render(Problem.Error(new("a.yaml", 1, 7, 4, "\u001b\tที่ oops"), "no '\u001b[2J'\nhere"))
        );

    [Fact]
    public void A_long_line_is_cut_around_the_mistake()
    {
        var lines = ProblemText
            .Render(Problem.Error(new("a.csv", 1, 5001, 4, new string('x', 5000) + "oops" + new string('x', 5000)), "bad"))
            .Split('\n');

        Assert.InRange(lines[1].Length, 100, 200);
        Assert.Equal(lines[1].IndexOf("oops", StringComparison.Ordinal), lines[2].IndexOf('^'));
    }
}
