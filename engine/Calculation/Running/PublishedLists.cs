using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The members table, by index and trading day.</summary>
internal sealed class PublishedLists(Market market)
{
    private readonly ILookup<IndexId, PublishedList> byIndex = market.Lists.ToLookup(list => list.Index);
    private readonly HashSet<int> days = [.. market.Lists.Select(list => market.Calendar.OnOrAfter(list.Date))];

    /// <summary>The day on which it takes effect.</summary>
    public int DayOf(PublishedList list) => market.Calendar.OnOrAfter(list.Date);

    public bool AnyTakesEffectOn(int day) => days.Contains(day);

    /// <summary>Oldest first.</summary>
    public IEnumerable<PublishedList> Of(string declaration) => byIndex[new IndexId(declaration)];

    public PublishedList? Latest(IndexId index, int day) => byIndex[index].LastOrDefault(list => DayOf(list) <= day);

    public PublishedList? Latest(string declaration, int day) => Latest(new IndexId(declaration), day);
}
