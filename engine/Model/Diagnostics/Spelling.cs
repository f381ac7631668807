namespace MethodologyEngine.Model.Diagnostics;

/// <summary>Guesses what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int MostListed = 12;

    /// <summary>"did you mean 'x'?" when a name is close, the choices when they are few, else <paramref name="otherwise"/>.</summary>
    public static string? Hint(string typed, IEnumerable<string> known, string? otherwise = null)
    {
        var names = known.Distinct().ToList();
        return Closest(typed, names) is { } closest
            ? $"did you mean '{closest}'?"
            : otherwise ?? (names.Count is > 0 and <= MostListed ? $"use one of: {string.Join(", ", names)}" : null);
    }

    public static string? Closest(string typed, IEnumerable<string> known)
    {
        string? best = null;
        var bestDistance = (typed.Length < 2 ? 0 : Math.Clamp(typed.Length / 3, 1, 3)) + 1;
        foreach (var name in known.Where(name => Math.Abs(name.Length - typed.Length) <= 3))
        {
            var distance = Distance(typed.ToUpperInvariant(), name.ToUpperInvariant());
            if (distance < bestDistance)
            {
                (best, bestDistance) = (name, distance);
            }
        }

        return best;
    }

    // Edit distance in which two swapped letters count as one slip.
    private static int Distance(string a, string b)
    {
        int[] older = new int[b.Length + 1],
            last = [.. Enumerable.Range(0, b.Length + 1)],
            row = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, last, row) = (last, row, older);
        }

        return last[b.Length];
    }
}
