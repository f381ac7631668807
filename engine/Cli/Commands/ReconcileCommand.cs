using System.CommandLine;
using MethodologyEngine.Analysis.Reconcile;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Commands;

internal static class ReconcileCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var tolerance = new Option<string>("--tolerance")
        {
            HelpName = "POINTS",
            Description = $"The largest gap that counts as equal, in index points. Without it, {Decimals.Text(Reconciler.UsualTolerance)}.",
        };
        var command = new CommandWithExamples(
            "reconcile",
            "Compares calculated levels and lists with the published ones, and names what most likely explains a gap.",
            "reconcile rts --data market",
            "reconcile set --data market --index SET100 --given-members --from 2018-07-02 --tolerance 0.05"
        )
        {
            options.Methodology,
            options.Data,
            options.Out,
            options.From,
            options.WarmUp,
            options.To,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            options.Strict,
            options.AllowScripts,
            tolerance,
            options.Format,
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
        {
            var points =
                call.GetValue(tolerance) is not { } text ? Reconciler.UsualTolerance
                : Decimals.TryParse(text, out var given) && given >= 0 && !text.Contains('%') ? given
                : throw new ProblemException(
                    null,
                    $"--tolerance takes index points, and '{text}' is not that",
                    "give a number of 0 or more, such as 0.05"
                );
            var run = options.RunOptions(call);
            var results = AnalysisDelivery.Deliver(call, options, terminal, _ =>
                options.Load(call).Reconcile(options.Market(call), run, points, terminal.Cancellation)
            );
            return results.IsOff ? ExitStatus.Found : ExitStatus.Done;
        });
        return command;
    }
}
