using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Cli.Summaries;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Commands;

internal static class ReviewCommand
{
    public static Command Create(Options options, Terminal terminal)
    {
        var date = new Option<string>("--date")
        {
            Required = true,
            HelpName = "MONTH|DATE",
            Description = "The month or the day on which the review takes effect. After the last price, it is a pro forma.",
        };
        var command = new CommandWithExamples(
            "review",
            $"Calculates one review, and writes its members, reserves and notice to {Options.DefaultOut}/ or to --out.",
            "review set --data market --date 2025-07",
            "review set/2018-11 --data market --date 2019-01-02 --index SET50 --json"
        )
        {
            options.Methodology,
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
            options.Format,
            options.NoReport,
            options.Json,
        };
        command.SetAction(call =>
        {
            var (first, last) = MonthOrDay(call.GetRequiredValue(date));
            return ResultsDelivery.Deliver(
                call,
                options,
                terminal,
                (methodology, market, run) => methodology.Review(market, first, last, run, terminal.Cancellation),
                ReviewSummary.Show
            );
        });
        return command;
    }

    /// <summary>The days that 2024-07 or 2024-07-01 covers.</summary>
    public static (DateOnly First, DateOnly Last) MonthOrDay(string text) =>
        Dates.TryParseIso(text, out var day) ? (day, day)
        : Dates.TryParseIso(text + "-01", out var first) ? (first, first.AddDays(DateTime.DaysInMonth(first.Year, first.Month) - 1))
        : throw new ProblemException(null, $"--date takes a month or a day, and '{text}' is neither", "write it as 2024-07 or 2024-07-01");
}
