using System.CommandLine;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine.Cli.Commands;

/// <summary>The steps that `run` and `review` share: claim the folder, calculate, write, and tell.</summary>
internal static class ResultsDelivery
{
    public static int Deliver(
        ParseResult call,
        Options options,
        Terminal terminal,
        Func<Methodology, MarketData, RunOptions, Results> calculate,
        Action<CompletedRun, Terminal> summarise
    )
    {
        var (run, format) = (options.RunOptions(call), options.OutputFormat(call));
        var folder = call.GetValue(options.NoWrite) ? null : call.GetValue(options.Out) ?? Options.DefaultOut;

        // A folder that will be refused is refused before the wait.
        if (folder is not null)
        {
            OutputFolder.Claim(folder, terminal.Cancellation);
        }

        using var dailyWeights = run.DailyWeights ? new DailyWeightsFile(folder) : null;
        var results = terminal.WithProgress("Calculating", progress =>
            calculate(options.Load(call), options.Market(call), run with { Progress = progress, DailyWeightsFile = dailyWeights })
        );

        // Before the files, so that none is written when the benchmark is refused.
        var statistics = call.GetValue(options.Json) && results.Run.ReviewDates is null ? Statistics(results, run, terminal) : null;
        var files = folder is null ? [] : terminal.WithProgress("Writing", _ => results.WriteTo(folder, format, terminal.Cancellation));
        if (call.GetValue(options.Json))
        {
            Warnings.Show(results.Run, terminal);
            terminal.ShowJson(AsJson(results.Run, files, statistics));
        }
        else
        {
            summarise(results.Run, terminal);
            terminal.Say();
            Warnings.Show(results.Run, terminal);
            terminal.Say(folder is null ? "No files were written." : $"Written to {folder}: {string.Join(", ", files)}");
        }

        return ExitStatus.Done;
    }

    /// <summary>Scripts that ask for no report must keep their tables, even when a benchmark gives no statistics.</summary>
    private static string? Statistics(Results results, RunOptions run, Terminal terminal)
    {
        try
        {
            return results.StatisticsAsJson(terminal.Cancellation);
        }
        catch (MethodologyException refusal) when (run is { Report: false, RiskFree: null })
        {
            terminal.Show(
                refusal.Problems.Select(problem => Problem.Warning(problem.At, $"no statistics: {problem.Message}", problem.Hint))
            );
            return null;
        }
    }

    // The manifest, each table under its name, and a run's statistics.
    private static JsonMap AsJson(CompletedRun run, IReadOnlyList<string> files, string? statistics)
    {
        var json = RunManifest.Of(run);
        json[Manifest.FilesKey] = files;
        foreach (var table in run.Tables)
        {
            json[table.Name] = table;
        }

        if (statistics is not null)
        {
            json["statistics"] = new WrittenJson(statistics);
        }

        return json;
    }
}
