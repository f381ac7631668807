using MethodologyEngine.Markets;

namespace MethodologyEngine.Publication.Inputs.Layout;

/// <summary>
/// The record's number for each security of a market. A market's own positions shift with every listing, and these never do.
/// </summary>
internal sealed class SecurityNumbers
{
    private readonly int[] byPosition;
    private readonly Dictionary<int, int> positions;

    private SecurityNumbers(int[] byPosition, int count)
    {
        (this.byPosition, Count) = (byPosition, count);
        positions = byPosition.Index().ToDictionary(security => security.Item, security => security.Index);
    }

    /// <summary>One more than the highest number, in the record or the market.</summary>
    public int Count { get; }

    /// <summary>A position of -1, which is no security, stays so.</summary>
    public int this[int position] => position < 0 ? Row.NoSecurity : byPosition[position];

    public static SecurityNumbers InOrder(Market market) => Match(market, KeptInputs.None);

    /// <summary>Gives each security the number that the record has for it, or else the next.</summary>
    public static SecurityNumbers Match(Market market, KeptInputs kept)
    {
        var known = KeptSecurities.Of(kept);
        var (numbers, taken) = (new int?[market.Securities.Count], new HashSet<int>());
        var start = market.Calendar[0];
        var byFirst = known.ToLookup(one => one.Security.Symbol);
        var byStart = known.OrderBy(one => one.Security.Delisted <= start).ToLookup(one => one.Security.SymbolOn(start));

        // A symbol may have had several holders. It means the one that had it when the data starts, unless a date says otherwise.
        Pair(security =>
            byStart[security.SymbolOn(start)]
                .Where(one => one.Security.Listed == security.Listed && (one.Security.Delisted <= start) == (security.Delisted <= start))
        );
        Pair(security => byFirst[security.Symbol].Where(one => security.Listed is not null && one.Security.Listed == security.Listed));
        Pair(security => byStart[security.SymbolOn(start)].Where(one => MayOverlap(one.Security, security)));

        // The data has gained or lost the history of a rename.
        Pair(security => known.Where(one => one.Security.Symbols.Intersect(security.Symbols).Any() && MayOverlap(one.Security, security)));

        var next = known.Select(one => one.Number).DefaultIfEmpty(-1).Max() + 1;
        var all = Array.ConvertAll(numbers, number => number ?? next++);
        return new SecurityNumbers(all, next);

        void Pair(Func<Security, IEnumerable<NumberedSecurity>> candidates)
        {
            for (var position = 0; position < numbers.Length; position++)
            {
                numbers[position] ??= candidates(market.Securities[position]).FirstOrDefault(one => taken.Add(one.Number))?.Number;
            }
        }
    }

    /// <summary>Null for a security that only the record has.</summary>
    public int? PositionOf(int number) => positions.TryGetValue(number, out var position) ? position : null;

    private static bool MayOverlap(Security one, Security other) => !(one.Delisted <= other.Listed || other.Delisted <= one.Listed);
}

internal sealed record NumberedSecurity(int Number, Security Security);

internal static class KeptSecurities
{
    /// <summary>In the order of a market.</summary>
    public static List<NumberedSecurity> Of(KeptInputs inputs)
    {
        var table = InputTable.Securities;
        var symbols = inputs[InputTable.Symbols]
            .ToLookup(row => row.Security, row => (row.Date, Symbol: row[InputTable.Symbols, "symbol"].Text!));
        return
        [
            .. inputs[table]
                .Select(row => new NumberedSecurity(
                    row.Security,
                    new Security(
                        symbols[row.Security].First().Symbol,
                        row[table, "name"].Text,
                        row[table, "listed"].Date,
                        row[table, "delisted"].Date
                    )
                    {
                        Renames = [.. symbols[row.Security].Skip(1)],
                    }
                ))
                .OrderBy(one => one.Security.Symbol, StringComparer.Ordinal)
                .ThenBy(one => one.Security.Listed),
        ];
    }
}
