using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>What happened to one index's list after a day, from the run's changes, decisions and reserve lists.</summary>
internal sealed class ListEvents(TraceReader reader, IndexId index, DateOnly after)
{
    // A security that has been delisted may still leave an index this many days later.
    private const int DaysAfterDelisting = 14;

    private readonly List<IndexId> ids = reader.IdsOf(index);

    private IEnumerable<ListEvent> Changes =>
        reader
            .Result.Changes.Where(row => row.Date > after && ids.Contains(row.Index))
            .OrderBy(row => row.Date)
            .ThenBy(row => row.IsAddition)
            .Select(row => new ListEvent(
                row.Date,
                row.Symbol,
                row.IsAddition ? ListEventKind.Joins : ListEventKind.Leaves,
                row.Rule,
                row.Reason
            )
            {
                Announced = row.Announcement.Date,
            });

    private IEnumerable<ListEvent> Decisions =>
        reader
            .Result.Decisions.Where(row => row.Date >= after && ids.Contains(row.Index))
            .Select(row => new ListEvent(
                row.Date,
                row.Symbol,
                ListEventKind.Decision,
                "decision",
                $"{row.Reason} ({row.Outcome})".TrimStart()
            )
            {
                Decision = row,
            });

    private IEnumerable<ListEvent> Rebalances =>
        reader
            .Result.Rebalances.Where(row => row.Date >= after && ids.Contains(row.Index))
            .Select(row => new ListEvent(row.Date, "", ListEventKind.Rebalance, row.Rule.Clause, $"{row.Rule.Name}: {row.Reason}"));

    public List<ListEvent> All() => [.. Decisions.Concat(Changes).Concat(Rebalances).OrderBy(item => item.Date)];

    /// <summary>The security's own events, with the index's other changes of those days when they belong to one chain.</summary>
    /// <param name="role">Its role at the start.</param>
    public List<ListEvent> Of(Security security, Role role, bool withOthers)
    {
        var changes = Changes.ToList();
        var own = changes.FindAll(change => IsAbout(security, change));
        var days = own.Select(change => change.Date).ToHashSet();
        var decisions = Decisions.Where(decision => decision.Symbol.Length == 0 || IsAbout(security, decision));
        var moves = withOthers ? changes.FindAll(change => days.Contains(change.Date)) : own;
        var reserveMoves = ReserveMoves(security, role == Role.Reserve, own);
        var rebalances = role == Role.Member || own.Count > 0 ? Rebalances : [];
        return [.. decisions.Concat(moves).Concat(reserveMoves).Concat(rebalances).OrderBy(item => item.Date)];
    }

    // Another security may bear the same symbol at other dates.
    private static bool IsAbout(Security security, ListEvent item) =>
        item.Symbol == security.SymbolOn(item.Date)
        && !(security.Listed > item.Date)
        && !(security.Delisted < item.Date.AddDays(-DaysAfterDelisting));

    private IEnumerable<ListEvent> ReserveMoves(Security security, bool wasReserve, List<ListEvent> ownChanges)
    {
        foreach (var list in reader.Result.Reserves.Where(list => list.Date > after && ids.Contains(list.Index)))
        {
            var symbol = security.SymbolOn(list.Date);
            var isReserve = list.Symbols.Contains(symbol);

            // A reserve that is promoted has its own event, which says that it joins.
            var isPromoted = wasReserve && ownChanges.Exists(change => change.Date == list.Date && change.Kind == ListEventKind.Joins);
            if (isReserve != wasReserve && !isPromoted)
            {
                var cause = list.Causes.GetValueOrDefault(symbol);
                var kind = isReserve ? ListEventKind.BecomesReserve : ListEventKind.LeavesReserves;
                yield return new ListEvent(list.Date, symbol, kind, cause.Rule ?? "", cause.Reason ?? "");
            }

            wasReserve = isReserve;
        }
    }
}
