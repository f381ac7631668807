using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>The levels table, as series read it.</summary>
/// <param name="usualCurrency">The methodology's, which is that of a row that names none.</param>
internal sealed class PublishedSeries(Market market, string usualCurrency)
{
    // A move of half is far beyond a market's worst day, and well short of a slipped decimal point.
    private const double ImplausibleMove = 0.5;
    private const int MostJumps = 5;

    private readonly Dictionary<LevelSource, DatedValues?> found = [];
    private readonly HashSet<Problem> reported = [];

    /// <summary>Null when the table lacks them.</summary>
    public DatedValues? Of(LevelSource source)
    {
        if (!found.TryGetValue(source, out var levels))
        {
            found[source] = levels = Dated(
                Rows(source.Id, source.Currency, usualCurrency).Where(row => row.Variant == (source.Variant ?? Variant.Price))
            );
        }

        return levels;
    }

    /// <summary>Those of one of the file's series, whichever variant they are called. A row with no currency is in its own.</summary>
    /// <remarks>They are levels to start from, so a last one of zero is left out.</remarks>
    public DatedValues? OfOwn(string id, string currency) =>
        Dated(
            Rows(new IndexId(id), currency, currency).GroupBy(row => row.Variant).MinBy(rows => rows.Key)?.Where(row => row.Level > 0) ?? []
        );

    /// <summary>Warnings of the first implausible moves up to a date. Each is given once, however many series read the levels.</summary>
    public List<Problem> NewJumps(LevelSource source, DateOnly until) =>
        [
            .. Jumps([.. Of(source)?.All.TakeWhile(row => row.Date <= until) ?? []])
                .Take(MostJumps)
                .Select(jump =>
                    Problem.Warning(
                        null,
                        $"the published level of {source} in {source.Currency} jumps to {Decimals.Text(jump.After.Value)} "
                            + $"on {jump.After.Date.Iso()}, from {Decimals.Text(jump.Before.Value)} on {jump.Before.Date.Iso()}",
                        "check both rows of the levels table: the series that read them take the move as real"
                    )
                )
                .Where(reported.Add),
        ];

    public DataGap Lack(LevelSource source)
    {
        var others = market
            .Levels.Where(row => row.Index == source.Id)
            .Select(row => $"{source with { Variant = row.Variant }} in {row.Currency ?? usualCurrency}")
            .Distinct()
            .ToList();
        var hint =
            others.Count > 0
                ? $"it has {string.Join(", ", others)}"
                : Spelling.Hint(
                    source.Id.ToString(),
                    market.Levels.Select(row => row.Index.ToString()),
                    "check the name, or add its levels"
                )!;
        var reason = $"{source.Id} is no index or series of this file, and the levels table has no {source} in {source.Currency}";
        return new DataGap("level", reason, hint) { IsOfEveryDay = true };
    }

    private static IEnumerable<(DatedValue Before, DatedValue After)> Jumps(List<DatedValue> rows)
    {
        for (var i = 1; i < rows.Count; i++)
        {
            if (IsJump(rows[i - 1], rows[i]))
            {
                yield return (rows[i - 1], rows[i]);

                // The way back from one bad row is no second fault.
                if (i + 1 < rows.Count && !IsJump(rows[i - 1], rows[i + 1]))
                {
                    i++;
                }
            }
        }

        static bool IsJump(DatedValue before, DatedValue after) =>
            Decimals.Compare(Math.Abs(after.Value - before.Value), ImplausibleMove * before.Value) >= 0;
    }

    private static DatedValues? Dated(IEnumerable<PublishedLevel> rows) =>
        new DatedValues(rows.Select(row => new DatedValue(row.Date, row.Level))) is { Count: > 0 } levels ? levels : null;

    private IEnumerable<PublishedLevel> Rows(IndexId id, string currency, string unnamedCurrency) =>
        market.Levels.Where(row => row.Index == id && (row.Currency ?? unnamedCurrency) == currency);
}
