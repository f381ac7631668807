using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds a review's `select`.</summary>
internal sealed class SelectChecker(EditionChecker edition, SelectDefinition select)
{
    /// <summary>When an expression is read. Each stage knows more than the one before.</summary>
    private enum Stage
    {
        Target,
        Tier,
        Marginal,
    }

    private Scope Scope => edition.Scope;

    private ProblemList Problems => edition.Problems;

    private bool HasSeats => select.Count is not null || select.Share is not null;

    private bool HasTarget => HasSeats || select.Coverage?.Target is not null;

    public SelectPlan Check()
    {
        CheckTarget();
        var seats = Target(select.Count, ConstantCount);
        var share = Target(select.Share, Scope.Share);
        var plan = new SelectPlan(RuleLabel.Of(select, NameFor(seats, share)), seats, null, [])
        {
            Share = share,
            Round = select.Round,
            Within = edition.Bind(select.Within),
            MinCount = Scope.Count(select.MinCount),
            MaxCount = Scope.Count(select.MaxCount),
            Tiers = [.. select.Tiers.Select(Tier).OfType<TierPlan>()],
            Coverage = select.Coverage is null ? null : Coverage(select.Coverage),
        };
        CheckBounds(plan);
        if (
            plan.Coverage is { Target: null } unread
            && !Problems.HasErrors
            && !Needs.Of(plan.Terms).Named(NeedKind.Standing).Any(IsOfCoverage)
        )
        {
            Problems.Error(unread.Rule.At, "this coverage has no target, and no rule reads it", "add a `target`, such as 85%");
        }

        return plan with
        {
            Buffer = select.Buffer is null ? null : Buffer(select.Buffer, plan),
            Limits = [.. select.AtMost.Select(GroupLimit).OfType<GroupLimitPlan>()],
        };
    }

    private static bool IsOfCoverage(string word) => word is SelectionWords.Coverage or SelectionWords.AtCoverage;

    private static string ShareText(Node share) => share.Constant is { } value ? Decimals.Percent(value.Number) : share.Text;

    private string NameFor(Node? seats, Node? share) =>
        (
            seats?.Constant is { } count ? $"Top {Decimals.Text(count.Number)}"
            : seats is not null ? $"Top {seats.Text}"
            : share is not null ? $"Top {ShareText(share)}"
            : "Selection"
        ) + (select.Within is null ? "" : $" in each {select.Within.Text}");

    private void CheckTarget()
    {
        List<Formula> targets = [.. new[] { select.Count, select.Share, select.Coverage?.Target }.OfType<Formula>()];
        if (targets.Count > 1)
        {
            Problems.Error(
                targets[1].At,
                "a selection has only one of `count`, `share` and a coverage's `target`",
                "keep one, and bound it with `min_count` or `max_count`; under `extends`, `count: ~` removes the inherited one"
            );
        }
        else if (targets.Count == 0 && select.Tiers.Count == 0)
        {
            Problems.Error(
                select.At,
                "`select` does not say how many to take",
                "add `count`, `share`, `tiers`, or a `coverage` with a `target`"
            );
        }

        if (select is { Share: { } share, Round: null })
        {
            Problems.Error(share.At, "a share is seldom a whole number of members", "add `round: up`, `round: down` or `round: nearest`");
        }
        else if (select is { Share: null, Round: not null })
        {
            Problems.Error(select.At, "`round` is for a `share`", "add `share: 25%`, or remove it");
        }
    }

    private void CheckBounds(SelectPlan plan)
    {
        if (select.Count is not null && (select.MinCount ?? select.MaxCount) is { } bound)
        {
            Problems.Error(bound.At, "`count` already says how many members there are", "remove `min_count` and `max_count`");
        }
        else if (plan.MinCount > plan.MaxCount)
        {
            Problems.Error(select.MinCount!.At, $"`min_count` is {plan.MinCount}, which is above `max_count`", "swap them");
        }
    }

    /// <summary>A count or a share. It is a constant, unless it can differ by group or is read from the ranks.</summary>
    private Node? Target(Formula? formula, Func<Formula, double?> checkConstant)
    {
        if (Bind(formula, FieldType.Number, Stage.Target) is not { } node)
        {
            return null;
        }

        var mayVary = node.Constant is null && (select.Within is not null || node.Needs.Named(NeedKind.Standing).Any());
        return mayVary || checkConstant(formula!) is not null ? node : null;
    }

    private double? ConstantCount(Formula count)
    {
        if (Scope.Bind(count) is not { Type: FieldType.Fraction, Constant.Number: > 0 and < 1 })
        {
            return Scope.Count(count);
        }

        Problems.Error(count.At, "this is a share, and not a number of members", $"write `share: {count.Text}` and `round: up`");
        return null;
    }

    private TierPlan? Tier(TierDefinition tier, int position)
    {
        if (tier.Always && !HasTarget && select.MaxCount is null)
        {
            Problems.Error(tier.At, "with no count, share or target, every tier is taken whole", "remove `always`");
        }

        var (take, schedule) = (Bind(tier.Take, FieldType.Boolean, Stage.Tier), edition.ScheduleCalled(tier.Schedule));
        var rule = new RuleLabel(tier.Rule ?? select.Rule ?? "", tier.Name ?? $"Tier {position + 1}", tier.At);
        return take is null ? null : new TierPlan(rule, take, schedule, tier.Always);
    }

    private CoveragePlan? Coverage(CoverageDefinition coverage)
    {
        if (coverage is { Marginal: { } unused, Target: null })
        {
            Problems.Error(unused.At, "without a `target`, no security is the marginal one", "add a `target`, or remove `marginal`");
        }

        var (of, target) = (edition.Bind(coverage.Of, FieldType.Number), Target(coverage.Target, Scope.Share));
        var outOf = coverage.OutOf is null ? null : Scope.Group(coverage.OutOf);
        var marginal = Bind(coverage.Marginal, FieldType.Boolean, Stage.Marginal);
        var name = coverage.Name ?? (target is null ? "Coverage" : $"Coverage of {ShareText(target)}");
        return of is null ? null : new(new RuleLabel(coverage.Rule ?? select.Rule ?? "", name, coverage.At), of, target, outOf, marginal);
    }

    private BufferPlan? Buffer(BufferDefinition buffer, SelectPlan plan)
    {
        var (enter, stay) = (Scope.Count(buffer.Enter, least: 0), Scope.Count(buffer.Stay));
        if (enter is null || stay is null)
        {
            return null;
        }

        if (select.Tiers.Count > 0 || select.Count is null || plan.Seats is { Constant: null })
        {
            Problems.Error(
                buffer.At,
                select.Tiers.Count > 0 ? "`buffer` and `tiers` both say who goes first" : "a `buffer` lies around a fixed `count`",
                $"write it as tiers: [rank <= {enter}, WasIn(INDEX) && rank <= {stay}]"
            );
        }
        else if (enter > plan.Count || stay < plan.Count)
        {
            Problems.Error(
                buffer.At,
                $"a buffer from rank {enter} to {stay} does not lie around the count, {plan.Count}",
                "make `enter` at most the count, and `stay` at least the count"
            );
        }

        return new BufferPlan(new RuleLabel(buffer.Rule ?? select.Rule ?? "", buffer.Name ?? "Buffer", buffer.At), enter.Value, stay.Value);
    }

    private GroupLimitPlan? GroupLimit(GroupLimitDefinition limit)
    {
        var (most, per) = (Scope.Count(limit.Count), edition.Bind(limit.Per));
        return most is null || per is null ? null : new(RuleLabel.Of(limit, $"At most {most} for each {per.Text}"), most.Value, per);
    }

    private Node? Bind(Formula? formula, FieldType type, Stage stage)
    {
        var node = edition.Bind(formula, type, NeedKind.Standing);
        foreach (var word in node?.Needs.Named(NeedKind.Standing) ?? [])
        {
            if (Objection(word, stage) is var (why, hint))
            {
                Problems.Error(formula!.At, $"this reads '{word}', {why}", hint);
            }
        }

        return node;
    }

    private (string Why, string Hint)? Objection(string word, Stage stage) =>
        word switch
        {
            SelectionWords.CoverageWith or SelectionWords.CoverageWithout when stage != Stage.Marginal => (
                "which only `marginal` has",
                $"'{SelectionWords.Coverage}' is the coverage down to a security's rank"
            ),
            SelectionWords.Seats when stage == Stage.Target => ("which is what it sets", "'ranked' is the number that are ranked"),
            SelectionWords.Seats when !HasSeats => (
                "but the selection has no `count` or `share`",
                "'ranked' is the number that are ranked"
            ),
            _ when IsOfCoverage(word) && select.Coverage is null => (
                "but the selection does not say what is covered",
                "add `coverage: { of: close * shares }` under `select`"
            ),
            _ => null,
        };
}
