using System.Diagnostics;

namespace Engine.Tests;

/// <summary>The program as a process of its own, with its standard streams in our hands.</summary>
internal static class BuiltProgram
{
    public static Process Start(string workingFolder, params string[] args) => Process.Start(StartInfo(workingFolder, args));

    public static ProcessStartInfo StartInfo(string workingFolder, params string[] args) =>
        new(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "methodology.dll"), .. args]
        )
        {
            WorkingDirectory = workingFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
}
