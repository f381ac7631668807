using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using MethodologyEngine.Analysis.Runs;

namespace MethodologyEngine.Cli.Parsing;

/// <summary>The program's own level of the command line: its commands, --help and --version.</summary>
internal static class RootOfCommands
{
    public const string Name = "methodology";

    public static Command Create(IEnumerable<Command> commands)
    {
        // The library's own two options load its resources, which every command would wait for.
        var help = new Option<bool>("--help", "-h", "-?")
        {
            Description = "Shows this help.",
            Arity = ArgumentArity.Zero,
            Recursive = true,
            Action = new PrintAction(WriteHelp),
        };
        var version = Options.Flag("--version", "Shows the version.");
        version.Action = new PrintAction(call => call.InvocationConfiguration.Output.WriteLine(Manifest.Version));
        var root = new CommandWithExamples(
            Name,
            "Reads an index rulebook written in YAML, and calculates its members, weights and levels.",
            "run set",
            "run --help"
        )
        {
            help,
            version,
        };
        foreach (var command in commands)
        {
            root.Add(command);
        }

        return root;
    }

    private static void WriteHelp(ParseResult call)
    {
        // An argument with no name for help would be shown as the list of all its completions.
        foreach (var argument in call.RootCommandResult.Command.Subcommands.SelectMany(command => command.Arguments))
        {
            argument.HelpName = argument.Name;
        }

        new HelpAction().Invoke(call);
        if (call.CommandResult.Command is CommandWithExamples { Examples: { Count: > 0 } examples })
        {
            call.InvocationConfiguration.Output.WriteLine($"Examples:{string.Concat(examples.Select(example => $"\n  {Name} {example}"))}");
        }
    }

    private sealed class PrintAction(Action<ParseResult> write) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            write(parseResult);
            return ExitStatus.Done;
        }
    }
}
