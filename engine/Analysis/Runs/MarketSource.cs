using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>A market that is read on demand, and read again only for a column of prices that it lacks. Any thread may use it.</summary>
internal sealed class MarketSource(Func<DataRequest, Market> read)
{
    private readonly Lock gate = new();
    private Dictionary<string, FieldType> loaded = [];
    private Market? market;

    /// <summary>Null unless it stands for the built-in markets.</summary>
    private Dictionary<MadeUpMarket, Lazy<Market>>? madeUp;

    public bool IsMadeUp => madeUp is not null;

    public static MarketSource FromFolder(string folder) => new(request => MarketReader.Read(folder, request));

    /// <summary>Gives each plan the built-in market that it names.</summary>
    public static MarketSource MadeUp(Func<MadeUpMarket, Market> create)
    {
        var markets = Enum.GetValues<MadeUpMarket>().ToDictionary(name => name, name => new Lazy<Market>(() => create(name)));
        return new(_ => markets[default].Value) { madeUp = markets };
    }

    /// <summary>The latest edition's choice counts.</summary>
    public static MadeUpMarket MadeUpMarketOf(Plan plan) => plan.Editions[^1].Definition.MadeUpMarket;

    /// <summary>See <see cref="Market.WithOneCalendar"/>.</summary>
    public static Market AsReadBy(IEnumerable<Plan> plans, Market market) =>
        market.WithOneCalendar is { } whole && plans.SelectMany(plan => plan.Calendars()).All(calendar => calendar.IsAny) ? whole : market;

    /// <summary>The market, with every column of prices that these plans read.</summary>
    public Market For(IEnumerable<Plan> plans, CancellationToken cancellation = default) =>
        MadeUpFor(plans) ?? AsReadBy(plans, With(plans.SelectMany(plan => plan.PriceColumns), cancellation));

    /// <summary>The same with the traded value, which a fund's size needs.</summary>
    public Market WithValue(IEnumerable<Plan> plans, CancellationToken cancellation) =>
        MadeUpFor(plans)
        ?? AsReadBy(plans, With(plans.SelectMany(plan => plan.PriceColumns).Prepend(new(Capacity.Column, FieldType.Number)), cancellation));

    /// <summary>The same for a report's capacity. A fault in a column that no rule reads must not stop the run.</summary>
    public Market ForReport(Plan plan, CancellationToken cancellation)
    {
        try
        {
            return WithValue([plan], cancellation);
        }
        catch (ProblemException) when (!plan.PriceColumns.ContainsKey(Capacity.Column))
        {
            return For([plan], cancellation);
        }
    }

    /// <summary>The market, with these columns of prices and all that were read before.</summary>
    public Market With(IEnumerable<KeyValuePair<string, FieldType>> columns, CancellationToken cancellation)
    {
        lock (gate)
        {
            var wanted = new Dictionary<string, FieldType>(loaded);
            var lacksColumn = false;
            foreach (var (name, type) in columns)
            {
                lacksColumn |= !loaded.TryGetValue(name, out var loadedAs) || loadedAs != type;
                wanted[name] = type;
            }

            if (market is null || (lacksColumn && !market.IsMadeUp))
            {
                market = read(new DataRequest { PriceColumns = wanted, Cancellation = cancellation });
                loaded = wanted;
            }

            return market;
        }
    }

    private Market? MadeUpFor(IEnumerable<Plan> plans) => madeUp?[plans.Select(MadeUpMarketOf).FirstOrDefault()].Value;
}
