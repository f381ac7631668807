using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks one edition and binds it. It goes on after a mistake; the plan is then incomplete, and is not used.</summary>
internal sealed class EditionChecker
{
    public const string DefaultSchedule = "review";
    private readonly Dictionary<string, Schedule> schedules = [];

    public EditionChecker(MethodologyDefinition definition, PlanSettings settings, ProblemList problems)
    {
        var declarations = new Declarations(definition, settings.AllowScripts, problems);
        var calendar = NamedCalendar.Parse(definition.Calendar, problems) ?? NamedCalendar.Any;
        Scope = new Scope(declarations, declarations.ReadParameters(settings.Parameters)) { Calendar = calendar };
        Notice = NoticeRule.Parse(definition.Publication.Notice, problems);
        foreach (var named in definition.Schedules)
        {
            if (Schedule.Parse(named.Value, problems, Notice) is { } schedule)
            {
                schedules[named.Id] = schedule.For(calendar);
            }
        }
    }

    private EditionChecker(EditionChecker edition, NamedCalendar calendar)
    {
        Scope = new Scope(edition.Scope.Declarations, edition.Scope.Parameters) { Calendar = calendar };
        schedules = edition.schedules.ToDictionary(named => named.Key, named => named.Value.For(calendar));
    }

    public Scope Scope { get; }

    /// <summary>The notice that a change must have unless its own rule says.</summary>
    public NoticeRule? Notice { get; }

    public MethodologyDefinition Definition => Scope.Definition;

    public ProblemList Problems => Scope.Problems;

    /// <summary>What stands in any other file is inherited through `extends`.</summary>
    public string OwnFile => (Definition.Extends?.At ?? Definition.At).File;

    public bool HasDefaultSchedule => Definition.Schedules.Any(schedule => schedule.Id == DefaultSchedule);

    public Schedule? Default => schedules.GetValueOrDefault(DefaultSchedule);

    /// <summary>For the rules of an index that has a calendar of its own: schedules and expressions then count its days.</summary>
    public EditionChecker On(NamedCalendar? calendar) => calendar is null || calendar.Equals(Scope.Calendar) ? this : new(this, calendar);

    public EditionPlan Check()
    {
        CheckHeading();
        var checkers = Definition.Series.Select(named => new SeriesChecker(this, named)).ToList();
        List<SeriesPlan> series = [.. checkers.Select(checker => checker.Check()).OfType<SeriesPlan>()];

        var ofSeries = SeriesChecker.MeasuresOfDays(checkers, Scope);
        foreach (var measure in Definition.Measures.Where(measure => !ofSeries.Contains(measure.Id)))
        {
            Scope.TryName(measure.Id, 0, measure.Key.At, out _);
        }

        foreach (var peers in Definition.Peers)
        {
            Scope.TryPeers(peers.Key, out _);
        }

        foreach (var universe in Definition.Universes)
        {
            RefuseMisplacedWords(Scope.Group(universe.Key), universe.Key.At);
        }

        foreach (var lookup in Definition.Lookups)
        {
            Scope.Lookup(lookup.Id, lookup.Key.At);
        }

        var weighting = new WeightingChecker(this);
        var indices = Definition.Indices.Select(index => Index(index, weighting)).ToList();
        var plan = new EditionPlan
        {
            Definition = Definition,
            Parameters = Scope.Parameters.ToDictionary(parameter => parameter.Key, parameter => parameter.Value.ToString()),
            Fields = Scope.Declarations.Fields,
            TextTests = Scope.Declarations.TextTests,
            Schedules = schedules,
            States = [.. Definition.States.Select(State).OfType<StatePlan>()],
            Indices = InOrder(indices),
            Series = series,
            Events = new EventChecker(this, indices).Check(),
            Intraday = new IntradayChecker(Scope).Check(),
            MissingPricesLimit = MissingPricesLimit(),
            Notice = Notice,
        };
        DropChecks.Check(indices, Problems);
        WarnOfUnusedParameters();
        Duration.Parse(Definition.Publication.Restatements?.Back, Problems);
        return plan;
    }

    public Schedule? ScheduleCalled(Scalar? name) =>
        name is not null && Scope.Knows(name, "schedule", Definition.Schedules.Select(schedule => schedule.Id))
            ? schedules.GetValueOrDefault(name.Text)
            : null;

    /// <summary>Binds an expression, and refuses words that have no meaning where it stands.</summary>
    public Node? Bind(Formula? formula, FieldType? type = null, NeedKind? allowed = null) =>
        formula is null ? null : RefuseMisplacedWords(Scope.Bind(formula, type), formula.At, allowed);

    /// <param name="allowed">The kind of word that belongs here: a price rule's or an event's.</param>
    public T? RefuseMisplacedWords<T>(T? term, Location at, NeedKind? allowed = null)
        where T : Term
    {
        foreach (var (kind, place) in new[] { (NeedKind.Holding, "a price rule"), (NeedKind.Occurrence, "an event") })
        {
            if (kind != allowed && term?.Needs.Named(kind).FirstOrDefault() is { } word)
            {
                Problems.Error(
                    at,
                    $"this reads '{word}', which only {place} has",
                    word == "price" ? "did you mean 'close'?" : "leave it out here"
                );
            }
        }

        if (allowed != NeedKind.Standing && term?.Needs.Named(NeedKind.Standing).FirstOrDefault() is { } standing)
        {
            Problems.Error(
                at,
                $"this reads '{standing}', which only a review's selection has",
                "Rank(figure, group) and Coverage(figure, group) work anywhere; a column of this name must be declared under `fields`"
            );
        }

        RefuseMisplacedWeights(term, at, allowed);
        return term;
    }

    public void CheckPlaces(int? places, Location at)
    {
        if (places is < 0 or > 12)
        {
            Problems.Error(at, $"cannot round to {places} places", "use 0 to 12");
        }
    }

    public void CheckCurrency(string code, Location at)
    {
        if ((code.Length != 3 || !code.All(char.IsAsciiLetterUpper)) && (code.Length > 0 || !Problems.HasErrors))
        {
            Problems.Error(at, $"'{code}' is not a currency code", "use three capitals, such as USD");
        }
    }

    private void RefuseMisplacedWeights(Term? term, Location at, NeedKind? allowed)
    {
        if (allowed != NeedKind.StepWeight && term?.Needs.Named(NeedKind.StepWeight).FirstOrDefault() is { } word)
        {
            Problems.Error(
                at,
                $"this reads '{word}', which only the conditions and limits of a weighting's `steps` have",
                "PreviousWeight(INDEX) is a weight at the close; a column of this name must be declared under `fields`"
            );
        }

        var isWeighting = allowed is NeedKind.StepWeight or NeedKind.IndexWeight;
        if (!isWeighting && term?.Needs.Named(NeedKind.IndexWeight).FirstOrDefault() is { } index)
        {
            Problems.Error(
                at,
                $"this reads the new weights of {index}, which only a weighting's figures and limits can",
                $"PreviousWeight({index}) is the weight at the close"
            );
        }
    }

    private void CheckHeading()
    {
        CheckCurrency(Definition.Currency, Definition.At);
        var rounding = Definition.Rounding;
        CheckPlaces(rounding.Level, rounding.At);
        CheckPlaces(rounding.Adjustment, rounding.At);
        CheckPlaces(rounding.Price, rounding.At);
        if (Definition.Indices.Count + Definition.Series.Count == 0 && !Problems.HasErrors)
        {
            Problems.Error(Definition.At, "the methodology has no index", "declare one under `indices`");
        }

        foreach (var name in Definition.Publish)
        {
            Scope.Knows(name, "index", Definition.Indices.Select(index => index.Id).Concat(Definition.Series.Select(series => series.Id)));
        }

        foreach (
            var index in Definition.Indices.Where(index =>
                index.Id.Contains(':') || Definition.Universes.Any(universe => universe.Id == index.Id)
            )
        )
        {
            Problems.Error(
                index.Key.At,
                index.Id.Contains(':')
                    ? "an index's id cannot hold a colon, which marks the indices of a family"
                    : $"'{index.Id}' is also a universe",
                "give the index another id"
            );
        }
    }

    private double MissingPricesLimit() =>
        Scope.Number(Definition.Publication.MissingPrices?.AtMost, 0, 1, "write a share from 0 to 100%, such as 10% or 0.1")
        ?? MissingPricesDefinition.Usual;

    private IndexPlan Index(Named<IndexDefinition> index, WeightingChecker weighting)
    {
        var own = On(NamedCalendar.Parse(index.Value.Calendar, Problems));
        return new IndexChecker(own, own == this ? weighting : new WeightingChecker(own), index.Key, index.Value).Check();
    }

    private StatePlan? State(Named<StateDefinition> named)
    {
        var state = named.Value;
        var (schedule, starts) = (ScheduleCalled(state.Schedule), Bind(state.Starts, FieldType.Boolean));
        var (ends, lasts, inARow, atFirst) = (
            Bind(state.Ends, FieldType.Boolean),
            Duration.Parse(state.Lasts, Problems),
            Scope.Count(state.InARow),
            Bind(state.AtFirst, FieldType.Boolean)
        );
        var oncePer = Bind(state.OncePer);
        return schedule is null || starts is null
            ? null
            : new StatePlan(named.Id, RuleLabel.Of(state, named.Id), schedule, starts, ends, lasts, inARow ?? 1, atFirst, oncePer);
    }

    private List<IndexPlan> InOrder(List<IndexPlan> indices)
    {
        var (ordered, path) = (new List<IndexPlan>(), new List<string>());
        indices.ForEach(Visit);
        return ordered;

        void Visit(IndexPlan index)
        {
            if (path.Contains(index.Id))
            {
                var circle = string.Join(" → ", path.Skip(path.IndexOf(index.Id)).Append(index.Id));
                var readsWeights = index.ReadsWeightsOf.Any(path.Contains);
                Problems.Error(
                    index.Definition.At,
                    $"index {index.Id} depends on its own new {(readsWeights ? "weights" : "list")}: {circle}",
                    readsWeights
                        ? "break the circle; in a step `weight` is the weight so far, and PreviousWeight(...) the one before"
                        : "break the circle; WasIn(...) reads the list before the review"
                );
            }
            else if (!ordered.Exists(done => done.Id == index.Id))
            {
                path.Add(index.Id);
                var sources = index
                    .ListNeeds.Named(NeedKind.Index)
                    .Concat(index.ReadsWeightsOf)
                    .Concat(index.Variants.Select(variant => variant.Base.LevelOf))
                    .ToList();
                indices.FindAll(other => sources.Contains(other.Id)).ForEach(Visit);
                path.RemoveAt(path.Count - 1);
                ordered.Add(index);
            }
        }
    }

    // Setting or sweeping such a parameter would change nothing, and look like a finding.
    private void WarnOfUnusedParameters()
    {
        foreach (
            var parameter in Definition.Parameters.Where(p => !Problems.HasErrors && !Scope.Declarations.UsedParameters.Contains(p.Id))
        )
        {
            if (Definition.Extends is null || parameter.Key.At.File == Definition.Extends.At.File)
            {
                Problems.Warning(
                    parameter.Key.At,
                    $"no rule reads the parameter '{parameter.Id}'",
                    Spelling.Hint(parameter.Id, Scope.Declarations.UsedParameters, "use it in a rule, or remove it")
                );
            }
        }
    }
}
