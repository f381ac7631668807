using Engine.Tests.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Publishing.Inputs;

/// <summary>The record ends on Wednesday 13 March, and the data's daily tables start later than the record's.</summary>
public sealed class RecentFolderTests
{
    private const string Published = "2024-03-13";
    private static readonly Plan Plan = Runs.Yaml(KeptMarket.Rules);

    private readonly Evenings record = new(Plan, new KeptMarket().Read(Plan, Published));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void It_gives_the_levels_of_the_whole_history(int daysBack)
    {
        const string Delisted =
            "securities: 2004-01-02, > 2004-01-02,2024-03-19 | prices: -19,H, | prices: -20,H, | prices: -21,H, | prices: -22,H,";
        foreach (var (day, date) in KeptMarket.Days.Index().Skip(8))
        {
            var recent = new KeptMarket().Edit(Delisted).Read(Plan, date.Iso(), from: KeptMarket.Days[day - daysBack].Iso());
            var whole = LevelsOf(new KeptMarket().Edit(Delisted).Read(Plan, date.Iso()));

            var splice = record.Close(recent);

            Assert.Empty(splice.Corrections.Select(Evenings.Shown));
            Assert.Equal(whole, LevelsOf(splice.Market));
            Assert.Equal(whole, LevelsOf(record.Restated(recent)));
        }
    }

    [Theory]
    [InlineData("prices: 03-12,D,114 > 03-12,D,115", "2024-03-12 prices D close: 114 > 115")]
    [InlineData("actions: +2024-03-06,D,dividend,,,1,,", "2024-03-06 actions D dividend: - > amount 1")]
    [InlineData("securities: Food,0.7 > Food,0.2", "2024-03-04 securities F free_float: 0.7 > 0.2 from 2024-03-14")]
    public void A_correction_is_found_and_restated_as_in_the_whole_folder(string edit, string expected)
    {
        var recent = new KeptMarket().Edit(edit).Read(Plan, from: "2024-03-11");

        Assert.Equal([expected], record.Splice(recent, record.Through).Corrections.Select(Evenings.Shown));
        Assert.Equal(LevelsOf(new KeptMarket().Edit(edit).Read(Plan)), LevelsOf(record.Restated(recent)));
    }

    [Theory]
    [InlineData("actions: -2024-03-06", "actions lacks what the record has for B on 2024-03-06")]
    [InlineData("actions: 2024-03-06,B > 2024-03-06,D", "actions lacks what the record has for B on 2024-03-06")]
    [InlineData("facts: -2024-03-07", "facts lacks what the record has for D on 2024-03-07")]
    [InlineData("financials: -2024-03-07", "financials lacks what the record has for B on 2024-03-07")]
    [InlineData("statuses: -F,surv", "statuses lacks what the record has for F on 2024-03-05")]
    [InlineData("members: -D,reserve", "members lacks what the record has for D on 2024-03-04")]
    [InlineData("decisions: -Thin", "decisions lacks what the record has for H on 2024-03-07")]
    [InlineData(
        "securities: -H,Aitch | prices: -,H, | financials: -,H, | statuses: -H,surv | decisions: -,H,",
        "securities lacks what the record has for H"
    )]
    [InlineData("prices: ,volume, > ,other,", "they lack the column 'volume', which the record has")]
    public void A_table_that_is_not_whole_is_refused(string edit, string expected) =>
        AssertRefused(new KeptMarket().Edit(edit).Read(Plan, from: Published), expected);

    [Fact]
    public void A_table_that_held_only_what_is_coming_may_not_be_left_out()
    {
        var coming = new Evenings(Plan, new KeptMarket().Edit("actions: -2024-03-06").Read(Plan, Published));

        var refusal = Assert.Throws<ProblemException>(() => coming.Close(new KeptMarket().Without("actions").Read(Plan, from: Published)));

        Assert.EndsWith("actions lacks what the record has for F on 2024-03-20", Assert.Single(refusal.Problems).Message);
    }

    [Fact]
    public void It_must_hold_the_last_published_day_though_the_record_has_later_prices()
    {
        record.Through = Runs.Day("2024-03-12");

        AssertRefused(new KeptMarket().Read(Plan, from: Published), "the last published day is 2024-03-12");
    }

    [Fact]
    public void A_count_in_facts_may_not_take_over_from_those_in_the_records_prices()
    {
        var moved = new KeptMarket()
            .Rewrite("prices", "date,symbol,close,volume,shares", row => $"{string.Join(',', row[..4])},{(row[1] == "D" ? "" : row[5])}")
            .Rewrite("facts", "date,symbol,free_float,shares", row => $"{string.Join(',', row[..3])},")
            .Edit("facts: +2024-03-14,D,,2500");

        AssertRefused(moved.Read(Plan, from: Published), "facts gives a share count of D, whose counts the record has from prices");
    }

    [Theory]
    [InlineData("volume > 0", "volume > 0 && value > 0", "the record has no earlier figures of their column 'value'")]
    [InlineData("Rate(CASH)", "Rate(LOAN)", "the record has no earlier figures of the rate LOAN")]
    public void What_the_rules_read_for_the_first_time_needs_the_whole_folder_once(string old, string rule, string expected)
    {
        record.Plan = Runs.Yaml(KeptMarket.Rules.Replace(old, rule));
        var data = new KeptMarket().Edit("rates: +2024-03-04,loan,0.05 | rates: +2024-03-13,loan,0.06");

        AssertRefused(data.Read(record.Plan, from: Published), expected);

        record.Close(data.Read(record.Plan, "2024-03-14"));
        Assert.Equal(LevelsOf(data.Read(record.Plan)), LevelsOf(record.Close(data.Read(record.Plan, from: "2024-03-14")).Market));
    }

    private void AssertRefused(Market recent, string expected)
    {
        Assert.All([record.Through, DateOnly.MinValue], through =>
            Assert.Equal(
                [$"the prices start only on {Published}, and {expected}"],
                Assert.Throws<ProblemException>(() => record.Splice(recent, through)).Problems.Select(problem => problem.Message)
            )
        );
    }

    private List<string> LevelsOf(Market market) => Evenings.Levels(record.Run(market), DateOnly.MaxValue);
}
