using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication.Rules;

/// <summary>The rules of each day: versions of a methodology, one after another.</summary>
/// <param name="Versions">Oldest first.</param>
internal sealed record RuleHistory(IReadOnlyList<RuleVersion> Versions)
{
    /// <summary>The dates from which other rules apply, oldest first.</summary>
    public IEnumerable<DateOnly> Changes =>
        Versions.SelectMany(version =>
            version
                .Periods.Skip(1)
                .Select(period => period.InForce!.Value)
                .Where(date => date > version.From && VersionOn(date).From == version.From)
                .Prepend(version.From)
                .Where(date => date > DateOnly.MinValue)
        );

    public MethodologyDefinition On(DateOnly date) => VersionOn(date).On(date);

    /// <summary>A plan in which each later version follows as an edition would. Null, with errors, when one cannot.</summary>
    public Plan? TryPlan(bool allowScripts, ProblemList problems) =>
        Plan.Check(
            [On(DateOnly.MinValue), .. Changes.Select(date => On(date) with { InForce = date })],
            new PlanSettings { AllowScripts = allowScripts },
            problems
        );

    private RuleVersion VersionOn(DateOnly date) => Versions.Last(version => version.From <= date);
}
