using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;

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
            "run green.yaml --data market --set max_weight=8% --format xlsx"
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
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
            ResultsDelivery.Deliver(
                call,
                options,
                terminal,
                // Only the report uses the fund size, and without one the traded values need not be read.
                (methodology, market, run) =>
                    methodology.Run(market, run.Report ? run : run with { FundSize = null }, terminal.Cancellation),
                RunSummary.Show
            )
        );
        return command;
    }
}
