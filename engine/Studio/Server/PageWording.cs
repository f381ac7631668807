using System.Text.RegularExpressions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Studio.Server;

/// <summary>Where a problem or a paper names an option of the command line, names what does the same in the page.</summary>
internal static partial class PageWording
{
    public static readonly IReadOnlyList<(string AtTerminal, string InPage)> Phrases =
    [
        ("start after that with --from", "start after that under Period"),
        ("add --warm-up", "tick Warm up under Period"),
        ("or stand in for them with --assume shares=VALUE", "or rank and weigh without them, as with `weight: 1`"),
        ("move it into the open folder, or", "look inside its folder under Open, move it beside your file, or"),
        (
            "read them, and if you trust them, add --allow-scripts",
            "the page cannot switch them on: write them as `measures` and take `functions` out, "
                + "or have someone who has read them start the studio with --allow-scripts"
        ),
        (
            "add earlier prices, or take its lists from the members table with --given-members",
            "add earlier prices (in a scenario, start its `days` earlier), or let the rules look back less far"
        ),
        ("`explain` shows how many", "the funnel of that review shows how many"),
        ("see --from and --to", "see Period"),
        ("give an earlier --from, or none", "choose an earlier start under Period, or none"),
        ("an earlier --from", "an earlier start under Period"),
        ("another --benchmark, or leave it out", "another benchmark, or none"),
        ("another --benchmark", "another benchmark"),
        ("add --data DIR", "choose a folder under Data"),
        ("; `review --date` gives a coming review pro forma", ", or choose an earlier end under Period"),
        ("`methodology check` with --data tells", "Data tells"),
        ("name the earlier version in place of --against", "compare with another file"),
        ("--out and --json also give", "The tables that you can download also give"),
        ("The report of --out has", "The paper that you can download has"),
    ];

    [GeneratedRegex(@"(?<=^|since )--(from|to)(?= )")]
    private static partial Regex EndOfPeriod { get; }

    [GeneratedRegex(@"with --assume (\w+)=VALUE")]
    private static partial Regex Assumption { get; }

    public static Problem Of(Problem problem) =>
        problem with
        {
            Message = Of(problem.Message),
            Hint = problem.Hint is null ? null : Of(problem.Hint),
        };

    public static Block Of(Block block) =>
        block switch
        {
            Paragraph paragraph => paragraph with { Text = Of(paragraph.Text) },
            Container container => container with { Children = [.. container.Children.Select(Of)] },
            _ => block,
        };

    private static string Of(string text)
    {
        text = Phrases.Aggregate(text, (so, phrase) => so.Replace(phrase.AtTerminal, phrase.InPage, StringComparison.Ordinal));
        text = EndOfPeriod.Replace(text, option => option.Value == "--from" ? "the period's start" : "the period's end");
        return Assumption.Replace(text, "by giving '$1' a `default` under `fields`");
    }
}
