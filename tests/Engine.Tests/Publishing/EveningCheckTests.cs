using MethodologyEngine;
using MethodologyEngine.Cli;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Model;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Storage;

namespace Engine.Tests.Publishing;

public sealed class EveningCheckTests : IDisposable
{
    private readonly Desk desk = new();

    [Fact]
    public void Only_the_call_that_starts_a_record_says_so_even_in_an_empty_file()
    {
        Assert.Contains("Started a new record.", desk.Close("2024-02-28").Exits(0).Out);
        Assert.DoesNotContain("Started", desk.Close("2024-02-29").Exits(0).Out);
        Assert.False((bool)desk.Close("2024-03-01", "--json").Exits(0).Json["started_record"]);

        File.WriteAllBytes(desk.Record, []);
        Assert.True((bool)desk.Close("2024-03-04", "--json").Exits(0).Json["started_record"]);
    }

    [Fact]
    public void A_mistyped_year_is_refused_until_the_gap_is_allowed()
    {
        desk.Close("2024-03-04").Exits(0);
        desk.Closes["2025-03-07"] = "72 40 40";

        var refusal = desk.Close("2025-03-07").Exits(2).Error;

        Assert.Contains("2025-03-07 lies 367 days after the trading day before it, 2024-03-05", refusal);
        Assert.Contains("--to 2024-03-05", refusal);
        desk.Close("2025-03-07", "--to", "2024-03-05").Exits(0);
        desk.Close("2025-03-07", "--allow-gaps").Exits(0);
        Assert.Equal(["2025-03-07 160.00"], desk.Out("levels", "date", "level"));
    }

    [Theory]
    [InlineData(3, 0, "is published, though that day has not come")]
    [InlineData(31, 2, "and has not come yet")]
    public void A_day_in_the_future_is_warned_of_and_refused_after_a_gap(int daysAhead, int status, string message)
    {
        var today = NewDays.LatestToday;
        desk.Closes[today.AddDays(-1).Iso()] = desk.Closes[today.AddDays(daysAhead).Iso()] = "72 40 40";
        Assert.DoesNotContain("not come", desk.Close(today.Iso()).Exits(0).Error);

        Assert.Contains(message, desk.Close("9999").Exits(status).Error);
    }

    [Fact]
    public void A_lost_day_that_the_calendar_calls_open_is_refused_until_the_gap_is_allowed()
    {
        LoseMonday("2024-03-04,true");

        Assert.Contains("no price on 2024-03-04, which the calendar table calls open", desk.Close("2024-03-05").Exits(2).Error);
        desk.Close("2024-03-05", "--allow-gaps").Exits(0);
        Assert.Equal(["2024-03-05 160.00"], desk.Out("levels", "date", "level"));
    }

    [Fact]
    public void A_lost_day_that_is_not_among_the_years_holidays_is_named_on_its_evening_alone()
    {
        LoseMonday("2024-02-12,false\n2024-12-31,false");
        desk.Closes["2024-03-06"] = "72 40 40";

        Assert.Contains("calls no holiday: 2024-03-04", desk.Close("2024-03-05", "--strict").Exits(2).Error);
        desk.Close("2024-03-05").Exits(0);
        Assert.DoesNotContain("holiday", desk.Close("2024-03-06").Exits(0).Error);
    }

    [Theory]
    [InlineData("2024-12-31,false", true)]
    [InlineData("2024-03-04,false", false)]
    public void A_weekday_of_which_the_calendar_says_nothing_is_said_to_be_taken_as_a_holiday(string row, bool isSaid)
    {
        LoseMonday(row);

        Assert.Equal(isSaid, desk.Close("2024-03-05").Exits(0).Out.Contains("taken as a holiday: 2024-03-04.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("    currencies: [USD]\n", "THB", "THB/USD")]
    [InlineData("", "USD", "USD/THB")]
    [InlineData("series:\n  FX: { base: 100, level: 'previous * Spot(\"USD\") / 35' }\n", "THB", "USD/THB")]
    public void A_missing_exchange_rate_is_warned_of_by_close_and_not_by_run(string more, string currencyOfA, string pair)
    {
        desk.Write("rules.yaml", Desk.Yaml + more);
        desk.Write("data/securities.csv", $"symbol,currency\nA,{currencyOfA}\nB,THB\nC,THB\n");
        var rates = "date,base,quote,rate\n2024-01-31,EUR,THB,38\n2024-01-31,USD,THB,35\n2024-02-01,USD,THB,35\n2024-02-28,USD,THB,35\n";
        desk.Write("data/fx.csv", rates);
        desk.Close("2024-02-28").Exits(0);

        var refusal = desk.Close("2024-02-29", "--strict").Exits(2).Error;

        Assert.Contains($"the fx table has no {pair} rate for 2024-02-29", refusal);
        Assert.DoesNotContain("EUR", refusal);
        Assert.DoesNotContain("fx table", desk.Command("run", "--no-report").Exits(0).Error);
        desk.Write("data/fx.csv", rates + "2024-02-29,USD,THB,35\n");
        desk.Close("2024-02-29", "--strict").Exits(0);
    }

    [Theory]
    [InlineData("  ALL: { base: 100, review: { schedule: monthly } }\n", 0)]
    [InlineData("", 2)]
    public void An_index_that_has_lost_its_members_is_named_every_evening(string other, int status)
    {
        const string named = "CAP has no members, and so no level, after 2024-02-29";
        desk.Write("rules.yaml", Desk.Yaml.Replace("select: 3", "select: 3, filters: [{ keep: close < 61 }]") + other);
        desk.Closes["2024-02-29"] = desk.Closes["2024-03-01"] = desk.Closes["2024-03-04"] = "62 62 62";
        desk.Close("2024-02-29").Exits(0);

        desk.Close("2024-03-01", "--strict").Exits(2);
        Assert.Contains(named, desk.Close("2024-03-01").Exits(status).Error);
        Assert.Contains(named, desk.Close("2024-03-04", "--strict").Exits(status).Error);
    }

    [Fact]
    public void A_methodology_under_another_name_is_warned_of()
    {
        desk.Close("2024-02-28").Exits(0);
        desk.Write("rules.yaml", Desk.Yaml.Replace("Capped three", "Other"));

        Assert.Contains("started for 'Capped three', and this methodology is called 'Other'", desk.Close("2024-02-29").Error);
        Assert.Equal(["2024-02-29"], desk.Out("levels", "date"));
    }

    // The caps are set on 1 March, so an edit in force that day moves its level.
    [Theory]
    [InlineData("2024-03-01", "2024-03-04", 0, "negligible")]
    [InlineData("2024-02-29", "2024-03-01", 1, "open")]
    public void An_edit_that_is_taken_back_stays_open_only_if_it_moved_something(string before, string edited, int exit, string status)
    {
        desk.Close(before).Exits(0);
        desk.Close(edited, "--set", "cap=40%").Exits(1);

        desk.Close("2024-03-05", "--set", "cap=50%").Exits(exit);

        Assert.Equal([$"{edited} 40% 50% {status}"], desk.Out("corrections", "date", "used", "now", "status"));
    }

    [Fact]
    public void A_folder_that_fails_after_the_commit_is_not_told_as_nothing_published()
    {
        desk.WritePrices("2024-02-29");
        var request = new PublishOptions().ToRequest(
            Methodology.Load(desk.PathTo("rules.yaml")),
            MarketData.FromFolder(desk.PathTo("data")),
            CancellationToken.None
        );
        using var file = RecordFile.OpenToWrite(desk.Record);

        var results = Publisher.Deliver(file, Evening.Close(file.Contents, request, letStand: null), commit =>
        {
            commit();
            throw new IOException("the disk is gone");
        });

        Assert.True(results.FolderFailed);
        Assert.Contains("the disk is gone", results.Output.Warnings[0].Message);
        Assert.Equal("2024-02-29", desk.History("levels", "date")[^1]);
    }

    [Fact]
    public void A_summary_that_cannot_be_printed_is_not_told_as_nothing_published()
    {
        desk.WritePrices("2024-02-29");
        using var full = new FullStream();

        var status = CommandLine.Run(
            ["close", desk.PathTo("rules.yaml"), "--data", desk.PathTo("data"), "--record", desk.Record],
            new Terminal(Stream.Null, full, Stream.Null)
        );

        Assert.Equal(1, status);
        Assert.Equal("2024-02-29", desk.History("levels", "date")[^1]);
    }

    public void Dispose() => desk.Dispose();

    private void LoseMonday(string calendarRows)
    {
        desk.Close("2024-03-01").Exits(0);
        desk.Closes.Remove("2024-03-04");
        desk.Write("data/calendar.csv", $"date,open\n{calendarRows}\n");
    }

    private sealed class FullStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("No space left on device");
    }
}
