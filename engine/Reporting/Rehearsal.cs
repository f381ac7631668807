using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Import;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Factsheets;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine.Reporting;

/// <summary>
/// A whole run on two made-up securities, written to nowhere. A third of a short run's time goes on loading code, one stage after
/// another. A process does this on its spare core as it starts, so the real run finds each stage loaded. It changes only the speed.
/// </summary>
internal static class Rehearsal
{
    private const string Securities = "symbol\nA\nB\n";

    private const string Prices = """
        date,symbol,close
        2024-01-30,A,1
        2024-01-30,B,2
        2024-01-31,A,1
        2024-01-31,B,2
        2024-02-01,A,1.1
        2024-02-01,B,2.1
        2024-03-01,A,1.2
        2024-03-01,B,2.2
        """;

    private const string Condition = "Days(2).Average(d => d.close * d.fx) > 0";

    private const string Rules = $$"""
        name: Rehearsal
        currency: USD
        schedules: { review: { day: first trading day } }
        indices:
          REHEARSAL:
            review: { filters: [{ name: Priced, keep: "{{Condition}}" }], ranking: close, select: 2 }
            weighting: { weight: close, rebalance: review, caps: [{ limit: 60% }] }
            base: 100
        """;

    public static CompletedRun Run(bool withPage)
    {
        // In the order in which the real run needs them. It reads its own YAML meanwhile.
        RoslynParser.Parse(Condition, out _);
        var market = MarketReader.Read([TableOf("securities", Securities), TableOf("prices", Prices)], nameof(Rehearsal));
        var run = Runner.Run(Methodology(), new MarketSource(_ => market), new RunSettings { Attribution = withPage }, new(), new());
        foreach (var table in run.Tables)
        {
            OutputFile.Of(table, TableFormat.Csv).Write(Stream.Null);
        }

        OutputFile.Json("", RunManifest.Of(run)).Write(Stream.Null);
        if (withPage)
        {
            HtmlPage.Render(RunReport.Of(run, CancellationToken.None));
        }

        return run;
    }

    private static LoadedMethodology Methodology()
    {
        var (path, problems) = (Path.GetFullPath("(rehearsal).yaml"), new ProblemList());
        var reading = new ReadOptions { Unsaved = new Dictionary<string, string> { [path] = Rules } };
        return LoadedMethodology.TryLoad(path, new(), problems, reading) ?? throw new ProblemException(problems.All);
    }

    private static TextTable TableOf(string name, string csv)
    {
        var (at, rows) = (new Location(name), new List<string[]>());
        using var reader = new DelimitedRows(new StringReader(csv), ',', name, DataLimits.Standard);
        while (reader.Next())
        {
            rows.Add([.. Enumerable.Range(0, reader.Count).Select(column => reader[column].ToString())]);
        }

        return new TextTable(name, rows[0], rows.Skip(1).Select(cells => new TextRow(cells, at)), at);
    }
}
