using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds caps, and the relaxation of any limit.</summary>
internal sealed class CapChecker(EditionChecker edition)
{
    // Each try is a whole calculation of the weights.
    private const double SmallestRelaxation = 0.0001;

    private Scope Scope => edition.Scope;

    private ProblemList Problems => edition.Problems;

    /// <param name="clause">For a cap that cites none of its own.</param>
    public CapPlan Check(CapDefinition cap, string? clause)
    {
        var (least, most) = (Scope.Share(cap.Minimum) ?? 0, Scope.Share(cap.Limit) ?? 1);
        var (largest, threshold) = (Scope.Count(cap.Largest), Scope.Share(cap.Above));
        if (FaultOf(cap, least, most) is { } fault)
        {
            Problems.Error(
                cap.At,
                fault,
                "write each as a cap of its own, such as { limit: 10% }, { minimum: 1% } or { largest: 5, limit: 50% }"
            );
        }

        CapLimit limit =
            largest is { } count ? new LargestLimit(count, most)
            : threshold is { } above ? new AboveLimit(above, most)
            : new EachLimit(least, most);
        var per = edition.Bind(cap.Per);
        var name = limit switch
        {
            LargestLimit joint => $"Largest {joint.Count} at most {Decimals.Percent(most)}",
            AboveLimit joint => $"Those above {Decimals.Percent(joint.Threshold)} at most {Decimals.Percent(most)}",
            _ => cap.Limit is null ? $"At least {Decimals.Percent(least)}" : $"At most {Decimals.Percent(most)}",
        };
        var rule = new RuleLabel(cap.Rule ?? clause ?? "", cap.Name ?? (per is null ? name : $"{name} by {per.Text}"), cap.At);
        return new CapPlan(rule, limit, per, edition.Bind(cap.Where, FieldType.Boolean))
        {
            Relax = Relax(cap.Relax, rule, cap.Limit is not null, most),
        };
    }

    /// <param name="owner">The rule whose limit it raises.</param>
    /// <param name="limit">Null when it differs from member to member.</param>
    public RelaxPlan? Relax(RelaxLimitDefinition? relax, RuleLabel owner, bool hasLimit, double? limit)
    {
        if (relax is null)
        {
            return null;
        }

        var by = Scope.Number(relax.By, SmallestRelaxation, 1, "write a share from 0.01% to 100%, such as 1%");
        var to = Scope.Share(relax.To);
        if (!hasLimit)
        {
            Problems.Error(relax.At, "there is no limit here for `relax` to raise", "add `limit`, or remove `relax`");
        }
        else if (limit > to)
        {
            Problems.Error(
                relax.To.At,
                $"`relax` would end at {Decimals.Percent(to.Value)}, below the limit of {Decimals.Percent(limit.Value)}",
                "write the most that the limit may become"
            );
        }

        var rule = new RuleLabel(relax.Rule ?? owner.Clause, relax.Name ?? $"{owner.Name}, relaxed", relax.At);
        return by is null || to is null ? null : new RelaxPlan(rule, by.Value, to.Value);
    }

    private static string? FaultOf(CapDefinition cap, double least, double most)
    {
        var isJoint = cap.Largest is not null || cap.Above is not null;
        var kinds = new[] { cap.Largest, cap.Above, cap.Minimum }.Count(key => key is not null);
        return cap.Limit is null && (cap.Minimum is null || isJoint) ? "this cap has no `limit`"
            : kinds > 1 ? "`largest`, `above` and `minimum` cannot share a cap"
            : least > most ? "this cap's `minimum` is above its `limit`"
            : null;
    }
}
