using System.CommandLine;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Cli.Parsing;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Cli.Commands;

/// <summary>Prints a shell's completion script. At each Tab the script calls this command back with the line so far.</summary>
internal static class CompletionCommand
{
    private static readonly (string Shell, string Script)[] Scripts =
    [
        (
            "bash",
            """
            _methodology() {
              local IFS=$'\n'
              COMPREPLY=($("$1" completion bash --line "${COMP_LINE:0:COMP_POINT}" 2>/dev/null | while read -r word; do printf '%q\n' "$word"; done))
            }
            complete -o default -F _methodology methodology
            """
        ),
        (
            "zsh",
            """
            #compdef methodology
            _methodology() {
              local -a found
              found=(${(f)"$(${words[1]} completion zsh --line "${(j: :)words[1,CURRENT]}" 2>/dev/null)"})
              compadd -a found || _files
            }
            if [[ ${funcstack[1]} == _methodology ]]; then _methodology "$@"; else compdef _methodology methodology; fi
            """
        ),
        (
            "fish",
            """
            complete -c methodology -a '(methodology completion fish --line (commandline -cp | string collect) 2>/dev/null)'
            """
        ),
        (
            "powershell",
            """
            Register-ArgumentCompleter -Native -CommandName methodology -ScriptBlock {
              param($word, $ast, $cursor)
              $length = $cursor - $ast.Extent.StartOffset
              methodology completion powershell --line $ast.ToString().PadRight($length).Substring(0, $length)
            }
            """
        ),
    ];

    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("shell") { Description = "bash, zsh, fish or powershell." };
        shell.CompletionSources.Add(_ => Scripts.Select(known => known.Shell));
        var line = new Option<string>("--line") { Hidden = true };
        var command = new CommandWithExamples(
            "completion",
            "Prints a script that lets your shell complete commands and options with Tab.",
            "completion bash >> ~/.bashrc",
            "completion zsh >> ~/.zshrc",
            "completion fish > ~/.config/fish/completions/methodology.fish",
            "completion powershell >> $PROFILE"
        )
        {
            shell,
            line,
        };
        command.SetAction(call =>
        {
            var name = call.GetRequiredValue(shell);
            var script = Array.Find(Scripts, known => known.Shell == name).Script
                ?? throw new ProblemException(
                    null,
                    $"there is no completion for '{name}'",
                    Spelling.Hint(name, Scripts.Select(known => known.Shell))
                );
            foreach (var text in call.GetValue(line) is { } typed ? Candidates(call.RootCommandResult.Command, typed) : script.Split('\n'))
            {
                terminal.Say(text);
            }

            return ExitStatus.Done;
        });
        return command;
    }

    // With no candidate, the shell offers files.
    private static IEnumerable<string> Candidates(Command root, string line)
    {
        var typed = line.TrimStart().Split(' ', 2) is [_, var rest] ? rest : "";
        var word = typed[(typed.LastIndexOf(' ') + 1)..];
        return root.Parse(typed, CallErrors.Grammar)
            .GetCompletions()
            .Select(item => item.Label)
            .Where(label =>
                label.StartsWith(word, StringComparison.Ordinal)
                && (word.StartsWith('-') ? label.StartsWith("--", StringComparison.Ordinal) : !label.StartsWith('-'))
            );
    }
}
