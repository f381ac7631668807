using System.CommandLine;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;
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
        Action<Results, Terminal> summarise
    )
    {
        var (run, format) = (options.RunOptions(call), options.TableFormat(call));
        var folder = OutputFolder.Claim(call.GetValue(options.Out) ?? Options.DefaultOut, terminal.Cancellation);
        var results = terminal.WithProgress("Calculating", progress =>
            calculate(options.Load(call), options.Market(call), run with { Progress = progress })
        );
        var files = terminal.WithProgress("Writing", _ => results.WriteTo(folder, format, terminal.Cancellation));
        if (call.GetValue(options.Json))
        {
            Warnings.Show(results, terminal);
            terminal.ShowJson(AsJson(results, files));
        }
        else
        {
            summarise(results, terminal);
            terminal.Say();
            Warnings.Show(results, terminal);
            terminal.Say($"Written to {folder.Path}: {string.Join(", ", files)}");
        }

        return ExitStatus.Done;
    }

    // The manifest, and each table under its name.
    private static JsonMap AsJson(Results results, IReadOnlyList<string> files)
    {
        var json = RunManifest.Of(results);
        json[Manifest.FilesKey] = files;
        foreach (var table in results.Tables)
        {
            json[table.Name] = table;
        }

        return json;
    }
}
