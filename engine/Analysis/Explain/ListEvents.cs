using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>What happened to one index's list after a day, from the run's changes, decisions and reserve lists.</summary>
internal sealed class ListEvents(TraceReader reader, string index, DateOnly after)
{
    private readonly List<string> ids = reader.IdsOf(index);

    private IEnumerable<ListEvent> Changes =>
        reader
            .Result.Changes.Where(row => row.Date > after && ids.Contains(row.Index))
            .OrderBy(row => row.Date)
            .ThenBy(row => row.IsAddition)
            .Select(row => new ListEvent(row.Date, row.Symbol, row.IsAddition ? "joins" : "leaves", row.Rule, row.Reason));

    private IEnumerable<ListEvent> Decisions =>
        reader
            .Result.Decisions.Where(row => row.Date >= after && ids.Contains(row.Index))
            .Select(row => new ListEvent(
                row.Date,
                row.Symbol,
                $"decision: {row.Kind.ToString().ToLowerInvariant()}{(row.Value is { } value ? " " + Decimals.Text(value) : "")}",
                "decision",
                $"{row.Reason} ({row.Outcome})".TrimStart()
            ));

    public List<ListEvent> All() => [.. Decisions.Concat(Changes).OrderBy(item => item.Date)];

    /// <summary>The security's own events, with the index's other changes of those days when they belong to one chain.</summary>
    /// <param name="role">Its role at the start.</param>
    public List<ListEvent> Of(Security security, Role role, bool withOthers)
    {
        var changes = Changes.ToList();
        var days = changes.Where(IsOwn).Select(change => change.Date).ToHashSet();
        var events = Decisions
            .Where(item => item.Symbol.Length == 0 || IsOwn(item))
            .Concat(changes.Where(change => IsOwn(change) || (withOthers && days.Contains(change.Date))))
            .ToList();
        var waits = role == Role.Reserve;
        foreach (var list in reader.Result.Reserves.Where(list => list.Date > after && ids.Contains(list.Index)))
        {
            var symbol = security.SymbolOn(list.Date);
            var joins = changes.Exists(change => change.Date == list.Date && IsOwn(change) && change.What == "joins");
            if (list.Symbols.Contains(symbol) != waits && !(waits && joins))
            {
                events.Add(
                    new ListEvent(
                        list.Date,
                        symbol,
                        waits ? "leaves the reserves" : "becomes a reserve",
                        list.Causes.GetValueOrDefault(symbol).Rule ?? "",
                        list.Causes.GetValueOrDefault(symbol).Reason ?? ""
                    )
                );
            }

            waits = list.Symbols.Contains(symbol);
        }

        return [.. events.OrderBy(item => item.Date)];

        bool IsOwn(ListEvent item) =>
            item.Symbol == security.SymbolOn(item.Date) && !(security.Listed > item.Date) && !(security.Delisted < item.Date.AddDays(-14));
    }
}
