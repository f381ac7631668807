using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Starts;

public class StartPropertyTests
{
    private const int StartsForASeed = 4;

    // With seed 75, only a later edition reads a list that the run has no day before.
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 15), 75, .. Enumerable.Range(RandomRules.FirstSeedWithTiers, 5)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_run_with_a_warm_up_from_any_day_agrees_with_the_full_run(int seed)
    {
        var (plan, market) = (new RandomRules(seed).Load(), new RandomMarket(seed, isStill: false).Read());
        var settings = new RunSettings
        {
            DailyWeights = true,
            Attribution = true,
            WarnsOfEarlierHistory = true,
        };
        var full = Calculator.Run(plan, market, settings);

        foreach (var from in StartsIn(full, seed))
        {
            var late = Calculator.Run(plan, market, settings with { From = from, WarmUp = true });

            Assert.Equal(from, late.From);
            Assert.Equal(LevelsOf(full).Where(row => row.Date >= from), LevelsOf(late));
            Assert.Equal(full.Reviews.Where(row => row.Date >= from), late.Reviews);
            Assert.Equal(full.Changes.Where(row => row.Date >= from), late.Changes);
            Assert.Equal(full.Weights.Where(row => row.Date >= from), late.Weights);
            Assert.Equal(full.Adjustments.Where(row => row.Date >= from), late.Adjustments);
            Assert.Equal(full.Alerts.Where(row => row.Date >= from), late.Alerts);
            Assert.Equal(full.Warnings, late.Warnings);
            Assert.All(late.Indices, index =>
            {
                var levels = late.Series(index.Id.ToString()).Exact;
                Assert.Equal((levels[^1] / levels[0]) - 1, index.Contributions.Sum(part => part.Return), 1e-9);
            });
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Without_one_each_index_has_the_full_runs_members_and_weights_or_is_named_in_a_warning(int seed)
    {
        var rules = new RandomRules(seed);
        var (plan, market) = (rules.Load(), new RandomMarket(seed, isStill: false).Read());
        var settings = new RunSettings { DailyWeights = true, WarnsOfEarlierHistory = true };
        var full = Calculator.Run(plan, market, settings);
        Assert.Empty(Doubted(full));

        foreach (var from in StartsIn(full, seed))
        {
            var late = Calculator.Run(plan, market, settings with { From = from });

            foreach (var id in full.Indices.Select(index => index.Id.ToString()).Except(Doubted(late)))
            {
                var (expected, actual) = (WeightsOf(full, id, from), WeightsOf(late, id, from));
                var isSame =
                    expected.Count == actual.Count
                    && expected
                        .Zip(actual)
                        .All(pair => pair.First.Symbol == pair.Second.Symbol && Math.Abs(pair.First.Weight - pair.Second.Weight) < 1e-9);
                Assert.True(isSame, $"{id} from {from:O} differs with no warning.\n{rules.Text}");
            }
        }
    }

    private static IEnumerable<DateOnly> StartsIn(RunResult full, int seed)
    {
        var (random, days) = (new Random(seed), full.Series("A").Dates);
        return Enumerable
            .Range(0, StartsForASeed - 1)
            .Select(_ => days[random.Next(days.Length)])
            .Append(full.Reviews[random.Next(full.Reviews.Count)].Date);
    }

    private static IEnumerable<(string Series, DateOnly Date, double Level, double Divisor)> LevelsOf(RunResult result) =>
        result.Levels.SelectMany(series =>
            series.Dates.Select((date, day) => ($"{series.Index} {series.Variant}", date, series.Exact[day], series.Divisors[day]))
        );

    private static List<WeightRow> WeightsOf(RunResult result, string index, DateOnly from) =>
        [.. result.Weights.Where(row => row.Index == index && row.Date >= from)];

    private static IEnumerable<string> Doubted(RunResult result) =>
        result
            .Warnings.Select(warning => warning.Message.Split(" may depend on days before the run"))
            .Where(parts => parts.Length == 2)
            .SelectMany(parts => parts[0].Split(", "));
}
