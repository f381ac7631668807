using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Questions the dividends of the actions table that the price files do not bear out.</summary>
/// <param name="isDeclared">Whether the action's source says if its amounts are scaled for later splits.</param>
internal sealed class ListedDividends(Func<CorporateAction, bool> isDeclared, Faults faults)
{
    // Calendar days by which two sources' dates of one special payment may differ.
    private const int Apart = 120;

    /// <param name="listed">One security's rows of the table.</param>
    /// <param name="all">Its actions, once those that the price files give too have been matched with them.</param>
    public void Check(List<CorporateAction> listed, List<CorporateAction> all, List<(VendorSeries Series, VendorActions Vendor)> sources)
    {
        var rows = listed.Where(action => action.IsPayout()).Select(action => action.At).ToHashSet();
        var payouts = all.Where(action => action.IsPayout()).ToLookup(action => rows.Contains(action.At));
        foreach (var action in payouts[true])
        {
            var covering = sources
                .Select(source => (source.Series, source.Vendor, Day: source.Series.DayOf(action.Date)))
                .Where(source => source.Day >= 0)
                .ToList();
            if (covering.Exists(source => source.Vendor.OwnDividends[source.Day] > 0))
            {
                continue;
            }

            // A file may give only the ordinary dividends, so another kind is in doubt only where one of them could be it.
            var couldBeTwice =
                action.Kind == ActionKind.Dividend
                || payouts[false].Any(own => Math.Abs(own.Date.DayNumber - action.Date.DayNumber) <= Apart && CouldHold(own, action));
            if (couldBeTwice && covering.Find(source => WouldShow(source.Series, source.Vendor, source.Day)).Series is { } series)
            {
                WarnOfLack(action, series);
            }

            if (
                !isDeclared(action)
                && covering.Exists(source => source.Series.IsAdjustedForSplits && source.Series.HasCloses)
                && all.Find(other => other.IsSplit() && other.Date > action.Date) is { } split
            )
            {
                faults.Warning(
                    "dividend before split",
                    action.At,
                    $"this {action.Terms()} comes before the {split.Terms()} on {split.Date.Iso()}, for which the closes are adjusted, "
                        + "and nothing says whether its amount is too; it is taken as paid",
                    "in dataset.yaml, write `actions: { adjusted: splits }` if the amounts are scaled for later splits, as Yahoo's are; "
                        + "if they are as paid, `actions: { adjusted: none }`"
                );
            }
        }
    }

    private static bool CouldHold(CorporateAction own, CorporateAction action) =>
        action.Currency is not null || own.Amount >= action.Amount * 0.9;

    // An adjusted close has no step on its first day, and a split's step may hide a dividend's.
    private static bool WouldShow(VendorSeries series, VendorActions vendor, int day) =>
        series.DividendColumns.Count > 0 || (series.GivesDividends && day > 0 && (series.IsAdjustedForSplits || vendor.Splits[day] == 1));

    private void WarnOfLack(CorporateAction action, VendorSeries series) =>
        faults.Warning(
            "dividend not in prices",
            action.At,
            $"{series.Sheets[0].Grid.Name} gives this security's dividends, but none on {action.Date.Iso()}; this {action.Terms()} "
                + "counts as well as those, so if it is one of them under another date, it counts twice",
            "give it its ex-date, not the day of payment, or remove it; if the price file has missed it, add it there, "
                + "or write it as a special_dividend if it was one"
        );
}
