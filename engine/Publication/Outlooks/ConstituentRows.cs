using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>Makes the rows of one index on one day.</summary>
/// <param name="day">The day of the close or the opening.</param>
internal sealed class ConstituentRows(IndexRun index, IndexPortfolio portfolio, int day, MarketView view, SecurityLabels labels)
{
    private readonly int priceDay = index.Plan.Calendar.In(view.Market).OnOrBefore(view.Calendar.LastDay);

    public required double? Divisor { get; init; }

    public IEnumerable<ConstituentRow> Members()
    {
        var total = portfolio.SumValues();
        return portfolio.Holdings.Select(holding =>
            Row(holding.Security, isReserve: false, holding.Price, MissingPrices.IsStale(view, holding, priceDay)) with
            {
                Position = new(holding.Shares, holding.Factor, holding.Capping, holding.Rate, holding.Value, holding.Value / total),
            }
        );
    }

    /// <summary>A reserve that the index still holds, as it may a leaver, counts as a member.</summary>
    public IEnumerable<ConstituentRow> Reserves() => NotHeld(index.Constituents.With(Role.Reserve), areReserves: true);

    public IEnumerable<ConstituentRow> NotHeld(IEnumerable<int> securities, bool areReserves) =>
        from security in securities
        where portfolio.Find(security) is null
        let close = view.FirstPriced[security] <= priceDay ? view.Closes.Carried(security, priceDay) : (double?)null
        select Row(security, areReserves, close, isStale: !view.HasTraded(security, priceDay));

    private ConstituentRow Row(int security, bool isReserve, double? close, bool isStale) =>
        new(view.Calendar[day], portfolio.Id, labels.Of(security, day), isReserve, close, isStale)
        {
            PriceDate = view.Calendar[priceDay],
            IndexCurrency = index.Edition.Definition.Currency,
            Divisor = Divisor,
        };
}
