using System.Text.RegularExpressions;

namespace Engine.Tests.Selection;

/// <summary>The samples of docs/selection.md, on markets whose members were worked out by hand.</summary>
public partial class SelectionPageTests
{
    private static readonly string[] Samples =
    [
        .. YamlBlock().Matches(File.ReadAllText(Repository.PathTo("docs/selection.md"))).Select(block => block.Groups[1].Value),
    ];

    [Fact]
    public void The_marginal_security_is_taken_when_that_is_nearer() =>
        Passes(
            "BEST_HALF",
            """
            index: BEST_HALF
            from: 2024-03-01
            market:
              days: 2024-02-28..2024-03-01
              defaults: { close: 1, free_float: 100%, sector: Energy }
              securities:
                A: { shares: 30, esg_score: 9 }
                B: { shares: 15, esg_score: 8 }
                C: { shares: 8, esg_score: 7 }
                D: { shares: 2, esg_score: 6 }
                E: { shares: 45, esg_score: 1 }
            scenarios:
              - name: 53% is nearer than 45%
                expect: { members: { exactly: A..C } }
              - name: 57% is not
                market: { securities: { C: { shares: 12 }, E: { shares: 41 } } }
                expect: { members: { exactly: [A, B] }, out: { symbol: [C, D], rule: Coverage of 50% } }
            """
        );

    // The world's float value reaches 99% at J2, so the minimum size is 15. In March the world's 70% and 85% fall at D (90) and F (70),
    // as GB's do, and JP's line of 15 is raised to 45 and 35, above all its companies. In June they fall at E (70) and F (58): GB has
    // 3 and 6 seats, which the sitting D (65) and C (56) keep from E and G, and JP's standard line is 29, just below J1.
    [Fact]
    public void Size_segments_cover_each_country_and_favour_sitting_members() =>
        Passes(
            "ALL_CAP",
            """
            from: 2024-03-01
            market:
              days: 2024-02-28..2024-06-03
              defaults: { close: 1, free_float: 100%, country: GB }
              securities:
                A: { shares: 400 }
                B: { shares: 300, free_float: 50% }
                C: { shares: 70, issuer: C }
                CB: { shares: 50, issuer: C }
                D: { shares: 90 }
                E: { shares: 80 }
                F: { shares: 70 }
                G: { shares: 60 }
                H: { shares: 25 }
                I: { shares: 5 }
                J1: { shares: 30, free_float: 25%, country: JP }
                J2: { shares: 15, country: JP }
                J3: { shares: 2, country: JP }
              changes:
                - { symbol: A, from: 2024-05-01, shares: 500 }
                - { symbol: C, from: 2024-05-01, shares: 30 }
                - { symbol: CB, from: 2024-05-01, shares: 26 }
                - { symbol: D, from: 2024-05-01, shares: 65 }
                - { symbol: E, from: 2024-05-01, shares: 70 }
                - { symbol: F, from: 2024-05-01, shares: 58 }
                - { symbol: H, from: 2024-05-01, shares: 36 }
            scenarios:
              - name: Two reviews
                expect:
                  members:
                    - { date: 2024-03-01, index: LARGE, exactly: [A, B, C, CB, D] }
                    - { date: 2024-03-01, index: MID, exactly: [E, F] }
                    - { date: 2024-03-01, index: SMALL, exactly: [G, H, J1, J2] }
                    - { index: LARGE, exactly: [A, B, D] }
                    - { index: MID, exactly: [C, CB, E, F, J1] }
                    - { index: SMALL, exactly: [G, H, J2] }
                  out: { index: LARGE, symbol: E, rule: Tier 2 }
            """
        );

    [Fact]
    public void Fast_and_regular_reviews_swap_members_one_for_one() =>
        Passes(
            "FORTY",
            """
            index: FORTY
            market:
              days: 2024-02-28..2024-06-03
              defaults: { close: 1, free_float: 100% }
              securities:
                S01..S70: { shares: 100 by -1 }
            scenarios:
              - name: In March 36 to 39 replace 65, 55, 52 and 50, and 40 finds no member worse than 47
                from: 2024-03-01
                to: 2024-03-01
                market:
                  members: [{ date: 2024-02-28, index: FORTY, symbol: [S01..S35, S45, S50, S52, S55, S65] }]
                expect:
                  members: { exactly: [S01..S39, S45] }
                  chosen: { symbol: S36..S39, rule: Regular entry }
              - name: In June only the member worse than 60 leaves, for the best candidate
                from: 2024-06-03
                market:
                  members: [{ date: 2024-03-01, index: FORTY, symbol: [S01..S37, S55, S60, S61] }]
                expect:
                  members: { exactly: [S01..S38, S55, S60] }
                  chosen: [{ symbol: S38, rule: Replacement }, { symbol: S60, rule: No fast exit }]
              - name: In June 33 enters for the worst member, and 34 waits
                from: 2024-06-03
                market:
                  members: [{ date: 2024-03-01, index: FORTY, symbol: [S01..S32, S35..S40, S50, S52] }]
                expect:
                  members: { exactly: [S01..S33, S35..S40, S50] }
                  chosen: { symbol: S33, rule: Fast entry }
            """
        );

    // The hundred are all but equal, so each rank is one point of the cumulative value, and the band is ranks 48 to 52.
    [Fact]
    public void In_the_band_a_sitting_member_stays_on_its_side() =>
        Passes(
            "UPPER",
            """
            from: 2024-03-01
            set: { broad_count: 100 }
            market:
              days: 2024-02-28..2024-03-01
              defaults: { close: 1, free_float: 100% }
              securities:
                S001..S110: { shares: 1e6 by -1 }
              members:
                - { date: 2024-02-28, index: BROAD, symbol: [S001..S048, S050, S052..S102] }
                - { date: 2024-02-28, index: UPPER, symbol: [S001..S045, S052, S053] }
            scenarios:
              - name: 46 and 47 rise, 48 and 50 stay below, 52 stays above, 53 falls, and the new 49 and 51 go by rank
                expect:
                  members:
                    - { index: UPPER, exactly: [S001..S047, S049, S052] }
                    - { index: LOWER, exactly: [S048, S050, S051, S053..S100] }
            """
        );

    // The hundredth is worth 101 at May's cut-off. Every member then gains 10% before the new ones list, so the breakpoint is 111.1.
    [Fact]
    public void A_new_listing_joins_above_the_breakpoint_as_the_index_has_moved_it() =>
        Passes(
            "HUNDRED",
            """
            index: HUNDRED
            from: 2024-06-03
            market:
              days: 2024-05-20..2024-09-03
              defaults: { close: 1, free_float: 100% }
              securities:
                S001..S105: { shares: 200 by -1 }
                ABOVE: { shares: 112, listed: 2024-07-15 }
                BELOW: { shares: 111, listed: 2024-07-15 }
              changes:
                - { symbol: S001..S105, from: 2024-06-04, close: 1.1 }
                - { symbol: S100, from: 2024-07-01, shares: 5 }
            scenarios:
              - name: September
                expect: { members: { exactly: [S001..S100, ABOVE] } }
            """
        );

    private static void Passes(string index, string scenarios)
    {
        using var folder = new TempFolder();
        folder.Write("first.yaml", Samples[0]);
        folder.Write(
            "sample.yaml",
            "extends: first.yaml\n" + Samples.Single(sample => sample.Contains($"  {index}:", StringComparison.Ordinal))
        );

        Cli.Run("test", folder.Write("sample.scenarios.yaml", "methodology: sample.yaml\n" + scenarios)).Exits(0);
    }

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();
}
