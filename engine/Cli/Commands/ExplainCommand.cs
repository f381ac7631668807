using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;

namespace MethodologyEngine.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var symbol = new Argument<string?>("symbol")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "A security, by any symbol that it has had. Without one, the review's funnel, or a series' figures.",
        };
        var date = new Option<string>("--date")
        {
            HelpName = "MONTH|DATE",
            Description = "A day, or the month of a review. After the last price, a pro forma. Without it, the latest review.",
        };
        var command = new CommandWithExamples(
            "explain",
            "Says why a security is in, in reserve or out, clause by clause, with the figures; or how a series got its level.",
            "explain set PTT --data market --date 2024-07 --index SET50",
            "explain set PTT --data market --date 2024-09-16",
            "explain set --index SET50"
        )
        {
            options.Methodology,
            symbol,
            date,
            options.Data,
            options.Out,
            options.From,
            options.WarmUp,
            options.Index,
            options.Set,
            options.Assume,
            options.GivenMembers,
            options.Strict,
            options.AllowScripts,
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
        {
            (DateOnly First, DateOnly Last)? when = call.GetValue(date) is { } text ? ReviewCommand.MonthOrDay(text) : null;
            var run = options.RunOptions(call);
            AnalysisDelivery.Deliver(call, options, terminal, _ =>
                options.Load(call).Explain(options.Market(call), call.GetValue(symbol), when?.First, when?.Last, run, terminal.Cancellation)
            );
            return ExitStatus.Done;
        });
        return command;
    }
}
