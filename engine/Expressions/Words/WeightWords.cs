using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Weights: so far in a weighting's steps, in another index, and at an earlier close.</summary>
internal static class WeightWords
{
    public const string Weight = "weight";
    private const string Topic = "Weights";

    private static readonly Word[] StepWords =
    [
        OfStep(Weight, "the weight so far; with `per`, the whole group's.", (weights, security) => weights.WeightOf(security)),
        OfStep("together", "what the chosen weigh together.", (weights, _) => weights.Together),
        OfStep("smallest", "the weight of the lightest of the chosen.", (weights, _) => weights.Smallest),
        OfStep("heaviest", "the weight of the heaviest of the chosen.", (weights, _) => weights.Heaviest),
        OfStep(
            "running_total",
            "what the chosen weigh from the heaviest down to this one, itself included. Ties go by symbol.",
            (weights, security) => weights.RunningTotalOf(security)
        ),
    ];

    private delegate double[]? WeightsReader(EvaluationContext context, string index, int day);

    public static IEnumerable<string> OfSteps => StepWords.Select(word => word.Name);

    public static Word[] All() =>
        [
            .. StepWords,
            new(
                Receiver.Security,
                Topic,
                "Weight(index, [same])",
                "In a weighting: its weight in another index, after that one's changes of the day, on the cut-off's closes; "
                    + "0 for a non-member. Weight(WORLD, sector) is the weight of its whole sector.",
                call => InIndex(call, NeedKind.Index, NeedKind.IndexWeight, (context, id, day) => context.State.WeightsOf(context, id, day))
            ),
            new(
                Receiver.Security,
                Topic,
                "PreviousWeight(index, [same])",
                "Its weight in an index at the close of the day that is read, such as the cut-off; 0 for a non-member. "
                    + "Unknown before the index's first close in the run, and more than 300 closes back.",
                call =>
                    InIndex(call, NeedKind.FormerIndex, NeedKind.ClosingWeight, (context, id, day) =>
                        context.State.ClosingWeightsOf(id, day)
                    )
            ),
            new(
                Receiver.Security,
                Topic,
                "WeightedMean(x, index)",
                "In a weighting: the mean of x over another index's members, each counting by its Weight. Unknown if x is for any.",
                WeightedMean
            ),
        ];

    private static Word OfStep(string name, string help, Func<IStepWeights, int, double> read) =>
        new(Receiver.Security, Topic, name, $"In a weighting step: {help}", call =>
            SecurityWords.DailyNode(
                call,
                FieldType.Fraction,
                name,
                (context, asOf) => context.Inputs?.Weights is { } weights ? read(weights, asOf.Security) : double.NaN,
                Needs.Of(NeedKind.StepWeight, name)
            )
        );

    private static string? IndexAt(Call call, int position) =>
        call.Reference(position) is { } name && call.Scope.KnowsIndex(name) ? name.Text : null;

    private static SecurityNode? InIndex(Call call, NeedKind list, NeedKind weights, WeightsReader read)
    {
        var (id, same) = (IndexAt(call, 0), call.Count > 1 ? call.Alone(1) : null);
        if (id is null || (call.Count > 1 && same is null))
        {
            return null;
        }

        SecurityNode? node = null;
        var needs = Needs.Of(list, id).With(Needs.Of(weights, id));
        return node = new SecurityNode(FieldType.Fraction, $"{call.Name} {id}", call.Slot, Read, needs, same);

        RuleValue Read(EvaluationContext context, SecurityAsOf asOf)
        {
            context.MayChangeDaily();
            if (asOf.Security < 0 || read(context, id, asOf.Last) is not { } bySecurity)
            {
                return double.NaN;
            }

            if (same is null)
            {
                return bySecurity[asOf.Security];
            }

            var own = context.Evaluate(same, asOf);
            var totals = (Dictionary<RuleValue, double>?)context.CacheFor(node!).Find(node!, asOf)
                ?? context.Keep(node!, asOf, TotalsBy(same, bySecurity, context.Unrecorded, asOf));
            return own.IsUnknown ? own : totals.GetValueOrDefault(own);
        }
    }

    private static Dictionary<RuleValue, double> TotalsBy(Node key, double[] weights, EvaluationContext context, SecurityAsOf moment)
    {
        var totals = new Dictionary<RuleValue, double>();
        foreach (var (security, weight) in weights.Index().Where(entry => entry.Item > 0))
        {
            var group = context.Evaluate(key, moment.For(security));
            totals[group] = totals.GetValueOrDefault(group) + weight;
        }

        return totals;
    }

    private static SecurityNode? WeightedMean(Call call)
    {
        var (figure, id) = (call.Alone(0, FieldType.Number), IndexAt(call, 1));
        if (figure is null || id is null)
        {
            return null;
        }

        SecurityNode? node = null;
        var needs = Needs.Of(NeedKind.Index, id).With(Needs.Of(NeedKind.IndexWeight, id));
        return node = new SecurityNode(figure.Type, $"WeightedMean {id}", call.Slot, Read, needs, figure);

        RuleValue Read(EvaluationContext context, SecurityAsOf asOf)
        {
            context.MayChangeDaily();
            return (RuleValue)(
                context.CacheFor(node!).Find(node!, asOf) ?? context.Keep<object>(node!, asOf, Mean(context.Unrecorded, asOf))
            );
        }

        RuleValue Mean(EvaluationContext context, SecurityAsOf moment)
        {
            if (context.State.WeightsOf(context, id, moment.Last) is not { } weights)
            {
                return double.NaN;
            }

            var mean = 0.0;
            foreach (var (security, weight) in weights.Index().Where(entry => entry.Item > 0))
            {
                var value = context.Evaluate(figure, moment.For(security));
                if (value.IsUnknown)
                {
                    return RuleValue.Unknown($"{value.Missing ?? figure.Text} of {context.View.Symbol(security, moment.Day)} in {id}");
                }

                mean += weight * value.Number;
            }

            return mean;
        }
    }
}
