using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Checking;

/// <summary>
/// A bad value shows only in a rule that reads it, which may stand in a parent that the author cannot edit. Where the rule is sound
/// with the value that was replaced, the error moves to the new value.
/// </summary>
internal static class ParameterBlame
{
    /// <summary>Checks an edition, and adds its problems.</summary>
    public static EditionPlan Check(MethodologyDefinition edition, PlanSettings settings, ProblemList problems)
    {
        var suspects = edition
            .Parameters.Where(one => one.Value.Replaces is { } old && old.Text != one.Value.Value.Text)
            .Where(one => !settings.Parameters.ContainsKey(one.Id))
            .ToList();
        if (suspects.Count == 0)
        {
            return new EditionChecker(edition, settings, problems).Check();
        }

        var (plan, found) = Try(edition);
        if (found.Exists(IsError))
        {
            var anyway = Try(Restored(edition, suspects)).Found;
            foreach (var suspect in suspects)
            {
                var caused = Try(Restored(edition, suspects.FindAll(other => other != suspect)))
                    .Found.Where(problem => IsError(problem) && found.Contains(problem) && !anyway.Contains(problem))
                    .ToList();
                if (caused.Count > 0)
                {
                    found.RemoveAll(caused.Contains);
                    found.Add(Moved(caused.Find(problem => problem.At == suspect.Value.Value.At) ?? caused[0], suspect));
                }
            }
        }

        problems.AddRange(found);
        return plan;

        // The checker holds back what follows from an earlier error, so it must see those.
        (EditionPlan Plan, List<Problem> Found) Try(MethodologyDefinition version)
        {
            var own = new ProblemList();
            own.AddRange(problems.All);
            return (new EditionChecker(version, settings, own).Check(), [.. own.All.Skip(problems.All.Count)]);
        }
    }

    private static bool IsError(Problem problem) => problem.Severity == Severity.Error;

    private static MethodologyDefinition Restored(MethodologyDefinition edition, List<Named<ParameterDefinition>> chosen) =>
        edition with
        {
            Parameters =
            [
                .. edition.Parameters.Select(one =>
                    chosen.Contains(one) ? one with { Value = one.Value with { Value = one.Value.Replaces! } } : one
                ),
            ],
        };

    private static Problem Moved(Problem problem, Named<ParameterDefinition> parameter)
    {
        var value = parameter.Value.Value;
        if (problem.At is not { } use || use == value.At)
        {
            return problem;
        }

        var context = $"it replaces {parameter.Value.Replaces}, and is read at {use.File}, line {use.Line}";
        return Problem.Error(
            value.At,
            $"{parameter.Id} cannot be '{YamlHints.Short(value.Text)}': {problem.Message}",
            problem.Hint is null ? context : $"{problem.Hint}; {context}"
        );
    }
}
