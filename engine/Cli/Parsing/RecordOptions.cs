using System.CommandLine;

namespace MethodologyEngine.Cli.Parsing;

/// <summary>The options that `close`, `restate` and `history` share.</summary>
internal sealed class RecordOptions
{
    public Option<string> Record { get; } =
        new("--record")
        {
            HelpName = "FILE",
            Description = "The record of what was published. The first `close` starts it.",
            Required = true,
        };

    public Option<bool> Indicative { get; } =
        Options.Flag("--indicative", "Publishes a day on which too much of the weight has no price, marked as indicative.");

    public PublishOptions PublishOptions(ParseResult call, Options options) =>
        new()
        {
            Run = options.RunOptions(call),
            Indicative = call.GetValue(Indicative),
            Folder = call.GetValue(options.Out),
            Format = options.OutputFormat(call),
        };
}
