using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>
/// The splits and dividends of one series, as its vendor knew them: from its own columns, else from the steps of its adjusted
/// close, else from the actions table.
/// </summary>
internal sealed class VendorActions
{
    // A step this large, either way, is not taken for an ordinary dividend.
    private const double LargeStep = 1.19;

    // Splits are 2 for 1, 3 for 2, 5 for 4 and the like.
    private const int LargestDenominator = 5;

    // A dividend is said to be inexact when rounding may have moved it by this share of the close.
    private const double CoarseError = 0.0005;

    // What is left of a step when the vendor measures a listed dividend against another close than we do.
    private const double Remainder = 0.01;

    // Cumulative factors are printed with about six digits.
    private const double FactorError = 5e-5;

    private readonly VendorSeries series;
    private readonly ILookup<int, CorporateAction> listed;
    private readonly Faults faults;

    /// <param name="known">The security's actions so far, with amounts as paid.</param>
    public VendorActions(VendorSeries series, List<CorporateAction> known, Faults faults)
    {
        (this.series, this.faults) = (series, faults);
        listed = known.ToLookup(action => series.DayOf(action.Date));
        OwnSplits = series.HasCumulativeSplits ? ByDay(_ => 1) : AsRatios(Checked(series.SplitColumn, "new shares for one old"));
        OwnDividends = new double[series.Dates.Length];
        DividendErrors = new double[series.Dates.Length];
        foreach (var amounts in series.DividendColumns.Select(column => Checked(column, "the amount a share")))
        {
            for (var day = 0; day < amounts.Length; day++)
            {
                OwnDividends[day] += amounts[day] > 0 ? amounts[day] : 0;
            }
        }

        if (series.HasCumulativeSplits)
        {
            ReadCumulative(Checked(series.SplitColumn, "the shares that one becomes by a later day"));
        }

        // What follows the last close in a file of closes as traded is the price of a takeover or a liquidation.
        if (!series.IsAdjustedForSplits && series.HasCloses && series.Source.CumulativeSplits.Count > 0)
        {
            OwnDividends.AsSpan(Array.FindLastIndex(series.Closes, close => close > 0) + 1).Clear();
        }

        Splits = series.SplitColumn is null ? ByDay(ListedSplit) : [.. OwnSplits];
        if (series.AdjustedColumn is not null)
        {
            AdjustmentSteps.Find(series.Closes, series.Figures(series.AdjustedColumn)).ForEach(Interpret);
        }
    }

    /// <summary>By day, the splits that the price files give; 1 for none.</summary>
    public double[] OwnSplits { get; }

    /// <summary>By day, the splits for which the series is adjusted, if it is.</summary>
    public double[] Splits { get; }

    /// <summary>By day, the dividends that the price files give, scaled for splits as their closes are; 0 for none.</summary>
    public double[] OwnDividends { get; }

    /// <summary>How far off each of those may be.</summary>
    public double[] DividendErrors { get; }

    /// <summary>By day, the dividends for which the closes are adjusted, scaled for splits as they are.</summary>
    public double[] Dividends(double[] splitFactors) =>
        series.DividendColumns.Count > 0
            ? OwnDividends
            : ByDay(day => listed[day].Where(action => action.IsPayout()).Sum(action => action.Amount) / splitFactors[day]);

    /// <summary>
    /// The <see cref="OwnSplits"/> alone. Only a running factor, or closes as traded, can show any but those of the column.
    /// </summary>
    public static double[] OwnSplitsOf(VendorSeries series, List<CorporateAction> known) =>
        series.HasCumulativeSplits || !series.IsAdjustedForSplits
            ? new VendorActions(series, known, new Faults()).OwnSplits
            : AsRatios(series.Figures(series.SplitColumn));

    private static double[] AsRatios(double[] cells)
    {
        foreach (ref var cell in cells.AsSpan())
        {
            cell = cell > 0 ? cell : 1;
        }

        return cells;
    }

    private static double? SimpleRatio(double ratio, double error)
    {
        var (size, isReverse) = ratio < 1 ? (1 / ratio, true) : (ratio, false);
        for (var old = 1; old <= LargestDenominator; old++)
        {
            var shares = Math.Round(size * old);
            if (Math.Abs((size * old / shares) - 1) <= error)
            {
                return isReverse ? old / shares : shares / old;
            }
        }

        return null;
    }

    private double[] ByDay(Func<int, double> figure)
    {
        var figures = new double[series.Dates.Length];
        for (var day = 0; day < figures.Length; day++)
        {
            figures[day] = figure(day);
        }

        return figures;
    }

    private double ListedSplit(int day) =>
        listed[day].Where(action => action.IsSplit()).Aggregate(1.0, (all, action) => all * action.SplitFactor());

    private double[] Checked(string? column, string meaning)
    {
        var figures = series.Figures(column);
        if (Array.FindIndex(figures, figure => figure < 0) is >= 0 and var day)
        {
            faults.Error(
                $"prices {column} sign",
                series.At(day),
                $"the column '{column}' of {series.Subject(day)} has {Decimals.Text(figures[day])}, but must have 0 or more",
                $"give {meaning}, or 0 for none"
            );
        }

        return figures;
    }

    private void ReadCumulative(double[] factors)
    {
        var days = Enumerable.Range(0, factors.Length).Where(day => factors[day] > 0).ToList();
        foreach (var (before, day) in days.Zip(days.Skip(1)))
        {
            if (factors[before] / factors[day] is var step && Math.Abs(step - 1) > FactorError)
            {
                InterpretFactor(day, step);
            }
        }
    }

    // Such a factor also steps for a spin-off or a rights issue, whose value may then stand among the dividends as well.
    private void InterpretFactor(int day, double step)
    {
        var isPayout = OwnDividends[day] > 0 && Math.Abs(((1 + (OwnDividends[day] / series.Closes[day])) / step) - 1) < 10 * FactorError;
        var ratio = isPayout
            ? null
            : SimpleRatio(step, FactorError) ?? (Math.Abs(Math.Round(step, 2) - step) < FactorError ? Math.Round(step, 2) : null);
        var isListed = listed[day].Any(action => action.IsSplit() || action.Kind is ActionKind.SpinOff or ActionKind.Rights);
        var isPaymentListed = listed[day].Any(action => action.IsPayout());
        if (isPayout && isPaymentListed && !isListed && !series.IsAdjustedForSplits)
        {
            return;
        }

        OwnSplits[day] = ratio ?? step;
        OwnDividends[day] = isPayout ? 0 : OwnDividends[day];

        // A split from this very row is no word of the user's.
        if (ratio is null && !(isListed && listed[day].All(action => action.At != series.At(day))))
        {
            faults.Warning(
                "cumulative step",
                series.At(day),
                $"the column '{series.SplitColumn}' of {series.Subject(day)} steps by {ActionTerms.About(step)}, which is no usual "
                    + "split; it counts as one, so that day's return is kept, but share counts may be wrong",
                "list that day's spin_off, rights, special_dividend or split in the actions table"
            );
        }
        else if (OwnDividends[day] > 0 && !isPaymentListed)
        {
            faults.Warning(
                "cumulative dividend",
                series.At(day),
                $"{series.Subject(day)} has a dividend on the day of a split, and it is taken to be for each new share",
                "list it in the actions table, with the amount for each new share"
            );
        }
    }

    private void Interpret(AdjustmentStep step)
    {
        var (day, days) = (step.Day, Enumerable.Range(step.Before + 1, step.Day - step.Before).ToList());
        var known = days.SelectMany(each => listed[each]).ToList();
        if (known.Exists(action => action.Kind is ActionKind.Rights or ActionKind.SpinOff))
        {
            return;
        }

        // Closes as traded leave their splits in the step, and a dividend is for one new share.
        var split = series.IsAdjustedForSplits ? 1 : days.Aggregate(1.0, (all, each) => all * Splits[each]);
        var (factor, previous) = (step.Factor * split, series.Closes[step.Before] / split);
        var hasColumn = series.DividendColumns.Count > 0;
        var paid = hasColumn ? days.Sum(each => OwnDividends[each]) : known.Where(action => action.IsPayout()).Sum(action => action.Amount);
        var rest = factor / (1 - (paid / previous));
        if (Math.Max(factor, 1 / factor) >= LargeStep && Math.Abs(rest - 1) > Remainder + step.Error)
        {
            // With a split in it, the step is 1 / ratio - dividend / the close before.
            var ratio = SimpleRatio(1 / (factor + (paid / previous)), step.Error);
            if (ratio is not null && !series.IsAdjustedForSplits && split == 1)
            {
                Splits[day] = OwnSplits[day] = ratio.Value;
                return;
            }

            if (factor > 1 || (!series.IsAdjustedForSplits && split == 1) || ratio is not null)
            {
                RefuseStep(step);
                return;
            }
        }

        if (hasColumn)
        {
            return;
        }

        if (factor > 1 + step.Error)
        {
            faults.Warning(
                "adjusted close falls",
                series.At(day),
                $"the adjusted close of {series.Subject(day)} falls against the close, which no dividend explains; the step is left out",
                "if these rows join two downloads, download the whole history at once: a dividend at the join is lost"
            );
        }
        else if (factor < 1 - step.Error || split == 1)
        {
            (OwnDividends[day], DividendErrors[day]) = (previous * (1 - factor), previous * step.Error);
            WarnOfSize(step, factor, isListed: paid > 0);
        }
    }

    private void RefuseStep(AdjustmentStep step) =>
        faults.Error(
            "adjusted close step",
            series.At(step.Day),
            $"the adjusted close of {series.Subject(step.Day)} steps by a factor of {ActionTerms.About(1 / step.Factor)} "
                + "against the close, and the files do not show what split or payout that is",
            series.IsAdjustedForSplits
                ? "if it is a split, these closes are as traded, so write `adjusted: none` in dataset.yaml; "
                    + "otherwise list that day's actions in the actions table"
                : "list that day's split, dividend or spin-off in the actions table"
        );

    private void WarnOfSize(AdjustmentStep step, double factor, bool isListed)
    {
        if (isListed)
        {
            return;
        }

        if (1 / factor >= LargeStep)
        {
            faults.Warning(
                "adjusted close large",
                series.At(step.Day),
                $"the step in the adjusted close of {series.Subject(step.Day)} is read as an ordinary dividend of "
                    + $"{Decimals.Percent(Decimals.Round(1 - factor, 2))} of the close",
                "list it in the actions table, as a dividend, special_dividend, spin_off or whatever it was"
            );
        }
        else if (step.Error > CoarseError)
        {
            faults.Warning(
                "adjusted close coarse",
                series.At(step.Day),
                $"the adjusted close has so few decimals that the dividend of {series.Subject(step.Day)} may be off by "
                    + $"{ActionTerms.About(DividendErrors[step.Day])} a share, and a smaller one may be missed",
                "save the file with more decimals, or give the dividends in a column or in the actions table"
            );
        }
    }
}
