using MethodologyEngine.Calculation;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>Faults that index tools are known for, each with its right result worked by hand.</summary>
public class PitfallTests
{
    private const string Monthly = "name: Test\ncurrency: THB\nschedules: { review: { day: first trading day } }\n";

    private static RunResult Run(string yaml, params (string, string)[] tables) =>
        Calculator.Run(Runs.Yaml(yaml), Tables(tables), new RunSettings());

    private static string Closes(string symbol, params int[] closes)
    {
        string[] dates = ["2024-01-31", "2024-02-01", "2024-02-02", "2024-02-05", "2024-02-06"];
        return string.Concat(dates.Zip(closes, (date, close) => $"{date},{symbol},{close},1;"));
    }

    private static (string, string) TwoDays(params (string Symbol, int Close)[] closes) =>
        ("prices", "date,symbol,close,shares;" + string.Concat(closes.Select(c => Closes(c.Symbol, c.Close, c.Close))));

    // B leaves X at 10, before it doubles. Were it kept, the level would end on 150.
    [Theory]
    [InlineData("X")]
    [InlineData("P", "X")]
    public void An_event_that_watches_another_index_acts_whether_or_not_that_one_is_asked_for(params string[] asked)
    {
        var plan = Runs.Yaml(
            Monthly
                + """
                indices: { P: { review: {}, base: 100 }, X: { review: {}, base: 100 } }
                events: [{ name: E, when: status, status: surveillance, in: P, then: [{ do: remove, in: X }] }]
                """
        );
        var market = Tables(
            ("prices", "date,symbol,close,shares;" + Closes("A", 10, 10, 10, 10, 10) + Closes("B", 10, 10, 10, 10, 20)),
            ("securities", "symbol;A;B"),
            ("statuses", "symbol,status,from;B,surveillance,2024-02-02")
        );

        var result = Calculator.Run(plan, market, new RunSettings { Indices = Ids(asked) });

        Assert.Equal(100, result.Series("X").Rounded()[^1]);
    }

    [Fact]
    public void A_gap_in_an_event_of_an_index_that_has_been_renamed_ends_the_run()
    {
        using var folder = new TempFolder();
        folder.Write(
            "rules/a.yaml",
            Monthly
                + """
                edition: a
                in_force: 2024-01-01
                fields: { esg: number }
                indices: { OLD: { review: {}, base: 100 } }
                events: [{ name: E, when: status, status: surveillance, in: OLD, if: esg > 1, then: remove }]
                """
        );
        folder.Write(
            "rules/b.yaml",
            Monthly + "edition: b\nin_force: 2024-02-05\nindices: { NEW: { review: {}, base: 100, continues: OLD } }"
        );
        var market = Tables(
            (
                "prices",
                "date,symbol,close,shares;" + Closes("A", 10, 10, 10, 10, 10) + "2024-02-06,B,10,1;2024-03-01,A,10,1;2024-03-01,B,10,1"
            ),
            ("securities", "symbol,listed;A,;B,2024-02-06"),
            ("statuses", "symbol,status,from;B,surveillance,2024-02-02")
        );
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));

        var error = Assert.Throws<ProblemException>(() =>
            Calculator.Run(Load(folder.PathTo("rules")), market, new RunSettings { Cancellation = patience.Token })
        );

        Assert.Contains("no column 'esg'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_factor_that_the_committee_replaced_is_explained_even_if_it_cannot_be_worked_out()
    {
        using var folder = new TempFolder();
        var rules = folder.Write("m.yaml", Monthly + "indices: { X: { review: {}, weighting: { factor: 1 / (close - 4) }, base: 100 } }");
        folder.Write("data/prices.csv", ("date,symbol,close,shares;" + Closes("A", 5, 5, 5) + Closes("B", 4, 4, 4)).Replace(';', '\n'));
        folder.Write("data/securities.csv", "symbol\nA\nB\n");
        folder.Write("data/decisions.csv", "date,index,symbol,decision,value,reason\n2024-02-01,X,B,factor,1,Not defined\n");

        var result = Cli.Run("explain", rules, "B", "--data", folder.PathTo("data")).Exits(0);

        Assert.Contains("44.4444%, at a factor of 1", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cap_that_two_weighted_names_cannot_meet_makes_them_equal_and_warns()
    {
        var result = Run(
            Monthly + "fields: { f: number }\nindices: { X: { review: {}, weighting: { factor: f, caps: 30% }, base: 1000 } }",
            ("securities", "symbol,f;A,1;B,1;C,0;D,0"),
            TwoDays(("A", 60), ("B", 40), ("C", 5), ("D", 5))
        );

        Assert.Equal([0.5, 0.5, 0, 0], result.Reviews.Select(row => Math.Round(row.Weight.Value, 12)));
        Assert.Contains(result.Warnings, warning => warning.Message.Contains("cannot be met", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("[{ limit: 35% }, { per: sector, limit: 50% }]")]
    [InlineData("[{ per: sector, limit: 50% }, { limit: 35% }]")]
    public void Caps_on_names_and_on_sectors_hold_together(string caps)
    {
        var result = Run(
            Monthly + $"indices: {{ X: {{ review: {{}}, weighting: {{ caps: {caps} }}, base: 1000 }} }}",
            ("securities", "symbol,sector;A,one;B,one;C,two;D,three"),
            TwoDays(("A", 40), ("B", 20), ("C", 30), ("D", 10))
        );

        Assert.Equal([0.333333333, 0.166666667, 0.35, 0.15], result.Reviews.Select(row => Math.Round(row.Weight.Value, 9)));
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("2024-02-02", "", 1050)]
    [InlineData("2024-03-01", "", 1050)]
    [InlineData("2024-02-02", "2024-02-02", 1100)]
    [InlineData("2024-03-01", "2024-03-01", 1100)]
    public void A_missing_price_is_carried_and_a_delisted_security_leaves(string next, string delisted, double level)
    {
        var result = Run(
            Monthly + "indices: { X: { review: {}, base: 1000 } }",
            ("securities", $"symbol,delisted;A,;B,{delisted}"),
            (
                "prices",
                $"date,symbol,close,shares;2024-01-31,A,10,100;2024-01-31,B,10,100;2024-02-01,A,10,100;2024-02-01,B,10,100;{next},A,11,100"
            )
        );

        Assert.Equal([1000, level], result.Series("X").Rounded());
    }

    [Theory]
    [InlineData("split,2,;2024-02-02,A,dividend,,1")]
    [InlineData("dividend,,1;2024-02-02,A,split,2,")]
    public void A_dividend_counts_after_the_split_of_its_day(string actions)
    {
        var result = Calculator.Run(
            Load("set/2025-01"),
            Tables(
                ("securities", "symbol,type,market,listing,country;A,common,SET,sole,TH"),
                ("prices", "date,symbol,close,shares;2024-02-01,A,100,100;2024-02-02,A,49,200"),
                ("actions", "date,symbol,action,ratio,amount;2024-02-02,A," + actions),
                ("levels", "date,index,level;2024-02-01,SET,1000")
            ),
            new RunSettings { Indices = Ids("SET") }
        );

        Assert.Equal([980, 1000, 998], result.Levels.Select(series => series.Level(1)));
    }

    [Theory]
    [InlineData("next", "2024-03-16")]
    [InlineData("previous", "2024-03-14")]
    public void A_review_on_a_holiday_happens_once_and_a_Saturday_can_be_a_trading_day(string roll, string expected)
    {
        var result = Run(
            $"name: Test\ncurrency: THB\nschedules: {{ review: {{ day: third Friday, roll: {roll} }} }}\nindices: {{ X: {{ review: {{}}, base: 1000 }} }}",
            ("securities", "symbol;A"),
            ("prices", "date,symbol,close,shares;2024-03-13,A,1,1;2024-03-14,A,1,1;2024-03-16,A,1,1;2024-03-18,A,1,1")
        );

        Assert.Equal(Day(expected), Assert.Single(result.Reviews).Date);
        Assert.Contains(Day("2024-03-16"), result.Series("X").Dates);
    }

    [Fact]
    public void A_renamed_security_keeps_its_history_and_seat_and_its_old_symbol_can_be_used_again()
    {
        var result = Run(
            Monthly + "indices: { X: { review: { filters: 'Days(2).Count() == 2', ranking: close, select: 1 }, base: 1000 } }",
            ("securities", "symbol,listed;OLD,2020-01-02;B,2020-01-02;OLD,2024-06-28"),
            (
                "prices",
                "date,symbol,close,shares;2024-02-28,OLD,10,1;2024-02-28,B,5,1;2024-02-29,OLD,10,1;2024-03-01,OLD,10,1;2024-03-15,NEW,11,1;2024-06-28,NEW,12,1;2024-06-28,OLD,99,1;2024-07-01,NEW,12,1;2024-07-01,OLD,99,1"
            ),
            ("actions", "date,symbol,action,other;2024-03-15,OLD,rename,NEW")
        );

        Assert.Equal(["OLD", "NEW", "NEW"], result.Reviews.Select(row => row.Symbol));
        Assert.Equal([1000, 1100, 1200, 1200], result.Series("X").Rounded());
        Assert.Empty(result.Changes);
        Assert.Empty(result.Adjustments);
    }

    [Fact]
    public void Symbols_that_look_like_other_things_stay_as_written()
    {
        string[] symbols = ["0050", "1E3", "NA", "NO", "NULL", "TRUE"];
        var result = Run(
            Monthly + "indices: { X: { review: { symbols: [NA, TRUE, NO, NULL, 0050, 1E3] }, base: 1000 } }",
            ("securities", "symbol;50;1000;" + string.Join(';', symbols)),
            TwoDays([.. symbols.Concat(["50", "1000"]).Select(symbol => (symbol, 1))])
        );

        Assert.Equal(symbols, result.Members("X", "2024-02-01"));
    }

    [Fact]
    public void A_half_rounds_away_from_zero()
    {
        var result = Run(
            Monthly + "indices: { X: { review: {}, base: 1000 } }",
            ("securities", "symbol;A"),
            ("prices", "date,symbol,close,shares;2024-01-31,A,80,3;2024-02-01,A,80,3;2024-02-02,A,80.01,3")
        );

        Assert.Equal(1000.13, result.Series("X").Level(1));
    }

    [Theory]
    [InlineData("B", "C")]
    [InlineData("C", "B")]
    public void A_tie_goes_by_symbol_and_the_trace_says_so(string second, string third)
    {
        var result = Run(
            Monthly + "indices: { X: { review: { ranking: close, select: 2 }, base: 1000 } }",
            ("securities", $"symbol;A;{second};{third}"),
            TwoDays(("A", 100), (second, 50), (third, 50))
        );

        Assert.Equal(["A", "B"], result.Members("X", "2024-02-01"));
        Assert.Equal("tied with B; settled by symbol", result.Traces[0].Verdicts.Of(2)?.Note);
    }
}
