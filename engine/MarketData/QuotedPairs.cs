namespace MethodologyEngine.Markets;

/// <summary>Exchange rates by their two currencies, whichever way round they are quoted. It never changes, so threads share it.</summary>
internal sealed class QuotedPairs
{
    private readonly Dictionary<string, Dictionary<string, List<ExchangeRate>>> byCurrency = [];

    public QuotedPairs(IEnumerable<ExchangeRate> rates)
    {
        foreach (var rate in rates)
        {
            var partners = PartnersOf(rate.Base);
            if (!partners.TryGetValue(rate.Quote, out var quotes))
            {
                partners[rate.Quote] = PartnersOf(rate.Quote)[rate.Base] = quotes = [];
            }

            quotes.Add(rate);
        }

        HasHundredths = byCurrency.Keys.Any(Hundredths.Is);

        Dictionary<string, List<ExchangeRate>> PartnersOf(string currency) =>
            byCurrency.TryGetValue(currency, out var known) ? known : byCurrency[currency] = [];
    }

    public bool HasHundredths { get; }

    /// <summary>In the order in which they were given.</summary>
    public List<ExchangeRate> Between(string one, string other) => byCurrency.GetValueOrDefault(one)?.GetValueOrDefault(other) ?? [];

    /// <summary>The other currencies that are quoted against both, in order.</summary>
    public IEnumerable<string> Bridges(string one, string other)
    {
        var (ones, others) = (byCurrency.GetValueOrDefault(one) ?? [], byCurrency.GetValueOrDefault(other) ?? []);
        var (fewer, more) = ones.Count < others.Count ? (ones, others) : (others, ones);
        return fewer.Keys.Where(bridge => bridge != one && bridge != other && more.ContainsKey(bridge)).Order(StringComparer.Ordinal);
    }
}
