using System.Diagnostics;
using Engine.Tests.Calculation;
using MethodologyEngine.Cli;
using MethodologyEngine.Reporting;

namespace Engine.Tests.Machines;

public sealed class ProgramStartTests : IDisposable
{
    private const string Program = "/Users/ann/Downloads/methodology";
    private readonly SmallIndex small = new();

    public void Dispose() => small.Dispose();

    [SkippableFact]
    public async Task A_run_works_under_the_collector_that_a_Mac_uses()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "the collector's file has another name elsewhere");

        Assert.Contains(
            "2024-03-01,TOP,price,THB,121.00,",
            await LevelsWithAsync("DOTNET_GCName", "libclrgc.so"),
            StringComparison.Ordinal
        );
    }

    // The program passes over a rehearsal that fails, and would only be slower.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_rehearsal_of_a_run_reaches_its_last_day(bool withPage) =>
        Assert.Equal(Runs.Day("2024-03-01"), Rehearsal.Run(withPage).Result.To);

    [Fact]
    public async Task A_named_time_zone_is_found_on_a_system_that_knows_none()
    {
        // 17:30 in UTC is half past midnight in Bangkok.
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("2024-03-01", "2024-03-03T17:30:00Z", StringComparison.Ordinal));
        small.Folder.Write("data/dataset.yaml", "time_zone: Asia/Bangkok");

        Assert.Contains("2024-03-04,TOP,price,THB,121.00,", await LevelsWithAsync("TZDIR", small.Data), StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_no_arguments_a_script_that_was_opened_from_the_desktop_gets_the_help()
    {
        var start = BuiltProgram.StartInfo(small.Folder.Root);
        start.Environment["GIO_LAUNCHED_DESKTOP_FILE_PID"] = $"{Environment.ProcessId}";

        using var run = Process.Start(start);
        var printed = await run.StandardOutput.ReadToEndAsync();
        await run.WaitForExitAsync();

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Usage:", printed, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("USER", "ann", true)]
    [InlineData("SHLVL", "2", false)]
    [InlineData("_", "/Users/ann/./Downloads/methodology", false)]
    [InlineData("HOME", "/Users/bo", false)]
    [InlineData("PATH", "/usr/bin:/Users/ann/Downloads/", false)]
    [InlineData("TERM_PROGRAM", "", false)]
    public void Finder_is_told_from_a_script_and_from_a_typed_command(string name, string value, bool isFromFinder)
    {
        var environment = new Dictionary<string, string>
        {
            ["TERM_PROGRAM"] = "Apple_Terminal",
            ["SHLVL"] = "1",
            ["_"] = Program,
            ["HOME"] = "/Users/ann",
            ["PATH"] = "/usr/bin:/bin",
            [name] = value,
        };

        Assert.Equal(isFromFinder, Desktop.IsFromFinder(environment.GetValueOrDefault, Program, "/Users/ann"));
    }

    private async Task<string> LevelsWithAsync(string variable, string value)
    {
        var start = BuiltProgram.StartInfo(small.Folder.Root, "run", "top.yaml", "--data", "data", "--from", "2024-02-01", "--no-report");
        start.Environment[variable] = value;
        using var run = Process.Start(start);
        var error = await run.StandardError.ReadToEndAsync();
        await run.WaitForExitAsync();
        Assert.True(run.ExitCode == 0, error);
        return small.Read("levels.csv");
    }
}
