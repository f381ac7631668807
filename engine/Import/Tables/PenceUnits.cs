using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using static MethodologyEngine.Import.Tables.PenceColumns;

namespace MethodologyEngine.Import.Tables;

/// <summary>
/// Puts each figure in pence into its security's currency, before anything is worked out from it: pounds for GBP, pence for GBX.
/// A cell is divided as it is read, when its security is not yet known, so for GBX that is taken back here.
/// </summary>
/// <param name="attributes">The columns of securities.</param>
internal sealed class PenceUnits(
    TableLoader tables,
    IReadOnlyDictionary<string, Column> attributes,
    List<DataRow> actionRows,
    Func<List<ExchangeRate>> spotRates,
    ReadingContext context
)
{
    private const string WritePounds = "write the whole currency, such as GBP, for the security";

    // By security, the days from which prices names another currency.
    private readonly Dictionary<int, List<(int Day, string Code)>> labels = [];

    // By security, a sheet that divides its closes.
    private readonly Dictionary<int, Sheet> dividedCloses = [];

    // By security, a row whose reading depended on its currency.
    private readonly Dictionary<int, Location?> settled = [];

    public bool AreInActions => Divides(DataTables.Actions, "amount") || Divides(DataTables.Actions, "price");

    private string?[] Listed => field ??= attributes.GetValueOrDefault(CurrencyHistory.Column)?.Texts() ?? [];

    private HashSet<string?> Quoted => field ??= [.. spotRates().SelectMany(rate => new[] { rate.Base, rate.Quote })];

    /// <param name="worksBack">Whether closes are to be worked back, for which every action needs its security's currency.</param>
    public void SettlePrices(PriceRows rows, bool worksBack)
    {
        var sheets = tables.SheetsOf(DataTables.Prices);
        var withDividedCloses = sheets.Where(sheet => IsDivided(sheet, sheet["close"])).ToHashSet();
        var inWholes = sheets.ToDictionary(sheet => sheet, sheet => InWholes(sheet, rows));
        if (!worksBack && !AreInActions && inWholes.Values.All(columns => columns.Count == 0))
        {
            return;
        }

        var currencies = rows.Columns.FirstOrDefault(column => column.Field.IsCurrency);
        if (currencies is null && withDividedCloses.Count == 0 && inWholes.Values.All(columns => columns.Count == 0))
        {
            return;
        }

        var used = Enumerable.Range(0, rows.Count).Where(row => rows.Security(row) >= 0);
        foreach (var row in used.Where(row => withDividedCloses.Contains(rows.Sheet(row))))
        {
            dividedCloses.TryAdd(rows.Security(row), rows.Sheet(row));

            // Beside closes in pence, GBX only repeats their unit.
            if (currencies?.Text(row) is { } label && IsFixed(label) && !Hundredths.Is(ListedOf(rows.Security(row))))
            {
                currencies.Set(row, Hundredths.Of(label).Whole);
            }
        }

        foreach (var own in used.Where(row => currencies?.Text(row) is not null).GroupBy(rows.Security))
        {
            NoteLabels(own.Key, own.Select(row => (rows.DayNumber(row), currencies!.Text(row)!)));
        }

        // Rows that `where` leaves out take part in working back.
        foreach (var row in Enumerable.Range(0, rows.Count).Where(row => rows.Holder(row) >= 0))
        {
            var (security, sheet) = (rows.Holder(row), rows.Sheet(row));
            foreach (var (values, isDividend) in inWholes[sheet])
            {
                var code = CurrencyOf(security, rows.DayNumber(row));
                if (!settled.ContainsKey(security))
                {
                    settled[security] = rows.At(row);
                }

                if (isDividend ? HasClosesInPence(security, code) : IsFixed(code))
                {
                    values.Set(row, Times(values[row], 100));
                }
            }
        }
    }

    /// <summary>Changes the actions in place, after the prices.</summary>
    public void SettleActions(List<CorporateAction> actions, bool worksBack, Faults faults)
    {
        if (!worksBack && !AreInActions && dividedCloses.Count == 0)
        {
            return;
        }

        var sheets = SheetsByRow(actionRows);
        for (var i = 0; i < actions.Count; i++)
        {
            var action = actions[i];
            var own = CurrencyOf(action.Security, action.Date.DayNumber);
            var money = new MoneyRow(sheets[action.At!], action.At, action.Security, action.Currency, own);
            var (amount, price) = (Settle(money, "amount", action.Amount, faults), Settle(money, "price", action.Price, faults));
            var (from, to) = (Hundredths.Of(action.Currency ?? ""), Hundredths.Of(own ?? ""));
            var factor = (decimal)to.Parts / (decimal)from.Parts;
            actions[i] =
                worksBack && from.Whole == to.Whole && (IsFixed(action.Currency) || IsFixed(own))
                    ? action with
                    {
                        Amount = Times(amount, factor),
                        Price = Times(price, factor),
                        Currency = null,
                    }
                    : action with
                    {
                        Amount = amount,
                        Price = price,
                    };
        }

        actions.Sort(ActionRows.Compare);
    }

    /// <summary>The decisions, of which only removals and locks have a price.</summary>
    public List<StatedDecision> SettleDecisions(List<StatedDecision> decisions, List<DataRow> rows, CloseHistory history, Faults faults)
    {
        var sheets = SheetsByRow(rows);
        return decisions.ConvertAll(stated =>
        {
            if (stated.Decision is not { Security: >= 0, Kind: DecisionKind.Remove or DecisionKind.Lock, Value: { } value } decision)
            {
                return stated;
            }

            var own = history.Currencies.On(decision.Security, history.Market.Calendar.OnOrAfter(decision.Date));
            var money = new MoneyRow(sheets[decision.At!], decision.At, decision.Security, stated.Currency, own);
            return stated with { Decision = decision with { Value = Settle(money, "value", value, faults) } };
        });
    }

    /// <summary>Reports what the rule cannot settle, once facts and fx are known.</summary>
    public void Check(CloseHistory history, Faults faults)
    {
        CheckFacts(history, faults);
        CheckQuoted(history, faults);
        CheckValue(history, faults);
    }

    private void CheckValue(CloseHistory history, Faults faults)
    {
        var (market, sheets) = (history.Market, tables.SheetsOf(DataTables.Prices).Where(sheet => sheet["value"] is not null).ToList());
        if (sheets.Count == 0 || !sheets.TrueForAll(sheet => IsHeadedPounds(sheet["value"])))
        {
            return;
        }

        foreach (var (security, values) in (market.Prices.Columns.GetValueOrDefault("value") ?? []).Index())
        {
            if (history.Currencies.On(security, market.Calendar.LastDay) is var code && IsFixed(code) && values.Any(value => value > 0))
            {
                faults.Warning(
                    "value in pounds",
                    sheets[0].At(sheets[0].HeaderLine),
                    $"column '{sheets[0]["value"]!.Header}' is read in {code}, for a security in that currency, and not in pounds",
                    $"{WritePounds}, and give its close `unit: pence`"
                );
                return;
            }
        }
    }

    private void CheckFacts(CloseHistory history, Faults faults)
    {
        var market = history.Market;
        if (settled.Count > 0 && market.Facts.Columns.GetValueOrDefault(CurrencyHistory.Column) is TableColumn column)
        {
            foreach (var (row, code) in column.Texts().Index().Where(cell => cell.Item is not null))
            {
                var security = market.Facts.Securities[row];
                var taken = CurrencyOf(security, market.Facts.Dates[row].DayNumber);
                if (IsFixed(code) != IsFixed(taken) && settled.TryGetValue(security, out var at))
                {
                    faults.Error(
                        "pence in facts",
                        column.At(row),
                        $"the currency {code} in facts cannot be used beside the unit of pence at {at}",
                        "drop the unit by giving that column `unit: ones`, or move the currency from facts to securities"
                    );
                }
            }
        }
    }

    private void CheckQuoted(CloseHistory history, Faults faults)
    {
        var market = history.Market;
        foreach (var (security, sheet) in dividedCloses)
        {
            // A table that gives GBX the pound's own rate has made pounds of it.
            if (
                history.Currencies.On(security, market.Prices.FirstDay[security]) is { } code
                && Hundredths.Is(code)
                && Quoted.Contains(code)
                && history.Rate(code, Hundredths.Of(code).Whole, market.Calendar.LastDay) < 0.1
            )
            {
                faults.Warning(
                    "pence twice",
                    sheet.At(sheet.HeaderLine),
                    $"column '{sheet["close"]!.Header}' is divided by 100 for its unit, and then converted at the rate of {code} in fx, "
                        + "so market values may be a hundred times too small",
                    $"{WritePounds}, or remove the rows of {code} from fx"
                );
            }
        }
    }

    private static Dictionary<Location, Sheet> SheetsByRow(List<DataRow> rows) =>
        rows.DistinctBy(row => row.At).ToDictionary(row => row.At, row => row.Sheet);

    private List<(PriceValues Values, bool IsDividend)> InWholes(Sheet sheet, PriceRows rows) =>
        [
            .. PriceField
                .All(sheet, context.Request)
                .Select(wanted => (Values: rows.Numbers(wanted.Field.Name), wanted.Column, IsDividend: IsDividend(sheet, wanted.Column)))
                .Where(each =>
                    each.Values is not null && (IsDivided(sheet, each.Column) || (each.IsDividend && IsHeadedPounds(each.Column)))
                )
                .Select(each => (each.Values!, each.IsDividend))
                .Distinct(),
        ];

    private double Settle(MoneyRow row, string column, double figure, Faults faults)
    {
        if (!(figure > 0))
        {
            return figure;
        }

        if (IsDivided(row.Sheet, row.Sheet[column]))
        {
            settled.TryAdd(row.Security, row.At);
            var code = row.Currency ?? row.Own;
            return (code == row.Own ? HasClosesInPence(row.Security, code) : Hundredths.Is(code)) ? Times(figure, 100) : figure;
        }

        // An author who has asked for closes in pounds may well have written this in pounds. A header asks for nothing.
        if (
            row.Currency is null
            && IsFixed(row.Own)
            && dividedCloses.TryGetValue(row.Security, out var closes)
            && closes.Source.Column("close")?.Unit == FigureUnit.Pence
        )
        {
            faults.Error(
                "pence or pounds",
                row.At,
                $"this {column} may be in {row.Own} or in {Hundredths.Of(row.Own!).Whole}: "
                    + $"the security has the currency {row.Own}, and its close has `unit: pence` too",
                $"if it is in {row.Own}, drop `unit: pence` from the close; otherwise {WritePounds}"
            );
        }

        return figure;
    }

    private void NoteLabels(int security, IEnumerable<(int Day, string Code)> stated)
    {
        var changes = labels[security] = [];
        foreach (var label in stated.Where(label => CurrencyHistory.IsCode(label.Code)).OrderBy(label => label.Day))
        {
            if (changes.Count == 0 || changes[^1].Code != label.Code)
            {
                changes.Add(label);
            }
        }
    }

    private bool Divides(DataTable table, string column) => tables.SheetsOf(table).Any(sheet => IsDivided(sheet, sheet[column]));

    private string? ListedOf(int security) => security < Listed.Length ? Listed[security] : null;

    private string? CurrencyOf(int security, int day) =>
        labels.GetValueOrDefault(security)?.FindLast(label => label.Day <= day).Code ?? ListedOf(security);

    // A code that the fx table quotes is a currency like any other, whose prices a unit divides.
    private bool IsFixed(string? code) => Hundredths.Is(code) && !Quoted.Contains(code);

    private bool HasClosesInPence(int security, string? code) =>
        IsFixed(code) || (Hundredths.Is(code) && !dividedCloses.ContainsKey(security));

    /// <param name="Currency">That of the row.</param>
    /// <param name="Own">That of its security.</param>
    private sealed record MoneyRow(Sheet Sheet, Location? At, int Security, string? Currency, string? Own);
}
