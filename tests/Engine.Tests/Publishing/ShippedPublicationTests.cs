using Engine.Tests.Calculation;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Publication.Rules;

namespace Engine.Tests.Publishing;

public class ShippedPublicationTests
{
    // The last published day is Monday 11 March.
    [Theory]
    [InlineData("rts", "2024-03-08", true)]
    [InlineData("rts", "2024-03-07", false)]
    [InlineData("ftse-set", "2024-01-03", true)]
    [InlineData("set", "2024-01-03", true)]
    public void Only_RTS_limits_a_restatement_to_the_previous_trading_day(string rulebook, string from, bool isAllowed)
    {
        var (plan, market) = (Runs.Load(rulebook), Runs.Tables(AnnouncedMarket.Tables()));

        var refusal = Record.Exception(() => RestatementLimit.Check(plan, market, Runs.Day(from), Runs.Day("2024-03-11")));

        Assert.Equal(isAllowed ? null : typeof(ProblemException), refusal?.GetType());
    }
}
