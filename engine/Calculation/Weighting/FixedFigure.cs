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
internal sealed class FixedFigure(FigurePlan plan)
{
    /// <summary>Each is taken when it is first asked for.</summary>
    private readonly Dictionary<int, double> values = [];

    private int? takenFor;
    private SecurityAsOf cutoff;
    private int advancedOn = int.MinValue;

    /// <summary>A new edition's plan applies to what is taken from then on.</summary>
    public FigurePlan Plan { get; set; } = plan;

    /// <summary>The last day on which some security's figure may have changed.</summary>
    public int ChangedOn { get; private set; } = int.MinValue;

    /// <summary>Starts afresh, or takes updates, if today is a day for it. Of the indices that share it, the first does this.</summary>
    public void Advance(IndexRun index, RunDates dates, TradingDay today, EvaluationContext context, RunLog log)
    {
        if (advancedOn == today.Number)
        {
            return;
        }

        advancedOn = today.Number;
        var ownDate = Plan.Schedule is null ? null : dates.TimetableOf(Plan.Schedule).Latest(today.Number);
        var latest = ownDate ?? index.LatestReview!;
        if (takenFor is null || (today.Covers(latest.Day) && latest.Day != takenFor))
        {
            StartAfresh(latest, Plan.AsOf ?? Plan.Schedule?.Cutoff ?? index.Cutoff, today, log.Warnings);
            if (Plan.Update is { } missed)
            {
                // A run that starts later than that date catches up with the updates since.
                var since = Math.Max(latest.Day, 0);
                foreach (var date in dates.TimetableOf(missed.Schedule).All.Where(date => date.Day > since && date.Day <= today.Number))
                {
                    Update(missed, date, today, context, log);
                }
            }
        }
        else if (Plan.Update is { } update && dates.TimetableOf(update.Schedule).On(today.Number) is { } date)
        {
            Update(update, date, today, context, log);
        }
    }

    /// <summary>The same figure taken afresh at a close. This one stays as it is.</summary>
    public FixedFigure TakenAgainAt(SecurityAsOf close) => new(Plan) { cutoff = close };

    /// <summary>The cut-off, or the first close of a security that had none by then.</summary>
    public SecurityAsOf TakenAt(int security, TradingDay today) => today.FirstKnown(cutoff, security);

    /// <summary>A member's figure. The index cannot be calculated without it, so an unknown is a gap.</summary>
    public double Require(int security, TradingDay today, EvaluationContext context, RunLog log)
    {
        var value = Of(security, today, context, log);
        if (value.IsUnknown)
        {
            return context.ReportUnknown(Plan.Rule, value.Missing ?? Plan.Value.Text, today, TakenAt(security, today)).Number;
        }

        if (value.Number < 0 && !context.HasGap)
        {
            var message =
                $"rule '{Plan.Rule}' gives {today.Symbol(security)} a negative weight on {today.Date.Iso()}: "
                + $"{Plan.Value.Text} is {Decimals.Text(value.Number)}";
            throw new ProblemException(Plan.Rule.At, message, "filter such securities out, or use Max(..., 0)");
        }

        return value.Number;
    }

    public RuleValue Of(int security, TradingDay today, EvaluationContext context, RunLog log)
    {
        if (values.TryGetValue(security, out var known))
        {
            return known;
        }

        var asOf = TakenAt(security, today);
        var value = context.Evaluate(Plan.Rule, ExpressionFor(asOf), asOf);
        log.NoteRuleApplied(Plan.Rule);
        if (!value.IsUnknown)
        {
            values[security] = value.Number;
        }

        return value;
    }

    /// <summary>Takes together what can be had so of the figures that are about to be asked for. It changes none.</summary>
    public void TakeInBulk(int[] securities, TradingDay today, EvaluationContext context, RunLog log)
    {
        using var room = new Scratch<int>(securities.Length);
        var (wanted, count) = (room.Array, 0);
        foreach (var security in securities)
        {
            if (today.View.FirstPriced[security] <= cutoff.Last && !values.ContainsKey(security))
            {
                wanted[count++] = security;
            }
        }

        using var figures = new Scratch<double>(count);
        var (numbers, countBefore) = (figures.Array, values.Count);
        context.FillSecurities(Plan.Value, cutoff, wanted.AsSpan(0, count), figures.Span);
        for (var i = 0; i < count; i++)
        {
            if (!double.IsNaN(numbers[i]))
            {
                values[wanted[i]] = numbers[i];
            }
        }

        if (values.Count > countBefore)
        {
            log.NoteRuleApplied(Plan.Rule);
        }
    }

    /// <summary>The figure as it would be taken at another moment. NaN when it is unknown.</summary>
    public double At(SecurityAsOf asOf, EvaluationContext context) => context.Evaluate(Plan.Rule, Plan.Value, asOf).Number;

    /// <summary>The same for a security that has had no close.</summary>
    public double OfNewListing(SecurityAsOf asOf, EvaluationContext context) =>
        context.Evaluate(Plan.Rule, Plan.NewListing ?? Plan.Value, asOf).Number;

    public RuleCheck Explain(int security, TradingDay today, EvaluationContext context)
    {
        var asOf = TakenAt(security, today);
        return RuleChecks.ForInformation(Plan.Rule, ExpressionFor(asOf), asOf, context) with { Outcome = CheckOutcome.Measured };
    }

    private Node ExpressionFor(SecurityAsOf asOf) => asOf.Last > cutoff.Last ? Plan.NewListing ?? Plan.Value : Plan.Value;

    private void StartAfresh(ScheduledDate date, Offset offset, TradingDay today, WarningLog warnings)
    {
        if (Plan.Value.Constant is null)
        {
            Cutoffs.WarnIfBeforeData(offset, date, today.View.Calendar, warnings);
        }

        takenFor = date.Day;
        cutoff = offset.MomentFor(today.View, date);
        ChangedOn = today.Number;
        values.Clear();
    }

    private void Update(UpdatePlan update, ScheduledDate date, TradingDay today, EvaluationContext context, RunLog log)
    {
        var moment = update.Schedule.Cutoff.MomentFor(today.View, date);
        foreach (var security in Group.Everything.At(context, moment))
        {
            var isTested = update.If is null || context.Evaluate(update.Rule, update.If, moment.For(security)).IsTrue;
            var fresh = isTested ? At(moment.For(security), context) : double.NaN;
            if (double.IsNaN(fresh))
            {
                continue;
            }

            var old = Of(security, today, context, log);
            var change = Math.Abs(Decimals.Add(fresh, -old.Number));
            if (old.IsUnknown || (fresh != old.Number && Decimals.Compare(change, update.Threshold) >= 0))
            {
                values[security] = fresh;
                ChangedOn = today.Number;
                log.NoteRuleApplied(update.Rule);
            }
        }
    }
}
