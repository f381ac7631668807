using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;
using MethodologyEngine.Import.Ticks;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine.Cli.Commands;

internal static class LiveCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var ticks = new Option<string>("--ticks")
        {
            Required = true,
            HelpName = "FILE",
            Description = $"One day's ticks in time order, or - for standard input: {TickLayout.Header}.",
        };
        var command = new CommandWithExamples(
            "live",
            "Prints a day's levels as its ticks come, starting from the close before.",
            "live rts --data market --ticks 2012-06-19.csv",
            "live ftse-set --data market --ticks - --index FTSE-LARGE --json"
        )
        {
            options.Methodology,
            ticks,
            options.Data,
            options.Out,
            options.From,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            options.AllowScripts,
            options.Json,
        };
        command.SetAction(call =>
        {
            var (path, run) = (call.GetRequiredValue(ticks), options.RunOptions(call));
            var folder = call.GetValue(options.Out) is { } target ? OutputFolder.Claim(target, terminal.Cancellation) : null;
            using var file = path == "-" ? null : TickSource.OpenFile(path);
            var live = new LiveRun(
                options.Load(call),
                options.Market(call),
                run,
                problem => terminal.Show([problem]),
                terminal.Cancellation
            );
            if (call.GetValue(options.Data) is null)
            {
                terminal.Error.WriteLine(Wording.MadeUp);
            }

            live.Run(
                file ?? terminal.InputStream,
                file is null ? "(standard input)" : path,
                terminal.OutputStream,
                call.GetValue(options.Json),
                folder
            );
            return ExitStatus.Done;
        });
        return command;
    }
}
