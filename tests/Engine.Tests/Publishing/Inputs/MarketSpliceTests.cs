using Engine.Tests.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Inputs;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing.Inputs;

/// <summary>The record ends on Wednesday 13 March, and the data is then edited.</summary>
public sealed class MarketSpliceTests
{
    private const string Published = "2024-03-13";
    private static readonly Plan Plan = Runs.Yaml(KeptMarket.Rules);

    [Fact]
    public void A_new_day_is_no_correction_and_adds_one_part_of_prices()
    {
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, "2024-03-04"));
        foreach (var date in KeptMarket.Days.Skip(1))
        {
            var (before, market) = (record.Parts, new KeptMarket().Read(Plan, date.Iso()));

            var splice = record.Close(market);

            Assert.Empty(splice.Corrections);
            Assert.Same(market, splice.Market);
            Assert.Equal(
                ["fx 2024-03", "forwards 2024-03", "rates 2024-03", "levels 2024-03", $"prices {date.Iso()}"],
                splice.Parts.Except(before).Select(part => $"{part.Kind} {part.Key}")
            );
        }
    }

    [Theory]
    [InlineData("prices: 03-06,D,116 > 03-06,D,116.5", "2024-03-06 prices D close: 116 > 116.5")]
    [InlineData("prices: 03-06,D,116,500 > 03-06,D,116,0", "2024-03-06 prices D volume: 500 > 0")]
    [InlineData("prices: 03-06,D,116,500,900,2000 > 03-06,D,116,500,900,2100", "2024-03-06 prices D shares: 2000 > 2100")]
    [InlineData("prices: -2024-03-06,D", "2024-03-06 prices D close: 116 > -")]
    [InlineData("prices: -2024-03-08", "2024-03-08 prices  date: trading day > -")]
    [InlineData("prices: +2024-03-09,B,99,1,1,1000", "2024-03-09 prices  date: - > trading day")]
    [InlineData(
        "prices: +2024-03-01,B,99,1,1,1000 | prices: +2024-02-29,B,99,1,1,1000",
        "2024-02-29 prices  date: - > trading day and 1 more up to 2024-03-01"
    )]
    [InlineData("fx: 03-05,EUR,USD,1.11 > 03-05,EUR,USD,1.115", "2024-03-05 fx EUR/USD rate: 1.11 > 1.115")]
    [InlineData("fx: 03-05,EUR,USD,1.11,1.12 > 03-05,EUR,USD,1.11,1.13", "2024-03-05 fx EUR/USD forward: 1.12 > 1.13")]
    [InlineData("rates: 03-05,cash,0.04 > 03-05,cash,0.05", "2024-03-05 rates CASH value: 0.04 > 0.05")]
    [InlineData("levels: 03-05,BONDS,201 > 03-05,BONDS,199", "2024-03-05 levels BONDS price level: 201 > 199")]
    [InlineData("levels: +2024-03-04,ALL,500", "2024-03-04 levels ALL price level: - > 500")]
    [InlineData("actions: 0.25 > 0.3", "2024-03-06 actions B dividend: amount 0.25 > amount 0.3")]
    [InlineData("actions: -2024-03-06", "2024-03-06 actions B dividend: amount 0.25 > -")]
    [InlineData("actions: +2024-03-13,D,special_dividend,,,2,,", "2024-03-13 actions D special_dividend: - > amount 2")]
    [InlineData("decisions: 0.4 > 0.3", "2024-03-07 decisions H in ALL factor: value 0.4 > value 0.3")]
    [InlineData("decisions: +2024-03-12,ALL,F,remove,,Fraud,", "2024-03-12 decisions F in ALL remove: - > remove")]
    [InlineData("members: D,reserve > D,member", "2024-03-04 members D in OTHER role: reserve > member")]
    [InlineData(
        "calendar: -2024-02-19 | calendar: +2024-02-20,false",
        "2024-02-19 calendar  open: false > -; 2024-02-20 calendar  open: - > false"
    )]
    [InlineData("facts: B,0.55 > B,0.45", "2024-03-06 facts B free_float: 0.55 > 0.45 from 2024-03-14")]
    [InlineData("facts: 03-06,B > 03-05,B", "2024-03-05 facts B free_float: 0.5 > 0.55 from 2024-03-06")]
    [InlineData("facts: -2024-03-06,B", "2024-03-06 securities B free_float: 0.55 > 0.5 from 2024-03-14")]
    [InlineData("facts: +2024-03-08,F,0.2,", "2024-03-08 facts F free_float: 0.7 > 0.2 from 2024-03-14")]
    [InlineData("securities: Food,0.7 > Food,0.2", "2024-03-04 securities F free_float: 0.7 > 0.2 from 2024-03-14")]
    [InlineData("securities: Food,0.5 > Food,0.2", "2024-03-04 securities B free_float: 0.5 > 0.2")]
    [InlineData("securities: Eff,common > Eff,preferred", "2024-03-04 securities F type: common > preferred from 2024-03-14")]
    [InlineData("securities: common,EUR > common,USD", "2024-03-04 securities D currency: EUR > USD")]
    [InlineData("securities: 2003-01-02 > 2003-01-03", "2024-03-04 securities F listed: 2003-01-02 > 2003-01-03")]
    [InlineData(
        "securities: 2003-01-02, > 2003-01-02,2024-03-12",
        "2024-03-12 securities F delisted: 2024-03-14 > 2024-03-12 from 2024-03-14"
    )]
    [InlineData("actions: +2024-03-08,H,rename,,,,,A", "2024-03-08 actions H symbol: H > A from 2024-03-14")]
    [InlineData(
        "financials: F,2023,5 > F,2023,-5",
        "2024-03-04 financials F profit of the 12 months to 2023-12-31: 5 > -5 from 2024-03-14"
    )]
    [InlineData(
        "financials: +2024-03-08,F,2024Q1,-1,9",
        "2024-03-08 financials F profit of the 3 months to 2024-03-31: - > -1 from 2024-03-14; "
            + "2024-03-08 financials F report of the 3 months to 2024-03-31: - > 2024Q1 from 2024-03-14"
    )]
    [InlineData("statuses: +B,suspended,2024-03-12,", "2024-03-12 statuses B suspended: - > in force from 2024-03-14")]
    [InlineData("statuses: 2024-03-07 > 2024-03-08", "2024-03-08 statuses F surveillance: - > in force")]
    [InlineData("statuses: -H,surveillance", "2024-03-12 statuses H surveillance: in force > - from 2024-03-14")]
    [InlineData(
        "securities: -H,Aitch | prices: -,H, | financials: -,H, | statuses: -H,surv | decisions: -,H,",
        "2024-03-04 prices H close: 130 and 7 more up to 2024-03-13, 1061 in all > -"
    )]
    [InlineData(
        "securities: +A,Ay,common,USD,2001-01-02,,Food,1 | prices: +2024-03-12,A,5,1,1,10 | prices: +2024-03-13,A,6,1,1,10",
        "2024-03-12 prices A close: - > 5 and 1 more up to 2024-03-13, 11 in all"
    )]
    public void A_change_to_what_was_used_is_a_correction_on_every_evening_and_moves_no_published_level(string edits, string expected)
    {
        var first = new KeptMarket().Read(Plan, Published);
        var record = new Evenings(Plan, first);
        var published = Evenings.Levels(record.Run(first), record.Through);
        foreach (var date in new[] { "2024-03-14", "2024-03-15", "2024-03-19" })
        {
            var (through, current) = (record.Through, new KeptMarket().Edit(edits).Read(Plan, date));

            var splice = record.Close(current);

            var result = record.Run(splice.Market);
            Assert.Equal(expected, string.Join("; ", splice.Corrections.Select(Evenings.Shown)));
            Assert.Equal(published, Evenings.Levels(result, through));
            Assert.Same(current, record.Restated(current));
            published = Evenings.Levels(result, record.Through);
            Assert.Equal(published, Evenings.Levels(record.Run(MarketParts.ToMarket(splice.Parts)), record.Through));
            Assert.Empty(record.Splice(current, record.Through).Parts.Except(splice.Parts));
        }
    }

    [Theory]
    [InlineData("prices: 03-14,D,113 > 03-14,D,114")]
    [InlineData("prices: 03-06,D,116,500,900 > 03-06,D,116,500,901")]
    [InlineData("prices: 03-06,D,116,500,900,2000 > 03-06,D,116,500,900,")]
    [InlineData("securities: Bee > Bea | securities: Banks > Insurers | facts: 0.55,A > 0.550,C | financials: 5,50 > 5,51")]
    [InlineData("securities: +A,Ay,common,USD,2024-03-14,,Food,1 | prices: +2024-03-14,A,5,1,1,10 | financials: +2024-02-01,A,2023,1,1")]
    [InlineData("securities: 2003-01-02, > 2003-01-02,2024-03-14")]
    [InlineData("actions: +2024-03-14,H,rename,,,,,A")]
    [InlineData("actions: 0.5 > 0.75")]
    [InlineData("statuses: 2024-03-12, > 2024-03-12,2024-03-13")]
    [InlineData("statuses: 2024-03-07 > 2024-03-05 | statuses: +F,surveillance,2024-03-06,2024-03-07")]
    [InlineData("decisions: Thin,2024-03-05 > Too thin,2024-03-04 | members: 2024-03-01 > 2024-02-28")]
    [InlineData("levels: +2024-03-05,UNREAD,5 | rates: +2024-03-05,unread,0.01")]
    [InlineData("calendar: +2024-03-09,false | calendar: +2024-04-01,false")]
    public void What_no_published_day_used_is_no_correction(string edits)
    {
        var first = new KeptMarket().Read(Plan, Published);
        var (record, current) = (new Evenings(Plan, first), new KeptMarket().Edit(edits).Read(Plan, "2024-03-14"));
        var before = record.Parts;

        var splice = record.Close(current);

        Assert.Empty(splice.Corrections.Select(Evenings.Shown));
        Assert.Same(current, splice.Market);
        Assert.Equal(Evenings.Levels(record.Run(first), Day(Published)), Evenings.Levels(record.Run(current), Day(Published)));
        Assert.InRange(
            before.Except(splice.Parts).Count(part => part.Kind == "prices"),
            0,
            edits.EndsWith("900,", StringComparison.Ordinal) ? 1 : 0
        );
    }

    [Theory]
    [InlineData("securities: Food,0.7 > Food,0.2", "facts: +2024-03-14,F,0.2,")]
    [InlineData("financials: F,2023,5 > F,2023,-5", "financials: +2024-03-14,F,2023,-5,")]
    [InlineData("securities: 2003-01-02, > 2003-01-02,2024-03-12", "securities: 2003-01-02, > 2003-01-02,2024-03-14")]
    [InlineData("securities: Food,0.7 > Food,0.2 | facts: +2024-03-15,F,0.3,", "facts: +2024-03-14,F,0.2, | facts: +2024-03-15,F,0.3,")]
    public void What_holds_from_its_date_counts_from_the_first_unpublished_day(string late, string inTime)
    {
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, Published));

        var spliced = LevelsOf(record, record.Close(new KeptMarket().Edit(late).Read(Plan)).Market);

        Assert.Equal(LevelsOf(record, new KeptMarket().Edit(inTime).Read(Plan)), spliced);
        Assert.NotEqual(LevelsOf(record, new KeptMarket().Read(Plan)), spliced);
    }

    [Fact]
    public void A_corrected_count_in_a_sparse_column_counts_from_the_first_unpublished_day()
    {
        var record = new Evenings(Plan, Sparse("").Read(Plan, Published));
        const string Late = "prices: 03-06,D,116,500, > 03-06,D,116,500,2500";

        record.Close(Sparse(Late).Read(Plan, "2024-03-14"));
        var splice = record.Close(Sparse(Late).Read(Plan));

        Assert.Equal(["2024-03-06 prices D shares: - > 2500"], splice.Corrections.Select(Evenings.Shown));
        Assert.Equal(
            LevelsOf(record, Sparse("prices: 03-14,D,113,500, > 03-14,D,113,500,2500").Read(Plan)),
            LevelsOf(record, splice.Market)
        );

        static KeptMarket Sparse(string edits) =>
            new KeptMarket()
                .Rewrite("prices", "date,symbol,close,volume,shares", row =>
                    $"{string.Join(',', row[..4])},{(row[0] == "2024-03-04" ? row[5] : "")}"
                )
                .Edit(edits);
    }

    [Fact]
    public void The_end_of_a_suspension_and_an_action_reported_during_it_are_no_corrections()
    {
        const string Halted =
            "prices: 03-12,D,114,500 > 03-12,D,,0 | prices: 03-13,D,110,500 > 03-13,D,,0 | statuses: +D,suspended,2024-03-12,2024-03-13";
        var record = new Evenings(Plan, new KeptMarket().Edit(Halted).Read(Plan, Published));
        var current = new KeptMarket().Edit(Halted).Edit("actions: +2024-03-12,D,dividend,,,1,,").Read(Plan);

        var splice = record.Close(current);

        Assert.Empty(splice.Corrections.Select(Evenings.Shown));
        Assert.Same(current, splice.Market);
    }

    [Fact]
    public void Names_and_unread_columns_are_the_current_ones()
    {
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, Published));
        const string Edits = "securities: Bee > Bea | securities: +A,Ay,common,USD,2024-03-14,,Toys,1 | facts: D,0.65,B > D,0.6,C";

        var market = record.Close(new KeptMarket().Edit(Edits).Read(Plan)).Market;

        Assert.Equal(["Ay", "Bea", "Dee", "Eff", "Aitch"], market.Securities.Select(security => security.Name));
        Assert.Equal(["Toys", "Food", "Banks", "Food", "Mines"], market.Attributes["sector"].Texts());
        Assert.Equal(["A", "C", null], market.Facts.Columns["rating"].Texts());
        Assert.Equal([0.55, 0.65, 0.6], market.Facts.Columns["free_float"].Values(FieldType.Fraction));
    }

    [Fact]
    public void Columns_that_the_rules_read_for_the_first_time_are_taken_whole()
    {
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, Published));
        record.Plan = Runs.Yaml(
            KeptMarket
                .Rules.Replace("volume > 0", "value > 0 && volume > 0 && sector != \"Toys\" && revenue > 0")
                .Replace("fields:", "fields:\n  revenue: { table: financials, type: number }")
        );
        var current = new KeptMarket().Read(record.Plan);

        var splice = record.Close(current);

        Assert.Empty(splice.Corrections.Select(Evenings.Shown));
        Assert.Same(current, splice.Market);
        var later = record.Close(new KeptMarket().Edit("prices: 03-06,D,116,500,900 > 03-06,D,116,500,901").Read(record.Plan));
        Assert.Equal(["2024-03-06 prices D value: 900 > 901"], later.Corrections.Select(Evenings.Shown));
    }

    [Fact]
    public void A_column_for_which_an_assumption_stood_in_waits_for_a_restatement()
    {
        var lacking = new KeptMarket().Edit("securities: ,free_float > ,other | facts: ,free_float > ,other");
        var settings = new RunSettings { Assumed = new Dictionary<string, string> { ["free_float"] = "0.5" } };
        var record = new Evenings(Plan, lacking.Read(Plan, Published), settings);

        record.Close(new KeptMarket().Read(Plan, "2024-03-14"));
        var splice = record.Close(new KeptMarket().Read(Plan));

        Assert.Equal(["2024-03-04 facts  free_float: - > a new column"], splice.Corrections.Select(Evenings.Shown));
        Assert.Equal(LevelsOf(record, lacking.Read(Plan)), LevelsOf(record, splice.Market));
    }

    [Theory]
    [InlineData("actions: -2024-03-20", "the dividend of F on 2024-03-20")]
    [InlineData("actions: 2024-03-20 > 2024-03-21", "the dividend of F on 2024-03-20")]
    [InlineData("actions: -rename", "the rename of H on 2024-03-19")]
    [InlineData("actions: -split", "the split of D on 2024-03-12")]
    [InlineData("decisions: -Fraud", "the decision 'remove' on B on 2024-03-18")]
    [InlineData("members: -2024-03-18", "F in the list of OTHER on 2024-03-18")]
    public void What_was_coming_and_has_vanished_is_warned_of(string edit, string what)
    {
        // The split of D waits for the end of its suspension.
        const string Coming =
            "actions: +2024-03-19,H,rename,,,,,Z | decisions: +2024-03-18,ALL,B,remove,,Fraud, | members: +2024-03-18,OTHER,F,member,, | "
            + "prices: -03-12,D | prices: -03-13,D | statuses: +D,suspended,2024-03-12,2024-03-13 | actions: +2024-03-12,D,split,2,,,,";
        var record = new Evenings(Plan, new KeptMarket().Edit(Coming).Read(Plan, Published));

        var splice = record.Close(new KeptMarket().Edit(Coming).Edit(edit).Read(Plan, "2024-03-14"));

        Assert.Empty(splice.Corrections);
        Assert.Equal(
            [$"the data no longer has {what}, which the record had as coming, so it does not apply"],
            splice.Market.Warnings.Select(warning => warning.Message).Where(text => text.Contains("the record", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Share_counts_that_move_out_of_the_prices_leave_the_published_days_as_they_were()
    {
        var first = new KeptMarket().Read(Plan, Published);
        var record = new Evenings(Plan, first);
        var moved = new KeptMarket()
            .Rewrite("prices", "date,symbol,close,volume", row => string.Join(',', row[..4]))
            .Rewrite("facts", "date,symbol,free_float,shares", row => $"{string.Join(',', row[..3])},")
            .Edit("facts: +2024-03-14,D,,2500");

        var splice = record.Close(moved.Read(Plan));

        Assert.Contains(splice.Corrections, correction => correction is { Table: "prices", Column: "shares" });
        Assert.Equal(LevelsOf(record, new KeptMarket().Read(Plan)), LevelsOf(record, splice.Market));
    }

    [Fact]
    public void A_new_history_of_one_security_is_listed_in_part()
    {
        var plan = Runs.Yaml(KeptMarket.Plain);
        var days = Enumerable.Range(0, 40).Select(Day("2024-01-01").AddDays).ToList();
        var record = new Evenings(plan, Priced(10));

        var corrections = record.Close(Priced(11)).Corrections;

        Assert.Equal(31, corrections.Count);
        Assert.Equal(
            "2024-01-31 prices A close: 10 and 9 more up to 2024-02-09, 100 in all > 11 and 9 more up to 2024-02-09, 110 in all",
            Evenings.Shown(corrections[^1])
        );

        Market Priced(int close) =>
            Tables(
                ("securities", "symbol;A"),
                ("prices", "date,symbol,close,shares" + string.Concat(days.Select(day => $";{day.Iso()},A,{close},1")))
            );
    }

    [Fact]
    public void A_restatement_takes_the_current_inputs_from_its_day()
    {
        const string Early = "prices: 03-06,D,116 > 03-06,D,117";
        const string Late = "prices: 03-12,D,114 > 03-12,D,115 | facts: +2024-03-11,F,0.2,";
        var record = new Evenings(Plan, new KeptMarket().Read(Plan, Published));
        var current = new KeptMarket().Edit(Early).Edit(Late).Read(Plan);
        record.Close(current);

        var all = record.Splice(current, DateOnly.MinValue);
        var some = record.Splice(current, Day("2024-03-10"));

        Assert.Same(current, all.Market);
        Assert.Empty(all.Corrections);
        Assert.Equal(["2024-03-06 prices D close: 116 > 117"], some.Corrections.Select(Evenings.Shown));
        Assert.Equal(LevelsOf(record, new KeptMarket().Edit(Late).Read(Plan)), LevelsOf(record, some.Market));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void A_random_market_closed_in_steps_has_no_correction_and_ends_as_it_is_read_at_once(int seed)
    {
        var (plan, random) = (Load("set/2025-01", RandomMarket.SmallIndices), new RandomMarket(seed, isStill: false));
        var record = new Evenings(plan, random.Read(through: random.Days[90])) { Through = random.Days[90] };
        foreach (var date in random.Days[91..].Where((_, i) => i % 21 == 0))
        {
            var market = random.Read(new Random(seed), date);
            var splice = record.Close(market);
            record.Through = date;

            Assert.Empty(splice.Corrections.Select(Evenings.Shown));
            Assert.Same(market, splice.Market);
        }

        Assert.Equal(LevelsOf(record, random.Read()), LevelsOf(record, MarketParts.ToMarket(record.Parts)));
    }

    /// <summary>Each evening, the data has a few more of these faults, or is put right again.</summary>
    [Fact]
    public void Whatever_changes_from_evening_to_evening_the_published_levels_stand()
    {
        string[] faults =
        [
            "prices: 03-06,D,116 > 03-06,D,90",
            "prices: -2024-03-08,F",
            "prices: -2024-03-12",
            "prices: ,900,1000 > ,900,1500",
            "fx: 1.11,1.12 > 1.2,1.21",
            "facts: +2024-03-08,F,0.2,",
            "facts: -2024-03-07,D",
            "securities: Mines,0.8 > Mines,0.1",
            "securities: 2003-01-02, > 2003-01-02,2024-03-13",
            "securities: +A,Ay,common,USD,2001-01-02,,Food,1 | prices: +2024-03-07,A,5,1,1,10 | prices: +2024-03-15,A,6,1,1,10 | financials: +2024-02-01,A,2023,1,1",
            "financials: H,2023,5 > H,2023,-5",
            "statuses: +B,suspended,2024-03-08,2024-03-14",
            "actions: +2024-03-11,D,split,2,,,,",
            "actions: +2024-03-11,B,rename,,,,,Z",
            "decisions: +2024-03-12,ALL,D,remove,,Fraud,",
            "levels: -2024-03-07",
        ];
        for (var seed = 0; seed < 12; seed++)
        {
            var (random, first) = (new Random(seed), new KeptMarket().Read(Plan, "2024-03-12"));
            var record = new Evenings(Plan, first);
            var published = LevelsOf(record, first);
            foreach (var date in KeptMarket.Days[7..])
            {
                var (through, edits) = (record.Through, string.Join('|', faults.Where(_ => random.Next(5) == 0)));

                var result = record.Run(record.Close(new KeptMarket().Edit(edits).Read(Plan, date.Iso())).Market);

                Assert.Equal(published, Evenings.Levels(result, through));
                published = Evenings.Levels(result, record.Through);
            }
        }
    }

    private static List<string> LevelsOf(Evenings record, Market market) => Evenings.Levels(record.Run(market), DateOnly.MaxValue);
}
