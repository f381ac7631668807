using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>An evening's tables. Their names and columns are fixed: add to them, and rename none.</summary>
internal static class OutlookTables
{
    public static ResultTable Constituents(IReadOnlyList<ConstituentRow> rows) => Holdings("constituents", rows, row => row);

    public static ResultTable Opening(IReadOnlyList<ConstituentRow> rows) => Holdings("opening", rows, row => row);

    public static ResultTable ProForma(IReadOnlyList<ProFormaRow> rows) =>
        Holdings("proforma", rows, row => row.Constituent)
            .Text("kind", r => Word(r.Rebalance.Kind))
            .Date("announced", r => r.Rebalance.Announced)
            .Date("weights_date", r => r.Rebalance.WeightsDate)
            .Number("target_weight", r => r.TargetWeight)
            .Flag("new", r => r.IsNew)
            .Flag("provisional", r => r.Rebalance.IsProvisional);

    public static ResultTable Upcoming(IReadOnlyList<UpcomingRow> rows) =>
        ResultTable
            .Of("upcoming", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Label?.Symbol)
            .Text("event", r => r.Event)
            .Number("ratio", r => r.Ratio)
            .Number("price", r => r.Price)
            .Number("amount", r => r.Amount)
            .Text("amount_currency", r => r.AmountCurrency)
            .Number("shares", r => r.Shares)
            .Text("other", r => r.Other)
            .Date("announced", r => r.Announced)
            .Text("rule", r => r.Rule)
            .Text("reason", r => r.Reason)
            .Text("name", r => r.Label?.Name)
            .Text("sector", r => r.Label?.Sector)
            .Text("currency", r => r.Label?.Currency);

    public static ResultTable ReserveChanges(IReadOnlyList<ReserveChange> rows) =>
        ResultTable
            .Of("reserve_changes", rows)
            .Date("date", r => r.Date)
            .Text("index", r => r.Index)
            .Text("symbol", r => r.Label.Symbol)
            .Text("change", r => r.IsAddition ? "add" : "remove")
            .Text("rule", r => r.Rule)
            .Text("reason", r => r.Reason)
            .Text("name", r => r.Label.Name)
            .Text("sector", r => r.Label.Sector)
            .Text("currency", r => r.Label.Currency);

    public static string Word(RebalanceKind kind) =>
        kind switch
        {
            RebalanceKind.Review => "review",
            RebalanceKind.PublishedList => "list",
            RebalanceKind.Capping => "capping",
            _ => "rebalance",
        };

    private static ResultTable<T> Holdings<T>(string name, IReadOnlyList<T> rows, Func<T, ConstituentRow> of) =>
        ResultTable
            .Of(name, rows)
            .Date("date", r => of(r).Date)
            .Text("index", r => of(r).Index)
            .Text("symbol", r => of(r).Label.Symbol)
            .Text("role", r => of(r).IsReserve ? "reserve" : "member")
            .Number("close", r => of(r).Close)
            .Number("shares", r => of(r).Position?.Shares)
            .Number("factor", r => of(r).Position?.Factor)
            .Number("capping", r => of(r).Position?.Capping)
            .Number("weight", r => of(r).Position?.Weight)
            .Flag("stale", r => of(r).IsStale)
            .Text("name", r => of(r).Label.Name)
            .Text("sector", r => of(r).Label.Sector)
            .Text("currency", r => of(r).Label.Currency)
            .Date("price_date", r => of(r).PriceDate)
            .Number("fx_rate", r => of(r).Position?.Rate)
            .Text("index_currency", r => of(r).IndexCurrency)
            .Number("value", r => of(r).Position?.Value)
            .Number("divisor", r => of(r).Divisor);
}
