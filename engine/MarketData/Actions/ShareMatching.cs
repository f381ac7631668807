namespace MethodologyEngine.Markets.Actions;

/// <summary>A change in the `shares` column that shows some actions.</summary>
/// <param name="Gap">How far the new figure is from what the actions give, as the logarithm of their ratio.</param>
/// <param name="IsExact">Whether rounding explains that gap.</param>
internal sealed record ShareMatch(ReportedChange Change, ShareAction[] Actions, double Gap, bool IsExact)
{
    public bool FitsToAShare => Gap * Change.To < 1;

    public int DaysApart => Actions.Max(action => Math.Abs(action.Day - Change.Day));
}

/// <summary>Finds where the `shares` column shows each action. Registers and vendors often do so weeks early or late.</summary>
internal static class ShareMatching
{
    public const int MostCalendarDaysApart = 60;

    /// <summary>Options and buy-backs move a count by this much with no action on record.</summary>
    public const double NegligibleGap = 0.005;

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
        int firstDay,
        TradingCalendar calendar
    )
    {
        var reaches = actions.ConvertAll(action => ReachOf(action, calendar));
        var daysOfChange = changes.Select(change => change.Day).ToHashSet();
        List<ShareMatch> possible = [];
        for (var i = 0; i < changes.Count; i++)
        {
            var near = Near(changes[i], i > 0 ? changes[i - 1].Day : firstDay, actions, reaches);
            if (MayShowAny(changes[i], near))
            {
                possible.AddRange(
                    MatchesOf(changes[i], near).Where(match => match.IsExact || !IsShownOnItsOwnDayInstead(match, daysOfChange))
                );
            }
        }

        var explained = possible.Where(match => match.FitsToAShare).Select(match => match.Change).ToHashSet();
        var (matches, used) = (new Dictionary<ShareAction, ShareMatch>(), new HashSet<ReportedChange>());
        foreach (
            var match in possible
                .OrderBy(match => IsCertain(match) ? 0 : match.Gap)
                .ThenBy(match => match.DaysApart)
                .ThenBy(match => match.Gap)
        )
        {
            if (!match.Actions.Any(matches.ContainsKey) && used.Add(match.Change))
            {
                Array.ForEach(match.Actions, action => matches[action] = match);
            }
        }

        return matches;

        // A close fit on the actions' own day is as good as a perfect one on another, unless something else explains that change.
        bool IsCertain(ShareMatch match) =>
            match.FitsToAShare || (match.DaysApart == 0 && match.Gap <= NegligibleGap && !explained.Contains(match.Change));
    }

    /// <summary>The first and last day on which a change can show an action.</summary>
    private static (int First, int Last) ReachOf(ShareAction action, TradingCalendar calendar) =>
        (
            calendar.OnOrAfter(action.Source.Date.AddDays(-MostCalendarDaysApart)),
            calendar.OnOrBefore(calendar[action.Day].AddDays(MostCalendarDaysApart))
        );

    /// <summary>The actions that a change could show, in their own order.</summary>
    /// <param name="previousDay">That of the change before, or of the first figure.</param>
    private static List<ShareAction> Near(
        ReportedChange change,
        int previousDay,
        List<ShareAction> actions,
        List<(int First, int Last)> reaches
    )
    {
        List<ShareAction> near = [];
        for (var i = 0; i < actions.Count; i++)
        {
            var isInReach = reaches[i].First <= change.Day && change.Day <= reaches[i].Last;

            // A count that is given only now and then shows an action at its next change, however late.
            var isNextChange = previousDay < actions[i].Day && actions[i].Day <= change.Day;
            if (isInReach || isNextChange)
            {
                near.Add(actions[i]);
            }
        }

        return Nearest(near, change, MostInARun);
    }

    /// <summary>
    /// A quick test for counts that move a little each day. Only actions that offset each other can show as a small change.
    /// </summary>
    private static bool MayShowAny(ReportedChange change, List<ShareAction> near)
    {
        var (smallestEffect, rises, falls) = (double.PositiveInfinity, false, false);
        foreach (var action in near)
        {
            var count = action.Apply(change.From);
            smallestEffect = Math.Min(smallestEffect, count > 0 ? Distance(count, change.From) : smallestEffect);
            (rises, falls) = (rises || count > change.From, falls || count < change.From);
        }

        return (rises && falls) || Distance(change.To, change.From) >= smallestEffect * (1 - WidestGap);
    }

    private static List<ShareAction> Nearest(List<ShareAction> actions, ReportedChange change, int count)
    {
        if (actions.Count <= count)
        {
            return actions;
        }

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
    private static bool IsShownOnItsOwnDayInstead(ShareMatch match, HashSet<int> daysOfChange) =>
        match.Actions.Any(action => !action.IsSplit && action.Day != match.Change.Day && daysOfChange.Contains(action.Day));

    private static double Distance(double count, double other) => Math.Abs(Math.Log(count / other));
}
