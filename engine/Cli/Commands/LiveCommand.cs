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
            options.WarmUp,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            options.Strict,
            options.AllowScripts,
            options.Json,
        };
        command.SetAction(call =>
        {
            var (path, run) = (call.GetRequiredValue(ticks), options.RunOptions(call));
            var folder = call.GetValue(options.Out);
            if (folder is not null)
            {
                OutputFolder.Claim(folder, terminal.Cancellation);
            }

            using var file = path == "-" ? null : TickSource.OpenFile(path);
            var methodology = options.Load(call);
            if (call.GetValue(options.Data) is null)
            {
                terminal.Error.WriteLine(Wording.MadeUp);
            }

            var live = new LiveOptions
            {
                Run = run,
                TicksName = file is null ? "(standard input)" : path,
                OnWarning = warning => terminal.Show([warning.Problem]),
                Output = terminal.OutputStream,
                OutputIsJson = call.GetValue(options.Json),
                Folder = folder,
            };
            methodology.Live(options.Market(call), file ?? terminal.InputStream, live, terminal.Cancellation);
            return ExitStatus.Done;
        });
        return command;
    }
}
