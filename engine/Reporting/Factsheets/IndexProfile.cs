using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Factsheets;

/// <summary>What an index is, by the rules that hold at its last close: a sentence, its base and reviews, and how it is weighted.</summary>
internal sealed class IndexProfile(IndexFigures figures, IndexPlan plan)
{
    private const int MostTestsNamed = 3;

    private readonly RuleWording rules = new(figures.Edition);

    private IndexDefinition Definition => plan.Definition;

    private WeightingDefinition Weighting => Definition.Weighting;

    private bool TakesPublishedLists => plan.IsGiven || (figures.Run.Settings.GivenMembers && Definition.Review is not null);

    private string? ReviewSchedule =>
        Definition.Review is null || plan.Schedule is null ? null : Definition.Review.Schedule?.Text ?? "review";

    public string Sentence()
    {
        var id = figures.Index.Id;
        var part = Definition.Family is { } family ? $" whose {rules.Words(family)} is {id.FamilyValue}" : "";
        var members = part.Length == 0 ? Members() : $"those of {Members()}{part}";
        var limits =
            Weighting.Steps.Count > 0 ? $", then adjusted in {Shown.Count(Weighting.Steps.Count, "step")}"
            : Weighting.Caps.Count > 0 ? ", within limits"
            : "";
        var reviews =
            ReviewSchedule is { } schedule && !TakesPublishedLists ? $" It is reviewed {Rhythm(rules.Schedule(schedule), schedule)}." : "";
        return $"{figures.Index.Summary.Name} holds {members}. They are weighted {Method()}{limits}.{reviews}";
    }

    public PageSection Facts() => new("Base and reviews", [PageTable.OfPairs([.. Base(), .. Reviews()])]);

    public PageSection Weights()
    {
        List<(string, Cell)> rows = [("Method", Names.Capital(Method()))];
        if (Weighting.Rebalance is { } schedule)
        {
            rows.Add(("Weights are set", Names.Capital(rules.When(schedule.Text))));
        }

        if (Weighting.Over is { } days)
        {
            rows.Add(("Spread over", days.Text));
        }

        rows.AddRange(Weighting.Optimise is { } optimise ? rules.Lines(optimise, "Objective") : []);
        rows.AddRange(Weighting.Steps.SelectMany((step, i) => rules.Lines(step, $"Step {Shown.Number(i + 1)}")));
        rows.AddRange(Weighting.Caps.SelectMany(cap => rules.Lines(cap, "Cap")));
        rows.AddRange(Weighting.AlsoWhen.SelectMany(breach => rules.Lines(breach, "On a breach")));
        if (Weighting is { Optimise: null, Steps: [], Caps: [], StartFrom: null })
        {
            rows.Add(("Caps", "None"));
        }

        return new("Weighting and caps", [PageTable.OfPairs(rows)]);
    }

    private static string Tests(IReadOnlyList<FilterDefinition> filters) =>
        filters.Count == 0 ? ""
        : filters.Count > MostTestsNamed || filters.Any(filter => filter.Name is null) ? $" that pass {Shown.Count(filters.Count, "test")}"
        : $" that pass the {(filters.Count == 1 ? "test" : "tests")} {Names.Listed(filters.Select(filter => $"“{filter.Name}”"))}";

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
                ? $"the members of {Names.Listed(plan.Follows)}"
                : $"the securities of {Names.Listed(Definition.Members.Select(Universe))}";
        }

        var from = review.From.Count == 0 ? "" : $" from {Names.Listed(review.From.Select(Universe))}";
        var units = review.Ranking?.Per?.Text switch
        {
            null => "securities",
            "issuer" => "issuers",
            _ => $"groups by {rules.Words(review.Ranking.Per)}",
        };
        var within = review.Select?.Within is { } group ? $" in each {rules.Words(group)}" : "";
        var ranked = review.Ranking is { } ranking
            ? $", ranked by {rules.Words(ranking.By)}{(ranking.Order == SortOrder.SmallestFirst ? " from the smallest" : "")}"
            : "";
        var tests = Tests(review.Filters);
        return review.Select switch
        {
            { Count: { } count } => $"up to {rules.Text(count)} {units}{within}{from}{tests}{ranked}",
            { Share: { } share } => $"{rules.Text(share)} of the {units}{within}{from}{tests}{ranked}",
            { Coverage: { Target: { } target } coverage } =>
                $"enough {units}{from} to cover {rules.Text(target)} of the {rules.Words(coverage.Of)}{within}{ranked}",
            not null => $"a selection of the {units}{within}{from}{tests}{ranked}",
            _ when review.Symbols.Count > 0 => $"the securities of a fixed list{tests}",
            _ => $"all {(from.Length == 0 ? "listed " : "")}securities{from}{tests}",
        };
    }

    private string Universe(Scalar name) =>
        figures.Edition.Definition.Universes.FirstOrDefault(universe => universe.Id == name.Text) is { } found
            ? $"the universe “{found.Value.Name ?? name.Text.Replace('_', ' ')}”"
            : name.Text;

    private string Method()
    {
        var factor = Weighting.Factor is { } multiplier ? $" × {rules.Words(multiplier.Value)}" : "";
        return Weighting switch
        {
            { Optimise.NearestTo: { } other } => $"by optimisation, as near to {rules.Words(other)} as the constraints allow",
            { Optimise: not null } => "by optimisation, for the least variance",
            { Weight: { } weight } => IsConstant(weight) ? "equally" : $"in proportion to {rules.Words(weight.Value)}",
            { Shares: { } shares } => IsConstant(shares) ? $"by price{factor}" : $"by price × {rules.Words(shares.Value)}{factor}",
            _ => factor.Length == 0 ? "by full market value" : $"by market value{factor}",
        };

        bool IsConstant(FixedFigureDefinition figure) => Decimals.TryParse(rules.Text(figure.Value), out _);
    }

    private IEnumerable<(string, Cell)> Base()
    {
        var price = plan.Variants.First(variant => variant.Variant == Variant.Price).Base;
        var others = plan.Variants.Where(variant => variant.Base != price).ToList();
        yield return (
            "Base date",
            new(price.Date is null ? Names.UnstatedBaseDate(figures.Index, price.Value) : DateOf(price))
            {
                Note = Others(other => other.Date != price.Date, DateOf),
            }
        );
        yield return ("Base value", new(ValueOf(price)) { Note = Others(other => ValueOf(other) != ValueOf(price), ValueOf) });
        yield return ("Currency", Names.Listed(figures.Index.Series.Select(series => series.Currency).Distinct()));
        if (!plan.Calendar.IsAny)
        {
            yield return ("Calculated on", Names.Capital(plan.Calendar.InWords));
        }

        string? Others(Func<BasePlan, bool> differs, Func<BasePlan, string> show) =>
            others.Where(other => differs(other.Base)).Select(other => $"{Names.Of(other.Variant)}: {show(other.Base)}").ToList()
                is [_, ..] notes
                ? string.Join("; ", notes)
                : null;

        static string DateOf(BasePlan anchor) => anchor.Date is { } date ? Shown.Date(date) : "none stated";

        static string ValueOf(BasePlan anchor) => anchor.LevelOf is { } other ? $"The level of {other}" : Names.BaseValue(anchor.Value);
    }

    private IEnumerable<(string, Cell)> Reviews()
    {
        if (ReviewSchedule is { } name)
        {
            var cutoff = rules.Schedule(name).Cutoff;
            yield return (
                "Reviews",
                new(Names.Capital(rules.When(name))) { Note = cutoff is null ? null : $"Cut-off of the data: {cutoff}" }
            );
        }
        else
        {
            yield return ("Reviews", plan.IsGiven ? "With each published list" : "None of its own: members are kept up day by day");
        }

        if (figures.LatestReview is { } latest)
        {
            yield return ("Latest review", $"In effect from {Shown.Date(latest)}");
        }

        if (figures.NextReview is { } next)
        {
            yield return ("Next review", $"In effect from {Shown.Date(next)}");
        }
    }
}
