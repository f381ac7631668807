using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <summary>Works out the target weights of one rebalance under a weighting's `optimise`. The weighting's steps start from them.</summary>
/// <param name="pricing">The day whose closes the weights are set on.</param>
internal sealed class OptimisedWeights(OptimisePlan plan, StartingWeights starting, StepInputs inputs, SecurityAsOf pricing)
{
    private string Today => inputs.Figures.Today.Date.Iso();

    /// <param name="isPriced">For each member. One that is locked at 0 can be given no weight.</param>
    /// <returns>Null after a gap in the data.</returns>
    public (Target[] Targets, Weights Start)? Find(bool[] isPriced)
    {
        var reference = plan.NearestTo is null ? null : inputs.Securities.Select(ReferenceOf).ToArray();
        var returns = plan.Variance is null ? null : new DailyReturns(plan.Variance, inputs).Read();
        var earlier = inputs.Figures.Context.State.ClosingWeightsOf(inputs.Plan.Id, pricing.Last);
        AppliedConstraint[] written = [.. plan.Constraints.Select(constraint => new ConstraintReader(constraint, inputs).Read(earlier))];
        if (inputs.Figures.HasGap)
        {
            return null;
        }

        // Any weight at all is infinitely far from a figure of 0.
        bool[] mayHaveWeight = [.. isPriced.Select((has, i) => has && (reference is null || reference[i] > 0))];
        if (!mayHaveWeight.Contains(true))
        {
            throw new ProblemException(plan.Rule.At, $"every member of {inputs.Index} has a weight of 0 on {Today}", "check `nearest_to`");
        }

        Problem[] idle = [.. written.SelectMany(constraint => IdleConstraints.Warnings(constraint, inputs))];
        var search = new ConstraintSearch(mayHaveWeight);
        var (constraints, feasibility) = search.Relax(written, plan.RelaxOrder);
        if (feasibility == Feasibility.Infeasible)
        {
            var conflict = search.Conflict(constraints);
            var (equalTargets, equal) = Valued(Array.ConvertAll(mayHaveWeight, may => may ? 1.0 : 0));
            var why = ConstraintWording.Conflict(conflict, mayHaveWeight);
            return (equalTargets, UnmetLimits.Settle(equal with { Warnings = [.. idle] }, inputs, conflict[0].Plan.Rule, why));
        }

        var objective = reference is null ? Quadratic.Variance(returns!, plan.Variance!.Shrinkage) : Quadratic.DistanceFrom(reference);
        var fractions = Optimiser.Minimise(objective, AppliedConstraint.Together(constraints, mayHaveWeight))
            ?? throw new ProblemException(
                plan.Rule.At,
                $"no weights of {inputs.Index} on {Today} could be proved the best, as its constraints leave almost no room",
                "loosen one of them a little"
            );
        var (targets, start) = Valued(fractions);
        var described = start.Traced(plan.Rule, SummaryOf(returns, fractions), NotesOn(reference)) with
        {
            BindingRules = plan.Variance is null ? [plan.Rule] : [.. new[] { plan.Rule, plan.Variance.Rule }.Distinct()],
            Warnings = [.. idle, .. WarningsOfStillPrices(returns, fractions)],
        };
        return (targets, constraints.Aggregate(described, (weights, constraint) => WithReport(weights, constraint, fractions)));
    }

    private double ReferenceOf(int security)
    {
        var figure = inputs.Figures.AtCutoff(plan.Rule, plan.NearestTo!, security).Number;
        if (figure < 0 && !inputs.Figures.HasGap)
        {
            var symbol = inputs.Figures.Today.Symbol(security);
            var message =
                $"rule '{plan.Rule}' gives {symbol} a negative weight on {Today}: {plan.NearestTo!.Text} is {Decimals.Text(figure)}";
            throw new ProblemException(plan.Rule.At, message, "filter such securities out, or use Max(..., 0)");
        }

        return figure;
    }

    private (Target[] Targets, Weights Start) Valued(double[] fractions)
    {
        var targets = starting.TargetsOf(fractions);
        return (targets, starting.Of(targets));
    }

    private string SummaryOf(double[][]? returns, double[] fractions) =>
        returns is null
            ? "the nearest weights that meet the constraints"
            : $"the least variance over {plan.Variance!.Days} days, "
                + $"with a weight for {fractions.Count(weight => weight > 0)} of {fractions.Length}";

    private Dictionary<int, string>? NotesOn(double[]? reference) =>
        reference
            ?.Select(
                (figure, i) => (inputs.Securities[i], $"{plan.NearestTo!.Text} is {ConstraintWording.Text(figure, plan.NearestTo.Type)}")
            )
            .ToDictionary();

    /// <summary>A price that never moves, as in a long suspension, looks free of risk.</summary>
    private IEnumerable<Problem> WarningsOfStillPrices(double[][]? returns, double[] fractions) =>
        from member in (returns ?? []).Index()
        where fractions[member.Index] > 0 && member.Item.All(one => one == 0)
        let symbol = inputs.Figures.Today.Symbol(inputs.Securities[member.Index])
        select Problem.Warning(
            plan.Rule.At,
            $"{symbol} has a weight in {inputs.Index} because its price did not move in {member.Item.Length} days",
            "filter out securities that do not trade"
        );

    private Weights WithReport(Weights weights, AppliedConstraint constraint, double[] fractions)
    {
        var (rule, report) = (constraint.Plan.Rule, ConstraintWording.Report(constraint, fractions));
        var notes = report.Notes.ToDictionary(note => inputs.Securities[note.Member], note => note.Note);
        weights = weights with
        {
            Trace = [.. weights.Trace, new StepTrace(rule, report.Summary, weights.Trace[^1].Weights, notes)],
            BindingRules = report.Binds ? [.. weights.BindingRules, rule] : weights.BindingRules,
        };
        if (constraint.StepsTaken == 0)
        {
            return weights;
        }

        var message = $"rule '{rule}' of {inputs.Index} was {ConstraintWording.Relaxation(constraint)}";
        return weights with
        {
            BindingRules = [.. weights.BindingRules, constraint.Plan.Relax!.Rule],
            Warnings = [.. weights.Warnings, Problem.Warning(rule.At, message)],
        };
    }
}
