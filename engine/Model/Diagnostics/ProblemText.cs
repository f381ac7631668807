using System.Globalization;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Model.Diagnostics;

/// <summary>Sets a problem out for people: the place and the message, the line with carets, and what to do.</summary>
internal static class ProblemText
{
    private const int LongestLine = 160;
    private const int Lead = 40;

    /// <summary>Lines without a final line feed, safe to print.</summary>
    public static string Render(Problem problem)
    {
        var at = problem.At is { File.Length: > 0 } ? problem.At : null;
        var text = TerminalText.OneLine($"{(at is null ? "" : $"{at}: ")}{Word(problem.Severity)}: {problem.Message}");
        var hint = problem.Hint is null ? null : TerminalText.OneLine(problem.Hint);
        if (at is { Line: > 0, LineText: { } line })
        {
            var (shown, before, marked) = Excerpt(line.TrimEnd('\r', '\n'), at.Column, at.Length);
            var number = at.Line.ToString(CultureInfo.InvariantCulture).PadLeft(5);
            text += $"\n{number} | {shown}".TrimEnd();
            if (at.Column > 0)
            {
                return text + $"\n{new string(' ', number.Length)} | {new string(' ', before)}{new string('^', marked)} {hint}".TrimEnd();
            }
        }

        return hint is null ? text : $"{text}\n  hint: {hint}";
    }

    public static string Render(IEnumerable<Problem> problems) => string.Join('\n', problems.Select(Render));

    public static JsonMap ToJson(IReadOnlyList<Problem> problems) =>
        new()
        {
            ["errors"] = problems.Where(problem => problem.Severity == Severity.Error).Select(ToJson),
            ["warnings"] = problems.Where(problem => problem.Severity == Severity.Warning).Select(ToJson),
        };

    public static JsonMap ToJson(Problem problem) =>
        new()
        {
            ["message"] = problem.Message,
            ["hint"] = problem.Hint,
            ["file"] = problem.At is { File.Length: > 0 } ? problem.At.File : null,
            ["line"] = problem.At is { Line: > 0 } ? problem.At.Line : null,
            ["column"] = problem.At is { Column: > 0 } ? problem.At.Column : null,
        };

    private static string Word(Severity severity) => severity == Severity.Error ? "error" : "warning";

    // A long line is cut to the part around the mistake.
    private static (string Shown, int Before, int Marked) Excerpt(string line, int column, int length)
    {
        var mistake = Math.Clamp(column - 1, 0, line.Length);
        var start = line.Length <= LongestLine ? 0 : Math.Max(0, mistake - Lead);
        var end = Math.Min(line.Length, start + LongestLine);
        var before = (start > 0 ? "..." : "") + TerminalText.OneLine(line[start..mistake]);
        var marked = TerminalText.OneLine(line.Substring(mistake, Math.Clamp(length, 0, end - mistake)));
        var shown = before + TerminalText.OneLine(line[mistake..end]) + (end < line.Length ? "..." : "");
        return (shown, TerminalText.Width(before), Math.Max(1, TerminalText.Width(marked)));
    }
}
