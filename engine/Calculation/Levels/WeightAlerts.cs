using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Raises an alert when a member or a group goes above a weight at the close.</summary>
internal sealed class WeightAlerts(IndexChoice choice, RunLog log)
{
    /// <summary>The groups that were above at the last close. An alert is raised only as one crosses the line.</summary>
    private readonly Dictionary<(CalculatedIndex Index, AlertPlan Alert), HashSet<RuleValue>> alreadyAbove = [];

    /// <summary>The indices that are to be capped again at the next opening, with the rule that says so.</summary>
    private readonly Dictionary<CalculatedIndex, RuleLabel> recapsDue = [];

    /// <summary>The indices whose last close was the first of a new list.</summary>
    private readonly HashSet<CalculatedIndex> onFirstDayOfList = [];

    /// <summary>
    /// The committee's decisions of the day, with any recapping that the last close calls for. A review sets its own caps.
    /// </summary>
    public IReadOnlyList<Decision> WithRecap(
        IReadOnlyList<Decision> decisions,
        IndexRun index,
        CalculatedIndex calculated,
        TradingDay today
    ) =>
        recapsDue.Remove(calculated, out var rule) && !index.IsReviewDay
            ? [.. decisions, new Decision(today.Date, calculated.Id, Security: -1, DecisionKind.Recap, Value: null, rule.Name, rule.At)]
            : decisions;

    public void Raise(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        if (index.Plan.Alerts.Length == 0 || calculated.Portfolio.Holdings.Count == 0)
        {
            return;
        }

        // A given list that only drops members is no review, but is a new list all the same.
        var isFirstDay = index.IsReviewDay || (index.Plan.IsGiven && index.Constituents.RenewedToday);
        var isSecondDay = onFirstDayOfList.Remove(calculated);
        if (isFirstDay)
        {
            onFirstDayOfList.Add(calculated);
        }

        foreach (var alert in index.Plan.Alerts)
        {
            if ((today.IsWritten || alert.Then == AlertEffect.Recap) && IsTested(alert, isFirstDay, isSecondDay))
            {
                Raise(alert, calculated, today, context);
            }
        }
    }

    private static bool IsTested(AlertPlan alert, bool isFirstDay, bool isSecondDay) =>
        alert.On switch
        {
            AlertDays.ReviewDay => isFirstDay,
            AlertDays.DayAfterReview => isSecondDay,
            _ => true,
        };

    private void Raise(AlertPlan alert, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        var above = calculated
            .Portfolio.Holdings.GroupBy(GroupOf)
            .Select(group => (Group: group.Key, Weight: group.Sum(holding => holding.Value) / calculated.Portfolio.Value))
            .Where(group => Decimals.Compare(group.Weight, alert.Above) > 0)
            .ToList();
        if (above.Count > 0 && alert.Then == AlertEffect.Recap)
        {
            recapsDue[calculated] = alert.Rule;
        }

        if (!today.IsWritten)
        {
            return;
        }

        var known =
            alert.On == AlertDays.EveryDay && alert.Then == AlertEffect.Nothing
                ? alreadyAbove.GetValueOrDefault((calculated, alert), [])
                : [];
        alreadyAbove[(calculated, alert)] = [.. above.Select(group => group.Group)];
        foreach (var (group, weight) in above.Where(group => !known.Contains(group.Group)))
        {
            log.NoteRuleApplied(alert.Rule);
            if (choice.IsWritten(calculated.Id))
            {
                var name = Literals.Show(group, alert.Per?.Type ?? FieldType.Text);
                log.Alerts.Add(new AlertRow(today.Date, calculated.Id, name, weight, alert.Above, alert.Rule.Clause, alert.Rule.Name));
            }
        }

        RuleValue GroupOf(Holding holding) =>
            alert.Per is null
                ? RuleValue.Of(today.Symbol(holding.Security))
                : context.Require(alert.Rule, alert.Per, today, holding.Security);
    }
}
