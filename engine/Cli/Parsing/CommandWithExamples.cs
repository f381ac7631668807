using System.CommandLine;

namespace MethodologyEngine.Cli.Parsing;

/// <summary>A command whose help ends with examples, each without the program's name.</summary>
internal sealed class CommandWithExamples(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;
}
