using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Compression;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

/// <summary>Short ways to plan, feed and read a calculation.</summary>
internal static class Runs
{
    private static readonly ConcurrentDictionary<string, Lazy<Market>> SharedMarkets = new();

    public static DateOnly Day(string iso) => DateOnly.Parse(iso, CultureInfo.InvariantCulture);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static Plan Load(string reference, params (string Name, string Value)[] set)
    {
        var (plan, problems) = Check(reference, new PlanSettings { Parameters = set.ToDictionary(), AllowScripts = true });
        problems.ThrowIfErrors();
        return plan;
    }

    public static (Plan Plan, ProblemList Problems) Check(string reference, PlanSettings settings)
    {
        var problems = new ProblemList();
        var source = MethodologyReader.Load(reference, problems);
        return (source is null ? null : Plan.Check(source.Editions, settings, problems), problems);
    }

    public static Plan Yaml(string text, params (string Name, string Value)[] set)
    {
        using var folder = new TempFolder();
        return Load(folder.Write("m.yaml", text), set);
    }

    /// <summary>Tables as CSV without quoting. Rows end at a line break or a semicolon.</summary>
    public static Market Tables(params (string Name, string Csv)[] tables) =>
        MarketReader.Read(
            [
                .. tables.Select(table =>
                {
                    var lines = table.Csv.Split(['\n', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
                    return new TextTable(
                        table.Name,
                        lines[0].Split(','),
                        lines.Skip(1).Select((line, i) => new TextRow(line.Split(','), new Location(table.Name, i + 2))),
                        new Location(table.Name, 1)
                    );
                }),
            ],
            "the test's market"
        );

    public static Market SharedMarket(string folder)
    {
        var path = Repository.Shared(folder);
        return SharedMarkets.GetOrAdd(path, _ => new Lazy<Market>(() => MarketReader.Read(path))).Value;
    }

    /// <summary>The rows of a plain CSV file under ../shared, without its header.</summary>
    public static List<string[]> SharedRows(string file)
    {
        using var stream = File.OpenRead(Repository.Shared(file));
        using var reader = new StreamReader(
            file.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(stream, CompressionMode.Decompress) : stream
        );
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Skip(1)
                .Select(line => line.Split(',')),
        ];
    }

    public static IndexId[] Ids(params string[] ids) => Array.ConvertAll(ids, IndexId.Parse);

    public static LevelSeries Series(this RunResult result, string index, Variant variant = Variant.Price, string currency = null) =>
        result.Levels.First(s => s.Index == index && s.Variant == variant && (currency is null || s.Currency == currency));

    public static double[] Rounded(this LevelSeries series) => [.. series.Exact.Select((_, i) => series.Level(i))];

    public static string[] Members(this RunResult result, string index, string date) =>
        [.. result.Reviews.Where(r => r.Index == index && r.Date == Day(date) && !r.IsReserve).Select(r => r.Symbol)];
}
