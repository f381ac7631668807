using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;

namespace MethodologyEngine.Cli.Commands;

internal static class HistoryCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var record = new RecordOptions().Record;
        var date = new Option<string>("--date")
        {
            HelpName = "DATE",
            Description = "Calculates that evening again from the record alone, and checks it against what was published.",
        };
        var command = new CommandWithExamples(
            "history",
            "Writes out what a record holds: the levels as published, the restatements, and each evening's members and changes.",
            "history --record set.record --out published",
            "history --record set.record --date 2024-07-01 --out evening"
        )
        {
            record,
            date,
            options.Out,
            options.AllowScripts,
            options.Format,
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
        {
            var wanted = new HistoryOptions { Date = Options.DateOf(call, date), AllowScripts = call.GetValue(options.AllowScripts) };
            var results = AnalysisDelivery.Deliver(call, options, terminal, _ =>
                Methodology.History(call.GetRequiredValue(record), wanted, terminal.Cancellation)
            );
            return results.HasOpenCorrections ? ExitStatus.Found : ExitStatus.Done;
        });
        return command;
    }
}
