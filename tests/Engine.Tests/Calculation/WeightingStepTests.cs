using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Model;

namespace Engine.Tests.Calculation;

public class WeightingStepTests
{
    private static readonly Weights Start = new([new(0, 600), new(1, 300), new(2, 100)], [1, 1, 1]);

    // 60% is cut to 50%, and the other two share the rest as 3 to 1. The factor is (50 ÷ 60) ÷ (37.5 ÷ 30).
    [Fact]
    public void A_cap_gives_new_weights_and_leaves_the_old_ones_alone()
    {
        var capped = Apply("caps: { name: Half, limit: 50% }");

        Assert.Equal([0.5, 0.375, 0.125], capped.Fractions().Select(weight => Math.Round(weight, 12)));
        Assert.Equal([0.666666666667, 1, 1], capped.CappingFactors.Select(factor => Math.Round(factor, 12)));
        Assert.Equal("Half", Assert.Single(capped.BindingRules).Name);
        Assert.Equal([1, 1, 1], Start.CappingFactors);
    }

    [Fact]
    public void Factors_are_rounded_after_the_caps_and_published_ones_then_replace_them()
    {
        var final = Apply("caps: 50%, round: 2", published: new() { [2] = 0.12345 });

        Assert.Equal([0.67, 1, 0.12345], final.CappingFactors);
    }

    [Fact]
    public void A_cap_that_cannot_be_met_gives_equal_weights_and_a_warning()
    {
        var equal = Apply("caps: 20%");

        Assert.All(equal.Fractions(), weight => Assert.Equal(1.0 / 3, weight, 1e-12));
        Assert.Contains("cannot be met", Assert.Single(equal.Warnings).Message);
    }

    // The first may weigh 55% in place of 40%, and the others share 45% as 3 to 1.
    [Fact]
    public void The_committees_limit_for_one_member_replaces_the_general_one()
    {
        var capped = Apply("caps: 40%", overrides: new() { MemberLimits = { [0] = 0.55 } });

        Assert.Equal([0.55, 0.3375, 0.1125], capped.Fractions().Select(weight => Math.Round(weight, 9)));
    }

    private static Weights Apply(string weighting, Dictionary<int, double> published = null, CommitteeOverrides overrides = null)
    {
        var plan = Runs.Yaml(
            $$"""
            name: Three
            currency: THB
            schedules: { review: { day: first trading day } }
            indices:
              X: { base: 100, review: {}, weighting: { {{weighting}} } }
            """
        );
        var inputs = new StepInputs(new IndexId("X"), plan.Editions[0].Indices[0], [0, 1, 2], overrides ?? new(), published ?? [], null);
        return WeightingSteps.Apply(Start, inputs);
    }
}
