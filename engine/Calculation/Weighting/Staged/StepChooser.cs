using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>Finds the groups that a step is about, and tests its conditions on them. It moves no weight.</summary>
internal sealed class StepChooser(WeightStepPlan step, StepInputs inputs)
{
    public StepView Choose(WeightGroup[] set, double[] fractions)
    {
        var choice = step.Choice;
        var weighted = set.Where(group => group.WeightIn(fractions) > 0 || step.Effect is DropEffect)
            .ToDictionary(group => group, group => group.WeightIn(fractions));
        var all = new StepView(step.Rule, inputs, weighted, weighted.Keys);
        var chosen = all.Chosen.Where(group => choice.Those is null || all.Holds(choice.Those, group));
        if (choice.By is { } figure)
        {
            chosen = chosen
                .OrderByDescending(group => Decimals.Clean(all.SumOver(figure, group)))
                .ThenBy(group => group.Name, StringComparer.Ordinal);
        }

        return choice is { Those: null, Largest: null } ? all : all.Choosing(chosen.Take(choice.Largest ?? int.MaxValue));
    }

    /// <summary>Null when the step is to act. Later rounds test only `while`.</summary>
    public string? WhyIdle(StepView view, bool isFirstRound)
    {
        if (view.Chosen.Length == 0)
        {
            return $"none has {step.Choice.Those?.Text ?? "any weight"}";
        }

        if (isFirstRound && step.Trigger.IfAny is { } any && !Array.Exists(view.Chosen, group => view.Holds(any, group)))
        {
            return $"none has {any.Text}; the heaviest weighs {Decimals.Percent(view.Heaviest)}";
        }

        Node?[] conditions = [isFirstRound ? step.Trigger.If : null, step.Trigger.While];
        return conditions.OfType<Node>().FirstOrDefault(condition => !view.HoldsOfWhole(condition)) is { } failed
            ? $"{failed.Text} does not hold; the chosen weigh {Decimals.Percent(view.Together)} together"
            : null;
    }
}
