using MethodologyEngine.Calculation.Weighting.Caps;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Steps;

/// <summary>Makes all of an index's caps hold together.</summary>
internal sealed class CapsStep : IWeightingStep
{
    public bool ReweightsUnder(IndexPlan plan) => plan.Weighting.Caps.Count > 0;

    public Weights Apply(Weights weights, StepInputs inputs)
    {
        if (inputs.AreAllPublished)
        {
            return weights;
        }

        var hasCaps = ReweightsUnder(inputs.Plan) || inputs.Overrides.HasLimits;
        if (!hasCaps)
        {
            return weights;
        }

        var capped = Meet(inputs.Plan.Weighting.Caps, weights, inputs, withCommittee: true);
        if (weights.Trace.Count == 0)
        {
            return capped;
        }

        var binding = capped.BindingRules.Skip(weights.BindingRules.Count).ToList();
        var rule = new RuleLabel("", "Caps", inputs.Plan.Definition.Weighting.At);
        return capped.Traced(rule, binding.Count == 0 ? "no cap binds" : $"binding in the index: {string.Join("; ", binding)}");
    }

    /// <summary>Makes some caps hold together, relaxed as far as they must be.</summary>
    public static Weights Meet(IReadOnlyList<CapPlan> plans, Weights weights, StepInputs inputs, bool withCommittee = false)
    {
        var caps = CapsOf(plans, inputs, withCommittee);
        var solution = CapSolver.Solve(weights.CappedValues(), [.. caps.Select(cap => cap.Cap)]);
        List<RuleLabel> relaxed = [];
        while (!solution.IsMet && plans.FirstOrDefault(CanRelax) is { } next && !inputs.Figures.HasGap)
        {
            relaxed.Add(next.Relax!.Rule);
            var raised = next with { Limit = next.Limit with { Most = next.Relax.Raise(next.Limit.Most, times: 1) } };
            plans = [.. plans.Select(plan => plan == next ? raised : plan)];
            caps = CapsOf(plans, inputs, withCommittee);
            solution = CapSolver.Solve(weights.CappedValues(), [.. caps.Select(cap => cap.Cap)]);
        }

        var binding = caps.Where((_, i) => solution.Binding[i]).Select(cap => cap.Rule).ToList();
        if (!solution.IsMet && inputs.Plan.Definition.Weighting.IfUnmet == IfUnmet.Stop && !inputs.Figures.HasGap)
        {
            throw UnmetLimits.Stop(inputs, binding.FirstOrDefault(caps[0].Rule), WhyUnmet(solution, [.. binding.Distinct().Skip(1)]));
        }

        var factors = new double[solution.Factors.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            factors[i] = weights.CappingFactors[i] * solution.Factors[i];
        }

        return weights with
        {
            CappingFactors = factors,
            BindingRules = [.. weights.BindingRules, .. binding, .. relaxed.Distinct()],
            Warnings = WarningOf(solution, inputs.Index, [.. binding.Distinct()]) is { } warning
                ? [.. weights.Warnings, warning]
                : weights.Warnings,
        };
    }

    /// <summary>The caps, the committee's among them, that some weights break.</summary>
    /// <param name="tolerance">How far a weight may pass a limit, as a share of the index.</param>
    public static List<RuleLabel> Broken(Weights weights, StepInputs inputs, double tolerance = CapSolver.Tolerance)
    {
        var fractions = weights.Fractions();
        return
        [
            .. CapsOf(inputs.Plan.Weighting.Caps, inputs, withCommittee: true)
                .Where(cap => !cap.Cap.Holds(fractions, tolerance))
                .Select(cap => cap.Rule)
                .Distinct(),
        ];
    }

    private static bool CanRelax(CapPlan cap) => cap.Limit.Most < cap.Relax?.To;

    private static string WhyUnmet(CapSolution solution, List<RuleLabel> others) =>
        solution.Outcome == CapOutcome.NotFound ? "the search for weights that meet the caps reached its limit"
        : others.Count > 0 ? $"no weights meet it together with {string.Join("; ", others)}"
        : "no weights of its members meet it";

    private static List<RuleCap> CapsOf(IReadOnlyList<CapPlan> plans, StepInputs inputs, bool withCommittee)
    {
        List<RuleCap> caps = [.. plans.Select(cap => new RuleCap(cap.Rule, Cap.Of(cap.Limit, GroupsOf(cap, inputs))))];
        if (withCommittee && inputs.Overrides.HasLimits)
        {
            AddCommitteeLimits(caps, inputs);
        }

        return caps;
    }

    private static int[] GroupsOf(CapPlan cap, StepInputs inputs) =>
        inputs.Groups.Of(new Grouping(cap.Rule, cap.Where, cap.Per), inputs.Securities, inputs.Figures);

    /// <summary>The committee's limit replaces the methodology's first limit on each member or group: for all, or for one member.</summary>
    private static void AddCommitteeLimits(List<RuleCap> caps, StepInputs inputs)
    {
        var rule = new RuleLabel("decision", "The committee's cap", inputs.Plan.Definition.At);
        var position = caps.FindIndex(cap => cap.Cap is EachCap { Most: < 1 });
        if (inputs.Overrides.IndexLimit is { } indexLimit)
        {
            if (position < 0)
            {
                position = 0;
                caps.Insert(position, new RuleCap(rule, new EachCap([.. Enumerable.Range(0, inputs.Securities.Length)], 0, indexLimit)));
            }
            else
            {
                var replaced = (EachCap)caps[position].Cap;
                caps[position] = new RuleCap(rule, new EachCap(replaced.GroupOf, replaced.Least, indexLimit));
            }
        }

        foreach (var (member, security) in inputs.Securities.Index())
        {
            if (!inputs.Overrides.MemberLimits.TryGetValue(security, out var limit))
            {
                continue;
            }

            // A limit on a group that has other members still holds.
            if (position >= 0 && caps[position].Cap is EachCap general && general.IsAloneInGroup(member))
            {
                caps[position] = new RuleCap(caps[position].Rule, general.Without(member));
            }

            caps.Add(new RuleCap(rule, new EachCap([.. inputs.Securities.Select(other => other == security ? 0 : Cap.NoGroup)], 0, limit)));
        }
    }

    private static Problem? WarningOf(CapSolution solution, IndexId index, List<RuleLabel> rules)
    {
        if (rules.Count == 0 || solution is { IsMet: true, HasEmptied: false })
        {
            return null;
        }

        var isOne = rules.Count == 1;
        var caps = $"the {(isOne ? "cap" : "caps")} of {index} ({string.Join("; ", rules)})";
        var message = solution.Outcome switch
        {
            CapOutcome.Met => $"{caps} can be met only by leaving some of its members with no weight",
            CapOutcome.Impossible => $"{caps} cannot be met {(isOne ? "" : "together ")}by its members, so their weights are equal",
            _ => $"the search for weights that meet {caps} reached its limit without finding any, so the weights are equal",
        };
        return Problem.Warning(rules[0].At, message, $"loosen {(isOne ? "the cap" : "one of these caps")}, or let more securities in");
    }

    private sealed record RuleCap(RuleLabel Rule, Cap Cap);
}
