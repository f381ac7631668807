using Engine.Tests.Calculation;

namespace Engine.Tests.Selection;

public class SelectionPropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Tiers_and_coverage_give_what_a_walk_down_each_sector_gives(int seed)
    {
        var random = new Random(seed);
        var months = Months(random);
        var (target, enter, stay, least) = (random.Next(20, 90), random.Next(0, 60), random.Next(40, 101), random.Next(0, 90));

        var result = LadderOf(months)
            .Run(
                FormattableString.Invariant(
                    $"ranking: size, select: {{ within: sector, tiers: [coverage <= {enter}%, WasIn(X) && coverage <= {stay}%], "
                )
                    + FormattableString.Invariant(
                        $"coverage: {{ of: size, target: {target}%, marginal: previous_rank <= 2 || coverage_without <= {least}% }} }}"
                    )
            );

        var (sitting, previousRanks) = (new List<string>(), new Dictionary<string, int>());
        foreach (var (sizes, date) in months.Zip(Ladder.Reviews))
        {
            var (members, ranks) = (new List<string>(), new Dictionary<string, int>());
            foreach (var sector in sizes.Keys.GroupBy(symbol => symbol[0]))
            {
                // Whole numbers, so that a coverage that is exactly on a line is so here too.
                var byRank = sector.OrderByDescending(symbol => sizes[symbol]).ThenBy(symbol => symbol, StringComparer.Ordinal).ToList();
                var (total, covered) = (byRank.Sum(symbol => sizes[symbol]), 0);
                byRank.ForEach(symbol => ranks[symbol] = byRank.IndexOf(symbol) + 1);
                var order = byRank
                    .Where(symbol => IsWithin(symbol, enter))
                    .Union(byRank.Where(symbol => sitting.Contains(symbol) && IsWithin(symbol, stay)))
                    .Union(byRank);
                foreach (var symbol in order.TakeWhile(_ => covered * 100 < target * total))
                {
                    var fits = (covered + sizes[symbol]) * 100 <= target * total;
                    if (fits || previousRanks.GetValueOrDefault(symbol, 99) <= 2 || covered * 100 <= least * total)
                    {
                        members.Add(symbol);
                    }

                    covered += sizes[symbol];
                }

                bool IsWithin(string symbol, int percent) => byRank.Take(ranks[symbol]).Sum(each => sizes[each]) * 100 <= percent * total;
            }

            Assert.Equal(Ladder.Sorted(members), Ladder.Sorted(result.Members("X", date)));
            (sitting, previousRanks) = (members, ranks);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_buffer_is_two_tiers(int seed)
    {
        var random = new Random(seed);
        var (ladder, count) = (LadderOf(Months(random)), random.Next(1, 6));
        var (enter, stay, within) = (random.Next(0, count + 1), random.Next(count, 12), seed % 2 == 0 ? "within: sector, " : "");

        var buffered = Rows($"buffer: {{ enter: {enter}, stay: {stay} }}");

        Assert.Equal(buffered, Rows($"tiers: [rank <= {enter}, WasIn(X) && rank <= {stay}]"));
        Assert.NotEmpty(buffered);

        List<(string, bool, int?)> Rows(FormattableString order) =>
            [
                .. ladder
                    .Run(
                        FormattableString.Invariant($"ranking: size, reserves: 2, select: {{ count: {count}, {within}")
                            + FormattableString.Invariant(order)
                            + ", at_most: { count: 4, per: sector } }"
                    )
                    .Reviews.Select(row => (row.Symbol, row.IsReserve, row.Rank)),
            ];
    }

    /// <summary>Small whole sizes, so that ties are common.</summary>
    private static List<Dictionary<string, int>> Months(Random random)
    {
        var symbols = "ABC".SelectMany(sector => "123456789".Take(random.Next(1, 10)).Select(digit => $"{sector}{digit}")).ToList();
        return [.. Ladder.Reviews.Select(_ => symbols.ToDictionary(symbol => symbol, _ => random.Next(1, 11)))];
    }

    private static Ladder LadderOf(List<Dictionary<string, int>> months) =>
        new([.. months.Select(sizes => string.Join(' ', sizes.Select(size => FormattableString.Invariant($"{size.Key}={size.Value}"))))]);
}
