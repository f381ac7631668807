using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The members table, by index and trading day.</summary>
internal sealed class PublishedLists(Market market, Plan plan)
{
    private readonly ILookup<IndexId, PublishedList> byIndex = market.Lists.ToLookup(list => list.Index);
    private readonly Dictionary<IndexId, SessionCalendar> calendars = market
        .Lists.Select(list => list.Index)
        .Distinct()
        .ToDictionary(index => index, index => plan.CalendarOf(index.Declaration).In(market));

    private HashSet<int> Days => field ??= [.. market.Lists.Select(DayOf)];

    /// <summary>The day on which it takes effect: its date, or its index's next day.</summary>
    public int DayOf(PublishedList list) => calendars[list.Index].OnOrAfter(list.Date);

    public bool AnyTakesEffectOn(int day) => Days.Contains(day);

    /// <summary>Oldest first.</summary>
    public IEnumerable<PublishedList> Of(string declaration) => byIndex[new IndexId(declaration)];

    public PublishedList? Latest(IndexId index, int day) => byIndex[index].LastOrDefault(list => DayOf(list) <= day);

    /// <summary>Whether it has the members, reserves and capping factors of the list that was in force the day before.</summary>
    public bool RepeatsTheOneBefore(PublishedList list) =>
        Latest(list.Index, DayOf(list) - 1) is { } before
        && before
            .Seats.Select(seat => (seat.Security, seat.IsReserve, seat.Capping))
            .ToHashSet()
            .SetEquals(list.Seats.Select(seat => (seat.Security, seat.IsReserve, seat.Capping)));

    public PublishedList? Latest(string declaration, int day) => Latest(new IndexId(declaration), day);
}
