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
/// <param name="lastDay">The last day that has a rate, if not the last with prices.</param>
/// <param name="quoted">The rows to use, if not the spot rates.</param>
internal sealed class ExchangeRates(Market market, int? lastDay = null, IReadOnlyList<ExchangeRate>? quoted = null)
{
    private readonly IReadOnlyList<ExchangeRate> rows = quoted ?? market.Rates;
    private readonly ConcurrentDictionary<string, ConcurrentDictionary<string, RateSeries>> series = new();

    // It is asked very often, so a known pair allocates nothing.
    public RateSeries Between(string from, string to)
    {
        var byQuote = series.GetOrAdd(from, _ => new ConcurrentDictionary<string, RateSeries>());
        return byQuote.TryGetValue(to, out var known) ? known : byQuote.GetOrAdd(to, Derive(from, to));
    }

    // A table's own rates for pence come first. On days that they leave open, pence follow the pound.
    private RateSeries Derive(string from, string to)
    {
        var rates = QuotedOrCrossed(from, to);
        if (!Hundredths.Is(from) && !Hundredths.Is(to) && !rows.Any(rate => Hundredths.Is(rate.Base) || Hundredths.Is(rate.Quote)))
        {
            return rates;
        }

        var (one, other) = (Hundredths.Of(from), Hundredths.Of(to));
        var wholes =
            one.Whole == other.Whole
                ? null
                : new ExchangeRates(market, lastDay, [.. rows.Select(Hundredths.InWholes)]).QuotedOrCrossed(one.Whole, other.Whole);
        for (var day = 0; day < rates.Rates.Length; day++)
        {
            if (rates.Ages[day] == RateSeries.NoRateYet)
            {
                (rates.Rates[day], rates.Ages[day]) = ((wholes?.Rates[day] ?? 1) * other.Parts / one.Parts, wholes?.Ages[day] ?? 0);
            }
        }

        return rates;
    }

    private RateSeries QuotedOrCrossed(string from, string to)
    {
        var best = Quoted(from, to);
        var bridges = rows.SelectMany(rate => new[] { rate.Base, rate.Quote }).Distinct().Where(c => c != from && c != to);
        foreach (var bridge in bridges.Order(StringComparer.Ordinal))
        {
            RateSeries first = Quoted(from, bridge),
                second = Quoted(bridge, to);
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

    private RateSeries Quoted(string from, string to)
    {
        var quotes = rows.Where(q => (q.Base == from && q.Quote == to) || (q.Base == to && q.Quote == from)).ToList();
        var days = (lastDay ?? market.Calendar.LastDay) + 1;
        var result = new RateSeries(from, to, new double[days], new int[days]);
        for (int day = 0, next = 0; day < result.Rates.Length; day++)
        {
            var date = market.Calendar[day];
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
