using MethodologyEngine.Language.Plans;

namespace Engine.Tests.Calculation;

/// <summary>A bad value is found where it is used, which may be far from where it is written.</summary>
public class ParameterMessageTests
{
    [Theory]
    [InlineData("150%", "weighting: { caps: [{ limit: mine }] }", "mine is 150%, which is out of range here")]
    [InlineData("60%", "weighting: { caps: [{ limit: 2 * mine }] }", "2 * mine is ")]
    [InlineData("1o%", "weighting: { caps: [{ limit: mine }] }", "the parameter mine is a text, but a number is needed")]
    [InlineData("2.5", "review: { ranking: close, select: mine }", "mine is 2.5, which is not a whole number")]
    [InlineData("few", "review: { ranking: close * mine }", "mine is 'few' under `parameters`: make that a number")]
    [InlineData("few", "review: { filters: [close > mine] }", "mine is 'few' under `parameters`: make that a number")]
    [InlineData("few", "review: { filters: [mine < close] }", "mine is 'few' under `parameters`: make that a number")]
    [InlineData("few", "review: { filters: [mine] }", "the parameter mine is a text, but true or false is needed")]
    public void The_message_names_the_parameter(string value, string rule, string expected)
    {
        using var folder = new TempFolder();
        var yaml = $$"""
            name: Test
            currency: THB
            parameters: { mine: {{value}} }
            schedules: { review: { day: first trading day } }
            indices:
              X: { base: 100, {{rule}} }
            """;
        var (_, problems) = Runs.Check(folder.Write("m.yaml", yaml), new PlanSettings());
        Assert.Contains(expected, string.Join('\n', problems.All), StringComparison.Ordinal);
    }
}
