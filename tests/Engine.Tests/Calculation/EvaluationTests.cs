using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>What one evaluation meets or reads must not reach another.</summary>
public class EvaluationTests
{
    private const string Heading = """
        name: Two
        currency: THB
        fields: { score: number }
        schedules: { review: { day: first trading day } }

        """;

    private static Market TwoStocks(string dividends = "") =>
        Tables(
            ("securities", "symbol;A;B"),
            (
                "prices",
                """
                date,symbol,close,shares
                2024-01-31,A,30,100;2024-01-31,B,20,100
                2024-02-01,A,30,100;2024-02-01,B,20,100
                2024-02-02,A,29,100;2024-02-02,B,15,100
                """
            ),
            ("actions", "date,symbol,action,amount;" + dividends)
        );

    // Each of these would give an answer, or a fault, if the missing column were taken for an unknown figure.
    [Theory]
    [InlineData("(score ?? 1) > 0")]
    [InlineData("score > 0 || close > 0")]
    [InlineData("Across().Count(other => other.score > 0) == 0")]
    [InlineData("Days(1).Sum(d => d.score ?? 1) > 0")]
    [InlineData("close / (score ?? 0) > 1")]
    [InlineData("!Known(Rank(score, ALL))")]
    public void A_missing_column_skips_the_index_in_every_run_on_one_market(string filter)
    {
        var plan = Runs.Yaml(
            $$"""
            {{Heading}}
            universes: { ALL: {} }
            indices:
              SCORED: { base: 100, review: { filters: '{{filter}}' } }
              PLAIN: { base: 100, review: {} }
            """
        );
        var market = TwoStocks();

        RunResult[] runs = [Calculator.Run(plan, market, new RunSettings()), Calculator.Run(plan, market, new RunSettings())];

        Assert.All(runs, run => Assert.Equal([("SCORED", "score")], run.Skipped.Select(skipped => ($"{skipped.Index}", skipped.Column))));
        Assert.All(runs, run => Assert.Equal([100, 88], Assert.Single(run.Levels).Rounded()));
    }

    [Fact]
    public void A_statistic_that_reads_an_events_amount_is_worked_out_for_each_event()
    {
        var plan = Runs.Yaml(
            $$"""
            {{Heading}}
            indices: { X: { base: 100, review: {} } }
            events: [{ when: dividend, in: X, then: { do: report, value: 'Across(X).Sum(member => member.amount)' } }]
            """
        );

        var result = Calculator.Run(plan, TwoStocks("2024-02-02,A,dividend,1;2024-02-02,B,dividend,5"), new RunSettings());

        Assert.Equal([("A", 2.0), ("B", 10.0)], result.Figures.Select(row => (row.Symbol, row.Value)));
    }
}
