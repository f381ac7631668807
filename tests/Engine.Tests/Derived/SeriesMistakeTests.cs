using Engine.Tests.Calculation;
using MethodologyEngine.Model.Diagnostics;
using static Engine.Tests.Derived.SeriesRuns;

namespace Engine.Tests.Derived;

public class SeriesMistakeTests
{
    private const string Others = """
          T: { level: previous * (1 + Return(U)), base: 1, currency: USD }
          U: { level: previous, base: 1 }
        universes: { all: {} }
        indices:
          W: { members: all, base: 1 }
          F: { members: all, family: sector, base: 1 }
        """;

    [Theory]
    [InlineData("Level(W)", "", "never reads an earlier level of S")]
    [InlineData("level * 2", "", "write `previous` for the day before")]
    [InlineData("previous * close", "", "that is a word for securities")]
    [InlineData("previous * W", "", "write Level(W) or Return(W)")]
    [InlineData("previus", "", "did you mean 'previous'?")]
    [InlineData("previous * Spot(GBP)", "", "a currency as \"GBP\"")]
    [InlineData("previous * Return(W.total)", "", "add `total` under its `variants`")]
    [InlineData("previous * Return(W.gross)", "", "'gross' is no variant")]
    [InlineData("previous * Return(W)", ", currency: EUR", "W has no levels in EUR")]
    [InlineData("previous * Return(T)", ", currency: EUR", "T is in USD, not EUR")]
    [InlineData("previous * Return(T.total)", "", "T is a series, and has no variants")]
    [InlineData("previous * Return(F)", "", "F is a family")]
    [InlineData("previous * DaysAgo(1).Return(S)", "", "series S depends on itself: S → S")]
    [InlineData("DaysAgo(-1).level", "", "use a whole number from 0")]
    [InlineData("At(year_end).level", "", "no schedule called 'year_end'")]
    [InlineData("previous * Days(5).Return()", "", "'Return' cannot follow this")]
    [InlineData("previous * spot", "", "only a currency or a group has")]
    [InlineData("previous * Weight(T, true)", "", "no index called 'T'")]
    [InlineData("previous * Weight(W, In(W))", "", "only by figures of the data")]
    [InlineData("previous * a", ", measures: { a: b, b: a }", "measure a depends on itself: a → b → a")]
    [InlineData("previous", ", measures: { a: 'DaysAgo(1).a > 0' }", "write a condition as 1 or 0")]
    [InlineData("previous", ", days_of: W", "S reads no levels of 'W'")]
    [InlineData("previous * Return(W)", ", days_of: W, calendar: XNYS", "both `calendar` and `days_of`")]
    [InlineData("previous", ", rounding: 20", "cannot round to 20 places")]
    public void It_is_reported_once_with_its_line(string level, string keys, string words)
    {
        var problem = Assert.Single(Assert.Throws<ProblemException>(() => Runs.Yaml(One(level, "base: 1" + keys) + Others)).Problems);

        Assert.Contains(words, problem.ToString());
        Assert.Equal(5, problem.At.Line);
    }

    [Theory]
    [InlineData("U: { level: previous,", "U: { level: previous * Return(T),", "series T depends on itself: T → U → T")]
    [InlineData("F: {", "S: {", "'S' is also an index")]
    public void Ids_must_fit_together(string sound, string broken, string message) =>
        Assert.Equal(
            message,
            Assert.Throws<ProblemException>(() => Runs.Yaml(One("previous") + Others.Replace(sound, broken))).Problems.Single().Message
        );

    [Fact]
    public void A_measure_of_days_may_be_left_unread_but_no_index_can_read_it()
    {
        var yaml = "measures: { cash: Rate(CASH), twice: 2 * cash }\n" + One("previous") + Others;

        Assert.Equal(3, Runs.Yaml(yaml).Editions[0].Series.Count);
        var error = Assert.Throws<ProblemException>(() => Runs.Yaml(yaml.Replace("all: {}", "all: { filters: [keep: twice > 0] }")));
        Assert.Contains("only a series", error.Problems.Single().Hint);
    }

    [Fact]
    public void The_files_own_names_come_before_the_words() =>
        Assert.EndsWith("02-02=142", Run(One("previous + days") + "parameters: { days: 7 }").Shown());
}
