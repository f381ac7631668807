using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>One of a weighting's `steps` in one rebalance: it acts on the chosen, and goes round again if it must.</summary>
internal sealed class StepRun(WeightStepPlan step, StepInputs inputs, Weights weights)
{
    // Limits that take weight from each other in turn need some hundred rounds to settle.
    private const int MostRounds = 2000;
    private const double Unchanged = 1e-13;

    private readonly StepChooser chooser = new(step, inputs);
    private readonly StepReport report = new(step, inputs);
    private string? whyUnmet;

    private bool MustStop => whyUnmet is not null || inputs.Figures.HasGap;

    public Weights Run()
    {
        var start = weights;
        if (step.Schedule is not null && !inputs.StepsDue.Contains(step))
        {
            return start.Traced(step.Rule, "not due on this date");
        }

        var before = start.Fractions();
        var sets = WeightGroup.SetsOf(step, before, inputs);
        sets.ForEach(RunIn);
        if (MustStop)
        {
            var groups = sets.SelectMany(set => set).Select(group => group.Members).ToList();
            return UnmetLimits.Settle(start, inputs, step.Rule, whyUnmet ?? "", groups);
        }

        var hasMoved = HasMoved(before, weights.Fractions()) || weights.Dropped.Count > start.Dropped.Count;
        var result = weights with
        {
            BindingRules = hasMoved ? [.. weights.BindingRules.Append(step.Rule).Distinct()] : weights.BindingRules,
        };
        return report.AddTo(result with { Trace = start.Trace }, before, sets, hasMoved);
    }

    private static bool HasMoved(double[] before, double[] after) =>
        before.Zip(after).Any(pair => Math.Abs(pair.First - pair.Second) > Unchanged);

    private void RunIn(WeightGroup[] set)
    {
        for (var round = 0; !MustStop; round++)
        {
            var before = weights.Fractions();
            var view = chooser.Choose(set, before);
            if (chooser.WhyIdle(view, isFirstRound: round == 0) is { } reason)
            {
                report.NoteIdle(reason);
                return;
            }

            Act(view, before);
            if (step.Trigger.While is not { } condition || MustStop)
            {
                return;
            }

            if (!HasMoved(before, weights.Fractions()) || round > set.Length + MostRounds)
            {
                whyUnmet = $"{condition.Text} still holds, and going round again does not end that";
            }
        }
    }

    private void Act(StepView view, double[] before)
    {
        WeightGroup[] actedOn = step.Choice.Pick is { } pick
            ? [.. view.Chosen.Where(group => view.Holds(pick, group)).Take(1)]
            : view.Chosen;
        report.NoteRound(actedOn);
        switch (step.Effect)
        {
            case ShareOutEffect effect when actedOn.Length > 0:
                ShareOut(effect, view, actedOn, before);
                break;
            case CapsEffect effect:
                weights = CapsStep.Meet(effect.Caps, weights, inputs);
                break;
            case DropEffect effect:
                Drop(Array.FindAll(actedOn, group => view.Holds(effect.Condition, group)), view, before);
                break;
            case RepeatEffect effect:
                Repeat(effect.Steps);
                break;
        }
    }

    private void ShareOut(ShareOutEffect effect, StepView view, WeightGroup[] actedOn, double[] before)
    {
        var choosesAll = step.Choice is { Those: null, Largest: null, Pick: null };
        var mostTimes = effect.Relax?.TimesFrom(effect.Relaxed!.Constant?.Number ?? 0) ?? 0;
        for (var times = 0; !MustStop; times++)
        {
            var result = new ShareOut(effect, view, actedOn, before, choosesAll, times).Run();
            if (result.Weights is { } after && !MustStop)
            {
                report.NoteLimits(result.AtLimit, times);
                weights = HasMoved(before, after) ? weights.WithFractions(after) : weights;
                weights = times > 0 ? weights with { BindingRules = [.. weights.BindingRules, effect.Relax!.Rule] } : weights;
                WarnOfScaledTargets(choosesAll ? effect.Target : null, view);
                return;
            }

            whyUnmet = times < mostTimes ? null : result.WhyNot + (times > 0 ? ", even at the end of `relax`" : "");
        }
    }

    // Targets that are stated as shares of the whole and miss it hide a slip, or a group with no members.
    private void WarnOfScaledTargets(Node? target, StepView view)
    {
        if (target is not { Type: FieldType.Fraction } || target.Needs.ReadsInputs || step.Choice.Within is not null)
        {
            return;
        }

        if (Math.Abs(view.Chosen.Sum(group => view.Share(target, group)) - 1) > 1e-6)
        {
            var message = $"the targets of rule '{step.Rule}' for the members of {inputs.Index} do not add up to 100%, so all are scaled";
            var warning = Problem.Warning(step.Rule.At, message, "check them; a group with no members passes its target on");
            weights = weights with { Warnings = [.. weights.Warnings, warning] };
        }
    }

    private void Drop(WeightGroup[] groups, StepView view, double[] before)
    {
        var kept = view.Weights.Keys.Except(groups).ToList();
        if (!kept.Exists(group => view.Weights[group] > 0))
        {
            whyUnmet = "it would drop every member that has any weight";
            return;
        }

        var growth = view.Weights.Values.Sum() / kept.Sum(group => view.Weights[group]);
        double[] after = [.. before];
        var dropped = new Dictionary<int, RuleLabel>(weights.Dropped);
        foreach (var member in kept.SelectMany(group => group.Members))
        {
            after[member] *= growth;
        }

        foreach (var member in groups.SelectMany(group => group.Members))
        {
            (after[member], dropped[inputs.Securities[member]]) = (0, step.Rule);
        }

        weights = weights.WithFractions(after) with { Dropped = dropped };
    }

    private void Repeat(IReadOnlyList<WeightStepPlan> steps)
    {
        for (var round = 0; round < MostRounds && !MustStop; round++)
        {
            var hasMoved = false;
            foreach (var inner in steps)
            {
                var before = weights.Fractions();
                weights = new StepRun(inner, inputs, weights with { Trace = [] }).Run();
                hasMoved |= HasMoved(before, weights.Fractions());
            }

            if (!hasMoved)
            {
                return;
            }
        }

        whyUnmet = $"its steps still undo each other after {MostRounds} rounds";
    }
}
