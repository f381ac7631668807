using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Tables;

/// <summary>Deals with money outside the actions that is not in its security's currency.</summary>
internal sealed class ForeignFigures(CloseHistory history, Faults faults)
{
    private readonly Market market = history.Market;

    /// <summary>The decisions, with each price in its security's currency, at the rate of the previous close.</summary>
    public List<Decision> Convert(List<StatedDecision> decisions) => decisions.ConvertAll(Convert);

    /// <summary>Nothing says which columns of the accounts are money, so none is converted.</summary>
    public void CheckFinancials()
    {
        var table = market.Financials;
        if (table.Columns.GetValueOrDefault("currency") is not TableColumn column)
        {
            return;
        }

        var stated = column.Texts();
        for (var row = 0; row < stated.Length; row++)
        {
            var (security, date) = (table.Securities[row], table.Dates[row]);
            if (!Words.IsNoFigure(stated[row]) && CurrencyOf(security, date) is { } own && stated[row] != own)
            {
                faults.Warning(
                    "financials currency",
                    column.At(row),
                    $"the financials of {market.Securities[security].SymbolOn(date)} have the currency {stated[row]}, "
                        + $"but are not converted into {own}, in which it is priced",
                    $"give them in {own}, unless the rules only compare them with each other"
                );
            }
        }
    }

    /// <summary>Warns of a header such as "Amount (USD)" where a security is priced in another currency.</summary>
    public void CheckHeader(Sheet sheet, string name)
    {
        if (sheet[name] is not { } column || sheet["currency"] is not null || HeaderText.CurrencyOf(column.Header) is not { } stated)
        {
            return;
        }

        // A file of prices may hold only some of the securities, and those in the currency that it states.
        var own = Enumerable.Range(0, market.Securities.Count).Select(security => history.Currencies.On(security, 0)).OfType<string>();
        var isInDoubt = sheet.Table != DataTables.Prices || sheet.Siblings.Count == 1 || !own.Contains(stated);
        if (isInDoubt && own.FirstOrDefault(currency => currency != stated) is { } other)
        {
            faults.Warning(
                $"{sheet.Table.Name} header currency",
                sheet.At(sheet.HeaderLine),
                $"column '{column.Header}' is read in each security's own currency, such as {other}, and not in {stated}",
                $"if it is in {stated}, {sheet.Setting($"columns: {{ currency: {{ value: {stated} }} }}")}"
            );
        }
    }

    private Decision Convert(StatedDecision stated)
    {
        var (decision, from) = (stated.Decision, stated.Currency);
        if (from is null || decision.Value is not > 0)
        {
            return decision;
        }

        var own = CurrencyOf(decision.Security, decision.Date);
        var rate = history.Rate(from, own, market.Calendar.OnOrAfter(decision.Date));
        if (!double.IsNaN(rate))
        {
            return decision with { Value = decision.Value * rate };
        }

        var symbol = market.Securities[decision.Security].SymbolOn(decision.Date);
        faults.Warning(
            "decisions currency",
            decision.At,
            own is null
                ? $"this value is in {from}, but {symbol} has no currency on record; the value is used as it stands"
                : $"this value is in {from}, and the fx table has no rate into {own} by then; the last close is used instead",
            own is null ? "give its currency in securities" : $"add the rate, or give the value in the currency of {symbol}"
        );
        return own is null ? decision : decision with { Value = null };
    }

    private string? CurrencyOf(int security, DateOnly date) => history.Currencies.On(security, market.Calendar.OnOrAfter(date));
}

/// <param name="Currency">That of its row, if its value is a price.</param>
internal sealed record StatedDecision(Decision Decision, string? Currency);
