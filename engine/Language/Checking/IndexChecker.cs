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
        if (isFollowing == (index.Review is not null) && !isGiven && (isFollowing || !Problems.HasErrors))
        {
            Problems.Error(
                id.At,
                isFollowing ? $"index {id} has both `members` and a `review`" : $"index {id} does not say how it gets its members",
                isFollowing ? "keep one; a review starts `from` a universe" : "add a `review`, or `members`"
            );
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
            Source = isFollowing ? edition.Confine(UniverseBinder.Join(Scope, index.Members), id.At) : null,
            Follows = follows ? [.. index.Members.Select(member => member.Text)] : [],
            IsGiven = isGiven,
            Review = index.Review is null ? null : Review(index.Review),
            Schedule = schedule,
            Family = edition.Bind(index.Family, FieldType.Text),
            Weighting = weighting.Check(index.Weighting, hasReviews: !isFollowing || follows || edition.HasDefaultSchedule),
            Variants = Variants(),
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
            Alerts =
            [
                .. index.Alerts.Select(alert => new AlertPlan(
                    RuleLabel.Of(alert, "Weight alert"),
                    Scope.Share(alert.Above) ?? 1,
                    edition.Bind(alert.Per),
                    alert.On
                )),
            ],
        };
    }

    private ReviewPlan? Review(ReviewDefinition review)
    {
        var candidates = edition.Confine(UniverseBinder.Bind(Scope, review), review.At);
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
        BufferPlan? buffer = null;
        if (select.Buffer is { } band && (Scope.Count(band.Enter, 0), Scope.Count(band.Stay)) is ({ } enter, { } stay))
        {
            buffer = new BufferPlan(new RuleLabel(band.Rule ?? select.Rule ?? "", band.Name ?? "Buffer", band.At), enter, stay);
            if (enter > count || stay < count)
            {
                Problems.Error(
                    band.At,
                    $"a buffer from rank {enter} to {stay} does not lie around the count, {count}",
                    "make `enter` at most the count, and `stay` at least the count"
                );
            }
        }

        var limits = select
            .AtMost.Select(limit =>
                (Scope.Count(limit.Count), edition.Bind(limit.Per)) is ({ } most, { } per)
                    ? new GroupLimitPlan(RuleLabel.Of(limit, $"At most {most} for each {per.Text}"), most, per)
                    : null
            )
            .ToList();
        return count is null
            ? null
            : new SelectPlan(RuleLabel.Of(select, $"Top {count}"), count.Value, buffer, [.. limits.OfType<GroupLimitPlan>()]);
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

    private PriceRulePlan? PriceRule(PriceRuleDefinition rule) =>
        (edition.Bind(rule.When, FieldType.Boolean, NeedKind.Holding), edition.Bind(rule.Use, FieldType.Number, NeedKind.Holding))
            is ({ } when, { } use)
            ? new PriceRulePlan(RuleLabel.Of(rule, "Price rule"), when, use)
            : null;

    private ListCheckPlan? ListCheck(ListCheckDefinition check)
    {
        if (check.List is null == check.Each is null)
        {
            Problems.Error(check.At, "a check has either `list` or `each`", "give exactly one");
        }

        return edition.Bind(check.List ?? check.Each, FieldType.Boolean) is { } condition
            ? new ListCheckPlan(RuleLabel.Of(check, condition.Text), condition, check.List is null)
            : null;
    }
}
