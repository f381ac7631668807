using System.Globalization;
using Engine.Tests.Calculation;
using Engine.Tests.Data;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Publication.Inputs;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing.Inputs;

/// <summary>Data whose past reads differently only because its last day, or its first, has moved on.</summary>
public sealed class MovingDataTests
{
    private static readonly Plan Plan = Runs.Yaml(KeptMarket.Rules);

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_folder_with_only_recent_days_gives_the_levels_of_the_whole_history(int daysBack)
    {
        const string Edits = "statuses: -F,surveillance | securities: 2004-01-02, > 2004-01-02,2024-03-19";
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, "2024-03-12"));
        MarketSplice splice = null;
        foreach (var (day, date) in KeptMarket.Days.Index().Skip(7))
        {
            splice = record.Close(new KeptMarket().Edit(Edits).Read(Plan, date.Iso(), from: KeptMarket.Days[day - daysBack].Iso()));

            Assert.Empty(splice.Corrections.Select(Evenings.Shown));
            Assert.DoesNotContain(splice.Market.Warnings, warning => warning.Message.Contains("the record's", StringComparison.Ordinal));
        }

        var whole = LevelsOf(record, new KeptMarket().Edit(Edits).Read(Plan));
        Assert.Equal(whole, LevelsOf(record, splice.Market));
        Assert.Equal(whole, LevelsOf(record, splice.Corrected));
    }

    [Fact]
    public void In_such_a_folder_an_undated_value_speaks_for_its_own_days_and_an_old_symbol_may_be_gone()
    {
        const string Renamed = "actions: +2024-03-08,H,rename,,,,,Z";
        var record = new Evenings(Plan, new KeptMarket().Edit(Renamed).Read(Plan, "2024-03-13"));
        var tonight = new KeptMarket().Edit(
            "securities: Food,0.7 > Food,0.2 | securities: H,Aitch > Z,Aitch | prices: ,H, > ,Z, | statuses: H, > Z,"
        );

        var splice = record.Close(tonight.Read(Plan, from: "2024-03-14"));

        Assert.Empty(splice.Corrections.Select(Evenings.Shown));
        Assert.Equal(
            LevelsOf(record, new KeptMarket().Edit($"{Renamed} | facts: +2024-03-14,F,0.2,").Read(Plan)),
            LevelsOf(record, splice.Market)
        );
    }

    [Fact]
    public void In_such_a_folder_a_symbol_means_its_holder_at_the_time()
    {
        var plan = Runs.Yaml(KeptMarket.Plain);
        var record = new Evenings(
            plan,
            Tables(
                ("securities", "symbol,listed,delisted;B,,;C,,2024-03-05;C,2024-03-05,"),
                ("prices", "date,symbol,close;2024-03-04,A,1;2024-03-04,C,5;2024-03-05,B,2;2024-03-05,C,50"),
                ("actions", "date,symbol,action,other;2024-03-05,A,rename,B")
            )
        );

        var splice = record.Close(Tables(("prices", "date,symbol,close;2024-03-06,A,10;2024-03-06,B,3;2024-03-06,C,51")));

        Assert.Empty(splice.Corrections.Select(Evenings.Shown));
        Assert.Equal(
            [
                [1, 2, 3],
                [10],
                [5],
                [50, 51],
            ],
            splice.Market.Prices.Columns["close"]
        );
    }

    [Fact]
    public void In_such_a_folder_a_changed_close_is_still_a_correction()
    {
        const string Edit = "prices: 03-12,D,114 > 03-12,D,115";
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, "2024-03-13"));

        var splice = record.Close(new KeptMarket().Edit(Edit).Read(Plan, from: "2024-03-11"));

        Assert.Equal(["2024-03-12 prices D close: 114 > 115"], splice.Corrections.Select(Evenings.Shown));
        Assert.Equal(LevelsOf(record, new KeptMarket().Read(Plan)), LevelsOf(record, splice.Market));
        Assert.Equal(LevelsOf(record, new KeptMarket().Edit(Edit).Read(Plan)), LevelsOf(record, splice.Corrected));
    }

    [Fact]
    public void A_folder_that_skips_a_trading_day_is_warned_of()
    {
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, "2024-03-13"));

        var splice = record.Close(new KeptMarket().Read(Plan, from: "2024-03-15"));

        Assert.Equal(
            "the record's prices end on 2024-03-13 and those of the test's market start on 2024-03-15, so the days between count as holidays",
            splice.Market.Warnings[^1].Message
        );
    }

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
        Assert.Equal(LevelsOf(record, splice.Market), LevelsOf(record, splice.Corrected));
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
        Assert.Equal([101.37, 103.11, 102.53, 101.9], splice.Corrected.Prices.Columns["close"][0]);
        Assert.Equal(Day("2024-03-05"), Assert.Single(corrected.Corrections).Date);

        static Market Adjusted(double dividend, params double[] closes)
        {
            var factor = 1 - (dividend / closes[2]);
            var rows = closes.Select(
                (close, day) =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"|2024-03-0{4 + day},AAA,{close * (day < 3 ? factor : 1):F4},{(day == 3 ? dividend : 0)},100"
                    )
            );
            using var folder = new DataFolder();
            return folder
                .WithFiles("dataset.yaml", "prices: { adjusted: splits_and_dividends, dividends: paid }")
                .WithFiles("prices.csv", "date,symbol,close,paid,shares" + string.Concat(rows))
                .Read();
        }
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

    /// <summary>Share counts only in securities. Those of D are given, and the others have 1000.</summary>
    private static KeptMarket Snapshot(string sharesOfD) =>
        new KeptMarket()
            .Rewrite("prices", "date,symbol,close,volume", row => string.Join(',', row[..4]))
            .Rewrite("securities", "symbol,name,type,currency,listed,delisted,sector,free_float,shares", row =>
                $"{string.Join(',', row)},{(row[0] == "D" ? sharesOfD : "1000")}"
            );

    private static List<string> LevelsOf(Evenings record, Market market) => Evenings.Levels(record.Run(market), DateOnly.MaxValue);
}
