using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Adds what the price files give to one security's actions, so that an action that both give counts once.</summary>
internal sealed class SecurityActions(List<CorporateAction> all, Faults faults)
{
    // Calendar days. Two sources may date one action by its ex-date and by its record date.
    private const int Near = 7;

    // A dividend is paid up to this long after its ex-date. A quarterly payer's next one is further off.
    private const int PaymentLag = 60;

    // Vendors round the amounts that they have scaled.
    private const double SameFigure = 0.01;

    public List<CorporateAction> All => all;

    public void AddSplits(VendorSeries series, double[] ratios)
    {
        var known = all.FindAll(action => action.IsSplit() || action.Kind is ActionKind.SpinOff or ActionKind.Rights);
        foreach (var day in DaysWithAction(ratios, none: 1))
        {
            var own = new CorporateAction(series.Dates[day], series.Security, ActionKind.Split)
            {
                Ratio = ratios[day],
                At = series.At(day),
            };
            var sameDay = known.FindAll(action => series.DayOf(action.Date) == day);
            if (sameDay.Count == 0)
            {
                AddUnlessNear(own, series, day, known.Where(action => action.IsSplit() && Agree(action.SplitFactor(), own.Ratio)), ratios);
            }
            else if (
                // Vendors write a spin-off or a rights issue as a split with an odd ratio. The table then says what it was.
                sameDay.TrueForAll(action => action.IsSplit())
                && !Agree(sameDay.Aggregate(1.0, (ratio, action) => ratio * action.SplitFactor()), own.Ratio)
            )
            {
                faults.Error(
                    "split differs",
                    own.At,
                    $"{series.Subject(day)} has a {own.Terms()} here, but a {sameDay[0].Terms()} at {sameDay[0].At}",
                    "correct the one that is wrong: a split's ratio is new shares for one old"
                );
            }
        }
    }

    /// <param name="splitFactors">What turns the vendor's amounts into those that were paid.</param>
    public void AddDividends(VendorSeries series, VendorActions vendor, double[] splitFactors)
    {
        var known = all.FindAll(action => action.IsPayout());

        // Rounding in an adjusted close can give an amount just below 0, which is no dividend.
        foreach (var day in DaysWithAction(vendor.OwnDividends, none: 0).Where(day => vendor.OwnDividends[day] > 0))
        {
            var (scaled, factor) = (vendor.OwnDividends[day], splitFactors[day]);
            var error = vendor.DividendErrors[day] * factor;
            var own = new CorporateAction(series.Dates[day], series.Security, ActionKind.Dividend)
            {
                Amount = Shortest(scaled * factor, within: Math.Max(error / 20, scaled * factor * 1e-12)),
                At = series.At(day),
            };
            var sameDay = known.FindAll(action => series.DayOf(action.Date) == day);
            var listed = sameDay.Sum(action => action.Amount);
            if (sameDay.Count == 0 && IsSpinOff(own))
            {
                continue;
            }

            if (sameDay.Count == 0)
            {
                var twins = known.Where(action => Agree(action.Amount, own.Amount, error) || Agree(action.Amount, scaled));
                AddUnlessNear(own, series, day, twins, vendor.OwnDividends);
            }
            else if (Agree(listed, own.Amount, error))
            {
                continue;
            }
            else if (Agree(listed * factor, own.Amount, error))
            {
                // The table was copied from the same vendor, with its amounts scaled for later splits.
                sameDay.ForEach(action => all[all.IndexOf(action)] = action with { Amount = action.Amount * factor });
            }
            else if (sameDay.TrueForAll(action => action.Currency is null))
            {
                faults.Warning(
                    "dividend differs",
                    own.At,
                    $"{series.Subject(day)} has a dividend of {ActionTerms.About(own.Amount)} here, "
                        + $"but of {ActionTerms.About(listed)} at {sameDay[0].At}; only that one counts",
                    "if both were paid, list both in the actions table"
                );
            }
        }
    }

    private static List<int> DaysWithAction(double[] byDay, double none)
    {
        var days = new List<int>();
        for (var day = 0; day < byDay.Length; day++)
        {
            if (byDay[day] != none)
            {
                days.Add(day);
            }
        }

        return days;
    }

    private static bool Agree(double one, double other, double error = 0) => Math.Abs(one - other) <= error + (SameFigure * other);

    /// <summary>The figure with the fewest decimals that is this close, so that 0.51 is not shown as 0.510003.</summary>
    private static double Shortest(double figure, double within) =>
        Enumerable
            .Range(0, 13)
            .Select(decimals => Math.Round(figure, decimals))
            .FirstOrDefault(rounded => Math.Abs(rounded - figure) <= Math.Min(within, figure / 5000), figure);

    // Some vendors give the value of the new company's shares as a dividend.
    private bool IsSpinOff(CorporateAction own) =>
        all.Exists(action =>
            action.Kind == ActionKind.SpinOff && action.Date == own.Date && Agree(action.Ratio * action.Price, own.Amount)
        );

    /// <param name="byDay">The price files' actions of this kind. A twin on the day of another of them is that other.</param>
    private void AddUnlessNear(CorporateAction own, VendorSeries series, int day, IEnumerable<CorporateAction> twins, double[] byDay)
    {
        var none = own.IsSplit() ? 1 : 0;
        var twin = twins.FirstOrDefault(action =>
            all.Contains(action)
            && action.Date >= own.Date.AddDays(-Near)
            && action.Date <= own.Date.AddDays(own.IsSplit() ? Near : PaymentLag)
            && series.DayOf(action.Date) is >= 0 and var other
            && byDay[other] == none
        );
        if (twin is null)
        {
            all.Add(own);
            return;
        }

        // The closes were adjusted on the vendor's date, so that is the day on which they move.
        all[all.IndexOf(twin)] = twin with { Date = own.Date, Amount = own.Amount };
        faults.Warning(
            $"{own.Name()} on two dates",
            own.At,
            $"the {own.Terms()} of {series.Subject(day)} seems to be the one that {twin.At} dates {twin.Date.Iso()}; "
                + "it counts once, on this row's date",
            "give it its ex-date in the actions table, or remove it there"
        );
    }
}
