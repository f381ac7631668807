using MethodologyEngine.Model;

namespace Engine.Tests.Data;

public class StuckLibraryTests
{
    [Fact]
    public void A_library_that_never_returns_is_taken_for_a_damaged_file()
    {
        var never = new TaskCompletionSource<int>();

        var refusal = Assert.Throws<ProblemException>(() => MethodologyEngine.Files.Library.Await("prices.parquet", "Parquet file", () => never.Task, TimeSpan.Zero));

        Assert.Equal("prices.parquet", refusal.Problems[0].At.File);
        Assert.Contains("damaged", refusal.Message, StringComparison.Ordinal);
    }
}
