using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Demo;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

/// <summary>Memberships and the groups of caps are kept until the day on which their figures say that they may change.</summary>
public class StabilityTests
{
    [Fact]
    public void Every_figure_that_takes_no_argument_holds_until_the_day_that_it_names()
    {
        var view = MarketView.Of(DemoMarket.Create(), "THB");
        var names = Vocabulary.For(Receiver.Security).Where(word => !word.IsCalled).Select(word => word.Name);
        var figures = names
            .Concat(["close", "shares", "sector", "currency"])
            .Select(name => Bound(name, view))
            .Where(each => each.Node is not null)
            .ToList();

        foreach (var (node, context) in figures)
        {
            for (var security = 0; security < view.Count; security++)
            {
                var (kept, until) = (default(RuleValue), 0);
                for (var day = 1; day <= view.Calendar.LastDay; day += 19)
                {
                    var stability = new Stability();
                    var value = (context with { Stability = stability }).Evaluate(node, view.AtOpening(day).For(security));
                    Assert.True(day >= until || value.Equals(kept), node.Text);
                    (kept, until) = day >= until ? (value, stability.Until) : (kept, until);
                }
            }
        }

        Assert.InRange(figures.Count, 15, int.MaxValue);
    }

    /// <summary>No node for a word that is no figure, or that reads the run's own state.</summary>
    private static (Node Node, EvaluationContext Context) Bound(string name, MarketView view)
    {
        using var folder = new TempFolder();
        var yaml = $$"""
            name: Steady
            currency: THB
            fields: { sector: text }
            schedules: { monthly: { day: first trading day } }
            indices: { X: { base: 100, review: { schedule: monthly }, weighting: { caps: [{ limit: 50%, where: Known({{name}}) }] } } }
            """;
        var edition = Runs.Check(folder.Write("m.yaml", yaml), new()).Plan?.Editions[0];
        var known = edition?.Indices[0].Weighting.Caps[0].Where;
        return known is { Needs.ReadsState: false, AlwaysRun: [Node figure] }
            ? (figure, RuleEvaluation.Begin(edition, view, state: null, new RunSettings(), new RunLog()))
            : default;
    }
}
