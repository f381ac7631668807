using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Markets;

/// <summary>A market arranged for rules to read. It holds no rule of a methodology, so runs on any thread share it.</summary>
internal sealed class MarketView
{
    private static readonly ConditionalWeakTable<Market, ConcurrentDictionary<string, Lazy<MarketView>>> Views = [];
    private readonly ConcurrentDictionary<string, DailyColumn> daily = new();
    private readonly int[] monthOfDay;
    private readonly int[] monthStarts;
    private ReportHistory? reports;
    private int[] lastPresent = [];

    private MarketView(Market market, string? usualCurrency)
    {
        Market = market;
        Calendar = market.Calendar;
        Count = market.Securities.Count;
        FirstPriced = market.Prices.FirstDay;
        ListedDay = new int[Count];
        DelistedDay = new int[Count];
        for (var s = 0; s < Count; s++)
        {
            ListedDay[s] = market.Securities[s].Listed is { } listed ? Calendar.OnOrAfter(listed) : int.MinValue;
            DelistedDay[s] = market.Securities[s].Delisted is { } delisted ? Calendar.OnOrAfter(delisted) : int.MaxValue;
        }

        var firstMonth = Calendar[0].MonthNumber();
        monthOfDay = new int[Calendar.LastDay + 1];
        for (var day = 0; day < monthOfDay.Length; day++)
        {
            monthOfDay[day] = Calendar[day].MonthNumber() - firstMonth;
        }

        monthStarts = new int[monthOfDay[^1] + 2];
        for (var month = 0; month < monthStarts.Length; month++)
        {
            monthStarts[month] = Calendar.OnOrAfter(Dates.FirstOfMonth(firstMonth + month));
        }

        Statuses = new StatusHistory(market);
        Trades = new Trades(market, Statuses);
        Currencies = new CurrencyHistory(market, Trades, usualCurrency);
        var mayWait = market.Actions.Count > 0 || Currencies.IsDated;
        var closes = mayWait ? Trades.ClosesWithoutPadding(DaysThatWaitForTrade()) : market.Prices.Columns["close"];
        Closes = daily["=close"] = new DailyColumn(this, closes, DailyKind.Level);
        Actions = new CorporateActionHistory(this);
        Rates = new ExchangeRates(market);
    }

    public Market Market { get; }

    public TradingCalendar Calendar { get; }

    public int Count { get; }

    public int[] FirstPriced { get; }

    public int[] ListedDay { get; }

    public int[] DelistedDay { get; }

    public DailyColumn Closes { get; }

    public StatusHistory Statuses { get; }

    public Trades Trades { get; }

    public CurrencyHistory Currencies { get; }

    public CorporateActionHistory Actions { get; }

    public ExchangeRates Rates { get; }

    public ReportHistory Reports => reports ??= new ReportHistory(Market);

    public int MonthCount => monthStarts.Length - 1;

    /// <param name="usualCurrency">That of a security which has none on record. Most markets have one view for all.</param>
    public static MarketView Of(Market market, string usualCurrency)
    {
        var usual = CurrencyHistory.MayNeedUsual(market) ? usualCurrency : null;
        return Views.GetOrCreateValue(market).GetOrAdd(usual ?? "", _ => new Lazy<MarketView>(() => new MarketView(market, usual))).Value;
    }

    public DailyColumn? Daily(string column, DailyKind kind) =>
        Market.Prices.Columns.TryGetValue(column, out var values)
            ? daily.GetOrAdd(kind == DailyKind.Flow ? "+" + column : "=" + column, _ => new DailyColumn(this, values, kind))
            : null;

    /// <summary>The month of a priced day, counted from the data's first.</summary>
    public int MonthOf(int day) => monthOfDay[day];

    /// <summary>Negative for the first month when the data starts after its first weekday.</summary>
    public int StartOfMonth(int month) => monthStarts[month];

    /// <summary>Whether the data has a month from its start. The first may lack a few weekdays, which are taken for holidays.</summary>
    public bool HasWholeMonth(int month) => month > 0 || (month == 0 && monthStarts[0] >= -3);

    public SecurityAsOf AtClose(int day)
    {
        var priced = Math.Min(day, Calendar.LastDay);
        return new SecurityAsOf(-1, priced, priced, day);
    }

    /// <summary>With the day's facts and statuses, and the previous close. The data's first day has only its own.</summary>
    public SecurityAsOf AtOpening(int day) => AtOpening(day, day - 1);

    /// <param name="previousClose">The day before, on the calendar of the index that asks.</param>
    public SecurityAsOf AtOpening(int day, int previousClose)
    {
        var priced = Math.Clamp(previousClose, 0, Calendar.LastDay);
        return new SecurityAsOf(-1, priced, priced, day);
    }

    /// <summary>Where a window of days or months ends: at the moment itself, or inside a reporting period, with that period.</summary>
    public SecurityAsOf EndOfWindow(in SecurityAsOf asOf)
    {
        if (asOf.Period < 0)
        {
            return asOf;
        }

        var period = Reports.Find(asOf)!.Period;
        var last = Math.Min(Calendar.OnOrBefore(period.End), asOf.Last);
        return new SecurityAsOf(asOf.Security, Math.Min(Calendar.OnOrAfter(period.Start), last), last, last);
    }

    /// <summary>Another security at the same moment, or in its own like period. Null if it has no such period.</summary>
    public SecurityAsOf? Peer(in SecurityAsOf asOf, int security) => asOf.Period < 0 ? asOf.For(security) : Reports.Peer(asOf, security);

    public bool IsListed(in SecurityAsOf asOf) =>
        ListedDay[asOf.Security] <= asOf.Day && DelistedDay[asOf.Security] > (asOf.IsSpan ? asOf.First : asOf.Day);

    /// <summary>Listed, and priced at least once: the securities that a universe starts from.</summary>
    public bool IsPresent(in SecurityAsOf asOf) => FirstPriced[asOf.Security] <= asOf.Last && IsListed(asOf);

    /// <summary>Those that are <see cref="IsPresent"/>, in order. The array may be that of an earlier call.</summary>
    public int[] PresentAt(in SecurityAsOf moment)
    {
        using var present = new Scratch<int>(Count);
        var count = 0;
        for (var security = 0; security < Count; security++)
        {
            if (IsPresent(moment.For(security)))
            {
                present.Array[count++] = security;
            }
        }

        var last = lastPresent;
        return lastPresent = present.Span[..count].SequenceEqual(last) ? last : present.Array[..count];
    }

    /// <summary>Whether it has a price on some day, or a listing date that is still to come or has only just passed.</summary>
    public bool WillBePriced(int security) =>
        FirstPriced[security] != int.MaxValue || ListedDay[security] > Math.Max(Calendar.LastDay - Exchanges.LongestClosure, 0);

    public bool HasTraded(int security, int day) => Trades.Happened(security, day);

    public string Symbol(int security, int day) => Market.Securities[security].SymbolOn(Calendar[day]);

    private IEnumerable<(int Security, int Day)> DaysThatWaitForTrade()
    {
        var ofActions = Market
            .Actions.Where(action => action.WaitsForTrade)
            .Select(action => (action.Security, Calendar.OnOrAfter(action.Date)));
        var ofCurrencies = Enumerable
            .Range(0, Count)
            .SelectMany(security => Currencies.ChangesOf(security).Select(change => (security, change.Day)));
        return ofActions.Concat(ofCurrencies);
    }
}
