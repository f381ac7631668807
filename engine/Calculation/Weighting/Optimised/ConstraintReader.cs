using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <summary>Reads the figures of one constraint at a rebalance. What it gives after a gap in the data is of no use.</summary>
internal sealed class ConstraintReader(ConstraintPlan plan, StepInputs inputs)
{
    private EvaluationContext Context => inputs.Figures.Context;

    private SecurityAsOf Cutoff => inputs.Figures.Cutoff;

    /// <param name="earlier">By security, the weights that turnover is measured against. Null if the index had none.</param>
    public AppliedConstraint Read(double[]? earlier)
    {
        if (plan.Kind != ConstraintKind.Turnover)
        {
            return new(plan, Groups());
        }

        if (earlier is null)
        {
            return new(plan, []);
        }

        var most = Shared(plan.AtMost, inputs.Securities)!.Value;
        return new(plan, [], new TurnoverLimit([.. inputs.Securities.Select(security => earlier[security])], most));
    }

    private List<LimitedGroup> Groups()
    {
        var parent = ParentWeights();
        var members = Enumerable.Range(0, inputs.Securities.Length).Where(member => Counts(inputs.Securities[member]));
        if (plan.Kind == ConstraintKind.MemberWeights)
        {
            return
            [
                .. from member in members
                let security = inputs.Securities[member]
                select WithLimits(new(inputs.Figures.Today.Symbol(security), [member]) { InParent = parent?[security] }, [security]),
            ];
        }

        var ours = members.ToLookup(member => KeyOf(inputs.Securities[member]));
        var theirs = Enumerable.Range(0, parent?.Length ?? 0).Where(security => parent![security] > 0 && Counts(security)).ToLookup(KeyOf);
        IEnumerable<RuleValue> keys = plan.Per is null ? [0.0] : ours.Select(group => group.Key).Union(theirs.Select(group => group.Key));
        return
        [
            .. from key in keys
            where !Context.HasGap && (plan.Mean is null || ours.Contains(key))
            select GroupOf(plan.Per is null ? null : Literals.Show(key, plan.Per.Type), [.. ours[key]], [.. theirs[key]], parent),
        ];
    }

    /// <param name="inParent">The group's securities in the index that the limits are relative to.</param>
    private LimitedGroup GroupOf(string? name, int[] members, int[] inParent, double[]? parent)
    {
        var securities = Array.ConvertAll(members, member => inputs.Securities[member]);
        var group = new LimitedGroup(name, members) { InParent = parent is null ? null : inParent.Sum(security => parent[security]) };
        if (plan.Mean is { } mean)
        {
            if (group.InParent == 0 && !Context.HasGap)
            {
                throw Error(
                    $"has no mean to go by, as {plan.Parent} holds none of {name ?? "these securities"}",
                    "leave them out with `where`"
                );
            }

            group = group with
            {
                Figures = Array.ConvertAll(securities, security => FigureOf(mean, security).Number),
                InParent = inParent.Sum(security => parent![security] * FigureOf(mean, security).Number) / group.InParent,
            };
        }

        int[] known = securities.Length > 0 ? securities : inParent;
        group = WithLimits(group, known.Length > 0 ? known : inputs.Securities);
        RefuseMultipleOfNegativeMean(group);
        return group;
    }

    /// <summary>120% of a negative mean is less than it, and 50% is more. Only 100% means what it says.</summary>
    private void RefuseMultipleOfNegativeMean(LimitedGroup group)
    {
        var isMultiple = new[] { group.AtLeast, group.AtMost }.Any(limit => limit is not null && (limit != 1 || plan.Relax is not null));
        if (isMultiple && plan.Mean is { } mean && group.InParent is < 0 and { } inParent && !Context.HasGap)
        {
            var whose = group.Name is null ? plan.Parent : $"{group.Name} in {plan.Parent}";
            throw Error(
                $"is a multiple of a negative mean, which reverses its sense: {mean.Text} averages "
                    + $"{ConstraintWording.Text(inParent, mean.Type)} for {whose}",
                $"use `within`, or leave out `of` and write an expression, such as WeightedMean({mean.Text}, {plan.Parent}) + 0.2"
            );
        }
    }

    private LimitedGroup WithLimits(LimitedGroup group, IReadOnlyList<int> securities) =>
        group with
        {
            AtLeast = Shared(plan.AtLeast, securities),
            AtMost = Shared(plan.AtMost, securities),
            Within = Shared(plan.Within, securities),
        };

    /// <summary>A limit is an expression of a security, so all those that it is about must agree on it.</summary>
    private double? Shared(Node? limit, IReadOnlyList<int> securities)
    {
        if (limit is null)
        {
            return null;
        }

        var first = FigureOf(limit, securities[0]).Number;
        foreach (var security in securities.Skip(1))
        {
            var other = FigureOf(limit, security).Number;
            if (!Context.HasGap && Decimals.Compare(first, other) != 0)
            {
                var today = inputs.Figures.Today;
                throw Error(
                    $"needs one limit for a whole group, but {limit.Text} is {Decimals.Text(first)} for {today.Symbol(securities[0])} "
                        + $"and {Decimals.Text(other)} for {today.Symbol(security)}",
                    "write a limit that depends only on the group and the date"
                );
            }
        }

        return first;
    }

    private double[]? ParentWeights()
    {
        if (plan.Parent is not { } parent)
        {
            return null;
        }

        var weights = Context.State.WeightsOf(Context, parent, Cutoff.Last);
        if (weights is null)
        {
            var reason = $"{parent} has no weights on {inputs.Figures.Today.Date.Iso()}";
            Context.Report(new DataGap(parent, reason, $"start the run when {parent} has members") { Rule = plan.Rule });
        }

        return weights;
    }

    private bool Counts(int security) => plan.Conditions.All(condition => FigureOf(condition, security).IsTrue);

    private RuleValue KeyOf(int security) => plan.Per is null ? 0.0 : FigureOf(plan.Per, security);

    private RuleValue FigureOf(Node node, int security)
    {
        if (plan.Parent is null || Context.HasGap)
        {
            return inputs.Figures.AtCutoff(plan.Rule, node, security);
        }

        // The parent's securities need not be members, and the message must not call them so.
        var asOf = inputs.Figures.Today.FirstKnown(Cutoff, security);
        var value = node.Constant ?? Context.Evaluate(plan.Rule, node, asOf);
        if (!value.IsUnknown)
        {
            return value;
        }

        var (missing, day) = (value.Missing ?? node.Text, Context.View.Calendar[asOf.Day].Iso());
        var reason = $"there is no data for {missing} of {inputs.Figures.Today.Symbol(security)} on {day}";
        var hint = $"add the figure, give the field a `default`, or leave such securities out with `where: Known({missing})`";
        return Context.Report(new DataGap(missing, reason, hint) { Rule = plan.Rule });
    }

    private ProblemException Error(string what, string hint) =>
        new(plan.Rule.At, $"on {inputs.Figures.Today.Date.Iso()}, rule '{plan.Rule}' of {inputs.Index} {what}", hint);
}
