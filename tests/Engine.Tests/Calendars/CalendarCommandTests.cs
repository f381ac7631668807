namespace Engine.Tests.Calendars;

/// <summary>XNYS is shut on Monday 15 January 2024, when L1 goes from 10 to 12. N1 stays at 10.</summary>
public sealed class CalendarCommandTests : IDisposable
{
    private const string Rules = """
        name: Two calendars
        currency: USD
        calendar: XNYS
        universes: { all: {} }
        schedules:
          joint: { calendar: [XNYS, XLON], day: after the close of the second Friday, months: [Jan] }
        indices:
          HOME: { members: all, base: 100 }
          WORLD: { calendar: any, members: all, base: 100 }
        intraday:
          sessions: { main: { open: "10:00", close: "10:01" } }
          frequency: 60 seconds

        """;

    private readonly TempFolder folder = new();

    public CalendarCommandTests()
    {
        folder.Write("m.yaml", Rules);
        foreach (var (name, csv) in ThreeExchanges.TablesOf(["N1 10", "L1 10, 01-15 12"]))
        {
            folder.Write($"data/{name}.csv", csv + "\n");
        }
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Live_leaves_out_an_index_on_its_holiday()
    {
        const string Ticks = "time,symbol,trade\n2024-01-15T10:00:30,L1,12\n";

        var both = Cli.RunWithInput(Ticks, Call("live", "--ticks", "-")).Exits(0);
        var alone = Cli.RunWithInput(Ticks, Call("live", "--ticks", "-", "--index", "HOME")).Exits(2);

        Assert.Contains("WORLD,USD,main,110.00", both.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("HOME", both.Out, StringComparison.Ordinal);
        Assert.Contains("no trading day of HOME (calendar XNYS)", alone.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Live_ends_the_day_after_a_holiday_on_the_level_of_a_run()
    {
        // L1 has no tick, so the close that it had on the index's holiday stands.
        var live = Cli.RunWithInput("time,symbol,trade\n2024-01-16T10:00:30,N1,10\n", Call("live", "--ticks", "-", "--index", "HOME"));

        Assert.Contains("HOME,USD,main,110.00", live.Exits(0).Out.TrimEnd().Split('\n')[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void Reconcile_looks_for_a_gaps_cause_since_the_indexs_previous_close()
    {
        folder.Write("data/levels.csv", "date,index,level\n2024-01-11,HOME,100\n2024-01-12,HOME,100\n2024-01-16,HOME,100\n");

        var result = Cli.Run(Call("reconcile", "--index", "HOME", "--out", folder.PathTo("out"))).Exits(1);

        Assert.Contains("its price moves +20%", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_takes_no_holiday_for_a_day_without_members_or_an_early_end()
    {
        var result = Cli.Run(Call("run", "--to", "2024-02-19", "--out", folder.PathTo("out"), "--strict")).Exits(0);

        var report = File.ReadAllText(folder.PathTo("out/report.html"));
        Assert.Contains("11 Jan 2024 to 16 Feb 2024", report, StringComparison.Ordinal);
        Assert.DoesNotContain("stands still", report, StringComparison.Ordinal);
        Assert.DoesNotContain("end before the run", report, StringComparison.Ordinal);
        Assert.DoesNotContain("ends", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Doc_puts_each_calendar_into_words()
    {
        var rulebook = Cli.Run("doc", folder.PathTo("m.yaml")).Exits(0).Out;

        Assert.Contains("its trading days are the days on which XNYS trades.", rulebook, StringComparison.Ordinal);
        Assert.Contains("the days on which XNYS and XLON both trade.", rulebook, StringComparison.Ordinal);
        Assert.Contains("the days on which any exchange trades.", rulebook, StringComparison.Ordinal);
    }

    [Fact]
    public void A_scenario_gives_exchanges_their_holidays()
    {
        var scenarios = folder.Write(
            "m.scenarios.yaml",
            """
            methodology: m.yaml
            from: 2024-01-12
            market:
              days: 2024-01-10..2024-01-17
              exchange_holidays: { XNYS: [2024-01-15], XLON: [] }
              defaults: { close: 10, shares: 100 }
              securities: { A: { exchange: XNYS }, B: { exchange: XTKS } }
              changes: [{ symbol: "A..B", from: 2024-01-15, close: 12 }]
            scenarios:
              - name: A keeps Friday's close until its exchange opens
                expect:
                  levels:
                    - { index: WORLD, date: 2024-01-15, level: 110 }
                    - { index: HOME, date: 2024-01-16, level: 120 }
            """
        );

        Cli.Run("test", scenarios).Exits(0);
    }

    private string[] Call(string command, params string[] more) =>
        [command, folder.PathTo("m.yaml"), "--data", folder.PathTo("data"), "--from", "2024-01-11", .. more];
}
