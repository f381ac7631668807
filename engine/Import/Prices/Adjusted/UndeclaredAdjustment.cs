using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Prices.Adjusted;

/// <summary>Warns of closes that are read as traded, though they seem to have the dividends taken out. Nothing is repaired.</summary>
internal static class UndeclaredAdjustment
{
    private const string Twice = "the price return is really a total return, and the total return counts the dividends of `actions` twice";
    private const int ClosesCompared = 5;
    private const double SinglePrecision = 1.2e-7;

    /// <summary>Whether a close is in whole thousandths, or ten-thousandths below 1, as adjusted closes seldom are.</summary>
    public static bool IsQuotable(double close) =>
        Math.Abs(close - Math.Round(close, close < 1 ? 4 : 3)) <= 1e-6 + (close * SinglePrecision);

    public static void Check(LoadedPrices prices, IReadOnlyList<Sheet> sheets, List<CorporateAction> actions, Faults faults)
    {
        var undeclared = sheets.Where(sheet => sheet.Source.Adjusted is null && sheet["close"] is not null).ToList();
        var hasDividends = actions.Exists(action => action.IsPayout());
        var byHeader = undeclared.Find(sheet => IsAutoAdjusted(sheet) || (hasDividends && SaysAdjusted(sheet["close"]!.Header)));
        if (byHeader is not null)
        {
            faults.DoubtAdjustment(
                "undeclared adjustment",
                byHeader.At(byHeader.HeaderLine),
                (IsAutoAdjusted(byHeader) ? "these are the headers of yfinance's adjusted closes" : "these closes are headed as adjusted")
                    + ", but they are read as closes as traded; if they are adjusted for dividends, "
                    + (hasDividends ? Twice : "the price return is really a total return"),
                byHeader.Setting(IsAutoAdjusted(byHeader) ? "like: yfinance" : "adjusted: splits_and_dividends")
                    + "; if they are as traded, `adjusted: none`"
            );
        }
        else if (hasDividends && undeclared.Count > 0)
        {
            CheckDecimals(prices, undeclared[0], actions, faults);
        }
    }

    public static bool IsAutoAdjusted(Sheet sheet) =>
        sheet["dividends"] is not null && sheet["stock_splits"] is not null && AdjustedClose(sheet) is null;

    /// <summary>A column other than the close that is headed as an adjusted close.</summary>
    public static SourceColumn? AdjustedClose(Sheet sheet) =>
        sheet.Columns.FirstOrDefault(column => column.Name != "close" && Words.Key(column.Header) is "adjclose" or "adjustedclose");

    public static bool SaysAdjusted(string header) => Words.Key(header).StartsWith("adj", StringComparison.Ordinal);

    // Adjusting leaves long decimals in every close before the last ex-date, and none from that day on.
    private static void CheckDecimals(LoadedPrices prices, Sheet sheet, List<CorporateAction> actions, Faults faults)
    {
        var seen = new HashSet<int>();
        var (suspects, sound) = (new List<CorporateAction>(), 0);
        for (var i = actions.Count - 1; i >= 0; i--)
        {
            var action = actions[i];
            if (!action.IsPayout() || action.Date > prices.Dates[^1] || !seen.Add(action.Security))
            {
                continue;
            }

            var closes = prices.Table.Columns["close"][action.Security];
            var day = Array.BinarySearch(prices.Dates, action.Date) is var found && found >= 0 ? found : ~found;
            var at = day - prices.Table.FirstDay[action.Security];
            if (at < ClosesCompared || at > closes.Length - ClosesCompared)
            {
                continue;
            }

            var quotableBefore = closes[(at - ClosesCompared)..at].Count(close => double.IsNaN(close) || IsQuotable(close));
            if (quotableBefore <= 1 && Array.TrueForAll(closes[at..(at + ClosesCompared)], IsQuotable))
            {
                suspects.Add(action);
            }
            else
            {
                sound++;
            }
        }

        if (suspects.Count > sound)
        {
            faults.DoubtAdjustment(
                "undeclared adjustment",
                suspects[^1].At,
                $"the closes have long decimals before this dividend and none after it, as if adjusted for it; if they are, {Twice}",
                sheet.Setting("adjusted: splits_and_dividends") + "; if they are as traded, `adjusted: none`"
            );
        }
    }
}
