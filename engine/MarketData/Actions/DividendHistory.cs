using System.Runtime.CompilerServices;

namespace MethodologyEngine.Markets.Actions;

/// <summary>Each security's ordinary dividends, those before its prices too, for one share of a later day.</summary>
internal sealed class DividendHistory
{
    private static readonly ConditionalWeakTable<MarketView, DividendHistory> OfMarkets = [];

    private readonly MarketView view;
    private readonly ILookup<int, CorporateAction> actions;
    private readonly Entry[]?[] entries;

    private DividendHistory(MarketView view)
    {
        this.view = view;
        entries = new Entry[view.Count][];
        actions = view
            .Market.Actions.Where(action => action.Kind is ActionKind.Dividend or ActionKind.Split or ActionKind.StockDividend)
            .ToLookup(action => action.Security);
        if (view.Market.Actions.FirstOrDefault(action => action.Kind == ActionKind.Dividend)?.Date is { } first)
        {
            // A table that reaches back before the year of the first price is taken to hold whole years.
            var prices = view.HasWholeMonth(0) ? view.Calendar[0].AddDays(1 - view.Calendar[0].Day) : view.Calendar[0];
            Start =
                first.Year < view.Calendar[0].Year ? new DateOnly(first.Year, 1, 1)
                : first < prices ? first.AddDays(1 - first.Day)
                : prices;
        }
    }

    /// <summary>The date from which the data shows every dividend. Null when it has none.</summary>
    public DateOnly? Start { get; }

    public static DividendHistory Of(MarketView view) => OfMarkets.GetValue(view, _ => new DividendHistory(view));

    /// <summary>Those with an ex-date from one date to another, both included. NaN if they start before the data does.</summary>
    /// <param name="basis">The moment of the share that they are for.</param>
    public double Between(int security, DateOnly first, DateOnly last, in SecurityAsOf basis) =>
        first >= Start ? Sum(security, dividend => dividend.Date >= first && dividend.Date <= last, basis) : double.NaN;

    /// <summary>Those that a total return takes on some priced days. Each waits for a trade.</summary>
    public double OnDays(int security, int first, int last, in SecurityAsOf basis) =>
        first >= 0 ? Sum(security, dividend => dividend.Day >= first && dividend.Day <= last, basis) : double.NaN;

    /// <summary>The same for each of a run of priced days by itself.</summary>
    public void Fill(int security, int first, Span<double> days, in SecurityAsOf basis)
    {
        days.Clear();
        foreach (var entry in entries[security] ??= Open(security))
        {
            if (entry.Day >= first && entry.Day < first + days.Length)
            {
                days[entry.Day - first] = OnDays(security, entry.Day, entry.Day, basis);
            }
        }
    }

    private double Sum(int security, Func<Entry, bool> counts, in SecurityAsOf basis)
    {
        // From the latest back, so that `scale` has every split that came after a dividend.
        var all = entries[security] ??= Open(security);
        var (sum, scale) = (0.0, 1.0);
        for (var i = all.Length - 1; i >= 0; i--)
        {
            if (all[i].Scale is { } change)
            {
                var hasHappened = basis.IsYear ? all[i].Date.DayNumber <= basis.YearEnd : all[i].Day <= basis.Last;
                scale *= hasHappened ? change : 1;
            }
            else if (counts(all[i]))
            {
                sum += all[i].Amount * scale;
            }
        }

        return sum;
    }

    /// <summary>Oldest first. A dividend is for one share after a split of its own date.</summary>
    private Entry[] Open(int security)
    {
        var ofCurrencies = view
            .Actions.Moves(security)
            .Where(move => move.NewCurrency is not null)
            .Select(move => new Entry(view.Calendar[move.ExDay], move.Day, 0, move.Conversion));
        return [.. ofCurrencies.Concat(actions[security].Select(EntryOf)).OrderBy(entry => entry.Date)];
    }

    private Entry EntryOf(CorporateAction action)
    {
        // What came before a security's first close does not wait for it.
        var exDay = view.Calendar.OnOrAfter(action.Date);
        var day = exDay < view.FirstPriced[action.Security] ? exDay : view.Actions.DayOf(action);
        if (action.Kind != ActionKind.Dividend)
        {
            return new(action.Date, day, 0, 1 / (action.Kind == ActionKind.Split ? action.Ratio : 1 + action.Ratio));
        }

        // Rates are kept only for the days with prices.
        var lacksRate = day < 0 && action.Currency is { } currency && currency != view.Currencies.On(action.Security, day);
        return new(action.Date, day, lacksRate ? double.NaN : view.Actions.Amounts.Of(action, day), Scale: null);
    }

    /// <summary>A dividend, or a change of the share that earlier ones were for.</summary>
    /// <param name="Day">The day on which it reaches the price.</param>
    /// <param name="Scale">What it multiplies earlier amounts by. Null for a dividend.</param>
    private readonly record struct Entry(DateOnly Date, int Day, double Amount, double? Scale);
}
