using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;

namespace MethodologyEngine.Cli.Commands;

internal static class TestCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var paths = new Argument<string[]>("path")
        {
            Description = "A file of scenarios, a folder that holds *.scenarios.yaml files, or a methodology's file or built-in name.",
            Arity = ArgumentArity.OneOrMore,
        };
        paths.CompletionSources.Add(_ => Options.MethodologyNames());
        var filter = new Option<string>("--filter")
        {
            HelpName = "TEXT",
            Description = "Only the scenarios whose name, file or edition holds this text.",
        };
        var junit = new Option<string>("--junit") { HelpName = "FILE", Description = "Also writes the outcomes as JUnit XML." };
        var command = new CommandWithExamples(
            "test",
            "Runs scenarios: small markets with what a methodology must make of them.",
            "test green.scenarios.yaml",
            "test set --filter \"free float\"",
            "test methodologies --junit results.xml"
        )
        {
            paths,
            filter,
            junit,
            options.AllowScripts,
            options.Json,
        };
        command.SetAction(call =>
        {
            var test = new TestOptions { Filter = call.GetValue(filter), AllowScripts = call.GetValue(options.AllowScripts) };
            var results = terminal.WithProgress("Testing", progress =>
                Methodology.Test(call.GetRequiredValue(paths), test with { Progress = progress }, terminal.Cancellation)
            );
            terminal.Show(results.Suite.Problems);
            if (call.GetValue(junit) is { } file)
            {
                results.WriteJUnit(file);
            }

            if (call.GetValue(options.Json))
            {
                terminal.ShowJson(results.Suite.Json());
            }
            else
            {
                TestSummary.Show(results.Suite.Outcomes, results.Suite.Unexercised, terminal);
            }

            return results.Scenarios.Any(scenario => scenario.Errors.Count > 0) ? ExitStatus.BadInput
                : results.Passed ? ExitStatus.Done
                : ExitStatus.Found;
        });
        return command;
    }
}
