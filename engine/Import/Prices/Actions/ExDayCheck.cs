using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Prices.Actions;

/// <summary>
/// Judges one close that misses what its actions lead to. Real prices miss every day, so the miss must be far beyond the
/// security's usual move, and something about an action must account for it.
/// </summary>
/// <param name="usualMove">Over the days since the last trade. It is slow to work out, and seldom needed.</param>
internal sealed class ExDayCheck(ExDay day, CloseHistory history, Lazy<double> usualMove, Faults faults)
{
    /// <summary>How many usual moves make a miss that chance does not explain.</summary>
    public const double Unusual = 4;

    // Smaller misses are a tick or two, or the part of a dividend that tax takes.
    private const double LeastMiss = 0.02;

    // Real closes have moved by 29% on the day of a split that was recorded rightly, and one in ten moves by over 10%.
    private const double LargestRealMiss = 0.27;
    private const double LargeMiss = 0.15;

    // With nothing else to explain it, a miss must be this many usual moves, or large and half as many.
    private const double Extreme = 10;

    private double LeastUnusualMiss => Math.Min(Unusual * usualMove.Value, LargestRealMiss);

    private string Symbol => history.Market.Securities[day.Security].SymbolOn(history.Market.Calendar[day.Day]);

    private string Date => history.Market.Calendar[day.Day].Iso();

    private string CloseMove => $"from {Decimals.Text(day.Previous)} to {Decimals.Text(day.Close)}";

    /// <summary>Whether a miss is worth a closer look.</summary>
    public static bool IsSuspect(ExDay day) =>
        day.Expected <= 0 || (Math.Abs(day.Miss) >= LeastMiss && !PriceChecks.IsWithinATick(day.Close, day.Expected));

    /// <param name="isRatioSure">Whether the share counts show a split's ratio too, or may do so unseen.</param>
    /// <returns>Whether it warned.</returns>
    public bool Report(Func<CorporateAction, bool> isRatioSure) =>
        day.Actions.Count > 0 && (ReportNoMove() || ReportOtherUnit() || ReportOtherSize(isRatioSure));

    /// <summary>Whether the close contradicts a change of currency: it stays as it was, or jumps.</summary>
    public bool ContradictsCurrency() =>
        day.OldCurrency != day.Currency
        && (
            (day.Actions.Count == 0 && PriceChecks.IsJump(day.Close, day.Expected))
            || FitsBetter(day.Expected / history.Rate(day.OldCurrency, day.Currency, day.Day), times: 2)
        );

    private bool ReportNoMove()
    {
        // Either one action is not in the close, or none is.
        var one = day.Actions.MinBy(action => Distance(day.Without(action)))!;
        var (absent, price) = Distance(day.After([])) < Distance(day.Without(one)) ? (Largest(), day.After([])) : (one, day.Without(one));
        if (!FitsBetter(price, times: 2))
        {
            return false;
        }

        var when = absent.Date == history.Market.Calendar[day.Day] ? "" : $" when it next trades, on {Date}";
        var move = day.Actions.Count == 1 ? $"only moves {CloseMove}{when}" : $"moves {CloseMove}{when}, as if there were none";
        return Warn(
            "no move",
            absent,
            $"{Symbol} has a {absent.Terms()} on {absent.Date.Iso()}, but its close {move}",
            absent.IsSplit()
                ? "the prices look already adjusted, or this date is wrong; give closes as traded, or set `adjusted` in dataset.yaml"
                : "check this row's date, unit and currency; if the prices are already adjusted, set `adjusted` in dataset.yaml",
            doubtsAdjustment: absent.IsSplit()
        );
    }

    private bool ReportOtherUnit()
    {
        if (!OwnMissReaches(LeastUnusualMiss))
        {
            return false;
        }

        foreach (var action in day.Actions.Where(action => !action.IsSplit()))
        {
            foreach (var (factor, reading) in OtherReadings(action))
            {
                var restated = action with { Amount = action.Amount * factor, Price = action.Price * factor };
                if (FitsBetter(day.After(day.Actions.ConvertAll(other => ReferenceEquals(other, action) ? restated : other)), times: 10))
                {
                    return Warn(
                        "other unit",
                        action,
                        $"{Symbol} has a {action.Terms()} on {action.Date.Iso()}, but its close moves {CloseMove}, as if it were {reading}",
                        "give it in the unit of the close, and name another currency in the column `currency`"
                    );
                }
            }
        }

        return false;
    }

    private IEnumerable<(double Factor, string Reading)> OtherReadings(CorporateAction action)
    {
        yield return (100, "a hundred times as much");
        yield return (0.01, "a hundredth as much");
        var stated = history.Rate(action.Currency ?? day.Currency, day.Currency, day.Day);
        foreach (var currency in history.QuotedCurrencies)
        {
            yield return (history.Rate(currency, day.Currency, day.Day) / stated, $"in {currency}");
        }
    }

    private bool ReportOtherSize(Func<CorporateAction, bool> isRatioSure)
    {
        var action = Largest();
        var isJump = day.Expected <= 0 || PriceChecks.IsJump(day.Close, day.Expected);

        // News moves prices on ex-dates too. A small action is not to blame for a large miss.
        var couldBeToBlame = Math.Abs(day.EffectOf(action)) >= (action.IsPayout() ? Math.Abs(day.Miss) / 3 : LeastMiss);
        if (!isJump && !(couldBeToBlame && OwnMissReaches(LeastWrongSize(action.IsSplit() && isRatioSure(action)))))
        {
            return false;
        }

        var terms = string.Join(" and ", day.Actions.Select(each => each.Terms()));
        return Warn(
            "other size",
            action,
            $"{Symbol} moves {CloseMove} on {Date}, but its {terms} would lead to about {ActionTerms.About(day.Expected)}",
            action.Kind switch
            {
                ActionKind.Split => "check the action's figures: a split's ratio is new shares for one old",
                ActionKind.StockDividend => "check the action's figures: a stock dividend's ratio is extra shares for one old",
                ActionKind.Rights or ActionKind.SpinOff =>
                    "check the action's figures: its ratio is new shares for one old, and its price is for one new share",
                _ => "check the close, and the amount's unit and currency; it is for one share after any split of that day",
            }
        );
    }

    private double LeastWrongSize(bool isRatioSure) =>
        isRatioSure
            ? Math.Max(LargestRealMiss, Unusual * usualMove.Value)
            : Math.Clamp(LargeMiss, Extreme / 2 * usualMove.Value, Extreme * usualMove.Value);

    /// <summary>Whether the close is some times nearer to another price than to the expected one, and not by chance.</summary>
    private bool FitsBetter(double price, double times)
    {
        var (rest, miss) = (Distance(price), Distance(day.Expected));
        return rest * times < miss && OwnMissReaches(double.Hypot(rest, LeastUnusualMiss));
    }

    // The market's move is slow to work out, and can only lessen a miss.
    private bool OwnMissReaches(double least) => (day.Expected <= 0 || Math.Abs(day.Miss) >= least) && OwnMiss() >= least;

    /// <summary>The size of the miss, less what the whole market's move accounts for.</summary>
    private double OwnMiss() =>
        day.Expected <= 0
            ? double.PositiveInfinity
            : Math.Abs(day.Miss) - Math.Clamp(history.MarketMove(day.Before, day.Day) * Math.Sign(day.Miss), 0, Math.Abs(day.Miss));

    private double Distance(double price) => price > 0 ? Math.Abs(Math.Log(day.Close / price)) : double.PositiveInfinity;

    private CorporateAction Largest() => day.Actions.MaxBy(action => Math.Abs(day.Without(action) - day.Expected))!;

    private bool Warn(string test, CorporateAction action, string message, string hint, bool doubtsAdjustment = false)
    {
        faults.Add($"{action.Name()} {test}", Problem.Warning(action.At, message, hint) with { DoubtsAdjustment = doubtsAdjustment });
        return true;
    }
}
