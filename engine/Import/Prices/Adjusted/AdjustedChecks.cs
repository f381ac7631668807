using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Says what stays untrue when closes are declared as adjusted, but the data does not hold enough to work back.</summary>
internal sealed class AdjustedChecks(Faults faults)
{
    // Rows on either side of a split within which a register records the new shares.
    private const int RegisterLag = 45;

    // A smaller split is lost among issues and buy-backs.
    private const double LeastSplit = 1.04;

    // Fewer closes may all be round by chance. Of more, a few may be midpoints.
    private const int FewestRound = 10;
    private const double ShareRound = 0.9;

    private readonly Dictionary<TableSource, Findings> bySource = new(ReferenceEqualityComparer.Instance);

    /// <summary>Refuses a history that is joined from files of which only some have an adjusted close.</summary>
    public void OneForm(VendorSeries series, IReadOnlyDictionary<Sheet, ActionColumns> columns)
    {
        var withCloses = series.Sheets.FindAll(sheet => sheet["close"] is not null);
        if (withCloses.Find(sheet => Form(sheet) != Form(withCloses[0])) is { } other && !faults.Counted("adjusted forms"))
        {
            faults.Error(
                "adjusted forms",
                other.At(other.HeaderLine),
                $"this file and {withCloses[0].Grid.Name} hold closes of one security, "
                    + "but differ in their columns of dividends, splits or adjusted closes",
                "download its whole history in one form, or list the files as two sources in dataset.yaml"
            );
        }

        (bool, bool, bool) Form(Sheet sheet) =>
            (columns[sheet].Dividends.Count > 0, columns[sheet].OfSplits is not null, columns[sheet].AdjustedClose is not null);
    }

    /// <param name="sources">All the security's series.</param>
    /// <param name="actions">All its actions.</param>
    public void Series(VendorSeries series, List<VendorSeries> sources, List<CorporateAction> actions, Listing listing)
    {
        if (!series.HasCloses)
        {
            return;
        }

        var found = bySource.TryGetValue(series.Source, out var known) ? known : bySource[series.Source] = new Findings();
        var within = actions.FindAll(action => series.DayOf(action.Date) > 0);
        if (series.SplitColumn is null && !sources.Exists(other => other.SplitColumn is not null && !other.HasCloses))
        {
            found.WithoutSplits ??= series.Sheets[0];
            found.ListsSplits |= actions.Exists(action => action.IsSplit());
        }

        if (series.IsAdjustedForDividends)
        {
            CheckUnnamed(series.Sheets[0]);
            var paid = within.FindAll(action => action.IsPayout());
            if (series.DividendColumns.Count == 0)
            {
                found.WithoutDividends ??= series.Sheets[0];
                found.ListsDividends |= paid.Count > 0;
                CheckCurrency(series, paid, listing);
            }

            if (paid.Count > 0)
            {
                var last = Array.FindLastIndex(series.Closes, close => close > 0);
                var unit = series.Sheets.Select(sheet => sheet["close"]).OfType<SourceColumn>().First().Unit;
                (
                    UndeclaredAdjustment.IsQuotable(series.Closes[last] / Math.Pow(10, unit.Power()))
                        ? found.EndAsTraded
                        : found.EndAdjusted
                ).Add((series, last));
            }
        }

        // Later closes as traded show what became of a split. Later adjusted ones may be of the same download.
        var isContinued = sources.Exists(other => other.IsAdjustedForSplits && other.HasCloses && other.Dates[^1] > series.Dates[^1]);
        var later = actions.Find(action => action.Date > series.Dates[^1] && action.IsSplit());
        if (later is not null || (isContinued && series.IsAdjustedForDividends))
        {
            faults.Warning(
                "adjusted later",
                series.At(series.Dates.Length - 1),
                $"the adjusted closes of this source end with {series.Subject(series.Dates.Length - 1)}, and are taken not to be adjusted for "
                    + (later is null ? "the dividends of the source that follows" : $"the {later.Terms()} at {later.At}"),
                "if they were downloaded after that, give the later closes too, in the same source"
            );
        }
    }

    /// <summary>Questions a layout's word that closes are adjusted for dividends, when those before an ex-date are round quotes.</summary>
    public void RoundCloses(VendorSeries series, List<CorporateAction> actions, double[] splitFactors)
    {
        if (!series.IsAdjustedForDividends || !series.Source.IsAdjustedByLayout)
        {
            return;
        }

        var exDay = actions.Where(action => action.IsPayout()).Select(action => series.DayOf(action.Date)).Append(0).Max();
        var unit = Math.Pow(10, series.Sheets.Select(sheet => sheet["close"]).OfType<SourceColumn>().First().Unit.Power());
        var before = Enumerable.Range(0, exDay).Where(day => series.Closes[day] > 0).ToList();
        var round = before.Count(day => IsRound(series.Closes[day] / unit) || IsRound(series.Closes[day] / unit * splitFactors[day]));
        if (before.Count >= FewestRound && round >= before.Count * ShareRound)
        {
            faults.DoubtAdjustment(
                "adjusted round",
                series.At(exDay),
                $"the closes before the dividend of {series.Subject(exDay)} are round quotes, as if not adjusted for it, but the layout "
                    + "takes them to be; if they are not, earlier closes come out too high, and the returns too low",
                $"if they are not adjusted for dividends, as when Adj Close was deleted, {series.Sheets[0].Setting("adjusted: splits")}; "
                    + "if they are, and were rounded, `adjusted: splits_and_dividends`"
            );
        }

        // In single precision, any high price is within rounding of a thousandth, so its tick must be coarser to tell.
        static bool IsRound(double close) =>
            close < 1000
                ? UndeclaredAdjustment.IsQuotable(close)
                : Math.Abs(close - Math.Round(close, close < 10000 ? 2 : 0)) <= close * 1.2e-7;
    }

    /// <summary>Refuses share counts that pass a split unmoved, since they may be restated or merely late.</summary>
    public void SharesShowSplits(VendorSeries series, double[] ratios)
    {
        var shares = series.Figures("shares");
        for (var day = 1; day < ratios.Length; day++)
        {
            var size = Math.Max(ratios[day], 1 / ratios[day]);
            if (size < LeastSplit)
            {
                continue;
            }

            var before = shares.Take(day).Reverse().Where(count => count > 0).Take(RegisterLag).ToList();
            var after = shares[day..].Where(count => count > 0).Take(RegisterLag).ToList();
            List<double> counts = [.. before, .. after];
            if (before.Count > 0 && after.Count > 0 && counts.Max() / counts.Min() < Math.Sqrt(size))
            {
                faults.Error(
                    "adjusted shares",
                    series.At(day),
                    $"the shares of {series.Subject(day)} do not move with its split of {ActionTerms.About(ratios[day])}, "
                        + "so they may be adjusted as the closes are",
                    $"if they are, {series.Sheets[0].Setting("shares_adjusted: true")}; "
                        + "if they are the counts of their day, `shares_adjusted: false`"
                );
            }
        }
    }

    /// <summary>A security without actions may simply have had none, so only a whole source without any is reported.</summary>
    public void ReportUnknownActions()
    {
        foreach (var found in bySource.Values)
        {
            if (found is { WithoutDividends: { } sheet, ListsDividends: false })
            {
                faults.DoubtAdjustment(
                    "adjusted without dividends",
                    sheet.At(sheet.HeaderLine),
                    "these closes are adjusted for dividends, but nothing gives the dividends: so the price return is really a total "
                        + "return, the net return has no tax taken off, and earlier closes, traded values and market values are too low",
                    "name their column with `dividends` in dataset.yaml, or list them in the actions table; "
                        + "from yfinance, download with actions=True"
                );
            }

            if (found is { WithoutSplits: { } other, ListsSplits: false })
            {
                faults.Warning(
                    "adjusted without splits",
                    other.At(other.HeaderLine),
                    "these closes are adjusted for splits, but nothing gives the splits: returns and traded values are true, but before "
                        + "any split the closes and volumes are not as traded, so price weights, price screens, and whatever uses that "
                        + "time's share counts or dividends from another file are wrong",
                    "name their column with `splits` in dataset.yaml, or list them in the actions table; "
                        + "from yfinance, download with actions=True; if there were none, write `adjusted: none`"
                );
            }

            if (found.EndAdjusted.Count > found.EndAsTraded.Count && found.EndAdjusted[0] is var (series, day))
            {
                faults.DoubtAdjustment(
                    "adjusted end",
                    series.At(day),
                    $"the last close, of {series.Subject(day)}, is no price that is quoted, so it seems to be adjusted for later "
                        + "dividends that the file lacks; the closes then stay too low, and so does the price return",
                    "download up to the present day; or give the unadjusted close too, as yfinance does with auto_adjust=False"
                );
            }
        }
    }

    private void CheckUnnamed(Sheet sheet)
    {
        if (
            sheet["close"] is { } close
            && !UndeclaredAdjustment.SaysAdjusted(close.Header)
            && UndeclaredAdjustment.AdjustedClose(sheet) is { } other
        )
        {
            faults.Error(
                "adjusted close unnamed",
                sheet.At(sheet.HeaderLine),
                $"'{close.Header}' is declared as adjusted for dividends, but it stands beside '{other.Header}'",
                $"if only that column is adjusted for them, {sheet.Setting($"adjusted_close: {other.Header}")}; "
                    + $"or read it as the close, with `columns: {{ close: {other.Header} }}`"
            );
        }
    }

    private void CheckCurrency(VendorSeries series, List<CorporateAction> paid, Listing listing)
    {
        if (paid.TrueForAll(action => action.Currency is null))
        {
            return;
        }

        var own = series.Currency ?? listing.Rows.Select(row => row.Row.Currency()).LastOrDefault(currency => currency is not null);
        if (own is not null && paid.Find(action => action.Currency is not null && action.Currency != own) is { } foreign)
        {
            faults.Error(
                "adjusted currency",
                foreign.At,
                $"this {foreign.Terms()} is needed to work back from the adjusted closes of {series.Sheets[0].Grid.Name}, which are in {own}",
                $"give its amount in {own}"
            );
        }
    }

    private sealed class Findings
    {
        public Sheet? WithoutSplits { get; set; }

        public bool ListsSplits { get; set; }

        public Sheet? WithoutDividends { get; set; }

        public bool ListsDividends { get; set; }

        /// <summary>The dividend payers whose last close could have been quoted, with its day.</summary>
        public List<(VendorSeries Series, int Day)> EndAsTraded { get; } = [];

        public List<(VendorSeries Series, int Day)> EndAdjusted { get; } = [];
    }
}
