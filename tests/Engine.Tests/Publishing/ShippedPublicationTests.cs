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

    [Fact]
    public void A_file_may_still_remove_a_note_on_a_clause_that_is_now_modelled()
    {
        var plan = Runs.Yaml("extends: set/2018-11\nnot_modelled: [{ rule: 5.10.3, remove: true }]");

        Assert.DoesNotContain(plan.Editions[0].Definition.NotModelled, note => note.Rule.Contains("5.10.3", StringComparison.Ordinal));
    }
}
