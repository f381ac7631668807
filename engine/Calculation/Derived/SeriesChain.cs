using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>Why a chain has no level on the day after its last.</summary>
/// <param name="IsTooEarly">Whether it read a figure from before that figure's data starts.</param>
internal sealed record ChainBreak(DataGap Gap, bool IsTooEarly);

/// <summary>A series' levels, chained day by day from a first day and level.</summary>
internal sealed class SeriesChain : ISeriesState
{
    private readonly SeriesReader inputs;
    private readonly Evaluator evaluator;
    private readonly List<double> levels;
    private readonly Dictionary<(SeriesMeasure Measure, int Day), (RuleValue Value, DataGap? Gap)?> measures = [];
    private readonly OrderedDictionary<WeightedGroup, int> groups = [];
    private int? givenDay;

    public SeriesChain(SeriesReader inputs, Evaluator evaluator, int firstDay, double firstLevel)
    {
        (this.inputs, this.evaluator, FirstDay, levels) = (inputs, evaluator, firstDay, [firstLevel]);
        for (var day = 0; day <= firstDay && inputs.Series.Eras.Exists(era => era.Plan.Measures.Any(one => one.IsRecursive)); day++)
        {
            Remember(day);
        }
    }

    public int FirstDay { get; }

    public int LastDay => FirstDay + levels.Count - 1;

    public bool HasReachedZero => levels[^1] == 0;

    public ChainBreak? Break { get; private set; }

    public double this[int day] => levels[day - FirstDay];

    /// <summary>Carries on to a day, unless it breaks or reaches zero before.</summary>
    public SeriesChain RunTo(int lastDay, CancellationToken cancellation)
    {
        while (LastDay < lastDay && Break is null && !HasReachedZero)
        {
            cancellation.ThrowIfCancellationRequested();
            var (day, context) = (LastDay + 1, ContextOn(LastDay + 1));
            var level = context.Evaluate(inputs.EraOn(day).Plan.Level, SecurityAsOf.AtClose(-1, day));
            if (context.HasGap || level.IsUnknown)
            {
                Break = new(GapBehind(level, context), IsTooEarly: !context.HasGap);
            }
            else
            {
                levels.Add(Math.Max(level.Number, 0));
                Remember(day);
            }
        }

        return this;
    }

    /// <summary>Puts a given level in the place of its last.</summary>
    public void Pin(double level)
    {
        (levels[^1], givenDay) = (level, LastDay);
        foreach (var key in measures.Keys.Where(key => key.Day == LastDay).ToList())
        {
            measures.Remove(key);
        }

        Remember(LastDay);
    }

    /// <summary>The measures that have a value for a day as a whole.</summary>
    public IEnumerable<(SeriesMeasure Measure, RuleValue Value)> MeasuresOn(int day) =>
        from measure in inputs.EraOn(day).Plan.Measures
        where !measure.IsOfGroup
        select (measure, Measure(ContextOn(day), measure, day));

    public (string Reason, string Hint) WhyUnknown(SeriesMeasure measure, int day)
    {
        var context = ContextOn(day);
        var gap = GapBehind(Measure(context, measure, day), context);
        return (gap.Reason, gap.Hint);
    }

    public SeriesTrace TraceOf(int day, double scale)
    {
        var plan = inputs.EraOn(day).Plan;
        var ofMeasures = MeasuresOn(day)
            .Select(one => new MeasureTrace(
                one.Measure.Name,
                one.Measure.Formula.Text,
                Recorder.FigureOf(one.Measure.Name, one.Value, one.Measure.Body!.Type),
                WorkingsOf(one.Measure.Body, day)
            ));
        var workings = day == FirstDay || day == givenDay ? null : WorkingsOf(plan.Level, day);
        return new(
            inputs.View.Calendar[day],
            new(plan.Id),
            plan.Rule,
            plan.Definition.Level.Text,
            this[day] * scale,
            workings,
            [.. ofMeasures]
        )
        {
            Scale = scale,
        };
    }

    public bool IsPending(int day) => day > LastDay;

    public RuleValue OwnLevel(int day) =>
        day >= FirstDay ? this[day] : RuleValue.Unknown($"its own level on {inputs.View.Calendar[day].Iso()}, before it starts");

    public RuleValue Level(EvaluationContext context, LevelSource source, int day) => inputs.Level(context, source, day);

    public RuleValue Rate(EvaluationContext context, string name, int day) => inputs.Rate(context, name, day);

    public RuleValue ExchangeRate(EvaluationContext context, string from, string to, bool isForward, int day) =>
        inputs.ExchangeRate(context, from, to, isForward, day);

    public IReadOnlyList<WeightedGroup>? Groups(EvaluationContext context, WeightSource source, int day) =>
        inputs.Groups(context, source, day);

    public RuleValue Measure(EvaluationContext context, SeriesMeasure measure, int day)
    {
        if (day < 0)
        {
            return DayWords.BeforeData(context);
        }

        // On an earlier edition's day, a measure is what it was then.
        var inForce = inputs.Series.Eras.Count == 1 ? measure : AsOn(day, measure);
        if (!measures.TryGetValue((inForce, day), out var known))
        {
            measures[(inForce, day)] = null;
            var own = ContextOn(day);
            measures[(inForce, day)] = known = (own.Evaluate(inForce.Body!, SecurityAsOf.AtClose(-1, day)), own.Gaps.First);
        }

        return known switch
        {
            null => context.Fail(
                measure.Formula.At,
                $"needs {measure.Name} to work out itself",
                "read only earlier days, as DaysAgo(1) does"
            ),
            { Gap: { } gap } => context.Report(gap),
            { Value: var value } => value,
        };
    }

    public SeriesMeasure AsOn(int day, SeriesMeasure measure) =>
        inputs
            .EraOn(day)
            .Plan.Measures.FirstOrDefault(other =>
                other.Name == measure.Name && other.IsOfGroup == measure.IsOfGroup && other.Body!.Type.Matches(measure.Body!.Type)
            )
        ?? measure;

    public int? DateBefore(string schedule, int day)
    {
        var days = inputs.DaysOf(schedule, day, isForNext: false);
        int? latest = CountBefore(days, day) is > 0 and var count ? days[count - 1] : null;
        return inputs.BaseDay is { } baseDay && baseDay == FirstDay && day > baseDay && !(latest > baseDay) ? baseDay : latest;
    }

    public int? DateOnOrAfter(string schedule, int day)
    {
        var days = inputs.DaysOf(schedule, day, isForNext: true);
        return CountBefore(days, day) is var count && count < days.Length ? days[count] : null;
    }

    public int NumberOf(WeightedGroup group)
    {
        groups.TryAdd(group, -2 - groups.Count);
        return groups[group];
    }

    public WeightedGroup? GroupNumbered(int number) => number < -1 ? groups.GetAt(-2 - number).Key : null;

    private static DataGap GapBehind(RuleValue unknown, EvaluationContext context) =>
        context.Gaps.First
        ?? new(
            null,
            $"there is no data for {unknown.Missing ?? "its formula"}",
            "add earlier data, start the series later, or give the figure a fallback with ??"
        );

    private static int CountBefore(int[] days, int day) => Array.BinarySearch(days, day) is var found && found >= 0 ? found : ~found;

    private EvaluationContext ContextOn(int day) => new(evaluator, new GapLog()) { Series = this, Rule = inputs.EraOn(day).Plan.Rule };

    // Day after day, so that a measure never has to reach back through all its history at once.
    private void Remember(int day)
    {
        foreach (var measure in inputs.Series.Eras.SelectMany(era => era.Plan.Measures).Where(measure => measure.IsRecursive))
        {
            Measure(ContextOn(day), measure, day);
        }
    }

    private Workings WorkingsOf(Node node, int day)
    {
        var recorder = new Recorder();
        (ContextOn(day) with { Recorder = recorder }).Evaluate(node, SecurityAsOf.AtClose(-1, day));
        return recorder.Workings;
    }
}
