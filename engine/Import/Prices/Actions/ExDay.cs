using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices.Actions;

/// <summary>A security's first trade after some actions or a change of currency, and the close that they lead one to expect.</summary>
internal sealed class ExDay
{
    private readonly CloseHistory history;

    private ExDay(CloseHistory history, int security, int day, List<CorporateAction> actions)
    {
        (this.history, Security, Day, Actions) = (history, security, day, actions);
        Before = history.TradeBefore(security, day);
        (Previous, Close) = (history.Close(security, Before), history.Close(security, day));
        (OldCurrency, Currency) = (history.Currencies.OfClose(security, Before), history.Currencies.OfClose(security, day));
        Expected = After(actions);
    }

    public int Security { get; }

    public int Day { get; }

    /// <summary>The day of the trade before.</summary>
    public int Before { get; }

    /// <summary>Those that move the price, in order of date and kind.</summary>
    public List<CorporateAction> Actions { get; }

    /// <summary>In <see cref="OldCurrency"/>.</summary>
    public double Previous { get; }

    public double Close { get; }

    public string? OldCurrency { get; }

    public string? Currency { get; }

    /// <summary>NaN when an exchange rate is missing.</summary>
    public double Expected { get; }

    /// <summary>How far the close is above the expected one, as a log return.</summary>
    public double Miss => Math.Log(Close / Expected);

    /// <summary>Any day after a security's first close, with whatever has waited for it.</summary>
    public static ExDay On(CloseHistory history, int security, int day)
    {
        var (after, through) = (history.Market.Calendar[history.TradeBefore(security, day)], history.Market.Calendar[day]);
        var waiting = history.ActionsOf(security).FindAll(action => action.Date > after && action.Date <= through && MovesPrice(action));
        return new ExDay(history, security, day, waiting);
    }

    /// <summary>All of a security's, oldest first.</summary>
    public static List<ExDay> Of(CloseHistory history, int security)
    {
        var calendar = history.Market.Calendar;
        var byDay = new Dictionary<int, List<CorporateAction>>();
        foreach (var action in history.ActionsOf(security))
        {
            if (MovesPrice(action) && history.Trades.FirstFrom(security, calendar.OnOrAfter(action.Date)) is var day)
            {
                byDay.TryAdd(day, []);
                byDay[day].Add(action);
            }
        }

        foreach (var change in history.Currencies.ChangesOf(security))
        {
            byDay.TryAdd(change.FirstTrade, []);
        }

        var days = new List<ExDay>();
        foreach (var (day, actions) in byDay)
        {
            if (day > history.Market.Prices.FirstDay[security] && day <= calendar.LastDay)
            {
                days.Add(new ExDay(history, security, day, actions));
            }
        }

        days.Sort((a, b) => a.Day - b.Day);
        return days;
    }

    /// <summary>The close to expect had there been only these actions.</summary>
    public double After(IReadOnlyList<CorporateAction> actions)
    {
        var price = Previous * history.Rate(OldCurrency, Currency, Day);
        for (var next = 0; next < actions.Count; )
        {
            // A date's splits come first in the list, and its other figures are for one share after them.
            var (date, paid, raised, offered) = (actions[next].Date, 0.0, 0.0, 0.0);
            for (; next < actions.Count && actions[next].Date == date; next++)
            {
                var action = actions[next];
                if (action.IsSplit())
                {
                    price /= action.SplitFactor();
                }
                else if (action.Kind != ActionKind.Rights)
                {
                    paid += action.IsPayout() ? Money(action) : Money(action) * action.Ratio;
                }
                else if (!(Money(action) >= price))
                {
                    (raised, offered) = (raised + (Money(action) * action.Ratio), offered + action.Ratio);
                }
            }

            price = (price - paid + raised) / (1 + offered);
        }

        return price;
    }

    public double Without(CorporateAction action) => After(Actions.FindAll(other => !ReferenceEquals(other, action)));

    /// <summary>What one action does to the expected close, as a log return.</summary>
    public double EffectOf(CorporateAction action) => Math.Log(Expected / Without(action));

    /// <summary>An action's amount or price in the currency of the close.</summary>
    public double Money(CorporateAction action)
    {
        var stated = action.Currency ?? history.Currencies.On(Security, history.Market.Calendar.OnOrAfter(action.Date));
        return (action.IsPayout() ? action.Amount : action.Price) * history.Rate(stated, Currency, Day);
    }

    private static bool MovesPrice(CorporateAction action) =>
        action.Kind is not (ActionKind.Placement or ActionKind.Cancellation or ActionKind.Merger or ActionKind.Takeover);
}
