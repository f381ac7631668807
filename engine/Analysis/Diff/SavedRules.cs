using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>The rules of a saved run, as nearly as can be told: today's, with the dates and parameters of its manifest.</summary>
internal static class SavedRules
{
    /// <summary>Null when that is no sound methodology.</summary>
    /// <param name="added">The dates of today's editions and values that are left out.</param>
    public static CalculatedSide? StandIn(SavedManifest saved, CalculatedSide side, IReadOnlyList<DateOnly> added)
    {
        var today = side.Methodology.Periods;
        var kept = today.Skip(1).Where(period => !added.Contains(period.InForce!.Value)).ToList();
        var later =
            from date in kept.Select(period => period.InForce!.Value).Union(saved.RuleChanges).Order()
            let period = kept.FindLast(period => period.InForce <= date) ?? today[0]
            select With(period, saved.ParametersOn(date)) with
            {
                InForce = date,
            };

        // The saved values are those that applied, so nothing is set over them.
        var settings = new PlanSettings { AllowScripts = side.Methodology.Settings.AllowScripts };
        var plan = Plan.Check([With(today[0], saved.ParametersOn(DateOnly.MinValue)), .. later], settings, new ProblemList());
        return plan is null ? null : side.Under(plan);
    }

    private static MethodologyDefinition With(MethodologyDefinition period, IReadOnlyDictionary<string, string> values) =>
        period with
        {
            Parameters =
            [
                .. period.Parameters.Select(parameter =>
                    values.TryGetValue(parameter.Id, out var text)
                        ? parameter with
                        {
                            Value = parameter.Value with { Value = parameter.Value.Value with { Text = text } },
                        }
                        : parameter
                ),
            ],
        };
}
