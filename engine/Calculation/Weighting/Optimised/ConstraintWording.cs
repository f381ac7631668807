using System.Globalization;
using MethodologyEngine.Calculation.Weighting.Optimisation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Weighting.Optimised;

/// <param name="Summary">For the index as a whole.</param>
/// <param name="Notes">By a member's place among the weights.</param>
internal sealed record ConstraintReport(bool Binds, string Summary, IReadOnlyList<(int Member, string Note)> Notes);

/// <summary>Puts into words how a constraint stands under some weights, and why some cannot be met.</summary>
internal static class ConstraintWording
{
    private const int MostNamed = 5;

    public static ConstraintReport Report(AppliedConstraint constraint, double[] weights)
    {
        var report =
            constraint.Plan.Kind == ConstraintKind.Turnover ? OfTurnover(constraint.Turnover, weights) : OfGroups(constraint, weights);
        return constraint.StepsTaken == 0 ? report : report with { Summary = $"{Relaxation(constraint)}; {report.Summary}" };
    }

    public static string Relaxation(AppliedConstraint constraint)
    {
        var (plan, limits) = (constraint.Plan, constraint.Plan.Relax!.Limits);
        var type = (plan.AtLeast ?? plan.AtMost ?? plan.Within)!.Type;
        var isShare = type == FieldType.Fraction || (plan.Mean is null && plan.Parent is null);
        return $"relaxed from {Text(limits[0], isShare)} to {Text(limits[constraint.StepsTaken], isShare)}";
    }

    /// <summary>Why the first of some constraints cannot be met, given the others.</summary>
    public static string Conflict(List<AppliedConstraint> conflict, bool[] mayHaveWeight)
    {
        var others = conflict
            .Skip(1)
            .Select(each => $"'{each.Plan.Rule}'" + (each.StepsTaken > 0 ? $" ({Relaxation(each)})" : ""))
            .ToList();
        var why = others.Count == 0 ? "no weights meet it" : $"no weights meet it together with {string.Join(" and ", others)}";
        var relaxed = conflict[0].StepsTaken > 0 ? $"even {Relaxation(conflict[0])}, " : "";
        return relaxed + why + (PlainCause(conflict, mayHaveWeight) is { } cause ? $", as {cause}" : "");
    }

    public static string Text(double number, FieldType type) => Text(number, isShare: type == FieldType.Fraction);

    private static string? PlainCause(List<AppliedConstraint> conflict, bool[] mayHaveWeight)
    {
        var set = AppliedConstraint.Together(conflict, mayHaveWeight);
        foreach (var (plan, group) in conflict.SelectMany(each => each.Groups.Select(group => (each.Plan, group))))
        {
            var (name, room) = (group.Name ?? "the group", group.Members.Sum(member => set.Most[member]));
            if (plan.Mean is null && group.Least > room + Optimiser.Tolerance)
            {
                var but = group.Members.Length == 0 ? "has no members" : $"can hold at most {Share(room)}";
                return $"{name} must weigh at least {Share(group.Least)} but {but}";
            }
        }

        if (set.Most.Sum() < 1 - Optimiser.Tolerance)
        {
            return $"the limits of the {set.Count} members add up to only {Share(set.Most.Sum())}";
        }

        return set.Least.Sum() > 1 + Optimiser.Tolerance ? $"the members' least weights add up to {Share(set.Least.Sum())}" : null;
    }

    private static ConstraintReport OfTurnover(TurnoverLimit? limit, double[] weights)
    {
        if (limit is null)
        {
            return new(false, "does not apply, as the run has no earlier weights", []);
        }

        var turnover = limit.Of(weights);
        var binds = turnover >= limit.Most - Optimiser.Tolerance;
        var notes = limit.Earlier.Select(
            (earlier, i) => (i, (Math.Abs(weights[i] - earlier) <= Optimiser.Tolerance ? "it stays at " : "it weighed ") + Share(earlier))
        );
        return new(binds, $"{(binds ? "binds" : "does not bind")}: the turnover is {Share(turnover)}", [.. notes]);
    }

    private static ConstraintReport OfGroups(AppliedConstraint constraint, double[] weights)
    {
        var plan = constraint.Plan;
        var standings = constraint.Groups.Select(group => (Group: group, Limit: LimitReached(group, weights))).ToList();
        var bound = standings.FindAll(each => each.Limit is not null);
        if (standings is [{ Group.Name: null } whole])
        {
            var subject = plan.Mean is null ? "together they weigh" : "the mean is";
            var summary = $"{(bound.Count > 0 ? "binds" : "does not bind")}: {subject} {Standing(plan, whole.Group, whole.Limit, weights)}";
            return new(bound.Count > 0, summary, []);
        }

        var isOfMembers = plan.Kind == ConstraintKind.MemberWeights;
        var notes =
            from each in standings
            let subject = isOfMembers ? "it weighs" : $"its group {each.Group.Name} {(plan.Mean is null ? "weighs" : "has a mean of")}"
            let note = $"{subject} {Standing(plan, each.Group, each.Limit, weights)}"
            from member in each.Group.Members
            select (member, note);
        var whom =
            bound.Count <= MostNamed
                ? string.Join(", ", bound.Select(each => each.Group.Name))
                : $"{bound.Count} of {standings.Count} {(isOfMembers ? "members" : "groups")}";
        return new(bound.Count > 0, bound.Count > 0 ? $"binds for {whom}" : "does not bind", [.. notes]);
    }

    /// <summary>"least" or "most", if it is at one of them.</summary>
    private static string? LimitReached(LimitedGroup group, double[] weights)
    {
        var hasWeight = group.Members.Any(member => weights[member] > 0);
        return IsReached(group.Floor()) ? "least"
            : IsReached(group.Ceiling()) ? "most"
            : null;

        bool IsReached(Constraint? row) =>
            row is not null
            && (hasWeight || group.Figures is null)
            && FeasibleSet.ValueOf(row, weights) >= row.Bound - (Optimiser.Tolerance / 10);
    }

    private static string Standing(ConstraintPlan plan, LimitedGroup group, string? limitReached, double[] weights)
    {
        var isShare = plan.Mean is null or { Type: FieldType.Fraction };
        var value = Text(group.ValueUnder(weights), isShare);
        var hasFloor = group.Least > (plan.Mean is null ? 0 : double.NegativeInfinity);
        var hasCeiling = group.Most < (plan.Mean is null ? 1 : double.PositiveInfinity);
        var limits = (limitReached, hasFloor, hasCeiling) switch
        {
            (not null, _, _) => $", the {limitReached} allowed",
            (_, true, true) => $", between {Text(group.Least, isShare)} and {Text(group.Most, isShare)}",
            (_, true, false) => $", above {Text(group.Least, isShare)}",
            (_, false, true) => $", below {Text(group.Most, isShare)}",
            _ => "",
        };
        return value + limits + (group.InParent is { } parent ? $" ({Text(parent, isShare)} in {plan.Parent})" : "");
    }

    private static string Share(double share) => Text(share, isShare: true);

    private static string Text(double number, bool isShare) =>
        double.IsNaN(number) ? "nothing" : number.ToString(isShare ? "0.####%" : "0.####", CultureInfo.InvariantCulture);
}
