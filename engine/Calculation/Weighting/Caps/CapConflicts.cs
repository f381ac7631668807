namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>Tells the caps that conflict from those that have no part in it.</summary>
internal static class CapConflicts
{
    /// <summary>The caps of one conflict, and of each further one among the caps that are left.</summary>
    /// <param name="caps">They cannot all be met.</param>
    public static HashSet<Cap> Among(IReadOnlyList<Cap> caps, double[] uncapped)
    {
        var (conflicting, left) = (new HashSet<Cap>(), caps.ToList());
        do
        {
            conflicting.UnionWith(OneConflict(left, uncapped));
            left.RemoveAll(conflicting.Contains);
        } while (AreImpossible(left, uncapped));

        return conflicting;
    }

    /// <summary>Leaves out each cap without which the rest still cannot be met. Every one that stays is needed for the conflict.</summary>
    private static List<Cap> OneConflict(List<Cap> caps, double[] uncapped)
    {
        // A cap that is impossible by itself is the plainest thing to mend.
        if (caps.Find(cap => caps.Count == 1 || AreImpossible([cap], uncapped)) is { } alone)
        {
            return [alone];
        }

        var conflict = caps;
        foreach (var cap in Enumerable.Reverse(caps))
        {
            var without = conflict.FindAll(other => other != cap);
            conflict = AreImpossible(without, uncapped) ? without : conflict;
        }

        return conflict;
    }

    private static bool AreImpossible(List<Cap> caps, double[] uncapped) =>
        !caps.TrueForAll(cap => cap.Holds(uncapped)) && CapSolver.AreImpossible(caps, uncapped);
}
