using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Pages;
using MethodologyEngine.Reporting.Rulebook;

namespace MethodologyEngine.Cli.Commands;

internal static class DocCommand
{
    private static readonly string[] Formats = ["markdown", "html"];

    public static Command Create(Options options, Terminal terminal)
    {
        var format = new Option<string>("--format")
        {
            HelpName = string.Join('|', Formats),
            Description = "Without it, html when --out ends in .html, and otherwise markdown.",
        };
        var output = new Option<string>("--out")
        {
            HelpName = "FILE",
            Description = "The file to write. It replaces only an earlier rulebook. Without it, standard output.",
        };
        var code = new Option<bool>("--code")
        {
            Description = "Also shows each rule's expression, the ids of parameters and terms, and C# functions.",
        };
        format.CompletionSources.Add(_ => Formats);
        var command = new CommandWithExamples(
            "doc",
            "Prints a methodology as a rulebook in plain sentences: each index's rules, with their clauses and assumptions.",
            "doc set/2025-01",
            "doc green.yaml --out green.html"
        )
        {
            options.Methodology,
            format,
            output,
            code,
            options.AllowScripts,
            options.Json,
        };
        command.SetAction(call =>
        {
            var path = call.GetValue(output);
            var isHtml = call.GetValue(format)?.ToLowerInvariant() switch
            {
                null => Path.GetExtension(path)?.ToLowerInvariant() is ".html" or ".htm",
                "html" => true,
                "markdown" or "md" => false,
                var other => throw new ProblemException(null, $"there is no format called '{other}'", Spelling.Hint(other, Formats)),
            };
            var page = RulebookPage.Of(options.Load(call).Loaded.Source.Editions, call.GetValue(code));
            var text = isHtml ? HtmlPage.Render(page) : MarkdownPage.Render(page);
            var saved = path is null ? null : PageFile.Save(path, isHtml ? "rulebook.html" : "rulebook.md", text);
            if (call.GetValue(options.Json))
            {
                terminal.ShowJson(new JsonMap { ["format"] = isHtml ? "html" : "markdown", ["text"] = text });
            }
            else if (saved is null)
            {
                terminal.Out.Write(text);
            }
            else
            {
                terminal.Say($"Written to {saved}");
            }

            return ExitStatus.Done;
        });
        return command;
    }
}
