using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Demo.World;

/// <summary>The lists and levels that the index committees of the made-up world publish. Every list is of New York's stocks.</summary>
internal sealed class WorldPublications(List<StockWalk> walks, WorldEconomy economy)
{
    private static readonly Venue Home = Venue.NewYork;

    private readonly List<StockWalk> american = walks.FindAll(walk => walk.Stock is { FirstLine: null } stock && stock.Venue == Home);

    /// <summary>The first day of March, June, September and December of each year.</summary>
    private static IEnumerable<DateOnly> QuarterMonths =>
        from year in Enumerable.Range(WorldMarket.Start.Year, WorldMarket.End.Year - WorldMarket.Start.Year + 1)
        from quarter in Enumerable.Range(1, 4)
        select new DateOnly(year, quarter * 3, 1);

    public List<PublishedList> Lists()
    {
        var technology = american.FindAll(walk => walk.Stock.Trade == Trade.Technology);
        var lasting = american.FindAll(walk => walk.Stock.IsListedThroughout);
        IEnumerable<PublishedList> lists =
        [
            .. WithReplacements("EQUAL", count: 40),
            .. QuarterMonths.Select(AfterThirdFriday).Select(date => Largest("IXT", date, technology, technology.Count)),
            .. QuarterMonths.Select(month => Largest("NIFTY50EW", Home.SessionFrom(month.AddDays(27)), lasting, 50)),
        ];
        return [.. lists.OrderBy(list => list.Date).ThenBy(list => list.Index)];
    }

    /// <summary>BROAD is the price return of all stocks by market value, in dollars. BONDS has nothing to do with them.</summary>
    public List<PublishedLevel> Levels()
    {
        var (before, after) = (new double[economy.Days], new double[economy.Days]);
        foreach (var walk in walks)
        {
            var currency = walk.Stock.Venue.Currency;
            for (var i = 1; i < walk.Close.Length; i++)
            {
                var day = walk.FirstDay + i;
                var (value, growth) = (walk.DollarsOn(day - 1), double.IsNaN(walk.Returns[i]) ? 1 : 1 + walk.Returns[i]);
                before[day] += value;
                after[day] += value * growth * economy.PerDollar(currency, day - 1) / economy.PerDollar(currency, day);
            }
        }

        var (levels, bonds, broad) = (new List<PublishedLevel>(), economy.Path(200, drift: 0.0001, deviation: 0.002), 1000.0);
        for (var day = 0; day < economy.Days; day++)
        {
            broad *= day == 0 ? 1 : after[day] / before[day];
            levels.Add(new(economy.Calendar[day], new IndexId("BONDS"), Variant.Price, "USD", Steps.Hundredths(bonds[day])));
            levels.Add(new(economy.Calendar[day], new IndexId("BROAD"), Variant.Price, "USD", Steps.Hundredths(broad)));
        }

        return levels;
    }

    private static DateOnly AfterThirdFriday(DateOnly month) =>
        Home.SessionFrom(month.AddDays(((DayOfWeek.Friday - month.DayOfWeek + 7) % 7) + 15));

    /// <summary>Renewed each June, and whenever a member is delisted.</summary>
    private IEnumerable<PublishedList> WithReplacements(string index, int count)
    {
        var candidates = american.FindAll(walk => walk.Stock.Listed is null);
        var reviews = QuarterMonths.Where((month, i) => i == 0 || month.Month == 6).Select(AfterThirdFriday).ToList();
        var delistings = candidates.Select(walk => walk.Stock.Delisted).OfType<DateOnly>();
        List<StockWalk> members = [];
        foreach (var date in reviews.Union(delistings).Order())
        {
            var staying = reviews.Contains(date) ? [] : members.FindAll(walk => walk.Stock.IsListedOn(date));
            if (staying.Count < count)
            {
                members = [.. staying.Union(LargestFirst(candidates, date)).Take(count)];
                yield return List(index, date, members);
            }
        }
    }

    private PublishedList Largest(string index, DateOnly date, List<StockWalk> candidates, int count) =>
        List(index, date, LargestFirst(candidates, date).Take(count));

    private static PublishedList List(string index, DateOnly date, IEnumerable<StockWalk> members) =>
        new(date, new IndexId(index), [.. members.Select(walk => walk.Stock.Position).Order().Select(s => new PublishedSeat(s, false))]);

    /// <summary>Those listed on a date, by their value of a month before.</summary>
    private IEnumerable<StockWalk> LargestFirst(List<StockWalk> candidates, DateOnly date)
    {
        var day = economy.Calendar.OnOrAfter(date.AddMonths(-1));
        return candidates.Where(walk => walk.Stock.IsListedOn(date) && walk.FirstDay <= day).OrderByDescending(walk => walk.DollarsOn(day));
    }
}
