using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Editing;

/// <summary>A problem as an editor underlines it.</summary>
internal sealed record Mark(int From, int To, bool IsError, string Message)
{
    /// <summary>What `check` finds in the file, by the definition that its name calls for. No script runs.</summary>
    public static IReadOnlyList<Mark> AllOf(Document document)
    {
        var problems = new ProblemList();
        if (document.IsScenarios)
        {
            ScenarioReader.Read(document.File, problems, document.Reading);
        }
        else if (document.IsMethodology)
        {
            LoadedMethodology.TryLoad(document.File.Shown, new PlanSettings(), problems, document.Reading);
        }
        else if (document.Spots.Count > 0 && YamlParser.Parse(document.Text, document.File.Shown, problems) is { } tree)
        {
            DefinitionReader.Read<DatasetDefinition>(tree, problems);
        }

        // Functions are no mistake in the file, though they are not compiled here.
        return
        [
            .. problems.All.Select(problem =>
                Of(
                    problem.ToString().Contains("--allow-scripts", StringComparison.Ordinal)
                        ? problem with
                        {
                            Severity = Severity.Warning,
                        }
                        : problem,
                    document
                )
            ),
        ];
    }

    /// <summary>A problem in another file is shown at `extends`, or on the first line.</summary>
    public static Mark Of(Problem problem, Document document)
    {
        var (isError, message) = (
            problem.Severity == Severity.Error,
            problem.Hint is null ? problem.Message : $"{problem.Message}\n{problem.Hint}"
        );
        if (problem.At is not { } at || at.File != document.File.Shown)
        {
            var extends = document.Spots.FirstOrDefault(spot => spot is { Kind: SpotKind.Value, Path: ["extends"] });
            return new(
                extends?.Start ?? 0,
                extends?.End ?? document.EndOfLine(0),
                isError,
                problem.At is null ? message : $"{problem.At}: {message}"
            );
        }

        var from = document.OffsetOf(at.Line - 1, at.Column - 1);
        return new(
            from,
            at.Column == 0 ? document.EndOfLine(from) : Math.Min(from + Math.Max(at.Length, 1), document.EndOfLine(from)),
            isError,
            message
        );
    }
}
