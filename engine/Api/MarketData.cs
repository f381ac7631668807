using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Demo;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine;

/// <summary>
/// Securities, prices and the other tables. They are read and checked when a methodology first uses them, and only the
/// prices that it needs. Later runs that need no more use that reading again. It is safe to share between threads.
/// </summary>
public sealed class MarketData
{
    private readonly Func<DataRequest, Market> read;
    private readonly Lock gate = new();
    private Dictionary<string, FieldType> loaded = [];
    private Market? market;

    private MarketData(Func<DataRequest, Market> read) => this.read = read;

    /// <summary>A folder with a file for each table.</summary>
    public static MarketData FromFolder(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return new(request => MarketReader.Read(folder, request));
    }

    /// <summary>Tables in memory, named and laid out like the files of a data folder. They are copied now.</summary>
    public static MarketData FromTables(params IEnumerable<System.Data.DataTable> tables)
    {
        ArgumentNullException.ThrowIfNull(tables);
        TextTable[] copies = [.. tables.Select(MemoryTables.Copy)];
        return new(request => MarketReader.Read(copies, "the tables in memory", request));
    }

    /// <summary>The built-in market. It is made up, and every output of it says so.</summary>
    public static MarketData MadeUp() => new(_ => DemoMarket.Create());

    /// <summary>The market, with every column of prices that these plans read.</summary>
    internal Market For(IEnumerable<Plan> plans, CancellationToken cancellation = default) =>
        With(plans.SelectMany(plan => plan.PriceColumns), cancellation);

    /// <summary>The same with the traded value, which a fund's size needs.</summary>
    internal Market WithValue(IEnumerable<Plan> plans, CancellationToken cancellation) =>
        With(plans.SelectMany(plan => plan.PriceColumns).Prepend(new(Capacity.Column, FieldType.Number)), cancellation);

    /// <summary>The same for a report's capacity. A fault in a column that no rule reads must not stop the run.</summary>
    internal Market ForReport(Plan plan, CancellationToken cancellation)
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
    internal Market With(IEnumerable<KeyValuePair<string, FieldType>> columns, CancellationToken cancellation)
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
}
