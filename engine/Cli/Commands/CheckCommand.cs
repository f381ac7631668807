using System.CommandLine;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var methodologies = new Argument<string[]>("methodology")
        {
            Description = Options.MethodologyHelp,
            Arity = ArgumentArity.ZeroOrMore,
        };
        methodologies.CompletionSources.Add(_ => Options.MethodologyNames());
        var data = new Option<string>("--data")
        {
            HelpName = "DIR",
            Description = "A data folder to check too. It says how each file was read, and which columns the rules miss.",
        };
        var command = new CommandWithExamples(
            "check",
            "Lists every mistake in methodologies, and in the data. It calculates nothing.",
            "check green.yaml",
            "check set green.yaml --data market",
            "check --data market"
        )
        {
            methodologies,
            data,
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
            var (references, folder) = (call.GetValue(methodologies) ?? [], call.GetValue(data));
            if (references.Length == 0 && folder is null)
            {
                throw new ProblemException(null, "there is nothing to check", "name a methodology, a data folder with --data, or both");
            }

            return Check(references, options.LoadOptions(call), folder, options.RunOptions(call), call.GetValue(options.Json), terminal);
        });
        return command;
    }

    private static int Check(string[] references, LoadOptions load, string? folder, RunOptions run, bool asJson, Terminal terminal)
    {
        var checkup = terminal.WithProgress("Checking", _ => Checkup.Of(references, load.ToSettings(), folder, run.ToSettings(default)));
        if (asJson)
        {
            terminal.Show(checkup.Problems.All);
            terminal.ShowJson(CheckSummary.AsJson(checkup));
        }
        else
        {
            CheckSummary.Show(checkup, terminal);
        }

        return checkup.Problems.HasErrors ? ExitStatus.BadInput : ExitStatus.Done;
    }
}
