using Newtonsoft.Json.Linq;

namespace Engine.Tests.Answers;

public sealed class ExplainReviewTests : IDisposable
{
    private readonly Board board = new();

    public void Dispose() => board.Dispose();

    [Fact]
    public void A_review_lists_its_members_reserves_joiners_and_leavers()
    {
        board.Folder.Write("data/members.csv", "date,index,symbol\n2024-01-02,TOP,A\n2024-01-02,TOP,E\n");

        var list = Review(board.Methodology)["list"];

        Assert.Equal(
            [("A", "member", "", null), ("B", "member", "joins", "3.1"), ("C", "reserve", "", null), ("E", "out", "leaves", "2.1")],
            list.Select(seat => ((string)seat["symbol"], (string)seat["role"], (string)seat["change"] ?? "", (string)seat["rule"]))
        );
        Assert.Equal([0.6, 0.4], list.Take(2).Select(seat => Math.Round((double)seat["weight"], 9)));
    }

    [Fact]
    public void A_name_that_one_filter_keeps_from_a_seat_comes_first_with_the_rank_that_it_would_have()
    {
        var first = Review(board.Methodology)["near_misses"].First(miss => (string)miss["role"] != "member");

        Assert.Equal("F", (string)first["symbol"]);
        Assert.StartsWith("would rank 1, and fails only Free float", (string)first["reason"]);
    }

    [Theory]
    [InlineData("ranking: size", "ranking: -size")]
    [InlineData("count: seats }", "count: seats, buffer: { enter: 0, stay: 4 } }")]
    public void One_that_would_miss_the_seats_anyway_is_no_near_miss(string text, string edited)
    {
        board.Folder.Write("data/members.csv", "date,index,symbol\n2024-01-02,TOP,A\n2024-01-02,TOP,B\n");

        Assert.DoesNotContain(Review(board.Edited(text, edited))["near_misses"], miss => (string)miss["symbol"] == "F");
    }

    [Theory]
    [InlineData("explain", "A")]
    [InlineData("reconcile")]
    public void A_page_has_the_warnings_and_names_the_tests_whose_table_is_absent(params string[] command)
    {
        File.Delete(board.Folder.PathTo("data/statuses.csv"));
        board.Folder.Write("data/facts.csv", "date,symbol,free_float\n2024-01-02,GHOST,0.5\n");
        board.Folder.Write("data/levels.csv", "date,index,level\n2024-02-01,ALL,100\n2024-02-15,ALL,100\n");

        board.Run([command[0], board.Methodology, .. command[1..], "--index", "ALL", "--out", board.Out]);

        var page = File.ReadAllText(Path.Combine(board.Out, "report.html"));
        Assert.Contains("may pass for that reason alone: 1.1 Not in default.", page);
        Assert.Contains("GHOST", page);
    }

    [Fact]
    public void A_table_that_is_there_is_not_spoken_of() =>
        Assert.Empty(board.Run("explain", board.Methodology, "A", "--json").Exits(0).Json["absent_tables"]);

    [SkippableFact]
    public void On_real_prices_the_third_largest_stock_is_one_month_short()
    {
        var data = Repository.Shared("real/set-2015-2019");

        var result = Cli.Run("explain", "set/2018-11", "--data", data, "--date", "2018-07", "--index", "SET50", "--json").Exits(0);

        var reasons = result.Json["indices"][0]["near_misses"].ToLookup(miss => (string)miss["symbol"], miss => (string)miss["reason"]);
        Assert.Contains("fails only Liquidity", Assert.Single(reasons["CPALL"]));
        Assert.DoesNotContain(reasons.SelectMany(reason => reason), reason => reason.Contains("Among the largest"));
    }

    private JToken Review(string methodology) =>
        board.Run("explain", methodology, "--date", "2024-02", "--index", "TOP", "--json").Exits(0).Json["indices"][0];
}
