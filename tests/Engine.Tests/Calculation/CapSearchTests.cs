using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

public class CapSearchTests
{
    [Theory]
    [InlineData(200, 3, 40)]
    [InlineData(2, 3000, 3000)]
    public void Caps_that_are_drawn_round_some_weights_are_always_met(int seeds, int fewestMembers, int mostMembers)
    {
        for (var seed = 0; seed < seeds; seed++)
        {
            var caps = new TightCaps(seed, fewestMembers, mostMembers);
            Assert.True(caps.AreMetBy(caps.Witness), $"seed {seed} has no witness");

            var solution = caps.Solve();

            var held = caps.Values.Zip(solution.Factors, (value, factor) => value * factor).ToArray();
            var total = held.Sum();
            Assert.True(solution.IsMet && caps.AreMetBy(Array.ConvertAll(held, value => value / total)), $"seed {seed}");
        }
    }

    // Sector 0 may have 40%, so the other two stocks need 60%, which is all that the largest two may have. The smallest must
    // then match the sector's larger stock, and 20% is the least that does.
    [Fact]
    public void The_largest_may_be_others_than_those_that_were_largest()
    {
        var capped = Apply("[{ per: sector, limit: 40% }, { largest: 2, limit: 60% }]", [50, 30, 19, 1], sectors: [0, 0, 1, 2]);

        Assert.Equal([0.2, 0.2, 0.4, 0.2], Rounded(capped));
        Assert.Empty(capped.Warnings);
        Assert.Equal(2, capped.BindingRules.Count);
    }

    // The last stock is a sector by itself, and needs 40%. That leaves no room for another above 25%.
    [Fact]
    public void A_small_member_is_above_the_threshold_when_the_other_caps_need_it_there()
    {
        var capped = Apply("[{ per: sector, minimum: 40% }, { above: 25%, limit: 45% }]", [80, 10, 5, 4, 1], sectors: [0, 0, 0, 0, 1]);

        Assert.Equal(
            [0.25, Math.Round(0.35 * 10 / 19, 9), Math.Round(0.35 * 5 / 19, 9), Math.Round(0.35 * 4 / 19, 9), 0.4],
            Rounded(capped)
        );
        Assert.Equal([1, 1, 1], capped.CappingFactors[1..4]);
    }

    [Theory]
    [InlineData(
        "{ name: A, limit: 45% }, { name: B, per: sector, limit: 50% }, { name: C, largest: 3, limit: 90% }",
        "caps of X (A; B) cannot be met together"
    )]
    [InlineData("{ name: A, limit: 20% }, { name: B, per: sector, limit: 60% }", "cap of X (A) cannot be met by")]
    [InlineData("{ name: A, limit: 20% }, { name: B, minimum: 1% }, { name: C, largest: 2, limit: 45% }", "caps of X (A; C) cannot")]
    [InlineData(
        "{ name: A, limit: 60% }, { name: B, per: sector, limit: 55% }, { name: C, above: 30%, limit: 40% }",
        "caps of X (B; C) cannot"
    )]
    [InlineData("{ name: A, minimum: 20% }, { name: B, limit: 50% }, { name: C, per: sector, limit: 55% }", "caps of X (A; C) cannot")]
    public void The_warning_names_just_the_caps_that_conflict(string caps, string words)
    {
        var equal = Apply($"[{caps}]", [70, 15, 10, 5], sectors: [0, 0, 0, 1]);

        Assert.Contains(words, Assert.Single(equal.Warnings).Message);
        Assert.Equal([0.25, 0.25, 0.25, 0.25], Rounded(equal));
    }

    // Two sectors need 50% each, and the first stock's floor takes all of its sector's.
    [Fact]
    public void Caps_that_leave_a_member_no_weight_are_met_with_a_warning()
    {
        var capped = Apply("[{ per: sector, limit: 50% }, { where: close == 1, minimum: 50% }]", [50, 30, 20], sectors: [0, 0, 1]);

        Assert.Equal([0.5, 0, 0.5], Rounded(capped));
        Assert.Contains("with no weight", Assert.Single(capped.Warnings).Message);
    }

    [Fact]
    public void The_caps_that_later_weights_break_are_named()
    {
        var inputs = InputsOf("[{ name: A, limit: 50% }, { name: B, per: sector, limit: 70% }]", sectors: [0, 0, 1]);

        Assert.Equal(["B"], CapsStep.Broken(WeightsOf([50, 21, 29]), inputs).Select(rule => rule.Name));
        Assert.Empty(CapsStep.Broken(WeightsOf([50, 21, 29]), inputs, tolerance: 0.02));
    }

    // Rows and columns of a table, each held at a half. The nearest table keeps the cross ratio, (4 × 1) ÷ (1 × 1) = (⅓ ÷ ⅙)².
    [Fact]
    public void A_programme_gives_the_nearest_weights()
    {
        var programme = new WeightProgramme([4.0 / 7, 1.0 / 7, 1.0 / 7, 1.0 / 7]);
        programme.Between([0, 1], 0.5, 0.5);
        programme.Between([0, 2], 0.5, 0.5);

        var solution = programme.Solve();

        Assert.True(solution.IsOptimal);
        Assert.Equal([2, 1, 1, 2], solution.Weights.Select(weight => Math.Round(6 * weight, 7)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.41)]
    [InlineData(0.71)]
    [InlineData(3e-200)]
    [InlineData(7e12)]
    public void The_portable_logarithm_is_the_natural_one(double number) => Assert.Equal(Math.Log(number), PortableMath.Log(number), 1e-13);

    private static double[] Rounded(Weights weights) => [.. weights.Fractions().Select(weight => Math.Round(weight, 9))];

    private static Weights WeightsOf(double[] values) =>
        new([.. values.Select((value, i) => new MemberValue(i, value))], [.. values.Select(_ => 1.0)]);

    private static Weights Apply(string caps, double[] values, int[] sectors) =>
        new CapsStep().Apply(WeightsOf(values), InputsOf(caps, sectors));

    /// <summary>The members close at 1, 2, 3 and so on.</summary>
    private static StepInputs InputsOf(string caps, int[] sectors)
    {
        var plan = Runs.Yaml(
            $$"""
            name: Capped
            currency: THB
            schedules: { review: { day: first trading day } }
            indices:
              X: { base: 100, review: {}, weighting: { caps: {{caps}} } }
            """
        );
        var market = Runs.Tables(
            ("securities", "symbol,sector;" + string.Join(';', sectors.Select((sector, i) => $"S{i},Sector {sector}"))),
            ("prices", "date,symbol,close;" + string.Join(';', sectors.Select((_, i) => $"2024-01-01,S{i},{i + 1};2024-01-02,S{i},1")))
        );
        var (edition, view) = (plan.Editions[0], MarketView.Of(market, "THB"));
        var today = new TradingDay(view, period: null, number: 1, view.Calendar.EveryDay);
        var context = RuleEvaluation.Begin(edition, view, state: null, new RunSettings(), new RunLog());
        return new StepInputs(
            new IndexId("X"),
            edition.Indices[0],
            [.. Enumerable.Range(0, sectors.Length)],
            new(),
            new Dictionary<int, double>(),
            new RebalanceFigures(context, today, today.PreviousClose)
        );
    }
}
