using System.CommandLine.Parsing;
using MethodologyEngine.Cli;
using MethodologyEngine.Model.Tables;

namespace Engine.Tests.Commands;

public class CommandLineTests
{
    [Theory]
    [InlineData("rnu set", "did you mean 'run'?")]
    [InlineData("run", "the methodology is missing")]
    [InlineData("run set --frm 2024-01-02", "did you mean '--from'?")]
    [InlineData("check --bogus", "'check' has no option '--bogus'")]
    [InlineData("run set --from", "--from needs a value")]
    [InlineData("run set --from 1/2/2024", "--from takes a date")]
    [InlineData("run set --to 2024-01-02 --to 2024-01-03", "--to is given more than once")]
    [InlineData("run set --assume free_float", "--assume takes FIELD=VALUE")]
    [InlineData("check set --set a=1 --set a=2", "--set gives 'a' two values")]
    [InlineData("run set --format xls", "did you mean 'xlsx'?")]
    [InlineData("review set", "--date")]
    [InlineData("check", "there is nothing to check")]
    [InlineData("check @nothing.yaml", "called '@nothing.yaml'")]
    [InlineData("completion tcsh", "use one of: bash, zsh, fish, powershell")]
    public void A_bad_call_says_what_to_do(string line, string expected) =>
        Assert.Contains(expected, Cli.Run([.. CommandLineParser.SplitCommandLine(line)]).Exits(2).Error);

    [Fact]
    public void With_json_an_error_is_json_too() =>
        Assert.Equal("the methodology is missing", (string)Cli.Run("run", "--json").Exits(2).Json["errors"][0]["message"]);

    [Fact]
    public void A_bug_of_ours_is_status_70_with_no_stack_trace()
    {
        var result = Cli.Capture(terminal =>
                CommandLine.Guard(terminal, asJson: false, () => throw new InvalidOperationException("broken"))
            )
            .Exits(70);

        Assert.Contains("METHODOLOGY_DEBUG=1", result.Error);
        Assert.DoesNotContain("   at ", result.Error);
    }

    [Fact]
    public void Control_characters_never_reach_the_terminal()
    {
        const string text = "a\u001b[2J\u009b\u007f\r\u202eb";
        var result = Cli.Capture(terminal =>
        {
            terminal.Error.Write(text);
            terminal.ShowJson(new JsonMap { ["text"] = text });
            return 0;
        });

        Assert.Equal(@"a\u001b[2J\u009b\u007f\u000d\u202eb", result.Error);
        Assert.All(result.Out, letter => Assert.True(letter is '\n' or (>= ' ' and <= '~')));
        Assert.Equal(text, (string)result.Json["text"]);
    }

    [Fact]
    public void The_version_is_plain() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Cli.Run("--version").Exits(0).Out);

    [Fact]
    public void Every_command_has_help_with_examples()
    {
        var commands = Complete("methodology ");

        Assert.Contains("run", commands);
        Assert.All(commands, command => Assert.Contains($"Examples:\n  methodology {command}", Cli.Run(command, "--help").Exits(0).Out));
    }

    [Theory]
    [InlineData("set/2025-01", 0)]
    [InlineData("examples/csharp-function", 2)]
    [InlineData("no such file.yaml", 2)]
    public void A_check_with_no_option_says_what_a_parsed_one_does(string reference, int status)
    {
        var (plain, parsed) = (Cli.Run("check", reference), Cli.Run("check", "--", reference));

        Assert.Equal((status, parsed.Out, parsed.Error), (plain.Status, plain.Out, plain.Error));
    }

    [Fact]
    public void Help_names_an_argument_and_does_not_list_its_completions()
    {
        var help = Cli.Run("--help").Exits(0).Out;

        Assert.Contains("  run <methodology>  ", help, StringComparison.Ordinal);
        Assert.DoesNotContain('|', help);
        Assert.Contains("methodology run <methodology> [options]", Cli.Run("run", "--help").Exits(0).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("methodology ru", "run")]
    [InlineData("methodology run set --da", "--daily-weights --data")]
    [InlineData("methodology run set --format x", "xlsx")]
    [InlineData("methodology run set --data ", "")]
    public void Completion_offers_what_may_come_next(string line, string expected) =>
        Assert.Equal(expected, string.Join(' ', Complete(line)));

    private static string[] Complete(string line) =>
        Cli.Run("completion", "bash", "--line", line).Exits(0).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
