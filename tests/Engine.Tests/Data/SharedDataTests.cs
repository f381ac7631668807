using MethodologyEngine.Files;

namespace Engine.Tests.Data;

public class SharedDataTests
{
    [SkippableTheory]
    [InlineData("cases/set-appendix/data", 5, 11)]
    [InlineData("cases/made-russian/data", 18, 0)]
    public void Made_up_markets_load_without_a_warning(string folder, int securities, int days)
    {
        var market = MarketReader.Read(Repository.Shared(folder));

        Assert.Empty(market.Warnings);
        Assert.Equal(securities, market.Securities.Count);
        Assert.True(market.Calendar.LastDay + 1 >= days);
    }
}
