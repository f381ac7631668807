using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;

namespace MethodologyEngine.Cli.Commands;

internal static class CloseCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var shared = new RecordOptions();
        var letStand = new Option<string>("--let-stand")
        {
            HelpName = "REASON",
            Description = "Records that what was published stands despite the open corrections, and why.",
        };
        var command = new CommandWithExamples(
            "close",
            "Publishes each day since the last one in the record. What was published stands, and later corrections are listed.",
            "close set --data market --record set.record --from 2024-01-02",
            "close set --data market --record set.record --out evening"
        )
        {
            options.Methodology,
            shared.Record,
            options.Data,
            options.Out,
            options.From,
            options.WarmUp,
            options.To,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            shared.Indicative,
            letStand,
            options.Strict,
            options.AllowScripts,
            options.Format,
            options.Json,
        };
        command.SetAction(call =>
        {
            var publish = shared.PublishOptions(call, options) with { LetStand = call.GetValue(letStand) };
            var results = terminal.WithProgress("Calculating", progress =>
                options
                    .Load(call)
                    .Close(
                        options.Market(call),
                        call.GetRequiredValue(shared.Record),
                        publish with
                        {
                            Run = publish.Run with { Progress = progress },
                        },
                        terminal.Cancellation
                    )
            );
            AnalysisDelivery.Show(results, results.Files, call, options, terminal);
            return results.HasOpenCorrections ? ExitStatus.Found : ExitStatus.Done;
        });
        return command;
    }
}
