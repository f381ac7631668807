using Engine.Tests.Calculation.Actions;

namespace Engine.Tests.Data;

public class FairDataTests
{
    // These markets have halts, padded rows, early and late counts and changes of currency. Only their flat closes are odd.
    [Fact]
    public void Actions_at_their_theoretical_prices_give_no_warning() => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var alarm = new FairMarket(seed).Read().Warnings.FirstOrDefault(warning => !IsAboutFlatCloses(warning.Message));
            Assert.True(alarm is null, alarm?.ToString());
        });

    private static bool IsAboutFlatCloses(string message) =>
        message.Contains("days running", StringComparison.Ordinal) || message.StartsWith("every close on", StringComparison.Ordinal);
}
