using System.Globalization;
using System.IO.Compression;
using System.IO.Pipes;
using System.Text;
using MethodologyEngine.Cli;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Ticks;
using MethodologyEngine.Model.Diagnostics;
using static Engine.Tests.Live.TwoStocks;

namespace Engine.Tests.Live;

public class TickStreamTests
{
    private const string Plain = "time,symbol,trade\n2024-02-02T10:00:10,A,31.5\n2024-02-02T10:00:20,B,1020.25\n";
    private const string Close = "10:03:00.000,main,2103.50,close";

    [Theory]
    [InlineData("\uFEFFtime,symbol,trade\r\n2024-02-02T10:00:10,A,31.5\r\n\r\n2024-02-02T10:00:20,B,1020.25")]
    [InlineData("time,symbol,trade\r2024-02-02T10:00:10,A,31.5\r2024-02-02T10:00:20,B,1020.25\r")]
    [InlineData(
        "Ticks of the day\n\n\"Price\",Size, Ticker ,\"Time\"\n\"31.5\",7, A ,2024-02-02 10:00:10\n"
            + "\"1,020.25\",8,\"B\",\"2024-02-02T10:00:20+07:00\"\n,,,\n"
    )]
    [InlineData("sep=;\ntime;symbol;trade;bid\n2024-02-02T10:00:10,5;A;31,5;-\n2024-02-02T10:00:20;B;1020,250;\n")]
    [InlineData("time\tsymbol\ttrade\tbid\toffer\n2024-02-02T10:00:10\tA\t31.5\n2024-02-02T10:00:20\tB\t1.02025e3\n")]
    [InlineData("2024-02-02T10:00:10,A,31.5,,,\n2024-02-02T10:00:20,B,1020.25,,,MAIN\n")]
    public void Ticks_read_the_same_however_they_are_saved(string ticks)
    {
        using var two = new TwoStocks();

        var result = two.Live(ticks);

        Assert.Equal(Close, Levels(result)[^1]);
        Assert.Contains(
            "B trades at 1020.25, but opened at 20",
            Assert.Single(result.Error.Split('\n'), line => line.Contains("warning", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("149", 0)]
    [InlineData("150", 1)]
    [InlineData("6.1", 0)]
    [InlineData("0.3", 1)]
    public void A_trade_far_from_the_opening_is_warned_of_once(string price, int warnings)
    {
        using var two = new TwoStocks();

        var result = two.Live(Ticks($"10:00:10,A,{price},,,", $"10:00:20,A,{price},,,", "10:00:30,P,5000,,,"));

        Assert.Equal(warnings, result.Exits(0).Error.Split("but opened at").Length - 1);
    }

    [Fact]
    public void A_file_may_be_packed_or_in_UTF16_but_not_cut_short()
    {
        using var two = new TwoStocks();
        var (path, packed) = (two.Folder.PathTo("ticks"), new MemoryStream());
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Plain));
        }

        Assert.Equal(Close, Levels(Replay(packed.ToArray()))[^1]);
        Assert.Equal(Close, Levels(Replay([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Plain)]))[^1]);
        Assert.DoesNotContain("close", Replay(packed.ToArray()[..^12]).Exits(2).Out, StringComparison.Ordinal);

        CliResult Replay(byte[] bytes)
        {
            File.WriteAllBytes(path, bytes);
            return Cli.Run([.. two.Call, "--ticks", path]);
        }
    }

    [Fact]
    public void A_packed_pipe_that_breaks_off_anywhere_gives_an_error_and_no_false_text()
    {
        var part = Data.DataFolder.Gzip(Encoding.UTF8.GetBytes(Plain));
        byte[] packed = [.. part, .. part];

        Assert.All(Enumerable.Range(4, packed.Length - 3).Where(length => length != part.Length + 1), length =>
        {
            var text = new MemoryStream();
            var fault = Record.Exception(() => TickSource.Decode(new MemoryStream(packed[..length]), "-", null).CopyTo(text));

            Assert.Equal(length % part.Length == 0 ? null : typeof(ProblemException), fault?.GetType());
            Assert.StartsWith(Encoding.UTF8.GetString(text.ToArray()), Plain + Plain);
        });
    }

    [Fact]
    public void A_packed_pipe_gives_its_text_before_it_ends()
    {
        using var sender = new AnonymousPipeServerStream(PipeDirection.Out);
        using var pipe = new AnonymousPipeClientStream(PipeDirection.In, sender.ClientSafePipeHandle);
        using var packer = new GZipStream(sender, CompressionLevel.Fastest);
        var sent = Encoding.UTF8.GetBytes(Plain);
        packer.Write(sent);
        packer.Flush();

        var received = new byte[sent.Length];
        TickSource.Decode(pipe, "-", null).ReadExactly(received);

        Assert.Equal(sent, received);
    }

    [Fact]
    public void Each_level_is_out_before_the_next_tick_is_waited_for()
    {
        using var two = new TwoStocks(Rules);
        var output = new MemoryStream();
        var pipe = new Drip(Encoding.UTF8.GetBytes(Plain), output);

        Assert.Equal(0, CommandLine.Run([.. two.Call, "--ticks", "-"], new Terminal(pipe, output, new MemoryStream())));

        Assert.Equal([0, 2, 3], pipe.LinesOutAfterEachLine);
    }

    [Fact]
    public void A_plain_price_is_the_number_that_the_library_reads()
    {
        var random = new Random(1);
        var texts = Enumerable
            .Range(0, 2000)
            .Select(_ =>
                FormattableString.Invariant($"{random.Next(10_000_000)}.{random.Next(10_000_000):D7}")[..^random.Next(8)].TrimEnd('.')
            );

        Assert.All(texts, text =>
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), FigureText.Plain(Encoding.ASCII.GetBytes(text)))
        );
    }
}
