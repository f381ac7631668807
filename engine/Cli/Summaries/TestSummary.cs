using MethodologyEngine.Analysis.Scenarios;
using MethodologyEngine.Cli.Display;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Cli.Summaries;

/// <summary>What `test` says: each file's count, each failure, and the rules that nothing exercised.</summary>
internal static class TestSummary
{
    public static void Show(IReadOnlyList<ScenarioOutcome> outcomes, IReadOnlyList<UnexercisedRule>? unexercised, Terminal terminal)
    {
        foreach (var file in outcomes.GroupBy(outcome => outcome.Case.At.File))
        {
            terminal.Say($"{file.Key}: {file.Count(outcome => outcome.Passed)} of {file.Count()} passed");
        }

        if (unexercised is { Count: > 0 })
        {
            terminal.Say();
            terminal.Say($"No scenario exercises {Shown.Count(unexercised.Count, "cited rule")}:");
            var inherited = unexercised.ToLookup(each => each.Rule.At.File != each.Edition);
            foreach (var (_, path, rule) in inherited[false])
            {
                terminal.Say($"  {rule.At.File}:{rule.At.Line}: {rule.Rule} {rule.Name ?? path}");
            }

            // A revision's few scenarios leave most of its parent's rules alone, and those would bury its own.
            foreach (var (file, count) in inherited[true].CountBy(each => each.Rule.At.File))
            {
                terminal.Say($"  {count} inherited from {file}; --json lists them");
            }
        }

        foreach (var outcome in outcomes.Where(outcome => !outcome.Passed))
        {
            terminal.Say();
            terminal.Say($"{(outcome.Errors.Count > 0 ? "COULD NOT RUN" : "FAILED")}: {outcome.Case.Name} [{outcome.Case.Edition}]");
            foreach (var line in outcome.Mismatches.SelectMany(mismatch => mismatch.Lines))
            {
                terminal.Say("  " + line);
            }
        }

        var (failed, broken) = (
            outcomes.Count(outcome => outcome.Mismatches.Count > 0),
            outcomes.Count(outcome => outcome.Errors.Count > 0)
        );
        terminal.Say();
        terminal.Say($"{outcomes.Count - failed - broken} passed, {failed} failed{(broken == 0 ? "" : $", {broken} could not run")}.");
    }
}
