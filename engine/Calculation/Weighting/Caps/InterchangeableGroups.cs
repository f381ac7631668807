namespace MethodologyEngine.Calculation.Weighting.Caps;

/// <summary>
/// Finds the groups of a cap that could swap their weights with no cap noticing, such as two stocks of one sector.
/// If any weights meet the caps, then so do some in which such groups keep their order of size. A search need try no others.
/// </summary>
internal static class InterchangeableGroups
{
    /// <summary>In a group's description: another cap has a group of just the same members.</summary>
    private const int SameMembers = -2;

    /// <summary>For each group a number, which is the same for those that are interchangeable.</summary>
    /// <param name="groups">The members of each.</param>
    public static int[] Classes(int[][] groups, IReadOnlyList<Cap> caps, double[] uncapped)
    {
        var sizes = caps.Select(cap =>
                Enumerable.Range(0, uncapped.Length).Where(i => uncapped[i] > 0).CountBy(i => cap.GroupOf[i]).ToDictionary()
            )
            .ToList();
        var firstWith = new Dictionary<string, int>();
        return [.. groups.Select(ClassOf)];

        int ClassOf(int[] members, int group)
        {
            var isSplit = caps.Any(cap => members.Any(member => cap.GroupOf[member] != cap.GroupOf[members[0]]));
            if (isSplit)
            {
                return group;
            }

            var places = caps.Select(cap => cap.GroupOf[members[0]])
                .Select((place, i) => place != Cap.NoGroup && sizes[i][place] == members.Length ? SameMembers : place);
            var description = string.Join(' ', places);
            firstWith.TryAdd(description, group);
            return firstWith[description];
        }
    }
}
