using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation.Actions;

/// <summary>Where no holder gains or loses, no total return moves, whatever the actions, halts and ways of weighting.</summary>
public class FairMarketTests
{
    // A market takes as long as a few hundred of the other fuzz tests' inputs.
    private static readonly int Seeds = (int)Runs.Number(Environment.GetEnvironmentVariable("FUZZ_ITERATIONS") ?? "20000") / 200;

    private static readonly string[] Weightings =
    [
        "{}",
        "{ factor: free_float }",
        "{ shares: shares }",
        "{ shares: 1 }",
        "{ weight: 1 }",
        "{ weight: close * shares * fx, rebalance: often }",
        "{ factor: free_float, rebalance: often, caps: [{ limit: 25% }] }",
        "{ weight: free_float, caps: [{ limit: 20% }] }",
    ];

    private static readonly string[] Treatments =
    [
        "{}",
        "{ special_dividend: divisor }",
        "{ capital_repayment: dividend, spin_off: dividend }",
    ];

    private static readonly string[] BetweenRebalances =
    [
        "between_rebalances: { spin_off: keep, joiner: leavers_weight, rights: take_up }",
        "between_rebalances: { spin_off: keep_at_zero, rights: keep_weight, "
            + "capital_repayment: keep_weight, special_dividend: keep_weight }",
        "between_rebalances: { spin_off: parent_keeps_weight, rights: keep_count, special_dividend: keep_count }, over: 4 trading days",
        "between_rebalances: { spin_off: parent_keeps_count, capital_repayment: keep_count, joiner: leavers_weight }, over: 1 trading day",
        "between_rebalances: { spin_off: keep, joiner: leavers_weight }, over: 15 trading days",
        "between_rebalances: { spin_off: keep_at_zero }, over: 3 trading days",
    ];

    /// <summary>Each index changes from one way of weighting to another, so that every pair is tried.</summary>
    private static Plan TwoEditions(int shift, string secondFrom)
    {
        using var folder = new TempFolder();
        folder.Write("rules/1.yaml", Edition("one", "2024-01-01", 0, Treatments[shift % Treatments.Length]));
        folder.Write("rules/2.yaml", Edition("two", secondFrom, shift, Treatments[(shift + 1) % Treatments.Length]));
        return Runs.Load(folder.PathTo("rules"));
    }

    private static string Edition(string name, string from, int shift, string treatments)
    {
        var indices = Weightings.Select(
            (_, i) =>
            {
                var rest = $"base: 1000, variants: {{ total: {{}} }}, weighting: {Weightings[(i + shift) % Weightings.Length]}";
                return $"  DAILY{i}: {{ members: all, {rest} }}\n"
                    + $"  TOP{i}: {{ review: {{ ranking: {{ by: close * shares * fx }}, select: {{ count: 5 }} }}, {rest} }}\n";
            }
        );
        return $$"""
                name: Fair
                currency: USD
                edition: {{name}}
                in_force: {{from}}
                actions: {{treatments}}
                fields: { free_float: fraction }
                universes: { all: {} }
                schedules:
                  review: { day: 3rd trading day, cutoff: 2 trading days before }
                  often: { day: 12th trading day, cutoff: 7 trading days before }
                indices:
                  WHOLE: { members: all, base: 1000 }

                """ + string.Concat(indices);
    }

    /// <summary>In the middle of a rebalance in steps, a second edition brings other keys and weightings.</summary>
    private static Plan WithKeys(int position)
    {
        using var folder = new TempFolder();
        var isAtZero = IsAtZero(BetweenRebalances[position]);
        var later = BetweenRebalances.Skip(position + 1).Concat(BetweenRebalances).First(keys => isAtZero || !IsAtZero(keys));
        folder.Write("rules/1.yaml", EditionWith(BetweenRebalances[position], "one", "2024-01-01", shift: 0));
        folder.Write("rules/2.yaml", EditionWith(later, "two", "2024-03-07", shift: position));
        return Runs.Load(folder.PathTo("rules"));
    }

    /// <summary>A company that is kept at zero is missing from the level until it trades.</summary>
    private static bool IsAtZero(string keys) => keys.Contains("keep_at_zero", StringComparison.Ordinal);

    /// <summary>Every way of weighting, on a universe, a review and published lists. Some are set again at almost every close.</summary>
    private static string EditionWith(string keys, string name, string from, int shift)
    {
        var indices = Weightings.Select(
            (_, i) =>
            {
                var own = Weightings[(i + shift) % Weightings.Length].Trim('{', '}', ' ');
                var isCapped = own.Contains("limit", StringComparison.Ordinal);
                string[] all = [keys, own, isCapped ? "also_when: { any: weight > 19%, after: 2 trading days }" : ""];
                var weighting = string.Join(", ", all.Where(part => part.Length > 0));
                var rest = $"base: 1000, variants: {{ total: {{}} }}, weighting: {{ {weighting} }}";
                return $"  DAILY{i}: {{ members: all, {rest} }}\n"
                    + $"  TOP{i}: {{ review: {{ ranking: {{ by: close * shares * fx }}, select: {{ count: 5 }} }}, {rest} }}\n"
                    + $"  GIVEN{i}: {{ members: given, {rest} }}\n";
            }
        );
        var head = Edition(name, from, 0, "{ special_dividend: divisor }");
        return head[..head.IndexOf("  WHOLE", StringComparison.Ordinal)] + string.Concat(indices);
    }

    private static bool IsAboutActions(Problem warning) => warning.At?.File == "actions";

    [Fact]
    public void Every_total_return_is_flat_and_every_share_count_is_true()
    {
        var plans = Enumerable
            .Range(0, Weightings.Length)
            .Select(shift => TwoEditions(shift, shift % 2 == 0 ? "2024-02-05" : "2024-02-21"))
            .ToList();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var market = new FairMarket(seed);

            var result = Calculator.Run(plans[seed % plans.Count], market.Read(), new RunSettings { DailyWeights = true });

            var totals = result.Levels.Where(series => series.Variant == Variant.Total).ToList();
            Assert.Equal(2 * Weightings.Length, totals.Count);
            foreach (var series in totals)
            {
                Assert.True(
                    series.Exact.All(level => Math.Abs(level - 1000) < 1e-6),
                    $"seed {seed}: {series.Index} ends on {series.Exact[^1]}"
                );
            }

            foreach (var row in result.Weights.Where(row => row.Index == "WHOLE" && row.Symbol != "Z"))
            {
                var expected = market.TrueShares[row.Symbol][Array.IndexOf(FairMarket.Dates, row.Date)];
                Assert.True(
                    Math.Abs((row.Shares / expected) - 1) < 1e-9,
                    $"seed {seed}: {row.Symbol} has {row.Shares} on {row.Date}, not {expected}"
                );
            }

            var falseAlarm = result.Warnings.FirstOrDefault(IsAboutActions);
            Assert.True(falseAlarm is null, $"seed {seed}: {falseAlarm?.Message}");
        }
    }

    [Fact]
    public void Every_total_return_is_flat_whatever_happens_between_rebalances()
    {
        var plans = Enumerable.Range(0, BetweenRebalances.Length).Select(WithKeys).ToArray();
        var (keptSpinOffs, causes) = (0, new HashSet<string>());
        for (var seed = 0; seed < Seeds; seed++)
        {
            var market = new FairMarket(seed, mostDaysUntraded: IsAtZero(BetweenRebalances[seed % plans.Length]) ? 0 : 5);

            var result = Calculator.Run(plans[seed % plans.Length], market.Read(), new RunSettings { DailyWeights = true });

            var totals = result.Levels.Where(series => series.Variant == Variant.Total).ToList();
            Assert.Equal(3 * Weightings.Length, totals.Count);
            Assert.Empty(result.Stopped);
            foreach (var series in totals)
            {
                var first = Array.FindIndex(series.Exact, level => !(Math.Abs(level - 1000) < 1e-6));
                Assert.True(first < 0, $"seed {seed}: {series.Index} leaves 1000 on {series.Dates[Math.Max(first, 0)].Iso()}");
            }

            Assert.All(result.Weights, row => Assert.InRange(row.Weight, 0, 1 + 1e-12));
            keptSpinOffs += result.Changes.Count(row => row.Reason.StartsWith("spun off", StringComparison.Ordinal));
            causes.UnionWith(result.Adjustments.Select(row => row.Cause));
        }

        Assert.True(keptSpinOffs > 0);
        Assert.Superset(new HashSet<string> { "breach", "step", "spin_off", "rights", "addition", "delisting" }, causes);
    }
}
