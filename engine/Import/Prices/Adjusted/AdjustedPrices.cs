using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Turns the rows of adjusted sources into prices as traded, and gathers the splits and dividends that price files give.</summary>
/// <param name="isScaled">Whether an action of the table has its amount scaled for later splits.</param>
/// <param name="isDeclared">Whether its source says so, either way.</param>
internal sealed class AdjustedPrices(
    PriceRows rows,
    IReadOnlyList<Sheet> sheets,
    SymbolDirectory directory,
    Func<CorporateAction, bool> isScaled,
    Func<CorporateAction, bool> isDeclared,
    Faults faults
)
{
    private readonly AdjustedChecks checks = new(faults);
    private readonly ListedDividends listedDividends = new(isDeclared, faults);

    /// <summary>Gives the amounts as paid, of actions whose amounts a vendor has scaled for later splits.</summary>
    public static List<CorporateAction> AsPaid(List<CorporateAction> actions, Func<CorporateAction, bool> isScaled)
    {
        var splits = actions.Where(action => action.IsSplit()).ToLookup(action => action.Security);
        return actions.ConvertAll(action =>
            action.IsPayout() && isScaled(action)
                ? action with
                {
                    Amount = splits[action.Security]
                        .Where(split => split.Date > action.Date)
                        .Aggregate(action.Amount, (amount, split) => amount * split.SplitFactor()),
                }
                : action
        );
    }

    /// <summary>Changes the rows, and returns the actions of the table and of the price files together, in order.</summary>
    public List<CorporateAction> Restore(List<CorporateAction> table)
    {
        var columns = sheets.Where(sheet => ActionColumns.NeedsWork(sheet.Source)).ToDictionary(sheet => sheet, ActionColumns.Of);
        foreach (var ofSource in columns.Keys.GroupBy(sheet => (object)sheet.Declared, ReferenceEqualityComparer.Instance))
        {
            ActionColumns.CheckNames([.. ofSource], faults);
            ActionColumns.CheckScale([.. ofSource], faults);
        }

        foreach (var sheet in columns.Keys.Where(sheet => sheet.Source.Adjusted > Adjustment.None))
        {
            CalculatedFromPrices.CheckAllRowsAlike(sheet, "value", faults);
            CalculatedFromPrices.CheckAllRowsAlike(sheet, "shares", faults);
        }

        var besideCloses = columns.Keys.Where(sheet => sheet["close"] is null).ToList();
        var listed = table.ToLookup(action => action.Security);
        var bySecurity = RowsBySecurityAndSource(columns);
        var leftOut = new LeftOutRows(rows, columns, faults);
        var missingSplits = new MissingSplits(table, faults);
        var all = AsPaid(table.FindAll(action => !bySecurity.ContainsKey(action.Security)), isScaled);
        foreach (var (security, bySource) in bySecurity)
        {
            var series = bySource
                .Select(own => leftOut.History(own.Rows))
                .Where(history => history.Count > 0)
                .Select(history => new VendorSeries(rows, history, columns, besideCloses))
                .ToList();
            series.ForEach(each => checks.OneForm(each, columns));
            series.ForEach(each => each.JoinPayments(faults));
            series.ForEach(missingSplits.Add);
            all.AddRange(Restore(series, [.. listed[security]]));
        }

        checks.ReportUnknownActions();
        missingSplits.Report();
        all.Sort(ActionRows.Compare);
        return all;
    }

    /// <summary>Securities, their sources and the rows of each are all in the order of the files.</summary>
    private OrderedDictionary<int, List<SourceRows>> RowsBySecurityAndSource(Dictionary<Sheet, ActionColumns> columns)
    {
        var bySecurity = new OrderedDictionary<int, List<SourceRows>>();
        var (security, sheet, own) = (-1, (Sheet?)null, (List<int>?)null);
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows.Holder(row) != security || rows.Sheet(row) != sheet)
            {
                (security, sheet) = (rows.Holder(row), rows.Sheet(row));
                own = security >= 0 && columns.ContainsKey(sheet) ? RowsOf(security, sheet.Declared) : null;
            }

            own?.Add(row);
        }

        return bySecurity;

        List<int> RowsOf(int holder, TableSource source)
        {
            var sources = bySecurity.TryGetValue(holder, out var known) ? known : bySecurity[holder] = [];
            foreach (var other in sources)
            {
                if (ReferenceEquals(other.Source, source))
                {
                    return other.Rows;
                }
            }

            sources.Add(new SourceRows(source, []));
            return sources[^1].Rows;
        }
    }

    // One source may give the splits or dividends for which another is adjusted, so each step is taken for all before the next.
    private List<CorporateAction> Restore(List<VendorSeries> sources, List<CorporateAction> listed)
    {
        var withSplits = new SecurityActions(listed, faults);
        foreach (var series in sources.Where(series => series.SplitColumn is not null || series.AdjustedColumn is not null))
        {
            withSplits.AddSplits(series, VendorActions.OwnSplitsOf(series, listed));
        }

        var actions = new SecurityActions(AsPaid(withSplits.All, isScaled), faults);
        var vendors = new List<(VendorSeries, VendorActions)>();
        foreach (var series in sources.OrderBy(series => !series.GivesDividends))
        {
            var vendor = new VendorActions(series, actions.All, faults);
            vendors.Add((series, vendor));
            var splits = AsTraded.SplitFactors(series.IsAdjustedForSplits ? vendor.Splits : [.. series.Dates.Select(_ => 1.0)]);
            actions.AddDividends(series, vendor, splits);
            if (series.IsAdjustedForSplits)
            {
                checks.Series(series, sources, actions.All, directory.Listings[series.Security]);
                checks.RoundCloses(series, actions.All, splits);
                var dividends = series.IsAdjustedForDividends ? vendor.Dividends(splits) : new double[splits.Length];
                Scale(series, vendor.Splits, splits, AsTraded.DividendFactors(series.Closes, dividends));
            }
        }

        listedDividends.Check(listed, actions.All, vendors);
        return actions.All;
    }

    private void Scale(VendorSeries series, double[] ratios, double[] splits, double[] dividends)
    {
        foreach (var column in CalculatedFromPrices.PriceColumns)
        {
            series.Scale(column, day => splits[day] * dividends[day]);
        }

        series.DividendColumns.ForEach(column => series.Scale(column, day => splits[day]));
        series.Scale("volume", day => 1 / splits[day]);

        if (series.AdjustedColumn is not null)
        {
            // What was calculated from the adjusted close is first put on the footing of the close.
            var adjusted = series.Figures(series.AdjustedColumn);
            series.Scale(
                "value",
                day => series.Closes[day] / adjusted[day],
                sheet => CalculatedFromPrices.IsFromAdjustedClose(sheet, "value")
            );
            series.Scale(
                "shares",
                day => adjusted[day] / series.Closes[day],
                sheet => CalculatedFromPrices.IsFromAdjustedClose(sheet, "shares")
            );
        }

        // A split cancels out of price x volume, but the dividends do not, since volumes are not adjusted for them.
        series.Scale("value", day => dividends[day], sheet => CalculatedFromPrices.Is(sheet, "value"));
        if (series.Sheets.Exists(sheet => CalculatedFromPrices.Is(sheet, "shares")))
        {
            // A market value over an adjusted close.
            series.Scale("shares", day => 1 / (splits[day] * dividends[day]), sheet => CalculatedFromPrices.Is(sheet, "shares"));
        }
        else if (series.Source.SharesAdjusted == true)
        {
            series.Scale("shares", day => 1 / splits[day]);
        }
        else if (series.Source.SharesAdjusted is null && rows.Numbers("shares") is not null)
        {
            checks.SharesShowSplits(series, ratios);
        }

        foreach (var sheet in series.Sheets.Where(sheet => sheet["close"] is not null))
        {
            var note = $"closes adjusted for {(series.IsAdjustedForDividends ? "splits and dividends" : "splits")}, worked back";
            if (!sheet.Notes.Contains(note))
            {
                sheet.Notes.Add(note);
            }
        }
    }

    private sealed record SourceRows(TableSource Source, List<int> Rows);
}
