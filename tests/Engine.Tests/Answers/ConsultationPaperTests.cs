using AngleSharp.Html.Parser;

namespace Engine.Tests.Answers;

public sealed class ConsultationPaperTests : IDisposable
{
    private readonly Revision revision = new();

    public void Dispose() => revision.Dispose();

    [Fact]
    public void A_name_that_is_pushed_out_is_put_down_to_the_change_that_let_another_in()
    {
        // In March the two seats go to R and Q, or with P eligible to P and R.
        var result = revision.Diff(Rules(), Rules(floor: "5%"), "--json").Exits(1);

        Assert.Equal("parameters.floor", (string)Revision.Move(result, "Q")["moved_by"]);
        Assert.Equal(
            "Float (floor from 20% to 5%). It is pushed out as P would become eligible. Its rank goes from 2 to 3.",
            (string)Revision.Move(result, "Q")["moved_how"]
        );
        Assert.Equal(
            "Float (floor from 20% to 5%). It fails this test under the current rules. Free float: 10%, against 20%.",
            (string)Revision.Move(result, "P")["moved_how"]
        );
    }

    [Fact]
    public void A_change_that_moves_nobody_is_not_named()
    {
        var result = revision.Diff(Rules(), Rules(floor: "5%", least: "0.5"), "--json").Exits(1);

        Assert.All(result.Json["differences"], row => Assert.Equal("parameters.floor", (string)row["moved_by"]));
    }

    [Fact]
    public void Changes_that_act_together_are_named_together()
    {
        // In March S is fourth, behind P, R and Q. It takes one of two seats only if both P and Q drop out.
        var result = revision.Diff(Rules(floor: "5%"), Rules(least: "2"), "--json").Exits(1);

        Assert.Equal("parameters.floor; parameters.least", (string)Revision.Move(result, "S")["moved_by"]);
        Assert.StartsWith("Float and Score, together", (string)Revision.Move(result, "S")["moved_how"]);
        Assert.Equal("parameters.floor", (string)Revision.Move(result, "P")["moved_by"]);
    }

    [Fact]
    public void Of_changes_that_would_each_do_all_are_named()
    {
        var result = revision.Diff(Rules(), Rules(least: "2", select: "3"), "--json").Exits(1);

        Assert.StartsWith("Score or Selection: one is enough", (string)Revision.Move(result, "S")["moved_how"]);
    }

    [Fact]
    public void A_cap_is_said_to_change_weights_and_is_blamed_for_no_move()
    {
        const string Cap = "\n    weighting: { caps: [{ name: Cap, limit: 51% }] }";

        var result = revision.Diff(Rules() + Cap.Replace("51%", "99%"), Rules(floor: "5%") + Cap, "--out", revision.Out).Exits(1);

        Assert.Contains("That follows from the change to “Float”.", result.Out.ReplaceLineEndings(" "));
        Assert.Contains("By itself it changes weights or levels, and no review's list.", result.Out);
        Assert.All(Rows("members"), row => Assert.DoesNotContain("Cap", row));
    }

    [Fact]
    public void A_change_that_another_offsets_is_blamed_for_no_move()
    {
        // The lower floor lets P in, and the limit on the price keeps it out. So only the third seat moves anybody.
        var proposed = Rules(floor: "5%", select: "3").Replace("score > least", "score > least && close < 48");

        var result = revision.Diff(Rules(), proposed, "--out", revision.Out).Exits(1);

        Assert.StartsWith("Span (S) | joins | 19.05% | Selection", Assert.Single(Rows("members")));
        Assert.Contains("By itself it would change the lists, but the other changes offset that.", result.Out.ReplaceLineEndings(" "));
    }

    [Fact]
    public void A_review_that_one_side_lacks_is_put_down_to_the_schedule()
    {
        // Q takes the one seat in February, and R takes it in March if there is a review then.
        string Reviewed(string name, string months) =>
            Rewritten(revision.Write(name, Rules(select: "1")), "first trading day", $"first trading day, months: [{months}]");

        revision.Run("diff", Reviewed("a.yaml", "Feb"), Reviewed("b.yaml", "Feb, Mar"), "--out", revision.Out).Exits(1);

        Assert.Equal(["Rail (R)", "Quay (Q)"], Rows("members").Select(row => row.Split(" | ")[0]));
        Assert.All(Rows("members"), row => Assert.Matches(@"Review schedule.*\.$", row));

        static string Rewritten(string file, string old, string fresh)
        {
            File.WriteAllText(file, File.ReadAllText(file).Replace(old, fresh));
            return file;
        }
    }

    [Fact]
    public void What_changes_is_said_once_for_the_rows_that_share_it()
    {
        revision.Diff(Rules(), Rules(floor: "5%"), "--out", revision.Out).Exits(1);

        var members = new HtmlParser().ParseDocument(revision.Report).QuerySelector("#members");
        var note = Assert.Single(members.QuerySelectorAll("p, td"), part => part.TextContent.Contains("What changes"));
        Assert.Equal("Note 1. What changes: floor from 20% to 5%.", note.TextContent);
        Assert.Equal(2, Rows("members").Count(row => row.Contains("Float (note 1)")));
    }

    [Fact]
    public void A_row_with_two_changes_points_to_both_notes()
    {
        revision.Diff(Rules(floor: "5%"), Rules(least: "2"), "--out", revision.Out).Exits(1);

        Assert.Contains("Float and Score, together (notes 1 and 2)", Rows("members")[0]);
        Assert.Contains("Note 2. What changes: least from 0 to 2.", revision.Report);
    }

    [Fact]
    public void People_read_a_large_figure_in_words_and_programs_in_digits()
    {
        static string Scaled(string least) => Rules(least: least).Replace("score > least", "score * 4e7 > least");
        var (current, proposed) = (Scaled("-25000"), Scaled("80000000"));

        var text = revision.Diff(current, proposed, "--out", revision.Out).Exits(1).Out;
        var json = revision.Diff(current, proposed, "--json").Exits(1).Json;

        Assert.Contains("Least: −25,000. | Least: 80 million.", Rows("rules"));
        Assert.Contains("least from −25,000 to 80 million", revision.Report);
        Assert.DoesNotContain("80000000", text + revision.Report);
        Assert.Equal("80000000", (string)json["rules"][0]["b"]);
        Assert.StartsWith("Score (least from -25000 to 80000000).", (string)json["differences"][0]["moved_how"]);
    }

    [Fact]
    public void A_parameter_is_called_by_what_it_means()
    {
        var result = revision.Diff(Rules(), Rules(floor: "{ value: 5%, means: Least free float }"), "--json").Exits(1);

        Assert.StartsWith("Float (“Least free float” from 20% to 5%).", (string)Revision.Move(result, "P")["moved_how"]);
    }

    [Fact]
    public void Each_change_is_tried_on_the_indices_that_it_reaches_through_others()
    {
        // Z has the two largest of M that X leaves, and W is on its own.
        static string Others(string size) =>
            "\n  Z: { base: 100, review: { filters: [In(M), '!In(X)'], ranking: size, select: 2 } }"
            + "\n  M: { base: 100, members: whole }"
            + $"\n  W: {{ base: 100, review: {{ ranking: size, select: {size} }} }}"
            + "\nuniverses: { whole: { filters: [close > 1] } }";

        var result = revision.Diff(Rules() + Others("1"), Rules(floor: "5%") + Others("2"), "--json").Exits(1);

        Assert.Equal("parameters.floor", (string)Revision.Move(result, "Q", "Z")["moved_by"]);
        Assert.Equal("indices.W.review.select", (string)Revision.Move(result, "R", "W")["moved_by"]);
    }

    [Fact]
    public void A_difference_that_a_buffer_carries_on_is_called_inherited()
    {
        // One seat. In February a floor of 35 keeps R out and Q takes it, or without the floor the smaller R does. Both pass in March,
        // when Q ranks first, and the buffer keeps whichever sits.
        static string Buffered(string low) =>
            $$"""
                parameters: { low: {{low}} }
                indices:
                  X:
                    base: 100
                    review:
                      symbols: [Q, R]
                      filters: [{ name: Price, keep: close > low }]
                      ranking: { by: size, order: smallest_first }
                      select: { count: 1, buffer: { enter: 0, stay: 2 } }
                """;

        var result = revision.Diff(Buffered("35"), Buffered("25"), "--json").Exits(1);

        Assert.StartsWith(
            "Price (low from 35 to 25). Inherited from the review of 1 Feb 2024",
            (string)Revision.Move(result, "R")["moved_how"]
        );
        Assert.StartsWith("Price (low from 35 to 25). Inherited from an earlier review", (string)Revision.Move(result, "Q")["moved_how"]);
    }

    [Fact]
    public void A_move_in_an_index_that_follows_another_says_so()
    {
        const string Follower = "\n  Y: { base: 100, review: { from: X } }";

        var result = revision.Diff(Rules() + Follower, Rules(floor: "5%") + Follower, "--json").Exits(1);

        Assert.Equal("Float (floor from 20% to 5%). It follows from its leaving X.", (string)Revision.Move(result, "Q", "Y")["moved_how"]);
    }

    [Fact]
    public void The_paper_names_the_sides_the_movers_and_the_figures_of_each_side()
    {
        revision
            .Diff("edition: first\nin_force: 2024-01-01\n" + Rules(), "edition: second\n" + Rules(floor: "5%"), "--out", revision.Out)
            .Exits(1);

        Assert.Equal(["Current | Five (first)In force from 1 Jan 2024", "Proposed | Five (second)"], Rows("summary"));

        Assert.Equal(
            [
                "A security stays if its free float is at least 20%. | A security stays if its free float is at least 5%.",
                "Floor: 20%. | Floor: 5%.",
            ],
            Rows("rules")
        );

        // Q and R weigh 40 and 45 of 85, and P and R 50 and 45 of 95. So 50 ÷ 95 is bought.
        Assert.Equal(
            ["Pier (P) | joins | 52.63%", "Quay (Q) | leaves | 47.06%"],
            Rows("members").Select(row => string.Join(" | ", row.Split(" | ")[..3]))
        );
        Assert.StartsWith("X | 52.6% |", Rows("results")[0]);

        // In February R gains 15, on the 70 of Q and R. P and Q do not move.
        Assert.StartsWith("X | +21.4% → 0.0% |", Rows("results")[1]);
        Assert.Equal(["Ports | 47.1% | 52.6% | +5.57 pp", "Roads | 52.9% | 47.4% | −5.57 pp"], Rows("sectors"));
    }

    [Fact]
    public void An_index_without_reviews_has_its_movers_at_the_last_close()
    {
        static string Daily(string floor) =>
            $"universes: {{ u: {{ filters: [{{ name: Float, keep: free_float >= {floor} }}] }} }}\n"
            + $"indices: {{ X: {{ base: 100, members: u }} }}";

        var result = revision.Diff(Daily("20%"), Daily("5%"), "--out", revision.Out).Exits(1);

        Assert.Contains("On 1 Mar 2024, X would gain 1 member.", result.Out);
        Assert.Equal(["Pier (P) | joins | 30.30% | Float"], Rows("members"));
    }

    [Fact]
    public void Against_a_saved_run_the_movers_are_named_and_no_rule_is_blamed()
    {
        var (file, saved) = (revision.Write("m.yaml", Rules()), revision.Out + "-saved");
        revision.Run("run", file, "--no-report", "--out", saved).Exits(0);

        revision.Run("diff", saved, file, "--set-b", "floor=5%", "--out", revision.Out).Exits(1);

        Assert.Equal(["20% | 5%"], Rows("rules"));
        Assert.Equal(["Pier (P)", "Quay (Q)"], Rows("members").Select(row => row.Split(" | ")[0]));
        Assert.DoesNotContain("Changed rule", revision.Report);
        Assert.DoesNotMatch(@"\bin [AB]\b", revision.Report);
    }

    [Fact]
    public void When_nothing_differs_the_paper_is_its_summary()
    {
        var result = revision.Diff(Rules(), Rules(), "--out", revision.Out).Exits(0);

        Assert.Contains("The rules are the same. The results are the same, for 1 index.", result.Out);
        Assert.Equal(
            ["summary"],
            new HtmlParser().ParseDocument(revision.Report).QuerySelectorAll("section").Select(section => section.Id)
        );
    }

    [Fact]
    public void The_wording_of_two_shipped_editions_has_no_code()
    {
        Cli.Run("diff", "set/2018-11", "set/2025-01", "--index", "SET50", "--from", "2025-12-01", "--no-causes", "--out", revision.Out);

        var wording = Rows("rules").Concat(Rows("other-rules")).ToList();
        Assert.Contains(wording, row => row.Contains("at least 1% of its shares traded", StringComparison.Ordinal));
        Assert.All(wording, row => Assert.DoesNotMatch(@"=>|&&|\?\?|[<>=]=|\w\(|[a-z]_[a-z]", row));
    }

    private static string Rules(string floor = "20%", string least = "0", string select = "2") =>
        $$"""
            parameters: { floor: {{floor}}, least: {{least}} }
            indices:
              X:
                base: 100
                review:
                  filters: [{ rule: "1", name: Float, keep: free_float >= floor }, { rule: "2", name: Score, keep: score > least }]
                  ranking: size
                  select: {{select}}
            """;

    private List<string> Rows(string section) =>
        [
            .. new HtmlParser()
                .ParseDocument(revision.Report)
                .QuerySelectorAll($"#{section} tbody tr")
                .Select(row => string.Join(" | ", row.Children.Select(cell => cell.TextContent.Trim()))),
        ];
}
