using Engine.Tests.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Outlooks;
using MethodologyEngine.Reporting.Pages;
using static Engine.Tests.Publishing.AnnouncedMarket;

namespace Engine.Tests.Publishing;

public sealed class NoticeTests : IDisposable
{
    private const string Announce = "announce: 3 trading days before";
    private static readonly (string, string) Removal = ("decisions", "date,index,symbol,decision,reason;2024-03-13,TOP,A,remove,Fraud");

    private readonly TempFolder folder = new();
    private readonly List<NoticeRow> kept = [];
    private string rules = Rules(Announce, "publication: { notice: 3 trading days }");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_review_is_announced_once_on_its_day()
    {
        Assert.Null(Evening("2024-02-23", "2024-02-26"));
        var notice = Evening("2024-02-26", "2024-02-27");
        Assert.Null(Evening("2024-02-27", "2024-02-28"));
        Assert.Null(Evening("2024-02-29", "2024-03-01"));

        Assert.Equal(["2024-03-01 final add C", "2024-03-01 final remove B", "2024-03-01 final reserve B"], Spelled(notice));
        Assert.Empty(notice.Warnings);
    }

    [Theory]
    [InlineData("2024-03-07", "2024-03-08", false)]
    [InlineData("2024-03-08", "2024-03-11", true)]
    [InlineData("2024-03-07", "2024-03-12", false)]
    [InlineData("2024-03-12", "2024-03-13", true)]
    [InlineData("", "2024-03-12", false)]
    public void A_change_has_had_notice_from_the_first_new_day_on_which_it_shows(string previous, string evening, bool isShort)
    {
        var notice = Evening(previous, evening, Removal);

        Assert.Equal(["2024-03-13 final remove A", "2024-03-13 final reserve B"], Spelled(notice));
        Assert.Equal(isShort ? 1 : 0, notice.Warnings.Count(warning => warning.Message.Contains($"announced on {evening}")));
        Assert.Equal(isShort ? 1 : 0, notice.Warnings.Count);
    }

    [Fact]
    public void A_row_that_arrives_late_is_warned_of_whatever_day_it_names()
    {
        var backdated = ("decisions", "date,index,symbol,decision,announced;2024-03-13,TOP,A,remove,2024-03-01");

        var warning = Assert.Single(Evening("2024-03-11", "2024-03-12", backdated).Warnings);

        Assert.Contains("A from 2024-03-13 announced on 2024-03-12", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_change_is_held_back_until_the_day_that_its_row_names()
    {
        var embargoed = ("decisions", "date,index,symbol,decision,announced;2024-03-13,TOP,A,remove,2024-03-07");

        Assert.Null(Evening("2024-03-05", "2024-03-06", embargoed));
        Assert.NotNull(Evening("2024-03-06", "2024-03-07", embargoed));
    }

    [Fact]
    public void A_notice_is_replaced_when_its_change_differs_and_withdrawn_when_it_is_gone()
    {
        Evening("2024-03-04", "2024-03-05", Removal);
        var amended = Evening("2024-03-08", "2024-03-11", ("decisions", Removal.Item2 + ";2024-03-13,TOP,D,add,"));
        var withdrawn = Evening("2024-03-11", "2024-03-12");

        Assert.Contains("Replaces the notice of 5 March 2024", HtmlPage.Render(NoticePage.Of(amended)), StringComparison.Ordinal);
        Assert.Contains("1 change (D from", Assert.Single(amended.Warnings).Message, StringComparison.Ordinal);
        Assert.Equal(["2024-03-13 withdrawn add D", "2024-03-13 withdrawn remove A"], Spelled(withdrawn));
        Assert.Contains("announced on 11 March 2024 is withdrawn", HtmlPage.Render(NoticePage.Of(withdrawn)), StringComparison.Ordinal);
        Assert.Null(Evening("2024-03-12", "2024-03-13"));
    }

    [Fact]
    public void A_daily_test_is_announced_on_the_evening_before_and_a_delisting_at_once()
    {
        rules = """
            name: All
            currency: USD
            universes: { sound: { filters: [{ keep: '!HasStatus("default")' }] } }
            indices: { ALL: { members: sound, base: 100 } }
            """;
        (string, string)[] tables =
        [
            ("statuses", "symbol,status,from;A,default,2024-03-13"),
            ("securities", "symbol,delisted;A,;B,2024-03-20;C,;D,"),
        ];

        Assert.Equal(["2024-03-20 final remove B"], Spelled(Evening("2024-03-08", "2024-03-11", tables)));
        Assert.Equal(["2024-03-13 final remove A"], Spelled(Evening("2024-03-11", "2024-03-12", tables)));
    }

    [Fact]
    public void Review_writes_the_notice_and_a_companys_name_stays_text()
    {
        var page = ReviewPage(Announce, last: "2024-02-27");

        Assert.Contains("For release after the close of Tuesday 27 February 2024", page, StringComparison.Ordinal);
        Assert.Contains("Friday 1 March 2024 are made at the close of Thursday 29 February 2024", page, StringComparison.Ordinal);
        Assert.Matches("(?s)<h3>Additions.*Cedar &lt;&amp;&gt;.*46.67%.*<h3>Deletions.*Birch.*<h3>Reserves.*Birch", page);
        Assert.DoesNotContain("rovisional", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_list_that_is_announced_before_its_cutoff_is_provisional()
    {
        var page = ReviewPage("announce: 7 trading days before", last: "2024-02-21");

        Assert.Contains(
            "uses the data of 21 February 2024, and may change until its cut-off, 23 February 2024",
            page,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_past_reviews_notice_has_no_weights_from_after_its_day() =>
        Assert.DoesNotContain("46.67%", ReviewPage(Announce, last: "2024-03-29"), StringComparison.Ordinal);

    private static IEnumerable<string> Spelled(Notice notice) =>
        notice.Rows.Select(row => $"{row.Effective.Iso()} {row.Status} {row.Change} {row.Symbol}");

    private string ReviewPage(string schedule, string last)
    {
        var (file, data, output) = (folder.Write("top.yaml", Rules(schedule)), Write(folder, Tables(last)), folder.PathTo("out"));
        Cli.Run("review", file, "--data", data, "--from", "2024-02-01", "--date", "2024-03", "--out", output).Exits(0);
        return File.ReadAllText(Path.Combine(output, "notice.html"));
    }

    private Notice Evening(string previous, string evening, params (string, string)[] more)
    {
        var file = folder.Write("top.yaml", rules);
        var (methodology, market) = (
            LoadedMethodology.TryLoad(file, new PlanSettings(), new ProblemList()),
            Runs.Tables(Tables(more: more))
        );
        var ahead = Outlook.Of(methodology.Plan, market, new RunSettings { From = Runs.Day("2024-02-01") }, Runs.Day(evening)).Ahead;
        var notice = Notice.OfEvening(methodology.Plan, market, ahead, Runs.Day(evening), previous is "" ? null : Runs.Day(previous), kept);
        kept.AddRange(notice?.Rows ?? []);
        return notice;
    }
}
