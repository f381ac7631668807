using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Series;

/// <summary>A measure as one series reads it.</summary>
/// <param name="isOwn">False for one of the whole methodology's.</param>
internal sealed class SeriesMeasure(Named<MeasureDefinition> declared, bool isOwn)
{
    public string Name => declared.Id;

    public Formula Formula => declared.Value.Expression;

    /// <summary>Where it stands, and where each of its cases or conditions does.</summary>
    public IEnumerable<Location> Places => declared.Value.Parts.Select(part => part.At).Prepend(Rule.At);

    public RuleLabel Rule { get; } = RuleLabel.Of(declared.Value, declared.Id);

    public bool IsOwn => isOwn;

    /// <summary>Null while it is being bound, and when it is broken.</summary>
    public Node? Body { get; set; }

    /// <summary>Whether it reads its own earlier values, so that it must be worked out day after day from the first.</summary>
    public bool IsRecursive { get; set; }

    /// <summary>Whether it has a value only for a currency or a group, and none for the day itself.</summary>
    public bool IsOfGroup => Body!.Needs.Named(NeedKind.GroupItem).Any();
}

/// <summary>The measures of one series, and what its expressions turn out to read.</summary>
/// <param name="securities">For the figures of an index's members.</param>
internal sealed class SeriesNames(Named<SeriesDefinition> series, Scope securities)
{
    /// <summary>The measures being bound, outermost first, each with whether it may be asked of an earlier day.</summary>
    private readonly List<(SeriesMeasure Measure, bool MayBeEarlier)> inProgress = [];

    public string Id => series.Id;

    public string Currency => series.Value.Currency?.Text ?? securities.Definition.Currency;

    public Scope Securities => securities;

    /// <summary>Whether the expression being bound is the level's own formula.</summary>
    public bool IsInFormula => inProgress.Count == 0;

    /// <summary>Each after those that it reads on the same day.</summary>
    public List<SeriesMeasure> Measures { get; } = [];

    public List<(LevelSource Source, Location At)> Levels { get; } = [];

    public List<WeightSource> Weights { get; } = [];

    public IEnumerable<Named<MeasureDefinition>> Declared => series.Value.Measures.Concat(securities.Definition.Measures);

    /// <summary>Whether there is a measure of that name. The node is null when that one is broken.</summary>
    public bool TryMeasure(Scope scope, string name, int slot, Location at, out Node? node)
    {
        node = null;
        if (Declared.FirstOrDefault(measure => measure.Id == name) is not { } declared)
        {
            return false;
        }

        if (inProgress.FindIndex(step => step.Measure.Name == name) is >= 0 and var position)
        {
            node = Recursion(position, slot, at);
        }
        else if ((Measures.Find(known => known.Name == name) ?? Bind(scope, declared, slot, at)) is { Body: { } body } measure)
        {
            // On another day, an earlier edition may have given it another value.
            node =
                body.Constant is { } constant && slot == 0
                    ? new ConstantNode(constant, body.Type, isParameter: true)
                    : NodeOf(measure, body.Type, slot, body.Needs);
        }

        return true;
    }

    private static SecurityNode NodeOf(SeriesMeasure measure, FieldType type, int slot, Needs needs) =>
        new(
            type,
            $"measure {measure.Name}",
            slot,
            (context, asOf) =>
                measure.IsOfGroup
                    ? context.Evaluate(context.Series!.AsOn(asOf.Day, measure).Body!, asOf)
                    : context.Series!.Measure(context, measure, asOf.Day),
            needs.With(DayWords.OfSeries)
        );

    private SeriesMeasure? Bind(Scope scope, Named<MeasureDefinition> declared, int slot, Location at)
    {
        if (inProgress.Count >= Scope.DeepestChain)
        {
            scope.Problems.Error(at, $"more than {Scope.DeepestChain} measures build on each other here", "shorten the chain");
            return null;
        }

        var measure = new SeriesMeasure(declared, isOwn: series.Value.Measures.Any(own => own.Id == declared.Id));
        inProgress.Add((measure, slot > 0));
        measure.Body = CompoundBinder.Bind(scope, declared.Value, declared.Id);
        inProgress.RemoveAt(inProgress.Count - 1);
        Measures.Add(measure);
        if (measure is { IsRecursive: true, Body: { } body } && (!body.Type.IsNumeric() || measure.IsOfGroup))
        {
            scope.Problems.Error(
                declared.Key.At,
                $"{measure.Name} reads its own earlier value, so it must be one number for each day",
                measure.IsOfGroup ? "remember the sum over the groups" : "write a condition as 1 or 0"
            );
        }

        return measure;
    }

    private SecurityNode? Recursion(int position, int slot, Location at)
    {
        var circle = inProgress[position..];
        var measure = circle[0].Measure;
        if (slot == 0 && !circle.Skip(1).Any(step => step.MayBeEarlier))
        {
            var path = string.Join(" → ", circle.Select(step => step.Measure.Name));
            securities.Problems.Error(
                at,
                $"measure {measure.Name} depends on itself: {path} → {measure.Name}",
                $"its value of the day before is DaysAgo(1).{measure.Name}"
            );
            return null;
        }

        measure.IsRecursive = true;
        return NodeOf(measure, FieldType.Number, slot, Needs.None);
    }
}
