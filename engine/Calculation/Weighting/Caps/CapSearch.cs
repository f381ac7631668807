using MethodologyEngine.Calculation.Weighting.Optimisation;

namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <param name="Weights">They meet every cap. Null when none were found.</param>
/// <param name="IsImpossible">It is shown that there are none, so the search did not just give up.</param>
internal sealed record SearchResult(double[]? Weights, bool IsImpossible);

/// <summary>
/// Finds weights that meet every cap, if there are any. All kinds of cap but `above` are linear constraints, and one programme
/// gives the nearest weights. `above` needs a choice of groups, which is made by branch and bound: a choice is split into
/// narrower ones until its weights meet the caps, or it is shown that none can.
/// </summary>
internal sealed class CapSearch(double[] uncapped, IReadOnlyList<Cap> caps)
{
    /// <summary>The choices can be too many to try. A count of them, and not of seconds, ends every run at the same place.</summary>
    private readonly int mostChoices = Math.Clamp(200_000 / uncapped.Length, 100, 5000);

    /// <summary>Those that have taken the less likely branch least often go first, so that no dead end takes all the effort.</summary>
    private readonly PriorityQueue<AboveChoice[], (int Detours, int Age)> open = new();
    private int pushed;

    /// <summary>Whether the caps have taken all of a member's weight.</summary>
    public static bool IsEmptied(double weight, double factor) => weight < CapSolver.Tolerance && factor < 1e-6;

    public SearchResult Run()
    {
        var others = Solve([]);
        if (MeetsAll(others))
        {
            return new(others.Weights, IsImpossible: false);
        }

        return IsInfeasible(others) ? new(null, IsImpossible: true) : ChooseGroups(others);
    }

    private static bool IsInfeasible(ProgrammeSolution solution) => solution.IsInfeasibleBy(CapSolver.Tolerance);

    /// <param name="others">What the other kinds of cap give.</param>
    private SearchResult ChooseGroups(ProgrammeSolution others)
    {
        Push([.. caps.OfType<AboveCap>().Select(cap => new AboveChoice(cap, caps, uncapped, others.Weights))], detours: 0);
        var isExhaustive = true;
        double[]? lastResort = null;
        for (var tried = 0; tried < mostChoices && open.TryDequeue(out var choices, out var priority); tried++)
        {
            var relaxed = Solve(choices);
            if (IsInfeasible(relaxed))
            {
                continue;
            }

            var isSettled = Array.TrueForAll(choices, choice => choice.IsSettled);
            var guess = isSettled ? relaxed : Solve([.. choices.Select(choice => choice.Rounded(relaxed.Weights))]);
            if (MeetsAll(guess))
            {
                if (CountEmptied(guess) <= CountEmptied(others))
                {
                    return new(guess.Weights, IsImpossible: false);
                }

                lastResort ??= guess.Weights;
            }

            if (isSettled)
            {
                isExhaustive &= relaxed.IsOptimal;
            }
            else
            {
                Split(choices, relaxed.Weights, priority.Detours);
            }
        }

        return new(lastResort, IsImpossible: lastResort is null && isExhaustive && open.Count == 0);
    }

    /// <summary>Narrows the choice of a cap that the weights break: first how many are above, and then which.</summary>
    private void Split(AboveChoice[] choices, double[] weights, int detours)
    {
        var (position, choice) = choices.Index().Where(each => !each.Item.IsSettled).MaxBy(each => each.Item.Overweight(weights));
        var (likely, other) = choice.HasCount ? choice.SplitByGroup(weights) : choice.SplitByCount();
        Push([.. choices[..position], other, .. choices[(position + 1)..]], detours + 1);
        Push([.. choices[..position], likely, .. choices[(position + 1)..]], detours);
    }

    private void Push(AboveChoice[] choices, int detours) => open.Enqueue(choices, (detours, Age: -++pushed));

    private int CountEmptied(ProgrammeSolution solution) =>
        solution.Weights.Where((weight, i) => uncapped[i] > 0 && IsEmptied(weight, weight / uncapped[i])).Count();

    private bool MeetsAll(ProgrammeSolution solution) =>
        Array.TrueForAll(solution.Weights, double.IsFinite) && caps.All(cap => cap.Holds(solution.Weights));

    private ProgrammeSolution Solve(AboveChoice[] choices)
    {
        var programme = new WeightProgramme(uncapped);
        foreach (var cap in caps.OfType<ILinearCap>())
        {
            cap.AddTo(programme);
        }

        Array.ForEach(choices, choice => choice.AddTo(programme));
        return programme.Solve();
    }
}
