using System.CommandLine;
using MethodologyEngine.Analysis.Diff;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var (a, b) = (Side("first methodology", "A, before the change"), Side("second methodology", "B, after it"));
        var (setA, setB) = (
            Options.Repeatable("--set-a", "NAME=VALUE", "Overrides a parameter of A alone."),
            Options.Repeatable("--set-b", "NAME=VALUE", "Overrides a parameter of B alone.")
        );
        var tolerance = new Option<string>("--tolerance")
        {
            HelpName = "POINTS|PERCENT",
            Description =
                "The gap that counts as none: index points of a level, or with % a share of it; and percentage points of a weight.",
        };
        var noCauses = Options.Flag("--no-causes", "Does not apply the differing rules one at a time, which takes a run for each.");
        b.Arity = ArgumentArity.ZeroOrOne;
        var command = new CommandWithExamples(
            "diff",
            "Says what differs between two methodologies or saved runs, in rules and in results. Exits 1 when the results differ.",
            "diff set/2018-11 set/2025-01 --data market --out revision",
            "diff set --set-b min_free_float=30% --index SET50",
            "diff approved-run green.yaml --data market --tolerance 0.01"
        )
        {
            a,
            b,
            options.Data,
            options.Out,
            options.From,
            options.To,
            options.Index,
            options.Set,
            setA,
            setB,
            options.Assume,
            options.GivenMembers,
            options.AllowScripts,
            tolerance,
            noCauses,
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
        {
            var request = new DiffRequest(
                call.GetRequiredValue(a),
                call.GetValue(b) ?? call.GetRequiredValue(a),
                call.GetValue(options.Data) is null ? null : options.Market(call)
            )
            {
                Options = options.RunOptions(call),
                Load = options.LoadOptions(call),
                SetA = Options.PairsOf(call, setA),
                SetB = Options.PairsOf(call, setB),
                Tolerance = ToleranceOf(call.GetValue(tolerance) ?? "0"),
                FindsCauses = !call.GetValue(noCauses),
            };
            if (call.GetValue(b) is null && request.SetA.Count + request.SetB.Count == 0)
            {
                throw new ProblemException(
                    null,
                    "there is nothing to compare it with",
                    "name a second methodology or a saved run, or change a parameter with --set-b NAME=VALUE"
                );
            }

            if (
                call.GetValue(options.Out) is { Length: > 0 } folder
                && Array.Exists([request.A, request.B], side => side.Length > 0 && FullPath(side) == FullPath(folder))
            )
            {
                throw new ProblemException(null, "--out would replace the saved run that is compared", "choose another folder");
            }

            var differs = false;
            AnswerDelivery.Deliver(call, options, terminal, () =>
            {
                var (difference, answer) = Diffing.Diff(request, terminal.Cancellation);
                differs = difference.Results.Differs;
                return answer;
            });
            return differs ? ExitStatus.Found : ExitStatus.Done;
        });
        return command;
    }

    private static Argument<string> Side(string name, string role) =>
        new(name)
        {
            Description = $"{role}: a YAML file, a folder of editions, a built-in name, or the output folder of a run.",
            CompletionSources =
            {
                _ => Options.MethodologyNames().Select(known => new System.CommandLine.Completions.CompletionItem(known)),
            },
        };

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static GapTolerance ToleranceOf(string text) =>
        Decimals.TryParse(text.EndsWith('%') ? text[..^1] : text, out var size) && size >= 0
            ? new GapTolerance(size, text.EndsWith('%'))
            : throw new ProblemException(
                null,
                $"--tolerance takes a size, and '{text}' is not one",
                "write index points, such as 0.01, or a percentage, such as 0.1%"
            );
}
