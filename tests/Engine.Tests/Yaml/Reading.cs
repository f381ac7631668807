using System.Text;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Yaml;

internal static class Reading
{
    public const string Head = "name: Test\ncurrency: THB\n";

    public static (MethodologyDefinition Definition, IReadOnlyList<Problem> Problems) Try(string yaml)
    {
        var problems = new ProblemList();
        var options = new ReadOptions { Unsaved = new Dictionary<string, string> { [Path.GetFullPath("test.yaml")] = yaml } };
        return (MethodologyReader.Load("test.yaml", problems, options)?.Editions[0], problems.InReadingOrder());
    }

    public static MethodologyDefinition Valid(string yaml)
    {
        var (definition, problems) = Try(yaml);
        Assert.Empty(problems);
        return definition;
    }

    public static T Get<T>(this IReadOnlyList<Named<T>> entries, string id) => entries.Single(entry => entry.Id == id).Value;

    public static string Marked(Location at) =>
        at.LineText.Substring(at.Column - 1, Math.Min(at.Length, at.LineText.Length - at.Column + 1));

    public static string Show(IEnumerable<Problem> problems)
    {
        var text = new StringBuilder();
        foreach (var problem in problems)
        {
            text.Append(problem).Append('\n');
            if (problem.At is { LineText: not null } at)
            {
                text.Append("  | ").Append(at.LineText).Append("\n  | ").Append(' ', at.Column - 1).Append('^', at.Length).Append('\n');
            }
        }

        return text.ToString();
    }
}
