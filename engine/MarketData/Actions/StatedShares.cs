using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets.Actions;

/// <summary>A share count from securities or facts.</summary>
/// <param name="From">The date of its row; for an undated one, the last day of the prices.</param>
/// <param name="AsOf">It has the actions up to this date. That is <paramref name="From"/>, unless it comes from an earlier close.</param>
internal sealed record StatedCount(DateOnly From, DateOnly AsOf, double Count, Location At)
{
    public bool IsUndated { get; init; }
}

/// <summary>The share counts of a security that has none in prices.</summary>
/// <param name="Snapshot">That of securities. It holds on every day before the first fact, even before its own date.</param>
/// <param name="Facts">In order of date. Each holds from its date.</param>
internal sealed record StatedShares(StatedCount? Snapshot, IReadOnlyList<StatedCount> Facts)
{
    /// <summary>Why it has no count, though its rows state one. That matters only to an index that needs the count.</summary>
    public Problem? Fault { get; init; }

    /// <summary>
    /// What a `shares` column without gaps would say from <paramref name="firstDay"/>. <see cref="ShareCounts"/> then applies
    /// each action that comes after a figure, once.
    /// </summary>
    /// <param name="actions">In the order in which they apply.</param>
    public double[] Figures(int firstDay, List<ShareAction> actions, TradingCalendar calendar)
    {
        var known = Facts.Where(fact => fact.From <= calendar[calendar.LastDay]).ToList();
        var figures = new double[(known.Count == 0 ? 0 : DayOf(known[^1]) - firstDay) + 1];
        Array.Fill(figures, Snapshot is null ? double.NaN : MovedTo(firstDay, Snapshot, actions));
        foreach (var fact in known)
        {
            figures.AsSpan(DayOf(fact) - firstDay).Fill(MovedTo(DayOf(fact), fact, actions));
        }

        return figures;

        int DayOf(StatedCount fact) => Math.Max(calendar.OnOrAfter(fact.From), firstDay);
    }

    /// <summary>The count on a day: less the later actions that it has, and with the earlier ones that it lacks.</summary>
    private static double MovedTo(int day, StatedCount stated, List<ShareAction> actions)
    {
        var count = stated.Count;
        foreach (var action in Enumerable.Reverse(actions).Where(action => action.Source.Date <= stated.AsOf && action.Day > day))
        {
            count = Checked(action.Undo(count), action);
        }

        foreach (var action in actions.Where(action => action.Source.Date > stated.AsOf && action.Day <= day))
        {
            count = Checked(action.Apply(count), action);
        }

        return count;

        double Checked(double moved, ShareAction action) =>
            moved > 0
                ? moved
                : throw new ProblemException(
                    stated.At,
                    $"these {Decimals.Text(stated.Count)} shares are too few for the {action.Source.KindInWords} at {action.Source.At}",
                    "check both figures and their units, and the date as of which the count holds"
                );
    }
}
