using System.CommandLine;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine.Cli.Commands;

/// <summary>The steps that the commands share which write files only when --out asks.</summary>
internal static class AnalysisDelivery
{
    private const int MostWarnings = 5;

    public static T Deliver<T>(ParseResult call, Options options, Terminal terminal, Func<IProgress<double>?, T> calculate)
        where T : AnalysisResults
    {
        var (folder, format) = (call.GetValue(options.Out), options.OutputFormat(call));
        if (folder is not null)
        {
            // A folder that will be refused is refused before the wait.
            OutputFolder.Claim(folder, terminal.Cancellation);
        }

        var results = terminal.WithProgress("Calculating", calculate);
        var files = folder is null
            ? null
            : results.WriteTo(folder, format, report: !call.GetValue(options.NoReport), terminal.Cancellation);
        Show(results, files, call, options, terminal);
        return results;
    }

    /// <param name="files">Null when no folder was written.</param>
    public static void Show(AnalysisResults results, IReadOnlyList<string>? files, ParseResult call, Options options, Terminal terminal)
    {
        var folder = call.GetValue(options.Out);
        if (call.GetValue(options.Json))
        {
            terminal.ShowJson(AsJson(results.Output, files));
        }
        else
        {
            terminal.Out.Write(results.ToText());
            terminal.Out.Write(files is null ? "" : $"\nWritten to {TerminalText.OneLine(folder!)}: {string.Join(", ", files)}\n");
        }

        ShowWarnings(results.Output.Warnings, terminal);
    }

    /// <summary>Gives the exit status of a call that the record has taken, which must never be the one for "nothing published".</summary>
    public static int ShowPublished(RecordResults results, ParseResult call, Options options, Terminal terminal)
    {
        try
        {
            Show(results, results.Files, call, options, terminal);
            terminal.Out.Flush();
        }
        catch (IOException)
        {
            // Standard output or error cannot be written, so the exit status must tell it all.
            return ExitStatus.Found;
        }

        return results.HasOpenCorrections || results.FolderFailed ? ExitStatus.Found : ExitStatus.Done;
    }

    // The manifest as it is written, and then the findings.
    private static JsonMap AsJson(AnalysisOutput output, IReadOnlyList<string>? files)
    {
        var manifest = JsonMap.Of(output.Manifest);
        if (files is not null)
        {
            manifest[Manifest.FilesKey] = files;
        }

        return JsonMap.Of(manifest.Concat(output.Findings));
    }

    private static void ShowWarnings(IReadOnlyList<Problem> warnings, Terminal terminal)
    {
        terminal.Show(warnings.Take(MostWarnings));
        if (warnings.Count > MostWarnings)
        {
            var more = Shown.Count(warnings.Count - MostWarnings, "more warning is", "more warnings are");
            terminal.Error.WriteLine($"{more} in what --json and --out give.");
        }
    }
}
