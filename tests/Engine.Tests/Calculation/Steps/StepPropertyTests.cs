using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation.Steps;

/// <summary>Any mix of one to five steps, on markets with listings, delistings and every kind of action.</summary>
public class StepPropertyTests
{
    private static readonly string[] Starts = ["factor: free_float", "weight: close * shares", "shares: shares", "weight: Weight(PARENT)"];
    private static readonly string[] Extras = ["late_delisting: scale_up", "over: 3 trading days", "also_when: { any: weight > 30% }"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_steps_limits_hold_after_it(int seed)
    {
        var (steps, market) = (StepsOf(seed), new RandomMarket(seed, isStill: false).Read());
        var before = WeightsByReview(Run(seed, "if_unmet: stop", [], market));

        for (var count = 1; count <= steps.Length && TryRun(seed, steps[..count], market) is { } result; count++)
        {
            var after = WeightsByReview(result);
            Assert.Equal(before.Keys, after.Keys);
            Assert.True(after.Count > 5);
            Assert.All(after.Keys, date => steps[count - 1].Check(before[date], after[date]));
            before = after;
        }
    }

    [Fact]
    public void Most_of_the_mixes_can_be_met_so_their_limits_are_checked() =>
        Assert.InRange(
            Enumerable.Range(0, 40).Count(seed => TryRun(seed, StepsOf(seed), new RandomMarket(seed, isStill: false).Read()) is not null),
            28,
            40
        );

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Weights_sum_to_one_and_no_rebalance_moves_the_level(int seed)
    {
        var result = Run(seed, Lenient(seed), StepsOf(seed), new RandomMarket(seed, isStill: true).Read());

        Assert.All(WeightsByReview(result).Values, weights => Assert.Equal(1, weights.Values.Sum(), 1e-12));
        Assert.All(result.Weights.Where(row => row.Index == "X").GroupBy(row => row.Date), rows =>
            Assert.Equal(1, rows.Sum(row => row.Weight), 1e-12)
        );
        Assert.All(result.Weights, row => Assert.InRange(row.Weight, 0, 1));
        Assert.Contains(result.Adjustments, row => row.Index == "X");
        Assert.All(result.Series("X").Exact, level => Assert.Equal(1000, level, 1e-8));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Neither_later_data_nor_the_order_of_rows_changes_a_result(int seed)
    {
        var market = new RandomMarket(seed, isStill: false);
        var last = market.Days[120 + (seed * 3)];

        var (whole, cut) = (Outcome(market.Read()), Outcome(market.Read(new Random(seed), through: last)));

        Assert.Equal(whole, cut);

        string[] Outcome(Market data)
        {
            var result = Run(seed, Lenient(seed), StepsOf(seed), data, last);
            var weights = result.Weights.Select(row => FormattableString.Invariant($"{row.Date:O} {row.Symbol} {row.Weight:R}"));
            return [.. weights, .. result.Series("X").Exact.Select(level => FormattableString.Invariant($"{level:R}"))];
        }
    }

    private static string Lenient(int seed) => $"if_unmet: equal_weights, {Extras[seed % 4 is 1 or 3 ? seed % 3 : seed % 4]}";

    private static RandomStep[] StepsOf(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 1 + (seed % 5)).Select(_ => RandomStep.Draw(random))];
    }

    /// <summary>Null when the run stops at a step that cannot be met.</summary>
    private static RunResult TryRun(int seed, RandomStep[] steps, Market market)
    {
        try
        {
            return Run(seed, "if_unmet: stop", steps, market);
        }
        catch (ProblemException stop) when (stop.Message.Contains("cannot be met", StringComparison.Ordinal))
        {
            return null;
        }
    }

    private static RunResult Run(int seed, string settings, RandomStep[] steps, Market market, DateOnly? to = null)
    {
        // The first step changes nothing, and has the weights set on the cut-off's closes even when it is the only one.
        var yaml = $$"""
            name: Mix
            currency: THB
            fields: { free_float: fraction }
            schedules:
              review: { day: first trading day, months: [Jan, Apr, Jul, Oct], cutoff: 3 trading days before }
            indices:
              PARENT: { review: {}, base: 1000 }
              X:
                review: {}
                base: 1000
                weighting: { {{Starts[seed % 4]}}, rebalance: review, {{settings}},
                  steps: [{{string.Join(", ", steps.Select(step => step.Yaml).Prepend("{ limit: 100% }"))}}] }
            """;
        return Calculator.Run(Runs.Yaml(yaml), market, new RunSettings { DailyWeights = true, To = to });
    }

    private static Dictionary<DateOnly, Dictionary<string, double>> WeightsByReview(RunResult result) =>
        result
            .Reviews.Where(row => row.Index == "X")
            .GroupBy(row => row.Date)
            .ToDictionary(rows => rows.Key, rows => rows.ToDictionary(row => row.Symbol, row => row.Weight.Value));
}
