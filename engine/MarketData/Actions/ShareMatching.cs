namespace MethodologyEngine.Markets.Actions;

/// <summary>A change in the `shares` column that shows some actions.</summary>
/// <param name="Gap">How far the new figure is from what the actions give, as the logarithm of their ratio.</param>
/// <param name="IsExact">Whether rounding explains that gap.</param>
internal sealed record ShareMatch(ReportedChange Change, ShareAction[] Actions, double Gap, bool IsExact)
{
    public double SharesApart => Gap * Change.To;

    public int DaysApart => Actions.Max(action => Math.Abs(action.Day - Change.Day));
}

/// <summary>Finds where the `shares` column shows each action. Registers and vendors often do so weeks early or late.</summary>
internal static class ShareMatching
{
    public const int MostCalendarDaysApart = 60;

    // Of the actions nearest to a change, each unbroken run is tried; and of the very nearest, each combination.
    private const int MostInARun = 20;
    private const int MostInAnyOrder = 5;

    // Gaps, as shares of the smallest action's own effect.
    private const double RoundingGap = 0.01;
    private const double WidestGap = 0.25;

    /// <summary>Each action that some change shows. The best fits are taken first, and of those the nearest in time.</summary>
    public static Dictionary<ShareAction, ShareMatch> Match(
        List<ShareAction> actions,
        List<ReportedChange> changes,
        TradingCalendar calendar
    )
    {
        var possible = changes
            .SelectMany((change, i) => MatchesOf(change, Near(change, i > 0 ? changes[i - 1] : null, actions, calendar)))
            .Where(match => match.IsExact || !IsShownOnItsOwnDayInstead(match, changes));
        var (matches, used) = (new Dictionary<ShareAction, ShareMatch>(), new HashSet<ReportedChange>());
        foreach (var match in possible.OrderBy(match => match.SharesApart < 1 ? 0 : match.Gap).ThenBy(match => match.DaysApart))
        {
            if (!match.Actions.Any(matches.ContainsKey) && used.Add(match.Change))
            {
                Array.ForEach(match.Actions, action => matches[action] = match);
            }
        }

        return matches;
    }

    /// <summary>The actions that a change could show, in their own order.</summary>
    private static List<ShareAction> Near(
        ReportedChange change,
        ReportedChange? previous,
        List<ShareAction> actions,
        TradingCalendar calendar
    )
    {
        var date = calendar[change.Day];
        var near = actions.FindAll(action =>
        {
            var isInReach =
                date >= action.Source.Date.AddDays(-MostCalendarDaysApart) && date <= calendar[action.Day].AddDays(MostCalendarDaysApart);

            // A count that is given only now and then shows an action at its next change, however late.
            var isNextChange = action.Day <= change.Day && action.Day > (previous?.Day ?? 0);
            return isInReach || isNextChange;
        });
        return Nearest(near, change, MostInARun);
    }

    private static List<ShareAction> Nearest(List<ShareAction> actions, ReportedChange change, int count)
    {
        var nearest = actions.OrderBy(action => Math.Abs(action.Day - change.Day)).Take(count).ToHashSet();
        return actions.FindAll(nearest.Contains);
    }

    private static IEnumerable<ShareAction[]> CombinationsOf(List<ShareAction> near, ReportedChange change)
    {
        var nearest = Nearest(near, change, MostInAnyOrder);
        for (var chosen = 1; chosen < 1 << nearest.Count; chosen++)
        {
            yield return [.. nearest.Where((_, position) => (chosen & (1 << position)) != 0)];
        }

        for (var first = 0; first < near.Count && near.Count > nearest.Count; first++)
        {
            for (var last = first; last < near.Count; last++)
            {
                yield return [.. near[first..(last + 1)]];
            }
        }
    }

    private static IEnumerable<ShareMatch> MatchesOf(ReportedChange change, List<ShareAction> near)
    {
        foreach (var actions in CombinationsOf(near, change))
        {
            var (count, smallestEffect) = (change.From, double.PositiveInfinity);
            foreach (var action in actions)
            {
                smallestEffect = Math.Min(smallestEffect, Distance(action.Apply(count), count));
                count = action.Apply(count);
            }

            var gap = Distance(change.To, count);
            if (gap <= smallestEffect * WidestGap)
            {
                yield return new ShareMatch(
                    change,
                    actions,
                    gap,
                    IsExact: gap <= smallestEffect * RoundingGap || Math.Abs(change.To - count) < 1
                );
            }
        }
    }

    // An issue is often taken up in part, so a change on its own day is likelier to be it than a rough likeness on another.
    private static bool IsShownOnItsOwnDayInstead(ShareMatch match, List<ReportedChange> changes) =>
        match.Actions.Any(action =>
            !action.IsSplit && action.Day != match.Change.Day && changes.Exists(change => change.Day == action.Day)
        );

    private static double Distance(double count, double other) => Math.Abs(Math.Log(count / other));
}
