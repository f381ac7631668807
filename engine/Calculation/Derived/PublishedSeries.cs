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
            found[source] = levels = Rows(source, usualCurrency);
        }

        return levels;
    }

    /// <summary>The published levels of a series of the methodology. A row that names no currency is in the series' own.</summary>
    public DatedValues? OfOwn(string id, string currency) => Rows(new(SourceKind.Published, new IndexId(id), null, currency), currency);

    public DataGap Lack(LevelSource source)
    {
        var others = market
            .Levels.Where(row => row.Index == source.Id)
            .Select(row =>
                $"{source with { Variant = row.Variant == Variant.Derived ? null : row.Variant }} in {row.Currency ?? usualCurrency}"
            )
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

    private DatedValues? Rows(LevelSource source, string unnamedCurrency)
    {
        var byVariant = market
            .Levels.Where(row => row.Index == source.Id && (row.Currency ?? unnamedCurrency) == source.Currency)
            .ToLookup(row => row.Variant, row => new DatedValue(row.Date, row.Level));
        var variant = source.Variant ?? (byVariant.Contains(Variant.Price) ? Variant.Price : Variant.Derived);
        return byVariant.Contains(variant) ? new DatedValues(byVariant[variant]) : null;
    }
}
