namespace Engine.Tests.Scenarios;

public sealed class TickScenarioTests : IDisposable
{
    // S1 is 600 of the 1,500 shares, so a rise of a tenth takes the index from 500 to 520.
    private const string Tick = "ticks: { time: 2024-02-12T10:00:05, symbol: S1, trade: 11 }";
    private const string Right = "expect: { intraday: { time: 10:00:05, level: 520 } }";

    private readonly TempFolder folder = new();

    public TickScenarioTests() =>
        folder.Write(
            "three.yaml",
            Sample.Methodology
                + """
                intraday:
                  sessions:
                    main: { rule: 9.1, open: "10:00", close: "10:30" }
                  frequency: { rule: 9.2, every: 5 seconds }
                  other_currencies: { rule: 9.3, every: end of day }

                """
        );

    public void Dispose() => folder.Dispose();

    private CliResult Test(params string[] lines) => Cli.Run("test", folder.Write("a.scenarios.yaml", Sample.Scenario(lines)));

    [Fact]
    public void Values_at_their_times_pass() =>
        Test(
                Tick,
                "expect: { intraday: [{ time: 10:00:05, level: 520, status: open, session: main, currency: "
                    + "THB }, { time: 10:00:06, level: none }, { time: 10:30, level: 520 }] }"
            )
            .Exits(0);

    [Theory]
    [InlineData("time: 10:00:05, level: 520.01", "actual:   520, open")]
    [InlineData("time: 10:00:05, level: none", "actual:   520, open")]
    [InlineData("time: 10:00:10, level: 520, status: close", "actual:   520, firm")]
    [InlineData("time: 10:00:06, level: 520", "actual:   none")]
    [InlineData("time: 10:00:06, level: none, currency: USD", "only TOP in THB")]
    [InlineData("time: 10:00:06, level: none, index: TPO", "only TOP in THB")]
    [InlineData("time: 10:00:06, level: none, session: mian", "only the sessions main")]
    public void A_wrong_value_fails_and_shows_what_came_out(string expected, string words) =>
        Assert.Contains(words, Test(Tick, $"expect: {{ intraday: {{ {expected} }} }}").Exits(1).Out);

    [Theory]
    [InlineData("time: 2024-02-12T10:00:09, symbol: S7, trade: 11", "unknown")]
    [InlineData("time: 2024-02-12T10:00:01, symbol: S2, trade: 11", "late")]
    [InlineData("time: 2024-02-12T10:00:09, symbol: S2, trade: 'e\"le,ven'", "malformed")]
    public void A_skipped_tick_fails_unless_its_warning_is_expected(string tick, string words)
    {
        string[] ticks = ["ticks:", "  - { time: 2024-02-12T10:00:05, symbol: S1, trade: 11 }", $"  - {{ {tick} }}"];

        Assert.Contains("a.scenarios.yaml:12:", Test([.. ticks, Right]).Exits(1).Out);
        Test([.. ticks, $"expect: {{ intraday: {{ time: 10:30, level: 520 }}, warnings: {{ contains: {words} }} }}"]).Exits(0);
    }

    [Theory]
    [InlineData("index: TOP", Right, "without ticks")]
    [InlineData(Tick, "expect: { levels: 500 }", "nothing is expected of these ticks")]
    [InlineData(Tick + "\n    review: 2024-02-01", Right, "'from' in place of 'review'")]
    [InlineData(Tick, "expect: { intraday: { time: noon, level: 520 } }", "no time of day")]
    [InlineData(Tick, "expect: { intraday: { time: 10:00, level: high } }", "must be a number")]
    [InlineData("ticks: { time: 2024-02-12T10:00:05, symbol: S1, trad: 11 }", Right, "did you mean 'trade'")]
    [InlineData("ticks: { time: 10:00:05, symbol: S1, trade: 11 }", Right, "the first tick sets the day")]
    [InlineData("ticks: []", Right, "takes from 1 to")]
    public void A_mistake_is_bad_input(string ticks, string expect, string words)
    {
        var error = Test(ticks, expect).Exits(2).Error;

        Assert.Contains(words, error);
        Assert.Matches(@"a\.scenarios\.yaml:\d+", error);
    }

    // The scenario sees when the session opens and how often values come, but not when it closes, nor any other currency.
    [Fact]
    public void Rules_of_the_day_that_no_scenario_guards_are_found()
    {
        Test(Tick, Right).Exits(0);

        var survivors = new MutationRun(Path.Combine(folder.Root, "three.yaml")).Survivors();

        Assert.Equal(["9.1", "9.3"], survivors.Select(line => line.Split(' ')[1]).Where(rule => rule.StartsWith('9')));
    }
}
