using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>The days that an evening looks ahead to, and the actions that the data has for them.</summary>
internal sealed class ComingDays
{
    private const int CalendarDays = 31;

    private readonly ILookup<int, CorporateAction> actions;
    private readonly ILookup<int, (int Security, DateOnly Date, string Symbol)> renames;

    /// <param name="view">Its prices end with the evening.</param>
    public ComingDays(MarketView view)
    {
        var (calendar, market) = (view.Calendar, view.Market);
        (LastClose, Evening) = (calendar.LastDay, calendar[calendar.LastDay]);
        LastDay = calendar.OnOrBefore(Evening.AddDays(CalendarDays));

        // An action that is still waiting for a trade falls on the first of these days.
        actions = market
            .Actions.Select(action => (Action: action, Day: DayOf(action)))
            .Where(due => Has(due.Day))
            .ToLookup(due => due.Day, due => due.Action);
        renames = market
            .Securities.SelectMany((security, position) => security.Renames.Select(rename => (position, rename.From, rename.Symbol)))
            .Where(rename => Has(calendar.OnOrAfter(rename.From)))
            .ToLookup(rename => calendar.OnOrAfter(rename.From));

        int DayOf(CorporateAction action) => action.WaitsForTrade ? view.Actions.DayOf(action) : calendar.OnOrAfter(action.Date);
    }

    public int LastClose { get; }

    public DateOnly Evening { get; }

    public int LastDay { get; }

    public bool Has(int day) => day > LastClose && day <= LastDay;

    /// <summary>Whether it is the first day after the last close, on an index's own calendar.</summary>
    public bool IsNextDay(TradingDay today) => today.Covers(LastClose + 1);

    public IEnumerable<CorporateAction> ActionsOn(TradingDay today) => Covered(today).SelectMany(day => actions[day]);

    public IEnumerable<(int Security, DateOnly Date, string Symbol)> RenamesOn(TradingDay today) =>
        Covered(today).SelectMany(day => renames[day]);

    private static IEnumerable<int> Covered(TradingDay today) =>
        Enumerable.Range(today.FirstCovered, today.Number - today.FirstCovered + 1);
}
