using System.Runtime.CompilerServices;
using MethodologyEngine.Import.Cells;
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

    public static bool ChangesShares(CorporateAction action) =>
        action.Kind is ActionKind.Split or ActionKind.StockDividend or ActionKind.Rights or ActionKind.Placement or ActionKind.Cancellation;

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

                    if (shares[i] > previous * LeastStep || shares[i] * LeastStep < previous)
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

    private void CheckShares(List<ShareStep> steps, List<CorporateAction>?[] bySecurity)
    {
        for (var i = 0; i < steps.Count; i++)
        {
            var (step, own) = (steps[i], bySecurity[steps[i].Security] ?? []);
            CheckAgainstClose(step, own);
            if (i + 1 < steps.Count && ComesBack(step, steps[i + 1]))
            {
                CheckSpike(step, steps[i + 1], own);
            }
            else if (Apart(step.To / step.From) is >= UnitStep and < double.PositiveInfinity && !(i > 0 && ComesBack(steps[i - 1], step)))
            {
                CheckUnit(step, own);
            }
        }

        static bool ComesBack(ShareStep away, ShareStep back) =>
            back.Security == away.Security && Apart(away.To / away.From) >= Spike && Apart(back.To / away.From) < LeastSplit;
    }

    private void CheckUnit(ShareStep step, List<CorporateAction> own)
    {
        var first = prices.Table.FirstDay[step.Security];
        var (from, to) = (dates[first + step.Before].AddDays(-RegisterLag), dates[first + step.Position].AddDays(RegisterLag));
        if (
            KnowsAllActions
            && !own.Exists(action =>
                ChangesShares(action) && action.Date >= from && action.Date <= to && Apart(step.To / step.From / Factor(action)) < UnitStep
            )
        )
        {
            Add("shares unit", step.Security, step.Position, (symbol, date) =>
                Warning(
                    $"the shares of {symbol} go from {Decimals.Text(step.From)} to "
                        + $"{Decimals.Text(step.To)} on {date} with no action to explain it",
                    "check the figure and its unit, or add the action; it is used as it stands"
                )
            );
        }

        double Factor(CorporateAction action) =>
            action.Kind switch
            {
                ActionKind.Split => action.Ratio,
                ActionKind.Placement => 1 + (action.Shares / step.From),
                ActionKind.Cancellation => 1 - (action.Shares / step.From),
                _ => 1 + action.Ratio,
            };
    }

    private List<CorporateAction> ShareActions(int security, int after, int through, List<CorporateAction> own)
    {
        var first = prices.Table.FirstDay[security];
        return own.FindAll(action => action.Date > dates[first + after] && action.Date <= dates[first + through] && ChangesShares(action));
    }

    private void CheckAgainstClose(ShareStep step, List<CorporateAction> own)
    {
        var (security, closes, i) = (step.Security, prices.Table.Columns["close"][step.Security], step.Position);
        while (double.IsNaN(closes[i]))
        {
            i++;
        }

        var (before, declared) = (Before(closes, i), 1.0);
        var splits = ShareActions(security, Math.Min(before, step.Before), i, own);
        foreach (var split in splits)
        {
            // Beside an issue or a cancellation, the shares say nothing of a split.
            declared *=
                split.Kind == ActionKind.Split ? split.Ratio
                : split.Kind == ActionKind.StockDividend ? 1 + split.Ratio
                : double.NaN;
        }

        // What the actions leave unexplained. A move outside the band has its warning already.
        var (shares, close) = (step.To / step.From / declared, closes[i] / Expected(security, closes, i, own));
        if (
            KnowsAllActions
            && Apart(shares) >= (splits.Count == 0 ? LeastSplit : LeastStep)
            && close is > Fall and < Rise
            && Math.Abs(Math.Log(shares * close)) < Math.Abs(Math.Log(shares)) / 4
        )
        {
            ReportSplit(step, i, $"its close from {Decimals.Text(closes[before])} to {Decimals.Text(closes[i])}", splits);
        }
    }

    private void ReportSplit(ShareStep step, int i, string closeMove, List<CorporateAction> splits) =>
        Add(splits.Count == 0 ? "no split" : "wrong split", step.Security, i, (symbol, date) =>
        {
            var shown =
                $"the shares of {symbol} go from {Decimals.Text(step.From)} to {Decimals.Text(step.To)} on {date} and {closeMove}, "
                + $"as in a split of {Decimals.Text(Decimals.Round(step.To / step.From, 4))}";
            return splits is [var split, ..]
                ? Warning(
                    $"{shown}, but its {CodeList.Actions[(int)split.Kind]} at {split.At} has the ratio {Decimals.Text(split.Ratio)}",
                    "check the ratio: a split's is new shares for one old, and a stock dividend's is extra shares"
                )
                : Warning(
                    $"{shown}, but no action says so",
                    "add the split or other action; without it, the move counts as a gain or loss"
                );
        });

    private void CheckSpike(ShareStep away, ShareStep back, List<CorporateAction> own)
    {
        var security = away.Security;
        if (
            ShareActions(security, away.Before, away.Position, own).Count == 0
            || ShareActions(security, back.Before, back.Position, own).Count == 0
        )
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

    /// <param name="Before">The last position with the old number.</param>
    private sealed record ShareStep(int Security, int Before, int Position, double From, double To);
}
