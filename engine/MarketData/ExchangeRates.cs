using System.Collections.Concurrent;

namespace MethodologyEngine.Markets;

/// <summary>What one currency costs in another on each priced day; NaN before the first rate.</summary>
/// <param name="Ages">How many calendar days old each day's rate is.</param>
internal sealed record RateSeries(string From, string To, double[] Rates, int[] Ages)
{
    /// <summary>The age of a day before the first rate.</summary>
    public const int NoRateYet = int.MaxValue;

    public string Pair => $"{From}/{To}";

    public double On(int day) => Rates[Math.Clamp(day, 0, Rates.Length - 1)];
}

/// <summary>Exchange rates, carried forward, and inverted or crossed through one other currency as needed.</summary>
internal sealed class ExchangeRates
{
    private readonly TradingCalendar calendar;
    private readonly int days;
    private readonly Lazy<QuotedPairs> asQuoted;
    private readonly Lazy<QuotedPairs> inWholes;
    private readonly ConcurrentDictionary<string, ConcurrentDictionary<string, RateSeries>> series = new();

    /// <param name="lastDay">The last day that has a rate, if not the last with prices.</param>
    /// <param name="quoted">The rows to use, if not the spot rates.</param>
    public ExchangeRates(Market market, int? lastDay = null, IReadOnlyList<ExchangeRate>? quoted = null)
    {
        var rows = quoted ?? market.Rates;
        (calendar, days) = (market.Calendar, (lastDay ?? market.Calendar.LastDay) + 1);
        asQuoted = new(() => new QuotedPairs(rows));
        inWholes = new(() => asQuoted.Value.HasHundredths ? new QuotedPairs(rows.Select(Hundredths.InWholes)) : asQuoted.Value);
    }

    // It is asked very often, so a known pair allocates nothing.
    public RateSeries Between(string from, string to)
    {
        var byQuote = series.GetOrAdd(from, _ => new ConcurrentDictionary<string, RateSeries>());
        return byQuote.TryGetValue(to, out var known) ? known : byQuote.GetOrAdd(to, Derive(from, to));
    }

    // A table's own rates for pence come first. On days that they leave open, pence follow the pound.
    private RateSeries Derive(string from, string to)
    {
        var rates = QuotedOrCrossed(asQuoted.Value, from, to);
        if (!Hundredths.Is(from) && !Hundredths.Is(to) && !asQuoted.Value.HasHundredths)
        {
            return rates;
        }

        var (one, other) = (Hundredths.Of(from), Hundredths.Of(to));
        var wholes = one.Whole == other.Whole ? null : QuotedOrCrossed(inWholes.Value, one.Whole, other.Whole);
        for (var day = 0; day < rates.Rates.Length; day++)
        {
            if (rates.Ages[day] == RateSeries.NoRateYet)
            {
                (rates.Rates[day], rates.Ages[day]) = ((wholes?.Rates[day] ?? 1) * other.Parts / one.Parts, wholes?.Ages[day] ?? 0);
            }
        }

        return rates;
    }

    private RateSeries QuotedOrCrossed(QuotedPairs pairs, string from, string to)
    {
        var best = Quoted(pairs, from, to);
        foreach (var bridge in pairs.Bridges(from, to).TakeWhile(_ => best.Ages.ContainsAnyExcept(0)))
        {
            RateSeries first = Quoted(pairs, from, bridge),
                second = Quoted(pairs, bridge, to);
            for (var day = 0; day < best.Rates.Length; day++)
            {
                var age = Math.Max(first.Ages[day], second.Ages[day]);
                if (age < best.Ages[day])
                {
                    (best.Rates[day], best.Ages[day]) = (first.Rates[day] * second.Rates[day], age);
                }
            }
        }

        return best;
    }

    private RateSeries Quoted(QuotedPairs pairs, string from, string to)
    {
        var quotes = pairs.Between(from, to);
        var result = new RateSeries(from, to, new double[days], new int[days]);
        for (int day = 0, next = 0; day < result.Rates.Length; day++)
        {
            var date = calendar[day];
            while (next < quotes.Count && quotes[next].Date <= date)
            {
                next++;
            }

            var quote = next == 0 ? null : quotes[next - 1];
            result.Rates[day] =
                quote is null ? double.NaN
                : quote.Base == from ? quote.Rate
                : 1 / quote.Rate;
            result.Ages[day] = quote is null ? RateSeries.NoRateYet : date.DayNumber - quote.Date.DayNumber;
        }

        return result;
    }
}
