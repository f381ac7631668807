using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var command = new CommandWithExamples(
            "run",
            $"Calculates reviews, changes and daily levels, and writes them to {Options.DefaultOut}/ or to --out.",
            "run set",
            "run set/2025-01 --data market --from 2024-01-02 --index SET50 --out set50",
            "run green.yaml --data market --set max_weight=8% --format xlsx",
            "run green.yaml --data market --client --title \"Green 30\" --logo logo.png"
        )
        {
            options.Methodology,
            options.Data,
            options.Out,
            options.From,
            options.WarmUp,
            options.To,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            options.Strict,
            options.AllowScripts,
            options.DailyWeights,
            options.Format,
            options.Benchmark,
            options.FundSize,
            options.RiskFree,
            options.Client,
            options.Title,
            options.Logo,
            options.NoReport,
            options.NoWrite,
            options.Json,
        };
        command.SetAction(call =>
        {
            Option[] ofPage = [options.Client, options.Title, options.Logo];
            Option[] ofFigures = call.GetValue(options.Json) ? [] : [options.RiskFree];
            RefuseWith(options.NoReport, [.. ofPage, .. ofFigures], call);
            RefuseWith(options.NoWrite, [options.Out, options.Format, .. ofPage, .. ofFigures], call);

            // Only the report and the JSON use the fund size, and without one the traded values need not be read.
            return ResultsDelivery.Deliver(
                call,
                options,
                terminal,
                (methodology, market, run) =>
                    methodology.Run(
                        market,
                        run.Report || call.GetValue(options.Json) ? run : run with { FundSize = null },
                        terminal.Cancellation
                    ),
                RunSummary.Show
            );
        });
        return command;
    }

    private static void RefuseWith(Option<bool> flag, Option[] others, ParseResult call)
    {
        if (call.GetValue(flag) && Array.Find(others, other => call.GetResult(other) is { Implicit: false }) is { } idle)
        {
            throw new ProblemException(null, $"{idle.Name} has no effect with {flag.Name}", "leave one of them out");
        }
    }
}
