using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>Takes down what a step does as it runs, and puts that into words for the trace.</summary>
internal sealed class StepReport(WeightStepPlan step, StepInputs inputs)
{
    private const int MostNamed = 6;

    private readonly List<string> actedOn = [];
    private readonly HashSet<int> atLimit = [];
    private string? whyIdle;
    private int rounds;
    private int timesRelaxed;

    public void NoteIdle(string reason) => whyIdle ??= reason;

    public void NoteRound(WeightGroup[] groups)
    {
        rounds++;
        actedOn.AddRange(step.Choice is { Those: null, Largest: null, Pick: null } ? [] : groups.Select(group => group.Name));
    }

    public void NoteLimits(IEnumerable<int> members, int relaxations)
    {
        atLimit.UnionWith(members);
        timesRelaxed = Math.Max(timesRelaxed, relaxations);
    }

    public Weights AddTo(Weights weights, double[] before, List<WeightGroup[]> sets, bool hasMoved)
    {
        var (after, notes) = (weights.Fractions(), new Dictionary<int, string>());
        foreach (var group in hasMoved ? sets.SelectMany(set => set) : [])
        {
            var ofGroup =
                step.Choice.Per is { } per && group.Members.Length > 1
                    ? $"its {per.Text}, {group.Name}, goes from {Decimals.Percent(group.WeightIn(before))} "
                        + $"to {Decimals.Percent(group.WeightIn(after))}"
                    : null;
            foreach (var member in group.Members)
            {
                var security = inputs.Securities[member];
                var own =
                    weights.Dropped.GetValueOrDefault(security) == step.Rule ? "it is dropped"
                    : atLimit.Contains(member) ? "it is held at a limit"
                    : null;
                notes[security] = ofGroup is null || own is null ? ofGroup ?? own ?? "" : $"{ofGroup}; {own}";
            }
        }

        return weights.Traced(step.Rule, Summary(hasMoved), notes);
    }

    private string Summary(bool hasMoved)
    {
        if (!hasMoved)
        {
            return rounds == 0 ? $"not set off: {whyIdle}" : "nothing to change";
        }

        var names = actedOn.Distinct().ToList();
        var whom =
            names.Count == 0 ? ""
            : names.Count > MostNamed ? $" to {string.Join(", ", names.Take(MostNamed))} and {names.Count - MostNamed} more"
            : $" to {string.Join(", ", names)}";
        var relaxed =
            timesRelaxed > 0 && step.Effect is ShareOutEffect { Relax: { } relax }
                ? $", with its limit raised by {Decimals.Percent(timesRelaxed * relax.By)}, to {Decimals.Percent(relax.To)} at most"
                : "";
        var held = atLimit.Count == 0 ? "" : $"; {atLimit.Count} {(atLimit.Count == 1 ? "member is" : "members are")} held at a limit";
        return $"applied{whom}{relaxed}{held}";
    }
}
