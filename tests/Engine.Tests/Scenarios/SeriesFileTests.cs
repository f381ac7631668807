namespace Engine.Tests.Scenarios;

public class SeriesFileTests
{
    [Fact]
    public void A_file_with_only_series_is_a_methodology_whose_scenarios_are_run()
    {
        var result = Cli.Run("test", Repository.PathTo("methodologies/examples/nifty-strategies.yaml")).Exits(0);

        Assert.Matches("[1-9][0-9]* passed, 0 failed", result.Out);
    }
}
