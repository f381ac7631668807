using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Intraday;

/// <summary>Takes one day's ticks in order, and gives levels as they fall due. Its memory does not grow with the ticks.</summary>
internal sealed class LiveDay
{
    /// <summary>A trade at this many times the opening price, or that small a part of it, is probably in another unit.</summary>
    private const double FarFromOpening = 5;

    private readonly LiveClock clock;
    private readonly IntradayTrades trades;
    private readonly bool followsQuotes;

    /// <summary>By security.</summary>
    private readonly LiveSecurity[] securities;

    /// <summary>For each of the reader's symbols, the security that has it today; or -1.</summary>
    private readonly int[] securityOf;

    /// <param name="symbols">What <see cref="Tick.Symbol"/> counts in.</param>
    /// <param name="sessions">What <see cref="Tick.Session"/> counts in.</param>
    public LiveDay(LiveOpening opening, IReadOnlyList<string> symbols, IReadOnlyList<string> sessions, Action<LiveLevel> give)
    {
        var (today, intraday) = (opening.Today, opening.Edition.Intraday);
        (Date, Sessions, trades) = (today.Date, intraday.Sessions, opening.Trades);
        followsQuotes = intraday.Price == TickPrice.TradeBidOffer;
        clock = new LiveClock(Sessions, sessions, opening.Quotes, give);
        securities = [.. Enumerable.Range(0, today.View.Count).Select(_ => new LiveSecurity())];
        ConnectMembers(opening.Quotes);
        MarkWaitingActions(today);
        var bySymbol = new Dictionary<string, int>();
        for (var security = 0; security < securities.Length; security++)
        {
            if (today.View.IsListed(today.Opening.For(security)) || securities[security].IsMember)
            {
                bySymbol[today.Symbol(security)] = security;
            }
        }

        securityOf = [.. symbols.Select(symbol => bySymbol.GetValueOrDefault(symbol, -1))];
    }

    public DateOnly Date { get; }

    public IReadOnlyList<SessionPlan> Sessions { get; }

    /// <summary>The time of the last tick that was taken.</summary>
    public long Now => clock.Now;

    /// <summary>Why a tick would be skipped now.</summary>
    public TickFault FaultOf(in Tick tick) =>
        FaultAtAnyTime(tick) is not TickFault.None and var fault ? fault : clock.FaultOf(tick.Time, tick.Session);

    /// <summary>Whether a tick is of this day, within some session's hours, and not late.</summary>
    public bool IsStillToCome(in Tick tick) => tick.Date == Date && clock.IsStillToCome(tick.Time);

    /// <summary>Sets the clock back to a late tick. The prices stay as they are.</summary>
    public void TurnBackTo(in Tick tick) => clock.TurnBackTo(tick.Time, tick.Session);

    /// <summary>A tick that is skipped changes nothing, not even the time.</summary>
    public TickFault Take(in Tick tick)
    {
        var fault = FaultAtAnyTime(tick);
        fault = fault == TickFault.None ? clock.MoveTo(tick.Time, tick.Session) : fault;
        if (fault != TickFault.None)
        {
            return fault;
        }

        var security = securityOf[tick.Symbol];
        var live = securities[security];
        if (!double.IsNaN(tick.Trade))
        {
            trades.Add(security, tick.Trade);
        }

        if (followsQuotes)
        {
            live.Bid = double.IsNaN(tick.Bid) ? live.Bid : tick.Bid;
            live.Offer = double.IsNaN(tick.Offer) ? live.Offer : tick.Offer;
        }

        foreach (var (portfolio, position) in live.Holdings)
        {
            portfolio.Take(position, tick.Trade, live.Bid, live.Offer);
        }

        foreach (var quote in live.QuotedOnEachTick)
        {
            clock.Give(quote);
        }

        return TickFault.None;
    }

    /// <summary>For a tick that was taken: a member's opening price, the first time that a trade is far from it.</summary>
    public double? OpeningIfFar(in Tick tick)
    {
        var live = securities[securityOf[tick.Symbol]];
        var opening = live.UndoubtedOpening;
        if (tick.Trade >= opening * FarFromOpening || tick.Trade * FarFromOpening <= opening)
        {
            live.UndoubtedOpening = null;
            return opening;
        }

        return null;
    }

    /// <summary>Gives the rest of the day, with no more ticks.</summary>
    public void Finish() => clock.Finish();

    private TickFault FaultAtAnyTime(in Tick tick)
    {
        var security = tick.Symbol < 0 ? -1 : securityOf[tick.Symbol];
        var canMovePrice = !double.IsNaN(tick.Trade) || followsQuotes;
        return tick.Date != Date ? TickFault.OtherDay
            : security < 0 ? TickFault.UnknownSymbol
            : canMovePrice && securities[security].AwaitsAction ? TickFault.AwaitsAction
            : TickFault.None;
    }

    private void ConnectMembers(IEnumerable<LiveQuote> all)
    {
        foreach (var quotes in all.GroupBy(quote => quote.Portfolio))
        {
            foreach (var (position, holding) in quotes.Key.Holdings.Index())
            {
                var live = securities[holding.Security];
                live.UndoubtedOpening = holding.Price;
                live.Holdings = [.. live.Holdings, (quotes.Key, position)];
                live.QuotedOnEachTick = [.. live.QuotedOnEachTick, .. quotes.Where(quote => quote.Frequency.IsEachTick)];
            }
        }
    }

    // The index still holds such a member at its price before the action, so a tick at the new price would be a false move.
    private void MarkWaitingActions(TradingDay today)
    {
        var view = today.View;
        var movingPrices = view.Market.Actions.Where(action =>
            action.Kind is not (ActionKind.Dividend or ActionKind.Merger or ActionKind.Takeover)
        );
        foreach (var action in movingPrices.Where(action => action.Date <= Date && securities[action.Security].IsMember))
        {
            securities[action.Security].AwaitsAction |= view.Actions.DayOf(action) > today.Number;
        }
    }

    /// <summary>One security: what its ticks have said, and where they go.</summary>
    private sealed class LiveSecurity
    {
        /// <summary>A member's opening price, while all its trades have been near it.</summary>
        public double? UndoubtedOpening { get; set; }

        public double Bid { get; set; } = double.NaN;

        public double Offer { get; set; } = double.NaN;

        public bool AwaitsAction { get; set; }

        public (LivePortfolio Portfolio, int Position)[] Holdings { get; set; } = [];

        public LiveQuote[] QuotedOnEachTick { get; set; } = [];

        public bool IsMember => Holdings.Length > 0;
    }
}
