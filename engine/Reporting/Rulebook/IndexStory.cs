using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;
using static MethodologyEngine.Reporting.Rulebook.ProvisionWriter;

namespace MethodologyEngine.Reporting.Rulebook;

/// <summary>All the rules of one index, in the order in which they act.</summary>
internal sealed class IndexStory(Named<IndexDefinition> named, MethodologyDefinition edition, ProvisionWriter rules)
{
    private const string LevelFormula =
        "A member counts as price × shares × factor × capping factor; a factor that no rule sets is 1. The level is the members' sum "
        + "over a divisor, which moves with each change so that the level does not.";

    private readonly IndexDefinition index = named.Value;

    private WeightingDefinition Weighting => index.Weighting;

    private bool IsGiven => index.Members is [{ Text: IndexDefinition.Given }];

    private string Name => index.Family is null ? named.Id.Replace('_', ' ') : "The family";

    private string Followed => Named(index.Members);

    public static string Anchor(string id) => $"index-{id}";

    public PageSection Section()
    {
        rules.Place = named.Id;
        Block[] parts =
        [
            .. Block(Scope()),
            .. Part("When it is reviewed", Timing()),
            .. Part("Who is eligible", Eligibility()),
            .. Part("How members are chosen", Choice()),
            .. Part("How members are weighted", Weights()),
            .. Part("What changes it between reviews", Changes()),
            .. Part("How its level is worked out", Level()),
        ];
        return new(index.Name ?? named.Id, parts) { Id = Anchor(named.Id), Label = index.Name is null ? null : named.Id };
    }

    private static Block[] Part(string title, IEnumerable<Provision> provisions) =>
        Block(provisions) is [_] block ? [new PageSection(title, block)] : [];

    private static IEnumerable<Provision> If(bool applies, string title, string text) => applies ? [Plain(title, text)] : [];

    private string Named(IEnumerable<Scalar> groups) => new Passage(rules.Lines.Writer).Groups(groups);

    private IEnumerable<Provision> Each(IEnumerable<Section> sections, string title) =>
        sections.SelectMany(section => rules.Of(section, title));

    private List<Provision> Scope()
    {
        var line = rules.Lines.Own(index with { Name = null, Members = [] }, "In brief");
        line.Passage.Add(
            IsGiven ? $"{Name} holds the securities of a published list."
            : index.Review is { } review
                ? $"{Name} is chosen at each review from {(review.From.Count == 0 ? "the listed securities" : Named(review.From))}."
            : $"{Name} holds the securities of {Followed}."
        );
        return rules.Of(index, [line]);
    }

    private List<Provision> Timing()
    {
        if (index.Review is null)
        {
            return [Plain("Reviews", $"It has no review of its own. Its members follow {(IsGiven ? "the published lists" : Followed)}.")];
        }

        var id = index.Review.Schedule?.Text ?? "review";
        var schedule = edition.Schedules.FirstOrDefault(one => one.Id == id)?.Value;
        return rules.Of(schedule, "Reviews", key: "review");
    }

    private List<Provision> Eligibility() =>
        index.Review is not { } review
            ? rules.OfUniverses(index.Members)
            :
            [
                .. rules.OfUniverses(review.From),
                .. rules.Of(review with { Schedule = null, Ranking = null, Select = null, Reserves = null }, "Candidates", "candidates"),
            ];

    private List<Provision> Choice()
    {
        var members = rules.Lines.Own(new IndexDefinition { Members = index.Members, Review = index.Review }, "Members");
        List<Provision> all = index.Members.Count > 0 ? rules.Of(members.Section, [members]) : [];
        if (index.Review is { } review)
        {
            all.AddRange(rules.Of(review.Ranking, "Ranking"));
            all.AddRange(
                review.Select is { } select
                    ? rules.Of(select, rules.Lines.Of(select, "Selection", around: new(RankedPer: review.Ranking?.Per)))
                    : [Plain("Selection", "Every security that is eligible on the cut-off becomes a member.")]
            );
            all.AddRange(rules.Of(review.Reserves, "Reserves"));
        }

        return [.. all, .. Each(index.Checks, "Check")];
    }

    private List<Provision> Weights()
    {
        var isByValue = Weighting is { Weight: null, Optimise: null, Shares: null };
        var isSet = Weighting is not { Weight: null, Optimise: null, Steps: [], Caps: [] };
        var shared = Weighting.Factor is { } own ? rules.Lines.Shared(own)?.Value : null;
        var times = Weighting.Factor is null ? "" : ", times the factor below";
        var general = rules.Lines.Own(Weighting, "Rebalancing");
        return
        [
            .. If(isByValue, "Method", $"A member is weighted by its market value: its price × all its shares{times}."),
            .. rules.Of(Weighting.Shares, "Share count", "shares"),
            .. rules.Of(
                shared is null || Weighting.Factor is not { Rule: null, Assumption: null } ? Weighting.Factor : null,
                "Factor",
                "factor"
            ),
            .. rules.Of(shared, "Factor", "factor"),
            .. rules.Of(Weighting.Weight, "Method", "weight"),
            .. rules.Of(Weighting.Optimise, "Optimised weights"),
            .. rules.Of(Weighting.StartFrom, "First capping factor", "start_from"),
            .. Weighting.Steps.SelectMany(
                (step, i) => rules.Of(step with { Name = step.Name is null ? null : $"Step {i + 1}: {step.Name}" }, $"Step {i + 1}")
            ),
            .. Each(Weighting.Caps, "Cap"),
            .. If(
                Weighting.Caps.Count > 0,
                "Excess weight",
                "What a cap takes from some members goes to the others in proportion. All caps hold together after each rebalance."
            ),
            .. If(Weighting is { Optimise: null, Steps: [], Caps: [], StartFrom: null }, "Caps", "The rules set no cap."),
            .. If(isSet && Weighting.Rebalance is null, "Rebalancing", "Weights are set at each review, on the previous close."),
            .. general.Statement.Parts is null && Weighting is { Rule: null, Assumption: null } ? [] : rules.Of(Weighting, [general]),
        ];
    }

    private List<Provision> Changes()
    {
        var events = edition.Events.Where(Touches).ToList();
        return
        [
            .. If(
                index.Members.Count > 0 && !IsGiven,
                "Members",
                $"It changes on any day on which a security enters or leaves {Followed}."
            ),
            .. If(IsGiven, "Members", "It changes with each published list."),
            .. If(
                events.Count == 0 && index.Members.Count == 0,
                "Members",
                "A member that is delisted leaves. The rules name no other event."
            ),
            .. If(events.Count > 1, "Order", "When several of these arise on one day, they are dealt with in this order."),
            .. Events(events),
            .. rules.Of(Weighting.BetweenRebalances, "Between rebalances"),
            .. Each(Weighting.AlsoWhen, "Rebalance on a breach"),
            .. Each(index.Alerts, "Alert"),
        ];
    }

    private bool Touches(EventDefinition rule) =>
        rule.Then.Any(step => step.MoveTo?.Text == named.Id || (step.In.Count > 0 ? step.In : rule.In).Any(one => one.Text == named.Id));

    /// <summary>Events that an earlier index shares are named, in their place in the order.</summary>
    private List<Provision> Events(List<EventDefinition> events)
    {
        List<Provision> all = [];
        for (var i = 0; i < events.Count; )
        {
            var place = rules.PlaceOf(events[i]);
            var run = place is null ? [] : events.Skip(i).TakeWhile(rule => rules.PlaceOf(rule) == place).ToList();
            var names = run.ConvertAll(rule => new Point(rules.Prose(Label(rule, rules.Lines.Own(rule, "").Statement.Text))));
            all.AddRange(
                place is null
                    ? rules.Of(events[i], "Event")
                    : [new(null, $"As for {place}", [new($"{(run.Count == 1 ? "This is" : "These are")} set out under {place}:", names)])]
            );
            i += Math.Max(run.Count, 1);
        }

        return all;
    }

    private List<Provision> Level()
    {
        var plain = index.Currencies.Where(other => other is { Rule: null, Name: null, Assumption: null, BaseRate: null }).ToList();
        var codes = English.List(plain.ConvertAll(other => other.Currency), "and");
        return
        [
            Plain("Formula", LevelFormula),
            .. Each(index.Price, "Price"),
            .. rules.Of(index.Base, "Base"),
            .. Variant(index.Variants.Price, "Price return", "price"),
            .. Variant(index.Variants.Total, "Total return", "total"),
            .. Variant(index.Variants.Net, "Net return", "net"),
            .. If(plain.Count > 0, "Currencies", $"It is also given in {codes}, at each day's exchange rate."),
            .. Each(index.Currencies.Except(plain), "Currency"),
            .. rules.Of(index.Frequency, "During the day"),
        ];
    }

    /// <summary>A base that cites nothing needs no heading of its own.</summary>
    private List<Provision> Variant(VariantDefinition? variant, string title, string key)
    {
        if (variant?.Base is not { Rule: null, Name: null, Assumption: null } anchor)
        {
            return rules.Of(variant, title, key);
        }

        var line = rules.Lines.Own(variant, title, new(Key: key));
        new KeySentences(anchor, default, line.Passage).Add();
        return rules.Of(variant, [line]);
    }
}
