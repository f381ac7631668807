using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>Why an index holds a security whatever its list says.</summary>
/// <param name="IsLeaving">True for a leaver that is being sold in steps, and false for a spun-off company.</param>
internal sealed record Stay(Cause Cause, bool IsLeaving);

/// <summary>
/// The holdings that a change of list does not sell: spun-off companies until the next rebalance, and leavers until its last step.
/// They take no seat, so no review or event counts them as members.
/// </summary>
internal sealed class OffListHoldings
{
    private readonly SortedDictionary<int, Stay> stays = [];

    /// <summary>Those that the list decides on again from today, and why.</summary>
    public Dictionary<int, Cause> Released { get; } = [];

    public bool IsEmpty => stays.Count == 0;

    public bool Has(int security) => stays.Count > 0 && stays.ContainsKey(security);

    public Stay? StayOf(int security) => stays.GetValueOrDefault(security);

    public void Hold(int security, Stay stay)
    {
        stays[security] = stay;
        Released.Remove(security);
    }

    /// <returns>False when it is not one of them.</returns>
    public bool Release(int security, Cause cause)
    {
        var wasHeld = Has(security);
        if (wasHeld)
        {
            LetGo(security, cause);
        }

        return wasHeld;
    }

    /// <summary>Releases a security, or keeps today's rebalance from holding it.</summary>
    public void LetGo(int security, Cause cause)
    {
        stays.Remove(security);
        Released[security] = cause;
    }

    public void ReleaseWhere(Func<int, Stay, bool> isOver, string reason)
    {
        if (IsEmpty)
        {
            return;
        }

        foreach (var (security, stay) in stays.Where(entry => isOver(entry.Key, entry.Value)).ToList())
        {
            Release(security, stay.Cause with { Reason = reason });
        }
    }

    /// <summary>Whether one of them is to be sold today.</summary>
    public bool ChangesOn(TradingDay today) => Released.Count > 0 || (stays.Count > 0 && stays.Keys.Any(today.IsDelisted));

    /// <summary>No list shows these changes, so `changes` has them on review days too.</summary>
    public static void Record(ListMove move, CalculatedIndex calculated, TradingDay today, RunLog log)
    {
        var (security, isAddition, (rule, reason)) = move;
        log.NoteRuleApplied(rule);
        if (today.IsWritten)
        {
            log.Changes.Add(new ChangeRow(today.Date, calculated.Id, today.Symbol(security), isAddition, rule.Clause, reason));
        }
    }
}
