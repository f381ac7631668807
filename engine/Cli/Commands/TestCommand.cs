using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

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
            var suite = ScenarioSuite.Load(call.GetRequiredValue(paths), call.GetValue(filter));
            var runner = new ScenarioRunner(call.GetValue(options.AllowScripts), terminal.Cancellation);
            var outcomes = terminal.WithProgress("Testing", progress => suite
                    .Cases.Select(
                        (one, done) =>
                        {
                            terminal.Cancellation.ThrowIfCancellationRequested();
                            progress?.Report((double)done / suite.Cases.Count);
                            return runner.Run(one);
                        }
                    )
                    .ToList());

            // A part of the scenarios says nothing of what the whole exercises.
            var unexercised =
                call.GetValue(filter) is null && outcomes.TrueForAll(outcome => outcome.Errors.Count == 0)
                    ? RuleCoverage.Unexercised(outcomes)
                    : null;
            terminal.Show(suite.Warnings.Concat(outcomes.SelectMany(outcome => outcome.Errors)).Distinct());
            if (call.GetValue(junit) is { } file)
            {
                WriteWhole(file, JUnitReport.Write(outcomes));
            }

            if (call.GetValue(options.Json))
            {
                terminal.ShowJson(TestSummary.AsJson(suite, outcomes, unexercised));
            }
            else
            {
                TestSummary.Show(outcomes, unexercised, terminal);
            }

            return outcomes.Exists(outcome => outcome.Errors.Count > 0) ? ExitStatus.BadInput
                : outcomes.TrueForAll(outcome => outcome.Passed) ? ExitStatus.Done
                : ExitStatus.Found;
        });
        return command;
    }

    private static void WriteWhole(string file, byte[] bytes)
    {
        if (!YamlFile.IsValidPath(file) || YamlFile.IsYamlName(file) || Directory.Exists(file))
        {
            throw new ProblemException(null, $"--junit cannot write to '{file}'", "name a file such as results.xml");
        }

        var draft = $"{file}.{Environment.ProcessId}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        try
        {
            File.WriteAllBytes(draft, bytes);
            File.Move(draft, file, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
