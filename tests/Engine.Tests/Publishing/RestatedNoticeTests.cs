namespace Engine.Tests.Publishing;

/// <summary>The index holds two of the desk's stocks. C passes B at the close of 29 February, and replaces it from 1 March.</summary>
public sealed class RestatedNoticeTests : IDisposable
{
    private static readonly string Rules = Desk.Yaml.Replace("select: 3", "select: 2");
    private static readonly string[] Cancelled = ["final  ", "withdrawn add C", "withdrawn remove B"];

    private readonly Desk desk = new();

    public RestatedNoticeTests()
    {
        desk.Write("rules.yaml", Rules);
        Array.ForEach(["2024-01-31", "2024-02-01", "2024-02-28"], day => desk.Closes[day] = "60 21 20");
        desk.Closes["2024-02-29"] = "60 21 22";
    }

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("2024-02-29", "2024-02-29", "are made at the close")]
    [InlineData("2024-02-29", "2024-03-01", "were made at the close")]
    [InlineData("2024-03-01", "2024-03-01", "were made at the close")]
    public void A_restatement_that_undoes_a_review_cancels_its_changes_at_once(string firstEvening, string lastEvening, string timing)
    {
        Array.ForEach([.. new[] { firstEvening, lastEvening }.Distinct()], day => desk.Close(day).Exits(0));

        var restated = UndoReview(lastEvening);

        Assert.Contains("Withdrawn for 2024-03-01: the addition of C in CAP, the deletion of B in CAP.", restated.Out);
        Assert.Equal(Cancelled, desk.Out("notices", "status", "change", "symbol"));
        Assert.Equal(Cancelled, desk.History("notices", "status", "change", "symbol")[^3..]);
        Assert.All([Page("restatement"), Page("notice")], page => Assert.Contains("The addition of C, the deletion of B", page));
        Assert.Contains(timing, Page("notice"));
        Assert.Equal(Page("restatement"), File.ReadAllText(Directory.GetFiles(desk.PathTo("history"), "restatement-*.html").Single()));
        desk.Close("2024-03-04").Exits(0);
        Assert.False(File.Exists(desk.PathTo("out/notice.html")));
    }

    [Fact]
    public void A_restatement_that_changes_no_list_has_no_notice_of_changes()
    {
        desk.Close("2024-03-01").Exits(0);
        desk.Closes["2024-02-28"] = "61 21 20";
        desk.WritePrices("2024-03-01");

        Assert.Contains("Restated 1 level of 2024-02-28.", desk.Restate("2024-02-01").Exits(0).Out);

        Assert.False(File.Exists(desk.PathTo("out/notice.html")));
        Assert.Matches("Closing levels of 28 Feb[a-z]* 2024. Issued on [0-9]", Page("restatement"));
    }

    [Fact]
    public void A_restated_days_last_notice_is_written_again_as_it_was_sent()
    {
        desk.Close("2024-02-29").Exits(0);
        var sent = Page("notice");
        desk.Close("2024-03-01").Exits(0);
        UndoReview("2024-03-01");
        var replacement = Page("notice");

        Assert.Equal(sent, NoticeAgain("2024-02-29"));
        Assert.Equal(["final add C", "final remove B"], desk.Out("notices", "status", "change", "symbol"));
        Assert.Equal(replacement, NoticeAgain("2024-03-01"));
    }

    [Fact]
    public void A_notice_that_a_close_of_several_days_delays_is_warned_of_and_has_one_date_in_every_file()
    {
        desk.Write("rules.yaml", Rules.Replace("cutoff: 1 trading day before", "cutoff: 2 trading days before"));
        desk.Write("data/calendar.csv", "date,open\n2024-03-01,true\n");
        desk.Closes["2024-01-30"] = desk.Closes["2024-02-27"] = "60 21 20";
        desk.Closes["2024-02-28"] = "60 21 22";
        desk.Close("2024-02-27").Exits(0);

        Assert.Contains("was due on 2024-02-28, and is dated 2024-02-29", desk.Close("2024-02-29").Exits(0).Error);

        Assert.All(["notices", "upcoming", "proforma"], table => Assert.Equal(["2024-02-29"], desk.Out(table, "announced").Distinct()));
    }

    private CliResult UndoReview(string lastDay)
    {
        desk.Closes["2024-02-29"] = "60 23 22";
        desk.WritePrices(lastDay);
        return desk.Restate("2024-02-29").Exits(0);
    }

    private string NoticeAgain(string date)
    {
        Cli.Run("history", "--record", desk.Record, "--date", date, "--out", desk.PathTo("out")).Exits(0);
        return Page("notice");
    }

    private string Page(string name) => File.ReadAllText(desk.PathTo($"out/{name}.html"));
}
