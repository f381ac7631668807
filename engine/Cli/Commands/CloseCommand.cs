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
        var allowGaps = Options.Flag("--allow-gaps", "Publishes the days after a gap that looks like a lost day or a mistyped date.");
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
            allowGaps,
            letStand,
            options.Strict,
            options.AllowScripts,
            options.Format,
            options.Json,
        };
        command.SetAction(call =>
        {
            var publish = shared.PublishOptions(call, options) with
            {
                LetStand = call.GetValue(letStand),
                AllowGaps = call.GetValue(allowGaps),
            };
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
            return AnalysisDelivery.ShowPublished(results, call, options, terminal);
        });
        return command;
    }
}
