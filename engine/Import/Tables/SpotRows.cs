using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads the spot rates of fx. A table may have millions, so a row makes no text.</summary>
internal sealed class SpotRows(Faults faults)
{
    private readonly Dictionary<string, Currency> bySpelling = [];
    private readonly Dictionary<string, Currency> byCode = [];
    private readonly List<QuotedRate> rates = [];

    /// <summary>Sorted by date and currencies.</summary>
    public List<ExchangeRate> Read(List<DataRow> rows)
    {
        rates.Capacity = rows.Count;
        rows.ForEach(Add);
        RateChecks.Report(Sorted(rates, (one, other) => one.Rate.Date.CompareTo(other.Rate.Date)), faults);
        return InOrder(rates.ConvertAll(quoted => quoted.Rate));
    }

    public static List<ExchangeRate> InOrder(List<ExchangeRate> rates) => Sorted(rates, (one, other) => one.Date != other.Date
                ? one.Date.CompareTo(other.Date)
            : one.Base != other.Base ? string.CompareOrdinal(one.Base, other.Base)
            : string.CompareOrdinal(one.Quote, other.Quote));

    // Most tables are in order already. Equal items keep theirs.
    private static List<T> Sorted<T>(List<T> items, Comparison<T> compare)
    {
        for (var i = 1; i < items.Count; i++)
        {
            if (compare(items[i - 1], items[i]) > 0)
            {
                return [.. items.Order(Comparer<T>.Create(compare))];
            }
        }

        return items;
    }

    private void Add(DataRow row)
    {
        var (one, other, rate) = (CurrencyIn(row, "base"), CurrencyIn(row, "quote"), row.Positive("rate", faults));
        if (row.RequiredDate("date", faults) is not { } date || one is null || other is null || double.IsNaN(rate))
        {
            return;
        }

        if (one == other)
        {
            if (rate != 1)
            {
                row.Error(faults, "same", $"one {one.Code} cannot cost {Decimals.Text(rate)} {other.Code}", "correct `base` or `quote`");
            }

            return;
        }

        var direction = one.Against(other);
        if (direction.On(date) is { } earlier)
        {
            row.Repeats(earlier.Row, earlier.Rate.Rate == rate, $"the rate of {one.Code} in {other.Code} on {date.Iso()}", faults);
            return;
        }

        rates.Add(new QuotedRate(new ExchangeRate(date, one.Code, other.Code, rate), row, direction.Pair));
        direction.Add(rates[^1]);
    }

    private Currency? CurrencyIn(DataRow row, string column)
    {
        if (bySpelling.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(row[row.Sheet[column]], out var known))
        {
            return known;
        }

        if (row.RequiredText(column, faults) is not { } spelling)
        {
            return null;
        }

        var code = CodeList.Currency(spelling)!;
        byCode.TryAdd(code, new Currency(code));
        return bySpelling[spelling] = byCode[code];
    }

    private sealed class Currency(string code)
    {
        private readonly Dictionary<Currency, Direction> directions = [];

        public string Code { get; } = code;

        public Direction Against(Currency quote) =>
            directions.TryGetValue(quote, out var known)
                ? known
                : directions[quote] = new Direction(quote.directions.GetValueOrDefault(this)?.Pair ?? new CurrencyPair());
    }

    /// <summary>The rates of one currency in another.</summary>
    private sealed class Direction(CurrencyPair pair)
    {
        private readonly List<QuotedRate> quotes = [];

        // Not needed while the dates rise.
        private Dictionary<int, QuotedRate>? byDay;

        public CurrencyPair Pair { get; } = pair;

        public QuotedRate? On(DateOnly date) =>
            byDay is null && (quotes.Count == 0 || quotes[^1].Rate.Date < date)
                ? null
                : (byDay ??= quotes.ToDictionary(quote => quote.Rate.Date.DayNumber)).GetValueOrDefault(date.DayNumber);

        public void Add(QuotedRate quote)
        {
            quotes.Add(quote);
            byDay?.Add(quote.Rate.Date.DayNumber, quote);
        }
    }
}
