using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Import.Prices.Plain;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Reads and checks market data.</summary>
internal static class MarketReader
{
    private static readonly PlainParallelism AllCores = new(Math.Min(Environment.ProcessorCount, 16));

    /// <exception cref="ProblemException">The data has errors; all of them are given.</exception>
    public static Market Read(string folder, DataRequest? request = null) =>
        MarketOf(
            Load(
                context => new FolderOrigin(folder, context),
                new ReadingContext(request ?? new(), DataLimits.Standard, AllCores),
                inspects: false
            )
        );

    /// <param name="source">What messages call the market.</param>
    /// <exception cref="ProblemException">The data has errors; all of them are given.</exception>
    public static Market Read(IReadOnlyList<TextTable> tables, string source, DataRequest? request = null) =>
        MarketOf(
            Load(
                context => new MemoryOrigin(tables, source, context.Faults),
                new ReadingContext(request ?? new(), DataLimits.Standard, null),
                inspects: false
            )
        );

    /// <summary>Reads every column of a folder, and tells how. It throws nothing for bad data.</summary>
    public static DataInspection Inspect(string folder) =>
        Inspect(folder, new ReadingContext(new DataRequest(), DataLimits.Standard, AllCores));

    public static DataInspection Inspect(string folder, ReadingContext context) =>
        Load(_ => new FolderOrigin(folder, context), context, inspects: true);

    /// <summary>The files that a folder's data would be read from. It opens no table.</summary>
    /// <exception cref="ProblemException">Which files those are is not clear, as when dataset.yaml is at fault.</exception>
    public static IEnumerable<string> FilesOf(string folder) =>
        new FolderOrigin(folder, new ReadingContext(new DataRequest(), DataLimits.Standard, AllCores)).UsedPaths;

    private static Market MarketOf(DataInspection reading) => reading.Market ?? throw new ProblemException(reading.Problems);

    private static DataInspection Load(Func<ReadingContext, TableOrigin> open, ReadingContext context, bool inspects)
    {
        TableOrigin origin;
        try
        {
            origin = open(context);
        }
        catch (ProblemException exception)
        {
            return new DataInspection(null, exception.Problems, [], []);
        }

        var tables = new TableLoader(origin);
        Market? market = null;
        try
        {
            market = new MarketBuilder(origin, tables, context).Build(inspects);
        }
        catch (OutOfMemoryException)
        {
            context.Faults.Once(
                Problem.Error(
                    new Location(origin.Name),
                    "this data is too large for this machine's memory",
                    "use fewer years or securities, or allow more memory"
                )
            );
        }

        var problems = market?.Warnings ?? LayoutHints.AddedTo(context.Faults.ToProblems(), DataTables.All.SelectMany(tables.SheetsOf));
        return inspects
            ? new DataInspection(market, problems, tables.Describe(), (origin as FolderOrigin)?.UnusedFiles() ?? [])
            : new DataInspection(market, problems, [], []);
    }
}
