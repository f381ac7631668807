using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Reporting.Pages;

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
        var against = new Option<string>("--against")
        {
            HelpName = "REV",
            Description = "Compares the one methodology with what this git revision holds at the same path, parents included.",
        };
        var approve = Options.Flag("--approve", "Replaces the saved run, A, with a run of B under A's own options, and exits 0.");
        var markdown = new Option<string>("--markdown")
        {
            HelpName = "FILE",
            Description = "Also writes the summary as Markdown, for a pull request.",
        };
        var junit = new Option<string>("--junit") { HelpName = "FILE", Description = "Also writes JUnit XML, with a case for each index." };
        b.Arity = ArgumentArity.ZeroOrOne;
        var command = new CommandWithExamples(
            "diff",
            "Says what differs between two methodologies or saved runs, in rules and in results. Exits 1 when the results differ.",
            "diff set/2018-11 set/2025-01 --data market --out revision",
            "diff set --set-b min_free_float=30% --index SET50",
            "diff approved-run green.yaml --data market --tolerance 0.01",
            "diff approved-run green.yaml --data market --approve",
            "diff green.yaml --against main --data market --markdown diff.md"
        )
        {
            a,
            b,
            options.Data,
            options.Out,
            options.From,
            options.WarmUp,
            options.To,
            options.Index,
            options.Set,
            setA,
            setB,
            options.Assume,
            options.GivenMembers,
            options.Strict,
            options.AllowScripts,
            tolerance,
            noCauses,
            against,
            approve,
            markdown,
            junit,
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
        {
            var first = call.GetRequiredValue(a);
            var second = call.GetValue(b) ?? first;
            var diff = new DiffOptions
            {
                Run = options.RunOptions(call),
                Load = options.LoadOptions(call),
                ParametersA = Options.PairsOf(call, setA),
                ParametersB = Options.PairsOf(call, setB),
                Tolerance = SizeOf(call.GetValue(tolerance) ?? "0"),
                ToleranceIsPercent = call.GetValue(tolerance) is [.., '%'],
                FindCauses = !call.GetValue(noCauses),
            };
            var (revision, approves) = (call.GetValue(against), call.GetValue(approve));
            if (revision is not null && (approves || call.GetValue(b) is not null))
            {
                throw new ProblemException(
                    null,
                    approves ? "--approve renews a saved run, and --against compares with git" : "--against takes one methodology",
                    approves ? "leave one of them out" : "name it once: the revision is the other side"
                );
            }

            if (approves && call.GetValue(b) is null)
            {
                throw new ProblemException(null, "--approve takes a saved run and a methodology", "name both, the saved run first");
            }

            if (revision is null && call.GetValue(b) is null && diff.ParametersA.Count + diff.ParametersB.Count == 0)
            {
                throw new ProblemException(
                    null,
                    "there is nothing to compare it with",
                    "name a second methodology or a saved run, give --against REV, or change a parameter with --set-b NAME=VALUE"
                );
            }

            if (
                call.GetValue(options.Out) is { Length: > 0 } folder
                && Array.Exists([first, second], side => side.Length > 0 && FullPath(side) == FullPath(folder))
            )
            {
                throw new ProblemException(null, "--out would replace the saved run that is compared", "choose another folder");
            }

            var market = call.GetValue(options.Data) is null ? null : options.Market(call);
            var results = AnalysisDelivery.Deliver(call, options, terminal, _ => revision is not null
                    ? Methodology.DiffAgainst(first, revision, market, diff, terminal.Cancellation)
                : approves ? Methodology.Approve(first, second, market, diff, terminal.Cancellation)
                : Methodology.Diff(first, second, market, diff, terminal.Cancellation));
            if (approves && !call.GetValue(options.Json))
            {
                terminal.Say();
                terminal.Say($"Approved. {first} now holds the run of {second}: {string.Join(", ", results.Approved)}");
            }

            if (call.GetValue(markdown) is { } page)
            {
                PageFile.Save(page, "diff.md", results.ToMarkdown());
            }

            if (call.GetValue(junit) is { } file)
            {
                results.WriteJUnit(file);
            }

            return approves || results.Passed ? ExitStatus.Done : ExitStatus.Found;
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

    private static double SizeOf(string text) =>
        Decimals.TryParse(text.EndsWith('%') ? text[..^1] : text, out var size) && size >= 0
            ? size
            : throw new ProblemException(
                null,
                $"--tolerance takes a size, and '{text}' is not one",
                "write index points, such as 0.01, or a percentage, such as 0.1%"
            );
}
