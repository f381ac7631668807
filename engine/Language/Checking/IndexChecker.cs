using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds one declaration under `indices`.</summary>
internal sealed class IndexChecker(EditionChecker edition, WeightingChecker weighting, Scalar id, IndexDefinition index)
{
    private Scope Scope => edition.Scope;

    private ProblemList Problems => edition.Problems;

    public IndexPlan Check()
    {
        var isGiven = index.Members is [{ Text: IndexDefinition.Given }];
        var isFollowing = !isGiven && index.Members.Count > 0;
        if (isFollowing && index.Review is not null)
        {
            Problems.Error(id.At, $"index {id} has both `members` and a `review`", "keep one; a review starts `from` a universe");
        }
        else if (index is { Members.Count: 0, Review: null } && !Problems.HasErrors)
        {
            Problems.Error(id.At, $"index {id} does not say how it gets its members", "add a `review`, or `members`");
        }

        if (index.Review is { Schedule: null } && !edition.HasDefaultSchedule)
        {
            Problems.Error(
                index.Review.At,
                "this review has no schedule",
                "declare one called `review` under `schedules`, or name another with `schedule:`"
            );
        }

        if (index.Family is not null && !isFollowing)
        {
            Problems.Error(
                index.Family.At,
                "a family divides the securities under `members`",
                "declare the reviewed index by itself, and name it under this one's `members`"
            );
        }

        var follows = isFollowing && index.Members.All(name => edition.Definition.Indices.Any(other => other.Id == name.Text));
        var schedule = index.Review?.Schedule is { } name ? edition.ScheduleCalled(name) : edition.Default;
        return new IndexPlan(id.Text, index)
        {
            Source = isFollowing ? edition.RefuseMisplacedWords(UniverseBinder.Join(Scope, index.Members), id.At) : null,
            Follows = follows ? [.. index.Members.Select(member => member.Text)] : [],
            IsGiven = isGiven,
            Review = index.Review is null ? null : Review(index.Review),
            Schedule = schedule,
            Family = edition.Bind(index.Family, FieldType.Text),
            Weighting = new RebalancingChecker(edition, index, hasSchedule: schedule is not null || follows).AddTo(
                weighting.Check(index.Weighting, hasReviews: !isFollowing || follows || edition.HasDefaultSchedule)
            ),
            Variants = Variants(),
            Calendar = Scope.Calendar,
            Currencies =
                index.Currencies.Count == 0
                    ? []
                    :
                    [
                        .. index
                            .Currencies.Select(Currency)
                            .DistinctBy(currency => currency.Code)
                            .Where(currency => currency.Code != edition.Definition.Currency),
                    ],
            PriceRules = [.. index.Price.Select(PriceRule).OfType<PriceRulePlan>()],
            Checks = [.. index.Checks.Select(ListCheck).OfType<ListCheckPlan>()],
            Alerts = [.. index.Alerts.Select(Alert)],
        };
    }

    private AlertPlan Alert(AlertDefinition alert)
    {
        if (alert.Then == AlertEffect.Recap && index.Weighting.Caps.Count == 0 && alert.At.File == edition.OwnFile)
        {
            Problems.Error(alert.At, $"index {id} has no caps to set again", "add `caps` under its `weighting`, or remove `then`");
        }

        return new(RuleLabel.Of(alert, "Weight alert"), Scope.Share(alert.Above) ?? 1, edition.Bind(alert.Per), alert.On, alert.Then);
    }

    private ReviewPlan? Review(ReviewDefinition review)
    {
        var candidates = edition.RefuseMisplacedWords(UniverseBinder.Bind(Scope, review), review.At);
        if (review.Select is not null && review.Ranking is null)
        {
            Problems.Error(review.Select.At, "`select` needs an order to select from", "add a `ranking`");
        }

        if (review.Reserves is not null && review.Select is null)
        {
            Problems.Error(
                review.Reserves.At,
                "without `select`, all that pass are members, and none is left to be a reserve",
                "add `select`, or remove `reserves`"
            );
        }

        var (ranking, select) = (
            review.Ranking is null ? null : Ranking(review.Ranking),
            review.Select is null ? null : Select(review.Select)
        );
        var reserves = review.Reserves is not { } waiting
            ? null
            : new ReservesPlan(
                RuleLabel.Of(waiting, "Reserves"),
                waiting.Count.Text == "all" ? int.MaxValue : Scope.Count(waiting.Count, 0) ?? 0,
                waiting.Order
            );
        return candidates is null
            ? null
            : new ReviewPlan(RuleLabel.Of(review, "Passes every filter"), candidates, ranking, select, reserves);
    }

    private RankingPlan? Ranking(RankingDefinition ranking)
    {
        var keys = ranking
            .Ties.Prepend(ranking)
            .Select(key =>
                edition.Bind(key.By, FieldType.Number) is { } by
                    ? new SortKey(RuleLabel.Of(key, $"Rank by {by.Text}"), by, key.Order == SortOrder.LargestFirst ? 1 : -1)
                    : null
            )
            .ToArray();
        if (ranking.LinesFrom is not null && ranking.Per is null)
        {
            Problems.Error(ranking.LinesFrom.At, "`lines_from` needs `per`", "add `per: issuer`, or remove it");
        }

        var (per, lines) = (edition.Bind(ranking.Per), ranking.LinesFrom is null ? null : Scope.Group(ranking.LinesFrom));
        return keys.Contains(null) ? null : new RankingPlan(keys!, per, lines);
    }

    private SelectPlan? Select(SelectDefinition select)
    {
        var count = Scope.Count(select.Count);
        var buffer = select.Buffer is null ? null : Buffer(select.Buffer, select, count);
        List<GroupLimitPlan> limits = [.. select.AtMost.Select(GroupLimit).OfType<GroupLimitPlan>()];
        return count is null ? null : new SelectPlan(RuleLabel.Of(select, $"Top {count}"), count.Value, buffer, limits);
    }

    private BufferPlan? Buffer(BufferDefinition buffer, SelectDefinition select, int? count)
    {
        var (enter, stay) = (Scope.Count(buffer.Enter, least: 0), Scope.Count(buffer.Stay));
        if (enter is null || stay is null)
        {
            return null;
        }

        if (enter > count || stay < count)
        {
            Problems.Error(
                buffer.At,
                $"a buffer from rank {enter} to {stay} does not lie around the count, {count}",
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

    private List<VariantPlan> Variants()
    {
        var declared = index.Variants;
        var variants = new List<VariantPlan>();
        foreach (
            var (variant, definition) in new[]
            {
                (Variant.Price, declared.Price ?? new VariantDefinition()),
                (Variant.Total, declared.Total),
                (Variant.Net, declared.Net),
            }
        )
        {
            if (definition is null)
            {
                continue;
            }

            var anchor = definition.Base ?? index.Base ?? (variant == Variant.Net ? declared.Total?.Base : null) ?? declared.Price?.Base;
            if (anchor is null && !Problems.HasErrors)
            {
                Problems.Error(id.At, $"index {id} has no base", "add `base: 1000`, or `base: { date: 2020-12-30, value: 1000 }`");
            }

            var levelOf = anchor?.LevelOf is { } name && Scope.KnowsIndex(name) ? name.Text : null;
            var value = Scope.Number(anchor?.Value, 1e-6, 1e12, "write a positive level, such as 1000") ?? 1;
            var withholding = edition.Bind((definition as NetVariantDefinition)?.Withholding, FieldType.Number);
            variants.Add(
                new VariantPlan(
                    variant,
                    RuleLabel.Of(definition, variant.ToString() + " return"),
                    new BasePlan(anchor?.Date, value, levelOf),
                    withholding
                )
            );
        }

        return variants;
    }

    private (string Code, double? BaseRate) Currency(CurrencyDefinition currency)
    {
        edition.CheckCurrency(currency.Currency, currency.At);
        return (currency.Currency, Scope.Number(currency.BaseRate, 1e-9, 1e9, "write a positive rate"));
    }

    private PriceRulePlan? PriceRule(PriceRuleDefinition rule)
    {
        var when = edition.Bind(rule.When, FieldType.Boolean, NeedKind.Holding);
        var use = edition.Bind(rule.Use, FieldType.Number, NeedKind.Holding);
        return when is null || use is null ? null : new PriceRulePlan(RuleLabel.Of(rule, "Price rule"), when, use);
    }

    private ListCheckPlan? ListCheck(ListCheckDefinition check)
    {
        if (check is { List: null, Each: null } or { List: not null, Each: not null })
        {
            Problems.Error(check.At, "a check has either `list` or `each`", "give exactly one");
        }

        return edition.Bind(check.List ?? check.Each, FieldType.Boolean) is { } condition
            ? new ListCheckPlan(RuleLabel.Of(check, condition.Text), condition, check.List is null)
            : null;
    }
}
