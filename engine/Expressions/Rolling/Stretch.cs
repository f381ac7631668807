using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>The first and last day of a window, for a security that is listed throughout.</summary>
internal readonly record struct Reach(int First, int Last)
{
    /// <summary>Of the latest sessions up to a day. Null when they start before the prices.</summary>
    public static Reach? OfSessions(SessionCalendar sessions, int last, int count) =>
        sessions.Before(last + 1, count) is >= 0 and var first ? new Reach(first, last) : null;
}

/// <summary>Sessions in a row that windows cover without a break, so that each day's figure is worked out once for all of them.</summary>
/// <param name="Tables">For each window, its results by security.</param>
internal sealed record Stretch(SessionCalendar Sessions, Reach Days, Window[] Windows, double[][] Tables)
{
    public int Length => Windows[^1].To;

    /// <summary>Divides windows wherever one does not go on from the last. Those with no sessions are left out.</summary>
    /// <param name="reaches">Null for a window that is not known.</param>
    public static List<Stretch> Covering(SessionCalendar sessions, Reach?[] reaches, double[][] tables)
    {
        var (stretches, joined, joinedTables) = (new List<Stretch>(), new List<Reach>(), new List<double[]>());
        for (var i = 0; i < reaches.Length; i++)
        {
            if (reaches[i] is not { } reach || sessions.CountFrom(reach.First, reach.Last) == 0)
            {
                continue;
            }

            if (joined is [.., var last] && (reach.First > last.Last || reach.First < last.First || reach.Last < last.Last))
            {
                EndStretch();
            }

            joined.Add(reach);
            joinedTables.Add(tables[i]);
        }

        if (joined.Count > 0)
        {
            EndStretch();
        }

        return stretches;

        void EndStretch()
        {
            var days = new Reach(joined[0].First, joined[^1].Last);
            var windows = new Window[joined.Count];
            for (var i = 0; i < windows.Length; i++)
            {
                windows[i] = PositionsOf(joined[i], days, sessions);
            }

            stretches.Add(new Stretch(sessions, days, windows, [.. joinedTables]));
            joined.Clear();
            joinedTables.Clear();
        }
    }

    public Window PositionsOf(Reach part) => PositionsOf(part, Days, Sessions);

    private static Window PositionsOf(Reach part, Reach whole, SessionCalendar sessions) =>
        new(sessions.CountFrom(whole.First, part.First - 1), sessions.CountFrom(whole.First, part.Last));
}
