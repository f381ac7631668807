using System.CommandLine;
using System.CommandLine.Parsing;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Parsing;

/// <summary>Words the mistakes in a command line like any other problem.</summary>
internal static class CallErrors
{
    /// <summary>No argument names a file of further arguments, so a path may start with @.</summary>
    public static ParserConfiguration Grammar => new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    public static void ThrowIfAny(ParseResult call)
    {
        if (
            call.Action is not { ClearsParseErrors: true }
            && (call.Errors.Count > 0 || call.Tokens.Any(token => token.Type != TokenType.Option && token.Value.StartsWith('-')))
        )
        {
            Explain(call);
        }
    }

    // Apart, so that a sound command line does not wait for this to load.
    private static void Explain(ParseResult call)
    {
        var command = call.CommandResult.Command;
        var isRoot = call.CommandResult == call.RootCommandResult;
        var seeHelp = $"see '{RootOfCommands.Name} {(isRoot ? "" : command.Name + " ")}--help'";
        if (isRoot && call.UnmatchedTokens is [var word, ..] && !word.StartsWith('-'))
        {
            throw new ProblemException(
                null,
                $"there is no command called '{word}'",
                Spelling.Hint(word, command.Subcommands.Select(known => known.Name)) ?? seeHelp
            );
        }

        if (UnknownOption(call) is { } option)
        {
            throw new ProblemException(
                null,
                $"'{command.Name}' has no option '{option}'",
                Spelling.Hint(option, command.Options.Select(known => known.Name), seeHelp)
            );
        }

        if (call.Errors.Count > 0)
        {
            throw new ProblemException([.. call.Errors.Select(error => Problem.Error(null, Reword(error), seeHelp)).Distinct()]);
        }
    }

    // The parser takes a word that it does not know for an argument, whatever it starts with.
    private static string? UnknownOption(ParseResult call) =>
        call.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            ? null
            : call
                .CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(argument => argument.Tokens)
                .Select(token => token.Value)
                .Concat(call.UnmatchedTokens)
                .FirstOrDefault(word => word is ['-', _, ..])
                ?.Split('=')[0];

    private static string Reword(ParseError error) =>
        error.SymbolResult switch
        {
            ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing => $"the {missing.Argument.Name} is missing",
            OptionResult { IdentifierTokenCount: > 0, Tokens.Count: 0 } bare => $"{bare.Option.Name} needs a value",
            OptionResult { IdentifierTokenCount: > 1 } repeated => $"{repeated.Option.Name} is given more than once",
            _ => char.ToLowerInvariant(error.Message[0]) + error.Message[1..].TrimEnd('.'),
        };
}
