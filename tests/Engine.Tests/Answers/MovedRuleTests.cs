namespace Engine.Tests.Answers;

public sealed class MovedRuleTests : IDisposable
{
    private const string Float = "{ name: Float, keep: free_float >= 20% }",
        Score = "{ name: Score, keep: score > 2 }",
        Largest = "{ name: Largest, keep: 'Rank(size, wide) <= 2' }";

    private readonly Revision revision = new();

    public void Dispose() => revision.Dispose();

    public static TheoryData<string, string> HarmlessMoves =>
        new()
        {
            // Up the chain, and two that change places.
            { Rules("", Float), Rules(Float, "") },
            { Rules(Float, Score), Rules(Score, Float) },
            // From the review into a new universe.
            {
                $"indices: {{ X: {{ base: 100, review: {{ filters: [{Float}, {Score}] }} }} }}",
                $"universes: {{ u: {{ filters: [{Float}] }} }}\n"
                    + $"indices: {{ X: {{ base: 100, review: {{ from: u, filters: [{Score}] }} }} }}"
            },
            // Out of a universe that is then dropped.
            {
                $"universes: {{ u: {{ filters: [{Float}] }} }}\nindices: {{ X: {{ base: 100, review: {{ from: u }} }} }}",
                $"indices: {{ X: {{ base: 100, review: {{ filters: [{Float}] }} }} }}"
            },
            // Into the pool of a rank, which then names a universe without it.
            {
                Rules("", $"{Float}, {Largest}"),
                Rules(Float, Largest.Replace("wide", "every", StringComparison.Ordinal))
                    .Replace("universes:", "universes:\n  every: {}", StringComparison.Ordinal)
            },
        };

    [Theory]
    [MemberData(nameof(HarmlessMoves))]
    public void A_test_that_only_moved_is_no_difference(string current, string proposed)
    {
        Assert.Empty(revision.Diff(current, proposed, "--json", "--out", revision.Out).Exits(0).Json["rules"]);
        Assert.Contains("Every index applies it as before.", revision.Report);
    }

    [Fact]
    public void A_move_that_reaches_another_index_is_a_difference_for_that_index()
    {
        const string Other = "\n  Y: { base: 100, review: { from: wide } }";

        var result = revision.Diff(Rules("", Float) + Other, Rules(Float, "") + Other, "--json", "--out", revision.Out).Exits(1);

        Assert.Equal("added", (string)Assert.Single(result.Json["rules"])["change"]);
        var cause = Assert.Single(result.Json["causes"]);
        Assert.Equal(("Y", 2, 0), ((string)cause["indices"], (int)cause["roles"], (int)cause["other_roles"]));
        Assert.Contains("It touches Y.", revision.Report);
    }

    [Fact]
    public void A_move_that_changes_the_pool_of_a_rank_is_a_difference()
    {
        // Among all, P and R are the largest in March, and P fails. Among those that float, R and Q are.
        var result = revision.Diff(Rules("", $"{Float}, {Largest}"), Rules(Float, Largest), "--json", "--out", revision.Out).Exits(1);

        Assert.Equal("changed", (string)Assert.Single(result.Json["rules"])["change"]);
        Assert.Equal(
            "Float. It fails “Largest” under the current rules. "
                + "That test is unchanged, but the change alters the securities that it is measured against.",
            (string)Revision.Move(result, "Q")["moved_how"]
        );
        Assert.Contains("That changes which securities another rule ranks", revision.Report);
    }

    [Fact]
    public void A_move_past_a_relaxation_is_a_difference()
    {
        // Four pass the score. With the float counted too, three do, and the score is relaxed for Q.
        static string Relaxed(string wide, string narrow) =>
            "parameters: { least: 2 }\n"
            + Rules($"{{ name: Score, keep: score > least }}{wide}", narrow)
                .Replace("wide: {", "wide: { relax: { until: 4, steps: [{ parameter: least, to: 0 }] },", StringComparison.Ordinal);

        var result = revision.Diff(Relaxed("", Float), Relaxed($", {Float}", ""), "--json").Exits(1);

        Assert.Single(result.Json["rules"]);
        Assert.EndsWith(
            "Only the proposed rules relax the tests at this review. Score: 1, against 2.",
            (string)Revision.Move(result, "Q")["moved_how"]
        );
    }

    [Fact]
    public void A_test_that_moved_and_changed_is_one_changed_rule()
    {
        var json = revision.Diff(Rules("", Float), Rules(Float.Replace("20%", "5%", StringComparison.Ordinal), ""), "--json").Exits(1).Json;

        var rule = Assert.Single(json["rules"]);
        Assert.Equal(("changed", "free_float >= 20%", "free_float >= 5%"), ((string)rule["change"], (string)rule["a"], (string)rule["b"]));
    }

    [Fact]
    public void Notes_are_kept_apart_from_rules()
    {
        var proposed = Rules("", "{ rule: '7', name: Floating, assumption: As at the cut-off., keep: free_float >= 20% }");

        var result = revision.Diff(Rules("", Float), proposed, "--out", revision.Out).Exits(0);

        Assert.Contains("The rules are the same. Only their names, numbers, notes or places differ.", result.Out);
        Assert.All(["Renamed: 1", "Renumbered: 1", "Notes and assumptions: 1", "As at the cut-off."], text =>
            Assert.Contains(text, revision.Report)
        );
    }

    [Fact]
    public void Both_editions_of_SET_apply_the_free_float_test_and_rank_another_pool()
    {
        var rules = Cli.Run("diff", "set/2018-11", "set/2025-01", "--index", "SET50", "--from", "2025-12-01", "--no-causes", "--json").Json[
            "rules"
        ];

        var places = rules.Select(rule => (string)rule["place"]).ToList();
        Assert.DoesNotContain(places, place => place.Contains("Free float", StringComparison.Ordinal) || place == "universes.liquid.from");
        Assert.Contains("universes.liquid.filters[Among the largest]", places);
    }

    private static string Rules(string wide, string narrow) =>
        $$"""
            universes:
              wide: { filters: [{{wide}}] }
              narrow: { from: wide, filters: [{{narrow}}] }
            indices:
              X: { base: 100, review: { from: narrow } }
            """;
}
