using System.Text.RegularExpressions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Editing;

/// <summary>A parameter's bad value is found in the rule that reads it, which the author who moved a control may not have in view.</summary>
internal static partial class ParameterNote
{
    [GeneratedRegex(@"(?<![\w.])\w+")]
    private static partial Regex Name { get; }

    /// <summary>Names the parameters in the text that an error points at, unless its message does.</summary>
    public static Problem AddTo(Problem problem, Document document)
    {
        if (problem is not { Severity: Severity.Error, At: { LineText: { } line, Column: > 0 } at } || at.Column > line.Length)
        {
            return problem;
        }

        var pointedAt = line[(at.Column - 1)..Math.Min(at.Column - 1 + at.Length, line.Length)];
        var parameters = document.Declarations.Where(one => one.Kind == NameKind.Parameters).Select(one => one.Name);
        var unnamed = NamesIn(pointedAt).Intersect(parameters).Except(NamesIn(problem.Message)).ToList();
        return unnamed.Count == 0
            ? problem
            : problem with
            {
                Message = $"{problem.Message} (see the parameter{(unnamed.Count == 1 ? "" : "s")} {string.Join(", ", unnamed)})",
            };
    }

    private static IEnumerable<string> NamesIn(string text) => Name.Matches(text).Select(name => name.Value);
}
