using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds an index's `between_rebalances`, `also_when` and `over`.</summary>
/// <param name="hasSchedule">Whether a schedule or another index gives it reviews.</param>
internal sealed class RebalancingChecker(EditionChecker edition, IndexDefinition index, bool hasSchedule)
{
    private static readonly Duration NextDay = new(1, TimeUnit.TradingDay);

    private WeightingDefinition Weighting => index.Weighting;

    private BetweenRebalancesDefinition Between => Weighting.BetweenRebalances;

    private ProblemList Problems => edition.Problems;

    private bool IsGiven => index.Members is [{ Text: IndexDefinition.Given }];

    private bool ChangesCounts =>
        Between
            is { Joiner: JoinerWeight.LeaversWeight }
                or { SpinOff: not (null or SpinOffHolding.ParentKeepsCount) }
                or { Rights: not null }
                or { SpecialDividend: PayoutHolding.KeepWeight }
                or { CapitalRepayment: PayoutHolding.KeepWeight };

    /// <param name="weighting">The rest of the index's weighting.</param>
    public WeightingPlan AddTo(WeightingPlan weighting)
    {
        CheckActions();
        var plan = new RebalancingPlan
        {
            ListsOnlyChangeMembers = ListsOnlyChangeMembers(weighting),
            DepartsFromCounts = weighting.Weight is null && (Weighting.Over is not null || ChangesCounts),
            Breaches = [.. Weighting.AlsoWhen.Select(Breach)],
            Spread = Spread(),
        };
        return weighting with { Rebalancing = plan };
    }

    private bool ListsOnlyChangeMembers(WeightingPlan weighting)
    {
        if (Between.PublishedList is not null && !IsGiven)
        {
            Problems.Error(Between.At, "`published_list` is for an index with `members: given`", "remove it");
        }

        var byDefault = Between.Joiner == JoinerWeight.LeaversWeight ? PublishedListEffect.ChangesMembers : PublishedListEffect.Rebalances;
        var onlyChangeMembers = IsGiven && (Between.PublishedList ?? byDefault) == PublishedListEffect.ChangesMembers;
        var figuresOfReviews = weighting.Figures.Where(figure => figure is { Schedule: null, Value.Constant: null });
        foreach (var figure in onlyChangeMembers && !hasSchedule ? figuresOfReviews : [])
        {
            Problems.Error(
                figure.Rule.At,
                "this index's lists are no reviews, so this figure would never be taken again",
                "declare a schedule called `review`, or name one with `schedule:`"
            );
        }

        return onlyChangeMembers;
    }

    /// <summary>A count or a weight can be kept only through an action that lowers the price.</summary>
    private void CheckActions()
    {
        var actions = edition.Definition.Actions;
        (string Key, bool IsSaid, bool LowersPrice, string Treatment)[] kinds =
        [
            ("spin_off", Between.SpinOff is not null, actions.SpinOff.Treatment == PayoutTreatment.Divisor, "divisor"),
            ("rights", Between.Rights is not null, actions.Rights.Treatment != RightsTreatment.Ignore, "previous_close"),
            ("special_dividend", Between.SpecialDividend is not null, IsTakenOff(actions.SpecialDividend), "divisor"),
            ("capital_repayment", Between.CapitalRepayment is not null, IsTakenOff(actions.CapitalRepayment), "divisor"),
        ];
        foreach (var (key, _, _, treatment) in kinds.Where(kind => kind is { IsSaid: true, LowersPrice: false }))
        {
            Problems.Error(
                Between.At,
                $"`{key}` has no effect here, since this methodology's `actions` do not lower the previous price for it",
                $"write `actions: {{ {key}: {treatment} }}` at the top of the file, or remove it here"
            );
        }

        static bool IsTakenOff(PayoutDefinition payout) => payout.Treatment == PayoutTreatment.Divisor;
    }

    private BreachPlan Breach(BreachDefinition breach)
    {
        if (breach is { Any: null, If: null } or { Any: not null, If: not null })
        {
            Problems.Error(breach.At, "a breach has either `any` or `if`", "give exactly one, such as `any: weight > 25%`");
        }

        if (Weighting is { Weight: null, Optimise: null, Caps.Count: 0, Steps.Count: 0 })
        {
            Problems.Error(breach.At, "a rebalance would not change this index's weights", "add `weight`, `steps` or `caps`");
        }

        if (edition.Definition.Schedules.Any(named => named.Id == breach.Schedule?.Text && named.Value.Cutoff is not null))
        {
            Problems.Error(
                breach.Schedule!.At,
                $"a breach is tested at the close of the day that {breach.Schedule} names, so its `cutoff` would be ignored",
                "declare a schedule whose `day` is the close to test, and give the delay with `after`"
            );
        }

        var those = Condition(breach.Those);
        if (those?.Needs.Named(NeedKind.StepWeight).FirstOrDefault(word => word != WeightWords.Weight) is { } word)
        {
            Problems.Error(breach.Those!.At, $"'{word}' is about the chosen, so it cannot choose them", "use it in `if`");
        }

        return new BreachPlan(
            new RuleLabel(breach.Rule ?? Weighting.Rule ?? "", breach.Name ?? $"Breach if {breach.Any ?? breach.If}", breach.At),
            edition.Bind(breach.Per),
            those,
            Condition(breach.Any),
            Condition(breach.If),
            edition.ScheduleCalled(breach.Schedule),
            Duration.Parse(breach.After, Problems) ?? NextDay
        );
    }

    private Node? Condition(Formula? formula)
    {
        var node = WeightStepChecker.BindWithWeights(edition, formula, FieldType.Boolean);
        if (node?.Needs.Named(NeedKind.IndexWeight).FirstOrDefault() is { } other)
        {
            Problems.Error(
                formula!.At,
                $"this reads the new weights of {other}, but a breach is tested at a close",
                $"PreviousWeight({other}) is the weight at the close"
            );
        }

        return node;
    }

    private SpreadPlan? Spread()
    {
        if (Weighting.Over is not { } over || Duration.Parse(over, Problems) is not { } length)
        {
            return null;
        }

        if (length.Unit != TimeUnit.TradingDay)
        {
            Problems.Error(over.At, "a rebalance takes one step at each close, so its length is in trading days", "write `5 trading days`");
        }

        if (!hasSchedule && !IsGiven && Weighting.Rebalance is null)
        {
            Problems.Error(over.At, "this index has no rebalances to spread", "name a schedule with `rebalance:`");
        }

        return new SpreadPlan(new RuleLabel(Weighting.Rule ?? "", $"Rebalance over {over}", over.At), length.Count);
    }
}
