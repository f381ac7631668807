using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Studio.Lsp;

namespace MethodologyEngine.Cli.Commands;

internal static class LspCommand
{
    public static Command Create(Terminal terminal)
    {
        var data = new Option<string>("--data")
        {
            HelpName = "DIR",
            Description = "A data folder whose columns completion offers. Without it, the folder 'data' beside each file.",
        };

        // Some editors always add it.
        var stdio = new Option<bool>("--stdio") { Hidden = true };
        var command = new CommandWithExamples(
            "lsp",
            "The language server, which an editor starts: errors, completion, hover help and go to definition.",
            "lsp",
            "lsp --data market"
        )
        {
            data,
            stdio,
        };
        command.SetAction(call =>
            LanguageService.Serve(terminal.InputStream, terminal.OutputStream, call.GetValue(data), terminal.Cancellation)
                ? ExitStatus.Done
                : ExitStatus.Found
        );
        return command;
    }
}
