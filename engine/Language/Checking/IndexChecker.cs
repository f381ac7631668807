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
            Review = index.Review is null ? null : new ReviewChecker(edition, index.Review).Check(),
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
        if (alert.Then == AlertEffect.Recap && index.Weighting is { Caps: [], Steps: [] } && alert.At.File == edition.OwnFile)
        {
            Problems.Error(alert.At, $"index {id} has no caps to set again", "add `caps` under its `weighting`, or remove `then`");
        }

        return new(RuleLabel.Of(alert, "Weight alert"), Scope.Share(alert.Above) ?? 1, edition.Bind(alert.Per), alert.On, alert.Then);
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
            var marketValue = Scope.Number(anchor?.MarketValue, 1e-6, 1e21, "write a positive amount, such as 5e9");
            var withholding = edition.Bind((definition as NetVariantDefinition)?.Withholding, FieldType.Number);
            variants.Add(
                new VariantPlan(
                    variant,
                    RuleLabel.Of(definition, variant.ToString() + " return"),
                    new BasePlan(anchor?.Date, value, levelOf, marketValue),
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
