using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>What a page says of securities, as known on one date.</summary>
internal sealed class SecurityFacts(Market market, DateOnly date)
{
    private readonly Dictionary<string, string?[]> texts = [];
    private readonly int day = Math.Clamp(market.Calendar.OnOrBefore(date), 0, market.Calendar.LastDay);

    public string Symbol(int security) => market.Securities[security].SymbolOn(date);

    public string? Name(int security) => market.Securities[security].Name;

    /// <summary>A column of facts or securities.</summary>
    public string? Text(string column, int security) =>
        (texts.TryGetValue(column, out var known) ? known : texts[column] = Read(column))[security];

    /// <summary>What one unit of a security's currency is worth in another. NaN without a rate.</summary>
    public double Rate(int security, string currency) =>
        MarketView.Of(market, currency).Currencies.OfClose(security, day) is { } own && own != currency
            ? MarketView.Of(market, currency).Rates.Between(own, currency).On(day)
            : 1;

    /// <summary>How long a fund of this size, in this currency, needs for its holding of a member.</summary>
    public double DaysToTrade(WeightRow member, double fundSize, string currency) =>
        Capacity.DaysToTrade(
            fundSize,
            member.Weight,
            Capacity.DailyValue(market.Prices, member.Security, day, market.Exchanges.Of(member.Security)) * Rate(member.Security, currency)
        );

    private string?[] Read(string column)
    {
        string?[] texts = [.. market.Attributes.GetValueOrDefault(column)?.Texts() ?? new string?[market.Securities.Count]];
        var dated = market.Facts.Columns.GetValueOrDefault(column)?.Texts() ?? [];
        for (var row = 0; row < dated.Length; row++)
        {
            if (market.Facts.Dates[row] <= date && dated[row] is { } text)
            {
                texts[market.Facts.Securities[row]] = text;
            }
        }

        return texts;
    }
}
