using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>
/// `unit: pence` has made pounds of a column, and a currency such as GBX would divide it by a hundred again. Where both are given
/// they say one thing, which this makes count once. A code that the fx table quotes is left to that table.
/// </summary>
internal sealed class PenceUnits(Market market, LoadedPrices prices, TableLoader tables)
{
    private static readonly (DataTable Table, string Column)[] Money =
    [
        (DataTables.Prices, "close"),
        (DataTables.Actions, "amount"),
        (DataTables.Actions, "price"),
        (DataTables.Decisions, "value"),
    ];

    private readonly CurrencyHistory currencies = new CloseHistory(market).Currencies;

    public static bool AreGiven(TableLoader tables) =>
        Money.Any(money => tables.SheetsOf(money.Table).Any(sheet => sheet[money.Column]?.Unit == FigureUnit.Pence));

    /// <summary>Changes the closes, actions and decisions in place.</summary>
    public void CountOnce(List<CorporateAction> actions, List<StatedDecision> decisions)
    {
        for (var i = 0; i < actions.Count; i++)
        {
            var action = actions[i];
            var column = action.Kind is ActionKind.Dividend or ActionKind.SpecialDividend or ActionKind.CapitalRepayment
                ? "amount"
                : "price";
            var isInPounds = IsInPence(DataTables.Actions, column, action.At) || IsInPence(DataTables.Prices, "close", action.At);
            if (isInPounds && WholeOf(action.Currency ?? CurrencyOf(action.Security, action.Date)) is { } whole)
            {
                actions[i] = action with { Currency = whole };
            }
        }

        for (var i = 0; i < decisions.Count; i++)
        {
            var (decision, currency) = decisions[i];
            if (
                decision is { Security: >= 0, Kind: Model.DecisionKind.Remove or Model.DecisionKind.Lock }
                && IsInPence(DataTables.Decisions, "value", decision.At)
                && WholeOf(currency ?? CurrencyOf(decision.Security, decision.Date)) is { } whole
            )
            {
                decisions[i] = new StatedDecision(decision, whole);
            }
        }

        RestoreCloses();
    }

    private void RestoreCloses()
    {
        var sheets = tables.SheetsOf(DataTables.Prices).Where(sheet => sheet["close"] is not null).ToList();
        var inPence = sheets.Count(sheet => sheet["close"]!.Unit == FigureUnit.Pence);
        for (var security = 0; security < market.Securities.Count && inPence > 0; security++)
        {
            var (closes, first) = (prices.Table.Columns["close"][security], prices.Table.FirstDay[security]);
            var days = Enumerable
                .Range(0, closes.Length)
                .Where(i => !double.IsNaN(closes[i]) && WholeOf(currencies.On(security, first + i)) is not null)
                .ToList();
            foreach (var i in inPence == sheets.Count ? days : FromFilesInPence(security, days))
            {
                // By way of decimal, 1.15 pounds is 115 pence and not 114.99999999999999.
                closes[i] = closes[i] < 1e20 ? (double)((decimal)closes[i] * 100) : closes[i] * 100;
            }
        }
    }

    // Finding a row is slow, so the days are halved only where the two ends differ.
    private List<int> FromFilesInPence(int security, List<int> days)
    {
        if (days.Count == 0)
        {
            return days;
        }

        var first = prices.Table.FirstDay[security];
        var ends = prices.Locate([new PriceCell(security, first + days[0]), new PriceCell(security, first + days[^1])]);
        var (starts, finishes) = (IsInPence(DataTables.Prices, "close", ends[0]), IsInPence(DataTables.Prices, "close", ends[1]));
        return starts != finishes
                ? [.. FromFilesInPence(security, days[..(days.Count / 2)]), .. FromFilesInPence(security, days[(days.Count / 2)..])]
            : starts ? days
            : [];
    }

    private bool IsInPence(DataTable table, string column, Location? at) =>
        tables.SheetsOf(table).Any(sheet => sheet[column]?.Unit == FigureUnit.Pence && sheet.At(0).File == at?.File);

    private string? CurrencyOf(int security, DateOnly date) => currencies.On(security, market.Calendar.OnOrAfter(date));

    private string? WholeOf(string? code) => Hundredths.Is(code) && !Quoted.Contains(code) ? Hundredths.Of(code!).Whole : null;

    private HashSet<string?> Quoted => field ??= [.. market.Rates.SelectMany(rate => new[] { rate.Base, rate.Quote })];
}
