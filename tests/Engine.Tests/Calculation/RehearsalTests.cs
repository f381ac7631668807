using MethodologyEngine.Calculation;
using MethodologyEngine.Model;

namespace Engine.Tests.Calculation;

public class RehearsalTests
{
    // A mistake in it would end the rehearsal early, and nobody would see why start-up had slowed.
    [Fact]
    public void TheSampleIsSound()
    {
        var problems = new ProblemList();
        var plan = Rehearsal.Check(problems);
        Assert.Empty(problems.All);
        Assert.Equal(100, Assert.Single(Rehearsal.Run(plan).Levels).Exact[^1]);
    }
}
