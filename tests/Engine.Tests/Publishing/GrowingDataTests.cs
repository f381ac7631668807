namespace Engine.Tests.Publishing;

/// <summary>
/// Evenings on which the data does not yet say all that it will. A, B and C stand at 60, 30 and 10 with 100 shares each, so the
/// index holds A and B from 1 February, and C is its reserve.
/// </summary>
public sealed class GrowingDataTests : IDisposable
{
    private const string Rules = """
        name: Two
        currency: THB
        schedules:
          monthly: { day: first trading day, cutoff: 1 trading day before }
        indices:
          TWO:
            base: { date: 2024-02-01, value: 900 }
            review: { schedule: monthly, ranking: close * shares, select: 2, reserves: 1 }
        events:
          - { when: merger, in: TWO, then: pass_seat }
          - { when: spin_off, in: TWO, about: other, then: join_other }
          - { when: vacancy, in: TWO, then: promote }

        """;

    private readonly Desk desk = new();
    private readonly List<string> prices = [];

    public GrowingDataTests()
    {
        desk.Write("rules.yaml", Rules);
        Securities();
        AddDay("2024-01-31", "A,60,100 B,30,100 C,10,100");
    }

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("2024-02-05")]
    [InlineData("2024-02-02")]
    public void A_seat_is_held_for_a_merged_company_that_has_a_listing_date_and_no_price_yet(string listed)
    {
        Securities($"N,{listed}");
        Actions("2024-02-02,B,merger,,,,,N");

        Start();
        Assert.Equal(["A"], desk.Out("opening", "symbol"));
        Close("2024-02-02", "A,66,100 C,20,100").Exits(0);
        Close("2024-02-05", "A,66,100 C,20,100 N,34,100").Exits(0);
        Assert.Equal(["A", "N"], desk.Out("opening", "symbol"));
        Close("2024-02-06", "A,66,100 C,20,100 N,44,100").Exits(0);

        Assert.Equal(["900.00", "990.00", "990.00", "1089.00"], desk.History("levels", "level"));
    }

    [Fact]
    public void A_merged_company_with_no_listing_date_is_warned_of_the_evening_before_its_seat_goes_to_a_reserve()
    {
        Securities("N,");
        Actions("2024-02-02,B,merger,,,,,N");

        Assert.Contains("TWO holds no seat for N", Start().Error, StringComparison.Ordinal);
        Assert.Equal(["A", "C"], desk.Out("opening", "symbol"));
    }

    [Fact]
    public void An_action_is_not_corrected_when_the_company_that_it_names_comes_into_the_data()
    {
        Actions("2024-02-02,C,merger,,,,,N");
        Start();
        Close("2024-02-02", "A,60,100 B,30,100").Exits(0);

        Securities("N,2024-02-05");
        Close("2024-02-05", "A,60,100 B,30,100 N,10,100").Exits(0);

        Assert.Empty(desk.Out("corrections", "table"));
    }

    [Theory]
    [InlineData("N,")]
    [InlineData("N,2024-02-02")]
    public void The_opening_has_a_spun_off_company_at_the_price_of_its_action(string listing)
    {
        Securities(listing);
        Actions("2024-02-02,B,spin_off,0.5,20,,,N");

        var evening = Start();

        Assert.Equal(["A 60 100 10", "B 20 100 10", "N 20 50 10"], desk.Out("opening", "symbol", "close", "shares", "divisor"));
        Assert.Contains("estimates the shares of spun-off companies from their parents': N", evening.Error, StringComparison.Ordinal);
        Close("2024-02-02", "A,60,100 B,20,100 C,10,100 N,22,50").Exits(0);
        Assert.Equal(["910.00"], desk.Out("levels", "level"));
    }

    [Theory]
    [InlineData("B,dividend,,,45,,")]
    [InlineData("B,cancellation,,,,150,")]
    public void An_action_is_judged_by_todays_price_and_count_only_when_it_is_next(string action)
    {
        Actions($"2024-02-05,{action}");

        Start();
        Close("2024-02-02", "A,60,100 B,30,100 C,10,100").Exits(2);
        prices.RemoveAt(prices.Count - 1);
        Close("2024-02-02", "A,60,100 B,60,200 C,10,100").Exits(0);
    }

    [Fact]
    public void A_count_that_changed_during_a_suspension_is_no_correction_when_trading_resumes()
    {
        Start();
        Close("2024-02-02", "A,60,100 B,30,100 C,,120").Exits(0);

        Close("2024-02-05", "A,60,100 B,30,100 C,10,120").Exits(0);

        Assert.Empty(desk.Out("corrections", "table"));
    }

    [Theory]
    [InlineData(100, true)]
    [InlineData(200, false)]
    public void An_undated_count_that_does_not_follow_a_split_is_warned_of(int count, bool isWarned)
    {
        string[] before = ["2024-01-31,60,30,10", "2024-02-01,60,30,10"];
        Table("securities", "symbol,shares", ["A,100", "B,100", "C,100"]);
        Table("prices", "date,A,B,C", before);
        desk.Command("close", "--record", desk.Record).Exits(0);

        Actions("2024-02-02,B,split,2,,,,");
        Table("securities", "symbol,shares", ["A,100", $"B,{count}", "C,100"]);
        Table("prices", "date,A,B,C", [.. before, "2024-02-02,60,16,10"]);
        var evening = desk.Command("close", "--record", desk.Record).Exits(0);

        Assert.Equal(["920.00"], desk.Out("levels", "level"));
        Assert.Equal(isWarned, evening.Error.Contains("count of B has not followed its split", StringComparison.Ordinal));
    }

    [Fact]
    public void A_folder_of_recent_prices_that_leaves_out_a_weekday_is_refused()
    {
        Start();
        prices.Clear();

        var evening = Close("2024-02-05", "A,60,100 B,30,100 C,10,100").Exits(2);

        Assert.Contains("give the prices from 2024-02-01 on", evening.Error, StringComparison.Ordinal);
    }

    // With 110 shares, B's rise to 33 gives 900 × 9630 / 9300 = 931.94, and with 100 it gives 930. With 100.01 it gives 930.002.
    [Theory]
    [InlineData("10", "110", "931.94", "open", 1)]
    [InlineData("0.01", "100.01", "930.00", "negligible", 0)]
    public void A_count_that_showed_an_action_early_stays_open_only_if_a_level_shows_it(
        string issued,
        string count,
        string level,
        string status,
        int exit
    )
    {
        Start();
        Close("2024-02-02", $"A,60,100 B,33,{count} C,10,100").Exits(0);

        Actions($"2024-02-05,B,placement,,,,{issued},");
        Close("2024-02-05", $"A,60,100 B,33,{count} C,10,100").Exits(exit);
        Close("2024-02-06", $"A,60,100 B,33,{count} C,10,100").Exits(exit);

        Assert.Equal([$"2024-02-02 calculation {status}"], desk.Out("corrections", "date", "table", "status"));
        Assert.Equal(["900.00", level, level, level], desk.History("levels", "level"));
    }

    // Each count comes a day before its action, and adds 0.003 or so to the level.
    [Fact]
    public void Negligible_differences_add_up_until_one_is_open()
    {
        Start();
        Close("2024-02-02", "A,60,100 B,33,100.015 C,10,100").Exits(0);
        Actions("2024-02-05,B,placement,,,,0.015,");
        Close("2024-02-05", "A,60,100 B,33,100.015 C,10,100").Exits(0);
        Close("2024-02-06", "A,60,100 B,36,100.035 C,10,100").Exits(0);

        Actions("2024-02-05,B,placement,,,,0.015,", "2024-02-07,B,placement,,,,0.02,");
        Close("2024-02-07", "A,60,100 B,36,100.035 C,10,100").Exits(1);

        Assert.Equal(["2024-02-02 negligible", "2024-02-06 open"], desk.Out("corrections", "date", "status"));
    }

    private CliResult Start() => Close("2024-02-01", "A,60,100 B,30,100 C,10,100").Exits(0);

    /// <param name="rows">Each is a symbol, its close and its shares.</param>
    private CliResult Close(string date, string rows)
    {
        AddDay(date, rows);
        return desk.Command("close", "--record", desk.Record);
    }

    private void AddDay(string date, string rows)
    {
        prices.Add(string.Join('\n', rows.Split(' ').Select(row => $"{date},{row}")));
        Table("prices", "date,symbol,close,shares", [.. prices]);
    }

    private void Securities(params string[] more) => Table("securities", "symbol,listed", ["A,", "B,", "C,", .. more]);

    private void Actions(params string[] rows) => Table("actions", "date,symbol,action,ratio,price,amount,shares,other", rows);

    private void Table(string name, string header, string[] rows) =>
        desk.Write($"data/{name}.csv", string.Join('\n', [header, .. rows, ""]));
}
