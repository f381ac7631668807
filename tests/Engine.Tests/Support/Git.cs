using System.Diagnostics;

namespace Engine.Tests;

/// <summary>Git, for a repository in a temporary folder.</summary>
internal static class Git
{
    // Maintenance would go on after the command has ended, and write in a folder that is being deleted.
    private static readonly string[] Settings =
    [
        "user.name=Test",
        "user.email=test@example.com",
        "commit.gpgsign=false",
        "maintenance.auto=false",
    ];

    /// <returns>What it prints.</returns>
    public static string Run(TempFolder folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            "git",
            ["-C", folder.Root, .. Settings.SelectMany(setting => new[] { "-c", setting }), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Under a hook, these would point at the repository that is being tested.
        start
            .Environment.Keys.Where(name => name.StartsWith("GIT_", StringComparison.Ordinal))
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        using var git = Process.Start(start);
        var (output, error) = (git.StandardOutput.ReadToEnd(), git.StandardError.ReadToEnd());
        git.WaitForExit();
        Assert.True(git.ExitCode == 0, error);
        return output;
    }
}
