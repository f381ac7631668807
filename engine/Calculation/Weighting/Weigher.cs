using System.Diagnostics;
using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Optimised;
using MethodologyEngine.Calculation.Weighting.Staged;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>What a rebalance is to trade to. Each array has one entry for each holding.</summary>
/// <param name="Targets">Null when the holdings keep their shares.</param>
/// <param name="Uncapped">What the weights would be if no step acted.</param>
/// <param name="Record">What the run keeps of it.</param>
internal sealed record NewWeights(Target[]? Targets, Weights Uncapped, Weights Final, StepInputs Inputs, Rebalance Record);

/// <summary>Works out the weights of one rebalance. It changes no holding.</summary>
internal sealed class Weigher(
    IndexRun index,
    CalculatedIndex calculated,
    MemberFigures figures,
    DueSteps due,
    TradingDay today,
    EvaluationContext context
)
{
    /// <param name="pricing">The day whose closes the weights are set on.</param>
    /// <param name="cutoff">The day whose figures the steps read.</param>
    /// <returns>Null after a gap in the data.</returns>
    public NewWeights? Weigh(
        List<Holding> holdings,
        SecurityAsOf pricing,
        SecurityAsOf cutoff,
        bool setsTargets,
        IReadOnlyDictionary<int, double> publishedFactors
    )
    {
        var delisted = LateDelistings.Since(cutoff, index, calculated, figures, today, context);
        List<Holding> weighed = delisted.Count == 0 ? holdings : [.. holdings, .. delisted];
        var starting = new StartingWeights(
            weighed,
            figures,
            index.Edition.Definition.Actions,
            index.Plan.Definition.Weighting.BetweenRebalances,
            pricing,
            today,
            context
        );
        var targets = setsTargets ? starting.Targets() : null;
        var start = starting.Of(targets);
        if (context.HasGap)
        {
            return null;
        }

        RequireSomeWeight(FirstOf(start, holdings.Count));
        var inputs = new StepInputs(
            calculated.Id,
            index.Plan,
            starting.Securities,
            calculated.Overrides,
            publishedFactors,
            new RebalanceFigures(context, today, cutoff)
        )
        {
            StepsDue = due.Steps,
            Groups = index.Groups,
        };
        if (setsTargets && index.Plan.Weighting.Optimise is { } optimise)
        {
            var isPriced = weighed.Select(holding => holding.Price > 0).ToArray();
            if (new OptimisedWeights(optimise, starting, inputs, pricing).Find(isPriced) is not { } optimised)
            {
                return null;
            }

            (targets, start) = optimised;
        }

        var announced = WeightingSteps.Apply(start, inputs);
        if (context.HasGap)
        {
            return null;
        }

        var final = weighed.Count == holdings.Count ? announced : WithoutDelisted(announced, holdings.Count);
        RequireSomeWeight(final);
        Debug.Assert(final.AreInMarketOrder, "The record finds a member's weight by a binary search.");
        var record = new Rebalance(today.Number, today.View.Calendar[pricing.Last], due.Day, final, announced);
        var uncapped = FirstOf(WeightingSteps.ApplyWithoutCaps(start, inputs), holdings.Count);
        var ofHoldings = inputs with { Securities = FirstOf(inputs.Securities, holdings.Count) };
        return new NewWeights(targets is null ? null : FirstOf(targets, holdings.Count), uncapped, final, ofHoldings, record);
    }

    private static T[] FirstOf<T>(T[] items, int count) => count == items.Length ? items : items[..count];

    private static Weights FirstOf(Weights weights, int count) =>
        weights with
        {
            Members = FirstOf(weights.Members, count),
            CappingFactors = FirstOf(weights.CappingFactors, count),
        };

    private Weights WithoutDelisted(Weights announced, int listed)
    {
        var gone = string.Join(", ", announced.Members[listed..].Select(member => today.Symbol(member.Security)));
        var rule = new RuleLabel("", "Delisted since the cut-off", index.Plan.Definition.Weighting.At);
        return FirstOf(announced, listed).Traced(rule, $"the others scale up without {gone}");
    }

    private void RequireSomeWeight(Weights weights)
    {
        if (weights.Total() is not > 0)
        {
            throw new ProblemException(
                index.Plan.Definition.At,
                $"every member of {calculated.Id} has a weight of 0 on {today.Date.Iso()}",
                "check its factor and share counts"
            );
        }
    }
}
