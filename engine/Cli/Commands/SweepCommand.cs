using System.CommandLine;
using System.CommandLine.Parsing;
using MethodologyEngine.Analysis.Sweeps;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Commands;

internal static class SweepCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var methodology = new Argument<string>("methodology") { Description = Options.MethodologyHelp, Arity = ArgumentArity.ZeroOrOne };
        methodology.CompletionSources.Add(_ => Options.MethodologyNames());
        var vary = Options.Repeatable(
            "--vary",
            "NAME=VALUES",
            "A parameter and its values: a,b,c or from..to:step. Every combination is run."
        );
        var shard = new Option<string>("--shard")
        {
            HelpName = "I/N",
            Description = "Runs part I of N, counting from 0. auto/N takes I from Slurm or Kubernetes.",
        };
        var merge = new Option<string[]>("--merge")
        {
            HelpName = "DIR...",
            AllowMultipleArgumentsPerToken = true,
            Description = "Joins the shards in these folders, or in the folders inside them, and calculates nothing.",
        };
        var command = new CommandWithExamples(
            "sweep",
            "Runs every combination of some parameters' values, and compares the results in a table.",
            "sweep examples/capped-50 --vary cap=5%..15%:2.5% --vary min_turnover=1%,2%",
            "sweep set --data market --index SET50 --vary min_free_float=15%,20%,25% --benchmark SET --out floats",
            "sweep green.yaml --data market --vary max_weight=5%..20%:0.1% --shard 0/8 --out shards/0",
            "sweep --merge shards --out whole"
        )
        {
            methodology,
            vary,
            options.Data,
            options.Out,
            options.From,
            options.To,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            options.AllowScripts,
            options.Benchmark,
            options.FundSize,
            shard,
            merge,
            options.Format,
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
        {
            var (format, reference) = (options.TableFormat(call), call.GetValue(methodology));
            if (call.GetValue(merge) is [_, ..] folders)
            {
                Option[] allowed = [merge, options.Out, options.Format, options.NoReport, options.Json];
                if (
                    (
                        reference
                        ?? call.CommandResult.Children.OfType<OptionResult>()
                            .FirstOrDefault(given => !given.Implicit && !allowed.Contains(given.Option))
                            ?.Option.Name
                    ) is
                    { } extra
                )
                {
                    throw new ProblemException(
                        null,
                        $"--merge calculates nothing, so it takes no {extra}",
                        "write sweep --merge DIR... --out DIR"
                    );
                }

                if (call.GetValue(options.Out) is { } whole)
                {
                    Sweeping.RefuseMergeOverShard(whole);
                }

                AnswerDelivery.Deliver(call, options, terminal, () => Sweeping.Merge(folders, format, terminal.Cancellation));
                return ExitStatus.Done;
            }

            if (reference is null || call.GetValue(vary) is not [_, ..] specs)
            {
                throw new ProblemException(
                    null,
                    "sweep needs a methodology and at least one --vary",
                    "write sweep METHODOLOGY --vary NAME=a,b,c"
                );
            }

            var part = call.GetValue(shard) is { } text ? SweepGrids.ParseShard(text, Environment.GetEnvironmentVariable) : null;
            if (part is not null)
            {
                Sweeping.RefuseOtherShard(
                    call.GetValue(options.Out)
                        ?? throw new ProblemException(
                            null,
                            "--shard needs --out",
                            $"give each shard a folder of its own, such as --out shards/{part.Number}"
                        ),
                    part
                );
            }

            var (grid, run) = (SweepGrids.Parse(specs, part ?? Shard.Whole), options.RunOptions(call));
            AnswerDelivery.Deliver(call, options, terminal, progress =>
                Sweeping.Run(
                    Methodology.Load(reference, options.LoadOptions(call)),
                    options.Market(call),
                    grid,
                    part,
                    run with
                    {
                        Progress = progress,
                    },
                    format,
                    terminal.Cancellation
                )
            );
            return ExitStatus.Done;
        });
        return command;
    }
}
