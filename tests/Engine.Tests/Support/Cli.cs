using System.Text;
using MethodologyEngine.Cli;
using MethodologyEngine.Cli.Display;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Engine.Tests;

/// <summary>Runs the program in this process. Give a command that writes files an --out inside a <see cref="TempFolder"/>.</summary>
internal static class Cli
{
    public static CliResult Run(params string[] args) => RunWithInput("", args);

    public static CliResult RunWithInput(string input, params string[] args) => Capture(terminal => CommandLine.Run(args, terminal), input);

    public static CliResult Capture(
        Func<Terminal, int> program,
        string input = "",
        bool onScreen = false,
        CancellationToken cancellation = default
    )
    {
        var (output, error) = (new MemoryStream(), new MemoryStream());
        var status = program(
            new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)
            {
                OutIsScreen = onScreen,
                ErrorIsScreen = onScreen,
                Cancellation = cancellation,
            }
        );
        return new(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}

internal sealed record CliResult(int Status, string Out, string Error)
{
    /// <summary>Standard output, with dates left as text.</summary>
    public JObject Json => JObject.Load(new JsonTextReader(new StringReader(Out)) { DateParseHandling = DateParseHandling.None });

    /// <summary>Fails with all that was printed unless the exit status is this one.</summary>
    public CliResult Exits(int expected)
    {
        Assert.True(Status == expected, $"Exit status {Status}, not {expected}.\n{Error}\n{Out}");
        return this;
    }
}
