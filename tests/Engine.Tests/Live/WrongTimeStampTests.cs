using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MethodologyEngine.Cli;
using MethodologyEngine.Cli.Display;
using static Engine.Tests.Live.TwoStocks;

namespace Engine.Tests.Live;

/// <summary>Ticks are written as "time symbol trade", on 2 February unless a day comes first. The level is 2 × (A + B).</summary>
public class WrongTimeStampTests
{
    private const string AllDay = """
        intraday:
          sessions:
            main: { open: "10:00", close: "16:00" }
            additional: { open: "19:00", close: "20:00" }
          frequency: 60 minutes

        """;

    // The wrong ticks are all at 40, and the true ones leave A at 32 and B at 21.
    [Theory]
    [InlineData("10:00:00 A 31, 22:00:01 B 40, 10:00:02 B 21, 10:00:03 A 32", 3)]
    [InlineData("10:00:00 B 21, 11:00:01 B 40, 10:00:02 A 32", 3)]
    [InlineData("10:00:00 B 21, 22:00:01 B 40, 22:00:02 A 40, 10:00:02 A 31, 10:00:03 A 32", 3, 4)]
    [InlineData("10:00:00 B 21, 22:00:01 B 40, 15:00:00 B 40, 10:00:02 A 31, 10:00:03 A 32", 3, 4)]
    [InlineData("10:00:00 B 21, 22:00:01 B 40, 10:00:02 A 31, 22:00:03 B 40, 10:00:04 A 32", 3, 5)]
    [InlineData("10:00:00 B 21, 22:00:01 B 40, 14:00:00 A 31, 14:00:01 A 32", 3)]
    [InlineData("10:00:00 B 21, 14:00:00 A 31, 22:00:01 B 40, 14:00:01 A 33, 14:00:02 A 32", 4)]
    [InlineData("10:00:00 B 21, 14:00:00 A 31, 14:00:01 A 33, 10:00:01 B 40, 14:00:02 A 32", 5)]
    [InlineData("10:00:00 B 21, 14:00:00 A 31, 10:00:01 B 40, 14:00:02 A 32", 4)]
    [InlineData("10:00:00 B 21, 05T10:00:01 B 40, 10:00:02 A 32", 3)]
    [InlineData("10:00:00 B 21, 14:00:00 A 31, 18:00:00 A 32")]
    public void A_file_and_a_slow_stream_skip_the_same_ticks(string ticks, params int[] lines)
    {
        using var two = new TwoStocks(Rules);

        var (file, stream) = (FromFile(two, ticks), LineByLine(two, ticks).Result);

        Assert.EndsWith(",106.00,close", Levels(file)[^1]);
        Assert.Equal(lines, LinesWarnedOf(file));
        Assert.Equal(file.Out, stream.Out);
        Assert.Equal(lines, LinesWarnedOf(stream));
    }

    [Theory]
    [InlineData("22:00:00 B 40", "stamped ahead")]
    [InlineData("10:20:00 B 40", "stamped ahead")]
    [InlineData("05T10:00:00 B 40", "not of 2024-02-02, the day of the ticks after it")]
    [InlineData("03T10:00:00 B 40", "not of 2024-02-02")]
    [InlineData("01T16:00:00 B 40", "not of 2024-02-02")]
    public void A_wrong_first_tick_sets_neither_the_day_nor_the_time(string first, string why)
    {
        using var two = new TwoStocks(Rules);

        var result = FromFile(two, $"{first}, 10:00:01 A 31, 10:00:02 A 32");

        Assert.Equal(["10:00:01.000,main,102.00,open", "10:00:02.000,main,104.00,firm", "10:00:02.000,main,104.00,close"], Levels(result));
        Assert.Contains(why, result.Error);
        Assert.Equal([2], LinesWarnedOf(result));
    }

    [Fact]
    public void A_file_of_two_days_gives_the_first()
    {
        using var two = new TwoStocks(Rules);
        var second = Enumerable.Range(1, 5).Select(i => $"05T10:00:0{i} A 40");

        var result = FromFile(two, $"10:00:01 A 31, 10:00:02 A 32, 10:00:03 A 33, {string.Join(", ", second)}");

        Assert.EndsWith("2024-02-02T10:00:03.000,TWO,THB,main,106.00,close\n", result.Out);
    }

    [Fact]
    public void A_long_run_of_wrong_ticks_in_a_file_is_skipped()
    {
        using var two = new TwoStocks(Rules);
        var (wrong, right) = (Enumerable.Repeat("22:00:00 B 40", 300), Enumerable.Repeat("10:00:01 A 32", 3000));

        var result = FromFile(two, string.Join(", ", ["10:00:00 B 21", .. wrong, .. right]));

        Assert.Equal("10:00:01.000,main,106.00,close", Levels(result)[^1]);
        Assert.Contains("300 of 3301 ticks were skipped: 300 stamped ahead", result.Error);
    }

    [Theory]
    [InlineData("10:30:00 A 31, 15:30:00 B 40, 10:30:01 B 21, 10:30:02 A 32")]
    [InlineData("10:30:00 A 31, 19:30:00 B 40 additional, 10:30:01 B 21, 10:30:02 A 32")]
    [InlineData("15:30:00 B 40, 10:30:01 B 21, 10:30:02 A 32")]
    [InlineData("10:30:01 B 21, 10:30:02 A 32, 22:00:00 B 40")]
    public void A_tick_stamped_ahead_brings_no_timed_value_or_close_forward(string ticks)
    {
        using var two = new TwoStocks(Rules + AllDay);
        string[] expected =
        [
            "11:00:00.000,main,106.00,open",
            .. Enumerable.Range(12, 4).Select(hour => $"{hour}:00:00.000,main,106.00,firm"),
            "16:00:00.000,main,106.00,close",
        ];

        Assert.Equal(expected, Levels(FromFile(two, ticks)));
        Assert.Equal(expected, Levels(LineByLine(two, ticks).Result));
    }

    // The counts include the header. The pause of 30 minutes holds nothing up, and the long one waits for three more ticks.
    [Fact]
    public void A_stream_waits_only_after_a_long_pause()
    {
        using var two = new TwoStocks(Rules);

        var (result, linesOut) = LineByLine(
            two,
            "10:00:00 A 31, 10:30:00 A 32, 14:00:00 A 33, 14:00:01 A 34, 14:00:02 A 35, 14:00:03 A 36, 14:00:04 A 37"
        );

        Assert.Equal([0, 2, 3, 3, 3, 3, 7, 8], linesOut);
        Assert.Empty(LinesWarnedOf(result));
    }

    [Theory]
    [InlineData("22:00:00", "2024-02-02T22:00:00", "time")]
    [InlineData("05T10:00:00", "2024-02-05T10:00:00", "day")]
    public void A_stream_starts_again_when_its_first_tick_proves_wrong(string first, string printed, string what)
    {
        using var two = new TwoStocks(Rules);

        var result = LineByLine(two, $"{first} B 40, 10:00:01 A 31, 10:00:02 A 32").Result;

        Assert.Equal(
            $"""
            time,index,currency,session,level,status
            {printed}.000,TWO,THB,main,140.00,open
            2024-02-02T10:00:01.000,TWO,THB,main,102.00,open
            2024-02-02T10:00:02.000,TWO,THB,main,104.00,firm
            2024-02-02T10:00:02.000,TWO,THB,main,104.00,close

            """,
            result.Out
        );
        Assert.Contains($":3: warning: the tick taken so far had the wrong {what}, so the day starts again here", result.Error);
        Assert.Contains("1 of 3 ticks was skipped", result.Error);
    }

    [Fact]
    public void A_stream_turns_its_clock_back_when_a_jump_proves_wrong()
    {
        using var two = new TwoStocks();

        var result = LineByLine(two, "10:00:10 A 31, 10:02:30 B 21, 10:00:20 A 32, 10:01:20 A 33").Result;

        string[] premature = ["10:01:00.000,main,102.00,open", "10:02:00.000,main,102.00,firm"];
        Assert.Equal(
            [.. premature, "10:01:00.000,main,106.00,firm", "10:02:00.000,main,108.00,firm", "10:03:00.000,main,108.00,close"],
            Levels(result)
        );
        Assert.Contains(":4: warning: the tick taken last had too late a time, so the clock goes back here", result.Error);
    }

    [Fact]
    public void A_stream_that_sends_its_ticks_again_does_not_turn_back()
    {
        using var two = new TwoStocks(Rules);
        const string Morning = "10:00:00 A 31, 10:05:00 A 32, 10:10:00 A 33, 10:15:00 A 34";

        var result = LineByLine(two, $"{Morning}, 10:20:00 A 35, {Morning}").Result;

        Assert.Equal("10:20:00.000,main,110.00,close", Levels(result)[^1]);
        Assert.Equal([7, 8, 9, 10], LinesWarnedOf(result));
    }

    private static string Csv(string ticks) =>
        "time,symbol,trade,session\n"
        + string.Concat(ticks.Split(", ").Select(tick => $"2024-02-{(tick[2] == 'T' ? "" : "02T")}{tick.Replace(' ', ',')}\n"));

    private static CliResult FromFile(TwoStocks two, string ticks) =>
        Cli.Run([.. two.Call, "--ticks", two.Folder.Write("ticks.csv", Csv(ticks))]);

    private static (CliResult Result, List<int> LinesOut) LineByLine(TwoStocks two, string ticks)
    {
        var (output, error) = (new MemoryStream(), new MemoryStream());
        var pipe = new Drip(Encoding.UTF8.GetBytes(Csv(ticks)), output);
        var status = CommandLine.Run([.. two.Call, "--ticks", "-"], new Terminal(pipe, output, error));
        return (
            new CliResult(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray())),
            pipe.LinesOutAfterEachLine
        );
    }

    private static int[] LinesWarnedOf(CliResult result) =>
        [
            .. Regex
                .Matches(result.Error, @":(\d+): warning: this tick is skipped")
                .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];
}
