using System.CommandLine;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Cli.Commands;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli;

/// <summary>The whole program: runs one command, and turns whatever stops it into a message and an exit status.</summary>
internal static class CommandLine
{
    private const string DebugVariable = "METHODOLOGY_DEBUG";

    public static int Run(IReadOnlyList<string> args, Terminal terminal) =>
        Guard(terminal, asJson: args.Contains(Options.JsonName), () => Invoke(args, terminal));

    /// <summary>Memory that runs out is left to <see cref="MemoryGuard"/>.</summary>
    public static int Guard(Terminal terminal, bool asJson, Func<int> work)
    {
        try
        {
            var status = work();
            terminal.Out.Flush();
            return status;
        }
        catch (Exception thrown) when (!terminal.IsOutOfMemory() && !MemoryShortage.Caused(thrown))
        {
            var (status, problems) = Explain(thrown is AggregateException several ? several.Flatten().InnerExceptions[0] : thrown);
            Report(problems, terminal, asJson);
            if (status == ExitStatus.Bug && Environment.GetEnvironmentVariable(DebugVariable) == "1")
            {
                terminal.Error.WriteLine(thrown);
            }

            return status;
        }
    }

    private static Command[] AllCommands(Options options, Terminal terminal) =>
        [
            RunCommand.Create(options, terminal),
            ReviewCommand.Create(options, terminal),
            ExplainCommand.Create(options, terminal),
            DiffCommand.Create(options, terminal),
            CheckCommand.Create(options, terminal),
            TestCommand.Create(options, terminal),
            NewCommand.Create(options, terminal),
            DocCommand.Create(options, terminal),
            SweepCommand.Create(options, terminal),
            ReconcileCommand.Create(options, terminal),
            LiveCommand.Create(options, terminal),
            CloseCommand.Create(options, terminal),
            RestateCommand.Create(options, terminal),
            HistoryCommand.Create(options, terminal),
            StudioCommand.Create(options, terminal),
            LspCommand.Create(terminal),
            CompletionCommand.Create(terminal),
        ];

    private static int Invoke(IReadOnlyList<string> args, Terminal terminal)
    {
        var words = args.Count == 0 ? ["--help"] : args;
        var call = RootOfCommands.Create(AllCommands(new Options(), terminal)).Parse(words, CallErrors.Grammar);
        CallErrors.ThrowIfAny(call);
        var status = call.Invoke(
            new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = terminal.Out,
                Error = terminal.Error,
            }
        );
        return args.Count == 0 ? ExitStatus.BadInput : status;
    }

    private static (int Status, IReadOnlyList<Problem> Problems) Explain(Exception thrown) =>
        thrown switch
        {
            ProblemException bad => (ExitStatus.BadInput, bad.Problems),
            MethodologyException bad => (ExitStatus.BadInput, bad.Problems),
            OperationCanceledException => (
                ExitStatus.Interrupted,
                [Problem.Error(null, "stopped before the end; any earlier output is as it was")]
            ),
            IOException or UnauthorizedAccessException => (ExitStatus.BadInput, [Problem.Error(null, thrown.Message)]),
            _ => (
                ExitStatus.Bug,
                [
                    Problem.Error(
                        null,
                        $"this is a bug in methodology {Manifest.Version}, and no fault of yours: {thrown.Message}",
                        $"please report it, with what the same command prints when the environment has {DebugVariable}=1"
                    ),
                ]
            ),
        };

    private static void Report(IReadOnlyList<Problem> problems, Terminal terminal, bool asJson)
    {
        try
        {
            terminal.Show(problems);
            if (asJson)
            {
                terminal.ShowJson(ProblemText.ToJson(problems));
            }
        }
        catch (IOException)
        {
            // Standard output or error cannot be written, so the exit status must tell it all.
        }
    }
}
