using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Demo;
using MethodologyEngine.Import;

namespace MethodologyEngine;

/// <summary>
/// Securities, prices and the other tables. They are read and checked when a methodology first uses them, and only the
/// prices that it needs. Later runs that need no more use that reading again. It is safe to share between threads.
/// </summary>
public sealed class MarketData
{
    private MarketData(MarketSource source) => Source = source;

    internal MarketSource Source { get; }

    /// <summary>A folder with a file for each table.</summary>
    public static MarketData FromFolder(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return new(MarketSource.FromFolder(folder));
    }

    /// <summary>Tables in memory, named and laid out like the files of a data folder. They are copied now.</summary>
    public static MarketData FromTables(params IEnumerable<System.Data.DataTable> tables)
    {
        ArgumentNullException.ThrowIfNull(tables);
        TextTable[] copies = [.. tables.Select(MemoryTables.Copy)];
        return new(new MarketSource(request => MarketReader.Read(copies, "the tables in memory", request)));
    }

    /// <summary>The built-in market that a methodology names under `made_up_market`. It is made up, and every output says so.</summary>
    public static MarketData MadeUp() => new(MarketSource.MadeUp(MadeUpMarkets.Create));
}
