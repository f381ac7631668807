using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>Reads and checks market data.</summary>
internal static class MarketReader
{
    /// <exception cref="ProblemException">The data has errors; all of them are given.</exception>
    public static Market Read(string folder, DataRequest? request = null) =>
        MarketOf(Load(context => new FolderOrigin(folder, context), request, DataLimits.Standard));

    /// <param name="source">What messages call the market.</param>
    /// <exception cref="ProblemException">The data has errors; all of them are given.</exception>
    public static Market Read(IReadOnlyList<TextTable> tables, string source, DataRequest? request = null) =>
        MarketOf(Load(context => new MemoryOrigin(tables, source, context.Faults), request, DataLimits.Standard));

    /// <summary>Reads every column of a folder, and tells how. It throws nothing for bad data.</summary>
    public static DataInspection Inspect(string folder, DataLimits? limits = null) =>
        Load(context => new FolderOrigin(folder, context), null, limits ?? DataLimits.Standard, inspects: true);

    private static Market MarketOf(DataInspection reading) =>
        reading.Market ?? throw new ProblemException(reading.Problems);

    private static DataInspection Load(Func<ReadingContext, TableOrigin> open, DataRequest? request, DataLimits limits, bool inspects = false)
    {
        var context = new ReadingContext(request ?? new DataRequest(), limits);
        TableOrigin origin;
        try
        {
            origin = open(context);
        }
        catch (ProblemException exception)
        {
            return new DataInspection(null, exception.Problems, [], []);
        }

        var tables = new TableLoader(origin, context);
        var market = new MarketBuilder(origin, tables, context).Build(checksFractions: inspects);
        var problems = market?.Warnings ?? context.Faults.ToProblems();
        return inspects
            ? new DataInspection(market, problems, tables.Describe(), (origin as FolderOrigin)?.UnusedFiles() ?? [])
            : new DataInspection(market, problems, [], []);
    }
}
