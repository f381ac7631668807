using Newtonsoft.Json.Linq;

namespace Engine.Tests.Answers;

public sealed class DiffTests : IDisposable
{
    private readonly Board board = new();

    public void Dispose() => board.Dispose();

    [Theory]
    [InlineData("name: Board", "# A comment\nname: Another name")]
    [InlineData("min_float: 20%, min_volume: 10", "min_volume: 1e1, min_float: { value: 0.2, rule: '9' }")]
    [InlineData("close * shares", "{ value: \"close*\\n  shares\", assumption: As traded. }")]
    [InlineData("\"2.1\", name: Free float", "\"7.7\", name: Float")]
    [InlineData("m => m.volume >= 5)", "month=>month.volume>=5.0)")]
    [InlineData("ranking: size", "ranking: { order: largest_first, by: size }\n      schedule: review")]
    [InlineData("ALL: { base: 100,", "ALL: { base: &start { value: 100 },", "COPY: { base: 100,", "COPY: { base: *start,")]
    [InlineData("status: default, in: TOP", "status: [default], in: [TOP]")]
    [InlineData("size", "market_value", "seats", "places")]
    [InlineData("TOP", "BEST", "  BEST:\n", "  BEST:\n    continues: TOP\n")]
    public void What_has_no_meaning_is_no_difference(params string[] edits)
    {
        var json = Diff(board.Edited(edits)).Exits(0).Json;

        Assert.Empty(json["rules"]);
        Assert.Empty(json["differences"]);
    }

    [Theory]
    [InlineData(
        "indices.TOP.review.relax.steps",
        "reordered",
        "{ parameter: min_volume, to: 5, by: 5 }, { parameter: min_float, to: 15%, by: 5% }",
        "{ parameter: min_float, to: 15%, by: 5% }, { parameter: min_volume, to: 5, by: 5 }"
    )]
    [InlineData("indices.TOP.review.filters[Floating]", "changed", "Free float, keep: free_float >=", "Floating, keep: free_float >")]
    [InlineData("indices.TOP.review.reserves", "removed", "      reserves: { rule: \"3.2\", count: 1 }\n", "")]
    [InlineData("events[Refill].then[promote].by", "added", "then: promote", "then: { do: promote, by: size }")]
    [InlineData("rounding.level", "changed", "currency: THB", "currency: THB\nrounding: { level: 1 }")]
    public void A_difference_in_meaning_is_named(string place, string change, string old, string fresh)
    {
        var rule = Assert.Single(Diff(board.Edited(old, fresh)).Json["rules"]);

        Assert.Equal((place, change), ((string)rule["place"], (string)rule["change"]));
    }

    [Fact]
    public void A_rule_that_changes_no_result_is_reported_and_exits_0()
    {
        var result = board.Run("diff", board.Methodology, "--set-b", "min_float=21%").Exits(0);

        Assert.Contains("1 rule differs. The results are the same", result.Out);
        Assert.Contains("Min float: 20%. Min float: 21%.", Board.Text(result));
    }

    [Fact]
    public void Each_differing_role_has_its_rule_and_its_reason()
    {
        board
            .Run(
                "diff",
                board.Methodology,
                board.Methodology,
                "--set-b",
                "min_float=19%",
                "--index",
                "TOP",
                "--to",
                "2024-02-29",
                "--out",
                board.Out
            )
            .Exits(1);

        var rows = File.ReadAllLines(Path.Combine(board.Out, "differences.csv"));
        Assert.StartsWith("date,index,symbol,role_a,role_b,rule,reason", rows[0]);
        Assert.Equal(
            ["2024-02-01,TOP,B,member,reserve,3.1", "2024-02-01,TOP,C,reserve,out,3.2", "2024-02-01,TOP,F,out,member,2.1"],
            rows.Skip(1).Select(row => string.Join(',', row.Split(',')[..6]))
        );
        Assert.Contains("A: fails 2.1 Free float: free_float is 19%, needs >= 20% (1 percentage points short). B: ranks 1", rows[3]);
        Assert.Contains("<svg", File.ReadAllText(Path.Combine(board.Out, "report.html")));
    }

    [Fact]
    public void Causes_are_told_apart_and_a_rule_brings_what_it_needs()
    {
        var edited = board.Edited(
            "cap: 60%",
            "cap: 70%, dear: 61",
            "keep: Months(1).Count(m => m.volume >= 5) >= 1 }",
            "keep: Months(1).Count(m => m.volume >= 5) >= 1 }, { name: Cheap, keep: close < dear }"
        );

        var causes = Diff(edited).Exits(1).Json["causes"].ToList();

        // F is too dear at both reviews, and A and E at the second. E has too little volume at the first.
        Assert.Equal(
            [("indices.BUSY.review.filters[Cheap]", "parameters.dear", "BUSY", 4), ("parameters.cap", null, "TOP", 0)],
            causes.Select(cause => ((string)cause["place"], (string)cause["with"], (string)cause["indices"], (int)cause["roles"]))
        );
        Assert.Equal(1, causes.Sum(cause => (double)cause["level_share"]), 5);
    }

    [Fact]
    public void A_rule_that_cannot_stand_alone_brings_the_others_that_it_needs()
    {
        var edited = board.Edited("keep: volume >= min_volume", "keep: volume >= 10", "{ parameter: min_volume, to: 5, by: 5 }, ", "");

        var cause = Diff(edited).Exits(1).Json["causes"].Single(cause => (string)cause["place"] == "indices.TOP.review.filters[Traded]");

        Assert.Equal(("indices.TOP.review.relax.steps[min_volume]", null), ((string)cause["with"], (string)cause["failure"]));
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("0.9", 1)]
    [InlineData("1.2", 0)]
    [InlineData("0.9%", 1)]
    [InlineData("1%", 0)]
    public void The_tolerance_is_in_points_or_in_percent(string tolerance, int status) =>
        Diff(board.Edited("COPY: { base: 100", "COPY: { base: 101"), "--tolerance", tolerance).Exits(status);

    [Fact]
    public void An_index_on_one_side_only_is_named_and_has_no_rows()
    {
        var json = Diff(board.Edited("  SUB: { base: 100, review: { from: TOP } }\n", "")).Exits(1).Json;

        Assert.Equal(["SUB"], json["only_in_a"].Values<string>());
        Assert.Empty(json["differences"]);
    }

    [Fact]
    public void What_was_assumed_or_skipped_is_said_in_the_report()
    {
        var edited = board.Edited(
            "free_float: fraction",
            "free_float: fraction, green: number, rated: boolean",
            "from: TOP }",
            "from: TOP, filters: green > 1 }",
            "keep: Months(1)",
            "keep: rated && Months(1)"
        );

        Diff(edited, "--assume", "rated=true", "--out", board.Out).Exits(1);

        var report = File.ReadAllText(Path.Combine(board.Out, "report.html"));
        Assert.Contains("Standing in for missing data: rated = true.", report);
        Assert.Contains("Could not be calculated: SUB.", report);
        Assert.Contains("SUB is skipped", report);
    }

    [Fact]
    public void A_review_that_only_one_side_holds_is_compared_with_the_list_in_force()
    {
        var json = Diff(board.Edited("day: first trading day", "day: first trading day, months: Feb"), "--index", "TOP").Exits(1).Json;

        // In March A takes the defaulted B back, and B still has CEE in its seat.
        Assert.Equal(
            [("B", "member", "out"), ("CEE", "reserve", "member")],
            json["differences"].Select(row => ((string)row["symbol"], (string)row["role_a"], (string)row["role_b"]))
        );
    }

    [Fact]
    public void Editions_are_compared_for_the_time_that_each_is_in_force()
    {
        board.Folder.Write("editions/1.yaml", Board.Yaml + "in_force: 2024-01-01\n");
        board.Folder.Write(
            "editions/2.yaml",
            Board.Yaml.Replace("seats: 2", "seats: 3", StringComparison.Ordinal) + "in_force: 2024-03-01\n"
        );

        var json = Diff(board.Folder.PathTo("editions")).Exits(1).Json;

        var cause = Assert.Single(json["causes"]);
        Assert.Equal(
            ("from 2024-03-01", json["differences"].Count(), 0),
            ((string)cause["editions"], (int)cause["roles"], (int)cause["other_roles"])
        );
        Assert.All(json["differences"], row => Assert.Equal("2024-03-01", (string)row["date"]));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_saved_run_lends_its_options_and_tells_what_changed(string format)
    {
        var data = board.Folder.PathTo("data");
        board
            .Run("run", board.Methodology, "--index", "TOP", "--set", "seats=3", "--format", format, "--no-report", "--out", board.Out)
            .Exits(0);

        Assert.Empty(Changed(Cli.Run("diff", board.Out, board.Methodology, "--data", data, "--json").Exits(0)));
        Assert.Empty(Changed(Cli.Run("diff", board.Out, board.Out, "--json").Exits(0)));
        Assert.Equal(
            ["rules"],
            Changed(Cli.Run("diff", board.Edited("cap: 60%", "cap: 50%"), board.Out, "--data", data, "--json").Exits(1))
        );

        var fewer = Cli.Run("diff", board.Out, board.Methodology, "--data", data, "--set-b", "seats=2", "--json").Exits(1);
        Assert.Equal(["options"], Changed(fewer));
        Assert.Equal("3.1", (string)fewer.Json["differences"].First(row => (string)row["role_a"] == "member")["rule"]);

        board.Folder.Write(
            "data/prices.csv",
            File.ReadAllText(Path.Combine(data, "prices.csv")).Replace("2024-02-29,A,66", "2024-02-29,A,67", StringComparison.Ordinal)
        );
        Assert.Equal(["data"], Changed(Cli.Run("diff", board.Out, board.Methodology, "--data", data, "--json").Exits(1)));

        static IEnumerable<string> Changed(CliResult result) => result.Json["changed"].Select(input => (string)input["what"]);
    }

    [Fact]
    public void A_saved_review_is_compared_with_that_review()
    {
        board.Run("review", board.Methodology, "--date", "2024-03", "--no-report", "--out", board.Out).Exits(0);

        board.Run("diff", board.Out, board.Methodology).Exits(0);
        Assert.NotEmpty(
            (JArray)board.Run("diff", board.Out, board.Methodology, "--set-b", "seats=3", "--json").Exits(1).Json["differences"]
        );
    }

    [Fact]
    public void A_bad_comparison_says_what_to_do_and_keeps_the_saved_run()
    {
        board.Run("run", board.Methodology, "--no-report", "--out", board.Out).Exits(0);

        Assert.Contains("nothing to compare", board.Run("diff", board.Methodology).Exits(2).Error);
        Assert.Contains("--tolerance takes a size", Diff(board.Methodology, "--tolerance", "tight").Exits(2).Error);
        Assert.Contains("add --data DIR", Cli.Run("diff", board.Out, board.Methodology).Exits(2).Error);
        Assert.Contains("nothing can be set", Diff(board.Out, "--set-b", "seats=3").Exits(2).Error);
        Assert.Contains("would replace the saved run", Diff(board.Out, "--out", board.Out).Exits(2).Error);
        File.WriteAllText(Path.Combine(board.Out, "levels.csv"), "date,index\nsoon,TOP\n");
        Assert.Contains("levels.csv: error: this is not as the program wrote it", Diff(board.Out).Exits(2).Error);
    }

    [Fact]
    public void An_index_that_starts_during_the_run_has_the_turnover_of_its_own_days()
    {
        string[] options = ["--index", "SET50FF", "--index", "SET50", "--json"];

        var compared = Cli.Run(["diff", "set", "set", .. options]).Exits(0).Json["level_differences"].First(IsLate);
        var swept = Cli.Run(["sweep", "set", "--vary", "set50_size=50", .. options]).Exits(0).Json["sweep"].First(IsLate);

        Assert.Equal((double)swept["turnover"], (double)compared["turnover_a"]);

        static bool IsLate(JToken row) => (string)row["index"] == "SET50FF";
    }

    private CliResult Diff(string other, params string[] arguments) =>
        board.Run(["diff", board.Methodology, other, "--json", .. arguments]);
}
