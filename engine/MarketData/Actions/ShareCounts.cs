using System.Runtime.InteropServices;

namespace MethodologyEngine.Markets.Actions;

/// <summary>
/// One security's share count on each day, from its `shares` column and its actions. An action moves the count once, on the day
/// that it applies, whenever the column shows it. Where the two conflict, the column's next figure wins.
/// </summary>
internal sealed class ShareCounts
{
    private readonly double[] figures;
    private readonly int firstDay;
    private readonly List<ShareAction> actions;
    private readonly Dictionary<ShareAction, ShareMatch> matches;
    private readonly HashSet<int> anticipatingDays;

    /// <summary>For each action that no change shows, the change whose figure takes over from it, if any.</summary>
    private readonly Dictionary<ShareAction, ReportedChange?> unmatched = [];

    /// <param name="figures">The column without its gaps, from <paramref name="firstDay"/>.</param>
    /// <param name="actions">In the order in which they apply.</param>
    public ShareCounts(double[] figures, int firstDay, List<ShareAction> actions, TradingCalendar calendar)
    {
        (this.figures, this.firstDay, this.actions) = (figures, firstDay, actions);
        Changes = ChangesIn(figures, firstDay);
        matches = actions.Count == 0 ? [] : ShareMatching.Match(actions, Changes, firstDay, calendar);
        anticipatingDays =
        [
            .. matches
                .Values.Where(match => match.IsExact && match.Actions.All(action => action.Day > match.Change.Day))
                .Select(match => match.Change.Day),
        ];

        // The first figure is taken to have the actions up to its day, unless a later one shows them.
        foreach (var action in actions.Where(action => action.Day > firstDay && !matches.ContainsKey(action)))
        {
            var reach = calendar[action.Day].AddDays(ShareMatching.MostCalendarDaysApart);
            unmatched[action] = Changes.Find(change => change.Day >= action.Day && !(calendar[change.Day] <= reach && IsLate(change)));
        }
    }

    public List<ReportedChange> Changes { get; }

    public IReadOnlyList<ShareAction> Actions => actions;

    /// <summary>Null when the column never shows the action.</summary>
    public ShareMatch? MatchOf(ShareAction action) => matches.GetValueOrDefault(action);

    /// <summary>The change that shows an action, or else the one that takes over from it.</summary>
    public ReportedChange? ChangeFor(ShareAction action) => MatchOf(action)?.Change ?? unmatched.GetValueOrDefault(action);

    public double ReportedOn(int day) => DailyColumn.Carried(figures, firstDay, day);

    /// <summary>Whether the column changes on this day only to show actions that are yet to apply.</summary>
    public bool OnlyAnticipatesOn(int day) => anticipatingDays.Contains(day);

    /// <summary>The count in force, after the day's actions.</summary>
    public double On(int day)
    {
        var count = ReportedOn(day);
        for (var i = actions.Count - 1; i >= 0; i--)
        {
            if (actions[i].Day > day && MatchOf(actions[i])?.Change.Day <= day)
            {
                count = actions[i].Undo(count);
            }
        }

        foreach (var action in actions)
        {
            if (action.Day <= day && IsYetToBeShown(action, day))
            {
                count = action.Apply(count);
            }
        }

        return count;
    }

    public static List<ReportedChange> ChangesIn(double[] figures, int firstDay)
    {
        var changes = new List<ReportedChange>();

        // As bits, one unknown equals the next.
        var bits = MemoryMarshal.Cast<double, long>(figures.AsSpan());
        for (int position = 0, step; (step = bits[position..].IndexOfAnyExcept(bits[position])) > 0; )
        {
            position += step;
            changes.Add(new ReportedChange(firstDay + position, figures[position - 1], figures[position]));
        }

        return changes;
    }

    private bool IsYetToBeShown(ShareAction action, int day) =>
        ChangeFor(action) is { } change ? day < change.Day : unmatched.ContainsKey(action);

    /// <summary>Whether a change is only catching up with earlier actions, and so says nothing of a later one.</summary>
    private bool IsLate(ReportedChange change) =>
        matches.Values.Any(match => match.IsExact && match.Change == change && match.Actions.All(action => action.Day < change.Day));
}
