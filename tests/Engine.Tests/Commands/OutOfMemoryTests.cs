using System.Diagnostics;
using System.Reflection;
using System.Text;
using MethodologyEngine.Cli;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Import.Formats;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Reporting.Folders;

namespace Engine.Tests.Commands;

public sealed class OutOfMemoryTests : IDisposable
{
    private const string Message = "error: there is not enough memory for this\n  hint: no file is left half written.";

    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("alone")]
    [InlineData("in a type's initializer")]
    [InlineData("through reflection")]
    [InlineData("on the second of two threads")]
    [InlineData("loading a library")]
    public void However_it_comes_wrapped_it_is_no_bug_of_ours(string where)
    {
        var shortage = new InsufficientMemoryException();
        Exception thrown = where switch
        {
            "alone" => shortage,
            "in a type's initializer" => new TypeInitializationException("T", shortage),
            "through reflection" => new AggregateException(new TargetInvocationException(shortage)),
            "on the second of two threads" => new AggregateException(new OperationCanceledException(), shortage),
            _ => new FileLoadException { HResult = unchecked((int)0x8007000E) },
        };

        var result = Guarded(_ => throw thrown).Exits(2);

        Assert.StartsWith(Message, result.Error);
        Assert.Equal("there is not enough memory for this", (string)result.Json["errors"][0]["message"]);
    }

    [Fact]
    public void A_sound_file_is_not_called_damaged() =>
        Assert.StartsWith(
            Message,
            Guarded(_ => BinaryFormat.Read<int>("prices.xlsx", "workbook", () => throw new InsufficientMemoryException())).Exits(2).Error
        );

    [Fact]
    public void Work_that_another_thread_s_shortage_has_cancelled_gives_only_that_message()
    {
        var result = Guarded(memory =>
        {
            memory.Notice(new InsufficientMemoryException());
            throw new OperationCanceledException();
        });

        Assert.StartsWith(Message, result.Exits(2).Error);
        Assert.Equal("there is not enough memory for this", (string)result.Json["errors"][0]["message"]);
    }

    [Fact]
    public void In_the_middle_of_a_file_it_leaves_the_earlier_output_and_nothing_else()
    {
        small.Run().Exits(0);
        var before = Files();
        var halfWritten = OutputFile.Text("report.html", writer =>
        {
            writer.Write(new string('x', 100_000));
            throw new InsufficientMemoryException();
        });

        Guarded(_ => OutputFolder.Claim(small.Out).Write(new JsonMap(), [halfWritten]).Count).Exits(2);

        Assert.Equal(before, Files());
    }

    // The function fills the heap with small objects that stay alive, so nothing is freed when the work ends.
    // `takeTheRest` stands for another thread that takes the reserve as soon as it is freed.
    [Theory]
    [InlineData("run", "fill()")]
    [InlineData("sweep", "fill()", "--vary", "seats=1,2")]
    [InlineData("run", "onAnotherThread(fill)")]
    [InlineData("run", "try { fill(); } finally { takeTheRest(); }")]
    [InlineData("run", "onAnotherThread(() => { try { fill(); } catch { takeTheRest(); throw; } })")]
    [InlineData("run", "System.AppDomain.CurrentDomain.ProcessExit += (_, _) => fill(); throw new System.OutOfMemoryException()")]
    public async Task A_process_whose_heap_is_full_says_so_on_any_thread(string command, string call, params string[] options)
    {
        small.Run().Exits(0);
        small.Folder.Write(
            "top.yaml",
            SmallIndex.Yaml.Replace("close * shares", "Fill(close)", StringComparison.Ordinal)
                + $$"""
                functions:
                  Fill:
                    takes: { price: number }
                    returns: number
                    code: |
                      var kept = new System.Collections.Generic.LinkedList<byte[]>();
                      var chain = new object[] { kept };
                      System.Runtime.InteropServices.GCHandle.Alloc(chain);
                      void fill() { while (true) kept.AddLast(new byte[200]); }
                      void takeTheRest() { for (var i = 0; i < 5; i++) try { while (true) chain[0] = new[] { chain[0] }; } catch { } }
                      void onAnotherThread(System.Action work) { var thread = new System.Threading.Thread(() => work()); thread.Start(); thread.Join(); }
                      {{call}};
                      return price;

                """
        );
        var before = Files();

        var result = await WithHeapOf(
            megabytes: 100,
            [command, small.Methodology, "--data", small.Data, "--out", small.Out, "--allow-scripts", .. options]
        );

        Assert.Contains(Message, result.Exits(2).Error);
        Assert.DoesNotContain("   at ", result.Error);
        Assert.Equal(before, Files());
    }

    // Memory runs out while the rules are parsed, the market is made, or the indices are calculated.
    [Theory]
    [InlineData(6)]
    [InlineData(16)]
    [InlineData(32)]
    public async Task A_run_in_too_small_a_heap_writes_nothing(int megabytes)
    {
        var result = await WithHeapOf(megabytes, ["run", "set", "--out", small.Out]);

        Assert.StartsWith(Message, result.Exits(2).Error);
        Assert.False(Directory.Exists(small.Out));
    }

    [Fact]
    public async Task A_process_that_was_asked_for_JSON_says_so_in_JSON()
    {
        var result = await WithHeapOf(megabytes: 16, ["run", "set", "--out", small.Out, "--json"]);

        Assert.Equal("there is not enough memory for this", (string)result.Exits(2).Json["errors"][0]["message"]);
    }

    private static CliResult Guarded(Func<MemoryGuard, int> work)
    {
        using MemoryStream output = new(),
            error = new();
        var memory = new MemoryGuard(bytes => output.Write(bytes), bytes => error.Write(bytes), asJson: true);
        var terminal = new Terminal(Stream.Null, output, error) { IsOutOfMemory = () => memory.HasRunOut };
        var status = memory.Run(() => CommandLine.Guard(terminal, asJson: true, () => work(memory)));
        return new(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    private async Task<CliResult> WithHeapOf(int megabytes, string[] args)
    {
        var start = BuiltProgram.StartInfo(small.Folder.Root, args);
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{megabytes << 20:x}";
        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var ending = patience.Token.Register(process.Kill);
        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await error);
    }

    private List<(string, string)> Files() =>
        [.. Directory.GetFiles(small.Folder.Root, "*", SearchOption.AllDirectories).Order().Select(path => (path, File.ReadAllText(path)))];
}
