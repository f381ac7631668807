using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting;

/// <summary>A figure of each security, taken at a schedule's cut-off and held until the next.</summary>
internal sealed class FixedFigure(RunContext run, FigurePlan plan)
{
    private readonly Dictionary<int, double> values = [];
    private ScheduledDate? occasion;
    private int advancedOn = int.MinValue;

    /// <summary>A new edition's plan applies to what is taken from then on.</summary>
    public FigurePlan Plan { get; set; } = plan;

    public SecurityAsOf Moment { get; private set; }

    /// <summary>The last day on which some security's figure may have changed.</summary>
    public int ChangedOn { get; private set; } = int.MinValue;

    /// <param name="review">The index's latest review, and how to find its cut-off.</param>
    public void Advance(ScheduledDate review, Offset cutoff)
    {
        if (advancedOn == run.Today)
        {
            return;
        }

        advancedOn = run.Today;
        var latest = (Plan.Schedule is null ? null : run.TimetableOf(Plan.Schedule).Latest(run.Today)) ?? review;
        if (latest.Day != occasion?.Day && (occasion is null || latest.Day == run.Today))
        {
            var offset = Plan.AsOf ?? Plan.Schedule?.Cutoff ?? cutoff;
            (occasion, Moment, ChangedOn) = (
                latest,
                Plan.Value.Constant is null ? run.MomentFor(offset, latest) : offset.MomentFor(run.View, latest),
                run.Today
            );
            values.Clear();
            if (latest.Day < run.Today && Plan.Update is { } missed)
            {
                run.TimetableOf(missed.Schedule)
                    .All.Where(o => o.Day > Math.Max(latest.Day, 0) && o.Day <= run.Today)
                    .ToList()
                    .ForEach(o => Update(missed, o));
            }
        }
        else if (Plan.Update is { } update && run.TimetableOf(update.Schedule).On(run.Today) is { } today)
        {
            Update(update, today);
        }
    }

    /// <summary>The cut-off, or the first close of a security that had none by then.</summary>
    public SecurityAsOf SubjectOf(int security) => run.FirstKnown(Moment, security);

    public double Of(int security)
    {
        var value = Peek(security);
        if (double.IsNaN(value))
        {
            throw run.Unknown(Plan.Rule, run.EvaluationContext.Unknown ?? Plan.Value.Text, SubjectOf(security));
        }

        return value >= 0
            ? value
            : throw new ProblemException(
                Plan.Rule.At,
                $"rule '{Plan.Rule}' gives {run.Symbol(security)} a negative weight on {run.Date.Iso()}: {Plan.Value.Text} is {Decimals.Text(value)}",
                "filter such securities out, or use Max(..., 0)"
            );
    }

    /// <summary>A company that took another's seat since the review, and has no figure yet, gets the other's.</summary>
    public double OwnOrInherited(int security, ConstituentList roster)
    {
        if (!roster.Predecessors.TryGetValue(security, out var predecessor) || !double.IsNaN(Peek(security)))
        {
            return Of(security);
        }

        run.Log.WarnOf(
            Plan.Rule.At,
            $"rule '{Plan.Rule}' has no data for new companies, and so they keep the figure of the member whose seat they took",
            security
        );
        return Of(predecessor);
    }

    /// <summary>The figure as it would be taken at another moment.</summary>
    public double At(SecurityAsOf subject) => run.EvaluationContext.Run(Plan.Rule, Plan.Value, subject);

    public RuleCheck Explain(int security)
    {
        var (subject, recorder) = (SubjectOf(security), run.EvaluationContext.Recorder = new Recorder());
        run.EvaluationContext.Run(Plan.Rule, NodeFor(subject), subject);
        run.EvaluationContext.Recorder = null;
        return new RuleCheck(Plan.Rule, NodeFor(subject).Text, CheckOutcome.Measured, recorder.Workings);
    }

    private Node NodeFor(SecurityAsOf subject) => subject.Last > Moment.Last ? Plan.NewListing ?? Plan.Value : Plan.Value;

    private double Peek(int security)
    {
        if (!values.TryGetValue(security, out var value) || double.IsNaN(value))
        {
            var subject = SubjectOf(security);
            values[security] = value = run.EvaluationContext.Run(Plan.Rule, NodeFor(subject), subject);
            run.Log.Exercise(Plan.Rule);
        }

        return value;
    }

    private void Update(UpdatePlan update, ScheduledDate when)
    {
        var moment = update.Schedule.Cutoff.MomentFor(run.View, when);
        foreach (var security in Group.Everything.At(run.EvaluationContext, moment))
        {
            var subject = moment.For(security);
            if (
                (update.If is null || run.EvaluationContext.Run(update.Rule, update.If, subject) == 1)
                && At(subject) is var fresh
                && !double.IsNaN(fresh)
                && Peek(security) is var old
                && fresh != old
                && (double.IsNaN(old) || Decimals.Compare(Math.Abs(Decimals.Add(fresh, -old)), update.Threshold) >= 0)
            )
            {
                (values[security], ChangedOn) = (fresh, run.Today);
                run.Log.Exercise(update.Rule);
            }
        }
    }
}
