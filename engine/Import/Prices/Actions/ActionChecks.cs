using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Actions;

/// <summary>Warns of actions that the closes contradict. Nothing is repaired, and one fault gives one warning.</summary>
/// <param name="isRatioSure">Whether the share counts show a split's ratio too, or may do so unseen.</param>
/// <param name="reported">The actions that have a warning already.</param>
internal sealed class ActionChecks(
    CloseHistory history,
    Func<CorporateAction, bool> isRatioSure,
    HashSet<CorporateAction> reported,
    Faults faults
)
{
    // A larger move on an ex-date is news, and would drown the other days in the sums.
    private const double LargestPooledMiss = 0.25;

    // Twins within this many calendar days are suspect unless the closes show both. Later ones need the closes to deny one.
    private const int SuspectRepeatDays = 7;
    private const double TellingMoves = 2.5;

    // One security must show more ex-dates than the market, since thousands are tested.
    private const int FewestMarketExDays = 10;
    private const int FewestOwnExDays = 20;

    private Market Market => history.Market;

    /// <summary>The changes of currency that lack a rate or that the closes contradict. The caller finds their rows of prices.</summary>
    public List<ExDay> DoubtfulCurrencies { get; } = [];

    public void Report()
    {
        var (stated, all) = (new StatedPrices(history, faults), new PayoutFalls(FewestMarketExDays));
        var suspects = new List<PayoutFalls>();
        for (var security = 0; security < Market.Securities.Count; security++)
        {
            if (history.ActionsOf(security).Count == 0 && history.Currencies.ChangesOf(security).Length == 0)
            {
                continue;
            }

            var (days, own) = (ExDay.Of(history, security), new PayoutFalls(FewestOwnExDays));
            RepeatedActions.In(history.ActionsOf(security)).ForEach(repeat => CheckRepeat(repeat, days));
            foreach (var day in days)
            {
                if (!HasWarning(day, days) && ShowsOnlyPayouts(day))
                {
                    own.Add(day);
                    all.Add(day);
                }
            }

            if (own.ImplausibleShare() is not null)
            {
                suspects.Add(own);
            }

            history.ActionsOf(security).FindAll(action => action.Price > 0 && !reported.Contains(action)).ForEach(stated.Check);
        }

        if (all.ImplausibleShare() is not null)
        {
            ReportFalls(all, "all securities");
        }
        else
        {
            suspects.ForEach(own => ReportFalls(own, Symbol(own.First!.Actions[0])));
        }
    }

    private static bool ShowsOnlyPayouts(ExDay day) =>
        day.OldCurrency == day.Currency && day.Actions.TrueForAll(action => action.IsPayout()) && Math.Abs(day.Miss) < LargestPooledMiss;

    /// <summary>Judges a day, unless one of its actions has been reported.</summary>
    private bool HasWarning(ExDay day, List<ExDay> days)
    {
        if (reported.Count > 0 && day.Actions.Exists(reported.Contains))
        {
            return true;
        }

        if (double.IsNaN(day.Expected))
        {
            CheckRates(day);
        }

        if (!ExDayCheck.IsSuspect(day))
        {
            return false;
        }

        var check = new ExDayCheck(day, history, new(() => UsualMove(day, days)), faults);
        if (check.ContradictsCurrency())
        {
            DoubtfulCurrencies.Add(day);
        }
        else if (!check.Report(isRatioSure))
        {
            return false;
        }

        reported.UnionWith(day.Actions);
        return true;
    }

    // A security with no currency on record has its index's, which is not known here.
    private void CheckRates(ExDay day)
    {
        if (day.OldCurrency is null)
        {
            return;
        }

        if (double.IsNaN(day.After([])))
        {
            DoubtfulCurrencies.Add(day);
        }
        else if (day.Actions.Find(action => !action.IsSplit() && double.IsNaN(day.Money(action))) is { } action)
        {
            faults.Warning(
                "action rate",
                action.At,
                $"{Symbol(action)} has a {action.Terms()} on {action.Date.Iso()}, but the fx table has no rate into {day.Currency} by then",
                "add the rate, or correct the currency"
            );
        }
    }

    private double UsualMove(ExDay day, List<ExDay> days) =>
        history.UsualMove(day.Security, day.Day, days.Select(other => other.Day).ToHashSet()) * Math.Sqrt(day.Day - day.Before);

    private void CheckRepeat(Repeat repeat, List<ExDay> days)
    {
        var (first, second) = repeat;
        var isInThePast = Market.Calendar.OnOrAfter(second.Date) <= Market.Prices.FirstDay[second.Security];
        var isInDoubt =
            repeat.DaysApart <= SuspectRepeatDays
                ? !(IsShownByClose(first, days) && IsShownByClose(second, days))
                : IsDeniedByClose(first, days) || IsDeniedByClose(second, days);
        if (isInThePast || !isInDoubt)
        {
            return;
        }

        reported.UnionWith([first, second]);
        faults.Warning(
            $"{second.Name()} repeated",
            second.At,
            $"the {second.Terms()} of {Symbol(second)} on {second.Date.Iso()} seems to repeat the {first.Name()} on {first.Date.Iso()} "
                + $"at {first.At}, and the prices do not show two; both count",
            "if it is one action listed twice, keep the row with the ex-date"
        );
    }

    /// <summary>Whether the close moves by an action's effect too exactly, or too far, for that to be chance.</summary>
    private bool IsShownByClose(CorporateAction action, List<ExDay> days)
    {
        if (days.Find(day => day.Actions.Contains(action)) is not { } day)
        {
            return false;
        }

        var (miss, effect) = (Math.Abs(day.Miss), Math.Abs(day.EffectOf(action)));
        return miss <= effect / 10 || (miss < effect / 2 && effect > ExDayCheck.Unusual * UsualMove(day, days));
    }

    /// <summary>Whether the close lacks an action's effect. It takes less than it would for an action with no twin.</summary>
    private bool IsDeniedByClose(CorporateAction action, List<ExDay> days)
    {
        if (days.Find(day => day.Actions.Contains(action)) is not { } day)
        {
            return false;
        }

        var (miss, effect) = (day.Miss, day.EffectOf(action));
        return -miss / effect > 0.5 && Math.Min(Math.Abs(miss), Math.Abs(effect)) > TellingMoves * UsualMove(day, days);
    }

    private void ReportFalls(PayoutFalls falls, string whose)
    {
        var share = falls.ImplausibleShare()!.Value;
        var fall = share > 0.005 ? $"fall by {Decimals.Percent(Decimals.Round(share, 2))} of the amounts" : "do not fall";
        var warning = Problem.Warning(
            falls.First!.Actions[0].At,
            $"over {falls.Count} dividends of {whose}, the closes {fall} on the ex-dates",
            share < 1
                ? "the prices look already adjusted, or the dates are not ex-dates, or the amounts are in a smaller unit than the closes"
                : "give the amounts in the unit and currency of the closes"
        );
        faults.Add("payout falls", warning with { DoubtsAdjustment = share < 1 });
    }

    private string Symbol(CorporateAction action) => Market.Securities[action.Security].SymbolOn(action.Date);
}
