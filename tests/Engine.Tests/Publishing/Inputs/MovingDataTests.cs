using System.Globalization;
using Engine.Tests.Calculation;
using Engine.Tests.Data;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing.Inputs;

/// <summary>Data whose past reads differently only because its last day has moved on.</summary>
public sealed class MovingDataTests
{
    private static readonly Plan Plan = Runs.Yaml(KeptMarket.Rules);

    [Theory]
    [InlineData("2000")]
    [InlineData("4000")]
    public void An_undated_share_count_is_no_correction_whether_or_not_it_follows_a_split(string afterSplit)
    {
        const string Split = "actions: +2024-03-14,D,split,2,,,,";
        var record = new Evenings(Plan, Snapshot("2000").Edit(Split).Read(Plan, "2024-03-12"));

        var quiet = Snapshot("2000").Edit(Split).Read(Plan, "2024-03-13");
        Assert.Same(quiet, record.Close(quiet).Market);
        var splice = record.Close(Snapshot(afterSplit).Edit(Split).Read(Plan));

        Assert.Empty(splice.Corrections.Select(Evenings.Shown));
        Assert.Equal(LevelsOf(record, Snapshot("4000").Edit(Split).Read(Plan)), LevelsOf(record, splice.Market));
        Assert.Equal(LevelsOf(record, splice.Market), LevelsOf(record, record.Restated(Snapshot(afterSplit).Edit(Split).Read(Plan))));
    }

    [Fact]
    public void A_new_undated_share_count_is_a_correction_that_counts_from_the_next_day()
    {
        var record = new Evenings(Plan, Snapshot("2000").Read(Plan, "2024-03-13"));

        record.Close(Snapshot("2500").Read(Plan, "2024-03-14"));
        var splice = record.Close(Snapshot("2500").Read(Plan));

        Assert.Equal(["2024-03-04 securities D shares: 2000 > 2500 from 2024-03-14"], splice.Corrections.Select(Evenings.Shown));
        var inTime = Snapshot("2000").Rewrite("facts", "date,symbol,free_float,shares", row => $"{string.Join(',', row[..3])},");
        Assert.Equal(LevelsOf(record, inTime.Edit("facts: +2024-03-14,D,,2500").Read(Plan)), LevelsOf(record, splice.Market));
    }

    [Fact]
    public void Adjusted_closes_that_are_scaled_again_for_a_new_dividend_are_no_correction()
    {
        var plan = Runs.Yaml(KeptMarket.Plain);
        var first = Adjusted(dividend: 0, 101.37, 103.11, 102.53);
        var record = new Evenings(plan, first);

        var splice = record.Close(Adjusted(dividend: 0.77, 101.37, 103.11, 102.53, 101.9));
        var corrected = record.Close(Adjusted(dividend: 0.77, 101.37, 104.11, 102.53, 101.9));

        Assert.Empty(splice.Corrections.Select(Evenings.Shown));
        Assert.Equal([101.37, 103.11, 102.53, 101.9], splice.Market.Prices.Columns["close"][0]);
        Assert.Equal(
            [101.37, 103.11, 102.53, 101.9],
            record.Restated(Adjusted(dividend: 0.77, 101.37, 103.11, 102.53, 101.9)).Prices.Columns["close"][0]
        );
        Assert.Equal(Day("2024-03-05"), Assert.Single(corrected.Corrections).Date);
    }

    [Fact]
    public void A_dividend_that_had_passed_when_a_day_was_published_excuses_no_small_change()
    {
        var record = new Evenings(Runs.Yaml(KeptMarket.Plain), Adjusted(dividend: 0.77, 101.37, 103.11, 102.53, 101.9));

        var splice = record.Close(Adjusted(dividend: 0.77, 101.37, 103.16, 102.53, 101.9));

        Assert.Equal([(Day("2024-03-05"), "close")], splice.Corrections.Select(one => (one.Date, one.Column)));
    }

    [Fact]
    public void A_new_dividend_excuses_no_small_change_in_the_shares()
    {
        var record = new Evenings(Runs.Yaml(KeptMarket.Plain), Adjusted(dividend: 0, 101.37, 103.11, 102.53));

        var splice = record.Close(Adjusted(dividend: 0.77, [101.37, 103.11, 102.53, 101.9], shares: 10_001));

        Assert.Equal(["shares", "shares", "shares"], splice.Corrections.Select(one => one.Column));
    }

    [Fact]
    public void An_undated_count_that_follows_a_late_split_counts_from_the_next_day()
    {
        const string Split = "actions: +2024-03-12,D,split,2,,,,";
        var record = new Evenings(Plan, Snapshot("2000").Read(Plan, "2024-03-13"));
        var current = Snapshot("4000").Edit(Split).Read(Plan);

        var splice = record.Close(current);

        Assert.Equal(
            ["2024-03-04 securities D shares: 2000 > 4000 from 2024-03-14", "2024-03-12 actions D split: - > ratio 2"],
            splice.Corrections.Select(Evenings.Shown)
        );
        Assert.StartsWith("the split of D on 2024-03-12 came too late to apply", splice.Market.Warnings[^1].Message);
        var inTime = Snapshot("2000").Rewrite("facts", "date,symbol,free_float,shares", row => $"{string.Join(',', row[..3])},");
        Assert.Equal(LevelsOf(record, inTime.Edit("facts: +2024-03-14,D,,4000").Read(Plan)), LevelsOf(record, splice.Market));
        Assert.Equal(LevelsOf(record, current), LevelsOf(record, record.Restated(current)));
    }

    [Fact]
    public void Data_with_only_levels_is_spliced_too()
    {
        var plan = Runs.Yaml(KeptMarket.OnlySeries);
        var record = new Evenings(plan, OnlyLevels().Read(plan, "2024-03-13"));

        var splice = record.Close(OnlyLevels().Edit("levels: 03-05,BONDS,201 > 03-05,BONDS,199").Read(plan));

        Assert.Equal(["2024-03-05 levels BONDS price level: 201 > 199"], splice.Corrections.Select(Evenings.Shown));
        Assert.Equal(LevelsOf(record, OnlyLevels().Read(plan)), LevelsOf(record, splice.Market));

        static KeptMarket OnlyLevels() =>
            new KeptMarket().Without("securities", "prices", "facts", "financials", "statuses", "actions", "members", "decisions");
    }

    private static Market Adjusted(double dividend, params double[] closes) => Adjusted(dividend, closes, shares: 10_000);

    /// <summary>A vendor's file from 4 March, with a dividend on the fourth day.</summary>
    private static Market Adjusted(double dividend, double[] closes, int shares)
    {
        var factor = 1 - (dividend / closes[2]);
        var rows = closes.Select(
            (close, day) =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"|2024-03-0{4 + day},AAA,{close * (day < 3 ? factor : 1):F4},{(day == 3 ? dividend : 0)},{shares}"
                )
        );
        using var folder = new DataFolder();
        return folder
            .WithFiles("dataset.yaml", "prices: { adjusted: splits_and_dividends, dividends: paid }")
            .WithFiles("prices.csv", "date,symbol,close,paid,shares" + string.Concat(rows))
            .Read();
    }

    /// <summary>Share counts only in securities. Those of D are given, and the others have 1000.</summary>
    private static KeptMarket Snapshot(string sharesOfD) =>
        new KeptMarket()
            .Rewrite("prices", "date,symbol,close,volume", row => string.Join(',', row[..4]))
            .Rewrite("securities", "symbol,name,type,currency,listed,delisted,sector,free_float,shares", row =>
                $"{string.Join(',', row)},{(row[0] == "D" ? sharesOfD : "1000")}"
            );

    private static List<string> LevelsOf(Evenings record, Market market) => Evenings.Levels(record.Run(market), DateOnly.MaxValue);
}
