using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Plans;

/// <summary>One edition, bound.</summary>
internal sealed class EditionPlan
{
    public required MethodologyDefinition Definition { get; init; }

    /// <summary>Each parameter with the value in force, as an author would write it.</summary>
    public required IReadOnlyDictionary<string, string> Parameters { get; init; }

    public required IReadOnlyDictionary<string, Field> Fields { get; init; }

    public required IReadOnlyList<TextTest> TextTests { get; init; }

    public required IReadOnlyDictionary<string, Schedule> Schedules { get; init; }

    public required IReadOnlyList<StatePlan> States { get; init; }

    /// <summary>Each after those whose new lists it reads.</summary>
    public required IReadOnlyList<IndexPlan> Indices { get; init; }

    public IReadOnlyList<SeriesPlan> Series { get; init; } = [];

    /// <summary>In firing order.</summary>
    public required IReadOnlyList<EventPlan> Events { get; init; }

    public required IntradayPlan Intraday { get; init; }

    /// <summary>The share of an index's weight that may have no price on a day.</summary>
    public required double MissingPricesLimit { get; init; }

    /// <summary>The notice that a change must have unless its own rule says.</summary>
    public required NoticeRule? Notice { get; init; }

    public IEnumerable<Field> FieldsRead =>
        Indices
            .Select(index => NeedsOf(index, givenMembers: false))
            .Append(Needs.Of(Series.SelectMany(series => series.Weights).Select(weights => weights.Key)))
            .Aggregate(Needs.Of(NeedKind.Field, "close"), (all, needs) => all.With(needs))
            .Named(NeedKind.Field)
            .Select(name => Fields[name]);

    /// <summary>The indices that a run writes when it is asked for none.</summary>
    public IEnumerable<IndexPlan> Published => Indices.Where(index => Publishes(index.Id));

    public bool Publishes(string id) => Definition.Publish.Count == 0 || Definition.Publish.Any(name => name.Text == id);

    public SeriesPlan? SeriesCalled(string id) => Series.FirstOrDefault(series => series.Id == id);

    public IndexPlan? Index(string id) => Indices.FirstOrDefault(index => index.Id == id);

    /// <summary>
    /// All that an index reads: through its own rules, the states and events that they name, and the events that change it.
    /// </summary>
    public Needs NeedsOf(IndexPlan index, bool givenMembers)
    {
        var needs = index.OtherNeeds.With(givenMembers && index.Source is null ? null : index.ListNeeds);
        foreach (var change in Events.Where(e => !givenMembers && e.Targets.Contains(index.Id)))
        {
            needs = needs.With(change.Watches.Contains(index.Id) ? change.Needs : NeedsToBeTested(change));
        }

        for (var before = -1; before != needs.Count; )
        {
            before = needs.Count;
            foreach (var state in States.Where(state => needs.Named(NeedKind.State).Contains(state.Name)))
            {
                needs = needs.With(state.Needs);
            }

            foreach (var change in Events.Where(e => !givenMembers && needs.Named(NeedKind.Event).Contains(e.Definition.Name)))
            {
                needs = needs.With(NeedsToBeTested(change));
            }
        }

        return needs;
    }

    public IEnumerable<string> IndicesNeededBy(IndexPlan index, bool givenMembers)
    {
        var needs = NeedsOf(index, givenMembers);
        return needs.Named(NeedKind.Index).Union(needs.Named(NeedKind.FormerIndex)).Where(id => id != index.Id);
    }

    /// <summary>Those that its events look at when they can be calculated. It runs without them too.</summary>
    public IEnumerable<string> IndicesConsultedBy(string index, bool givenMembers) =>
        Events.Where(e => !givenMembers && e.Targets.Contains(index)).SelectMany(e => e.Definition.Consults).Select(name => name.Text);

    // An event is tested only while some index that it watches runs.
    private static Needs NeedsToBeTested(EventPlan change) =>
        change.Needs.With(Needs.Of(NeedKind.FormerIndex, change.IsCascade ? change.Watches : change.Watches.Take(1)));
}

internal sealed record StatePlan(
    string Name,
    RuleLabel Rule,
    Schedule Schedule,
    Node Starts,
    Node? Ends,
    Duration? Lasts,
    int InARow,
    Node? AtFirst,
    Node? OncePer
)
{
    public Needs Needs { get; } = Needs.Of([Starts, Ends, AtFirst, OncePer]);

    /// <summary>The furthest that a test looks back from its cut-off.</summary>
    public Lookback Lookback => Starts.Lookback.Max(Ends?.Lookback ?? default).Max(AtFirst?.Lookback ?? default);
}

internal sealed record EventPlan(EventDefinition Definition, RuleLabel Rule, IReadOnlyList<StepPlan> Steps)
{
    public Schedule? Schedule { get; init; }

    /// <summary>The trading days that it counts: those of the indices that it watches, or the methodology's if theirs differ.</summary>
    public NamedCalendar Calendar { get; init; } = NamedCalendar.Any;

    /// <summary>With `when: fact`, the fields whose new values set it off.</summary>
    public IReadOnlyList<Field> Facts { get; init; } = [];

    public Node? If { get; init; }

    public Duration? After { get; init; }

    public Node? HoldsFrom { get; init; }

    /// <summary>Leads back from the day on which it acts. Null for as soon as it is known.</summary>
    public Offset? Announce { get; init; }

    /// <summary>Its own, or else that of its schedule or the methodology.</summary>
    public NoticeRule? Notice { get; init; }

    /// <summary>The engine's own rule that a delisted security leaves, for when no event says so.</summary>
    public bool IsBuiltIn { get; init; }

    public string[] Watches { get; init; } = [.. Definition.In.Select(name => name.Text)];

    /// <summary>Set off by another change to a list, and not by the data.</summary>
    public bool IsCascade => Definition.When.Any(trigger => trigger is Trigger.Vacancy or Trigger.Joining);

    public bool ChangesLists => Steps.Any(step => step.Definition.Do is not (StepKind.Report or StepKind.Warn));

    public IEnumerable<string> Targets =>
        Steps
            .SelectMany(step => step.In.Length > 0 ? step.In : Watches)
            .Concat(Steps.Select(step => step.Definition.MoveTo?.Text).OfType<string>());

    /// <summary>What its expressions read, and the indices whose changes it passes on to another.</summary>
    public Needs Needs =>
        Needs
            .Of([If, HoldsFrom, .. Steps.SelectMany(step => new[] { step.If, step.By, step.Among, step.Value })])
            .With(
                Needs.Of(
                    NeedKind.FormerIndex,
                    Steps.Where(step => step.Definition.MoveTo is not null).SelectMany(step => step.In.Length > 0 ? step.In : Watches)
                )
            )
            .With(Needs.Of(NeedKind.Field, Facts.Select(fact => fact.Name)))
            .With(IsCascade && Steps.Any(step => step.In.Length > 0) ? Needs.Of(NeedKind.FormerIndex, Watches) : null);
}

/// <param name="AsOf">Null for the last review's cut-off.</param>
internal sealed record StepPlan(StepDefinition Definition, string[] In, Node? If, Node? By, Offset? AsOf, Node? Among, Node? Value);
