using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds one constraint of optimised weights.</summary>
/// <param name="index">The id of the index that is weighted.</param>
internal sealed class ConstraintChecker(EditionChecker edition, string index, ConstraintDefinition constraint)
{
    private const int MostSteps = 1000;

    private readonly Formula[] limits =
    [
        .. new[] { constraint.AtLeast, constraint.AtMost, constraint.Within, constraint.Turnover }.OfType<Formula>(),
    ];

    private ConstraintKind Kind =>
        constraint switch
        {
            { Turnover: not null } => ConstraintKind.Turnover,
            { Mean: not null } => ConstraintKind.Mean,
            { Per: null, Together: null } => ConstraintKind.MemberWeights,
            _ => ConstraintKind.GroupWeights,
        };

    /// <param name="clause">For a constraint that cites none of its own.</param>
    public ConstraintPlan Check(string clause)
    {
        var fault = Faults().FirstOrDefault(each => each.IsSo);
        if (fault.IsSo)
        {
            edition.Problems.Error(constraint.At, fault.What, fault.Hint);
        }

        // Without `of`, a limit on a weight is a share, and 5 for 5% would silently never bind.
        var isShare = Kind != ConstraintKind.Mean && constraint.Of is null;
        var parent = constraint.Of is { } name && edition.Scope.KnowsIndex(name) ? name.Text : null;
        var plan = new ConstraintPlan(new RuleLabel(constraint.Rule ?? clause, constraint.Name ?? DefaultName(), constraint.At), Kind)
        {
            Mean = Bind(constraint.Mean, FieldType.Number),
            Per = Bind(constraint.Per, null),
            Conditions = [.. new[] { constraint.Together, constraint.Where }.Select(each => Bind(each, FieldType.Boolean)).OfType<Node>()],
            AtLeast = Limit(constraint.AtLeast, isShare),
            AtMost = Limit(constraint.AtMost ?? constraint.Turnover, isShare),
            Within = Limit(constraint.Within, isShare: Kind != ConstraintKind.Mean),
            Parent = parent,
            Reads = Reads(parent),
        };
        if (plan.AtLeast?.Constant?.Number > plan.AtMost?.Constant?.Number && (parent is null || Kind != ConstraintKind.Mean))
        {
            edition.Problems.Error(
                constraint.At,
                "this constraint's `at_least` is above its `at_most`",
                "lower the one, or raise the other"
            );
        }

        return fault.IsSo || constraint.Relax is null ? plan : plan with { Relax = Loosening(constraint.Relax, plan) };
    }

    private (bool IsSo, string What, string Hint)[] Faults()
    {
        Scalar?[] notOfTurnover = [constraint.Mean, constraint.Per, constraint.Together, constraint.Where, constraint.Of];
        var isTurnover = Kind == ConstraintKind.Turnover;
        return
        [
            (limits.Length == 0, "this constraint has no limit", "add `at_least`, `at_most`, `within` or `turnover`"),
            (
                isTurnover && (limits.Length > 1 || notOfTurnover.Any(key => key is not null)),
                "`turnover` is about the whole index, and is its own limit",
                "write it as a constraint of its own, such as { turnover: 5% }"
            ),
            (constraint is { Within: not null, Of: null }, "`within` does not say of what", "name an index with `of`"),
            (
                constraint is { Per: not null, Together: not null },
                "`per` and `together` cannot share a constraint",
                "with `per`, write `where`"
            ),
            (
                constraint.Relax is not null && limits.Length > 1,
                "this constraint has several limits, so `relax` does not say which to loosen",
                "write each limit as a constraint of its own"
            ),
            (isTurnover && IsFamily(index), "`turnover` cannot be limited in a family", "declare each index by itself"),
            (IsFamily(constraint.Of?.Text), $"{constraint.Of} is a family, and `of` needs one index", "name an index with no `family`"),
        ];
    }

    private bool IsFamily(string? id) => edition.Definition.Indices.Any(each => each.Id == id && each.Value.Family is not null);

    private Node? Bind(Formula? formula, FieldType? type) => edition.Bind(formula, type, NeedKind.IndexWeight);

    private Node? Limit(Formula? formula, bool isShare)
    {
        var node = Bind(formula, FieldType.Number);
        if (node?.Constant is not null)
        {
            _ = NumberOf(formula, isShare, maySign: Kind == ConstraintKind.Mean && formula != constraint.Within);
        }

        return node;
    }

    private double? NumberOf(Formula? formula, bool isShare, bool maySign) =>
        isShare
            ? edition.Scope.Number(formula, 0, 1, "write a share from 0 to 100%, such as 10% or 0.1")
            : edition.Scope.Number(formula, maySign ? double.MinValue : 0, double.MaxValue, "write a number, 0 or more");

    private ImpliedReads? Reads(string? parent)
    {
        if (parent is not null)
        {
            return new($"of {parent}", Needs.Of(NeedKind.Index, parent).With(Needs.Of(NeedKind.IndexWeight, parent)));
        }

        return Kind == ConstraintKind.Turnover ? new($"turnover {index}", Needs.Of(NeedKind.ClosingWeight, index)) : null;
    }

    private LooseningPlan? Loosening(RelaxLimitDefinition relax, ConstraintPlan plan)
    {
        var limit = plan.AtLeast ?? plan.AtMost ?? plan.Within;
        if (limit is { Constant: null })
        {
            edition.Problems.Error(
                limits[0].At,
                "`relax` needs a limit that is a number or a parameter",
                "for a limit that is relative to an index, write the multiple or the band, and name the index with `of`"
            );
        }

        var isShare = Kind != ConstraintKind.Mean && (plan.Parent is null || plan.Within is not null);
        var by = edition.Scope.Number(relax.By, double.Epsilon, isShare ? 1 : double.MaxValue, "write a step above 0, such as 1%");
        var to = NumberOf(relax.To, isShare, maySign: Kind == ConstraintKind.Mean);
        if (limit?.Constant?.Number is not { } start || by is not { } step || to is not { } end)
        {
            return null;
        }

        var direction = plan.AtLeast is null ? 1 : -1;
        var count = Math.Ceiling(Decimals.Clean(direction * Decimals.Add(end, -start) / step));
        if (count < 0)
        {
            var hint = $"write a number {(direction > 0 ? "above" : "below")} {limits[0]}";
            edition.Problems.Error(relax.To.At, "this would tighten the limit, and `relax` only loosens", hint);
            return null;
        }

        if (count is not <= MostSteps)
        {
            edition.Problems.Error(relax.By.At, $"this takes more than {MostSteps} steps", "write a larger step");
            return null;
        }

        var steps = Enumerable.Range(0, (int)count).Select(times => Decimals.Clean(Decimals.Add(start, direction * times * step)));
        var rule = new RuleLabel(relax.Rule ?? plan.Rule.Clause, relax.Name ?? $"{plan.Rule.Name}, relaxed", relax.At);
        return new LooseningPlan(rule, [.. steps, end]);
    }

    private string DefaultName()
    {
        var subject = constraint switch
        {
            { Turnover: not null } => "Turnover",
            { Mean: { } mean, Per: { } per } => $"Mean {mean} of each {per}",
            { Mean: { } mean } => $"Mean {mean}",
            { Per: { } per } => $"Each {per}",
            { Together: { } condition } => $"Those with {condition}",
            _ => "Each member",
        };
        var times = constraint.Of is null ? "" : $" × {constraint.Of}";
        string?[] parts =
        [
            constraint.AtLeast is { } least ? $"at least {least}{times}" : null,
            (constraint.AtMost ?? constraint.Turnover) is { } most ? $"at most {most}{times}" : null,
            constraint.Within is { } band ? $"within {band} of {constraint.Of}" : null,
        ];
        return $"{subject} {string.Join(" and ", parts.OfType<string>())}";
    }
}
