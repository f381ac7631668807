using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Markets;

/// <param name="Day">The day from which the new currency holds.</param>
/// <param name="FirstTrade">The day of the first close in it. Until then, the last close is still in the old one.</param>
internal sealed record CurrencyChange(int Day, int FirstTrade, string? From, string To);

/// <summary>The currency that each security is priced in, from `securities`, `facts` and `prices`. The last of them wins.</summary>
internal sealed class CurrencyHistory
{
    public const string Column = "currency";

    private readonly string? usual;
    private readonly string?[] firstCurrencies;
    private readonly CurrencyChange[][] changes;

    /// <param name="usual">That of a security which has none on record.</param>
    public CurrencyHistory(Market market, Trades trades, string? usual)
    {
        this.usual = usual;
        var count = market.Securities.Count;
        firstCurrencies = [.. market.Attributes.GetValueOrDefault(Column)?.Texts() ?? new string?[count]];
        changes = new CurrencyChange[count][];
        Array.Fill(changes, []);
        IsDated = HasDatedColumn(market);
        if (IsDated)
        {
            ReadDated(market, trades);
        }

        MayConvert =
            market.Rates.Count > 0
            || firstCurrencies.Concat(changes.SelectMany(own => own).Select(change => change.To)).Any(Hundredths.HasFixedRate);
    }

    /// <summary>Whether `facts` or `prices` gives currencies, so that they may change.</summary>
    public bool IsDated { get; }

    /// <summary>Whether some price can be converted: by the fx table, or between pence and pounds.</summary>
    public bool MayConvert { get; }

    public IReadOnlyList<Problem> Warnings { get; private set; } = [];

    /// <summary>Whether any figure may have to be converted into or out of the currency of a security that has none on record.</summary>
    public static bool MayNeedUsual(Market market) => HasDatedColumn(market) || market.Actions.Any(action => action.Currency is not null);

    public static bool IsCode(string text) => Hundredths.Is(text) || (text.Length == 3 && text.All(char.IsAsciiLetterUpper));

    /// <summary>Those after its first close, oldest first.</summary>
    public CurrencyChange[] ChangesOf(int security) => changes[security];

    /// <summary>The currency that holds on a day.</summary>
    public string? On(int security, int day) =>
        Array.FindLast(changes[security], change => change.Day <= day)?.To ?? firstCurrencies[security] ?? usual;

    /// <summary>The currency of its last close by a day.</summary>
    public string? OfClose(int security, int day) =>
        Array.FindLast(changes[security], change => change.FirstTrade <= day)?.To ?? firstCurrencies[security] ?? usual;

    private static bool HasDatedColumn(Market market) =>
        market.Facts.Columns.ContainsKey(Column) || market.Prices.Columns.ContainsKey(Column);

    private void ReadDated(Market market, Trades trades)
    {
        var (facts, labels) = (InFacts(market), LabelsInPrices(market));
        if (labels.Count > 0)
        {
            var message = $"the currency '{labels[0]}' in prices is not used: it is no currency code, and the fx table has no rate for it";
            Warnings = [Problem.Warning(null, message, "write a code such as USD, or GBX for pence")];
        }

        for (var security = 0; security < changes.Length; security++)
        {
            List<CurrencyChange> found = [];
            var current = firstCurrencies[security];
            foreach (var (day, currency) in Stated(market, security, facts[security]).Where(stated => !labels.Contains(stated.Currency)))
            {
                if (day <= market.Prices.FirstDay[security])
                {
                    firstCurrencies[security] = currency;
                }
                else if (currency != (current ?? usual))
                {
                    found.Add(new CurrencyChange(day, trades.FirstFrom(security, day), current ?? usual, currency));
                }

                current = currency;
            }

            changes[security] = [.. found];
        }
    }

    /// <summary>
    /// Texts such as `US$`, which vendors write beside closes that `securities` or dataset.yaml already describe.
    /// </summary>
    private static List<string> LabelsInPrices(Market market)
    {
        var texts = market.Prices.Texts.GetValueOrDefault(Column) ?? [];
        return
        [
            .. texts
                .Where(text => !IsCode(text) && !market.Rates.Any(rate => rate.Base == text || rate.Quote == text))
                .Order(StringComparer.Ordinal),
        ];
    }

    private static ILookup<int, (int Day, string Currency)> InFacts(Market market)
    {
        var facts = market.Facts;
        var cells = facts.Columns.GetValueOrDefault(Column)?.Texts() ?? [];
        return Enumerable
            .Range(0, cells.Length)
            .Where(row => cells[row] is not null)
            .ToLookup(row => facts.Securities[row], row => (market.Calendar.OnOrAfter(facts.Dates[row]), cells[row]!));
    }

    /// <summary>The last word of each day that has one, in order of day.</summary>
    private static IEnumerable<(int Day, string Currency)> Stated(
        Market market,
        int security,
        IEnumerable<(int Day, string Currency)> facts
    )
    {
        var byDay = new SortedDictionary<int, string>();
        foreach (var (day, currency) in facts)
        {
            byDay[day] = currency;
        }

        if (market.Prices.Texts.TryGetValue(Column, out var codes))
        {
            var (cells, firstDay) = (market.Prices.Columns[Column][security], market.Prices.FirstDay[security]);
            var hasFacts = byDay.Count > 0;
            for (var i = 0; i < cells.Length; i++)
            {
                // A row that repeats the one before says something new only against a fact.
                if (!double.IsNaN(cells[i]) && (i == 0 || cells[i] != cells[i - 1] || hasFacts))
                {
                    byDay[firstDay + i] = codes[(int)cells[i]];
                }
            }
        }

        return byDay.Select(stated => (stated.Key, stated.Value));
    }
}
