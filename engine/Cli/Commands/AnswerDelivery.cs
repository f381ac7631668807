using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine.Cli.Commands;

/// <summary>The steps that `explain`, `diff`, `sweep` and `reconcile` share. They write files only when --out asks.</summary>
internal static class AnswerDelivery
{
    private const int MostWarnings = 5;

    public static void Deliver(ParseResult call, Options options, Terminal terminal, Func<Answer> work) =>
        Deliver(call, options, terminal, _ => work());

    public static void Deliver(ParseResult call, Options options, Terminal terminal, Func<IProgress<double>?, Answer> work)
    {
        var folder = call.GetValue(options.Out) is { } path ? OutputFolder.Claim(path, terminal.Cancellation) : null;
        var answer = terminal.WithProgress("Calculating", work);
        var files = folder is null ? null : answer.WriteTo(folder, withReport: !call.GetValue(options.NoReport), terminal.Cancellation);
        if (call.GetValue(options.Json))
        {
            terminal.ShowJson(answer.Json());
        }
        else
        {
            terminal.Out.Write(TextPage.Render(answer.Page()));
            terminal.Out.Write(files is null ? "" : $"\nWritten to {TerminalText.OneLine(folder!.Path)}: {string.Join(", ", files)}\n");
        }

        terminal.Show(answer.Warnings.Take(MostWarnings));
        if (answer.Warnings.Count > MostWarnings)
        {
            terminal.Error.WriteLine(
                $"{Shown.Count(answer.Warnings.Count - MostWarnings, "more warning is", "more warnings are")} in what --json and --out give."
            );
        }
    }
}
