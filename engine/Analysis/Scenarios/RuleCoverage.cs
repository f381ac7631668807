using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

/// <param name="Path">The keys that lead to it, such as indices.A.review.filters.</param>
internal sealed record UnexercisedRule(string Edition, string Path, Cited Rule);

/// <summary>Finds the cited rules that decided or changed nothing in any scenario.</summary>
internal static class RuleCoverage
{
    public static IReadOnlyList<UnexercisedRule> Unexercised(IReadOnlyList<ScenarioOutcome> outcomes) =>
        [
            .. from outcome in outcomes
            from source in outcome.Case.Source.Sources
            group (outcome, source) by source.File.Identity into runs
            let edition = runs.First().source
            let exercised = runs.SelectMany(run => run.outcome.Exercised).Select(Place).ToHashSet()
            from found in DefinitionWalker.Sections(edition.Definition).DistinctBy(found => found.Section.At)
            where found.Section is Cited { Rule: not null } && IsRecorded(found.Section) && !exercised.Contains(Place(found.Section.At))
            select new UnexercisedRule(edition.Path, found.Path, (Cited)found.Section),
        ];

    /// <summary>A place, however its file's path was spelt.</summary>
    private static (string File, int Line, int Column) Place(Location at) =>
        (
            at.File.Length == 0 || at.File.StartsWith(BuiltIns.Prefix, StringComparison.Ordinal) ? at.File : Path.GetFullPath(at.File),
            at.Line,
            at.Column
        );

    /// <summary>The kinds of section that the calculation records in <see cref="RunResult.Exercised"/>.</summary>
    private static bool IsRecorded(Section section) =>
        section
            is FilterDefinition
                or CaseDefinition
                or ConditionDefinition
                or RelaxDefinition
                or RelaxStepDefinition
                or SortKeyDefinition
                or SelectDefinition
                or TierDefinition
                or CoverageDefinition
                or BufferDefinition
                or GroupLimitDefinition
                or ReservesDefinition
                or StateDefinition
                or EventDefinition
                or FixedFigureDefinition
                or FactorUpdateDefinition
                or CapDefinition
                or PriceRuleDefinition
                or ListCheckDefinition
                or AlertDefinition
                or NetVariantDefinition
                or RightsDefinition
                or NewSharesDefinition
                or PayoutDefinition;
}
