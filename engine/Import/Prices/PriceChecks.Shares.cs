using System.Runtime.CompilerServices;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Prices;

// The number of shares gives away a split too small for the close alone to show.
internal sealed partial class PriceChecks
{
    private const double LeastStep = 1.04;

    // Below this, an issue of shares on a falling day looks too like a split.
    private const double LeastSplit = 1.15;
    private const double Spike = 3;

    // Just short of the least change of unit, from shares to lots of a hundred.
    private const double UnitStep = 90;

    // Registers record new shares some weeks after the action.
    private const int RegisterLag = 60;

    // Fractions of a share, and options that are exercised meanwhile.
    private const double SameStep = 1.02;

    private readonly HashSet<CorporateAction> wrongSplits = [];

    private static double Apart(double ratio) => Math.Max(ratio, 1 / ratio);

    // Runs beside the scan of the closes, so that it adds no wait.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<ShareStep> FindShareSteps()
    {
        var steps = new List<ShareStep>();
        var all = prices.Table.Columns.GetValueOrDefault("shares") ?? [];
        for (var security = 0; security < all.Length; security++)
        {
            var (shares, previous, before) = (all[security], double.NaN, 0);
            for (var i = 0; i < shares.Length; i++)
            {
                if (shares[i] != previous)
                {
                    if (double.IsNaN(shares[i]))
                    {
                        continue;
                    }

                    if (shares[i] > previous * LeastStep || shares[i] * LeastStep < previous || shares[i] == 0)
                    {
                        steps.Add(new ShareStep(security, before, i, previous, shares[i]));
                    }

                    previous = shares[i];
                }

                before = i;
            }
        }

        return steps;
    }

    private void CheckShares(List<ShareStep> steps)
    {
        for (var i = 0; i < steps.Count; i++)
        {
            var step = steps[i];
            if (step.To == 0)
            {
                CheckNoShares(step);
                continue;
            }

            CheckAgainstClose(step);
            if (i + 1 < steps.Count && ComesBack(step, steps[i + 1]))
            {
                CheckSpike(step, steps[i + 1]);
            }
            else if (Apart(step.To / step.From) is >= UnitStep and < double.PositiveInfinity && !(i > 0 && ComesBack(steps[i - 1], step)))
            {
                CheckUnit(step);
            }
        }

        static bool ComesBack(ShareStep away, ShareStep back) =>
            back.Security == away.Security && Apart(away.To / away.From) >= Spike && Apart(back.To / away.From) < LeastSplit;
    }

    // Vendors often write 0 for a count that they lack.
    private void CheckNoShares(ShareStep step)
    {
        if (!ActionsNear(step).Exists(action => action.Kind == ActionKind.Cancellation && action.Shares >= step.From))
        {
            Add("no shares", step.Security, step.Position, (symbol, date) =>
                Warning(
                    $"the shares of {symbol} are 0 from {date}, so it has no market value",
                    "if the count is not known, leave the cell empty, and the last one is kept; 0 is used as it stands"
                )
            );
        }
    }

    private void CheckUnit(ShareStep step)
    {
        if (KnowsAllActions && Apart(step.To / step.From) / Reach(step) >= UnitStep)
        {
            Add("shares unit", step.Security, step.Position, (symbol, date) =>
                Warning(
                    $"the shares of {symbol} go from {Decimals.Text(step.From)} to "
                        + $"{Decimals.Text(step.To)} on {date} with no action to explain it",
                    "check the figure and its unit, or add the action; it is used as it stands"
                )
            );
        }
    }

    private static double Factor(CorporateAction action, ShareStep step) =>
        action.Kind switch
        {
            ActionKind.Split => action.Ratio,
            ActionKind.Placement => 1 + (action.Shares / step.From),
            ActionKind.Cancellation => 1 - (action.Shares / step.From),
            _ => 1 + action.Ratio,
        };

    /// <summary>The actions that a step could show, early or late.</summary>
    private List<CorporateAction> ActionsNear(ShareStep step)
    {
        var first = prices.Table.FirstDay[step.Security];
        var from = dates[history.TradeBefore(step.Security, first + step.Before + 1)].AddDays(-RegisterLag);
        var to = dates[first + step.Position].AddDays(RegisterLag);
        return history.ActionsOf(step.Security).FindAll(action => action.MovesShares && action.Date >= from && action.Date <= to);
    }

    private bool Shows(ShareStep step, CorporateAction action) =>
        Factor(action, step) > 0 && Apart(step.To / step.From / Factor(action, step)) < SameStep && ActionsNear(step).Contains(action);

    private void CheckAgainstClose(ShareStep step)
    {
        var (security, first) = (step.Security, prices.Table.FirstDay[step.Security]);
        var traded = history.Trades.FirstFrom(security, first + step.Position);
        if (!KnowsAllActions || traded >= dates.Length)
        {
            return;
        }

        var (day, declared) = (ExDay.On(history, security, traded), 1.0);
        var after = dates[Math.Min(day.Before, first + step.Before)];
        var splits = history
            .ActionsOf(security)
            .FindAll(action => action.Date > after && action.Date <= dates[traded] && action.MovesShares);
        foreach (var split in splits)
        {
            // Beside an issue or a cancellation, the shares say nothing of a split.
            declared *= split.IsSplit() ? split.SplitFactor() : double.NaN;
        }

        // What the actions leave unexplained. A move outside the band has its warning already.
        var (shares, close) = (step.To / step.From / declared, day.Close / day.Expected);
        if (
            Apart(shares) >= (splits.Count == 0 ? LeastSplit : LeastStep)
            && close is > Fall and < Rise
            && Math.Abs(Math.Log(shares * close)) < Math.Abs(Math.Log(shares)) / 4
            && !ActionsNear(step).Exists(action => Shows(step, action) && IsInItsOwnClose(action))
        )
        {
            wrongSplits.UnionWith(splits);
            ReportSplit(step, traded - first, $"its close from {Decimals.Text(day.Previous)} to {Decimals.Text(day.Close)}", splits);
        }
    }

    /// <summary>False for a split that the close of its ex-date does not show, as when it is dated wrongly.</summary>
    private bool IsInItsOwnClose(CorporateAction action) =>
        !action.IsSplit()
        || ExDay.Of(history, action.Security).Find(day => day.Actions.Contains(action)) is not { } exDay
        || Math.Abs(exDay.Miss) < Math.Abs(exDay.EffectOf(action)) / 2;

    private void ReportSplit(ShareStep step, int i, string closeMove, List<CorporateAction> splits) =>
        Add(splits.Count == 0 ? "no split" : "wrong split", step.Security, i, (symbol, date) =>
        {
            var shown =
                $"the shares of {symbol} go from {Decimals.Text(step.From)} to {Decimals.Text(step.To)} on {date} and {closeMove}, "
                + $"as in a split of {Decimals.Text(Decimals.Round(step.To / step.From, 4))}";
            return splits is [var split, ..]
                ? Warning(
                    $"{shown}, but its {split.Name()} at {split.At} has the ratio {Decimals.Text(split.Ratio)}"
                        + (splits.Count > 1 ? ", and another action moves them too" : ""),
                    "check the ratio: a split's is new shares for one old, and a stock dividend's is extra shares"
                )
                : Warning(
                    $"{shown}, but no action says so",
                    "add the split or other action; without it, the move counts as a gain or loss"
                );
        });

    private void CheckSpike(ShareStep away, ShareStep back)
    {
        var security = away.Security;
        if (!IsExplained(away) || !IsExplained(back))
        {
            var until = dates[prices.Table.FirstDay[security] + back.Position].Iso();
            Add("shares spike", security, away.Position, (symbol, date) =>
                Warning(
                    $"the shares of {symbol} go from {Decimals.Text(away.From)} to {Decimals.Text(away.To)} on {date}, "
                        + $"and back to {Decimals.Text(back.To)} on {until}",
                    "check the figure and its unit; it is used as it stands"
                )
            );
        }
    }

    // By any action of those days, or by those that it may show early or late, if they reach that far.
    private bool IsExplained(ShareStep step)
    {
        var first = prices.Table.FirstDay[step.Security];
        var (after, through) = (dates[history.TradeBefore(step.Security, first + step.Before + 1)], dates[first + step.Position]);
        return ActionsNear(step).Exists(action => action.Date > after && action.Date <= through)
            || Apart(step.To / step.From) < Reach(step) * LeastSplit;
    }

    /// <summary>How many times over the actions near a step could together move the count its way.</summary>
    private double Reach(ShareStep step) =>
        ActionsNear(step)
            .Select(action => Factor(action, step))
            .Where(factor => factor > 0 && (factor > 1) == (step.To > step.From))
            .Aggregate(1.0, (reach, factor) => reach * Apart(factor));

    /// <param name="Before">The last position with the old number.</param>
    /// <param name="From">NaN when the first count is 0.</param>
    private sealed record ShareStep(int Security, int Before, int Position, double From, double To);
}
