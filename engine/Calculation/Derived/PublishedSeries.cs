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
    private readonly Dictionary<LevelSource, DatedValues?> found = [];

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
    public DatedValues? OfOwn(string id, string currency) =>
        Dated(Rows(new IndexId(id), currency, currency).GroupBy(row => row.Variant).MinBy(rows => rows.Key)?.AsEnumerable() ?? []);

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

    private static DatedValues? Dated(IEnumerable<PublishedLevel> rows) =>
        new DatedValues(rows.Select(row => new DatedValue(row.Date, row.Level))) is { Count: > 0 } levels ? levels : null;

    private IEnumerable<PublishedLevel> Rows(IndexId id, string currency, string unnamedCurrency) =>
        market.Levels.Where(row => row.Index == id && (row.Currency ?? unnamedCurrency) == currency);
}
