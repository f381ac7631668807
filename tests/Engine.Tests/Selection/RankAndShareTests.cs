using Engine.Tests.Calculation;
using MethodologyEngine.Language.Plans;

namespace Engine.Tests.Selection;

public class RankAndShareTests
{
    [Fact]
    public void A_file_that_compares_a_rank_in_a_group_with_a_share_still_opens_with_a_warning()
    {
        using var folder = new TempFolder();
        var yaml = """
            name: Test
            currency: USD
            universes: { all: {}, top: { filters: 'Rank(close, all) <= 33%' } }
            indices: { X: { members: top, base: 100 } }
            """;

        var (plan, problems) = Runs.Check(folder.Write("m.yaml", yaml), new PlanSettings());

        Assert.NotNull(plan);
        Assert.False(problems.HasErrors);
        Assert.Contains(problems.All, problem => problem.Message.Contains("is compared with the share 33%", StringComparison.Ordinal));
    }
}
