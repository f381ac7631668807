using Engine.Tests.Calculation;
using Engine.Tests.Calculation.Actions;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Publishing.AnnouncedMarket;

namespace Engine.Tests.Publishing;

public class AnnouncementTests
{
    private static readonly (string, string) Distress = ("statuses", "symbol,status,from;A,default,2024-03-12");

    // The review holds from Friday 1 March, and its cut-off is Friday 23 February.
    [Theory]
    [InlineData("", "2024-02-23")]
    [InlineData("announce: cut-off", "2024-02-23")]
    [InlineData("announce: 2 trading days after the cut-off", "2024-02-27")]
    [InlineData("announce: 30 days after the cutoff", "2024-02-29")]
    [InlineData("announce: effective date", "2024-02-29")]
    [InlineData("announce: 3 trading days before", "2024-02-27")]
    [InlineData("announce: 5 days before", "2024-02-23")]
    [InlineData("announce: after the close of the third Friday 1 month before", "2024-02-16")]
    public void A_review_is_announced_on_its_schedules_day(string schedule, string expected)
    {
        var review = Run(Rules(schedule)).Traces.Single(trace => trace.Date == Runs.Day("2024-03-01"));

        Assert.Equal(expected, review.Announcement.Date?.Iso());
    }

    [Theory]
    [InlineData("announce: 3 trading days before, notice: 3 trading days", false)]
    [InlineData("announce: 3 trading days before, notice: 4 trading days", true)]
    [InlineData("notice: 1 week", false)]
    [InlineData("notice: 8 days", true)]
    public void A_review_with_less_notice_than_its_rule_asks_for_is_made_with_a_warning(string schedule, bool isShort)
    {
        var result = Run(Rules(schedule));

        Assert.Equal(["A", "C"], result.Members("TOP", "2024-03-01"));
        Assert.Equal(isShort, result.WarnsOf("1 change (the list from 2024-03-01 announced on"));
    }

    // The status starts on Tuesday 12 March.
    [Theory]
    [InlineData("after: 3 trading days", "2024-03-15", "2024-03-12")]
    [InlineData("after: 3 trading days, announce: 2 trading days before", "2024-03-15", "2024-03-13")]
    [InlineData("after: 3 trading days, announce: 14 days before", "2024-03-15", "2024-03-12")]
    [InlineData("tested: close", "2024-03-13", "2024-03-12")]
    [InlineData("tested: opening", "2024-03-12", "2024-03-11")]
    public void An_event_and_what_follows_from_it_are_announced_no_sooner_than_it_is_known(string keys, string effective, string announced)
    {
        var changes = Run(Rules(more: Events($"when: status, status: default, {keys}")), Distress).Changes;

        Assert.Equal(
            [("A", effective, announced), ("B", effective, announced)],
            changes.Select(change => (change.Symbol, change.Date.Iso(), change.Announcement.Date?.Iso()))
        );
    }

    [Theory]
    [InlineData("notice: 2 trading days", "")]
    [InlineData("notice: 2 trading days, announce: 1 week before", "2024-03-05")]
    public void A_delisting_is_known_ahead_so_only_its_rule_can_date_its_announcement(string keys, string announced)
    {
        var result = Run(Rules(more: Events($"when: delisting, {keys}")), ("securities", "symbol,delisted;A,2024-03-12;B,;C,;D,"));

        Assert.Equal(announced, result.Changes[0].Announcement.Date?.Iso() ?? "");
        Assert.False(result.WarnsOf("less notice"));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(", notice: 3 trading days", false)]
    public void An_events_own_notice_replaces_the_methodologys(string own, bool isShort)
    {
        var events = Events($"when: status, status: default, after: 3 trading days{own}");

        var result = Run(Rules(more: events + "\npublication: { notice: { rule: 7.1, at_least: 5 trading days } }"), Distress);

        Assert.Equal(isShort, result.WarnsOf("TOP changes with less notice than the 5 trading days that rule '7.1 Notice' asks for"));
    }

    // Monday 11 March is two trading days before the decision, and the weekend before it counts as the Friday.
    [Theory]
    [InlineData("2 trading days", "2024-03-11", false)]
    [InlineData("2 trading days", "2024-03-12", true)]
    [InlineData("3 trading days", "2024-03-10", false)]
    [InlineData("3 days", "2024-03-10", false)]
    [InlineData("3 days", "2024-03-11", true)]
    [InlineData("3 days", "", false)]
    public void A_decision_is_judged_by_the_day_on_which_it_was_announced(string notice, string announced, bool isShort)
    {
        var decision = ("decisions", $"date,index,symbol,decision,announced;2024-03-13,TOP,A,remove,{announced}");

        var result = Run(Rules(more: $"publication: {{ notice: {notice} }}"), decision);

        Assert.Equal(isShort, result.WarnsOf($"A from 2024-03-13 announced on {announced}"));
    }

    [Theory]
    [InlineData("decisions", "date,index,symbol,decision,announced;2024-03-13,TOP,A,remove,by email")]
    [InlineData("decisions", "date,index,symbol,decision,announced;2024-03-13,TOP,A,remove,1")]
    [InlineData("members", "date,index,symbol,announced;2024-03-13,TOP,A,yes;2024-03-13,TOP,B,2024-03-01")]
    public void Other_text_in_the_column_announced_only_warns(string table, string rows)
    {
        var market = Runs.Tables(Tables(more: [(table, rows)]));

        Assert.Contains(market.Warnings, warning => warning.Message.Contains("without a day of announcement", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("announce: soon", "", "'soon' is not a day of announcement")]
    [InlineData("notice: ample", "", "'ample' is not a length of time")]
    [InlineData(
        "",
        "events: [{ when: delisting, in: TOP, then: remove, announce: 1 day after the cut-off }]",
        "is not a day of announcement"
    )]
    [InlineData("", "events: [{ when: vacancy, in: TOP, then: promote, notice: 2 days }]", "announced with the change that set it off")]
    public void A_key_that_cannot_be_followed_is_refused(string schedule, string more, string expected)
    {
        var refusal = Assert.Throws<ProblemException>(() => Runs.Yaml(Rules(schedule, more)));

        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Doc_and_diff_put_the_keys_into_words()
    {
        using var folder = new TempFolder();
        var before = folder.Write("before.yaml", Rules(more: Events("when: delisting")));
        var after = folder.Write(
            "after.yaml",
            Rules("announce: 2 trading days after the cut-off", Events("when: delisting, announce: 1 week before, notice: 2 trading days"))
        );

        Cli.Run("doc", after, "--out", folder.PathTo("rules.md")).Exits(0);
        var differences = Cli.Run("diff", before, after).Out;

        var rules = File.ReadAllText(folder.PathTo("rules.md"));
        Assert.Contains("announced after the close of the day 2 trading days after the cut-off", rules, StringComparison.Ordinal);
        Assert.Contains("announced after the close of the day 1 week before, if it is known by then", rules, StringComparison.Ordinal);
        Assert.Contains("announced at least 2 trading days before it takes effect", rules, StringComparison.Ordinal);
        Assert.Contains("2 trading days after the cut-off", differences, StringComparison.Ordinal);
        Assert.Contains("A change to a list is announced", differences, StringComparison.Ordinal);
    }

    [Fact]
    public void Explain_says_when_a_review_and_a_change_were_announced()
    {
        using var folder = new TempFolder();
        var rules = folder.Write(
            "top.yaml",
            Rules("announce: 3 trading days before", Events("when: status, status: default, after: 1 week"))
        );

        var answer = Cli.Run("explain", rules, "--data", Write(folder, Tables(more: Distress)), "A", "--date", "2024-03-20").Exits(0).Out;

        Assert.Contains("It is announced on 2024-02-27.", answer, StringComparison.Ordinal);
        Assert.Matches("2024-03-19 +A +leaves .*2024-03-12", answer);
    }

    private static string Events(string keys) =>
        $"events: [{{ name: Goes, in: TOP, then: remove, {keys} }}, {{ when: vacancy, in: TOP, then: promote }}]";

    private static RunResult Run(string rules, params (string, string)[] more) =>
        Calculator.Run(Runs.Yaml(rules), Runs.Tables(Tables(more: more)), new RunSettings { From = Runs.Day("2024-02-01") });
}
