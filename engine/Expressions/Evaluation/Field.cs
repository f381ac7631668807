using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>A column as a methodology declares it.</summary>
/// <param name="Position">Its place among the edition's fields.</param>
internal sealed record Field(int Position, string Name, FieldDefinition Definition, RuleValue? Default)
{
    /// <summary>The gap that reading it would meet. Null when the data, an assumption or its declaration gives it a value.</summary>
    public DataGap? GapIn(MarketView view, IReadOnlyDictionary<string, string> assumed)
    {
        if (FieldSource.Find(view, this) is not null || assumed.ContainsKey(Name) || Default is not null || Definition.Optional)
        {
            return null;
        }

        var hint =
            Name == "shares" && Definition.Table == FieldTable.Prices && !view.Market.Financials.Columns.ContainsKey(Name)
                ? view.Market.HowToCalculateShares
                    ?? view.Market.HowToReadColumn(Name)
                    ?? "give share counts in prices, securities or facts, or stand in for them with --assume shares=VALUE"
                : HintFor(view.Market);
        return new DataGap(Name, $"the data has no column '{Name}' in {InWords(Definition.Table)}", hint) { IsOfEveryDay = true };
    }

    private static string InWords(FieldTable table) =>
        table switch
        {
            FieldTable.Prices => "prices",
            FieldTable.Financials => "financials",
            _ => "securities or facts",
        };

    private FieldTable? TableThatHasIt(Market market) =>
        market.Prices.Available.Contains(Name) ? FieldTable.Prices
        : market.Financials.Columns.ContainsKey(Name) ? FieldTable.Financials
        : market.Facts.Columns.ContainsKey(Name) || market.Attributes.ContainsKey(Name) ? FieldTable.Facts
        : null;

    private string HintFor(Market market)
    {
        if (TableThatHasIt(market) is not { } table)
        {
            return (Definition.Table is FieldTable.Prices or FieldTable.Financials ? null : market.HowToReadColumn(Name))
                ?? $"add the column, or stand in for it with --assume {Name}=VALUE";
        }

        var remedy = Name is "shares" or "dividend_yield"
            ? "give it as a column of prices, where an empty cell keeps the last figure"
            : $"move it, or declare the field with `table: {table.ToString().ToLowerInvariant()}`";
        return $"the data has it in {InWords(table)}: {remedy}";
    }
}
