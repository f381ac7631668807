using System.Diagnostics;
using MethodologyEngine.Publication.Storage;
using Microsoft.Data.Sqlite;

namespace Engine.Tests.Publishing;

/// <summary>The program itself is killed, starved of room, run twice at once and given bad records.</summary>
public sealed class RecordDurabilityTests : IDisposable
{
    private const int Kilobyte = 1024;

    private static readonly double[] February = [100, 110];
    private static readonly double[] ToMarch = [100, 110, 121];

    private readonly SmallIndex index = new();

    public RecordDurabilityTests() => Pad('a');

    private string Record => index.Folder.PathTo("top.record");

    private string Journal => Record + "-journal";

    private string[] Close => ["close", index.Methodology, "--data", index.Data, "--record", Record, "--from", "2024-02-01"];

    public void Dispose() => index.Dispose();

    // The system kills a process at the write that passes its limit on file size, so the limit chooses the moment.
    // A record of February has about 250 kB, and March adds about 200 kB.
    [SkippableTheory]
    [InlineData(20, false)]
    [InlineData(300, true)]
    public async Task A_kill_in_the_middle_of_an_entry_takes_the_entry_back(int kilobytes, bool reachesRecord)
    {
        var before = CloseFebruary();

        var killed = await Finish(StartWithFileLimit(kilobytes, survives: false));

        Assert.InRange(killed.Status, 129, 255);
        Assert.True(File.Exists(Journal));
        Assert.Equal(reachesRecord, !before.SequenceEqual(File.ReadAllBytes(Record)));
        Assert.Equal(February, Published());
        Assert.Equal(before, File.ReadAllBytes(Record));
        AssertGoesOn();
    }

    [SkippableFact]
    public async Task A_first_call_that_is_killed_does_not_block_the_next()
    {
        await Finish(StartWithFileLimit(kilobytes: 100, survives: false));

        Assert.Equal(100 * Kilobyte, new FileInfo(Record).Length);
        AssertGoesOn();
    }

    [Fact]
    public async Task A_kill_at_a_random_moment_leaves_all_of_the_entry_or_none()
    {
        var before = CloseFebruary();
        var random = new Random(18);
        var kills = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ITERATIONS"), out var asked) ? Math.Min(asked, 500) : 2;
        for (var kill = 0; kill < kills; kill++)
        {
            using var process = BuiltProgram.Start(index.Folder.Root, Close);
            SpinWait.SpinUntil(() => File.Exists(Journal) || process.HasExited);
            Thread.Sleep(random.Next(10));
            process.Kill();
            await process.WaitForExitAsync();

            var levels = Published();
            Assert.Contains(levels, new[] { February, ToMarch });
            Cli.Run(Close).Exits(levels.Length == February.Length ? 0 : 2);
            Assert.Equal(ToMarch, Published());
            File.WriteAllBytes(Record, before);
        }
    }

    [SkippableTheory]
    [InlineData(20)]
    [InlineData(300)]
    public async Task With_no_room_for_the_entry_nothing_is_published(int kilobytes)
    {
        var before = CloseFebruary();

        var refused = await Finish(StartWithFileLimit(kilobytes, survives: true, "--out", index.Out));

        Assert.Matches("nothing was published(.|\n)*free space", refused.Exits(2).Error);
        Assert.Equal(before, File.ReadAllBytes(Record));
        Assert.False(File.Exists(Journal));
        Assert.False(Directory.Exists(index.Out));
        AssertGoesOn();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Of_two_calls_at_once_one_publishes(bool areFirstCalls)
    {
        if (!areFirstCalls)
        {
            CloseFebruary();
        }

        Process[] both = [BuiltProgram.Start(index.Folder.Root, Close), BuiltProgram.Start(index.Folder.Root, Close)];
        var results = await Task.WhenAll(both.Select(Finish));

        Assert.Equal([0, 2], results.Select(result => result.Status).Order());
        Assert.Matches("already ends|another call started", results.Single(result => result.Status == 2).Error);
        Assert.Equal(ToMarch, Published());
        Assert.Equal(areFirstCalls ? 1 : 2, RecordFile.Read(Record).Entries.Count);
    }

    [Theory]
    [InlineData("flipped", "does not match its checksum")]
    [InlineData("cut", "damaged")]
    [InlineData("edited", "changed by another program")]
    [InlineData("newer", "newer than this program")]
    public void Every_command_refuses_a_bad_record_and_leaves_it_alone(string fault, string expected)
    {
        var whole = CloseFebruary();
        switch (fault)
        {
            case "flipped":
                whole[whole.AsSpan().IndexOf("seats: 2"u8) + "seats: ".Length] = (byte)'3';
                File.WriteAllBytes(Record, whole);
                break;
            case "cut":
                File.WriteAllBytes(Record, whole[..(whole.Length / 2)]);
                break;
            default:
                using (var connection = new SqliteConnection($"Data Source={Record};Pooling=False"))
                {
                    connection.Open();
                    connection.Execute(
                        fault == "newer"
                            ? $"PRAGMA user_version = {RecordSchema.Format + 1}"
                            : "DROP TRIGGER no_UPDATE_on_entries; UPDATE entries SET last_day = '2024-02-01'"
                    );
                }

                break;
        }

        var bad = File.ReadAllBytes(Record);
        string[][] commands = [Close, ["restate", .. Close[1..], "--reason", "A test"], ["history", "--record", Record]];
        Assert.All(commands, command => Assert.Contains(expected, Cli.Run([.. command, "--out", index.Out]).Exits(2).Error));
        Assert.Equal(bad, File.ReadAllBytes(Record));
        Assert.False(Directory.Exists(index.Out));
    }

    private static async Task<CliResult> Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            return new CliResult(process.ExitCode, await output, await error);
        }
    }

    // The record keeps the methodology's file, so a new long comment makes an entry of many pages.
    private void Pad(char letter) =>
        index.Folder.Write("top.yaml", SmallIndex.Yaml + string.Concat(Enumerable.Repeat($"# {new string(letter, 97)}\n", 2000)));

    private byte[] CloseFebruary()
    {
        Cli.Run([.. Close, "--to", "2024-02-29"]).Exits(0);
        Pad('b');
        return File.ReadAllBytes(Record);
    }

    private void AssertGoesOn()
    {
        Cli.Run(Close).Exits(0);
        Assert.Equal(ToMarch, Published());
        Assert.False(File.Exists(Journal));
    }

    private double[] Published() => [.. Assert.Single(RecordFile.Read(Record).Levels).Levels.Select(level => level.Level)];

    /// <param name="survives">True to have the write fail, as on a full disk, in place of the kill.</param>
    private Process StartWithFileLimit(int kilobytes, bool survives, params string[] more)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The limit is set by a Linux shell.");
        var start = BuiltProgram.StartInfo(index.Folder.Root, [.. Close, .. more]);
        var script = $"{(survives ? "trap '' XFSZ; " : "")}ulimit -c 0; ulimit -f {kilobytes * Kilobyte / 512}; exec \"$0\" \"$@\"";
        start.ArgumentList.Insert(0, start.FileName);
        start.ArgumentList.Insert(0, script);
        start.ArgumentList.Insert(0, "-c");
        start.FileName = "sh";

        // The runtime would otherwise keep its compiled code in a file, which the limit also applies to.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        return Process.Start(start);
    }
}
