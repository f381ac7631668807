using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Server;

namespace MethodologyEngine.Cli.Commands;

internal static class StudioCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var methodology = new Argument<string?>("methodology")
        {
            Description = $"{Options.MethodologyHelp} Without it, you choose in the page.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        methodology.CompletionSources.Add(_ => Options.MethodologyNames());
        var port = new Option<string>("--port") { HelpName = "N", Description = "The port on 127.0.0.1. Without it, a free one." };
        var noOpen = Options.Flag("--no-open", "Prints the address, and opens no browser.");
        var folders = Options.Repeatable("--folder", "DIR", "Another folder that the studio may use, such as a parent's.");
        var command = new CommandWithExamples(
            "studio",
            "Opens a workbench in the browser: the methodology's text beside its live result.",
            "studio",
            "studio examples/capped-50",
            "studio green.yaml --data market"
        )
        {
            methodology,
            options.Data,
            options.From,
            options.WarmUp,
            options.To,
            options.Index,
            options.Assume,
            options.GivenMembers,
            options.AllowScripts,
            folders,
            port,
            noOpen,
        };
        command.SetAction(call =>
        {
            var settings = new StudioSettings(call.GetValue(methodology), call.GetValue(options.Data))
            {
                Load = options.LoadOptions(call),
                Run = options.RunOptions(call),
                Folders =
                [
                    .. (call.GetValue(folders) ?? []).Select(folder =>
                        Directory.Exists(folder)
                            ? folder
                            : throw new ProblemException(null, $"--folder names '{folder}', which is no folder")
                    ),
                ],
                Port =
                    call.GetValue(port) is not { } text ? 0
                    : ushort.TryParse(text, out var number) ? number
                    : throw new ProblemException(null, $"--port takes a number up to 65535, and '{text}' is not one"),
            };
            if (!PageFiles.AreBuilt)
            {
                throw new ProblemException(
                    null,
                    "this program was built without the studio's page, which needs Node.js and npm",
                    "install Node.js 20 or later, check that npm can reach its registry, and build again"
                );
            }

            using var server = terminal.WithProgress("Reading the data", _ => new StudioServer(settings, terminal.Cancellation));
            terminal.Say($"The studio is at {server.Address}");
            terminal.Say("Ctrl-C stops it.");
            terminal.Out.Flush();
            if (!call.GetValue(noOpen))
            {
                OpenBrowser(server.Address, terminal);
            }

            terminal.Cancellation.WaitHandle.WaitOne();
            return ExitStatus.Done;
        });
        return command;
    }

    private static void OpenBrowser(string address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Error.WriteLine("No browser could be started, so open that address yourself.");
        }
    }
}
