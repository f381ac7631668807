using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Intraday;

/// <summary>Takes one day's ticks in order, and gives levels as they fall due. Its memory does not grow with the ticks.</summary>
internal sealed class LiveDay : ITape
{
    private const double Far = 5;
    private readonly RunContext run;
    private readonly LiveClock clock;
    private readonly bool followsQuotes;
    private readonly int[] securityOf;
    private readonly Line[] lines;

    /// <param name="symbols">What <see cref="Tick.Symbol"/> counts in.</param>
    /// <param name="sessions">What <see cref="Tick.Session"/> counts in.</param>
    public LiveDay(LiveOpening opening, IReadOnlyList<string> symbols, IReadOnlyList<string> sessions, Action<LiveLevel> give)
    {
        run = opening.Run;
        (Date, followsQuotes) = (run.Date, run.Edition.Intraday.Price == TickPrice.TradeBidOffer);
        clock = new LiveClock(run.Edition.Intraday.Sessions, sessions, opening.Quotes, give);
        lines = [.. Enumerable.Range(0, run.View.Count).Select(_ => new Line())];
        foreach (var quotes in opening.Quotes.GroupBy(quote => quote.IndexPortfolio))
        {
            foreach (var (position, holding) in quotes.Key.Holdings.Index())
            {
                var line = lines[holding.Security];
                line.Opening = holding.Price;
                line.Seats = [.. line.Seats, new Seat(quotes.Key, position)];
                line.EachTick = [.. line.EachTick, .. quotes.Where(quote => quote.Frequency.IsEachTick)];
            }
        }

        foreach (
            var action in run.View.Market.Actions.Where(action =>
                action.Date <= Date && action.Kind is not (ActionKind.Dividend or ActionKind.Merger or ActionKind.Takeover)
            )
        )
        {
            lines[action.Security].AwaitsAction |= lines[action.Security].Seats.Length > 0 && run.View.Actions.DayOf(action) > Day;
        }

        var listed = new Dictionary<string, int>();
        for (var security = 0; security < lines.Length; security++)
        {
            if (run.View.IsListed(run.Opening.For(security)) || lines[security].Seats.Length > 0)
            {
                listed[run.Symbol(security)] = security;
            }
        }

        securityOf = [.. symbols.Select(symbol => listed.GetValueOrDefault(symbol, -1))];
        run.EvaluationContext.Follow(this, run.Edition.Fields["close"]);
    }

    public DateOnly Date { get; }

    public int Day => run.Today;

    public IReadOnlyList<SessionPlan> Sessions => run.Edition.Intraday.Sessions;

    public double LastTrade(int security) => lines[security].Trade;

    /// <summary>A tick that is skipped changes nothing, not even the time.</summary>
    public TickFault Take(in Tick tick)
    {
        var line = tick.Symbol >= 0 && securityOf[tick.Symbol] is >= 0 and var security ? lines[security] : null;
        var fault =
            tick.Date != Date ? TickFault.OtherDay
            : line is null ? TickFault.UnknownSymbol
            : line.AwaitsAction && !double.IsNaN(tick.Trade) ? TickFault.AwaitsAction
            : clock.MoveTo(tick.Time, tick.Session);
        if (fault != TickFault.None)
        {
            return fault;
        }

        line!.Trade = double.IsNaN(tick.Trade) ? line.Trade : tick.Trade;
        line.Bid = double.IsNaN(tick.Bid) || !followsQuotes ? line.Bid : tick.Bid;
        line.Offer = double.IsNaN(tick.Offer) || !followsQuotes ? line.Offer : tick.Offer;
        foreach (var seat in line.Seats)
        {
            seat.IndexPortfolio.Take(seat.Position, tick.Trade, line.Bid, line.Offer);
        }

        foreach (var quote in line.EachTick)
        {
            clock.Give(quote);
        }

        return TickFault.None;
    }

    /// <summary>For a tick that was taken: a member's opening price, the first time that a trade is far from it.</summary>
    public double? OpeningIfFar(in Tick tick)
    {
        var line = lines[securityOf[tick.Symbol]];
        if (!(tick.Trade >= line.Opening * Far || tick.Trade * Far <= line.Opening))
        {
            return null;
        }

        (var opening, line.Opening) = (line.Opening, double.NaN);
        return opening;
    }

    /// <summary>Gives the rest of the day, with no more ticks.</summary>
    public void Finish() => clock.Finish();

    private readonly record struct Seat(LiveBook IndexPortfolio, int Position);

    /// <summary>One security: what its ticks have said, and where they go.</summary>
    private sealed class Line
    {
        /// <summary>NaN unless it is a member whose trades have all been near this price.</summary>
        public double Opening { get; set; } = double.NaN;

        public double Trade { get; set; } = double.NaN;

        public double Bid { get; set; } = double.NaN;

        public double Offer { get; set; } = double.NaN;

        public bool AwaitsAction { get; set; }

        public Seat[] Seats { get; set; } = [];

        public LiveQuote[] EachTick { get; set; } = [];
    }
}
