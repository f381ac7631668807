using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>Names securities as they are on a day.</summary>
/// <param name="usualCurrency">That of a security which has none on record.</param>
internal sealed class SecurityLabels(MarketView view, string usualCurrency)
{
    private readonly Dictionary<int, SecurityFacts> factsByDay = [];

    private ILookup<string, int> BySymbol =>
        field ??= view
            .Market.Securities.SelectMany((security, position) => security.Symbols.Select(symbol => (symbol, position)))
            .ToLookup(named => named.symbol, named => named.position);

    /// <summary>The security that a run calls so on a date. A symbol may be used again once its first owner has gone.</summary>
    public int Find(string symbol, DateOnly date)
    {
        var securities = view.Market.Securities;
        return BySymbol[symbol]
            .Where(security => securities[security].SymbolOn(date) == symbol)
            .OrderBy(security => securities[security].Listed > date)
            .ThenByDescending(security => securities[security].Delisted ?? DateOnly.MaxValue)
            .First();
    }

    public SecurityLabel Of(int security, DateOnly date) => Of(security, view.Calendar.OnOrAfter(date));

    public SecurityLabel Of(int security, int day)
    {
        if (!factsByDay.TryGetValue(day, out var facts))
        {
            factsByDay[day] = facts = new SecurityFacts(view.Market, view.Calendar[day]);
        }

        var currency = view.Currencies.OfClose(security, day) ?? usualCurrency;
        return new(security, facts.Symbol(security), facts.Name(security), facts.Text("sector", security), currency);
    }
}
