namespace Engine.Tests.Answers;

public sealed class EqualFormTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Revision revision = new();

    public void Dispose()
    {
        folder.Dispose();
        revision.Dispose();
    }

    [Theory]
    [InlineData("keep: free_float > 20% && score > 2 && close > 1", "all: [free_float > 0.2, { all: [score > 2, close > 1] }]", "")]
    [InlineData("keep: '!(score < 2 || close < 1)'", "none: [score < 2, close < 1]", "")]
    [InlineData("keep: score > 2 && (close > 1 || close < 0)", "keep: score > 2 && priced", "priced: { any: [close > 1, close < 0] }")]
    [InlineData(
        "keep: 'close > (score > 2 ? 1 : 45)'",
        "keep: close > line",
        "line: { cases: [{ when: score > 2, then: 1 }, { otherwise: 45 }] }"
    )]
    public void A_rule_in_another_form_is_no_difference(string test, string rewritten, string measure)
    {
        foreach (var result in new[] { Diff((test, ""), (rewritten, measure)), Diff((rewritten, measure), (test, "")) })
        {
            Assert.Empty(result.Exits(0).Json["rules"]);
        }
    }

    [Theory]
    [InlineData("keep: score > 2 && close > 1", "any: [score > 2, close > 1]", "")]
    [InlineData("keep: free_float > 20% && close > 1", "all: [free_float > 0.02, close > 1]", "")]
    [InlineData("keep: score > 2 && close > 1 || close > 45", "keep: score > 2 && priced", "priced: close > 1 || close > 45")]
    [InlineData("keep: Across().Count(o => o.close > close) < 9", "keep: Across().Count(o => close > o.close) < 9", "")]
    public void A_rule_that_only_looks_alike_is_a_difference(string test, string rewritten, string measure) =>
        Assert.NotEmpty(Diff((test, ""), (rewritten, measure)).Json["rules"]);

    private CliResult Diff((string Test, string Measure) current, (string Test, string Measure) proposed) =>
        revision.Run("diff", Write("current.yaml", current), Write("proposed.yaml", proposed), "--json");

    private string Write(string name, (string Test, string Measure) rule) =>
        folder.Write(
            name,
            $$"""
            name: Five
            currency: THB
            fields: { free_float: fraction, score: number }
            schedules: { review: { day: first trading day } }
            measures:
              size: close * shares
              {{rule.Measure}}
            indices:
              X: { base: 100, review: { filters: [{ name: Test, {{rule.Test}} }] } }
              Y: { base: 100, review: { ranking: size, select: 2 } }
            """
        );
}
