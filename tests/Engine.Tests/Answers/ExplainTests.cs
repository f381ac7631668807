using Newtonsoft.Json.Linq;

namespace Engine.Tests.Answers;

public sealed class ExplainTests : IDisposable
{
    private readonly Board board = new();

    public void Dispose() => board.Dispose();

    [Fact]
    public void A_member_that_the_committee_put_in_a_family_has_the_committees_reason()
    {
        using var small = new SmallIndex();
        small.Folder.Write("data/securities.csv", "symbol,sector\nA,Banks\nB,Banks\nC,Banks\n");
        small.Folder.Write("data/decisions.csv", "date,index,symbol,decision,reason\n2024-02-29,BY,C,add,too big to leave out\n");
        var file = small.Folder.Write(
            "family.yaml",
            """
            name: By sector
            currency: THB
            universes: { two: { symbols: [A, B] } }
            indices: { BY: { members: two, family: sector, base: 100 } }
            """
        );

        var explained = Cli.Run("explain", file, "C", "--data", small.Data, "--date", "2024-03-01").Exits(0);

        Assert.Contains("The committee's decision: too big to leave out", explained.Out);
    }

    [Fact]
    public void A_name_that_is_out_gets_every_rule_that_it_fails_and_by_how_much()
    {
        var index = Explain("E", "--date", "2024-02", "--index", "TOP").Json["indices"][0];

        Assert.Equal(("out", "2.1"), ((string)index["role"], (string)index["rule"]));
        Assert.Equal(
            [("2.1", "failed", true, 0.08), ("2.2", "failed", false, 3)],
            index["rules"]
                .Take(2)
                .Select(rule => ((string)rule["rule"], (string)rule["outcome"], (bool)rule["decides"], (double)rule["margin"]))
        );
        Assert.Equal("fails 2.1 Free float: free_float is 12%, needs >= 20% (8 percentage points short)", (string)index["reason"]);
    }

    [Fact]
    public void The_page_speaks_in_sentences_and_the_json_has_them_beside_the_code()
    {
        var rule = Explain("E", "--date", "2024-02", "--index", "TOP").Json["indices"][0]["rules"][0];
        var page = Board.Text(Explain(asJson: false, "E", "--date", "2024-02", "--index", "TOP"));

        Assert.Equal(
            ("free_float >= min_float", "Its free float is at least 20%."),
            ((string)rule["expression"], (string)rule["sentence"])
        );
        Assert.Contains("Fails 2.1 Free float: free float is 12%, needs at least 20% (8 percentage points short)", page);
        Assert.DoesNotContain(">=", page);
    }

    [Fact]
    public void A_relaxed_test_is_worded_with_the_value_that_it_used()
    {
        var rule = Explain("C", "--date", "2024-02-01", "--index", "TOP").Json["indices"][0]["rules"][1];

        Assert.EndsWith("is at least 5.", (string)rule["sentence"], StringComparison.Ordinal);
    }

    [Fact]
    public void The_months_the_relaxation_and_the_tie_break_are_shown()
    {
        var text = Board.Text(board.Run("explain", board.Methodology, "C", "--date", "2024-02-01", "--index", "TOP").Exits(0));

        Assert.Contains("C is a reserve", text);
        Assert.Contains("4 must pass, and 3 did at first. Step 1 is in force, at which 4 pass: min_volume = 5, min_float = 20%.", text);
        Assert.Contains(
            "Period its volume traded needs at least Result 2024-01 10 5 yes",
            Board.Text(Explain(asJson: false, "C", "--date", "2024-02-01", "--index", "BUSY"))
        );
        Assert.Contains("tied with B; settled by symbol", text);
    }

    [Fact]
    public void A_weight_is_traced_through_its_factor_and_its_cap()
    {
        // A is 6000 of 8000 by value; 3000 of 3500 with free floats of 50% and 25%; and the cap is 60%.
        var weight = Explain("A", "--date", "2024-02", "--index", "TOP").Json["indices"][0]["weight"];

        Assert.Equal(
            [0.75, 0.5, 0.857143, 0.6],
            new[] { "plain", "factor", "uncapped", "weight" }.Select(key => Math.Round((double)weight[key], 6))
        );
        Assert.Equal("4.2", (string)weight["binding_caps"][0]["rule"]);
    }

    [Fact]
    public void Between_reviews_the_chain_of_events_is_given_under_either_symbol()
    {
        foreach (var symbol in new[] { "C", "CEE" })
        {
            var json = Explain(symbol, "--date", "2024-02-29", "--index", "TOP").Json;
            var index = json["indices"][0];

            Assert.Equal(
                ("CEE", "member", "reserve", "5.2"),
                ((string)json["symbol"], (string)index["role"], (string)index["review"]["role"], (string)index["rule"])
            );
            Assert.Equal(
                [("B", "leaves", "5.1"), ("C", "joins", "5.2")],
                index["events"].Select(item => ((string)item["symbol"], (string)item["event"], (string)item["rule"]))
            );
        }
    }

    [Fact]
    public void The_index_that_really_decided_is_followed()
    {
        foreach (var id in new[] { "COPY", "SUB" })
        {
            var index = Explain("E", "--date", "2024-02", "--index", id).Json["indices"].Single();

            Assert.Equal(("out", "2.1", "TOP"), ((string)index["role"], (string)index["rule"], (string)index["sources"][0]["index"]));
        }
    }

    [Fact]
    public void An_index_that_follows_a_universe_is_explained_on_the_day()
    {
        Assert.Equal("member", (string)Explain("B", "--date", "2024-02-01", "--index", "ALL").Json["indices"][0]["role"]);

        var index = Explain("B", "--date", "2024-02-29", "--index", "ALL").Json["indices"][0];

        Assert.Equal(("out", "1.1", "failed"), ((string)index["role"], (string)index["rule"], (string)index["rules"][0]["outcome"]));
        Assert.Equal("2024-02-15", (string)index["events"].Single()["date"]);
    }

    [Fact]
    public void Without_a_symbol_the_funnel_and_the_near_misses_are_given()
    {
        var index = Explain("--date", "2024-02", "--index", "TOP").Json["indices"][0];

        Assert.Equal(6, (int)index["candidates"]);
        Assert.Equal([(2, 4), (0, 4), (0, 4), (2, 2)], index["funnel"].Select(stage => ((int)stage["removed"], (int)stage["left"])));
        Assert.Contains(index["near_misses"], miss =>
            (string)miss["symbol"] == "F" && ((string)miss["reason"]).Contains("1 percentage points short")
        );
        Assert.Contains(index["near_misses"], miss => (string)miss["symbol"] == "B" && (string)miss["role"] == "member");
    }

    [Fact]
    public void The_latest_review_is_the_default_and_a_later_one_is_a_pro_forma()
    {
        var (latest, next) = (Explain("A").Json, Explain("A", "--date", "2024-04", "--index", "TOP").Json);

        Assert.Equal(("2024-03-01", false, 5), ((string)latest["date"], (bool)latest["pro_forma"], ((JArray)latest["indices"]).Count));
        Assert.Equal(
            ("2024-04-01", true, "2024-03-01"),
            ((string)next["date"], (bool)next["pro_forma"], (string)next["indices"][0]["review"]["data_date"])
        );
    }

    [Theory]
    [InlineData("did you mean 'CEE'?", "CEF")]
    [InlineData("has no index called 'TOPP'", "A", "--index", "TOPP")]
    [InlineData("takes a month or a day", "A", "--date", "July")]
    [InlineData("the next review, a pro forma, takes effect on 2024-04-01", "A", "--date", "2024-03-20")]
    [InlineData("lies after the day to explain", "A", "--date", "2024-01-31")]
    public void A_bad_question_says_what_to_do(string message, params string[] arguments) =>
        Assert.Contains(message, board.Run(["explain", board.Methodology, .. arguments]).Exits(2).Error);

    [Fact]
    public void A_name_with_markup_and_control_characters_stays_text()
    {
        var result = Explain(asJson: false, "A", "--out", board.Out);

        Assert.Contains("<b>Ay\\u001b[31m", result.Out);
        Assert.DoesNotContain('\u001b', result.Out);
        Assert.DoesNotContain("<b>", File.ReadAllText(Path.Combine(board.Out, "report.html")));
        Assert.Equal("A", (string)JObject.Parse(File.ReadAllText(Path.Combine(board.Out, "explanation.json")))["symbol"]);
    }

    private CliResult Explain(params string[] arguments) => Explain(asJson: true, arguments);

    private CliResult Explain(bool asJson, params string[] arguments) =>
        board.Run(["explain", board.Methodology, .. arguments, .. asJson ? new[] { "--json" } : []]).Exits(0);
}
