using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

/// <summary>One declaration under `indices`, bound.</summary>
internal sealed record IndexPlan(string Id, IndexDefinition Definition)
{
    /// <summary>The securities that it follows day by day. Null when it has lists of its own.</summary>
    public Group? Source { get; init; }

    /// <summary>When its sources are all indices, their ids.</summary>
    public string[] Follows { get; init; } = [];

    public bool IsGiven { get; init; }

    /// <summary>The days on which it has a level.</summary>
    public NamedCalendar Calendar { get; init; } = NamedCalendar.Any;

    public ReviewPlan? Review { get; init; }

    /// <summary>When it is reviewed and its figures are fixed: its review's schedule, or the one called `review`.</summary>
    public Schedule? Schedule { get; init; }

    public Node? Family { get; init; }

    public bool IsFamily => Family is not null;

    public required WeightingPlan Weighting { get; init; }

    public required IReadOnlyList<VariantPlan> Variants { get; init; }

    public required IReadOnlyList<(string Code, double? BaseRate)> Currencies { get; init; }

    public required PriceRulePlan[] PriceRules { get; init; }

    public required IReadOnlyList<ListCheckPlan> Checks { get; init; }

    public required AlertPlan[] Alerts { get; init; }

    public IEnumerable<Term?> ListTerms => Review?.Terms ?? [Source];

    /// <summary>The furthest that its lists and weights look back from a cut-off.</summary>
    public Lookback Lookback =>
        ListTerms.Concat(Weighting.Terms).Aggregate(default(Lookback), (longest, term) => longest.Max(term?.Lookback ?? default));

    public bool SurelyReads(string column, bool givenMembers) =>
        (column == "shares" && Weighting is { Shares: null, Weight: null })
        || ListTerms
            .Where(_ => Source is not null || !(givenMembers || IsGiven))
            .Concat(Weighting.Figures.Select(figure => figure.Value))
            .Append(Family)
            .Any(term => term?.SurelyReads(column) == true);

    /// <summary>What choosing its members reads.</summary>
    public Needs ListNeeds => Needs.Of(ListTerms);

    /// <summary>The indices whose new weights its own are made from.</summary>
    public IEnumerable<string> ReadsWeightsOf => Needs.Of(Weighting.Terms).Named(NeedKind.IndexWeight);

    /// <summary>What all else about it reads.</summary>
    public Needs OtherNeeds =>
        Needs
            .Of([
                Family,
                .. Weighting.Terms,
                .. Variants.Select(v => v.Withholding),
                .. PriceRules.SelectMany(p => new[] { p.When, p.Use }),
                .. Checks.Select(c => c.Condition),
                .. Alerts.Select(a => a.Per),
            ])
            .With(Needs.Of(NeedKind.FormerIndex, Variants.Select(v => v.Base.LevelOf).OfType<string>()))
            .With(Weighting is { Shares: null, Weight: null } ? Needs.Of(NeedKind.Field, "shares") : null);
}

internal sealed record BasePlan(DateOnly? Date, double Value, string? LevelOf, double? MarketValue);

internal sealed record VariantPlan(Variant Variant, RuleLabel Rule, BasePlan Base, Node? Withholding);

internal sealed record PriceRulePlan(RuleLabel Rule, Node When, Node Use);

internal sealed record ListCheckPlan(RuleLabel Rule, Node Condition, bool IsForEach);

internal sealed record AlertPlan(RuleLabel Rule, double Above, Node? Per, AlertDays On, AlertEffect Then);
