using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>Puts what an index holds, and how it is weighted, into a few plain words.</summary>
internal sealed class IndexWording(IndexFigures figures, IndexPlan plan)
{
    private const int MostTestsNamed = 3;

    private readonly RuleWording rules = new(figures.Edition);

    /// <summary>The name of the schedule of its own reviews, if it has any.</summary>
    public string? ReviewSchedule =>
        Definition.Review is null || plan.Schedule is null ? null : Definition.Review.Schedule?.Text ?? "review";

    private IndexDefinition Definition => plan.Definition;

    private WeightingDefinition Weighting => Definition.Weighting;

    // An index with both a review and published lists follows the review until the first list.
    private bool TakesPublishedLists => Definition.Review is null ? plan.IsGiven : figures.LatestTrace?.IsGiven ?? plan.IsGiven;

    public string Sentence()
    {
        var mayDropSome = Weighting.Optimise is not null || Weighting.Steps.Any(step => step.Drop is not null);
        var verb =
            Definition.Review?.Select is not null && !TakesPublishedLists ? "selects"
            : mayDropSome ? "draws on"
            : "holds";
        var part = Definition.Family is { } family
            ? $", and keeps those whose {rules.Words(family)} is {figures.Index.Id.FamilyValue}"
            : "";
        var limits =
            Weighting.Steps.Count > 0 ? $", then adjusted in {Shown.Count(Weighting.Steps.Count, "step")}"
            : Weighting.Caps.Count > 0 ? ", within limits"
            : "";
        var reviews =
            ReviewSchedule is { } schedule && !TakesPublishedLists ? $" It is reviewed {Rhythm(rules.Schedule(schedule), schedule)}." : "";
        return $"The index {(part.Length > 0 && verb == "holds" ? "takes" : verb)} {Members()}{part}. "
            + $"They are weighted {Method(inBrief: true)}{limits}.{reviews}";
    }

    /// <param name="inBrief">Calls a formula just that, and does not spell it out.</param>
    public string Method(bool inBrief)
    {
        var factor = Weighting.Factor is { } multiplier ? $" × {Term(multiplier.Value, "a factor")}" : "";
        return Weighting switch
        {
            { Optimise.NearestTo: { } other } => $"by optimisation, as near to {Term(other, "a formula")} as the constraints allow",
            { Optimise: not null } => "by optimisation, for the least variance",
            { Weight: { } weight } => IsConstant(weight) ? "equally" : $"in proportion to {Term(weight.Value, "a formula")}",
            { Shares: { } shares } => IsConstant(shares)
                ? $"by price{factor}"
                : $"by price × {Term(shares.Value, "a share count")}{factor}",
            _ => factor.Length == 0 ? "by full market value" : $"by market value{factor}",
        };

        string Term(Formula formula, string otherwise) => rules.AsWords(formula) ?? (inBrief ? otherwise : $"({rules.Figure(formula)})");

        bool IsConstant(FixedFigureDefinition figure) => Decimals.TryParse(rules.Text(figure.Value), out _);
    }

    private static string Tests(IReadOnlyList<FilterDefinition> filters) =>
        filters.Count == 0 ? ""
        : filters.Count > MostTestsNamed || filters.Any(filter => filter.Name is null) ? $" that pass {Shown.Count(filters.Count, "test")}"
        : $" that pass the {(filters.Count == 1 ? "test" : "tests")} {English.List(filters.Select(filter => $"“{filter.Name}”"))}";

    private string Rhythm(ScheduleDefinition definition, string name) =>
        rules.When(name) is var when
        && (when.Contains("every", StringComparison.OrdinalIgnoreCase) || when.Contains("published", StringComparison.OrdinalIgnoreCase))
            ? $"on this schedule: {when}"
            : definition.Months.Distinct().Count() switch
            {
                0 or 12 => "every month",
                1 => "once a year",
                2 => "twice a year",
                var times => $"{Shown.Number(times)} times a year",
            };

    private string Members()
    {
        if (TakesPublishedLists)
        {
            return "the securities of a published list";
        }

        if (Definition.Review is not { } review)
        {
            return plan.Follows.Length > 0
                ? $"the members of {English.List(plan.Follows)}"
                : $"the securities of {English.List(Definition.Members.Select(Universe))}";
        }

        var from = review.From.Count == 0 ? "" : $" from {English.List(review.From.Select(Universe))}";
        var units = review.Ranking?.Per?.Text switch
        {
            null => "securities",
            "issuer" => "issuers",
            _ => $"groups by {rules.Words(review.Ranking.Per)}",
        };
        var within = review.Select?.Within is { } group ? $" in each {rules.Words(group)}" : "";
        var order = review.Ranking?.Order == SortOrder.SmallestFirst ? " from the smallest" : "";
        var ranked = review.Ranking is { } ranking ? $", ranked by {rules.AsWords(ranking.By) ?? "a formula"}{order}" : "";
        var tests = Tests(review.Filters);
        return review.Select switch
        {
            { Count: { } count } => $"{rules.Figure(count)} {units}{within}{from}{tests}{ranked}",
            { Share: { } share } => $"{rules.Figure(share)} of the {units}{within}{from}{tests}{ranked}",
            { Coverage: { Target: { } target } coverage } =>
                $"enough {units}{from} to cover {rules.Figure(target)} of the {rules.Words(coverage.Of)}{within}{ranked}",
            not null => $"some of the {units}{within}{from}{tests}{ranked}",
            _ when review.Symbols.Count > 0 => $"the securities of a fixed list{tests}",
            _ => $"all {(from.Length == 0 ? "listed " : "")}securities{from}{tests}",
        };
    }

    private string Universe(Scalar name) =>
        figures.Edition.Definition.Universes.FirstOrDefault(universe => universe.Id == name.Text) is { } found
            ? $"the universe “{found.Value.Name ?? name.Text.Replace('_', ' ')}”"
            : name.Text;
}
