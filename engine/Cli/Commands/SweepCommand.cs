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
            options.WarmUp,
            options.To,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            options.Strict,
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
            // A wrong format is the first mistake to be named, whichever way the command goes.
            options.OutputFormat(call);
            var reference = call.GetValue(methodology);
            if (call.GetValue(merge) is [_, ..] folders)
            {
                RefuseAllBut([merge, options.Out, options.Format, options.NoReport, options.Json], reference, call);
                Merge(folders, call, options, terminal);
            }
            else if (reference is not null && call.GetValue(vary) is [_, ..] specs)
            {
                Run(reference, specs, ShardOf(call.GetValue(shard), call.GetValue(options.Out)), call, options, terminal);
            }
            else
            {
                throw new ProblemException(
                    null,
                    "sweep needs a methodology and at least one --vary",
                    "write sweep METHODOLOGY --vary NAME=a,b,c"
                );
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static void Run(string reference, string[] specs, Shard? shard, ParseResult call, Options options, Terminal terminal)
    {
        var sweep = new SweepOptions
        {
            Vary = [.. SweepGrids.Parse(specs, shard ?? Shard.Whole).Axes.Select(axis => new SweepParameter(axis.Name, axis.Values))],
            Run = options.RunOptions(call),
            Shard = shard is null ? null : new SweepShard(shard.Number, shard.Count),
        };
        AnalysisDelivery.Deliver(call, options, terminal, progress =>
            Methodology
                .Load(reference, options.LoadOptions(call))
                .Sweep(options.Market(call), sweep with { Run = sweep.Run with { Progress = progress } }, terminal.Cancellation)
        );
    }

    private static void Merge(string[] folders, ParseResult call, Options options, Terminal terminal)
    {
        if (call.GetValue(options.Out) is { } whole)
        {
            ShardFolders.RefuseMergeOverShard(whole);
        }

        AnalysisDelivery.Deliver(call, options, terminal, _ => SweepResults.Merge(folders, terminal.Cancellation));
    }

    private static void RefuseAllBut(Option[] allowed, string? reference, ParseResult call)
    {
        var other = call
            .CommandResult.Children.OfType<OptionResult>()
            .FirstOrDefault(given => !given.Implicit && !allowed.Contains(given.Option));
        if ((reference ?? other?.Option.Name) is { } extra)
        {
            throw new ProblemException(null, $"--merge calculates nothing, so it takes no {extra}", "write sweep --merge DIR... --out DIR");
        }
    }

    private static Shard? ShardOf(string? text, string? folder)
    {
        if (text is null)
        {
            return null;
        }

        var shard = SweepGrids.ParseShard(text, Environment.GetEnvironmentVariable);
        if (folder is null)
        {
            throw new ProblemException(
                null,
                "--shard needs --out",
                $"give each shard a folder of its own, such as --out shards/{shard.Number}"
            );
        }

        ShardFolders.RefuseOtherShard(folder, shard);
        return shard;
    }
}
