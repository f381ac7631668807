using System.Text.RegularExpressions;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds one of a weighting's `steps`.</summary>
/// <param name="clause">For a step that cites none of its own.</param>
internal sealed class WeightStepChecker(EditionChecker edition, SingleStepDefinition step, string? clause)
{
    private readonly IReadOnlyList<SingleStepDefinition> repeated = (step as WeightStepDefinition)?.Repeat ?? [];

    private bool HasTrigger => (step.If ?? step.IfAny ?? step.While) is not null;

    private bool SharesOut => (step.Limit ?? step.Minimum ?? step.ScaleTo ?? step.Target ?? step.MemberLimit) is not null;

    public WeightStepPlan Check()
    {
        var rule = new RuleLabel(step.Rule ?? clause ?? "", step.Name ?? DefaultName(), step.At);
        if (Fault() is var (what, hint))
        {
            edition.Problems.Error(step.At, what, hint);
        }

        var choice = new StepChoice(
            edition.Bind(step.Per),
            edition.Bind(step.Within),
            Condition(step.Those),
            edition.Scope.Count(step.Largest),
            edition.Bind(step.By, FieldType.Number, NeedKind.IndexWeight),
            Condition(step.Pick)
        );
        var trigger = new StepTrigger(Condition(step.If), Condition(step.IfAny), Condition(step.While));
        RefuseWordsOfTheChosen(step.Those, choice.Those);
        return new WeightStepPlan(rule, edition.ScheduleCalled(step.Schedule), choice, trigger, Effect(rule));
    }

    private StepEffect Effect(RuleLabel rule)
    {
        var caps = new CapChecker(edition);
        if (repeated.Count > 0)
        {
            return new RepeatEffect([.. repeated.Select(inner => new WeightStepChecker(edition, inner, rule.Clause).Check())]);
        }

        if (step.Caps.Count > 0)
        {
            return new CapsEffect([.. step.Caps.Select(cap => caps.Check(cap, rule.Clause))]);
        }

        if (Condition(step.Drop) is { } condition)
        {
            return new DropEffect(condition);
        }

        var effect = new ShareOutEffect
        {
            Limit = Share(step.Limit),
            Minimum = Share(step.Minimum),
            ScaleTo = Share(step.ScaleTo),
            Target = Bind(step.Target, FieldType.Number),
            MemberLimit = Share(step.MemberLimit),
            ExcessTo = Condition(step.ExcessTo),
            OthersLimit = Share(step.OthersLimit),
        };
        if (effect.Minimum?.Constant?.Number > effect.Limit?.Constant?.Number)
        {
            edition.Problems.Error(step.At, "this step's `minimum` is above its `limit`", "lower the one, or raise the other");
        }

        var hasLimit = (step.Limit ?? step.MemberLimit ?? step.OthersLimit) is not null;
        return effect with { Relax = caps.Relax(step.Relax, rule, hasLimit, effect.Relaxed?.Constant?.Number) };
    }

    /// <summary>The first thing about its keys that has no meaning, or would be ignored.</summary>
    private (string What, string Hint)? Fault()
    {
        bool[] effects = [SharesOut, step.Caps.Count > 0, step.Drop is not null, repeated.Count > 0];
        var chooses = (step.Those ?? step.Largest ?? step.Pick) is not null;
        var hasOthers = (step.ExcessTo ?? step.OthersLimit) is not null;
        var worksOnWholeIndex = step.Caps.Count > 0 || repeated.Count > 0;
        (bool IsSo, string What, string Hint)[] faults =
        [
            (!effects.Contains(true), "this step does nothing", "add `limit`, `minimum`, `scale_to`, `target`, `caps`, `drop` or `repeat`"),
            (effects.Count(has => has) > 1, "`caps`, `drop` and `repeat` cannot share a step with another change", "write two steps"),
            (step is { ScaleTo: not null, Target: not null }, "`scale_to` and `target` cannot share a step", "write two steps"),
            (step is { By: not null, Largest: null }, "`by` only says how `largest` is measured", "add `largest`, or remove `by`"),
            (step is { MemberLimit: not null, Per: null }, "`member_limit` is for the members of groups", "add `per`, or write `limit`"),
            (step.ScaleTo is not null && !chooses, "`scale_to` does not say whom to scale", "choose them with `those` or `largest`"),
            (
                !SharesOut && (hasOthers || step.Relax is not null),
                "`excess_to`, `others_limit` and `relax` go with `limit`, `minimum`, `scale_to` or `target`",
                "remove them here; a cap can have a `relax` of its own"
            ),
            (
                !chooses && (step.OthersLimit is not null || (step.Target is not null && hasOthers)),
                "this step chooses all, so there are no others",
                "choose some with `those` or `largest`"
            ),
            (
                worksOnWholeIndex && ((step.Within ?? step.Pick) is not null || (!HasTrigger && (chooses || step.Per is not null))),
                "`caps` and `repeat` work on the whole index, so here `per`, `those` and `largest` can only serve a condition",
                "move these keys to the caps or steps inside"
            ),
        ];
        return faults.Where(fault => fault.IsSo).Select(fault => ((string, string)?)(fault.What, fault.Hint)).FirstOrDefault();
    }

    private Node? Condition(Formula? formula) => Bind(formula, FieldType.Boolean);

    private Node? Share(Formula? formula)
    {
        var node = Bind(formula, FieldType.Number);
        if (node?.Constant?.Number is <= 0 or > 1)
        {
            edition.Scope.Share(formula);
        }

        return node;
    }

    private Node? Bind(Formula? formula, FieldType type) => BindWithWeights(edition, formula, type);

    /// <summary>Binds an expression that may read `weight` and its like.</summary>
    public static Node? BindWithWeights(EditionChecker edition, Formula? formula, FieldType type)
    {
        // A declared name wins over a word, which here would limit another figure than the author means.
        var hidden = WeightWords.OfSteps.Intersect(edition.Scope.ValueNames);
        if (formula is not null && hidden.FirstOrDefault(word => Regex.IsMatch(formula.Text, $@"\b{word}\b")) is { } name)
        {
            edition.Problems.Error(
                formula.At,
                $"in a step, '{name}' is about the weights so far, but this methodology declares a '{name}' of its own",
                "give that one another name"
            );
        }

        return edition.Bind(formula, type, NeedKind.StepWeight);
    }

    private void RefuseWordsOfTheChosen(Formula? formula, Node? node)
    {
        if (node?.Needs.Named(NeedKind.StepWeight).FirstOrDefault(word => word != WeightWords.Weight) is { } word)
        {
            edition.Problems.Error(formula!.At, $"'{word}' is about the chosen, so it cannot choose them", "use it in `if` or `pick`");
        }
    }

    private string DefaultName()
    {
        var what = step switch
        {
            _ when repeated.Count > 0 => "Repeated steps",
            { Caps.Count: > 0 } => "Caps",
            { Drop: { } drop } => $"Drop if {drop}",
            { ScaleTo: { } total } => $"Scale to {total}",
            { Target: { } target } => $"Target of {target}",
            { Limit: { } limit } => $"At most {limit}",
            { Minimum: { } minimum } => $"At least {minimum}",
            _ => $"Members at most {step.MemberLimit}",
        };
        return step.Per is null ? what : $"{what} by {step.Per}";
    }
}
