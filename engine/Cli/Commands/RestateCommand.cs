using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;

namespace MethodologyEngine.Cli.Commands;

internal static class RestateCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var shared = new RecordOptions();
        var from = new Option<string>("--from")
        {
            HelpName = "DATE",
            Description = "The first day to calculate again. Earlier days stay as they were published.",
            Required = true,
        };
        var reason = new Option<string>("--reason")
        {
            HelpName = "TEXT",
            Description = "Why. It goes into the record and the notice.",
            Required = true,
        };
        var withdraw = Options.Flag(
            "--withdraw",
            "Takes back all days from --from on, which were published by mistake and have left the data."
        );
        var command = new CommandWithExamples(
            "restate",
            "Calculates published days again on today's data and rules, keeps the old figures beside the new, and writes a notice.",
            "restate set --data market --record set.record --from 2024-07-01 --reason \"A wrong close\" --out restatement"
        )
        {
            options.Methodology,
            shared.Record,
            from,
            reason,
            withdraw,
            options.Data,
            options.Out,
            options.WarmUp,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            shared.Indicative,
            options.Strict,
            options.AllowScripts,
            options.Format,
            options.Json,
        };
        command.SetAction(call =>
        {
            var (first, publish) = (Options.DateOf(call, from)!.Value, shared.PublishOptions(call, options));
            var results = terminal.WithProgress("Calculating", progress =>
                options
                    .Load(call)
                    .Restate(
                        options.Market(call),
                        call.GetRequiredValue(shared.Record),
                        first,
                        call.GetRequiredValue(reason),
                        publish with
                        {
                            Run = publish.Run with { Progress = progress },
                            Withdraw = call.GetValue(withdraw),
                        },
                        terminal.Cancellation
                    )
            );
            return AnalysisDelivery.ShowPublished(results, call, options, terminal);
        });
        return command;
    }
}
