using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Series;

internal enum SourceKind
{
    Index,
    Series,
    Published,
}

/// <summary>Levels that a series reads.</summary>
/// <param name="Variant">Null when the formula names none.</param>
internal sealed record LevelSource(SourceKind Kind, IndexId Id, Variant? Variant, string Currency)
{
    public override string ToString() => Variant is { } variant ? $"{Id}.{variant.ToString().ToLowerInvariant()}" : Id.ToString();
}

/// <summary>A way to divide an index's closing weights.</summary>
/// <param name="key">A text or a condition on each member. Null for its currency.</param>
internal sealed class WeightSource(IndexId index, Node? key, Location at)
{
    public IndexId Index => index;

    public Node? Key => key;

    public Location At => at;
}

/// <summary>A currency or another group, with its weight in an index at the close of a day of the series.</summary>
internal sealed record WeightedGroup(string Name, double Weight, int Day);

/// <summary>
/// What a series' formula may know. Days count the series' own, from the first that the data has. A figure from before its data
/// starts is unknown; one that is too old, or that the data lacks altogether, is a gap in the context.
/// </summary>
internal interface ISeriesState
{
    /// <summary>The day from which its levels are chained.</summary>
    int FirstDay { get; }

    /// <summary>Whether its own level of that day is still to be worked out.</summary>
    bool IsPending(int day);

    RuleValue OwnLevel(int day);

    RuleValue Level(EvaluationContext context, LevelSource source, int day);

    RuleValue Rate(EvaluationContext context, string name, int day);

    RuleValue ExchangeRate(EvaluationContext context, string from, string to, bool isForward, int day);

    RuleValue Measure(EvaluationContext context, SeriesMeasure measure, int day);

    /// <summary>The measure of the same name in the edition that was in force on a day.</summary>
    SeriesMeasure AsOn(int day, SeriesMeasure measure);

    /// <summary>The last date of a schedule before a day. After the base date, it is no earlier than that.</summary>
    int? DateBefore(string schedule, int day);

    int? DateOnOrAfter(string schedule, int day);

    /// <summary>In order of name. Null when they are unknown.</summary>
    IReadOnlyList<WeightedGroup>? Groups(EvaluationContext context, WeightSource source, int day);

    /// <summary>What stands for a group in the place of a security. It is below -1, which stands for none.</summary>
    int NumberOf(WeightedGroup group);

    WeightedGroup? GroupNumbered(int number);
}
