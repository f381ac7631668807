using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>What came of a suite of scenarios.</summary>
/// <param name="Unexercised">Null unless every scenario ran.</param>
/// <param name="Problems">The warnings about the files, and the errors that kept scenarios from running.</param>
internal sealed record SuiteOutcome(
    IReadOnlyList<ScenarioOutcome> Outcomes,
    IReadOnlyList<UnexercisedRule>? Unexercised,
    IReadOnlyList<Problem> Problems
)
{
    public JsonMap Json()
    {
        var json = ProblemText.ToJson(Problems);
        json["passed"] = Outcomes.Count(outcome => outcome.Passed);
        json["failed"] = Outcomes.Count(outcome => !outcome.Passed);
        json["scenarios"] = Outcomes.Select(outcome => new JsonMap
        {
            ["name"] = outcome.Case.Name,
            ["edition"] = outcome.Case.Edition,
            ["file"] = outcome.Case.At.File,
            ["line"] = outcome.Case.At.Line,
            ["status"] = outcome.Status,
            ["failures"] = outcome.Mismatches.Select(mismatch => new JsonMap
            {
                ["line"] = mismatch.At.Line,
                ["what"] = mismatch.What,
                ["expected"] = mismatch.Expected,
                ["actual"] = mismatch.Actual,
            }),
        });
        json["unexercised"] = Unexercised?.Select(each => new JsonMap
        {
            ["methodology"] = each.Edition,
            ["rule"] = each.Rule.Rule,
            ["name"] = each.Rule.Name,
            ["key"] = each.Path,
            ["file"] = each.Rule.At.File,
            ["line"] = each.Rule.At.Line,
        });
        return json;
    }
}
