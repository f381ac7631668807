using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds a weighting's `optimise`.</summary>
internal sealed class OptimiseChecker(EditionChecker edition, WeightingDefinition weighting)
{
    private const int MostDays = 5000;

    /// <summary>What stands for `weight`: it sizes a security that joins between rebalances.</summary>
    public static FigurePlan FigureOf(OptimisePlan plan) =>
        new(plan.Rule, plan.NearestTo ?? new ConstantNode(1.0, FieldType.Number) { Text = "1" }, null, null, null, null, null);

    public OptimisePlan Check(OptimiseDefinition optimise)
    {
        if ((weighting.Weight ?? weighting.Factor ?? weighting.Shares ?? weighting.StartFrom) is { } clash)
        {
            edition.Problems.Error(
                clash.At,
                "`optimise` sets the weights outright, so `weight`, `factor`, `shares` and `start_from` cannot go with it",
                "put the figure into `nearest_to`, or remove one"
            );
        }

        if ((optimise.NearestTo is null) == (optimise.LeastVariance is null))
        {
            edition.Problems.Error(optimise.At, "`optimise` needs exactly one objective", "write either `nearest_to` or `least_variance`");
        }

        if (optimise.RelaxOrder is not null && optimise.SubjectTo.Count(constraint => constraint.Relax is not null) < 2)
        {
            edition.Problems.Error(optimise.At, "`relax_order` needs two or more constraints with `relax`", "add `relax`, or remove it");
        }

        var nearestTo = edition.Bind(optimise.NearestTo, FieldType.Number, NeedKind.IndexWeight);
        if (nearestTo?.Constant?.Number <= 0)
        {
            edition.Problems.Error(optimise.NearestTo!.At, "this must be above 0", "write 1, or a figure of each security");
        }

        var index = edition.Definition.Indices.First(each => ReferenceEquals(each.Value.Weighting, weighting)).Id;
        var name = optimise.NearestTo is { } figure ? $"Nearest to {figure}" : "Least variance";
        var rule = new RuleLabel(optimise.Rule ?? weighting.Rule ?? "", optimise.Name ?? name, optimise.At);
        return new OptimisePlan(
            rule,
            nearestTo,
            optimise.LeastVariance is { } variance ? Variance(variance, rule) : null,
            [.. optimise.SubjectTo.Select(constraint => new ConstraintChecker(edition, index, constraint).Check(rule.Clause))],
            optimise.RelaxOrder ?? RelaxOrder.OneByOne
        );
    }

    private VariancePlan Variance(LeastVarianceDefinition variance, RuleLabel owner)
    {
        var days = edition.Scope.Count(variance.Days, least: 2) ?? 2;
        if (days > MostDays)
        {
            edition.Problems.Error(variance.Days.At, $"{days} days are too many", $"write at most {MostDays}");
        }

        var shrinkage = edition.Scope.Number(variance.Shrink, 0, 1, "write a share from 0 to 100%, such as 20%") ?? 0;
        var returns = edition.Bind(variance.Returns, FieldType.Number);
        var lookback = Lookback.OfDays(days, edition.Scope.Calendar).Then(returns?.Lookback ?? default);
        var reads = new ImpliedReads($"returns {days}", variance.InLocalCurrency ? Needs.None : edition.Scope.NeedsOfRates, lookback);
        var rule = new RuleLabel(variance.Rule ?? owner.Clause, variance.Name ?? owner.Name, variance.At);
        return new VariancePlan(rule, days, shrinkage, returns, !variance.InLocalCurrency, reads);
    }
}
