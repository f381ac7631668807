using MethodologyEngine.Import;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Rules;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing;

public sealed class RestatementLimitTests : IDisposable
{
    private readonly SmallIndex index = new();

    public void Dispose() => index.Dispose();

    // The trading days are 31 January, 1 and 29 February, and 1 March, which is the last published.
    [Theory]
    [InlineData("1 trading day", "2024-02-29", "2024-02-01")]
    [InlineData("2 trading days", "2024-02-01", "2024-01-31")]
    [InlineData("1 day", "2024-02-29", "2024-02-01")]
    [InlineData("1 month", "2024-02-01", "2024-01-31")]
    [InlineData("2 weeks", "2024-02-29", "2024-02-01")]
    public void A_restatement_may_go_back_to_the_limit_and_no_further(string back, string earliest, string tooEarly)
    {
        var plan = Calculation.Runs.Yaml(SmallIndex.Yaml + $"publication: {{ restatements: {{ rule: '9.1', back: {back} }} }}");
        var market = MarketReader.Read(index.Data);

        RestatementLimit.Check(plan, market, Day(earliest), Day("2024-03-01"));
        var refusal = Assert.Throws<ProblemException>(() => RestatementLimit.Check(plan, market, Day(tooEarly), Day("2024-03-01")));

        Assert.Contains($"at most {back} from the last published day, 2024-03-01 (rule 9.1)", refusal.Message);
        Assert.Contains($"restate from {earliest} or later", refusal.Message);
    }

    [Fact]
    public void The_limit_is_checked_printed_and_compared()
    {
        string With(string name, string back) => index.Folder.Write(name, SmallIndex.Yaml + $"publication: {{ restatements: {back} }}");

        Assert.Contains("a length of time", Cli.Run("check", With("bad.yaml", "yesterday")).Exits(2).Error);
        Assert.Contains("no further back than 3 months before the last published day", Cli.Run("doc", With("a.yaml", "3 months")).Out);
        Assert.Contains(
            "1. Restatements",
            Cli.Run("diff", With("a.yaml", "3 months"), With("b.yaml", "1 month"), "--data", index.Data, "--out", index.Out).Out
        );
    }
}
