using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>What a page says of securities, as known on one date.</summary>
/// <param name="usualCurrency">That of a security which has none on record. Without it, the one that a figure is asked in.</param>
internal sealed class SecurityFacts(Market market, DateOnly date, string? usualCurrency = null)
{
    private readonly Dictionary<string, string?[]> texts = [];
    private readonly Dictionary<string, MarketView> views = [];
    private readonly int day = Math.Clamp(market.Calendar.OnOrBefore(date), 0, market.Calendar.LastDay);

    public string Symbol(int security) => market.Securities[security].SymbolOn(date);

    public string? Name(int security) => market.Securities[security].Name;

    /// <summary>A column of facts or securities.</summary>
    public string? Text(string column, int security) =>
        (texts.TryGetValue(column, out var known) ? known : texts[column] = Read(column))[security];

    /// <summary>What one unit of a security's currency is worth in another. NaN without a rate.</summary>
    public double Rate(int security, string currency) =>
        (View(currency).Currencies.OfClose(security, day) ?? usualCurrency) is { } own && own != currency
            ? View(currency).Rates.Between(own, currency).On(day)
            : 1;

    /// <summary>Of all its shares, whatever the index holds of them. NaN without a count or a rate.</summary>
    public double MarketValue(WeightRow member, string currency) =>
        View(currency).Actions is { HasShares: true } actions
            ? member.Close * actions.Shares(member.Security, day) * Rate(member.Security, currency)
            : double.NaN;

    /// <summary>The ordinary dividends of the last twelve months over the close. NaN unless the data has that long a history.</summary>
    public double DividendYield(WeightRow member, string currency) =>
        DividendHistory
            .Of(View(currency))
            .Between(member.Security, date.AddYears(-1).AddDays(1), date, SecurityAsOf.AtClose(member.Security, day)) / member.Close;

    /// <summary>Of the slowest holding. NaN when one has no traded value, or does not trade.</summary>
    public double MostDaysToTrade(IEnumerable<WeightRow> members, double fundSize, string currency)
    {
        var days = members.Select(member => DaysToTrade(member, fundSize, currency)).ToList();
        return days.TrueForAll(double.IsFinite) ? days.Max() : double.NaN;
    }

    /// <summary>How long a fund of this size, in this currency, needs for its holding of a member.</summary>
    public double DaysToTrade(WeightRow member, double fundSize, string currency) =>
        Capacity.DaysToTrade(
            fundSize,
            member.Weight,
            Capacity.DailyValue(market.Prices, member.Security, day, market.Exchanges.Of(member.Security)) * Rate(member.Security, currency)
        );

    // Finding a view reads every action, which is too slow to do for each member.
    private MarketView View(string currency) =>
        views.TryGetValue(currency, out var view) ? view : views[currency] = MarketView.Of(market, usualCurrency ?? currency);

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
