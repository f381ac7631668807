using CsCheck;
using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Weighting.Caps;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

public class PropertyTests
{
    private static readonly Lazy<Plan[]> Plans = new(() =>
        [
            Load("set/2018-11", RandomMarket.SmallIndices),
            Load("set/2025-01", RandomMarket.SmallIndices),
            Load("set", RandomMarket.SmallIndices),
            Load("ftse-set", ("large_size", "4"), ("large_entry_rank", "3"), ("large_staying_rank", "6"), ("large_reserves", "2")),
        ]
    );

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_change_of_members_shares_or_weights_moves_a_level(int seed)
    {
        var result = Calculator.Run(Plans.Value[seed % 4], new RandomMarket(seed, isStill: true).Read(), new RunSettings());

        Assert.Superset(
            new HashSet<string> { "rights", "placement", "cancellation", "shares", "delisting" },
            result.Adjustments.Select(row => row.Cause).ToHashSet()
        );
        Assert.All(result.Levels, series => Assert.All(series.Exact, level => Assert.Equal(1, level / series.Exact[0], 1e-11)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Weights_sum_to_one_and_every_move_of_a_divisor_is_on_record(int seed)
    {
        var result = Calculator.Run(
            Plans.Value[seed % 4],
            new RandomMarket(seed, isStill: false).Read(),
            new RunSettings { DailyWeights = true }
        );

        Assert.All(result.Reviews.Where(row => !row.IsReserve).GroupBy(row => (row.Date, row.Index)), rows =>
            Assert.Equal(1, rows.Sum(row => row.Weight.Value), 1e-12)
        );
        var (weights, moves) = (
            result.Weights.ToLookup(row => (row.Date, row.Index)),
            result.Adjustments.ToLookup(row => (row.Date, row.Index))
        );
        foreach (var series in result.Levels.Where(series => series.Variant == Variant.Price))
        {
            for (var i = 0; i < series.Dates.Length; i++)
            {
                var key = (series.Dates[i], series.Index);
                Assert.Equal(1, weights[key].Sum(row => row.Weight), 1e-12);
                Assert.Equal(
                    1,
                    weights[key].Sum(row => row.Close * row.Shares * row.Factor * row.Capping) / series.Divisors[i] / series.Exact[i],
                    1e-12
                );
                if (i > 0 && series.Dates[i].DayNumber - series.Dates[i - 1].DayNumber is 1 or 6)
                {
                    var before = moves[key].Select(row => row.DivisorBefore).FirstOrDefault(series.Divisors[i]);
                    var after = moves[key].Select(row => row.DivisorAfter).LastOrDefault(series.Divisors[i]);
                    Assert.Equal(1, before / series.Divisors[i - 1], 1e-12);
                    Assert.Equal(1, after / series.Divisors[i], 1e-12);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Neither_the_order_of_rows_nor_later_data_changes_a_result(int seed)
    {
        var market = new RandomMarket(seed, isStill: false);
        var settings = new RunSettings { To = market.Days[150 + (seed * 9)] };
        var expected = Fingerprint(Calculator.Run(Plans.Value[seed % 4], market.Read(), settings));

        Assert.Equal(expected, Fingerprint(Calculator.Run(Plans.Value[seed % 4], market.Read(shuffler: new Random(seed)), settings)));
        Assert.Equal(expected, Fingerprint(Calculator.Run(Plans.Value[seed % 4], market.Read(through: settings.To), settings)));
    }

    [Fact]
    public void Any_mix_of_caps_is_met_or_is_said_not_to_be()
    {
        var bounds = Gen.OneOf<CapLimit>(
            Gen.Int[3, 60].Select(most => new EachLimit(0, most / 100.0)),
            Gen.Int[1, 5].Select(least => new EachLimit(least / 100.0, 1)),
            Gen.Select(Gen.Int[30, 80], Gen.Int[2, 5], (most, count) => new LargestLimit(count, most / 100.0)),
            Gen.Select(Gen.Int[30, 60], Gen.Int[4, 12], (most, line) => new AboveLimit(line / 100.0, most / 100.0))
        );
        var cases = Gen.Int[2, 30]
            .SelectMany(count =>
                Gen.Select(
                    Gen.Int[0, 40].Select(size => size == 0 ? 0 : Math.Pow(1.2, size)).Array[count].Where(values => values.Sum() > 0),
                    Gen.Select(bounds, Gen.Bool, Gen.Int[-1, 7].Array[count], (b, byName, groups) =>
                        (Limit: b, GroupOf: byName ? [.. Enumerable.Range(0, count)] : groups)
                    ).List[1, 3]
                )
            );
        var met = 0;
        for (var seed = 0u; seed < 400; seed++)
        {
            var (values, caps) = cases.Generate(new PCG(1, seed), null, out _);

            var solution = CapSolver.Solve(values, caps.ConvertAll(cap => Cap.Of(cap.Limit, cap.GroupOf)));

            Assert.Equal(1, solution.Weights.Sum(), 1e-9);
            var total = values.Zip(solution.Factors, (value, factor) => value * factor).Sum();
            Assert.All(values.Index(), value =>
                Assert.Equal(solution.Weights[value.Index], value.Item * solution.Factors[value.Index] / total, 1e-9)
            );
            met += solution.IsMet ? 1 : 0;
            Assert.True(!solution.IsMet || caps.TrueForAll(cap => IsMet(cap, solution.Weights)), $"seed {seed}");

            // Equal weights are a witness that the caps can be met.
            var equal = Array.ConvertAll(values, value => value > 0 ? 1.0 / values.Count(v => v > 0) : 0);
            Assert.True(solution.IsMet || !caps.TrueForAll(cap => IsMet(cap, equal)), $"seed {seed} can be met");
        }

        Assert.InRange(met, 150, 399);
    }

    private static bool IsMet((CapLimit Limit, int[] GroupOf) cap, double[] weights)
    {
        var sums = weights
            .Zip(cap.GroupOf)
            .Where(x => x.Second >= 0 && x.First > 0)
            .GroupBy(x => x.Second, x => x.First)
            .Select(group => group.Sum())
            .OrderDescending()
            .ToList();
        return cap.Limit switch
        {
            LargestLimit(var count, var most) => sums.Take(count).Sum() <= most + 1e-9,
            AboveLimit(var line, var most) => sums.Where(sum => sum > line + 1e-9).Sum() <= most + 1e-9,
            EachLimit(var least, var most) => sums.TrueForAll(sum => sum <= most + 1e-9 && sum >= least - 1e-9),
            _ => false,
        };
    }

    private static string[] Fingerprint(RunResult result) =>
        [
            .. result.Levels.Select(series => $"{series.Index} {series.Variant} {string.Join(' ', series.Exact)}"),
            .. result.Reviews.Select(row => row.ToString()),
            .. result.Changes.Select(row => row.ToString()),
            .. result.Adjustments.Select(row => row.ToString()),
        ];
}
