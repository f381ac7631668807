using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Selection;

/// <summary>Each expected list was worked by hand from the sizes.</summary>
public class SelectionTests
{
    private const string Grace = "ranking: size, select: { count: 2, tiers: [rank <= 1, WasIn(X) && rank <= 3 && previous_rank <= 2] }";

    /// <summary>Sector A covers 40%, 70%, 90%, 97% and 100% down its ranks, and sector B 60%, 90% and 100%.</summary>
    private static readonly Ladder Sectors = new("A1=40 A2=30 A3=20 A4=7 A5=3 B1=6 B2=3 B3=1");

    private static readonly string[] Overtaken = ["A1=9 A2=8 A3=7 A4=6", "A1=9 A2=7 A3=8 A4=6", "A1=9 A2=7 A3=8 A4=6"];

    [Theory]
    [InlineData("share: 30%, round: up", "A1 A2 A3")]
    [InlineData("share: 30%, round: down", "A1 A2")]
    [InlineData("share: 30%, round: nearest", "A1 A2")]
    [InlineData("share: 50%, round: nearest, within: sector", "A1 A2 A3 B1 B2")]
    [InlineData("share: 60%, round: up, within: sector", "A1 A2 A3 B1 B2")]
    [InlineData("share: 20%, round: down, within: sector", "A1")]
    [InlineData("share: 20%, round: down, within: sector, min_count: 2", "A1 A2 B1 B2")]
    [InlineData("share: 90%, round: up, max_count: 3", "A1 A2 A3")]
    [InlineData("count: 2, within: sector", "A1 A2 B1 B2")]
    [InlineData("count: 'sector == \"A\" ? 3 : 1', within: sector", "A1 A2 A3 B1")]
    [InlineData("count: 2, within: sector, at_most: { count: 1, per: size > 5 }", "A1 A5")]
    [InlineData("count: 3, tiers: [sector == \"B\" && rank > 5]", "A1 B2 B3")]
    [InlineData("count: 2, tiers: [rank == 8, rank > 4]", "B1 B3")]
    [InlineData("count: 2, tiers: [{ take: rank > 5, always: true }]", "A5 B2 B3")]
    [InlineData("count: 1, tiers: [rank >= 7, { take: rank == 8, always: true }]", "B2 B3")]
    [InlineData("count: 2, tiers: [rank == 2 * seats]", "A1 A4")]
    [InlineData("within: sector, tiers: [rank == ranked]", "A5 B3")]
    [InlineData("tiers: [rank == 8], min_count: 2", "A1 B3")]
    [InlineData("within: sector, tiers: [ranking_figure >= AtRank(4).ranking_figure * 2]", "A1 A2 A3 B1 B2")]
    [InlineData("within: sector, coverage: { of: size, target: 70% }", "A1 A2 B1 B2")]
    [InlineData("within: sector, coverage: { of: size, target: 70%, marginal: false }", "A1 A2 B1")]
    [InlineData("within: sector, coverage: { of: size, target: 50%, marginal: coverage_with <= 60% }", "A1 B1")]
    [InlineData("within: sector, coverage: { of: size, target: 50%, marginal: coverage_without >= 40% }", "A1 A2")]
    [InlineData("within: sector, coverage: { of: size, target: 50%, marginal: false }, min_count: 1", "A1 B1")]
    [InlineData("within: sector, coverage: { of: size, target: 95% }, max_count: 2", "A1 A2 B1 B2")]
    [InlineData("coverage: { of: 1, target: 50% }", "A1 A2 A3 A4")]
    [InlineData("within: sector, coverage: { of: size, target: 50% }, tiers: [coverage > 90%]", "A1 A4 A5 B1 B3")]
    [InlineData("within: sector, coverage: { of: size }, count: AtCoverage(70%).rank, tiers: [rank == 3]", "A1 A3 B1 B3")]
    [InlineData("coverage: { of: size, target: 40% }, at_most: { count: 1, per: sector }", "A1 B1")]
    [InlineData("count: RankedAtLeast(7), tiers: [rank == 8]", "A1 A2 A3 B3")]
    [InlineData("count: RankedAtLeast(7), within: sector", "A1 A2 A3 A4")]
    [InlineData("count: RankedAtLeast(AtRank(1).size / 2), within: sector", "A1 A2 A3 B1 B2")]
    public void A_selection_takes_what_it_says(string select, string members) =>
        Assert.Equal(members, Sectors.Members($"ranking: size, select: {{ {select} }}"));

    [Theory]
    [InlineData("", "A2 A3")]
    [InlineData(", out_of: all", "A2 A3 A4 A5")]
    public void Coverage_can_count_the_securities_that_failed_a_filter(string outOf, string members)
    {
        var ladder = new Ladder("A1=40 A2=30 A3=20 A4=7 A5=3") { More = "universes: { all: {} }" };

        Assert.Equal(
            members,
            ladder.Members($"filters: size < 40, ranking: size, select: {{ coverage: {{ of: size, target: 60%{outOf} }} }}")
        );
    }

    [Fact]
    public void A_tier_takes_all_the_lines_of_a_company_if_one_meets_it() =>
        Assert.Equal(
            "A1 A1b A3 A3b",
            new Ladder("A1=5 A1b=5 A2=9 A3=4 A3b=1").Members("ranking: { by: size, per: issuer }, select: { count: 2, tiers: [size == 1] }")
        );

    [Theory]
    [InlineData("ties: [size]", "A2")]
    [InlineData("ties: [WasIn(X), size]", "A1")]
    [InlineData("ties: [{ by: WasIn(X), order: smallest_first }, -size]", "A1")]
    public void A_condition_can_settle_a_tie(string ties, string member) =>
        Assert.Equal(member, new Ladder("A1=3 A2=2 A3=1", "A1=5 A2=6 A3=4").Members($"ranking: {{ by: 1, {ties} }}, select: 1"));

    [Fact]
    public void A_text_settles_a_tie_from_A_to_Z()
    {
        var ladder = new Ladder("A1=1 B1=1 C1=1") { More = "measures: { label: 'sector == \"B\" ? \"a\" : \"b\" + sector' }" };

        Assert.Equal("A1 B1", ladder.Members("ranking: { by: size, ties: { by: label, order: smallest_first } }, select: 2"));
        Assert.Equal("B1", ladder.Members("ranking: { by: size, ties: { by: label, order: smallest_first } }, select: 1"));
    }

    [Fact]
    public void The_previous_rank_gives_a_member_one_review_of_grace()
    {
        var result = new Ladder(Overtaken).Run(Grace);

        Assert.Equal(["A1 A2", "A1 A2", "A1 A3"], Ladder.Reviews.Select(date => Ladder.Sorted(result.Members("X", date))));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_security_that_was_not_ranked_has_no_previous_rank()
    {
        var ladder = new Ladder("A1=9 A2=8 A3=1", "A1=9 A2=8 A3=7");

        Assert.Equal("A3", ladder.Members("filters: size > 2, ranking: size, select: { tiers: ['!Known(previous_rank)'] }"));
        Assert.Equal("A2", ladder.Members("filters: [size > 2, (previous_rank ?? 9) > 1], ranking: size, select: 1"));
    }

    [Fact]
    public void After_a_published_list_the_review_before_is_ranked_again()
    {
        var ladder = new Ladder(Overtaken) { Published = "A1 A2" };
        var march = Runs.Day(Ladder.Reviews[1]);

        var run = ladder.Run(Grace, new RunSettings { From = march });
        var review = Calculator.Review(Runs.Yaml(ladder.Yaml(Grace)), ladder.Market(), new RunSettings(), march, march);

        Assert.All([run, review], result => Assert.Equal("A1 A2", Ladder.Sorted(result.Members("X", Ladder.Reviews[1]))));
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Ranks_that_cannot_be_had_again_draw_a_warning()
    {
        var result = new Ladder(Overtaken) { Published = "A1 A2" }.Run(
            "filters: WasIn(X) || size > 0, " + Grace,
            new RunSettings { From = Runs.Day(Ladder.Reviews[1]) }
        );

        Assert.Contains("'previous_rank' is unknown to X", Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_late_start_warns_of_the_ranks_that_it_missed_and_a_warm_up_has_them()
    {
        const string Review = "ranking: size, select: { count: 2, tiers: [previous_rank <= 2] }";
        var settings = new RunSettings { From = Runs.Day(Ladder.Reviews[1]), WarnsOfEarlierHistory = true };

        var (late, warm) = (
            new Ladder(Overtaken).Run(Review, settings),
            new Ladder(Overtaken).Run(Review, settings with { WarmUp = true })
        );

        Assert.Equal("A1 A3", Ladder.Sorted(late.Members("X", Ladder.Reviews[1])));
        Assert.Contains("did not know the ranks of the review before", Assert.Single(late.Warnings).Message, StringComparison.Ordinal);
        Assert.Equal("A1 A2", Ladder.Sorted(warm.Members("X", Ladder.Reviews[1])));
        Assert.Empty(warm.Warnings);
    }

    [Fact]
    public void A_tier_with_a_schedule_counts_only_on_its_dates()
    {
        var result = new Ladder(Overtaken).Run("ranking: size, select: { count: 1, tiers: [{ take: rank == 4, schedule: march }] }");

        Assert.Equal(["A1", "A4", "A1"], Ladder.Reviews.Select(date => Ladder.Sorted(result.Members("X", date))));
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("count: 1, tiers: [{ take: rank == 4, schedule: late }]", "has dates on which X has no review")]
    [InlineData("count: 1, tiers: [delisted > date]", "has no data for delisted, and so counts as not met")]
    [InlineData("count: 4, within: sector", "X has fewer than 4 members where sector is B")]
    public void A_selection_warns_of_what_it_could_not_do(string select, string warning) =>
        Assert.Contains(
            warning,
            Assert.Single(Sectors.Run($"ranking: size, select: {{ {select} }}").Warnings).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("count: 1, within: sector", "B1", "+B2 -B1")]
    [InlineData("within: sector, coverage: { of: size, target: 50% }", "B1", "+B2 -B1")]
    [InlineData("share: 25%, round: up", "A1", "+A3 -A1")]
    [InlineData("tiers: [rank <= 3]", "A1", "+A4 -A1")]
    [InlineData("count: 1, within: sector", "B2", "")]
    public void A_vacancy_goes_to_one_reserve_of_its_own_group(string select, string delisted, string changes)
    {
        var ladder = new Ladder("A1=40 A2=30 A3=20 A4=7 A5=3 B1=6 B2=3 B3=1")
        {
            Delisted = delisted,
            More = "events: [{ when: vacancy, in: X, then: [promote, promote] }, { when: delisting, in: X, then: remove }]",
        };

        var result = ladder.Run($"ranking: size, select: {{ {select} }}, reserves: 2");

        Assert.Equal(changes, Ladder.Sorted(result.Changes.Select(change => (change.IsAddition ? "+" : "-") + change.Symbol)));
    }

    [Theory]
    [InlineData("{ do: displace, by: -size }")]
    [InlineData("[add, { do: trim, by: -size }]")]
    public void An_entrant_moves_out_a_member_of_its_own_group(string steps)
    {
        var ladder = new Ladder("A1=40 A2=30 A3=20 B1=6 B2=3 C1=1")
        {
            Delisted = "C1",
            More = $"events: [{{ when: schedule, schedule: late, in: X, if: size == 3, then: {steps} }}]",
        };

        var result = ladder.Run("filters: size > 1, ranking: size, select: { within: sector, share: 50%, round: up }");

        Assert.Equal("+B2 -B1", Ladder.Sorted(result.Changes.Select(change => (change.IsAddition ? "+" : "-") + change.Symbol)));
    }

    [Theory]
    [InlineData("select: {}", "does not say how many")]
    [InlineData("select: { count: 2, share: 10%, round: up }", "only one of")]
    [InlineData("select: { count: 2, coverage: { of: size, target: 50% } }", "only one of")]
    [InlineData("select: { coverage: { of: size, target: 50%, marginal: coverage_without < 45 } }", "is compared with 45")]
    [InlineData("select: 25%", "this is a share")]
    [InlineData("select: { share: 10% }", "seldom a whole number")]
    [InlineData("select: { share: 25, round: up }", "out of range")]
    [InlineData("select: { count: 2, round: up }", "`round` is for a `share`")]
    [InlineData("select: { count: size }", "the same for every security")]
    [InlineData("select: { count: 2, max_count: 3 }", "already says how many")]
    [InlineData("select: { share: 10%, round: up, min_count: 3, max_count: 2 }", "above `max_count`")]
    [InlineData("select: { count: 2, tiers: [rank < 2], buffer: { enter: 1, stay: 3 } }", "both say who goes first")]
    [InlineData("select: { share: 10%, round: up, buffer: { enter: 1, stay: 3 } }", "around a fixed `count`")]
    [InlineData("select: { count: 2, coverage: { of: size } }", "no rule reads it")]
    [InlineData("select: { tiers: [coverage < 5%], coverage: { of: size, marginal: true } }", "no security is the marginal one")]
    [InlineData("select: { tiers: [coverage < 5%] }", "does not say what is covered")]
    [InlineData("select: { tiers: [coverage_with < 5%], coverage: { of: size, target: 5% } }", "only `marginal` has")]
    [InlineData("select: { tiers: [rank < seats] }", "no `count` or `share`")]
    [InlineData("select: { count: seats }", "which is what it sets")]
    [InlineData("select: { tiers: [{ take: rank < 2, always: true }] }", "every tier is taken whole")]
    [InlineData("select: { tiers: [{ take: rank < 2, schedule: marhc }] }", "no schedule called")]
    [InlineData("select: { count: 1, within: rank }", "which only a review")]
    [InlineData("filters: rank < 3", "not known until")]
    [InlineData("select: { count: size, within: sector }", "finds size to be 40 and 30 where sector is A")]
    [InlineData("select: { count: ranked / 2, within: sector }", "finds ranked / 2 to be 2.5")]
    [InlineData("select: { coverage: { of: size - 2, target: 50% } }", "sums a negative size - 2 for B3")]
    [InlineData("select: { tiers: [DaysAgo(1).rank < 2] }", "on another day than the cut-off")]
    [InlineData("select: { tiers: [rank <= 33%] }", "is compared with the share 33%")]
    [InlineData("select: { tiers: [33% > previous_rank] }", "is compared with the share 33%")]
    [InlineData("filters: RankedAtLeast(3) > 1", "not known until")]
    [InlineData("filters: 'size > SizeAtCoverage(85, size, size, X)'", "at most 100%")]
    public void A_selection_without_meaning_is_refused_at_its_line(string review, string message)
    {
        var ladder = new Ladder("A1=40 A2=30 A3=20 A4=7 A5=3 B1=6 B2=3 B3=1", "A1=40");

        var problem = Assert.Single(Assert.Throws<ProblemException>(() => ladder.Run("ranking: size, " + review)).Problems);

        Assert.Contains(message, problem.Message, StringComparison.Ordinal);
        Assert.Equal(11, problem.At.Line);
    }

    [Theory]
    [InlineData("ranking: { by: size, ties: issuer }", "no text is the largest")]
    [InlineData("ranking: sector", "a number is needed")]
    [InlineData("filters: (previous_rank ?? 1) < 3", "ranks nothing")]
    public void So_is_a_ranking(string review, string message) =>
        Assert.Contains(
            message,
            Assert.Single(Assert.Throws<ProblemException>(() => Sectors.Run(review)).Problems).Message,
            StringComparison.Ordinal
        );
}
