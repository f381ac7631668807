using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds weightings, and the factors that they share.</summary>
internal sealed class WeightingChecker
{
    private readonly EditionChecker edition;
    private readonly Dictionary<string, FigurePlan?> shared = [];

    public WeightingChecker(EditionChecker edition)
    {
        this.edition = edition;
        foreach (var factor in edition.Definition.Factors)
        {
            if (factor.Value.Schedule is null && !edition.HasDefaultSchedule)
            {
                Problems.Error(
                    factor.Key.At,
                    $"factor {factor.Id} has no schedule",
                    "name one with `schedule:`, or declare one called `review`"
                );
            }

            shared[factor.Id] = Figure(factor.Value, factor.Id, hasReviews: true) is { } figure
                ? figure with
                {
                    Schedule = figure.Schedule ?? edition.Default,
                    SharedAs = factor.Id,
                }
                : null;
        }
    }

    private Scope Scope => edition.Scope;

    private ProblemList Problems => edition.Problems;

    public WeightingPlan Check(WeightingDefinition weighting, bool hasReviews)
    {
        edition.CheckPlaces(weighting.Round, weighting.At);
        if (weighting.Weight is not null && (weighting.Factor ?? weighting.Shares) is { } clash)
        {
            Problems.Error(
                clash.At,
                "`weight` sets the weights outright, so `factor` and `shares` cannot go with it",
                "multiply the figure into `weight`, or remove one"
            );
        }

        if (
            !hasReviews
            && weighting.Rebalance is null
            && (weighting.Caps.Count + weighting.Steps.Count > 0 || weighting.Weight is not null || weighting.Optimise is not null)
        )
        {
            Problems.Error(
                weighting.At,
                "this index has no reviews, so its weights would never be set again",
                "name a schedule with `rebalance:`"
            );
        }

        hasReviews |= weighting.Rebalance is not null;
        var optimise = weighting.Optimise is null ? null : new OptimiseChecker(edition, weighting).Check(weighting.Optimise);
        return new WeightingPlan(
            Figure(weighting.Shares, "Shares", hasReviews, weighting),
            Factor(weighting, hasReviews),
            optimise is null ? Figure(weighting.Weight, "Weight", hasReviews, weighting) : OptimiseChecker.FigureOf(optimise),
            Figure(weighting.StartFrom, "Initial capping factor", hasReviews, weighting),
            [.. weighting.Caps.Select(cap => new CapChecker(edition).Check(cap, weighting.Rule))],
            edition.ScheduleCalled(weighting.Rebalance)
        )
        {
            Optimise = optimise,
            Steps = [.. weighting.Steps.Select(step => new WeightStepChecker(edition, step, weighting.Rule).Check())],
        };
    }

    private FigurePlan? Factor(WeightingDefinition weighting, bool hasReviews)
    {
        if (weighting.Factor is not { } factor || !shared.TryGetValue(factor.Value.Text, out var named))
        {
            return Figure(weighting.Factor, "Factor", hasReviews, weighting);
        }

        if (factor is not { Schedule: null, AsOf: null, NewListing: null, Update: null })
        {
            Problems.Error(
                factor.At,
                $"{factor.Value} is a shared factor, and is the same for every index",
                "move these keys to it, under `factors`"
            );
        }

        return named;
    }

    private FigurePlan? Figure(FixedFigureDefinition? figure, string name, bool hasReviews, Cited? owner = null)
    {
        if (figure is null)
        {
            return null;
        }

        var value = edition.Bind(figure.Value, FieldType.Number, NeedKind.IndexWeight);
        var newListing = edition.Bind(figure.NewListing, FieldType.Number, NeedKind.IndexWeight);
        var (schedule, asOf) = (edition.ScheduleCalled(figure.Schedule), Offset.Parse(figure.AsOf, Problems));
        if (value is { Constant: null } && figure.Schedule is null && !hasReviews)
        {
            Problems.Error(
                figure.At,
                "this index has no reviews, so this figure would never be taken again",
                "name a schedule with `schedule:`"
            );
        }

        if (value?.Constant?.Number <= 0)
        {
            Problems.Error(figure.Value.At, "this must be above 0", "write 1, or a figure of each security");
        }

        UpdatePlan? update = null;
        if (figure is FactorDefinition { Update: { } change })
        {
            var (threshold, condition) = (
                Scope.Number(change.Threshold, 0, double.MaxValue, "write the least change, such as 5%"),
                edition.Bind(change.If, FieldType.Boolean)
            );
            update = edition.ScheduleCalled(change.Schedule) is { } when
                ? new UpdatePlan(RuleLabel.Of(change, "Update of the factor"), when, threshold ?? 0, condition)
                : null;
        }

        return value is null
            ? null
            : new FigurePlan(
                new RuleLabel(figure.Rule ?? owner?.Rule ?? "", figure.Name ?? name, figure.At),
                value,
                newListing,
                schedule,
                asOf,
                update,
                null
            );
    }
}
