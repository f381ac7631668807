using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Warns of closes as traded whose source names a column of splits, when neither that nor anything else gives them.</summary>
/// <param name="table">The rows of the actions table.</param>
internal sealed class MissingSplits(List<CorporateAction> table, Faults faults)
{
    private const string Consequence = "and nothing else gives the splits: any split counts as a loss, and a reverse split as a gain";

    private readonly List<(VendorSeries Series, int Day)> uncovered = [];
    private bool areGivenElsewhere = table.Exists(action => action.IsSplit());

    public void Add(VendorSeries series)
    {
        areGivenElsewhere |= series is { HasCloses: false, SplitColumn: not null };
        if (ExpectsSplits(series) && FirstUncovered(series) is { } day)
        {
            uncovered.Add((series, day));
        }
    }

    public void Report()
    {
        if (areGivenElsewhere)
        {
            return;
        }

        HashSet<Sheet> told = [];
        foreach (var (series, day) in uncovered)
        {
            var sheet = series.Sheets[0];
            var hint = $"give that column, or list the splits in the actions table; if there were none, {sheet.Setting("adjusted: none")}";
            if (ActionColumns.Of(sheet).OfSplits is { } column)
            {
                var message = $"the column '{column.Header}' has no split factor for {series.Subject(day)}, {Consequence}";
                faults.Warning("empty splits", series.At(day), message, hint);
            }
            else if (told.Add(sheet))
            {
                var headers = string.Join(" or ", Names(series.Source).Select(name => $"'{name}'"));
                faults.Warning("absent splits", sheet.At(sheet.HeaderLine), $"this file has no column {headers}, {Consequence}", hint);
            }
        }
    }

    private static IEnumerable<string> Names(TableSource source) =>
        source.Splits is { } splits ? [splits.Text] : source.CumulativeSplits.Select(name => name.Text);

    // An adjusted close shows the splits in its steps. With `adjusted: none` of their own, the user has answered for them.
    private static bool ExpectsSplits(VendorSeries series) =>
        series is { IsAdjustedForSplits: false, AdjustedColumn: null }
        && series.Source is not { Adjusted: Adjustment.None, IsAdjustedByLayout: false }
        && Names(series.Source).Any();

    /// <summary>The first day of a close that a split could part from the others unseen; null if there is none.</summary>
    private static int? FirstUncovered(VendorSeries series)
    {
        var (first, last) = (Array.FindIndex(series.Closes, close => close > 0), Array.FindLastIndex(series.Closes, close => close > 0));
        if (first == last)
        {
            return null;
        }

        if (series.SplitColumn is null)
        {
            return first;
        }

        if (!series.HasCumulativeSplits || series.HasFileOfSplits)
        {
            return null;
        }

        var factors = series.Figures(series.SplitColumn);
        var lastFactor = Array.FindLastIndex(factors, factor => factor > 0);
        return Array.FindIndex(factors, factor => factor > 0) > first ? first
            : lastFactor < last ? lastFactor + 1
            : null;
    }
}
